"""Envelopes for dead load and live load on whole spans.

At any section the worst pattern loads just the spans whose own effect there has the sign sought, so n solutions,
one for each span, stand for all 2^n patterns.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal, TypeAlias

from derive.errors import InputError
from derive.exact import ONE, ZERO, Exact, Polynomial, total
from derive.mechanics.extremes import Extreme
from derive.mechanics.fitting import through
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.mechanics.roots import decimal, zeros_within
from derive.methods.influence.analysis import Reanalysis, uniform_loads
from derive.methods.influence.lobes import governing
from derive.methods.statics import Statics, by_statics
from derive.model import DistributedLoad, Envelope, ForceRequest, Member

Component: TypeAlias = Literal["V", "M"]
Pattern: TypeAlias = tuple[bool, ...]  # for each span of the path, whether it has the live load


@dataclass(frozen=True)
class Bound(Extreme):
    """An extreme with the sign of what each span's live load adds to it: 1 worsens it, -1 relieves it."""

    effects: tuple[int, ...]

    @property
    def pattern(self) -> Pattern:
        return tuple(effect > 0 for effect in self.effects)

    def arises_in(self, pattern: Pattern) -> bool:
        return all(not effect or loaded == (effect > 0) for effect, loaded in zip(self.effects, pattern, strict=True))


@dataclass(frozen=True)
class Arc:
    """A part of an envelope along which one pattern governs."""

    start: Exact
    end: Exact
    curve: Polynomial


@dataclass(frozen=True)
class PartlyLoaded:
    """The shear at x in a member of the path, from live load on the part `beyond` x and from that on the `whole` of it.

    `beyond` passes through solutions at the quarter points, which makes it exact for a prismatic member.
    """

    member: Member
    beyond: Polynomial
    whole: Polynomial


class SpanLoads:
    def __init__(self, analysis: Reanalysis, envelope: Envelope) -> None:
        self.analysis, self.assumptions = analysis, analysis.assumptions
        self.dead, self.live = envelope.dead * envelope.dead_factor, envelope.live * envelope.live_factor
        loadings = (Loading(analysis.structure, uniform_loads(leg.member, ONE)) for leg in analysis.path)
        self.solutions = [analysis.solve(loading) for loading in loadings]
        self.states = [each.forces for each in self.solutions]
        self._arcs: dict[tuple[str, Component, int], list[Arc]] = {}

    def solved(self, pattern: Pattern) -> Forces:
        """A load case by a solution of its own, not by superposition."""
        legs = zip(self.analysis.path, self.intensities(pattern), strict=True)
        return self.analysis.under(load for leg, size in legs for load in uniform_loads(leg.member, size))

    def intensities(self, pattern: Pattern) -> list[Exact]:
        return [self.dead + self.live * int(loaded) for loaded in pattern]

    def statics(self, span: int) -> Statics:
        """The equations of a determinate structure, under a unit load on one span."""
        return by_statics(replace(self.analysis.case, loading=self.states[span].loading))

    def of_force(self, force: ForceRequest, sense: int) -> Bound:
        return self._bound([state.value(force) for state in self.states], ZERO, sense)

    def at(self, member: Member, component: Component, at: Exact, sense: int) -> Bound:
        return self._bound([curve(at) for curve in self._curves(member, component)], at, sense)

    def arcs(self, member: Member, component: Component, sense: int) -> list[Arc]:
        """The upper envelope for `sense` 1 and the lower for -1. The pattern changes where a span's effect is zero."""
        if (member.name, component, sense) not in self._arcs:
            curves = self._curves(member, component)
            dead = sum(curves, Polynomial()) * self.dead
            limits = self._changes(member, curves)
            for side in (1, -1):
                arcs = self._arcs[member.name, component, side] = []
                for start, end in pairwise(limits):
                    adverse = (curve for curve in curves if self._sign(curve((start + end) / 2)) == side)
                    arcs.append(Arc(start, end, dead + sum(adverse, Polynomial()) * self.live))
        return self._arcs[member.name, component, sense]

    def peak(self, member: Member, sense: int) -> Bound | None:
        """The extreme moment in a member. It is never at a change of pattern, where the envelope bends outwards."""
        places = [ZERO, member.length]
        for arc in self.arcs(member, "M", sense):
            if arc.curve.degree == 2 and self.assumptions.sign(arc.curve.coefficient(2)) != sense:
                shear = arc.curve.derivative()
                level = zeros_within(shear, arc.start, arc.end, self.assumptions)
                if level is None:
                    return None
                places += level + [arc.end] * (not shear(arc.end))
        return governing([self.at(member, "M", at, sense) for at in places], self.assumptions, sense)

    def partly_loaded(self) -> tuple[PartlyLoaded, ...]:
        found = []
        for member, state in zip((leg.member for leg in self.analysis.path), self.states, strict=True):
            if not member.is_bar:
                whole, places = state.diagram(member)[0].V, [member.length * k / 4 for k in (1, 2, 3)]
                loads = (DistributedLoad(member.name, at, member.length, ONE, ONE) for at in places)
                shears = [whole(ZERO), *(self.analysis.under([load]).end_shears(member)[0] for load in loads), ZERO]
                beyond = through([ZERO, *places, member.length], shears)
                found.append(PartlyLoaded(member, beyond * self.live, whole * self.live))
        return tuple(found)

    def _curves(self, member: Member, component: Component) -> list[Polynomial]:
        return [state.diagram(member)[0].force(component) for state in self.states]

    def _changes(self, member: Member, curves: Sequence[Polynomial]) -> list[Exact]:
        shares = []
        for curve in curves:
            zeros = zeros_within(curve, ZERO, member.length, self.assumptions)
            if zeros is None:
                raise _needs_values()
            shares += [(zero / member.length).subs(self.assumptions.values) for zero in zeros]
        if not all(share.is_number for share in shares):
            raise _needs_values()
        distinct = {share if share.is_rational else decimal(share) for share in shares}
        return [ZERO, *(member.length * share for share in sorted(distinct, key=float)), member.length]

    def _bound(self, values: Sequence[Exact], at: Exact, sense: int) -> Bound:
        effects = tuple(self._sign(value) * sense for value in values)
        adverse = total(value for value, effect in zip(values, effects, strict=True) if effect > 0)
        return Bound(at, self.dead * total(values) + self.live * adverse, effects)

    def _sign(self, value: Exact) -> int:
        sign = self.assumptions.sign(value)
        if sign is None:
            raise _needs_values()
        return sign


def _needs_values() -> InputError:
    return InputError.of(
        "which spans to load depends on the proportions of the structure, and its symbols leave them open",
        "Give `values` for the lengths and stiffnesses, or write them as multiples of one symbol, as in `[L, 2L]`.",
        "envelope",
    )
