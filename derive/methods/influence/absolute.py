"""The greatest sagging and hogging moments that a moving load causes anywhere along its path.

Within one passage of the load, the moment in a member is that of a simple span plus the line between its end moments.
So it is a polynomial in the load's position, both under an axle and at the crown of a uniform load's parabola.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from derive.exact import ZERO, Exact, Polynomial, symbol
from derive.mechanics.forces import Forces
from derive.mechanics.roots import decimal
from derive.mechanics.span import Segment
from derive.methods.influence.coincident import shears_beside
from derive.methods.influence.critical import MOST_TIES, Critical, caused
from derive.methods.influence.equations import TravellingLoad
from derive.methods.influence.lines import InfluenceLine, LinePiece, Reach, extreme, joined, merged, spread
from derive.methods.influence.lobes import signs_of
from derive.methods.influence.moving import OFF, Axle, Passage, Stand, Train, needs_values
from derive.methods.influence.patch import Patch, covering, lane_on
from derive.methods.influence.path import girder_of, sagging
from derive.methods.statics.cuts import order
from derive.model import Member, SectionForce
from derive.steps import MOMENT, Line, Name

MOST_ROUNDS = 30  # of placing a lane load for a section, and finding the section for that load
SETTLED = Fraction(1, 10**6)  # of a member's length; the moment is level there, so it is good to the square of this


@dataclass(frozen=True)
class Trial(Stand):
    """The sagging moment under an axle, or if `axle` is None, at a member's end or where the shear is zero."""

    member: Member
    section: Exact
    axle: int | None = None  # counted from 1
    curve: Polynomial | None = None  # the moment as the axle moves along its member, if it is level here


@dataclass(frozen=True)
class Absolute:
    """The greatest sagging or hogging moment, with the shear to the left and right of its section."""

    trial: Trial
    critical: Critical
    shears: tuple[Line, ...]
    forces: Forces
    line: InfluenceLine  # of the sagging moment there
    ties: tuple[Trial, ...] = ()  # the same moment at another section, or with the train heading the other way


def absolute_moments(equations: TravellingLoad, train: Train) -> tuple[tuple[Absolute, ...], tuple[Trial, ...]]:
    """With the greatest under each axle, if only axles stand on the members. Downward loads hog most at an end."""
    analysis = equations.analysis
    girder = (leg.member for leg in girder_of(analysis.case.problem) if not leg.member.is_bar)
    members = {member.name: _Bending(equations, train, member) for member in girder}
    trials = [trial for each in members.values() for trial in (*each.within(), *each.at_ends())]
    if not trials:
        return (), ()
    worst = [(train.worst(trials, sense), sense) for sense in (1, -1)]
    found = (
        replace(members[trial.member.name].absolute(trial, sense), ties=_ties(trial, trials))
        for trial, sense in worst
        if analysis.assumptions.sign(trial.value) in (sense, None)
    )
    by_axle = ([each for each in trials if each.axle == axle] for axle in range(1, len(train.loads) + 1))
    return tuple(found), () if train.lane else tuple(train.worst(own, 1) for own in by_axle if own)


def _ties(best: Trial, trials: list[Trial]) -> tuple[Trial, ...]:
    found = [best]
    for trial in (each for each in trials if each.value == best.value):
        there = [each for each in found if each.member.point(each.section) == trial.member.point(trial.section)]
        if all(trial.axle and each.axle and each.stage.heading != trial.stage.heading for each in there):
            found.append(trial)
    return tuple(found[1 : 1 + MOST_TIES])


