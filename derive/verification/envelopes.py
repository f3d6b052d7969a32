"""Envelopes and their load cases, against independent solutions for each span alone."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from derive.errors import VerificationError
from derive.methods.influence.design import Design
from derive.methods.influence.lines import Reach, whole_members
from derive.methods.influence.path import sagging
from derive.methods.influence.steps import Envelopes, LoadCases
from derive.model import Envelope, ForceRequest, SectionForce
from derive.verification.deck import Deck, between, value_at

SAMPLES = 40  # in a span, none of which may exceed its peak moment


class Patterns:
    def __init__(self, deck: Deck, envelope: Envelope) -> None:
        self.deck = deck
        self.dead = deck.number(envelope.dead) * deck.number(envelope.dead_factor)
        self.live = deck.number(envelope.live) * deck.number(envelope.live_factor)
        self.load = (self.dead + self.live) * deck.length
        self.spans = [tuple(deck.spread([whole])) for whole in whole_members(deck.path)]
        self.curves = {
            (member.name, str(component)): [
                deck.coefficients(deck.solve(loads).diagram(member)[0].force(component)) for loads in self.spans
            ]
            for member in deck.structure.members
            for component in ("N", "V", "M")
        }

    def check_cases(self, step: LoadCases) -> None:
        deck = self.deck
        for design in step.designs:
            force, effects = design.force, self._effects(design.force)
            slack, what = deck.slack(force, self.load), f"the envelope of {force.name}"
            direct, case = self._worst(effects, design.sense), step.cases[design.case - 1]
            deck.require(design.bound.value, direct, slack, what)
            deck.require(deck.number(design.line.result) * self._sign(design), direct, slack, what)
            deck.require(self._under(effects, case.pattern), direct, slack, f"{force.name} in case {case.number}")
        for case in step.cases:
            for member in deck.problem.structure.flexural:
                drawn = deck.coefficients(case.forces.diagram(member)[0].M)
                for x in between(0, deck.number(member.length), 3):
                    direct, slack = self._under(self._at(member.name, "M", x), case.pattern), deck.slack("M", self.load)
                    deck.require(value_at(drawn, x), direct, slack, f"a moment of case {case.number}")
        for row in step.effects:
            design = next(each for each in step.designs if each.line is row.line)
            force, slack = design.force, deck.slack(design.force, deck.length)
            for claimed, direct in zip(row.effects, self._effects(force), strict=True):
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
            if design.kind == "span" and isinstance(design.force, SectionForce):
                name, sense = design.force.member, design.sense
                limit = deck.number(design.bound.value) * sense + deck.slack("M", self.load)
                places = between(0, float(deck.structure.member(name).length), SAMPLES)
                if any(self._worst(self._at(name, "M", x), sense) * sense > limit for x in places):
                    raise VerificationError(f"the envelope of {name}.M rises above its peak")
        legs = {leg.member.name: leg for leg in deck.path}
        for part in step.partly_loaded:
            name, middle = part.member.name, part.member.length / 2
            loads = deck.spread([Reach(legs[name], middle, part.member.length)])
            direct = self.live * deck.force(SectionForce(name, "V", middle), loads)
            deck.require(part.beyond(middle), direct, deck.slack("V", self.load), f"the shear of {name}, half loaded,")

    def _effects(self, force: ForceRequest) -> list[float]:
        if isinstance(force, SectionForce):
            return self._at(force.member, force.component, self.deck.number(force.at) if force.at else 0)
        return [self.deck.force(force, loads) for loads in self.spans]

    def _at(self, member: str, component: str, x: float) -> list[float]:
        return [value_at(curve, x) for curve in self.curves[member, component]]

    def _worst(self, effects: list[float], sense: int) -> float:
        return self._under(effects, (effect * sense > 0 for effect in effects))

    def _under(self, effects: list[float], pattern: Iterable[bool]) -> float:
        return sum(effect * (self.dead + self.live * on) for effect, on in zip(effects, pattern, strict=True))

    def _sign(self, design: Design) -> int:
        """Design moments are printed with sagging positive."""
        if design.kind not in ("span", "end") or not isinstance(design.force, SectionForce):
            return 1
        structure = self.deck.problem.structure
        return sagging(structure.member(design.force.member), structure)
