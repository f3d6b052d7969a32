"""A requested displacement, by a unit load on a determinate structure."""

from __future__ import annotations

from dataclasses import dataclass

from derive.exact import ONE, ZERO
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.mechanics.primary import Primary
from derive.methods.unit_load.tables import MemberTable, SegmentTable
from derive.methods.unit_load.work import VirtualWork, Work, added_up, settlements, simplest_origins
from derive.model import Find, Load, MemberCouple, NodeCouple, NodeForce, PointLoad, Redundant, Structure, Vector
from derive.steps import dimension_of, displacement_name, sense_of
from derive.steps.derivation import Finding


@dataclass(frozen=True)
class UnitLoad(Finding):
    template = "unit_load/finding"
    releases: tuple[Redundant, ...]
    virtual: Forces
    segments: SegmentTable
    members: MemberTable
    work: Work


def unit_load(structure: Structure, find: Find) -> Load:
    """In the positive sense of the displacement."""
    direction = Vector(ONE, ZERO) if find.component == "dx" else Vector(ZERO, ONE)
    if find.node is None:
        assert find.member is not None
        if find.component == "rotation":
            return MemberCouple(find.member, find.at, ONE)
        return PointLoad(find.member, find.at, ONE, direction)
    if find.component != "rotation":
        return NodeForce(find.node, ONE, direction)
    member = structure.turning_member(find.node)
    assert member is not None
    if member.is_pinned(find.node):
        return MemberCouple(member.name, ZERO if find.node == member.first.name else member.length, ONE)
    return NodeCouple(find.node, ONE)


def by_unit_load(find: Find, real: Forces, primary: Primary, by_products: bool) -> UnitLoad:
    virtual = primary.under(Loading(real.structure, (unit_load(real.structure, find),)))
    states = (real, virtual)
    worker = VirtualWork(simplest_origins(states), by_products)
    terms = worker.elastic(virtual, real) + worker.imposed(virtual, real.loading) + settlements(virtual, real.loading)
    work = added_up(displacement_name(find), terms, dimension_of(find.component), sense_of(find.component))
    table = SegmentTable(states, worker.origins)
    return UnitLoad(find, work.value, tuple(primary.releases), virtual, table, MemberTable(states), work)