class _Bending:
    """One member, as the load crosses."""

    def __init__(self, equations: TravellingLoad, train: Train, member: Member) -> None:
        self.analysis, self.train, self.member = equations.analysis, train, member
        self.assumptions, self.sag = train.assumptions, sagging(member, self.analysis.structure)
        self.ends = [equations.unmerged(SectionForce(member.name, "M", at)) for at in (ZERO, member.length)]
        leg = self.analysis.legs.get(member.name)
        self.leg = leg if leg and not leg.deck else None  # if the load can stand on it

    def at_ends(self) -> Iterator[Trial]:
        train = self.train
        for line, at in zip(self.ends, (ZERO, self.member.length), strict=True):
            if not any(piece.ordinate for piece in line.pieces):
                continue
            signs = signs_of(line, self.assumptions) if train.lane else None
            for stand, sense in zip(train.extremes(line), (1, -1), strict=True):
                lane = lane_on(line, signs, sense, train.lane) if train.lane else None
                stand = OFF if lane and self.assumptions.sign(stand.value) == -sense else stand
                value = stand.value + (train.lane * lane.area.result if lane else ZERO)
                yield Trial(stand.at, value * self.sag, stand.stage, stand.on_tips, self.member, at)

    def within(self) -> list[Trial]:
        if not self.leg:
            return []
        if isinstance(self.train, Patch):
            return list(self._under_patch(self.train))
        return self._with_lane() if self.train.lane else list(self._under_axles(Segment(ZERO, self.member.length)))

    def absolute(self, trial: Trial, sense: int) -> Absolute:
        analysis, train, at = self.analysis, self.train, trial.section
        line, cover = self.line_for(at), None
        force = SectionForce(self.member.name, "M", at)
        axles = tuple(self._on_line(axle, line) for axle in train.axles(self.ends[0], trial))
        if line.is_fitted:
            axles = tuple(replace(x, ordinate=analysis.ordinate(force, x.piece, x.at) * self.sag) for x in axles)
        if isinstance(train, Patch):
            cover = covering(line, train.covered(self.ends[0], trial), train.uniform, self.assumptions)
        elif train.lane:
            cover = covering(line, self._adverse(line, sense), train.lane, self.assumptions)
        working = Line.of(extreme(Name("M", "abs"), sense), caused(axles, cover), dimension=MOMENT)
        critical = Critical(sense, trial.stage.heading, axles, working, cover=cover)
        forces = analysis.under(critical.loads())
        return Absolute(trial, critical, shears_beside(forces, self.member, at), forces, line)

    def _on_line(self, axle: Axle, line: InfluenceLine) -> Axle:
        """With the piece and the ordinate of another line."""
        if axle.is_on_tip:
            end = bool(axle.piece.leg.distance(axle.at))
            return replace(axle, piece=line.pieces[-end], ordinate=line.tips[end])
        *others, last = [piece for piece in line.pieces if piece.leg is axle.piece.leg][:: axle.piece.leg.sense]
        piece = next((each for each in others if order(axle.at, each.end, self.assumptions) <= 0), last)
        return replace(axle, piece=piece, ordinate=piece.curve(axle.at))

    def line_for(self, at: Exact) -> InfluenceLine:
        """Of the sagging moment at a section."""
        member, (near, far), share = self.member, self.ends, at / self.member.length
        sides = Polynomial.of(0, 1 - share), Polynomial.of(at, -share)  # of a simple span's triangle
        pieces = []
        for first, second in zip(near.pieces, far.pieces, strict=True):
            is_own = first.leg is self.leg and at not in (ZERO, member.length)
            for reach in first.cut([at] * is_own, self.assumptions):
                curve = first.curve * (1 - share) + second.curve * share
                if is_own:
                    curve += sides[self.assumptions.compare(reach.end, at) > 0] * member.top.y
                curve, is_fitted = curve * self.sag, first.is_fitted or second.is_fitted
                pieces.append(LinePiece(reach.leg, reach.start, reach.end, curve(symbol("x")), curve, is_fitted))
        start, end = ((a + (b - a) * share) * self.sag for a, b in zip(near.tips, far.tips, strict=True))
        return InfluenceLine(SectionForce(member.name, "M", at), Name("M", "abs"), merged(pieces), (start, end))

    def _adverse(self, line: InfluenceLine, sense: int) -> list[Reach]:
        if (signs := signs_of(line, self.assumptions)) is None:
            raise needs_values()
        return joined(signs.parts(sense))

    def _with_lane(self) -> list[Trial]:
        """The lane load that is worst for the middle is nearly always that for the greatest moment too."""
        length, known = self.member.length, self.assumptions.values
        at, best = length / 2, list[Trial]()
        parts = self._adverse(self.line_for(at), 1)
        for _ in range(MOST_ROUNDS if parts else 0):
            fixed = self.analysis.under(spread(parts, self.train.lane)).diagram(self.member)
            trials = [trial for segment in fixed for trial in self._under_axles(segment)]
            best = [self.train.worst(trials, 1)] if trials else []
            if not best or (wanted := self._adverse(self.line_for(best[0].section), 1)) == parts:
                break
            share, last = ((each / length).subs(known) for each in (best[0].section, at))
            if not share.is_number:
                raise needs_values()
            if not wanted or (at != length / 2 and abs(float(share - last)) < SETTLED):
                break
            at = length * decimal(share, 9)
            parts = self._adverse(self.line_for(at), 1)
        return best

    def _passages(self) -> Iterator[tuple[Passage, Polynomial, Polynomial]]:
        """Each with the moments at the member's ends."""
        near, far = self.ends
        return zip(self.train.stages(near), self.train.curves(near), self.train.curves(far), strict=True)

    def _stands(self, stage: Passage, curve: Polynomial) -> list[Stand]:
        return self.train.stands(stage, curve, any(line.is_fitted for line in self.ends))

    def _under_axles(self, lane: Segment) -> Iterator[Trial]:
        """And between them, on a length where the lane load causes the moment `lane.M`."""
        assert self.leg is not None
        train, member, sense, pieces = self.train, self.member, self.leg.sense, self.ends[0].pieces
        length, nothing = member.length, Polynomial()
        first_node, second_node = nothing, Polynomial.of(length)
        for stage, first, second in (*self._passages(), (OFF.stage, nothing, nothing)):
            on = [(axle, pieces[index]) for axle, index in stage.on if pieces[index].leg is self.leg]
            places = [(axle, train.position(piece, axle, stage.heading)) for axle, piece in on]
            places = places[:: -stage.heading * sense]
            # Just before each axle, the moment is `start + slope * x`.
            reaction = sum(((-x + length) * train.loads[axle] for axle, x in places), nothing) * member.top.y
            start, slope, previous = first, (second - first + reaction) / length, first_node
            for axle, x in places:
                yield from self._crown(stage, start, slope, lane, previous, x)
                of_lane = lane.M and lane.M.shifted(x(ZERO), sense)
                curve = (start + slope * x + of_lane) * self.sag
                for stand in self._stands(stage, curve):
                    is_inside = stand.at not in (stage.start, stage.end)
                    is_level = is_inside or (curve.degree > 1 and not curve.derivative()(stand.at))
                    in_x = curve.shifted(-x(ZERO) * sense, sense) if is_level else None
                    if self._is_on(lane, x(stand.at)):
                        yield Trial(stand.at, stand.value, stage, (), member, x(stand.at), axle + 1, in_x)
                load = train.loads[axle] * member.top.y
                start, slope, previous = start + x * load, slope - load, x
            yield from self._crown(stage, start, slope, lane, previous, second_node)

    def _under_patch(self, patch: Patch) -> Iterator[Trial]:
        assert self.leg is not None
        length, size = self.member.length, patch.uniform * self.member.top.y
        parabola = Segment(ZERO, length, M=Polynomial.of(0, 0, -size / 2))
        for stage, first, second in self._passages():
            if limits := patch.limits_on(self.ends[0], stage, self.leg):
                a, b = limits
                reaction = (b - a) * (-(a + b) / 2 + length) * size
                slope = (second - first + reaction) / length + a * size
                yield from self._crown(stage, first - a * a * size / 2, slope, parabola, a, b)

    def _crown(
        self, stage: Passage, start: Polynomial, slope: Polynomial, added: Segment, low: Polynomial, high: Polynomial
    ) -> Iterator[Trial]:
        """Where `start + slope * x + added.M` is level between `low` and `high`, which all vary as the load moves."""
        if not (bend := added.M.coefficient(2)):
            return
        start, slope = start + added.M.coefficient(0), slope + added.M.coefficient(1)
        crown, curve = slope / (-2 * bend), (start - slope * slope / (4 * bend)) * self.sag
        for stand in self._stands(stage, curve):
            at = crown(stand.at)
            if self._is_between(low(stand.at), at, high(stand.at)) and self._is_on(added, at):
                yield Trial(stand.at, stand.value, stage, (), self.member, at)

    def _is_on(self, part: Segment, at: Exact) -> bool:
        return part.end - part.start == self.member.length or self._is_between(part.start, at, part.end)

    def _is_between(self, low: Exact, at: Exact, high: Exact) -> bool:
        signs = self.assumptions.sense(at - low), self.assumptions.sense(high - at)
        if None in signs and -1 not in signs:
            raise needs_values()
        return -1 not in signs
