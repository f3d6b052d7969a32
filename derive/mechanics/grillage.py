"""A grid as a kind of structure: plane members, each in its beam's elevation, with other equations at the joints.

A member of a grid bends as a plane one does, and its torque obeys the law of an axial force with GJ for EA. So
`Loading`, `Forces`, `Response` and virtual work serve a grid as they stand. Only the columns of `Equilibrium`, which
say how the members are joined, are its own.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Literal, assert_never

from derive.errors import InputError
from derive.exact import ONE, ZERO, Exact, total
from derive.mechanics.classification import Classification
from derive.mechanics.equilibrium import Equilibrium
from derive.mechanics.forces import Forces, Unknown, axial_key
from derive.mechanics.loading import Freedom, Loading
from derive.model import End, Member, MemberLoad, Node, NodeForce, Restraint, Structure, Vector, substituted, symbols_in
from derive.model.grid import Beam, Grid, GridCouple, GridForce, Joint
from derive.model.loads import Movement, NodeCouple, SpanLoad

MOST_NAMED = 6
# The reaction that stands for each of a grid's. Mx and My are T and M for a beam along x.
IN_ELEVATION: dict[str, Literal["Fx", "Fy", "M"]] = {"Fz": "Fy", "M": "M", "My": "M", "T": "Fx", "Mx": "Fx"}


@dataclass(frozen=True, kw_only=True)
class Grillage(Structure):
    """`members` are in elevation, beam by beam. Those of `plan` have the same names and lie where the file put them."""

    plan: Structure
    grid: Grid

    @classmethod
    def of(cls, plan: Structure, grid: Grid) -> Grillage:
        members = []
        for beam in grid.beams:
            own = [plan.member(name) for name in beam.members]
            places = accumulate((member.length for member in own), initial=ZERO)
            nodes = (Node(name, Vector(x)) for name, x in zip(beam.nodes, places, strict=True))
            for member, (first, second) in zip(own, pairwise(nodes), strict=True):
                members.append(replace(member, first=first, second=second, EA=grid.GJ.get(member.name), hinges=()))
        held = tuple(Restraint(r.node, IN_ELEVATION[r.force.component], r.stiffness) for r in grid.restraints)
        return cls(plan.nodes, tuple(members), held, plan.assumptions, plan=plan, grid=grid)

    @cached_property
    def unknowns(self) -> dict[GridForce, Unknown]:
        """Each of the grid's forces, with its key in `Forces`."""
        keys: dict[GridForce, Unknown] = {}
        for member in self.plan.members:
            keys |= {GridForce("M", end.node, end.member): end for end in member.ends}
            if member.name in self.grid.GJ:
                keys[GridForce("T", "", member.name)] = axial_key(member)
        keys |= {own.force: seen.name for own, seen in zip(self.grid.restraints, self.restraints, strict=True)}
        return keys | {contact.force: contact.force.name for contact in self.grid.contacts}

    @cached_property
    def is_straight(self) -> bool:
        """Whether it is a set of straight beams that only rest on one another and do not twist."""
        return not self.grid.torsion and all(len(self.grid.beams_at(joint)) == 1 for joint in self.grid.joints)

    @cached_property
    def equilibrium(self) -> GridEquilibrium:
        return GridEquilibrium(self)

    def ends(self, member: Member) -> list[Joint]:
        return [self.grid.joint(node, member.name) for node in member.nodes]

    def freedom(self, joint: Joint, component: Literal["dy", "rx", "ry"]) -> Freedom:
        """Up is y in every elevation, so "dy" is the deflection."""
        return Freedom(joint.node, component, self.grid.stacks[joint.node].index(joint))


def grillage_of(structure: Structure) -> Grillage:
    assert isinstance(structure, Grillage)
    return structure


def of_beam(whole: Forces, beam: Beam) -> Forces:
    """The shears and moments of one beam of a grid, as those of a plane structure."""
    members = tuple(replace(whole.structure.member(name), EA=None) for name in beam.members)
    nodes = (members[0].first, *(member.second for member in members))
    loads = tuple(load for load in whole.loading.loads if isinstance(load, MemberLoad) and load.member in beam.members)
    ends: dict[Unknown, Exact] = {end: whole.end_moment(each, end.node) for each in members for end in each.ends}
    return Forces(Loading(Structure(nodes, members, (), whole.structure.assumptions), loads), ends)


