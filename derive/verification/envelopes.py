"""Envelopes and their load cases, against independent solutions for each span alone."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import chain
from typing import Any

from derive.errors import VerificationError
from derive.mechanics.forces import Forces
from derive.methods.influence.design import Design
from derive.methods.influence.lines import Reach, whole_members
from derive.methods.influence.path import sagging
from derive.methods.influence.steps import Envelopes, LoadCases
from derive.model import ForceRequest, SectionForce, substituted
from derive.verification.coincident import check_coincident
from derive.verification.deck import NUDGE, Deck, between, value_at

SAMPLES = 40  # in a span, none of which may exceed its peak moment


class Patterns:
    """A list of effects has that of the dead load, and then that of the live load on each span."""

    def __init__(self, deck: Deck, step: LoadCases) -> None:
        assert deck.problem.envelope is not None
        self.deck, self.envelope = deck, (envelope := deck.problem.envelope)
        self.dead = deck.number(envelope.dead) * deck.number(envelope.dead_factor)
        self.live = deck.number(envelope.live) * deck.number(envelope.live_factor)
        wholes = whole_members(deck.path)
        self.permanent = deck.case(envelope.dead_case) or tuple(deck.spread(wholes))
        self.spans = [tuple(deck.spread([whole])) for whole in wholes]
        if envelope.live_case:
            self.spans = [substituted(tuple(loads), deck.values) for loads in step.loads.spans.values()]
            if Counter(chain(*self.spans)) != Counter(deck.case(envelope.live_case)):
                raise VerificationError("the loads of the spans do not make up the live load case")
        self.solved = [deck.solve(loads) for loads in (self.permanent, *self.spans)]
        dead, *live = (_size(deck, each) if envelope.cases else deck.length for each in self.solved)
        self.load, self.largest = self.dead * dead + self.live * max(live), max(live)
        self.curves = {
            (member.name, str(component)): [
                [(float(part.end), deck.coefficients(part.force(component))) for part in forces.diagram(member)]
                for forces in self.solved
            ]
            for member in deck.structure.members
            for component in ("N", "V", "M")
        }

    def nil(self, force: ForceRequest) -> float:
        """An effect of one span that is no more than rounding."""
        return self.deck.slack(force, self.largest) * 1e-3

    def check_cases(self, step: LoadCases) -> None:
        deck = self.deck
        for design in step.designs:
            force, effects = design.force, self._effects(design.force, design.bound.after)
            slack, what = deck.slack(force, self.load), f"the envelope of {force.name}"
            direct, case = self._worst(effects, design.sense), step.cases[design.case - 1]
            deck.require(design.bound.value, direct, slack, what)
            deck.require(deck.number(design.line.result) * self._sign(design), direct, slack, what)
            deck.require(self._under(effects, case.pattern), direct, slack, f"{force.name} in case {case.number}")
            weighted = list(zip(self._multiples(case.pattern), self.solved, strict=True))
            check_coincident(deck, design.coincident, weighted, self.load, design.bound.after)
        for case in step.cases:
            for member, part in ((m, part) for m in deck.problem.structure.flexural for part in case.forces.diagram(m)):
                drawn = deck.coefficients(part.M)
                for x in between(deck.number(part.start), deck.number(part.end), 3):
                    direct, slack = self._under(self._at(member.name, "M", x), case.pattern), deck.slack("M", self.load)
                    deck.require(value_at(drawn, x), direct, slack, f"a moment of case {case.number}")
        for row in step.effects:
            design = next(each for each in step.designs if each.line is row.line)
            force, slack = design.force, deck.slack(design.force, self.largest)
            pairs = list(zip((row.net, *row.effects), self._effects(force, design.bound.after), strict=True))
            for claimed, direct in pairs[not self.envelope.dead :]:
                deck.require(claimed, direct * self._sign(design), slack, f"one span's effect on {force.name}")

    def check_envelopes(self, step: Envelopes, tenth_points: Any) -> None:
        deck = self.deck
        for (name, component, sense), arcs in step.arcs.items():
            slack, what = deck.slack(component, self.load), f"the envelope of {name}.{component}"
            for arc in arcs:
                for x in between(deck.number(arc.start), deck.number(arc.end), 3):
                    direct = self._worst(self._at(name, component, x), sense)
                    deck.require(value_at(deck.coefficients(arc.curve), x), direct, slack, what)
            for row in tenth_points[name]:
                direct = self._worst(self._at(name, component, deck.number(row["x"])), sense)
                deck.require(row[f"{component}_{'max' if sense > 0 else 'min'}"], direct, slack, what)
        for design in step.designs:
            if design.kind in ("span", "shear") and isinstance(design.force, SectionForce):
                name, component, sense = design.force.member, design.force.component, design.sense
                limit = deck.number(design.bound.value) * sense + deck.slack(component, self.load)
                places = between(0, float(deck.structure.member(name).length), SAMPLES)
                if any(self._worst(self._at(name, component, x), sense) * sense > limit for x in places):
                    raise VerificationError(f"the envelope of {name}.{component} rises above its peak")
        legs = {leg.member.name: leg for leg in deck.path}
        for part in step.partly_loaded:
            name, middle = part.member.name, part.member.length / 2
            loads = deck.spread([Reach(legs[name], middle, part.member.length)])
            direct = self.live * deck.force(SectionForce(name, "V", middle), loads)
            deck.require(part.beyond(middle), direct, deck.slack("V", self.load), f"the shear of {name}, half loaded,")

    def _effects(self, force: ForceRequest, after: bool) -> list[float]:
        if isinstance(force, SectionForce):
            return self._at(force.member, force.component, self.deck.number(force.at) if force.at else 0, after)
        return [self.deck.force(force, loads) for loads in (self.permanent, *self.spans)]

    def _at(self, member: str, component: str, x: float, after: bool = False) -> list[float]:
        beside = x + NUDGE * self.deck.length * (1 if after else -1)
        diagrams = self.curves[member, component]
        return [value_at(next((curve for end, curve in each if beside < end), each[-1][1]), x) for each in diagrams]

    def _worst(self, effects: list[float], sense: int) -> float:
        return self._under(effects, (effect * sense > 0 for effect in effects[1:]))

    def _under(self, effects: list[float], pattern: Iterable[bool]) -> float:
        return sum(effect * size for effect, size in zip(effects, self._multiples(pattern), strict=True))

    def _multiples(self, pattern: Iterable[bool]) -> list[float]:
        return [self.dead, *(self.live * on for on in pattern)]

    def _sign(self, design: Design) -> int:
        """Design moments are printed with sagging positive."""
        if design.kind not in ("span", "end") or not isinstance(design.force, SectionForce):
            return 1
        structure = self.deck.problem.structure
        return sagging(structure.member(design.force.member), structure)


def _size(deck: Deck, forces: Forces) -> float:
    """A force that stands for a whole loading, whatever kinds of load it holds."""
    moments = (abs(float(x.M((x.start + x.end) / 2))) for m in deck.structure.members for x in forces.diagram(m))
    return sum(abs(float(each)) for each in forces.known.values()) + sum(moments) / deck.length
