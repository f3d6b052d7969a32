"""Envelopes for dead load and live load on whole spans.

At any section the worst pattern loads just the spans whose own effect there has the sign sought, so n solutions,
one for each span, stand for all 2^n patterns. Either load is uniform on the path, or else a load case.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, product
from typing import Literal, NamedTuple, TypeAlias

from derive.errors import InputError
from derive.exact import ONE, ZERO, Exact, Polynomial, total
from derive.mechanics.extremes import Extreme
from derive.mechanics.fitting import through
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.mechanics.roots import decimal, zeros_within
from derive.mechanics.span import intensity, segment_at
from derive.methods.influence.analysis import Reanalysis
from derive.methods.influence.lines import spread, whole_members
from derive.methods.influence.lobes import governing
from derive.methods.statics import Statics, by_statics
from derive.model import DistributedLoad, Envelope, ForceRequest, Load, Member, SectionForce, Structure
from derive.model.combinations import scaled
from derive.model.loads import NodeLoad, distances_of, place_of

Component: TypeAlias = Literal["V", "M"]
Pattern: TypeAlias = tuple[bool, ...]  # for each span, whether it has the live load


@dataclass(frozen=True)
class Bound(Extreme):
    """An extreme with the sign of what each span's live load adds to it: 1 worsens it, -1 relieves it."""

    effects: tuple[int, ...]
    after: bool = False  # just beyond a load that stands on the section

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


class Unbroken(NamedTuple):
    """A length of a member within which no load starts or stands, with the force there from each loading."""

    start: Exact
    end: Exact
    dead: Polynomial
    live: list[Polynomial]


