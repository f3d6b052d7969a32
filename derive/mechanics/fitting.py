"""Polynomials that stand in for curves which a varying EI keeps from being polynomials.

They pass through Chebyshev's points, for which the error falls geometrically with the degree.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache
from math import cos, isclose, pi

from derive.exact import ONE, Assumptions, Exact, Polynomial, exact, symbol
from derive.mechanics.curves import on_unit_base
from derive.mechanics.roots import decimal

ORDINATE_DEGREE = 20
CURVATURE_TERMS = 48
SHARE = "_t"  # of the length


def through(xs: Sequence[Exact], ys: Sequence[Exact]) -> Polynomial:
    """The polynomial of least degree through the points."""
    curve, basis = Polynomial(), Polynomial.of(1)
    for x, y in zip(xs, ys, strict=True):
        curve += basis * ((y - curve(x)) / basis(x))
        basis *= Polynomial.of(-x, 1)
    return curve


def fitted_ordinate(
    ordinate: Callable[[Exact], Exact], start: Exact, end: Exact, assumptions: Assumptions
) -> Polynomial | None:
    """It has the ordinate's own values at both ends. None if symbols that have no values shape it."""
    length, shares = end - start, [_chebyshev(k / ORDINATE_DEGREE, 4) for k in range(ORDINATE_DEGREE + 1)]
    heights = [ordinate(start + length * share) for share in shares]
    for values in ({}, assumptions.values):
        for scale in (ONE, length):
            numbers = [(height / scale).subs(values) for height in heights]
            if all(number.is_number for number in numbers):
                curve = through(shares, [decimal(number, 16) for number in numbers])
                return on_unit_base(curve * scale, 1 / length).shifted(-start)
    return None


def fitted_curvature(moment: Polynomial, rigidity: Exact, length: Exact) -> Polynomial | None:
    """A polynomial for M/EI on a taper, good to seven figures. None if symbols shape the taper, or it is too steep."""
    if (whole := Polynomial.in_symbol(moment(symbol("x")) / rigidity, "x")) is not None or not length:
        return whole or Polynomial()
    middle = rigidity.subs({"x": length / 2})
    ratio = middle / rigidity.subs({"x": length * symbol(SHARE)})
    fit = None if ratio.symbols - {SHARE} else _fitted_ratio(ratio)
    return None if fit is None else moment * on_unit_base(fit, 1 / length) / middle


@lru_cache(maxsize=64)
def _fitted_ratio(ratio: Exact) -> Polynomial | None:
    """On (0, 1), through points clear of the ends. None if it strays near one, as where EI runs out to nothing."""
    shares = [_chebyshev((k + 0.5) / CURVATURE_TERMS, 5) for k in range(CURVATURE_TERMS)]
    curve = through(shares, [decimal(ratio.subs({SHARE: share})) for share in shares])
    fit = Polynomial.of(*(round(c.fraction, 30) for c in curve.coefficients))
    tried = (exact(Fraction(t, 10**5)) for t in (1, 50_000, 99_999))
    is_close = all(isclose(float(fit(t)), float(ratio.subs({SHARE: t})), rel_tol=1e-7, abs_tol=1e-7) for t in tried)
    return fit if is_close else None


def _chebyshev(half_turns: float, places: int) -> Exact:
    return exact(round(Fraction((1 - cos(pi * half_turns)) / 2), places))
