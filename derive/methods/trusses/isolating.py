"""The one equation that holds a bar's force and keeps those of other cut bars out."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from derive.exact import Assumptions, Exact
from derive.methods.statics.balance import Axis
from derive.model import Member, Vector
from derive.steps import LENGTH, Line, Name, Number


@dataclass(frozen=True)
class Meeting:
    """Where two bars' lines meet, by similar triangles. `gaps` run from the ends of `bar` to the line of `other`."""

    bar: Member
    other: Member
    ends: tuple[str, str]  # the one nearer the point first
    gaps: tuple[Exact, Exact]
    offsets: tuple[Line, ...]  # the horizontal and vertical distances from that end
    point: Vector


@dataclass(frozen=True)
class Isolation:
    """`others` stay out of the sum. `given` is its centre or its direction, as `balance` takes them."""

    others: tuple[Member, ...]
    axis: Axis
    given: Vector
    meeting: Meeting | None = None


def isolation(bar: Member, others: Sequence[Member], assumptions: Assumptions, at_joint: bool) -> Isolation | None:
    """Forces across the others if they are parallel, and else moments about a point that they all pass through."""
    others = tuple(others)
    if not others:
        return Isolation(others, "y" if bar.along.y else "x", Vector())
    first = others[0]
    if crossing := next((each for each in others if first.along.moment(each.along)), None):
        meeting = None if at_joint else _meeting(first, crossing, assumptions)
        if meeting and all(_passes(each, meeting.point) for each in others) and not _passes(bar, meeting.point):
            return Isolation(others, "moment", meeting.point, meeting)
        return None
    is_across, is_sloping = bool(first.along.moment(bar.along)), bool(first.along.x and first.along.y)
    if not at_joint and (is_sloping or not is_across) and all(_passes(each, first.first.position) for each in others):
        centres = (end.position for end in (first.first, first.second) if not _passes(bar, end.position))
        return next((Isolation(others, "moment", centre) for centre in centres), None)
    upwards = -first.top if assumptions.sense(first.top.y) == -1 else first.top
    return Isolation(others, "across" if is_sloping else "y" if first.along.x else "x", upwards) if is_across else None


def _passes(bar: Member, point: Vector) -> bool:
    return not (point - bar.first.position).moment(bar.second.position - bar.first.position)


def _meeting(first: Member, second: Member, assumptions: Assumptions) -> Meeting | None:
    """None if the values of the symbols make the bars parallel."""
    other, bar = sorted((first, second), key=lambda each: (bool(each.along.x and each.along.y), not each.along.x))
    line = other.second.position - other.first.position
    ends = [bar.first, bar.second]
    gaps = [(end.position - other.first.position).moment(line) / (line.x or line.y) for end in ends]
    if assumptions.sense(gaps[0] + gaps[1]) == -1:
        gaps = [-gap for gap in gaps]
    if assumptions.sense(gaps[1] - gaps[0]) == -1:
        ends, gaps = ends[::-1], gaps[::-1]
    if not (gaps[1] - gaps[0]).subs(assumptions.values):
        return None
    reach, closing = ends[1].position - ends[0].position, Number(gaps[1]) - gaps[0]
    near = Number(gaps[0] * (assumptions.sense(gaps[0]) or 1))
    offsets = tuple(
        Line.of(Name("d", axis), near * (size * (assumptions.sense(size) or 1)) / closing, dimension=LENGTH)
        for axis, size in (("x", reach.x), ("y", reach.y))
        if size
    )
    point = ends[0].position - reach * (gaps[0] / closing.value)
    return Meeting(bar, other, (ends[0].name, ends[1].name), (gaps[0], gaps[1]), offsets, point)
