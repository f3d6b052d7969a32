"""The free body on one side of a section, and the force at the section that balances it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

from derive.exact import Exact, exact
from derive.mechanics.forces import Forces
from derive.methods.statics.balance import resultants
from derive.methods.statics.cuts import Cut
from derive.methods.statics.formula_loads import at_section
from derive.model import (
    Load,
    Member,
    MemberCouple,
    NodeCouple,
    Reaction,
    SectionForce,
    Structure,
    Vector,
)
from derive.model.loads import FormulaLoad, Movement
from derive.steps import FORCE, MOMENT, Line, Name, Named, Number, Term, end_label, end_moment_name, force_name
from derive.steps.sums import added, signed_product

Component: TypeAlias = Literal["N", "V", "M"]
MOST_ACTIONS = 6  # with more on either part, a member's own end forces give the shorter sum


@dataclass(frozen=True)
class Action:
    """A force through `point`, or a clockwise couple if it has no `direction`."""

    size: Term
    point: Vector = field(default_factory=Vector)
    direction: Vector | None = None


@dataclass(frozen=True)
class FreeBody:
    """All that lies on one `side` of a cut: 1 for that of the member's first node, and -1 for the other.

    With no `nodes`, it is only a length of the member, which is cut from its first joint too.
    """

    forces: Forces
    cut: Cut
    side: int = 1
    nodes: tuple[str, ...] = ()

    @property
    def structure(self) -> Structure:
        return self.forces.structure

    @property
    def end(self) -> str:
        """The node of the cut member that is on this side."""
        return self.cut.member.nodes[self.side < 0]

    @property
    def members(self) -> list[Member]:
        """Those that it holds whole."""
        return [each for each in self.structure.members if set(each.nodes) <= set(self.nodes)]

    @property
    def bars(self) -> list[tuple[str, Member]]:
        """The other bars that are cut to free it, each with the node that it pulls on."""
        meeting = ((node, each) for node in self.nodes for each in self.structure.members_at(node))
        return [(node, each) for node, each in meeting if each.is_bar and each.far(node) not in self.nodes]

    @cached_property
    def loads(self) -> tuple[Load, ...]:
        loading = self.forces.loading
        on_nodes = (load for node in self.nodes for load in loading.at_node(node))
        return (
            *(load for load in on_nodes if not isinstance(load, Movement)),
            *(load for member in self.members for load in loading.span(member).forces),
            *self.cut.loads_on(self.side, loading),
        )

    @cached_property
    def actions(self) -> tuple[Action, ...]:
        held = self._holding() if self.nodes else _end_actions(self.forces, self.cut.member)
        return tuple(each for each in (*held, *applied(self.structure, self.loads)) if each.size.value)

    def force(self, component: Component) -> Term:
        """The force at the cut, in the member's own signs."""
        return sum_at(self.cut.member, self.cut.at, component, self.actions, self.side)

    def _holding(self) -> Iterator[Action]:
        for node in self.nodes:
            for each in self.structure.restraints_at(node):
                size = Named(force_name(Reaction(node, each.component)), self.forces.reaction(each))
                yield Action(size, self.structure.node(node).position, each.direction or None)
        for node, bar in self.bars:
            point, size = self.structure.node(node).position, Named(axial_name(bar), self.forces.axial(bar))
            pull = bar.along if node == bar.first.name else -bar.along
            yield Action(size, point, pull)
            if node == bar.second.name:
                yield Action(Number(self.forces.loading.span(bar).far_axial), point, pull)


def free_body(forces: Forces, cut: Cut, is_determinate: bool) -> FreeBody:
    """The simpler part of the structure, if the cut parts it and its sum is short; or else a length of the member."""
    if not cut.member.is_bar:
        first, second = (_reached(forces.structure, node, cut.member) for node in cut.member.nodes)
        if cut.member.second.name not in first:
            parts = FreeBody(forces, cut, 1, first), FreeBody(forces, cut, -1, second)
            # The far part has to be much simpler, since distances are counted from the near end.
            part = min(parts, key=lambda each: len(each.actions) + (each.side < 0))
            if is_determinate or len(part.actions) <= MOST_ACTIONS:
                return part
    return FreeBody(forces, cut)


def sum_at(member: Member, at: Exact, component: Component, actions: tuple[Action, ...], side: int = 1) -> Term:
    """What the actions on one side of a section add to N, V or M there."""
    terms: list[Term] = []
    for each in actions:
        if each.direction is None:
            terms += [_times(each.size, exact(side))] if component == "M" else []
        elif component != "M":
            share = each.direction.dot(member.top if component == "V" else -member.along)
            terms += [_times(each.size, share * side)] if share else []
        elif (lever := each.point - member.point(at)).moment(each.direction):
            in_line = each.direction.dot(member.top), -lever.dot(member.along) * side
            factors = (lever.moment(each.direction) * side,) if lever.dot(member.top) else in_line
            terms.append(_times(each.size, *factors))
    return added(terms)


def end_shear(forces: Forces, member: Member) -> Line:
    """The shear at the first node, from moments about the second."""
    moments = (Named(end_moment_name(member, node), forces.end_moment(member, node)) for node in member.nodes)
    loads = applied(forces.structure, forces.loading.span(member).forces)
    actions = (*(Action(each) for each in moments if each.value), *loads)
    turning = sum_at(member, member.length, "M", actions, -1)
    name = Name("V", end_label(member, member.first.name))
    return Line(name, (turning / member.length if actions else turning,), forces.end_shears(member)[0], FORCE)


def end_moments(forces: Forces, member: Member) -> tuple[Line, ...]:
    ends = ((end_moment_name(member, node), forces.end_moment(member, node)) for node in member.nodes)
    return tuple(Line.of(name, moment, dimension=MOMENT) for name, moment in ends)


def axial_name(member: Member) -> Name:
    return force_name(SectionForce(member.name, "N"))


def _times(size: Term, *factors: Exact) -> Term:
    """A load's own sign goes in front with the factors'. A named force keeps its sign until it is put in."""
    return signed_product(None, size.value, *factors) if isinstance(size, Number) else signed_product(size, *factors)


def _end_actions(forces: Forces, member: Member) -> Iterator[Action]:
    node = member.first
    yield Action(Named(end_moment_name(member, node.name), forces.end_moment(member, node.name)))
    yield Action(end_shear(forces, member).named, node.position, member.top)
    yield Action(Named(axial_name(member), forces.axial(member)), node.position, -member.along)


def applied(structure: Structure, loads: tuple[Load, ...]) -> Iterator[Action]:
    for load in loads:
        if isinstance(load, NodeCouple | MemberCouple):
            yield Action(Number(load.size))
        elif isinstance(load, FormulaLoad) and load.cut:
            member, (at, force, moment) = structure.member(load.member), at_section(load)
            yield Action(force, member.point(at), load.direction)
            yield Action(signed_product(moment, member.along.moment(load.direction) * -load.cut))
        else:
            yield from (Action(*each) for each in resultants(structure, load))


def _reached(structure: Structure, start: str, cut: Member) -> tuple[str, ...]:
    """The nodes that flexural members join to `start`, but for the one that is cut."""
    reached = [start]
    for node in reached:
        others = (each for each in structure.members_at(node) if not each.is_bar and each.name != cut.name)
        reached += [each.far(node) for each in others if each.far(node) not in reached]
    return tuple(reached)
