"""What a grid has besides its plan: how members are joined, held and loaded out of their plane.

x and y lie in plan and z is up. A couple or a rotation turns about its `axis` by the right-hand rule. Bending is seen
in each beam's elevation, with its first node on the left, so clockwise there is about the members' `top`. Forces are
those of the plane model in that elevation: DOWN is down.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, TypeAlias

from derive.exact import ZERO, Exact
from derive.model.loads import MemberLoad, NodeCouple, NodeForce, Settlement
from derive.model.structure import Vector


@dataclass(frozen=True)
class Beam:
    """Members in one straight line, continuous from each to the next. All run from its first node towards its last."""

    name: str
    nodes: tuple[str, ...]
    members: tuple[str, ...]


@dataclass(frozen=True)
class Joint:
    """Member ends that turn together. Several joints at one node pass each other a vertical force and nothing else."""

    node: str
    members: tuple[str, ...]


@dataclass(frozen=True)
class GridForce:
    """A reaction has only a `node`, and a member's torque only a `member`. An end moment has both.

    So has a contact force "F", whose `member` is the first of the upper joint. It is positive in compression.
    """

    component: Literal["Fz", "M", "T", "Mx", "My", "F"]
    node: str = ""
    member: str = ""
    is_stacked: bool = False  # one of several contacts at its node

    @property
    def name(self) -> str:
        """As `redundants` spells it."""
        if self.kind == "contact":
            return f"contact {self.node}" + f" under {self.member}" * self.is_stacked
        if self.kind == "moment":
            return f"{self.member}.M at {self.node}"
        return f"{self.node or self.member}.{self.component}"

    @property
    def kind(self) -> Literal["reaction", "contact", "moment", "torque"]:
        if self.component == "F":
            return "contact"
        return "reaction" if not self.member else "moment" if self.node else "torque"


@dataclass(frozen=True)
class Contact:
    upper: Joint
    lower: Joint
    is_stacked: bool

    @property
    def force(self) -> GridForce:
        return GridForce("F", self.upper.node, self.upper.members[0], self.is_stacked)


@dataclass(frozen=True)
class GridRestraint:
    """One reaction: a vertical force, or a couple about `axis`. It acts on the node's lowest joint."""

    force: GridForce
    axis: Vector | None = None
    stiffness: Exact | None = None

    @property
    def node(self) -> str:
        return self.force.node


@dataclass(frozen=True)
class GridCouple(NodeCouple):
    axis: Vector


GridLoad: TypeAlias = NodeForce | GridCouple | MemberLoad | Settlement


@dataclass(frozen=True)
class GridFind:
    """A displacement of `node`, about `axis` if it is a rotation, or of the point `at` on `member`."""

    component: Literal["dz", "rotation", "twist", "rx", "ry"]
    name: str  # as the file spelt it, to key the answer
    node: str | None = None
    member: str | None = None
    at: Exact = ZERO
    axis: Vector | None = None


@dataclass(frozen=True)
class Grid:
    beams: tuple[Beam, ...]
    joints: tuple[Joint, ...]  # at each node from the top down; a load at the node acts on the top one
    torsion: tuple[tuple[str, Exact], ...] = ()  # each member that resists twisting, with its GJ
    restraints: tuple[GridRestraint, ...] = ()
    loads: tuple[GridLoad, ...] = ()
    finds: tuple[GridFind, ...] = ()
    redundants: tuple[GridForce, ...] = ()
    find_forces: tuple[tuple[str, GridForce], ...] = ()  # each with its spelling; those at sections are the problem's

    @cached_property
    def GJ(self) -> dict[str, Exact]:
        return dict(self.torsion)

    @cached_property
    def stacks(self) -> dict[str, list[Joint]]:
        """The joints at each node."""
        stacks: dict[str, list[Joint]] = {}
        for joint in self.joints:
            stacks.setdefault(joint.node, []).append(joint)
        return stacks

    @cached_property
    def contacts(self) -> tuple[Contact, ...]:
        return tuple(Contact(*pair, len(stack) > 2) for stack in self.stacks.values() for pair in pairwise(stack))

    def joint(self, node: str, member: str) -> Joint:
        return next(joint for joint in self.stacks[node] if member in joint.members)

    def contact(self, force: GridForce) -> Contact:
        return next(contact for contact in self.contacts if contact.force == force)

    def beam(self, member: str) -> Beam:
        return self._beams[member]

    def in_beams(self, members: list[str]) -> list[str]:
        """The members' names, with that of a beam in place of all its own."""
        names = (beam.name if set((beam := self.beam(name)).members) <= set(members) else name for name in members)
        return list(dict.fromkeys(names))

    def beams_at(self, joint: Joint) -> list[Beam]:
        return list(dict.fromkeys(map(self.beam, joint.members)))

    @cached_property
    def _beams(self) -> dict[str, Beam]:
        return {member: beam for beam in self.beams for member in beam.members}
