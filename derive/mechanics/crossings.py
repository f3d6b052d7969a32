"""The zeros of a curve that is no polynomial, located numerically."""

from __future__ import annotations

from contextlib import suppress
from fractions import Fraction
from math import prod

from derive.errors import InputError
from derive.exact import ONE, Exact, Polynomial, exact, symbol
from derive.exact.floats import in_floats, sign_changes

PLACES = 12
SIMPLEST = 48  # the largest denominator of a zero that is tried for an exact one
NEAR = 1e-4  # a flat curve's zero is found only so closely


def crossings(curve: Polynomial) -> list[tuple[Exact, bool]] | None:
    """Where it changes sign between 0 and 1, and whether each place is exact. None if symbols shape it."""
    _, factors = curve(symbol("x")).factors()
    varying = [(factor, power) for factor, power in factors if "x" in factor.symbols]
    shape = prod((factor**power for factor, power in varying), start=ONE)
    if shape.symbols - {"x"}:
        return None
    return [_placed(curve, x) for x in sign_changes(in_floats(shape), 0.0, 1.0)]


def _placed(curve: Polynomial, x: float) -> tuple[Exact, bool]:
    simple = Fraction(x).limit_denominator(SIMPLEST)
    with suppress(InputError):  # the zero cannot be proved
        if 0 < simple < 1 and abs(simple - x) < NEAR and not curve(simple):
            return exact(simple), True
    return exact(round(Fraction(x), PLACES)), False