class GridEquilibrium(Equilibrium):
    """Each joint balances vertical forces, and couples about x and y."""

    structure: Grillage

    def __init__(self, grillage: Grillage) -> None:
        self.structure, grid, keys = grillage, grillage.grid, grillage.unknowns
        components: tuple[Literal["dy", "rx", "ry"], ...] = ("rx", "ry", "dy")
        self.freedoms = [grillage.freedom(joint, each) for joint in grid.joints for each in components]
        self.columns = {}
        for member in grillage.plan.members:
            first, second = grillage.ends(member)
            shears = self._lifting(first, -1 / member.length) | self._lifting(second, 1 / member.length)
            for joint in (first, second):
                self.columns[End(member.name, joint.node)] = shears | self._turning(joint, member.top)
            if member.name in grid.GJ:
                twists = self._turning(first, -member.along) | self._turning(second, member.along)
                self.columns[axial_key(member)] = twists
        for each in grid.restraints:
            joint = grid.stacks[each.node][-1]
            self.columns[keys[each.force]] = (
                self._turning(joint, -each.axis) if each.axis else self._lifting(joint, -ONE)
            )
        for contact in grid.contacts:
            self.columns[keys[contact.force]] = self._lifting(contact.upper, -ONE) | self._lifting(contact.lower, ONE)

    def joint_loads(self, loading: Loading) -> dict[Freedom, Exact]:
        stacks, parts = self.structure.grid.stacks, list[dict[Freedom, Exact]]()
        for load in loading.loads:
            if isinstance(load, NodeForce):
                parts.append(self._lifting(stacks[load.node][0], load.size * load.direction.y))
            elif isinstance(load, GridCouple):
                parts.append(self._turning(stacks[load.node][0], load.axis * load.size))
            elif not isinstance(load, NodeCouple | Movement | SpanLoad):  # on a grid, every couple has an axis
                assert_never(load)
        for member in loading.loaded:
            (near, far), (first, second) = loading.span(member).end_shears, self.structure.ends(member)
            parts += [self._lifting(first, -near), self._lifting(second, far)]
        loads: dict[Freedom, Exact] = {}
        for freedom, size in (pair for part in parts for pair in part.items()):
            loads[freedom] = loads.get(freedom, ZERO) + size
        return loads

    @cached_property
    def spins(self) -> list[dict[Freedom, Exact]]:
        """The ways to move that strain nothing. In a stable grid they only spin beams about their own axes."""
        return self.kinematics.null_space()

    @cached_property
    def spinning(self) -> frozenset[Joint]:
        """The joints that turn in `spins`, and so have no settled rotation."""
        turned = (freedom for mode in self.spins for freedom, turn in mode.items() if turn)
        return frozenset(self.structure.grid.stacks[each.node][each.level] for each in turned)

    def require_resisted(self, loading: Loading, key: str) -> None:
        """Refuses a couple that would set a beam spinning."""
        loads = self.joint_loads(loading)
        for mode in self.spins:
            if total(mode[freedom] * load for freedom, load in loads.items()):
                node = next(freedom.node for freedom, load in loads.items() if load and mode[freedom])
                remedy = "Give the beam GJ, and hold it with a `fixed` or `fork` support."
                raise InputError.of(f"nothing stops the beam at {node} from twisting", remedy, key)

    def _lifting(self, joint: Joint, force: Exact) -> dict[Freedom, Exact]:
        return {self.structure.freedom(joint, "dy"): force}

    def _turning(self, joint: Joint, couple: Vector) -> dict[Freedom, Exact]:
        return {self.structure.freedom(joint, "rx"): couple.x, self.structure.freedom(joint, "ry"): couple.y}


def classify_grid(equilibrium: GridEquilibrium) -> Classification:
    """A contact counts as a bar and a member without GJ as a release. InputError if the grid is a mechanism."""
    _require_stable(equilibrium)
    grillage, grid, rank = equilibrium.structure, equilibrium.structure.grid, equilibrium.kinematics.rank
    held = [each for each in grid.restraints if not each.stiffness]
    kinematic = rank - len(grid.contacts) - len(held)
    deflections = len(grid.stacks) - sum(each.axis is None for each in held)
    inner = (key for force, key in grillage.unknowns.items() if force.kind != "reaction")
    return Classification(
        flexural=len(grillage.members),
        bars=len(grid.contacts),
        reactions=len(grid.restraints),
        joints=len(grid.joints),
        pins=0,
        releases=len(grillage.members) - len(grid.torsion) - len(equilibrium.spins),
        static=len(equilibrium.columns) - rank,
        internal=len(equilibrium.statics(inner).free),
        axial=0,
        rotations=kinematic - deflections,
        translations=deflections,
        sways=deflections,
        kinematic=kinematic,
    )


def _require_stable(equilibrium: GridEquilibrium) -> None:
    """A beam that can spin about its axis moves no point of the grid, so it is no mechanism."""
    grillage, grid = equilibrium.structure, equilibrium.structure.grid
    remedy = "Add a support, or fix one against turning."
    if any(member.hinges for member in grillage.plan.members):
        remedy = "Add a support. A hinge breaks a beam: for beams that only lie on one another, use `resting`."
    elif len(grid.GJ) < len(grillage.members) and len(grid.beams) > 1:
        remedy = "Add a support; or add `GJ: GJ`, so that the joints are rigid and the members resist twisting."
    cases, values = [(equilibrium, "")], grillage.assumptions.values
    if not symbols_in(grillage.nodes).isdisjoint(values):
        cases.append((substituted(grillage, values).equilibrium, " with these values"))
    for case, condition in cases:
        if moving := describe_rising(case.spins):
            cause = f"the grid is a mechanism{condition}: {moving} without straining any member"
            raise InputError.of(cause, remedy, "supports")
        if len(case.spins) > len(equilibrium.spins):
            cause = "with these values beams fall into one line, so the solution in symbols does not hold"
            raise InputError.of(cause, "Add `numbers: first`, or change the values.", "values")


def describe_rising(modes: Sequence[Mapping[Freedom, Exact]]) -> str:
    """Such as "B and C can move up and down". Empty if no node does."""
    nodes = sorted({each.node for mode in modes for each, value in mode.items() if each.component == "dy" and value})
    if len(nodes) > MOST_NAMED:
        nodes[MOST_NAMED - 1 :] = [f"{len(nodes) - MOST_NAMED + 1} other nodes"]
    return " and ".join(filter(None, (", ".join(nodes[:-1]), nodes[-1]))) + " can move up and down" if nodes else ""
