"""The equilibrium of a grid's joints, and the determinate structure that is left when its redundants are released."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Literal, TypeAlias

from derive.errors import InputError
from derive.exact import ONE, ZERO, Exact, InconsistentError, LinearSystem, total
from derive.mechanics.flexibility import chord_angles
from derive.mechanics.forces import Forces, Unknown
from derive.mechanics.loading import Loading
from derive.mechanics.span import Segment
from derive.model import End, Member, MemberLoad, Node, NodeForce, Problem, Settlement, Structure, Vector
from derive.model.grid import Beam, Grid, GridCouple, GridForce, GridLoad, GridRestraint, Joint

Freedom: TypeAlias = tuple[Joint, Literal["z", "x", "y"]]  # a deflection, or a rotation about an axis


@dataclass(frozen=True)
class Grillage:
    plan: Structure
    grid: Grid

    @classmethod
    def of(cls, problem: Problem) -> Grillage:
        assert problem.grid is not None
        return cls(problem.structure, problem.grid)

    @cached_property
    def elevations(self) -> dict[Beam, Structure]:
        """Each beam seen from the side, as a plane structure."""
        elevations = {}
        for beam in self.grid.beams:
            members = [self.plan.member(name) for name in beam.members]
            places = accumulate((member.length for member in members), initial=ZERO)
            nodes = tuple(Node(name, Vector(x)) for name, x in zip(beam.nodes, places, strict=True))
            pairs = zip(members, pairwise(nodes), strict=True)
            seen = tuple(Member(member.name, *ends, member.length, member.stretches) for member, ends in pairs)
            elevations[beam] = Structure(nodes, seen, (), self.plan.assumptions)
        return elevations

    def ends(self, member: Member) -> list[Joint]:
        return [self.grid.joint(node, member.name) for node in member.nodes]

    @cached_property
    def freedoms(self) -> list[Freedom]:
        axes: tuple[Literal["z", "x", "y"], ...] = ("x", "y", "z")
        return [(joint, axis) for joint in self.grid.joints for axis in axes]

    @cached_property
    def actions(self) -> dict[GridForce, dict[Freedom, Exact]]:
        """What a unit value of each unknown force does to the joints."""
        actions: dict[GridForce, dict[Freedom, Exact]] = {}
        for member in self.plan.members:
            first, second = self.ends(member)
            shears: dict[Freedom, Exact] = {(first, "z"): 1 / member.length, (second, "z"): -1 / member.length}
            for joint in (first, second):
                actions[GridForce("M", joint.node, member.name)] = shears | _couple(joint, -member.top)
            if member.name in self.grid.GJ:
                actions[GridForce("T", "", member.name)] = _couple(first, member.along) | _couple(second, -member.along)
        for each in self.grid.restraints:
            joint = self.grid.stacks[each.node][-1]
            actions[each.force] = {(joint, "z"): ONE} if each.axis is None else _couple(joint, each.axis)
        for contact in self.grid.contacts:
            actions[contact.force] = {(contact.upper, "z"): ONE, (contact.lower, "z"): -ONE}
        return actions

    @cached_property
    def motions(self) -> LinearSystem[GridForce, Freedom]:
        """Its null space holds the ways to move that strain nothing."""
        return LinearSystem(self.freedoms, self.actions)

    @property
    def static(self) -> int:
        return len(self.actions) - self.motions.rank

    @cached_property
    def idle(self) -> frozenset[Joint]:
        """Joints that can spin about a beam's axis. That moves no point of the grid, so it is no mechanism."""
        return frozenset(joint for mode in self.motions.null_space() for (joint, _), turn in mode.items() if turn)

    @cached_property
    def is_straight(self) -> bool:
        """Whether it is a set of straight beams that only rest on one another and do not twist."""
        return not self.grid.torsion and all(len(self.grid.beams_at(joint)) == 1 for joint in self.grid.joints)


def _couple(joint: Joint, axis: Vector) -> dict[Freedom, Exact]:
    return {(joint, "x"): axis.x, (joint, "y"): axis.y}


