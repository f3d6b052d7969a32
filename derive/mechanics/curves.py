"""What diagrams, elastic curves and influence lines ask of a polynomial on a stretch."""

from __future__ import annotations

from fractions import Fraction
from math import comb

from derive.exact import Assumptions, Exact, Polynomial, total


def on_unit_base(curve: Polynomial, length: Exact) -> Polynomial:
    """The same curve in x/`length`. With 1/`length` it goes back."""
    if not curve.is_polynomial:
        return curve.shifted(0, length)
    return Polynomial.of(*(c * length**power for power, c in enumerate(curve.coefficients)))


def keeps_its_sign(curve: Polynomial, assumptions: Assumptions) -> bool:
    """From 0 to 1, where a polynomial is a weighted mean of its Bernstein coefficients. False proves nothing."""
    signs = set()
    for k in range(curve.degree + 1):
        weighted = (curve.coefficient(i) * Fraction(comb(k, i), comb(curve.degree, i)) for i in range(k + 1))
        signs.add(assumptions.sign(total(weighted)))
    return signs <= {0, 1} or signs <= {0, -1}


def without_zeros_at(curve: Polynomial, *places: Exact) -> Polynomial:
    """Divided by x - place for as long as it is zero there."""
    for place in places:
        while curve.degree > 0 and not curve(place):
            curve = Polynomial(curve.shifted(place).coefficients[1:]).shifted(-place)
    return curve
