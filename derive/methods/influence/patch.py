"""A uniform moving load on an influence line: a patch of one length, or a lane load on whatever is worst.

A patch causes its intensity times the area under it. As it moves, that area gains the ordinate under its front and
loses the one under its rear. So it is extreme where those are equal, or where one of them jumps.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from derive.exact import ZERO, Assumptions, Exact, Polynomial
from derive.methods.influence.lines import InfluenceLine, LinePiece, Reach
from derive.methods.influence.lobes import Signs
from derive.methods.influence.moving import Axle, Passage, Stand, Train, needs_values
from derive.methods.influence.path import Leg
from derive.steps import LENGTH, Integral, Line, Name, Number, Term, sum_of

FRONT, REAR = 0, 1  # a patch's ends take the places of a train's axles


@dataclass(frozen=True)
class Cover:
    """A uniform load on `parts` of a line, which are in the order of travel."""

    size: Exact
    parts: tuple[LinePiece, ...]
    area: Line
    balance: tuple[Polynomial, ...] = ()  # the ordinates under a patch's rear and front, in the place x of its rear

    @property
    def ends(self) -> tuple[tuple[LinePiece, Exact], ...]:
        return (self.parts[0], self.parts[0].limits[0]), (self.parts[-1], self.parts[-1].limits[1])


class Patch(Train):
    def curves(self, line: InfluenceLine) -> list[Polynomial]:
        before = list(accumulate((each.curve.integral(each.start, each.end) for each in line.pieces), initial=ZERO))

        def area_to(stage: Passage, end: int, otherwise: Exact) -> Polynomial:
            if (index := dict(stage.on).get(end)) is None:
                return Polynomial.of(otherwise)
            piece = line.pieces[index]
            within = piece.curve.antiderivative(piece.limits[0]) * piece.leg.sense
            return within.shifted(self.position(piece, end, 1)(ZERO), piece.leg.sense) + before[index]

        stages = self.stages(line)
        return [(area_to(each, FRONT, before[-1]) - area_to(each, REAR, ZERO)) * self.uniform for each in stages]

    def axles(self, line: InfluenceLine, stand: Stand) -> tuple[Axle, ...]:
        return ()

    def covered(self, line: InfluenceLine, stand: Stand) -> list[LinePiece]:
        ends, parts = dict(stand.stage.on), []
        for index in _under(line, stand.stage):
            piece = line.pieces[index]
            first, last = (
                self.position(piece, end, 1)(stand.at) if ends.get(end) == index else limit
                for end, limit in zip((REAR, FRONT), piece.limits, strict=True)
            )
            start, end = (first, last)[:: piece.leg.sense]
            parts += [replace(piece, start=start, end=end)] * (start != end)
        return parts

    def cover(self, line: InfluenceLine, stand: Stand) -> Cover:
        """With the equation that places it, if equal ordinates do."""
        cover, stage = _with_area(line, self.covered(line, stand), self.uniform), stand.stage
        if len(stage.on) < 2 or line.is_fitted:
            return cover
        (_, ahead), (_, behind) = stage.on
        front, rear = line.pieces[ahead], line.pieces[behind]
        moved = self.position(rear, REAR, 1)
        place = self.position(front, FRONT, 1).shifted(-moved(ZERO) * rear.leg.sense, rear.leg.sense)
        balance = rear.curve, front.curve.shifted(place(ZERO), front.leg.sense * rear.leg.sense)
        gap, at = balance[1] - balance[0], moved(stand.at)
        is_level = stand.at not in (stage.start, stage.end) or (gap and not gap(at))
        return replace(cover, balance=balance) if is_level and cover.parts[0].leg is rear.leg else cover

    def limits_on(self, line: InfluenceLine, stage: Passage, leg: Leg) -> list[Polynomial] | None:
        """Where it starts and ends on one member, from that member's first node, as it moves."""
        if all(line.pieces[index].leg is not leg for index in _under(line, stage)):
            return None
        limits = [Polynomial(), Polynomial.of(leg.member.length)][:: leg.sense]
        for end, index in stage.on:
            if line.pieces[index].leg is leg:
                limits[end == FRONT] = self.position(line.pieces[index], end, 1)
        return limits[:: leg.sense]


def lane_on(line: InfluenceLine, signs: Signs | None, sense: int, size: Exact) -> Cover | None:
    """On all the parts of one sign, whose area is known from the line."""
    if signs is None:
        raise needs_values()
    name = Name("Omega", upper="+" if sense > 0 else "-")
    area = Line.of(name, signs.area(sense), dimension=line.dimension * LENGTH)
    return Cover(size, tuple(signs.parts(sense)), area) if signs.parts(sense) else None


def covering(line: InfluenceLine, reaches: Sequence[Reach], size: Exact, assumptions: Assumptions) -> Cover | None:
    """A load that was placed by another line, which has other corners."""
    parts = []
    for piece in line.pieces:
        for reach in (each for each in reaches if each.leg is piece.leg):
            start = assumptions.sorted([piece.start, reach.start])[-1]
            end = assumptions.sorted([piece.end, reach.end])[0]
            parts += [replace(piece, start=start, end=end)] * (assumptions.compare(start, end) < 0)
    return _with_area(line, parts, size) if parts else None


def _under(line: InfluenceLine, stage: Passage) -> range:
    """The indices of the pieces that a patch lies on. An end that is on none is beyond the path."""
    ends = dict(stage.on)
    return range(ends.get(REAR, 0), ends.get(FRONT, len(line.pieces) - 1) + 1)


def _with_area(line: InfluenceLine, parts: Sequence[LinePiece], size: Exact) -> Cover:
    area = Line.of(Name("Omega"), sum_of(map(_area, parts)), dimension=line.dimension * LENGTH)
    return Cover(size, tuple(parts), area)


def _area(part: LinePiece) -> Term:
    """Of a trapezium, where the line is straight."""
    if part.is_fitted:
        return Number(part.curve.integral(part.start, part.end))
    if part.curve.degree > 1:
        return Integral((part.curve,), part.start, part.end)
    return sum_of(map(part.curve, part.limits)) * (part.end - part.start) / 2
