"""The zeros of a polynomial of any degree on a stretch: in closed form where there is one, and else in decimals."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from flint import fmpq, fmpq_poly

from derive.exact import ONE, ZERO, Assumptions, Exact, Polynomial, exact, sqrt, symbol
from derive.exact.intervals import approximate, precision
from derive.mechanics.crossings import crossings
from derive.mechanics.curves import keeps_its_sign, on_unit_base, without_zeros_at
from derive.mechanics.extremes import LARGEST_TRIED, zeros_between

PLACES = 20
SLOPE_PLACES = 12
EDGE = Fraction(1, 10**7)  # a decimal zero of a slope this near an end of its segment is the end's own
FIT_NOISE = 1e-3  # of the length: a fitted curve that only touches zero at an end may cross it this near
LONGEST_UNDER_ROOT = 6  # terms in a coefficient that already holds roots
UNKNOWN = "_t"


@dataclass(frozen=True)
class Zero:
    x: Exact
    is_exact: bool


def zeros_within(
    curve: Polynomial, start: Exact, end: Exact, assumptions: Assumptions, is_fitted: bool = False
) -> list[Exact] | None:
    """The zeros strictly inside the limits, in order, or None if symbols leave them undecided.

    They are for further working, so decimals at the symbols' values are preferred to a long closed form.
    """
    if curve.degree < 1:
        return []
    length = end - start
    scaled = on_unit_base(curve.shifted(start), length)
    if keeps_its_sign(scaled, assumptions):
        return []
    shares = _in_short_form(scaled / scaled.coefficients[-1], assumptions)
    if shares and is_fitted:
        shares = [each for each in shares if not each.is_number or FIT_NOISE < float(each) < 1 - FIT_NOISE]
    return None if shares is None else [start + length * share for share in shares]


def level_points(slope: Polynomial, length: Exact, assumptions: Assumptions, fitted: bool = False) -> list[Zero] | None:
    """The zeros strictly inside a segment, or None if symbols leave them undecided.

    They are answers in themselves, so a closed form is sought however long it is.
    """
    curve = on_unit_base(slope, length)
    if any(c.size > LARGEST_TRIED for c in curve.multipliers):
        return None
    if not curve.is_polynomial:
        found = crossings(curve)
        return None if found is None else [Zero(share * length, is_exact) for share, is_exact in found]
    if curve.degree < 1 or keeps_its_sign(curve, assumptions):
        return []
    zeros: list[Zero] = []
    for factor in [curve] if fitted else _factors(curve):
        monic = factor / factor.coefficients[-1]
        if keeps_its_sign(factor, assumptions):
            continue
        if (roots := _in_closed_form(monic if _is_numeric(monic) else factor, assumptions)) is not None:
            zeros += [Zero(root * length, not fitted) for root in roots]
        elif _is_numeric(monic):
            roots = _in_decimals(monic, SLOPE_PLACES)
            zeros += [Zero(root * length, False) for root in roots if EDGE < root.fraction < 1 - EDGE]
        else:
            return None
    return zeros


def decimal(value: Exact, places: int = PLACES) -> Exact:
    return exact(round(approximate(value, bits=4 * places), places))


def _is_numeric(curve: Polynomial) -> bool:
    return all(c.is_number for c in curve.coefficients)


def _factors(curve: Polynomial) -> list[Polynomial]:
    _, factors = curve(symbol(UNKNOWN)).factors()
    return [each for factor, _ in factors if (each := Polynomial.in_symbol(factor, UNKNOWN)) and each.degree > 0]


def _in_short_form(curve: Polynomial, assumptions: Assumptions) -> list[Exact] | None:
    if all(c.is_rational for c in curve.coefficients):
        by_factor = (
            zeros_between(factor, ZERO, ONE, assumptions) if factor.degree <= 2 else _in_decimals(factor, PLACES)
            for factor in _factors(curve)
        )
        return sorted((zero for zeros in by_factor for zero in zeros or ()), key=float)
    curve = without_zeros_at(curve, ZERO, ONE)
    is_unwieldy = curve.degree > 1 and any(c.is_number and c.size > LONGEST_UNDER_ROOT for c in curve.coefficients)
    if not is_unwieldy and (found := zeros_between(curve, ZERO, ONE, assumptions)) is not None:
        return found
    valued = Polynomial.of(*(c.subs(assumptions.values) for c in curve.coefficients))
    return _in_decimals(valued, PLACES) if _is_numeric(valued) else None


def _in_closed_form(curve: Polynomial, assumptions: Assumptions) -> list[Exact] | None:
    if curve.degree == 2 and (rising := assumptions.sign(curve(1))) and assumptions.sign(curve(0)) == -rising:
        # It crosses once, and the sense of crossing tells which root that is.
        c, b, a = curve.coefficients
        with suppress(ValueError):
            return [(rising * sqrt(b**2 - 4 * a * c, assumptions.sign) - b) / (2 * a)]
    if curve.degree <= 2:
        return zeros_between(curve, ZERO, ONE, assumptions)
    if curve.degree != 4 or not all(c.is_rational for c in curve.coefficients):
        return None
    centre = -curve.coefficient(3) / curve.coefficient(4) / 4
    even = curve.shifted(centre)
    if even.coefficient(1):
        return None
    # A biquadratic about its centre.
    squares = zeros_between(Polynomial.of(*even.coefficients[::2]), ZERO, 2 * centre**2 + 2, assumptions) or []
    roots = (centre + sign * sqrt(square) for square in squares for sign in (-1, 1))
    return [root for root in roots if root.sign() == (1 - root).sign() == 1]


def _in_decimals(curve: Polynomial, places: int) -> list[Exact]:
    """Those between 0 and 1, in order."""
    fractions = (c.fraction if c.is_rational else approximate(c, bits=300) for c in curve.coefficients)
    with precision(5 * places):
        roots: Any = fmpq_poly([fmpq(each.numerator, each.denominator) for each in fractions]).complex_roots()
        middles = [root.real.mid().man_exp() for root, _ in roots if root.imag.is_zero()]
    real = (round(int(mantissa) * Fraction(2) ** int(exponent), places) for mantissa, exponent in middles)
    return [exact(root) for root in sorted(real) if 0 < root < 1]
