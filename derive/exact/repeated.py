"""A function integrated over and over, from the primitives of f, xf, x²f and so on.

As in `primitives`, SymPy is given only small standard forms. Over a whole integrand it takes seconds, and minutes where
there is no closed form. Each primitive is checked by differentiating it.
"""

from __future__ import annotations

from functools import lru_cache
from itertools import islice
from math import comb, factorial, prod
from typing import Any

import sympy

from derive.exact.functions import function
from derive.exact.number import ONE, ZERO, Exact, from_atom, total
from derive.exact.polynomial import Polynomial
from derive.exact.primitives import NoClosedFormError, U, X, growth_factor, primitive
from derive.exact.ring import Atom
from derive.exact.symbolic import from_sympy

TRIED = [0.01 * 1.23**power for power in range(80)]  # places at which a primitive may be checked


@lru_cache(maxsize=1024)
def integrated(shape: Exact, start: Exact, times: int) -> Exact:
    """`shape`, in u, integrated so many `times` from `start` by Cauchy's formula. Negative `times` differentiate."""
    if times < 0:
        return from_sympy(sympy.diff(shape.sympy, U.sympy, -times))
    n = times - 1
    return total(comb(n, k) * (-1) ** k * U ** (n - k) * _moment(shape, start, k) for k in range(times)) / factorial(n)


@lru_cache(maxsize=1024)
def _moment(shape: Exact, start: Exact, power: int) -> Exact:
    """∫ uⁿ·shape du from `start` to u."""
    atoms = sorted((atom for atom in shape.atoms if atom.function and "_u" in atom.symbols), key=lambda a: a.name)
    kinds, integrand = {atom.function for atom in atoms}, U**power * shape
    try:
        if atoms and kinds <= {"sin", "cos", "exp"}:
            found = _of_waves(shape, power)
        elif kinds == {"sqrt"} and _is_root_of_quadratic(shape, atoms):
            found = _of_root(prod((atom.argument or ONE for atom in atoms), start=ONE), power)
        elif kinds <= {"log", "atan"} and len(atoms) == 1 and shape == from_atom(atoms[0]):
            raised = U ** (power + 1) / (power + 1)  # by parts
            found = raised * shape - _of_algebraic(raised * integrated(shape, ZERO, -1), start)
        else:
            found = _of_algebraic(integrand, start)
        if _differentiates_to(found, integrand):
            return found - found.subs({"_u": start})
    except (ValueError, ZeroDivisionError):
        pass
    raise NoClosedFormError


def _of_algebraic(integrand: Exact, start: Exact) -> Exact:
    return primitive(integrand.subs({"_u": X})).between(start, U)


def _is_root_of_quadratic(shape: Exact, roots: list[Atom]) -> bool:
    radicand = Polynomial.in_symbol(shape**2, "_u")
    return radicand is not None and radicand.degree == 2 and shape == prod(map(from_atom, roots), start=ONE)


def _of_root(quadratic: Exact, power: int) -> Exact:
    """Unlike that of `primitive`, this form is finite where the root falls to zero, as at the ends of an ellipse."""
    from sympy.integrals.manualintegrate import manualintegrate

    u, radicand = U.sympy, sympy.expand(quadratic.sympy)
    return from_sympy(manualintegrate(u**power * sympy.sqrt(radicand), u))


def _of_waves(shape: Exact, power: int) -> Exact:
    """Each term is the real or imaginary part of exp(cu + d), whose primitive with uⁿ is that for c = 1, rescaled."""
    from sympy.simplify.fu import TR8

    waves, found = shape.sympy, ZERO
    while (single := sympy.expand_mul(TR8(waves))) != waves:
        waves = single
    for term in sympy.Add.make_args(waves):
        size, varying = sympy.powsimp(term).as_independent(U.sympy, as_Add=False)
        arguments = {each.func.__name__: from_sympy(each.args[0]) for each in sympy.Mul.make_args(varying) if each.args}
        if varying == 1:
            found += from_sympy(size) * U ** (power + 1) / (power + 1)
            continue
        if not arguments.keys() <= {"sin", "cos", "exp"} or len(arguments) != len(sympy.Mul.make_args(varying)):
            raise NoClosedFormError
        exponent, angle = arguments.get("exp", ZERO), arguments.get("sin", arguments.get("cos", ZERO))
        growth, rate = _slope(exponent), _slope(angle)
        a, b = growth / (growth**2 + rate**2), -rate / (growth**2 + rate**2)  # 1/c
        real, imaginary, p, q = ZERO, ZERO, ONE, ZERO
        for k in range(power, -1, -1):
            p, q = p * a - q * b, p * b + q * a
            weight = growth_factor(power).coefficient(k) * U**k
            real, imaginary = real + weight * p, imaginary + weight * q
        cos, sin = function("cos", angle), function("sin", angle)
        wave = real * sin + imaginary * cos if "sin" in arguments else real * cos - imaginary * sin
        found += from_sympy(size) * function("exp", exponent) * wave
    return found


def _slope(argument: Exact) -> Exact:
    line = Polynomial.in_symbol(argument, "_u")
    if line is None or line.degree > 1:
        raise NoClosedFormError
    return line.coefficient(1)


def _differentiates_to(found: Exact, integrand: Exact) -> bool:
    """At a few places where the integrand is real, with arbitrary values for any other symbols."""
    u, names = U.sympy, sorted((found.symbols | integrand.symbols) - {"_u"})
    others = {sympy.Symbol(name, positive=True): sympy.Float(0.7 + 0.13 * k, 40) for k, name in enumerate(names)}
    slope, wanted = (each.xreplace(others) for each in (sympy.diff(found.sympy, u), integrand.sympy))

    def at(expression: Any, place: float) -> Any:
        return expression.xreplace({u: sympy.Float(place, 60)}).evalf(60)

    real = list(islice(((place, value) for place in TRIED if (value := at(wanted, place)).is_real), 2))
    return bool(real) and all(abs(at(slope, place) - value) <= 1e-12 * abs(value) for place, value in real)
