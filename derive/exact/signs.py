"""The sign of a number for all positive values of its symbols.

Intervals give the sign of a plain number, and show that an expression takes both signs. Terms of one sign show that it
takes only that one. SymPy is asked about what is left.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache

from derive.exact.intervals import approximate, signs_seen
from derive.exact.number import ZERO, Exact, finished, from_term
from derive.exact.ring import Atom

Sign = Callable[[Exact], int | None]

MOST_TERMS_ASKED = 12  # SymPy takes long over more, and hardly ever decides them


def sign_of(value: Exact, strictly: bool = True, of_factor: Sign | None = None) -> int | None:
    """None if it cannot be shown. Unless `strictly`, the number may also touch zero, as (a - b)² does.

    `of_factor` gives the sign of an irreducible polynomial.
    """
    ring, top, bottom = value.parts
    if ring is None:
        return value.sign()
    if len(top) == len(bottom) == 1 and not any(atom.function for atom in ring.atoms):
        return 1 if top.leading_coefficient() * bottom.leading_coefficient() > 0 else -1
    if value.is_number:
        decimal = approximate(value, bits=8)
        return (decimal > 0) - (decimal < 0)
    above, below = _sign_of_terms(value), _sign_of_terms(value.denominator)
    if above and below:
        return above * below
    coefficient, factors = value.factors()
    sign = 1 if coefficient > 0 else -1
    for factor, power in factors:
        if power % 2 or (strictly and power > 0):
            if (own := (of_factor or proven_sign)(factor)) is None:
                return None
            sign *= own ** abs(power)
    return sign


def evident_sign(polynomial: Exact) -> int | None:
    """What can be seen without SymPy."""
    return _sign_of_terms(polynomial) or _sign_by_squaring(polynomial)


def proven_sign(polynomial: Exact) -> int | None:
    if sign := evident_sign(polynomial):
        return sign
    ring, top, _ = polynomial.parts
    if ring is None or len(top) > MOST_TERMS_ASKED or _is_not_worth_asking(polynomial):
        return None
    return _asked(polynomial) if len(set(signs_seen(ring, top))) == 1 else None


@lru_cache(maxsize=1024)
def _asked(polynomial: Exact) -> int | None:
    from derive.exact.symbolic import sign_by_sympy

    return sign_by_sympy(polynomial)


def _is_not_worth_asking(polynomial: Exact) -> bool:
    """Whether the terms that lead as one symbol after another grows or shrinks differ in sign, as in 1000L - a.

    True also where SymPy could add nothing: to squaring a root, or to what the problem assumes of an angle.
    """
    varying = sorted((atom for atom in polynomial.atoms if atom.symbols), key=lambda atom: atom.name)
    if any(atom.function for atom in varying):
        return any(atom.function in ("sin", "cos", "sqrt") for atom in varying)
    terms = _collected(polynomial)
    corners = (
        pick(terms, key=lambda powers: [dict(powers).get(atom, 0) for atom in (first, *varying)])
        for first in varying
        for pick in (min, max)
    )
    return len({terms[corner].sign() for corner in corners}) > 1


def _collected(polynomial: Exact) -> dict[frozenset[tuple[Atom, int]], Exact]:
    """The numerator's coefficient, a plain number, for each product of the atoms that hold symbols."""
    coefficients: dict[frozenset[tuple[Atom, int]], Exact] = {}
    for coefficient, monomial in polynomial.terms():
        varying = {atom: power for atom, power in monomial.items() if atom.symbols}
        key = frozenset(varying.items())
        constant = from_term(coefficient, {atom: power for atom, power in monomial.items() if atom not in varying})
        coefficients[key] = coefficients.get(key, ZERO) + constant
    return {key: coefficient for key, coefficient in coefficients.items() if coefficient}


def _sign_of_terms(polynomial: Exact) -> int | None:
    """The sign that the numerator's terms share."""
    terms = _collected(polynomial)
    if any(atom.function not in ("", "sqrt", "exp") for key in terms for atom, _ in key):
        return None
    signs = {coefficient.sign() for coefficient in terms.values()}
    return signs.pop() if len(signs) == 1 else None


def _sign_by_squaring(polynomial: Exact) -> int | None:
    """The sign of a + b·root, where a and b have opposite signs: that of the one with the larger square.

    SymPy leaves even sqrt(L² + f²) - L open, so the question is reduced to one about polynomials.
    """
    ring, top, _ = polynomial.parts
    roots = [atom for atom in polynomial.atoms if atom.function == "sqrt" and atom.symbols]
    if ring is None or len(roots) != 1:
        return None
    plain, multiple = (finished(ring, part, ring.one) for part in ring.split(top, roots[0]))
    first, second = (sign_of(part, of_factor=evident_sign) for part in (plain, multiple))
    if first is None or second is None:
        return None
    if first == second:
        return first
    larger = sign_of(plain**2 - (polynomial - plain) ** 2, of_factor=evident_sign)
    return first * larger if larger else None
