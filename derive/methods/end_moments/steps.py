"""The steps that slope-deflection and moment distribution open and close with."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from derive.exact import Exact
from derive.mechanics.response import Response
from derive.methods.end_moments.displacements import Displacements
from derive.methods.end_moments.finding import found
from derive.methods.end_moments.fixed_end import FixedEndMoments, FixedEnds
from derive.methods.end_moments.frame import Frame, Joint
from derive.methods.end_moments.geometry import Linkage, Slope, linkage, slopes
from derive.methods.end_moments.reworked import Reworked
from derive.methods.end_moments.statics import end_forces, forces_from
from derive.methods.end_moments.stiffness import Constants
from derive.model import End, Member, Misfit, Temperature
from derive.model.loads import Strain
from derive.steps import ANGLE, LENGTH, MOMENT, Line, Linear, Name, Named, Number, Step, Term, sum_of
from derive.steps.sums import added


@dataclass(frozen=True)
class Overhangs(Step):
    identity = "end_moments/overhangs"
    weight = 1
    frame: Frame
    lines: tuple[tuple[Line, ...], ...]  # for each of the frame's overhangs
    tips: tuple[Line, ...]  # the moments at their outer ends that are not zero


@dataclass(frozen=True)
class Chord:
    """In terms of the sways: how far a member's second end moves across it from its first, and the turn that makes."""

    member: Member
    name: Name
    offset: Linear
    turn: Linear


@dataclass(frozen=True)
class Sways(Step):
    """Why the frame does or does not sway, and how its chords turn."""

    identity = "end_moments/sways"
    weight = 2
    frame: Frame
    chords: tuple[Chord, ...]
    elongations: tuple[Line, ...]
    imposed: tuple[Line, ...]  # chord rotations
    slopes: tuple[Slope, ...]
    linkage: Linkage | None


@dataclass(frozen=True)
class MemberConstants(Step):
    identity = "end_moments/constants"
    members: tuple[Constants, ...]


@dataclass(frozen=True)
class SprungConstants(Step):
    identity = "end_moments/springs"
    members: tuple[Constants, ...]


@dataclass(frozen=True)
class FixedEnd(Step):
    identity = "end_moments/fixed_end"
    weight = 3
    frame: Frame
    known: tuple[Line, ...]  # moments at pinned ends that are not zero
    members: tuple[FixedEnds, ...]
    with_movements: bool  # the supports' movements are among the causes
    places: int = 0  # to which a table takes them


def opening(fixed: FixedEndMoments) -> list[Step]:
    frame = fixed.frame
    steps: list[Step] = []
    if frame.overhangs:
        lines = ((each.moment, *(line for line in each.forces if line.result)) for each in frame.overhangs)
        tips = (
            Line.of(frame.name("M", frame.far(each.end)), each.tip_moment, dimension=MOMENT) for each in frame.overhangs
        )
        steps.append(Overhangs(frame, tuple(lines), tuple(line for line in tips if line.result)))
    motion = frame.kinematics
    if frame.structure.kind != "beam" or motion.possible or motion.imposed.chords or frame.rigid_ends or frame.guided:
        steps += [_sways(frame)] * bool(frame.members or frame.springs)
    if varying := tuple(each for each in fixed.constants.values() if not each.member.springs):
        steps.append(MemberConstants(varying))
    if sprung := tuple(each for each in fixed.constants.values() if each.member.springs):
        steps.append(SprungConstants(sprung))
    return steps


def fixed_end(
    fixed: FixedEndMoments, lines: dict[End, Line], moved: Mapping[End, list[Term]] | None = None, places: int = 0
) -> list[Step]:
    frame, known = fixed.frame, []
    for joint in frame.pinned:
        if joint.moment:
            terms = [Number(joint.couple), *(-each.moment.named for each in joint.hanging)]
            term = added(term for term in terms if term.value)
            known.append(Line(frame.name("M", joint.ends[0]), (term,), joint.moment, MOMENT))
    members = fixed.shown(lines, moved or {})
    return [FixedEnd(frame, tuple(known), members, moved is not None, places)] if known or members else []


def closing(
    fixed: FixedEndMoments,
    moments: Mapping[End, Exact],
    turns: Mapping[Joint, Exact],
    sways: Sequence[Exact],
    is_rounded: bool = False,
) -> tuple[list[Reworked], Response]:
    """From the moments at the open ends, the rotations of the free joints and the sizes of the sways."""
    frame = fixed.frame
    solution = dict(zip(frame.sway_names, sways, strict=True))
    springs = {name: form(solution) for name, form in spring_reactions(frame, frame.sway_names).items()}
    statics = end_forces(frame, forces_from(frame, moments, springs, is_rounded), is_rounded)
    moved = Displacements(fixed, statics.forces, turns, sways)
    steps = [statics, moved.step(), *(found(find, moved) for find in frame.case.problem.finds)]
    return [step for step in steps if step], moved.response


def spring_stretches(frame: Frame, names: Sequence[Name]) -> dict[str, Linear]:
    """How far the joint of each of the frame's springs moves from its base, along the reaction, in the sways."""
    stretches = {}
    for spring in frame.springs:
        shares = (sway.along(spring) for sway in frame.kinematics.sways)
        given = frame.kinematics.imposed.along(spring) - frame.loading.movement(spring)
        stretches[spring.name] = Linear({name: c for name, c in zip(names, shares, strict=True) if c}, given)
    return stretches


def spring_reactions(frame: Frame, names: Sequence[Name]) -> dict[str, Linear]:
    stretches = spring_stretches(frame, names)
    return {each.name: stretches[each.name] * -each.stiffness for each in frame.springs if each.stiffness}


def _sways(frame: Frame) -> Sways:
    imposed = frame.kinematics.imposed
    forms: dict[str, Linear] = {}
    for sway, name in zip(frame.kinematics.sways, frame.sway_names, strict=True):
        forms |= {member: forms.get(member, Linear()) + Linear({name: turn}) for member, turn in sway.chords.items()}
    turning = (member for member in frame.members if member.name in forms)
    chords = tuple(
        Chord(each, frame.chord_name(each.name), forms[each.name] * each.length, forms[each.name]) for each in turning
    )
    elongations, turns = [], []
    for member in frame.members if imposed.moves else ():
        length = Named(frame.name("L", member.ends[0]), member.length)
        if (span := frame.loading.span(member)).strain:
            term = sum_of(_elongation(load, length) for load in span.loads if isinstance(load, Strain))
            elongations.append(Line(frame.name("e", member.ends[0]), (term,), span.strain * member.length, LENGTH))
        if member.name in imposed.chords:
            # A joint moves by a different amount across each of its members, so s is named by the member's end.
            first, second = (Named(frame.name("s", end), -imposed.at(end).dot(member.top)) for end in member.ends)
            term = (second - first) / length
            turns.append(Line(frame.imposed_name(member.name), (term,), imposed.chord(member.name), ANGLE))
    moved = linkage(frame, {each.member.name: each.offset for each in chords})
    return Sways(frame, chords, tuple(elongations), tuple(turns), slopes(frame), moved)


def _elongation(load: Temperature | Misfit, length: Named) -> Term:
    if isinstance(load, Misfit):
        return Number(load.size)
    return Named(Name("alpha"), load.alpha) * Named(Name("T"), (load.top + load.bottom) / 2) * length
