"""Where the slope of a segment is zero: exactly if that has a closed form, and else in decimals."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from flint import fmpq, fmpq_poly

from derive.exact import ONE, ZERO, Assumptions, Exact, Polynomial, exact, sqrt, symbol
from derive.exact.evaluation import approximate
from derive.mechanics.curves import keeps_its_sign, on_unit_base
from derive.mechanics.extremes import LARGEST_TRIED, zeros_between

DECIMALS = 12
EDGE = Fraction(1, 10**7)  # a decimal zero this near an end of its segment is the end's own
UNKNOWN = "_t"


@dataclass(frozen=True)
class Zero:
    x: Exact
    is_exact: bool


def level_points(slope: Polynomial, length: Exact, assumptions: Assumptions, fitted: bool = False) -> list[Zero] | None:
    """The zeros strictly inside a segment. None if symbols leave them undecided."""
    curve = on_unit_base(slope, length)
    if any(c.size > LARGEST_TRIED for c in curve.coefficients):
        return None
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
            zeros += [Zero(root * length, False) for root in _in_decimals(monic)]
        else:
            return None
    return zeros


def _is_numeric(curve: Polynomial) -> bool:
    return all(c.is_number for c in curve.coefficients)


def _factors(curve: Polynomial) -> list[Polynomial]:
    _, factors = curve(symbol(UNKNOWN)).factors()
    return [each for factor, _ in factors if (each := Polynomial.in_symbol(factor, UNKNOWN)) and each.degree > 0]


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


def _in_decimals(curve: Polynomial) -> list[Exact]:
    fractions = (approximate(c, bits=300) for c in curve.coefficients)
    roots: Any = fmpq_poly([fmpq(each.numerator, each.denominator) for each in fractions]).complex_roots()
    real = (round(Fraction(float(root.real)), DECIMALS) for root, _ in roots if root.imag.is_zero())
    return [exact(root) for root in real if EDGE < root < 1 - EDGE]
