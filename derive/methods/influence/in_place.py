"""The statics of a moving load where it stands. Only a page needs this working, so it is checked as it is made."""

from __future__ import annotations

from dataclasses import dataclass, replace

from derive.errors import VerificationError
from derive.exact import Exact, Polynomial, symbol
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.methods.asked.forces import cut_at, section
from derive.methods.asked.free_body import FreeBody, free_body
from derive.methods.influence.absolute import Absolute, Trial
from derive.methods.influence.analysis import Reanalysis, SolvedLoading
from derive.methods.influence.lines import Reach, spread
from derive.methods.influence.moving import Train
from derive.methods.influence.patch import Cover
from derive.methods.influence.path import sagging
from derive.methods.statics.cuts import Cut
from derive.model import Load
from derive.steps import FORCE, LENGTH, MOMENT, Line, Name, Named, Number, sum_of
from derive.steps.claims import checked
from derive.steps.sums import signed_product


@dataclass(frozen=True)
class CutForce:
    """A shear or moment from a free body. `cited` are the end forces, if that is only a length of a member."""

    body: FreeBody
    cited: tuple[Line, ...]
    line: Line


@dataclass(frozen=True)
class UnderAxle:
    """The sagging moment under an axle that stands at x."""

    solution: SolvedLoading
    cut: CutForce
    curve: Polynomial


@dataclass(frozen=True)
class Bisected:
    """The middle of a simple span lies halfway between the critical axle and the resultant of those on the span."""

    nodes: tuple[str, str]
    middle: Exact  # from the first node of the axle's member, as `place` is
    resultant: Line
    offset: Line
    place: Line


def at_cut(analysis: Reanalysis, forces: Forces, cut: Cut, claim: Line) -> CutForce:
    """The shear or moment that `claim` names, which the free body must arrive at."""
    found = _from_free_body(analysis, forces, cut, claim.named.name)
    return checked(replace(found, line=replace(found.line, result=claim.result)), "the load's critical position")


def sagging_at(analysis: Reanalysis, forces: Forces, trial: Trial, at: Exact, name: Name) -> CutForce:
    found = _from_free_body(analysis, forces, cut_at(forces.loading, trial.member.name, at), name)
    if sagging(trial.member, analysis.structure) > 0:
        return found
    return replace(found, line=Line.of(name, -found.line.stages[0], dimension=MOMENT))


def greatest(analysis: Reanalysis, moment: Absolute) -> CutForce:
    claim = moment.critical.line
    found = sagging_at(analysis, moment.forces, moment.trial, moment.trial.section, claim.named.name)
    return checked(replace(found, line=replace(found.line, result=claim.result)), "the absolute maximum moment")


def under_axle(analysis: Reanalysis, trial: Trial, lane: Cover | None = None) -> UnderAxle | None:
    """For as long as no axle passes a corner. None if the lane load was placed for another section."""
    moving, x, stage = analysis.case.problem.moving, symbol("x"), trial.stage
    assert moving is not None
    assert trial.axle is not None
    gaps = [gap * stage.heading for gap in Train(moving, analysis.assumptions).behind]
    own, ahead, middle = analysis.legs[trial.member.name], gaps[trial.axle - 1], (stage.start + stage.end) / 2
    loads: list[Load] = []
    for axle, _ in stage.on:
        reached = (leg for leg in analysis.path if analysis.assumptions.compare(leg.offset, middle - gaps[axle]) < 0)
        *_others, leg = reached
        loads += leg.point(leg.at(own.distance(x) + ahead - gaps[axle]), moving.axles[axle])
    loads += spread(lane.parts, lane.size) if lane else ()
    structure = analysis.within(Reach(own, own.at(stage.start - ahead), own.at(stage.end - ahead)), "x")
    solution = analysis.solve(Loading(structure, tuple(loads)))
    cut = sagging_at(analysis, solution.forces, trial, x, Name("M"))
    curve = Polynomial.in_symbol(cut.line.result, "x")
    if curve is not None and (curve == trial.curve if trial.curve else curve(trial.section) == trial.value):
        return UnderAxle(solution, cut, curve)
    if not lane:
        raise VerificationError(f"the free body does not give the moment under axle {trial.axle}")
    return None


def bisected(analysis: Reanalysis, moment: Absolute) -> Bisected | None:
    """None where the rule does not hold, as with an axle on an overhang or another span."""
    structure, trial, axles = analysis.structure, moment.trial, moment.critical.axles
    if structure.kind != "beam" or analysis.releases or moment.critical.cover or len(axles) < 2 or not trial.curve:
        return None
    member, sign = trial.member, analysis.assumptions.sign
    hinges = {node for each in structure.members for node in each.hinges}
    ends = (node for node in structure.nodes if node.name in structure.supports or node.name in hinges)
    places = {(node.position - member.first.position).dot(member.along): node.name for node in ends}
    before, beyond = ([at for at in places if sign(at - trial.section) == side] for side in (-1, 1))
    if not (before and beyond):
        return None
    start, end = analysis.assumptions.sorted(before)[-1], analysis.assumptions.sorted(beyond)[0]
    arms = [(axle.piece.member.point(axle.at) - member.point(trial.section)).dot(member.along) for axle in axles]
    if any(sign(trial.section + arm - start) == -1 or sign(end - trial.section - arm) == -1 for arm in arms):
        return None
    resultant = Line.of(Name("R"), sum_of(axle.load for axle in axles), dimension=FORCE)
    turning = sum_of(signed_product(Number(axle.load), arm) for axle, arm in zip(axles, arms, strict=True))
    offset, middle = Line.of(Name("e"), turning / resultant.result, dimension=LENGTH), (start + end) / 2
    half = Named(Name("e"), offset.result) / 2
    place = Line.of(Name("x"), sum_of([middle, -half]), dimension=LENGTH)
    found = Bisected((places[start], places[end]), middle, resultant, offset, place)
    return found if place.result == trial.section else None


def _from_free_body(analysis: Reanalysis, forces: Forces, cut: Cut, name: Name) -> CutForce:
    body = free_body(forces, cut, not analysis.releases)
    found = section(body, name.index, {"V" if name.letter == "V" else "M": ()})
    return CutForce(body, (*found.cited, *filter(None, [found.shear])), replace(found.lines[0], name=name))
