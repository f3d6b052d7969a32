"""The extremes of a moving load: an independent solution must reach each, and no other position tried may pass it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate

from derive.errors import VerificationError
from derive.mechanics.forces import Forces
from derive.methods.influence.critical import Absolute, Critical
from derive.methods.influence.lines import whole_members
from derive.methods.influence.path import sagging
from derive.methods.influence.steps import AbsoluteMoments, Crossing
from derive.model import Load, Member, MovingLoad, SectionForce
from derive.verification.deck import NUDGE, Deck, Ordinates, between

STEPS = 16  # between two positions at which the first axle passes a corner of the line
SHIFT = 0.01  # of a member's length, by which the train is moved either way from its critical position


class Axles:
    """The train as the problem gives it. `lead` is the first axle's distance along the path."""

    def __init__(self, deck: Deck) -> None:
        moving = deck.problem.moving or MovingLoad(())
        self.deck, self.sizes = deck, moving.axles
        self.loads = [deck.number(size) for size in moving.axles]
        self.behind = list(accumulate(map(deck.number, moving.spacings), initial=0.0))

    def distances(self, lead: float, heading: int) -> list[float]:
        return [lead - gap * heading for gap in self.behind]

    def at(self, lead: float, heading: int) -> Iterator[Load]:
        deck = self.deck
        for distance, size in zip(self.distances(lead, heading), self.sizes, strict=True):
            for whole in whole_members(deck.path):
                travelled, length = distance - deck.number(whole.leg.offset), deck.number(whole.member.length)
                if 0 <= travelled <= length:
                    at = travelled if whole.leg.sense > 0 else length - travelled
                    yield from deck.point(whole, deck.place(whole.member.name, at), size)
                    break

    def lead(self, critical: Critical) -> float:
        first = critical.axles[0]
        return self.deck.number(first.piece.leg.distance(first.at)) + self.behind[first.number - 1] * critical.heading

    def reported(self, critical: Critical) -> list[Load]:
        """The loads of a critical position, which must be one that the train can take."""
        deck, loads, near = self.deck, [], NUDGE * self.deck.length
        placed = {axle.number: axle for axle in critical.axles}
        for number, distance in enumerate(self.distances(self.lead(critical), critical.heading), 1):
            axle, size = placed.get(number), self.sizes[number - 1]
            if axle is None:
                is_astray = near < distance < deck.length - near
            else:
                is_astray = abs(deck.number(axle.piece.leg.distance(axle.at)) - distance) > near
                end = int(distance > deck.length / 2)
                loads += deck.tip(end, size) if axle.is_on_tip else deck.point(axle.piece, axle.at, size)
            if is_astray:
                raise VerificationError(f"axle {number} is not where the train's spacings put it")
        return loads


def check_crossing(deck: Deck, step: Crossing) -> None:
    """The train is stepped along the line, which is checked already."""
    force, train, ordinates = step.line.force, Axles(deck), Ordinates(deck, step.line)
    slack, extremes = deck.slack(force, sum(train.loads)), {1: 0.0, -1: 0.0}
    for each in step.positions:
        extremes[each.sense] = deck.force(force, train.reported(each))
        deck.require(each.line.result, extremes[each.sense], slack, f"{force.name} under the moving load")
    near = NUDGE * deck.length
    for heading in (1, -1):
        stops = sorted({corner + gap * heading for corner in ordinates.corners for gap in train.behind})
        steps = between(stops[0], stops[-1], STEPS * len(ordinates.corners))
        for lead in (*steps, *(stop + side for stop in stops for side in (-near, near))):
            value = sum(p * ordinates(x) for p, x in zip(train.loads, train.distances(lead, heading), strict=True))
            if not extremes[-1] - slack <= value <= extremes[1] + slack:
                raise VerificationError(f"{force.name} under the moving load is worse away from its critical position")


def check_absolute(deck: Deck, step: AbsoluteMoments) -> None:
    train, extremes, tried = Axles(deck), {1: 0.0, -1: 0.0}, []
    slack, what = deck.slack("M", sum(train.loads)), "the absolute maximum moment"
    for each in step.moments:
        critical, member = each.critical, each.trial.member
        forces = deck.solve(train.reported(critical))
        at = deck.place(member.name, deck.number(each.trial.section))
        moment = float(forces.inside(deck.structure.member(member.name), "M", at)) * _sagging(deck, member)
        as_solved = each.forces.inside(member, "M", each.trial.section) * _sagging(deck, member)
        for claimed in (critical.line.result, each.trial.value, as_solved):
            deck.require(claimed, moment, slack, what)
        extremes[critical.sense] = moment
        _check_shears(deck, each, forces, deck.slack("V", sum(train.loads)))
        shift = SHIFT * deck.number(member.length)
        tried += [(train.lead(critical) + side, critical.heading) for side in (-shift, shift)]
    for trial in step.under_axles:
        lead, heading = deck.number(trial.at), trial.stage.heading
        # From within its stage, which settles whether an axle at an end of the path is on it.
        lead += NUDGE * (deck.number(trial.stage.start + trial.stage.end) / 2 - lead)
        force = SectionForce(trial.member.name, "M", deck.place(trial.member.name, deck.number(trial.section)))
        direct = deck.force(force, train.at(lead, heading)) * _sagging(deck, trial.member)
        deck.require(trial.value, direct, slack, f"the greatest moment under axle {trial.axle}")
    heaviest = train.behind[train.loads.index(max(train.loads))]
    for index, leg in enumerate(deck.path):
        heading = (-1) ** index
        tried.append((deck.number(leg.offset + leg.member.length / 2) + heaviest * heading, heading))
    for position in tried:
        moments = list(_moments(deck, deck.solve(train.at(*position))))
        if max(moments) > extremes[1] + slack or min(moments) < extremes[-1] - slack:
            raise VerificationError(f"{what} is exceeded with the train in another position")


def _sagging(deck: Deck, member: Member) -> int:
    return sagging(member, deck.problem.structure)


def _moments(deck: Deck, forces: Forces) -> Iterator[float]:
    for member in (leg.member for leg in deck.path if not leg.member.is_bar):
        for part in forces.diagram(deck.structure.member(member.name)):
            yield from (float(part.M(at)) * _sagging(deck, member) for at in (part.start, part.end))


def _check_shears(deck: Deck, absolute: Absolute, forces: Forces, slack: float) -> None:
    """Each is read beyond any axle on the section, in the member that carries straight on if this one ends there."""
    member = deck.structure.member(absolute.trial.member.name)
    length, section = float(member.length), deck.number(absolute.trial.section)
    for line in absolute.shears:
        side = (1 if line.named.name.index == "R" else -1) * _sagging(deck, absolute.trial.member)
        x, holder = section + side * 3 * NUDGE * length, member
        if not 0 < x < length:
            node = member.nodes[side > 0]
            others = (each for each in deck.structure.members_at(node) if each.name != member.name and not each.is_bar)
            holder = next(each for each in others if not each.along.dot(member.top))
            x = float(holder.length) * (3 * NUDGE if holder.first.name == node else 1 - 3 * NUDGE)
        direct = float(forces.inside(holder, "V", deck.place(holder.name, x)))
        deck.require(line.result, direct, slack, "the shear beside the absolute maximum moment")
