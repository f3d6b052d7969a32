"""The critical positions of a moving load: for a force at one section, and for the greatest moment anywhere."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from derive.exact import ZERO, Exact, Polynomial, total
from derive.mechanics.extremes import Extreme
from derive.mechanics.forces import Forces
from derive.methods.influence.analysis import point_loads
from derive.methods.influence.equations import TravellingLoad
from derive.methods.influence.lines import InfluenceLine, extreme
from derive.methods.influence.lobes import governing
from derive.methods.influence.moving import Axle, Stand, Train
from derive.methods.influence.path import sagging
from derive.model import Member, SectionForce
from derive.steps import FORCE, MOMENT, Line, Name, Number, Term, dimension_of, sum_of

MOST_TRIED = 5  # axles that are shown on a corner


@dataclass(frozen=True)
class Critical:
    """The train where it makes a force largest (`sense` 1) or least. `line` adds up loads times ordinates."""

    sense: int
    heading: int
    axles: tuple[Axle, ...]
    line: Line
    key: int = 0  # the number of the axle that says where the train stands
    trials: tuple[Critical, ...] = ()  # that axle and its neighbours on the same corner in turn, in each direction
    curve: Polynomial | None = None  # the force as the first of `axles` moves along its member, if it is level here


@dataclass(frozen=True)
class Trial(Stand):
    """The sagging moment under an axle, or at the end of a member if `axle` is None."""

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

    @property
    def resultant(self) -> Exact:
        return total(axle.load for axle in self.critical.axles)

    @property
    def offset(self) -> Exact:
        """From the section to the resultant, while all the axles are on one member."""
        return total(axle.load * (axle.at - self.trial.section) for axle in self.critical.axles) / self.resultant


def critical_positions(train: Train, line: InfluenceLine, name: Name) -> tuple[Critical, ...]:
    """Only those of the sign sought: otherwise the force is at its extreme, zero, with the train off the path."""
    found, dimension = [], dimension_of(line.force.component)
    for stand, sense in zip(train.extremes(line), (1, -1), strict=True):
        if train.assumptions.sign(stand.value) in (sense, None):
            axles = train.axles(line, stand)
            working = Line.of(extreme(name, sense), _products(axles), stand.value, dimension=dimension)
            found.append(_explained(train, line, stand, Critical(sense, stand.stage.heading, axles, working)))
    return tuple(found)


def _explained(train: Train, line: InfluenceLine, stand: Stand, best: Critical) -> Critical:
    """With the trials that it beat, or else the curve whose peak it is."""
    stage, first = stand.stage, best.axles[0]
    on_corners = [each for each in best.axles if each.at in each.piece.limits and each.ordinate]
    sizes = [Extreme(each.at, each.ordinate) for each in on_corners]
    if len(train.loads) == 1:
        return best
    if stand.at not in (stage.start, stage.end) and not line.is_fitted:
        start, way = train.position(first.piece, first.number - 1, stage.heading)(ZERO), first.piece.leg.sense
        curve = train.curves(line)[train.stages(line).index(stage)]
        return replace(best, key=first.number, curve=curve.shifted(-start * way, way))
    if not (highest := governing(sizes, train.assumptions, best.sense)):
        return best
    key = on_corners[sizes.index(highest)]
    corner, trials = key.piece.leg.distance(key.at), []
    lowest = max(0, min(key.number - 1 - MOST_TRIED // 2, len(train.loads) - MOST_TRIED))
    for heading, axle in product((1, -1), range(len(train.loads))[lowest : lowest + MOST_TRIED]):
        lead = corner + train.behind[axle] * heading
        sides = [each for each in train.tried(line) if (each.stage.heading, each.at) == (heading, lead)]
        if tried := governing(sides, train.assumptions, best.sense):
            axles = train.axles(line, tried)
            working = Line.of(line.name, _products(axles), tried.value, dimension=best.line.dimension)
            trials.append(Critical(best.sense, heading, axles, working, axle + 1))
    return replace(best, key=key.number, trials=tuple(trials))


def absolute_moments(equations: TravellingLoad, train: Train) -> tuple[tuple[Absolute, ...], tuple[Trial, ...]]:
    """The greatest sagging and hogging moments along the path, and the greatest under each axle.

    Between point loads the moment is straight, so its extremes are under an axle or at the end of a member.
    """
    analysis = equations.analysis
    trials: list[Trial] = []
    for member in (leg.member for leg in analysis.path if not leg.member.is_bar):
        ends = [equations.unmerged(SectionForce(member.name, "M", at)) for at in (ZERO, member.length)]
        trials += _under_axles(equations, train, member, ends)
        sag = sagging(member, analysis.structure)
        for line, at in zip(ends, (ZERO, member.length), strict=True):
            if any(piece.ordinate for piece in line.pieces):
                stands = train.extremes(line)
                trials += [Trial(s.at, s.value * sag, s.stage, s.on_tips, member, at) for s in stands]
    if not trials:
        return (), ()
    worst = [(train.worst(trials, sense), sense) for sense in (1, -1)]
    found = (
        _absolute(equations, train, trial, sense)
        for trial, sense in worst
        if analysis.assumptions.sign(trial.value) in (sense, None)
    )
    by_axle = ([each for each in trials if each.axle == axle] for axle in range(1, len(train.loads) + 1))
    return tuple(found), tuple(train.worst(own, 1) for own in by_axle)


def _under_axles(
    equations: TravellingLoad, train: Train, member: Member, ends: Sequence[InfluenceLine]
) -> Iterator[Trial]:
    """The moment under an axle is that of a simple span, plus the line between the two end moments."""
    sag, length = sagging(member, equations.analysis.structure), member.length
    near, far = ends
    for stage, first, second in zip(train.stages(near), train.curves(near), train.curves(far), strict=True):
        on = [(axle, near.pieces[index]) for axle, index in stage.on if near.pieces[index].member.name == member.name]
        if not on:
            continue
        sense = on[0][1].leg.sense
        places = [(axle, train.position(piece, axle, stage.heading)) for axle, piece in on][:: -stage.heading * sense]
        before = Polynomial()
        beyond = sum(((-x + length) * train.loads[axle] for axle, x in places), Polynomial())
        for axle, x in places:
            simple = (before * (-x + length) + beyond * x) * (member.top.y / length)
            curve = (first + (second - first) * x / length + simple) * sag
            for stand in train.stands(stage, curve, near.is_fitted or far.is_fitted):
                is_inside = stand.at not in (stage.start, stage.end)
                is_level = is_inside or (curve.degree > 1 and not curve.derivative()(stand.at))
                in_x = curve.shifted(-x(ZERO) * sense, sense) if is_level else None
                yield Trial(stand.at, stand.value, stage, (), member, x(stand.at), axle + 1, in_x)
            before, beyond = before + x * train.loads[axle], beyond - (-x + length) * train.loads[axle]


def _absolute(equations: TravellingLoad, train: Train, trial: Trial, sense: int) -> Absolute:
    analysis, member, at = equations.analysis, trial.member, trial.section
    sag = sagging(member, analysis.structure)
    placed = train.axles(equations.unmerged(SectionForce(member.name, "M", ZERO)), trial)
    force = SectionForce(member.name, "M", at)
    axles = tuple(replace(axle, ordinate=analysis.ordinate(force, axle.piece, axle.at) * sag) for axle in placed)
    working = Line.of(extreme(Name("M", "abs"), sense), _products(axles), dimension=MOMENT)
    forces = analysis.under(load for axle in axles for load in point_loads(axle.piece.member, axle.at, axle.load))
    sides = [("L", False), ("R", True)] if sag > 0 else [("L", True), ("R", False)]
    shears = tuple(
        Line.of(Name("V", side), shear, dimension=FORCE)
        for side, after in sides
        if (shear := _shear(forces, member, at, after)) is not None
    )
    return Absolute(trial, Critical(sense, trial.stage.heading, axles, working), shears, forces)


def _shear(forces: Forces, member: Member, at: Exact, after: bool) -> Exact | None:
    """Just before or after a section. Past the member's end, that of the member which carries straight on."""
    if at != (member.length if after else ZERO):
        return forces.inside(member, "V", at, after)
    node = member.nodes[after]
    for other in forces.structure.members_at(node):
        if other.name != member.name and not other.is_bar and not other.along.dot(member.top):
            return forces.inside(other, "V", ZERO if other.first.name == node else other.length)
    return None


def _products(axles: Sequence[Axle]) -> Term:
    return sum_of(Number(axle.load) * axle.ordinate for axle in axles)
