"""A polynomial that stands in for a line which a varying EI keeps from being one."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from fractions import Fraction

from derive.errors import InputError
from derive.exact import ONE, Assumptions, Exact, Polynomial, exact
from derive.mechanics.curves import on_unit_base
from derive.methods.influence.roots import decimal

DEGREE = 20
# Chebyshev points, for which the error falls geometrically with the degree.
_SHARES = [exact(Fraction(round(5000 * (1 - math.cos(math.pi * k / DEGREE))), 10000)) for k in range(DEGREE + 1)]


def fitted(ordinate: Callable[[Exact], Exact], start: Exact, end: Exact, assumptions: Assumptions) -> Polynomial:
    length = end - start
    heights = [ordinate(start + length * share) for share in _SHARES]
    for values in ({}, assumptions.values):
        for scale in (ONE, length):
            numbers = [(height / scale).subs(values) for height in heights]
            if all(number.is_number for number in numbers):
                curve = _through(_SHARES, [decimal(number, 16) for number in numbers])
                return on_unit_base(curve * scale, 1 / length).shifted(-start)
    raise InputError.of(
        "EI varies along the path, so the peaks and areas of an influence line need numbers",
        "Give `values` for the lengths and for the symbols in EI.",
        "influence",
    )


def _through(xs: Sequence[Exact], ys: Sequence[Exact]) -> Polynomial:
    curve, basis = Polynomial(), Polynomial.of(1)
    for x, y in zip(xs, ys, strict=True):
        curve += basis * ((y - curve(x)) / basis(x))
        basis *= Polynomial.of(-x, 1)
    return curve
