"""The extremes of a moving load: an independent solution must reach each, and no other position tried may pass it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate

from derive.errors import VerificationError
from derive.mechanics.forces import Forces
from derive.methods.influence.critical import Critical
from derive.methods.influence.lines import joined, whole_members
from derive.methods.influence.lobes import Signs
from derive.methods.influence.patch import Cover
from derive.methods.influence.path import girder_of, sagging
from derive.methods.influence.steps import AbsoluteMoments, Crossing
from derive.model import Load, Member, MovingLoad, SectionForce
from derive.verification.coincident import check_beside, check_coincident
from derive.verification.deck import NUDGE, Deck, Ordinates, between, value_at

STEPS = 16  # between two positions at which the first axle passes a corner of the line
SHIFT = 0.01  # of a member's length, by which the train is moved either way from its critical position


class Axles:
    """The load as the problem gives it. `lead` is the distance along the path of the first axle, or a patch's front."""

    def __init__(self, deck: Deck) -> None:
        moving = deck.problem.moving or MovingLoad(())
        self.deck, self.sizes = deck, moving.axles
        self.loads = [deck.number(size) for size in moving.axles]
        self.behind = list(accumulate(map(deck.number, moving.spacings), initial=0.0))[: len(self.loads)]
        self.uniform, self.lane = moving.uniform, deck.number(moving.lane)
        self.length = deck.number(moving.length) if moving.length else 0.0
        self.weight = sum(self.loads) + deck.number(moving.uniform) * min(self.length or deck.length, deck.length)

    def distances(self, lead: float, heading: int) -> list[float]:
        return [lead - gap * heading for gap in self.behind]

    def at(self, lead: float, heading: int) -> Iterator[Load]:
        deck = self.deck
        yield from deck.spread(deck.between(lead - self.length, lead), self.uniform)
        for distance, size in zip(self.distances(lead, heading), self.sizes, strict=True):
            for whole in whole_members(deck.path):
                travelled, length = distance - deck.number(whole.leg.offset), deck.number(whole.member.length)
                if 0 <= travelled <= length:
                    at = travelled if whole.leg.sense > 0 else length - travelled
                    yield from deck.point(whole, deck.place(whole.member.name, at), size)
                    break

    def lead(self, critical: Critical) -> float:
        if self.length and critical.cover:
            rear, front = (self.deck.number(part.leg.distance(at)) for part, at in critical.cover.ends)
            return rear + self.length if rear > NUDGE * self.deck.length else front
        if not critical.axles:
            return -1.0 if critical.heading > 0 else self.deck.length + 1
        first = critical.axles[0]
        return self.deck.number(first.piece.leg.distance(first.at)) + self.behind[first.number - 1] * critical.heading

    def reported(self, critical: Critical) -> list[Load]:
        """The loads of a critical position, which must be one that the train can take."""
        deck, loads, near = self.deck, list(self.covering(critical.cover)), NUDGE * self.deck.length
        if self.length and critical.cover:
            lead, parts = self.lead(critical), critical.cover.parts
            covered = sum(deck.number(part.end - part.start) for part in parts)
            if abs(covered - min(lead, deck.length) + max(lead - self.length, 0)) > near:
                raise VerificationError("the patch does not cover the length that it is given")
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

    def covering(self, cover: Cover | None) -> Iterator[Load]:
        return self.deck.spread(joined(cover.parts) if cover else (), self.uniform)

    def along(self, ordinates: Ordinates) -> Iterator[float]:
        """What the axles or the patch cause, as they are stepped along a line."""
        near, size = NUDGE * self.deck.length, self.deck.number(self.uniform)
        gaps = [0.0, self.length] if self.length else self.behind
        for heading in (1, -1) if gaps else ():
            stops = sorted({corner + gap * heading for corner in ordinates.corners for gap in gaps})
            steps = between(stops[0], stops[-1], STEPS * len(ordinates.corners))
            for lead in (*steps, *(stop + side for stop in stops for side in (-near, near))):
                if self.length:
                    yield size * (ordinates.area_to(lead) - ordinates.area_to(lead - self.length))
                else:
                    yield sum(p * ordinates(x) for p, x in zip(self.loads, self.distances(lead, heading), strict=True))


