"""The equation that goes with a sway, from free bodies: each leg's shear, then the balance of the part they carry."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from derive.exact import ONE, Exact
from derive.mechanics.sway import Sway
from derive.methods.end_moments.centre import Meeting, meeting
from derive.methods.end_moments.frame import Frame
from derive.methods.end_moments.sway_work import SwayWork, sway_work
from derive.methods.statics.balance import FreeBody, balance
from derive.model import End, Member, Vector
from derive.steps import FORCE, Line, Named, Term
from derive.steps.sums import added, times

HELD = "h"  # marks the forces of a frame that is held against sway
MOST_SHOWN = 3  # sways, unless the detail is full


@dataclass(frozen=True)
class SwayBody:
    """The joints that a sway moves, where they move as one rigid part.

    The part moves square to each of its legs. So their axial forces drop out of the forces along its movement if it
    slides, and out of the moments about its `centre` if it turns.
    """

    sway: Sway
    members: tuple[Member, ...]  # between its joints
    legs: tuple[End, ...]  # where the members that lead to still joints are cut
    centre: Vector | None
    rate: Exact  # how far it slides, or turns clockwise, in a unit sway
    meeting: Meeting | None = None  # the working for the centre

    def lever(self, frame: Frame, leg: End) -> Exact:
        """What a unit shear in the leg adds to the part's balance."""
        return -self.sway.chord(leg.member) * frame.structure.member(leg.member).length / self.rate


@dataclass(frozen=True)
class BodyBalance:
    """`terms` are the forces along the part's movement, or their clockwise moments about its centre."""

    body: SwayBody
    shears: tuple[Line, ...]
    terms: tuple[Term, ...]

    def holding(self, force: Line) -> Line:
        """The force along the sway, worked from this balance. The line holds only if that gives `force` again."""
        arm, against = 1 / self.body.rate, added(-term for term in self.terms)
        term = against if arm == 1 else added(self.terms) / -arm if arm.sign() == -1 else against / arm
        return replace(force, stages=(term,))


def sway_body(frame: Frame, sway: Sway) -> SwayBody | None:
    """None if the joints do not move as one part, or if virtual work is asked for."""
    if frame.case.settings.sway_by == "virtual-work":
        return None
    members = tuple(each for each in frame.members if all(sway.at(end) for end in each.ends))
    ends = (end for each in frame.members if each not in members for end in each.ends)
    legs = tuple(end for end in ends if sway.at(end))
    if any(end in frame.rigid_ends for leg in legs for end in (leg, frame.far(leg))):
        return None  # such a leg's shear would need its own end moments
    if sway.slide:
        return None if sway.moves else SwayBody(sway, (), legs, None, ONE)
    place, move = frame.structure.node(sway.freedom.node).position, sway.of(sway.freedom.node)
    points = [*sway.moves.items(), *((end.node, each) for end, each in sway.ends.items() if each)]
    if members and (turn := sway.chord(members[0].name)):
        centre = place + Vector(move.y, -move.x) * (1 / turn)
        levers = ((frame.structure.node(node).position - centre, each) for node, each in points)
        is_rigid = all(each == Vector(lever.y, -lever.x) * turn for lever, each in levers)
        is_rigid &= sway.turns == {joint.node: turn for joint in frame.tied if joint.node in sway.moves}
        return (
            SwayBody(sway, members, legs, centre, turn, meeting(frame, sway, legs, centre, turn)) if is_rigid else None
        )
    if sway.turns or any(each != move for _, each in points):
        return None
    if not (move.x and move.y):
        return SwayBody(sway, members, legs, None, ONE)
    for leg in legs[:1]:
        slide = sway.chord(leg.member) * frame.structure.member(leg.member).length
        return SwayBody(sway, members, legs, None, slide * (slide.sign() or 1))
    return None


def shown_bodies(frame: Frame, works: list[SwayWork]) -> list[SwayBody | None]:
    """For each sway, its body if the page works it. In a tall frame the first few show how the others go."""
    bodies = [sway_body(frame, work.sway) for work in works]
    shown = [each for each in bodies if each][: None if frame.case.settings.detail == "full" else MOST_SHOWN]
    return [each if each in shown else None for each in bodies]


def body_balance(
    frame: Frame, body: SwayBody, moments: Mapping[End, Exact], stretches: Mapping[str, Term], upper: str = ""
) -> BodyBalance:
    """`upper` marks the names of the forces. With a prime they belong to an assumed sway, which has no loads."""
    sway, per_unit = body.sway, 1 / body.rate
    shears = tuple(_shear(frame, leg, moments, upper) for leg in body.legs)
    # A force's arm about the centre is how far its point moves along it when the part turns through a unit angle.
    unit = replace(
        sway,
        moves={node: move * per_unit for node, move in sway.moves.items()},
        ends={end: move * per_unit for end, move in sway.ends.items()},
        chords={each.name: ONE for each in body.members if body.centre is not None},
        turns=dict.fromkeys(sway.turns, ONE),
    )
    own = sway_work(frame, unit, body.members)
    weights = own.weights(frame)
    terms = (
        *(times(weights[end], moment) for end, moment in _moments(frame, weights, moments, upper).items()),
        *(times(body.lever(frame, leg), shear.named) for leg, shear in zip(body.legs, shears, strict=True)),
        *own.spring_terms(stretches),
        *(() if upper == "'" else own.loads),
    )
    return BodyBalance(body, shears, terms)


def _shear(frame: Frame, leg: End, moments: Mapping[End, Exact], upper: str) -> Line:
    """From moments about the leg's other end."""
    member = frame.structure.member(leg.member)
    turning = list(_moments(frame, member.ends, moments, upper).values())
    if upper != "'":
        turning += balance(frame.loading, FreeBody("part", (), (member.name,)), "moment", member.far(leg.node)).loads
    term = -(added(turning) / member.length) if turning else added([])
    return Line.of(frame.name("V", leg, upper), term, dimension=FORCE)


def _moments(frame: Frame, ends: Iterable[End], moments: Mapping[End, Exact], upper: str) -> dict[End, Term]:
    return {end: Named(frame.name("M", end, upper), moments[end]) for end in ends if frame.counts(end, moments)}