class SpanLoads:
    """`states` are the solutions for each of the `spans`, which `live` multiplies.

    `dead` multiplies the solution `permanent`; or with no load cases, the sum of the states.
    """

    def __init__(self, analysis: Reanalysis, envelope: Envelope) -> None:
        self.analysis, self.assumptions = analysis, analysis.assumptions
        self.dead, self.live = envelope.dead * envelope.dead_factor, envelope.live * envelope.live_factor
        self.envelope, problem, structure = envelope, analysis.case.problem, analysis.structure
        for load in (load for name in envelope.cases for load in problem.loads_of(name)):
            if isinstance(load, DistributedLoad) and not intensity(load).is_polynomial:
                cause = f"an envelope needs the load on {load.member} to be a polynomial in x"
                raise InputError.of(cause, "Give it as one, or use `combinations`, which take any formula.", "envelope")
        self.spans: Mapping[str, Sequence[Load]] = {leg.member.name: leg.uniform(ONE) for leg in analysis.path}
        if envelope.live_case:
            self.spans = _by_span(structure, problem.loads_of(envelope.live_case))
        self.solutions = [analysis.solve(Loading(structure, tuple(loads))) for loads in self.spans.values()]
        self.states = [each.forces for each in self.solutions]
        self.permanent = None
        if envelope.cases and envelope.dead:
            dead = problem.loads_of(envelope.dead_case) or spread(whole_members(analysis.path), ONE)
            self.permanent = analysis.solve(Loading(structure, dead))
        self.parts = [*filter(None, [self.permanent]), *self.solutions]
        self._arcs: dict[tuple[str, Component, int], list[Arc]] = {}
        self._lengths: dict[tuple[str, Component], list[Unbroken]] = {}

    def solved(self, pattern: Pattern) -> Forces:
        """A load case by a solution of its own, not by superposition."""
        return self.analysis.under(self.loads(pattern))

    def loads(self, pattern: Pattern) -> list[Load]:
        pairs = zip(self.parts, self.multiples(pattern), strict=True)
        return [scaled(load, size) for part, size in pairs if size for load in part.forces.loading.loads]

    def multiples(self, pattern: Pattern) -> list[Exact]:
        """Of each of the `parts`."""
        live = [self.live * int(loaded) for loaded in pattern]
        return [self.dead, *live] if self.permanent else [self.dead + each for each in live]

    def statics(self, part: int) -> Statics:
        """The equations of a determinate structure, under one of the `parts`."""
        return by_statics(replace(self.analysis.case, loading=self.parts[part].forces.loading))

    def effects(self, force: ForceRequest, after: bool = False) -> tuple[Exact, list[Exact]]:
        """Before their multiples: of the dead load, and of the live load on each span."""
        if isinstance(force, SectionForce) and force.component != "N":
            return self._effects_at(
                self.analysis.structure.member(force.member), force.component, force.at or ZERO, after
            )
        live = [state.value(force) for state in self.states]
        return self.permanent.forces.value(force) if self.permanent else total(live), live

    def of_force(self, force: ForceRequest, sense: int) -> Bound:
        return self._bound(*self.effects(force), ZERO, sense)

    def at(self, member: Member, component: Component, at: Exact, sense: int, after: bool = False) -> Bound:
        return replace(self._bound(*self._effects_at(member, component, at, after), at, sense), after=after)

    def arcs(self, member: Member, component: Component, sense: int) -> list[Arc]:
        """The upper envelope for `sense` 1 and the lower for -1. The pattern changes where a span's effect is zero."""
        if (member.name, component, sense) not in self._arcs:
            found: dict[int, list[Arc]] = {1: [], -1: []}
            for part in self._unbroken(member, component):
                for (start, end), side in product(pairwise(self._changes(member, part)), found):
                    adverse = (curve for curve in part.live if self._sign(curve((start + end) / 2)) == side)
                    found[side].append(Arc(start, end, part.dead * self.dead + sum(adverse, Polynomial()) * self.live))
            self._arcs |= {(member.name, component, side): arcs for side, arcs in found.items()}
        return self._arcs[member.name, component, sense]

    def peak(self, member: Member, sense: int, component: Component = "M") -> Bound | None:
        """The extreme in a member. It is never at a change of pattern, where the envelope bends outwards."""
        places, breaks = [ZERO, member.length], self.breaks(member)
        for arc in self.arcs(member, component, sense):
            degree = arc.curve.degree
            if degree > 2 or (degree == 2 and self.assumptions.sign(arc.curve.coefficient(2)) != sense):
                slope = arc.curve.derivative()
                level = zeros_within(slope, arc.start, arc.end, self.assumptions)
                if level is None:
                    return None
                places += level + [arc.end] * (not slope(arc.end))
        sides = [*product(places + breaks, [False]), *product(breaks, [True])]
        bounds = [self.at(member, component, at, sense, after) for at, after in sides]
        return governing(bounds, self.assumptions, sense)

    def partly_loaded(self) -> tuple[PartlyLoaded, ...]:
        found = []
        for leg, state in () if self.envelope.live_case else zip(self.analysis.path, self.states, strict=True):
            if not leg.deck:
                member = leg.member
                whole, places = state.diagram(member)[0].V, [member.length * k / 4 for k in (1, 2, 3)]
                loads = (DistributedLoad(member.name, at, member.length, ONE, ONE) for at in places)
                shears = [whole(ZERO), *(self.analysis.under([load]).end_shears(member)[0] for load in loads), ZERO]
                beyond = through([ZERO, *places, member.length], shears)
                found.append(PartlyLoaded(member, beyond * self.live, whole * self.live))
        return tuple(found)

    def breaks(self, member: Member) -> list[Exact]:
        """Where a load starts, stops or stands within the member."""
        loads = (load for part in self.parts for load in part.forces.loading.span(member).forces)
        return self.assumptions.sorted(at for load in loads for at in distances_of(load) if at and at != member.length)

    def _unbroken(self, member: Member, component: Component) -> list[Unbroken]:
        if (member.name, component) not in self._lengths:
            solved, found = [part.forces for part in self.parts], []
            for start, end in pairwise([ZERO, *self.breaks(member), member.length]):
                curves = [segment_at(x.diagram(member), start, self.assumptions, True).force(component) for x in solved]
                dead = curves.pop(0) if self.permanent else sum(curves, Polynomial())
                found.append(Unbroken(start, end, dead, curves))
            self._lengths[member.name, component] = found
        return self._lengths[member.name, component]

    def _effects_at(self, member: Member, component: Component, at: Exact, after: bool) -> tuple[Exact, list[Exact]]:
        *others, last = self._unbroken(member, component)
        part = next((each for each in others if self.assumptions.compare(at, each.end) + after <= 0), last)
        live = [curve(at) for curve in part.live]
        return part.dead(at) if self.permanent else total(live), live

    def _changes(self, member: Member, part: Unbroken) -> list[Exact]:
        shares = []
        for curve in part.live:
            zeros = zeros_within(curve, part.start, part.end, self.assumptions)
            if zeros is None:
                raise _needs_values()
            shares += [(zero / member.length).subs(self.assumptions.values) for zero in zeros]
        if not all(share.is_number for share in shares):
            raise _needs_values()
        distinct = {share if share.is_rational else decimal(share) for share in shares}
        return [part.start, *(member.length * share for share in sorted(distinct, key=float)), part.end]

    def _bound(self, dead: Exact, live: Sequence[Exact], at: Exact, sense: int) -> Bound:
        effects = tuple(self._sign(value) * sense for value in live)
        adverse = total(value for value, effect in zip(live, effects, strict=True) if effect > 0)
        return Bound(at, self.dead * dead + self.live * adverse, effects)

    def _sign(self, value: Exact) -> int:
        sign = self.assumptions.sign(value)
        if sign is None:
            raise _needs_values()
        return sign


def _by_span(structure: Structure, loads: Sequence[Load]) -> dict[str, list[Load]]:
    """By member. A load on a node comes and goes on its own, unless that is the end of a single member."""
    names = *(member.name for member in structure.members), *(node.name for node in structure.nodes)
    groups: dict[str, list[Load]] = {name: [] for name in names}
    for load in loads:
        meeting = structure.members_at(load.node) if isinstance(load, NodeLoad) else ()
        groups[meeting[0].name if len(meeting) == 1 else place_of(load)].append(load)
    return {name: group for name, group in groups.items() if group}


def _needs_values() -> InputError:
    return InputError.of(
        "which spans to load depends on the proportions of the structure, and its symbols leave them open",
        "Give `values` for the symbols, or write lengths and loads as multiples of one each, as in `[L, 2L]`.",
        "envelope",
    )
