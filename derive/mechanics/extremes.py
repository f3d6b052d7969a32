"""Where a diagram is zero, largest and smallest: found exactly, unless a load that is a formula forbids it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import prod

from derive.exact import ONE, Assumptions, Exact, Polynomial, sqrt
from derive.mechanics.curves import without_zeros_at
from derive.mechanics.span import Segment
from derive.model import substituted

LARGEST_TRIED = 600  # terms; the sign of a longer expression in open symbols is hardly ever decided


@dataclass(frozen=True)
class Extreme:
    at: Exact
    value: Exact


def zeros_between(curve: Polynomial, start: Exact, end: Exact, assumptions: Assumptions) -> list[Exact] | None:
    """The zeros strictly inside the limits, in order. None if symbols leave them undecided or they need a cubic."""
    if not curve.is_polynomial:
        return None
    curve = without_zeros_at(curve, start, end)
    if curve.degree < 1:
        return []
    if curve.degree > 2 or not (opening := assumptions.sign(curve.coefficients[-1])):
        return None
    if curve.degree == 1:
        roots = [-curve.coefficient(0) / curve.coefficient(1)]
    else:
        c, b, a = curve.coefficients
        if assumptions.sign(curve(start)) == assumptions.sign(curve(end)) == -opening:
            return []
        discriminant = b**2 - 4 * a * c
        if (sign := assumptions.sign(discriminant)) != 1:
            return None if sign is None else []
        try:
            root = sqrt(discriminant, assumptions.sense) * opening
        except ValueError:
            return None
        roots = [(-b - root) / (2 * a), (-b + root) / (2 * a)]
    sides = [(assumptions.sign(root - start), assumptions.sign(end - root)) for root in roots]
    if any(None in side and not {0, -1} & set(side) for side in sides):
        return None
    return [root for root, side in zip(roots, sides, strict=True) if side == (1, 1)]


def largest(candidates: Sequence[Extreme], assumptions: Assumptions, sense: int = 1) -> Extreme | None:
    """The first candidate that none exceeds (the least, for `sense` -1), or None if symbols leave that undecided."""
    best = candidates[0]
    undecided = []
    for candidate in candidates[1:]:
        sign = assumptions.sense(candidate.value - best.value)
        if sign is None:
            undecided.append(candidate)
        elif sign == sense:
            best = candidate
    for candidate in undecided:
        if assumptions.sense(best.value - candidate.value) not in (0, sense):
            return None
    return best


def moment_extremes(segments: Sequence[Segment], assumptions: Assumptions) -> tuple[Extreme | None, Extreme | None]:
    """The largest and the least bending moment of a member."""
    candidates: list[Extreme] = []
    for segment in segments:
        if any(c.size > LARGEST_TRIED and not c.subs(assumptions.values).is_number for c in segment.M.multipliers):
            return None, None
        if (peaks := _peaks(segment, assumptions)) is None:
            return None, None
        first, last = (Extreme(at, segment.M(at)) for at in (segment.start, segment.end))
        candidates += [first, *peaks, last]
    return largest(candidates, assumptions), largest(candidates, assumptions, -1)


def _peaks(segment: Segment, assumptions: Assumptions) -> list[Extreme] | None:
    if segment.V.degree <= 2:
        level = zeros_between(segment.V, segment.start, segment.end, assumptions)
        return None if level is None else [Extreme(at, segment.M(at)) for at in level]
    from derive.mechanics.roots import level_points

    for values in ({}, assumptions.values) if assumptions.values else ({},):
        own = substituted(segment, values)
        if not (length := own.end - own.start):
            return []
        if (zeros := level_points(own.V.shifted(own.start), length, assumptions)) is not None:
            places = ((own.start + zero.x, zero.is_exact) for zero in zeros)
            return [Extreme(x, own.M(x) if is_exact else _rounded(own.M(x))) for x, is_exact in places]
    return None


def _rounded(value: Exact) -> Exact:
    """With one decimal for all its factors that are numbers."""
    symbolic = prod((factor**power for factor, power in value.factors()[1] if factor.symbols), start=ONE)
    return symbolic * Fraction(f"{float(value / symbolic):.15g}")