@dataclass(frozen=True, eq=False)
class State:
    """Forces that balance some loads. Those not in `known` are zero."""

    grillage: Grillage
    loads: tuple[GridLoad, ...]
    known: Mapping[GridForce, Exact]

    def __call__(self, force: GridForce) -> Exact:
        return self.known.get(force, ZERO)

    def torque(self, member: str) -> Exact:
        return self(GridForce("T", "", member))

    @property
    def twists(self) -> bool:
        return any(map(self.torque, self.grillage.grid.GJ))

    @cached_property
    def bending(self) -> dict[Beam, Forces]:
        """Each beam's shears and moments, in its elevation."""
        bending = {}
        for beam, elevation in self.grillage.elevations.items():
            loads = tuple(load for load in self.loads if isinstance(load, MemberLoad) and load.member in beam.members)
            ends = (end for member in elevation.members for end in member.ends)
            moments: dict[Unknown, Exact] = {end: self(GridForce("M", end.node, end.member)) for end in ends}
            bending[beam] = Forces(Loading(elevation, loads), moments)
        return bending

    def seen(self, name: str) -> tuple[Forces, Member]:
        """The forces of a member's beam, and the member in that beam's elevation."""
        forces = self.bending[self.grillage.grid.beam(name)]
        return forces, forces.structure.member(name)

    def diagram(self, name: str) -> tuple[Segment, ...]:
        forces, member = self.seen(name)
        return forces.diagram(member)

    def node_force(self, node: str) -> Exact:
        """The upward load at a node."""
        forces = (load for load in self.loads if isinstance(load, NodeForce) and load.node == node)
        return total(load.size * load.direction.y for load in forces)

    def movement(self, restraint: GridRestraint) -> Exact:
        """How far the ground rises under a support."""
        settlements = (load for load in self.loads if isinstance(load, Settlement) and load.node == restraint.node)
        return total(load.size * load.direction.y for load in settlements) if restraint.axis is None else ZERO

    def joint_loads(self) -> Iterator[tuple[Freedom, Exact]]:
        """With what each member passes on as a simply supported span."""
        stacks = self.grillage.grid.stacks
        for load in self.loads:
            if isinstance(load, NodeForce):
                yield (stacks[load.node][0], "z"), load.size * load.direction.y
            elif isinstance(load, GridCouple):
                yield from _couple(stacks[load.node][0], load.axis * load.size).items()
        for forces in self.bending.values() if self.loads else ():
            for member in forces.loading.loaded:
                (near, far), (first, second) = forces.loading.span(member).end_shears, self.grillage.ends(member)
                yield from (((first, "z"), -near), ((second, "z"), far))

    def deformations(self) -> dict[GridForce, Exact]:
        """What each unknown force works on; nothing, for a contact."""
        grillage, found = self.grillage, dict[GridForce, Exact]()
        for forces in self.bending.values():
            for member in forces.structure.members:
                angles = chord_angles(forces.loading.span(member), forces.diagram(member))
                found |= {GridForce("M", n, member.name): angle for n, angle in zip(member.nodes, angles, strict=True)}
        for name, rigidity in grillage.grid.torsion:
            found[GridForce("T", "", name)] = self.torque(name) * grillage.plan.member(name).length / rigidity
        for each in grillage.grid.restraints:
            found[each.force] = (self(each.force) / each.stiffness if each.stiffness else ZERO) - self.movement(each)
        return found


@dataclass(frozen=True)
class Movement:
    """How the joints move."""

    state: State
    values: Mapping[Freedom, Exact]

    def deflection(self, node: str) -> Exact:
        return self.values[self.state.grillage.grid.stacks[node][0], "z"]

    def turn(self, joint: Joint) -> Vector:
        return Vector(self.values[joint, "x"], self.values[joint, "y"])

    def slope(self, end: End) -> Exact:
        """Clockwise, in the elevation."""
        grillage = self.state.grillage
        return self.turn(grillage.grid.joint(end.node, end.member)).dot(grillage.plan.member(end.member).top)


class Primary:
    def __init__(self, grillage: Grillage, releases: Sequence[GridForce]) -> None:
        self.grillage, self.releases = grillage, tuple(releases)
        self.kept = {force: action for force, action in grillage.actions.items() if force not in releases}
        rows: dict[Freedom, dict[GridForce, Exact]] = {freedom: {} for freedom in grillage.freedoms}
        for force, action in self.kept.items():
            for freedom, share in action.items():
                rows[freedom][force] = share
        self._equilibrium = LinearSystem(self.kept, rows)

    def under(self, loads: Sequence[GridLoad], key: str = "loads") -> State:
        right: dict[Freedom, Exact] = {}
        for freedom, load in State(self.grillage, tuple(loads), {}).joint_loads():
            right[freedom] = right.get(freedom, ZERO) - load
        try:
            return State(self.grillage, tuple(loads), self._equilibrium.solve(right))
        except InconsistentError:
            modes = self.grillage.motions.null_space()
            mode = next(mode for mode in modes if total(mode[freedom] * load for freedom, load in right.items()))
            node = next(joint.node for (joint, axis), load in right.items() if load and mode[joint, axis])
            remedy = "Give the beam GJ, and hold it with a `fixed` or `fork` support."
            raise InputError.of(f"nothing stops the beam at {node} from twisting", remedy, key) from None

    def under_unit(self, redundant: GridForce) -> State:
        right = {freedom: -share for freedom, share in self.grillage.actions[redundant].items()}
        return State(self.grillage, (), self._equilibrium.solve(right) | {redundant: ONE})

    def movement(self, state: State) -> Movement:
        """By virtual work, displacements are tied to deformations by the equations of equilibrium, transposed."""
        right = {force: -value for force, value in state.deformations().items()}
        return Movement(state, LinearSystem(self.grillage.freedoms, self.kept).solve(right))
