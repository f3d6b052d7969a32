"""Functions of x in floating point, for drawing them, finding their zeros and redoing printed integrals."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any, TypeAlias

from flint import arb

from derive.exact.intervals import precision
from derive.exact.number import ZERO, Exact, from_term
from derive.exact.ring import Atom

Function: TypeAlias = Callable[[float], float]

SAMPLES = 400
NOISE = 1e-9  # of the largest value
# Rounding may carry the end of a curve just past the last point at which it is real.
_CLAMPED: dict[str, Function] = {
    "sqrt": lambda x: math.sqrt(max(x, 0.0)),
    "asin": lambda x: math.asin(max(-1.0, min(x, 1.0))),
}


@lru_cache(maxsize=1024)
def in_floats(value: Exact) -> Function:
    """`value` has no symbol but x."""
    above, below = _sum(value), _sum(value.denominator)
    return lambda x: above(x) / below(x)


def _sum(polynomial: Exact) -> Function:
    groups: dict[frozenset[tuple[Atom, int]], Exact] = {}
    for coefficient, monomial in polynomial.terms():
        key = frozenset((atom, n) for atom, n in monomial.items() if atom.symbols)
        constant = from_term(coefficient, {atom: n for atom, n in monomial.items() if not atom.symbols})
        groups[key] = groups.get(key, ZERO) + constant
    terms = [(float(size), [(_atom(atom), n) for atom, n in key]) for key, size in groups.items()]
    return lambda x: math.fsum(size * math.prod(f(x) ** n for f, n in factors) for size, factors in terms)


def _atom(atom: Atom) -> Function:
    if atom.argument is None:
        return lambda x: x
    inner, outer = in_floats(atom.argument), _CLAMPED.get(atom.function) or getattr(math, atom.function)
    return lambda x: outer(inner(x))


def sign_changes(function: Function, start: float, end: float) -> list[float]:
    """In order, strictly between the limits."""
    points = [(x, function(x)) for x in (start + (end - start) * k / SAMPLES for k in range(SAMPLES + 1))]
    noise = NOISE * max(abs(y) for _, y in points)
    found = []
    for (low, before), (high, after) in pairwise(point for point in points if abs(point[1]) > noise):
        if (before > 0) != (after > 0):
            for _ in range(50):
                middle = (low + high) / 2
                low, high = (middle, high) if (function(middle) > 0) == (before > 0) else (low, middle)
            found.append(low)
    return found


@cache
def quadrature_rule(count: int) -> list[tuple[float, float]]:
    """Places between 0 and 1 with their weights: Gauss's, in an angle that smooths a square root at either end."""
    with precision(64):
        ball: Any = arb
        roots = [ball.legendre_p_root(count, k, weight=True) for k in range(count)]
    angles = ((math.pi * (1 + float(root)) / 2, float(weight)) for root, weight in roots)
    return [((1 - math.cos(angle)) / 2, weight * math.pi / 4 * math.sin(angle)) for angle, weight in angles]