def check_crossing(deck: Deck, step: Crossing, signs: Signs | None) -> None:
    """The load is stepped along the line, which is checked already, as are the areas that a lane load covers."""
    force, train = step.line.force, Axles(deck)
    slack, extremes = deck.slack(force, train.weight), {1: 0.0, -1: 0.0}
    for each in step.positions:
        loads = train.reported(each)
        extremes[each.sense] = deck.force(force, loads)
        deck.require(each.line.result, extremes[each.sense], slack, f"{force.name} under the moving load")
        check_coincident(deck, each.coincident, [(1.0, deck.solve(loads))], train.weight)
    values = [0.0, *train.along(Ordinates(deck, step.line))]
    for sense, extreme in extremes.items():
        lane = train.lane * deck.number(signs.area(sense)) if signs and train.lane else 0.0
        if max((value + lane - extreme) * sense for value in values) > slack:
            raise VerificationError(f"{force.name} under the moving load is worse away from its critical position")


def check_absolute(deck: Deck, step: AbsoluteMoments) -> None:
    if not step.moments:
        return
    train, extremes, tried = Axles(deck), {1: 0.0, -1: 0.0}, []
    slack, what = deck.slack("M", train.weight), "the absolute maximum moment"
    for each in step.moments:
        critical, member = each.critical, each.trial.member
        forces = deck.solve(train.reported(critical))
        at = deck.place(member.name, deck.number(each.trial.section))
        moment = float(forces.inside(deck.structure.member(member.name), "M", at)) * _sagging(deck, member)
        as_solved = each.forces.inside(member, "M", each.trial.section) * _sagging(deck, member)
        for claimed in (critical.line.result, each.trial.value, as_solved):
            deck.require(claimed, moment, slack, what)
        extremes[critical.sense] = moment
        check_beside(deck, member.name, each.trial.section, each.shears, [(1.0, forces)], train.weight)
        shift, lane = SHIFT * deck.number(member.length), list(train.covering(critical.cover if train.lane else None))
        tried += [[*train.at(train.lead(critical) + side, critical.heading), *lane] for side in (-shift, shift)]
    for trial in step.under_axles:
        lead, heading = deck.number(trial.at), trial.stage.heading
        # From within its stage, which settles whether an axle at an end of the path is on it.
        lead += NUDGE * (deck.number(trial.stage.start + trial.stage.end) / 2 - lead)
        force = SectionForce(trial.member.name, "M", deck.place(trial.member.name, deck.number(trial.section)))
        direct = deck.force(force, train.at(lead, heading)) * _sagging(deck, trial.member)
        deck.require(trial.value, direct, slack, f"the greatest moment under axle {trial.axle}")
    heaviest, wholes = (
        train.behind[train.loads.index(max(train.loads))] if train.loads else 0.0,
        whole_members(deck.path),
    )
    for index, leg in enumerate(deck.path):
        heading, middle = (-1) ** index, deck.number(leg.offset + leg.member.length / 2)
        placed = list(train.at(middle + heaviest * heading + train.length / 2, heading))
        patterns = (wholes, wholes[index % 2 :: 2], wholes[index : index + 2]) if train.lane else ((),)
        tried += [[*placed, *deck.spread(pattern, train.uniform)] for pattern in patterns]
    for loads in tried:
        moments = list(_moments(deck, deck.solve(loads)))
        if max(moments) > extremes[1] + slack or min(moments) < extremes[-1] - slack:
            raise VerificationError(f"{what} is exceeded with the train in another position")


def _sagging(deck: Deck, member: Member) -> int:
    return sagging(member, deck.problem.structure)


def _moments(deck: Deck, forces: Forces) -> Iterator[float]:
    for member in (leg.member for leg in girder_of(deck.problem) if not leg.member.is_bar):
        for part in forces.diagram(deck.structure.member(member.name)):
            yield from (float(part.M(at)) * _sagging(deck, member) for at in (part.start, part.end))
            if part.M.degree == 2:
                curve = deck.coefficients(part.M)
                if float(part.start) < (crown := -curve[1] / curve[2] / 2) < float(part.end):
                    yield value_at(curve, crown) * _sagging(deck, member)
