"""Where a diagram is zero, largest and smallest, found exactly."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from derive.exact import Assumptions, Exact, Polynomial, sqrt
from derive.mechanics.curves import without_zeros_at
from derive.mechanics.span import Segment

LARGEST_TRIED = 600  # terms; the sign of a longer expression in open symbols is hardly ever decided


@dataclass(frozen=True)
class Extreme:
    at: Exact
    value: Exact


def zeros_between(curve: Polynomial, start: Exact, end: Exact, assumptions: Assumptions) -> list[Exact] | None:
    """The zeros strictly inside the limits, in order. None if symbols leave them undecided or they need a cubic."""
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
        if any(c.size > LARGEST_TRIED and not c.subs(assumptions.values).is_number for c in segment.M.coefficients):
            return None, None
        level = zeros_between(segment.V, segment.start, segment.end, assumptions)
        if level is None:
            return None, None
        candidates += [Extreme(at, segment.M(at)) for at in (segment.start, *level, segment.end)]
    return largest(candidates, assumptions), largest(candidates, assumptions, -1)
