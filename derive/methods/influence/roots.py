"""The zeros of a polynomial of any degree: exact up to a quadratic factor, and otherwise to 20 decimals."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from flint import ctx, fmpq, fmpq_poly

from derive.exact import ONE, ZERO, Assumptions, Exact, Polynomial, exact
from derive.exact.evaluation import approximate
from derive.mechanics.curves import keeps_its_sign, on_unit_base, without_zeros_at
from derive.mechanics.extremes import zeros_between

PLACES = 20
FIT_NOISE = 1e-3  # of the length: a fitted curve that only touches zero at an end may cross it this near
LONGEST_UNDER_ROOT = 6  # terms in a coefficient that already holds roots


def zeros_within(
    curve: Polynomial, start: Exact, end: Exact, assumptions: Assumptions, is_fitted: bool = False
) -> list[Exact] | None:
    """The zeros strictly inside the limits, in order, or None if symbols leave them undecided."""
    if curve.degree < 1:
        return []
    length = end - start
    scaled = on_unit_base(curve.shifted(start), length)
    if keeps_its_sign(scaled, assumptions):
        return []
    shares = _zeros_in_unit(scaled / scaled.coefficients[-1], assumptions)
    if shares and is_fitted:
        shares = [each for each in shares if not each.is_number or FIT_NOISE < float(each) < 1 - FIT_NOISE]
    return None if shares is None else [start + length * share for share in shares]


def decimal(value: Exact, places: int = PLACES) -> Exact:
    return exact(Fraction(round(approximate(value, bits=4 * places) * 10**places), 10**places))


def _zeros_in_unit(curve: Polynomial, assumptions: Assumptions) -> list[Exact] | None:
    if all(c.is_rational for c in curve.coefficients):
        return _rational_zeros(curve, is_exact=True)
    curve = without_zeros_at(curve, ZERO, ONE)
    is_unwieldy = curve.degree > 1 and any(c.is_number and c.size > LONGEST_UNDER_ROOT for c in curve.coefficients)
    if not is_unwieldy and (found := zeros_between(curve, ZERO, ONE, assumptions)) is not None:
        return found
    numbers = [c.subs(assumptions.values) for c in curve.coefficients]
    if not all(c.is_number for c in numbers):
        return None
    return _rational_zeros(Polynomial.of(*(approximate(c, bits=120) for c in numbers)), is_exact=False)


def _rational_zeros(curve: Polynomial, is_exact: bool) -> list[Exact]:
    whole = fmpq_poly([fmpq(c.fraction.numerator, c.fraction.denominator) for c in curve.coefficients])
    found: list[Exact] = []
    for factor, _ in whole.factor()[1]:
        if is_exact and factor.degree() <= 2:
            part = Polynomial.of(*(Fraction(int(c.p), int(c.q)) for c in factor.coeffs()))
            found += zeros_between(part, ZERO, ONE, Assumptions()) or []
            continue
        with ctx.workprec(5 * PLACES):
            every: list[Any] = factor.complex_roots()
            balls = [root.real.mid().man_exp() for root, _ in every if root.imag.is_zero()]
        roots = (decimal(exact(int(mantissa) * Fraction(2) ** int(exponent))) for mantissa, exponent in balls)
        found += [root for root in roots if 0 < root.fraction < 1]
    return sorted(found, key=float)
