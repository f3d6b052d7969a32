"""A polynomial that stands in for M/EI on a taper, so that the zeros of the slope can be found."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from math import cos, isclose, pi
from typing import Any

from flint import arb_poly, ctx

from derive.exact import Exact, Polynomial, exact, symbol
from derive.mechanics.curves import on_unit_base

FITTED_TERMS = 48
SHARE = "_t"  # of the length


def fitted_curvature(moment: Polynomial, rigidity: Exact, length: Exact) -> Polynomial | None:
    """A polynomial for M/EI on a taper, good to seven figures. None if symbols shape the taper, or it is too steep."""
    if (whole := Polynomial.in_symbol(moment(symbol("x")) / rigidity, "x")) is not None or not length:
        return whole or Polynomial()
    middle = rigidity.subs({"x": length / 2})
    ratio = middle / rigidity.subs({"x": length * symbol(SHARE)})
    fit = None if ratio.symbols - {SHARE} else _fitted(ratio)
    return None if fit is None else moment * on_unit_base(fit, 1 / length) / middle


@lru_cache(maxsize=64)
def _fitted(ratio: Exact) -> Polynomial | None:
    """Through Chebyshev's points on (0, 1). None if it strays near an end, as where EI runs out to nothing."""

    def at(t: float) -> float:
        return float(ratio.subs({SHARE: exact(Fraction(t))}))

    points = [(1 + cos(pi * (k + 0.5) / FITTED_TERMS)) / 2 for k in range(FITTED_TERMS)]
    with ctx.workprec(600):
        balls: Any = arb_poly.interpolate(points, list(map(at, points)))
        parts = [ball.mid().man_exp() for ball in balls.coeffs()]
    fit = Polynomial.of(*(round(int(whole) * Fraction(2) ** int(power), 30) for whole, power in parts))
    is_close = all(isclose(float(fit(Fraction(t))), at(t), rel_tol=1e-7, abs_tol=1e-7) for t in (1e-5, 0.5, 1 - 1e-5))
    return fit if is_close else None
