"""A requested displacement, by a unit load on a determinate structure."""

from __future__ import annotations

from dataclasses import dataclass

from derive.exact import ONE, ZERO
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.mechanics.primary import Primary
from derive.methods.solution.results import displacement_variable
from derive.methods.unit_load.tables import MemberTable, SegmentTable
from derive.methods.unit_load.work import VirtualWork, Work
from derive.model import Find, Load, MemberCouple, NodeCouple, NodeForce, PointLoad, Redundant, Structure, Vector
from derive.model.grid import GridCouple, GridFind
from derive.steps.derivation import Finding


@dataclass(frozen=True)
class UnitLoad(Finding):
    identity = "unit_load/finding"
    releases: tuple[Redundant, ...]
    virtual: Forces
    segments: SegmentTable
    members: MemberTable
    work: Work
    is_cited: bool = False  # the unit case, which an earlier loading has worked

    @property
    def holds(self) -> bool:
        return self.members.adds_up_to(self.work, 1, 0)


class GridUnitLoad(UnitLoad):
    identity = "grid/finding"
    weight = 4


def unit_load(structure: Structure, find: Find | GridFind) -> Load:
    """In the positive sense of the displacement."""
    direction = Vector(ONE, ZERO) if find.component == "dx" else Vector(ZERO, ONE)
    if find.node is None:
        assert find.member is not None
        if find.component == "rotation":
            return MemberCouple(find.member, find.at, ONE)
        return PointLoad(find.member, find.at, ONE, direction)
    if isinstance(find, GridFind) and find.axis:
        return GridCouple(find.node, ONE, find.axis)
    if find.component != "rotation":
        return NodeForce(find.node, ONE, direction)
    member = structure.turning_member(find.node)
    assert member is not None
    if not member.turns_with(find.node):
        return MemberCouple(member.name, ZERO if find.node == member.first.name else member.length, ONE)
    return NodeCouple(find.node, ONE)


def by_unit_load(find: Find | GridFind, real: Forces, primary: Primary, by_products: bool) -> UnitLoad:
    loading = Loading(real.structure, (unit_load(real.structure, find),))
    primary.equilibrium.require_resisted(loading, "find")
    virtual = primary.under(loading)
    states = (real, virtual)
    worker = VirtualWork.among(states, by_products)
    members, sought = MemberTable(states), displacement_variable(find)
    work = worker.displacement(virtual, real, members.scale, sought.dimension, sought.name, sought.sense)
    table = SegmentTable(states, worker.origins)
    step = GridUnitLoad if isinstance(find, GridFind) else UnitLoad
    return step(find, work.value, tuple(primary.releases), virtual, table, members, work)
