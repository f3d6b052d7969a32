"""The tables that virtual work is set out in: moments segment by segment, and axial forces member by member."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import prod

from derive.exact import ONE, Exact, Polynomial, total
from derive.mechanics.flexibility import rigidity_of
from derive.mechanics.forces import Forces
from derive.mechanics.rigid import axial_area
from derive.mechanics.span import Segment, overlay, segment_at
from derive.methods.unit_load.work import Work, seen_from, varying_in
from derive.model import Member
from derive.model.rounding import are_alike


@dataclass(frozen=True)
class SegmentRow:
    member: Member
    origin: str
    start: Exact
    end: Exact
    rigidity: Exact
    moments: tuple[Polynomial, ...]
    shears: tuple[Polynomial, ...]
    axial: tuple[Polynomial, ...]


@dataclass(frozen=True)
class SegmentTable:
    """A view of the states' diagrams, with a column for each. It is laid out only when it is printed."""

    states: tuple[Forces, ...]
    origins: Mapping[str, str]
    only: int | None = None  # a state; the members that it leaves unstressed are left out
    of_rigid: bool = False  # it lists the rigid members, in place of those that bend

    @cached_property
    def rows(self) -> list[SegmentRow]:
        structure = self.states[0].structure
        members = [member for member in structure.flexural if member.is_rigid == self.of_rigid]
        return self.rows_of(_listed(self.states, self.only, members))

    def rows_of(self, members: Sequence[Member]) -> list[SegmentRow]:
        structure, rows = self.states[0].structure, []
        for member in members:
            origin, cuts = self.origins[member.name], list(self.states[0].diagram(member))
            for state in self.states[1:]:
                cuts = [part for part, _ in overlay(cuts, state.diagram(member), structure.assumptions)]
            for cut in cuts if origin == member.first.name else cuts[::-1]:
                whole = (segment_at(state.diagram(member), cut.end, structure.assumptions) for state in self.states)
                parts = [seen_from(origin, member, Segment(cut.start, cut.end, p.N, p.V, p.M)) for p in whole]
                rigidity = ONE if member.is_bar else rigidity_of(member, cut, structure.assumptions)
                moments, shears = tuple(part.M for part in parts), tuple(part.V for part in parts)
                axial = tuple(part.N for part in parts)
                rows.append(SegmentRow(member, origin, parts[0].start, parts[0].end, rigidity, moments, shears, axial))
        return rows


@dataclass(frozen=True)
class MemberTable:
    """The members that stretch. One whose axial force varies has `segments` in place of a row."""

    states: tuple[Forces, ...]
    only: int | None = None  # as in `SegmentTable`

    @cached_property
    def members(self) -> list[Member]:
        return [each for each in _listed(self.states, self.only, self.states[0].structure.members) if each.EA]

    @cached_property
    def steady(self) -> list[Member]:
        """Those that have a row."""
        varying = varying_in(self.states)
        return [each for each in self.members if each.name not in varying]

    @cached_property
    def segments(self) -> list[SegmentRow]:
        names = varying_in(self.states)
        varying = [each for each in self.members if each.name in names]
        return SegmentTable(self.states, {each.name: each.first.name for each in varying}).rows_of(varying)

    @cached_property
    def scale(self) -> Exact:
        """The symbols, such as EA, that every member's rigidity is a multiple of; or else one."""
        rigidities = [member.EA for member in self.members if member.EA is not None]
        factors = rigidities[0].factors()[1] if rigidities else ()
        shared = prod((factor**power for factor, power in factors if factor.symbols), start=ONE)
        return shared if all((each / shared).is_number for each in rigidities) else ONE

    @property
    def is_uniform(self) -> bool:
        """Whether every member's rigidity is `scale` itself."""
        return bool(self.common_rigidity and self.scale.symbols and are_alike(self.common_rigidity, self.scale))

    @cached_property
    def common_rigidity(self) -> Exact | None:
        """EA, if the members share it. It is then left out of the products."""
        rigidities = [member.EA for member in self.members if member.EA is not None]
        return rigidities[0] if rigidities and all(are_alike(each, rigidities[0]) for each in rigidities) else None

    def forces(self, state: int) -> list[Exact]:
        return [axial_area(self.states[state], member) / member.length for member in self.steady]

    def products(self, first: int, second: int) -> list[Exact]:
        """nNL/EA for each member, and last their sum."""
        columns = zip(self.steady, self.forces(first), self.forces(second), strict=True)
        products = [a * b * each.length / (ONE if self.common_rigidity else each.EA or ONE) for each, a, b in columns]
        return [*products, total(products)]

    def column(self, first: int, second: int) -> list[Exact]:
        """As printed: nNL/EA with 1/`scale` taken out, and last the sum."""
        factor = ONE if self.is_uniform else self.scale / (self.common_rigidity or ONE)
        return [product * factor for product in self.products(first, second)]

    def adds_up_to(self, work: Work, virtual: int, real: int) -> bool:
        """Whether the printed column has the sum that `work` uses."""
        if not self.steady:
            return True
        column, rigidities = self.products(virtual, real)[:-1], (each.EA or ONE for each in self.steady)
        if self.common_rigidity:
            column = [product / rigidity for product, rigidity in zip(column, rigidities, strict=True)]
        axial, varying = (each for each in work.contributions if each.effect == "axial"), varying_in(self.states)
        return total(column) == total(each.term.value for each in axial if each.place not in varying)


def _listed(states: Sequence[Forces], only: int | None, members: Sequence[Member]) -> list[Member]:
    return [member for member in members if only is None or member.name in states[only].stressed]
