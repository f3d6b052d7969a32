"""The bending moment along a segment, from the free body on one side of a cut at x."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from derive.errors import InputError, VerificationError
from derive.exact import ZERO, Exact, Polynomial, symbol
from derive.mechanics.forces import Forces
from derive.mechanics.primary import value_of
from derive.methods.asked.free_body import Action, FreeBody, applied
from derive.methods.statics.bodies import Parts
from derive.methods.statics.cuts import Cut, Stub, order
from derive.methods.unit_load.tables import SegmentRow
from derive.model import Load, Member, Redundant
from derive.model.loads import Movement
from derive.steps import Term


@dataclass(frozen=True)
class CutBody(FreeBody):
    """A part of a primary structure. If the cut is in a severed member, it is only the `tip` beyond the cut."""

    stubs: tuple[Stub, ...] = ()
    severed: frozenset[str] = frozenset()
    tip: Stub | None = None

    @property
    def start(self) -> Exact:
        """Where the body's length of the cut member begins."""
        return self.tip.at if self.tip else ZERO if self.side > 0 else self.cut.member.length

    @property
    def members(self) -> list[Member]:
        return [each for each in super().members if each.name not in self.severed]

    @property
    def bars(self) -> list[tuple[str, Member]]:
        held, meeting = self.members, ((node, each) for node in self.nodes for each in self.structure.members_at(node))
        return [(node, each) for node, each in meeting if each.is_bar and each not in held]

    @cached_property
    def loads(self) -> tuple[Load, ...]:
        loading = self.forces.loading
        return (
            *(load for node in self.nodes for load in loading.at_node(node) if not isinstance(load, Movement)),
            *(load for member in self.members for load in loading.span(member).forces),
            *(load for stub in self.stubs for load in stub.loads),
            *self.cut.loads_on(self.side, loading, self.tip.loads if self.tip else None),
        )

    @cached_property
    def actions(self) -> tuple[Action, ...]:
        return tuple(each for each in (*self._holding(), *applied(self.structure, self.loads)) if each.size.value)


@dataclass(frozen=True)
class CutMoment:
    """`moment` is what the table of moments holds, and `near` is an x to draw it at."""

    body: CutBody
    near: Exact
    term: Term
    moment: Polynomial

    @property
    def holds(self) -> bool:
        return self.term.value == self.moment(symbol("x"))


def moment_at_cut(forces: Forces, releases: Sequence[Redundant], row: SegmentRow, state: int) -> CutMoment | None:
    """None in a ring that only hinges release, and where symbols leave open which loads the cut has passed."""
    parts = Parts(forces.loading, {each: value_of(forces, each) for each in releases})
    try:
        near, bodies = _bodies(forces, parts, row)
        # Distances are simplest on the side that x is measured from.
        body = min(bodies, key=lambda each: len(each.actions) + 2 * (each.end != row.origin), default=None)
    except InputError:
        return None
    if body is None:
        return None
    worked = CutMoment(body, near, body.force("M"), row.moments[state])
    if not worked.holds:
        raise VerificationError(f"the free body cut from {row.member.name} does not give its bending moment")
    return worked


def _bodies(forces: Forces, parts: Parts, row: SegmentRow) -> tuple[Exact, list[CutBody]]:
    member, assumptions = row.member, forces.structure.assumptions

    def turned(x: Exact) -> Exact:
        """From the row's origin to the member's first node, or back."""
        return x if row.origin == member.first.name else member.length - x

    start, end, opening = row.start, row.end, parts.severed.get(member.name)
    if opening and order(start, turned(opening.at), assumptions) < 0 < order(end, turned(opening.at), assumptions):
        start = turned(opening.at)
    near = (start + 2 * end) / 3
    cut = Cut(member, turned(symbol("x")), near=turned(near))
    if opening:
        side = order(cut.place, opening.at, assumptions)
        return near, [CutBody(forces, cut, side, tip=parts.stub(opening, -side))]
    sides = ((side, parts.reached(member.nodes[side < 0], True, but=member)) for side in (1, -1))
    return near, [
        CutBody(forces, cut, side, part.nodes, part.stubs, frozenset(parts.severed))
        for side, part in sides
        if member.nodes[side > 0] not in part.nodes
    ]
