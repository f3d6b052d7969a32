"""To and from SymPy. Importing SymPy takes longer than most solutions, so this module loads only on demand."""

from __future__ import annotations

from fractions import Fraction
from functools import reduce
from operator import mul
from typing import Any

import sympy

from derive.exact.functions import FUNCTIONS, PI, function, sqrt
from derive.exact.number import ONE, Exact, exact, symbol, total
from derive.exact.ring import Atom
from derive.exact.spelling import LONGEST_FACTORED


def to_sympy(value: Exact) -> Any:
    if value.size > LONGEST_FACTORED:
        return _polynomial(value) / _polynomial(value.denominator)
    coefficient, factors = value.factors()
    return sympy.Mul(sympy.Rational(coefficient), *(_polynomial(factor) ** power for factor, power in factors))


def sign_by_sympy(polynomial: Exact) -> int | None:
    """By SymPy's assumptions, or by counting the positive roots where only one ratio of symbols matters."""
    expression = _polynomial(polynomial)
    if expression.is_positive or expression.is_negative:
        return 1 if expression.is_positive else -1
    if any(atom.function for atom in polynomial.atoms):
        return None
    poly = expression.as_poly()
    if len(poly.gens) == 2 and poly.is_homogeneous:
        poly = poly.eval(1)
    return int(sympy.sign(poly.eval(1))) if poly.is_univariate and not poly.count_roots(0) else None


def _polynomial(value: Exact) -> Any:
    return sympy.Add(
        *(
            sympy.Mul(sympy.Rational(coefficient), *(atom_to_sympy(atom) ** power for atom, power in monomial.items()))
            for coefficient, monomial in value.terms()
        )
    )


def atom_to_sympy(atom: Atom) -> Any:
    if not atom.function:
        return sympy.Symbol(atom.name, positive=True)
    return sympy.pi if atom.argument is None else getattr(sympy, atom.function)(to_sympy(atom.argument))


def from_sympy(expression: Any) -> Exact:
    """ValueError if the expression holds something that an exact number cannot."""
    if expression.is_Rational:
        return exact(Fraction(int(expression.p), int(expression.q)))
    if expression.is_Float:
        return exact(Fraction(str(expression)))
    if expression.is_Symbol:
        return symbol(expression.name)
    if expression is sympy.pi:
        return PI
    if expression is sympy.E:
        return function("exp", ONE)
    if expression.is_Add:
        return total(map(from_sympy, expression.args))
    if expression.is_Mul:
        return reduce(mul, map(from_sympy, expression.args), ONE)
    if expression.is_Pow and expression.exp.is_Rational and expression.exp.q.bit_count() == 1:
        base = from_sympy(expression.base)
        for _ in range(expression.exp.q.bit_length() - 1):
            base = sqrt(base)
        return base ** int(expression.exp.p)
    if expression.func.__name__ in FUNCTIONS:
        return function(expression.func.__name__, from_sympy(expression.args[0]))
    raise ValueError(f"{expression} has no exact form here")
