"""The place and size of a beam's largest deflection: where the slope is zero, or at an end or a hinge."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from derive.exact import ZERO, Assumptions, Exact, Polynomial
from derive.mechanics.extremes import Extreme, largest
from derive.mechanics.fitting import fitted_curvature
from derive.mechanics.response import Response
from derive.mechanics.roots import level_points
from derive.methods.elastic_curve.beam import LEFT, RIGHT, Beam, BeamSegment, Station
from derive.methods.elastic_curve.curve import Curve, by_name
from derive.methods.elastic_curve.scope import unless_one_beam
from derive.model import Find, Member, substituted, symbols_in
from derive.steps import ANGLE, LENGTH, Line, Name, Step

if TYPE_CHECKING:
    from derive.methods.elastic_curve.readings import CurveStep

MOST_WORKED = 2  # level points; of more, only the largest is worked on the page
LARGEST = Name("Delta", "max")


@dataclass(frozen=True)
class Candidate:
    """The point `x` from the left end of `segment`: a `station`, or a zero of `slope`."""

    segment: BeamSegment
    x: Exact
    value: Exact
    station: Station | None = None
    slope: Polynomial | None = None
    deflection: Polynomial | None = None
    is_exact: bool = True

    @property
    def side(self) -> int:
        """Of its station, that on which its segment lies."""
        return RIGHT if self.station == self.segment.left else LEFT

    @property
    def holds(self) -> bool:
        if self.slope is None or self.deflection is None:
            return True
        return self.deflection(self.x) == self.value and not (self.is_exact and self.slope(self.x))


@dataclass(frozen=True)
class LargestDeflection(Step):
    """`value` is upwards, `at` from the first node of `member`. Print them as decimals unless `is_exact`."""

    identity = "elastic_curve/largest"
    curve: Curve
    candidates: tuple[Candidate, ...]
    worked: tuple[Candidate, ...]  # those whose equations are printed
    best: Candidate
    member: Member
    at: Exact
    answer: Line
    is_valued: bool  # the problem's `values` had to go in
    method: str = ""  # the one that gave the curve, if any did
    work: CurveStep | None = None
    lines: tuple[Line, ...] = ()  # displacements that it needs and no earlier step printed
    cited: tuple[Candidate, ...] = ()  # level points that the search of the whole beam has worked

    @property
    def value(self) -> Exact:
        return self.best.value

    @property
    def place(self) -> Line:
        return Line.of(Name("x", self.member.first.name), self.at, dimension=LENGTH)

    @property
    def node(self) -> str | None:
        """The node at which it is, if it is at one."""
        return self.member.nodes[bool(self.at)] if self.at in (ZERO, self.member.length) else None

    @property
    def is_exact(self) -> bool:
        return self.best.is_exact


@dataclass(frozen=True)
class Undecided(Step):
    """Says that the place of the largest deflection depends on the sizes of the symbols."""

    identity = "elastic_curve/undecided"
    weight = 0


def largest_deflection(response: Response, finds: Sequence[Find] = ()) -> LargestDeflection | None:
    """For any solved beam. None if the structure is not one beam, or if symbols leave the place undecided."""
    if unless_one_beam(response.structure):
        return None
    beam, lines = Beam.of(response.forces, finds), []
    for piece in beam.pieces:
        for station, side, x in ((piece.left, RIGHT, ZERO), (piece.right, LEFT, piece.length)):
            moved, turned = response.along(piece.member, piece.along_member(x))
            lines.append(beam.line(station.deflection_on(side), moved.y, LENGTH, "y"))
            lines.append(beam.line(beam.section(station, side).rotation, turned, ANGLE, "turn"))
    return largest_on(Curve(beam, by_name(lines)))


def largest_on(curve: Curve, work_all: bool = False, member: Member | None = None) -> LargestDeflection | None:
    """Of the beam or of one `member`. In symbols if they decide it, and else with the problem's values."""
    assumptions, segments = curve.beam.structure.assumptions, list(curve.beam.segments)
    if member:
        segments = [each for each in segments if each.member.name == member.name]
        if not segments or {segments[0].left.name, segments[-1].right.name} != set(member.nodes):
            return None  # one expression runs on into the next member
    for values in ({}, assumptions.values) if assumptions.values else ({},):
        candidates = _candidates(curve, segments, values)
        # A place that depends on the sizes of the loads has a long formula, so their values go in instead.
        loose = symbols_in([each.x for each in candidates or ()]) - symbols_in(curve.beam.stations)
        if not loose.isdisjoint(assumptions.values):
            continue
        if candidates and (best := _farthest(candidates, assumptions)) and (place := _place(curve.beam, best, values)):
            levels = [each for each in candidates if each.station is None]
            worked = tuple(each for each in levels if work_all or len(levels) <= MOST_WORKED or each is best)
            answer = Line.of(LARGEST, best.value, dimension=LENGTH, sense="y")
            return LargestDeflection(curve, tuple(candidates), worked, best, *place, answer, bool(values))
    return None


