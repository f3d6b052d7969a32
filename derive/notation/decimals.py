"""Decimals as a textbook prints them."""

from __future__ import annotations

from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache

from derive.exact import Exact
from derive.exact.intervals import approximate

SMALLEST_PLAIN = -4  # powers of ten outside this range are written out
LARGEST_PLAIN = 6


@lru_cache(maxsize=4096)
def approximated(value: Exact) -> Fraction:
    """A page prints one value many times, and one with roots is costly to evaluate."""
    return approximate(value)


def rounded(value: Fraction, figures: int, decimals: int | None = None) -> Decimal:
    """Halves go up, as on a calculator. Whole digits are kept, and fixed `decimals` never wipe out a small value."""
    context = Context(prec=60, rounding=ROUND_HALF_UP)
    number = context.divide(Decimal(value.numerator), Decimal(value.denominator))
    if not number:
        return Decimal(0)
    size = number.adjusted()
    places = figures - 1 - size
    if decimals is not None and size <= LARGEST_PLAIN and size + decimals >= (1 if size < 0 else 0):
        places = decimals
    elif size <= LARGEST_PLAIN:
        places = max(places, 0)
    return context.quantize(number, Decimal(1).scaleb(-places))


def decimal(value: Fraction, figures: int, decimals: int | None = None) -> str:
    """With fixed `decimals`, a rounded number keeps its last zeros, or 1.03 would pass for exactly 1."""
    number = rounded(value, figures, decimals)
    if decimals is None or abs(Fraction(number) - value) <= abs(value) / 10**12:
        number = number.normalize(Context(prec=60))
    size = number.adjusted()
    if number and not SMALLEST_PLAIN <= size <= LARGEST_PLAIN:
        return rf"{number.scaleb(-size):f}\times 10^{{{size}}}"
    return grouped(f"{number:f}")


def grouped(digits: str) -> str:
    """Thin spaces between thousands, from five digits on."""
    whole, point, rest = digits.partition(".")
    return digits if abs(int(whole)) < 10_000 else f"{int(whole):,}".replace(",", r"\,") + point + rest