def _candidates(curve: Curve, segments: Sequence[BeamSegment], values: Mapping[str, Exact]) -> list[Candidate] | None:
    assumptions, last, found = curve.beam.structure.assumptions, segments[-1], []
    for segment in segments:
        station, length = segment.left, segment.length.subs(values)
        start = curve.deflection(station, RIGHT).subs(values)
        if segment is segments[0] or _may_peak(curve, segment):
            found.append(Candidate(segment, ZERO, start, station))
        slope = _slope(curve, segment, values)
        zeros = None if slope is None else level_points(slope, length, assumptions, segment.is_tapered)
        if slope is None or zeros is None:
            return None
        deflection = slope.antiderivative() + start
        found += [Candidate(segment, z.x, deflection(z.x), None, slope, deflection, z.is_exact) for z in zeros]
        if segment is last or segment.right.slides:
            found.append(Candidate(segment, length, curve.deflection(segment.right, LEFT).subs(values), segment.right))
    return [each for each in found if each.value] or found[:1]


def _may_peak(curve: Curve, segment: BeamSegment) -> bool:
    """Whether the left end of a segment can be the farthest point: the beam must be level there, or have a corner."""
    station = segment.left
    is_broken = not station.index or station.has_corner or station.slides
    if is_broken or any(each.GA is not None for each in curve.beam.structure.members):
        return True
    rotation = curve.rotation(curve.beam.section(station, RIGHT))
    values = curve.beam.structure.assumptions.values
    # The search within a segment skips zeros very near its ends, so a nearly level station counts as level.
    beside = curve.rotation(curve.beam.section(segment.right, LEFT)).subs(values)
    share = rotation.subs(values) / beside if beside else rotation.subs(values) * 10**12
    return share.is_number and abs(float(share)) < 1e-6


def _slope(curve: Curve, segment: BeamSegment, values: Mapping[str, Exact]) -> Polynomial | None:
    """dv/dx along a segment, from the rotation of its left end."""
    moment, rigidity = substituted(segment.bending, values), segment.rigidity.subs(values)
    bending = (
        fitted_curvature(moment, rigidity, segment.length.subs(values)) if segment.is_tapered else moment / rigidity
    )
    if bending is None:
        return None
    rotation = curve.rotation(curve.beam.section(segment.left, RIGHT))
    slope = (bending + segment.free_curvature.subs(values)).antiderivative() - rotation.subs(values)
    return slope if segment.member.GA is None else slope - moment.derivative() / segment.member.GA.subs(values)


def _farthest(candidates: list[Candidate], assumptions: Assumptions) -> Candidate | None:
    if len(candidates) == 1:
        return candidates[0]
    sizes = [assumptions.magnitude(each.value) for each in candidates]
    known = [Extreme(ZERO, size) for size in sizes if size is not None]
    best = largest(known, assumptions) if len(known) == len(sizes) else None
    return None if best is None else candidates[sizes.index(best.value)]


def _place(beam: Beam, best: Candidate, values: Mapping[str, Exact]) -> tuple[Member, Exact] | None:
    """The member that holds a point, and the distance from its first node."""
    segment = best.segment
    x = segment.left.x.subs(values) + best.x
    pieces = beam.pieces[segment.left.index : segment.right.index]
    for piece in pieces:
        if piece.member is pieces[-1].member or piece.right.is_node:
            side = 1 if piece.member is pieces[-1].member else beam.structure.assumptions.sign(piece.right.x - x)
            if side is None:
                return None
            if side >= 0:
                return piece.member, (x - piece.member.first.position.x.subs(values)) * piece.member.along.x
    return None
