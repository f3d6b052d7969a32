"""Nodes, members and supports."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple, assert_never

from derive.exact import ONE, ZERO, Assumptions, Exact, Scalar


@dataclass(frozen=True)
class Vector:
    x: Exact = ZERO
    y: Exact = ZERO

    def __add__(self, other: Vector) -> Vector:
        return Vector(self.x + other.x, self.y + other.y)

    def __sub__(self, other: Vector) -> Vector:
        return Vector(self.x - other.x, self.y - other.y)

    def __neg__(self) -> Vector:
        return Vector(-self.x, -self.y)

    def __mul__(self, factor: Scalar) -> Vector:
        return Vector(self.x * factor, self.y * factor)

    def __bool__(self) -> bool:
        return bool(self.x or self.y)

    def dot(self, other: Vector) -> Exact:
        return self.x * other.x + self.y * other.y

    def moment(self, force: Vector) -> Exact:
        """The clockwise moment of `force` acting at the end of this lever."""
        return self.y * force.x - self.x * force.y


@dataclass(frozen=True)
class Node:
    name: str
    position: Vector


class End(NamedTuple):
    """One end of a member."""

    member: str
    node: str


@dataclass(frozen=True)
class Stretch:
    """A part of a member with one expression for EI, in which the symbol x is the distance from the first node."""

    start: Exact
    end: Exact
    EI: Exact


@dataclass(frozen=True)
class Member:
    """A straight member. A bar has no `stretches`; without `EA` or `GA` there is no axial or shear strain."""

    name: str
    first: Node
    second: Node
    length: Exact
    stretches: tuple[Stretch, ...] = ()
    EA: Exact | None = None
    GA: Exact | None = None
    hinges: tuple[str, ...] = ()  # nodes at which this member's end is pinned
    slides: tuple[str, ...] = ()  # nodes at which its end passes no shear
    springs: tuple[tuple[str, Exact], ...] = ()  # nodes to which a rotational spring joins its end, with its stiffness
    is_rigid: bool = False  # it does not bend, and the EI of its one stretch means nothing

    @property
    def is_bar(self) -> bool:
        return not self.stretches

    @cached_property
    def is_prismatic(self) -> bool:
        return self.is_bar or (len(self.stretches) == 1 and "x" not in self.stretches[0].EI.symbols)

    @property
    def EI(self) -> Exact:
        """The rigidity of a prismatic flexural member."""
        if self.is_bar or not self.is_prismatic:
            raise ValueError(f"{self.name} has no single EI")
        return self.stretches[0].EI

    @property
    def nodes(self) -> tuple[str, str]:
        return self.first.name, self.second.name

    @cached_property
    def ends(self) -> tuple[End, End]:
        return End(self.name, self.first.name), End(self.name, self.second.name)

    @cached_property
    def along(self) -> Vector:
        """The unit vector from the first node to the second."""
        return (self.second.position - self.first.position) * (1 / self.length)

    @cached_property
    def top(self) -> Vector:
        """The unit vector towards the top side."""
        return Vector(-self.along.y, self.along.x)

    def far(self, node: str) -> str:
        return self.second.name if node == self.first.name else self.first.name

    def is_pinned(self, node: str) -> bool:
        return self.is_bar or node in self.hinges

    def spring_at(self, node: str) -> Exact | None:
        return dict(self.springs).get(node)

    def turns_with(self, node: str) -> bool:
        """Whether its end has the node's own rotation."""
        return not self.is_pinned(node) and self.spring_at(node) is None

    def point(self, at: Exact) -> Vector:
        return self.first.position + self.along * at


@dataclass(frozen=True)
class Restraint:
    """One reaction component: held, or sprung if it has a `stiffness`. "R" is that of a sloping roller."""

    node: str
    component: Literal["Fx", "Fy", "M", "R"]
    stiffness: Exact | None = None
    normal: Vector | None = None  # of a sloping roller's surface: (-sin, cos) of its slope

    @property
    def name(self) -> str:
        return f"{self.node}.{self.component}"

    @property
    def direction(self) -> Vector:
        """The unit vector of a positive reaction; zero for a moment."""
        match self.component:
            case "Fx":
                return Vector(ONE, ZERO)
            case "Fy":
                return Vector(ZERO, ONE)
            case "R" | "M":
                return self.normal or Vector()
            case _:
                assert_never(self.component)


@dataclass(frozen=True)
class Structure:
    nodes: tuple[Node, ...]
    members: tuple[Member, ...]
    restraints: tuple[Restraint, ...]
    assumptions: Assumptions = field(default_factory=Assumptions)

    def node(self, name: str) -> Node:
        return self._nodes[name]

    def member(self, name: str) -> Member:
        return self._members[name]

    def members_at(self, node: str) -> list[Member]:
        return self._members_at[node]

    def rigid_at(self, node: str) -> list[Member]:
        """The members that pass a moment to the node, directly or through a spring."""
        return [member for member in self.members_at(node) if not member.is_pinned(node)]

    def restraints_at(self, node: str) -> list[Restraint]:
        return self.supports.get(node, [])

    def restraint(self, node: str, component: str) -> Restraint | None:
        return next((held for held in self.restraints_at(node) if held.component == component), None)

    def turns(self, node: str) -> bool:
        """Whether the node has a rotation, and so a moment equation, of its own."""
        return bool(self.rigid_at(node) or self.restraint(node, "M"))

    def turning_member(self, node: str) -> Member | None:
        """A member whose end gives the node's rotation. None at a joint of bars, or if the members turn separately."""
        bending = [member for member in self.members_at(node) if not member.is_bar]
        rigid = [member for member in bending if member.turns_with(node)]
        return bending[0] if len(bending) == 1 else rigid[0] if len(rigid) > 1 else None

    @cached_property
    def supports(self) -> dict[str, list[Restraint]]:
        supports: dict[str, list[Restraint]] = {}
        for restraint in self.restraints:
            supports.setdefault(restraint.node, []).append(restraint)
        return supports

    @cached_property
    def springs(self) -> tuple[Restraint, ...]:
        return tuple(restraint for restraint in self.restraints if restraint.stiffness is not None)

    @cached_property
    def flexural(self) -> tuple[Member, ...]:
        return tuple(member for member in self.members if not member.is_bar)

    @cached_property
    def bending(self) -> tuple[Member, ...]:
        """The flexural members that are not rigid: those whose EI means something."""
        return tuple(member for member in self.flexural if not member.is_rigid)

    @cached_property
    def rigid_members(self) -> tuple[Member, ...]:
        """Those that do not bend, and the links: bars that do not stretch."""
        return tuple(member for member in self.members if member.is_rigid or (member.is_bar and member.EA is None))

    @cached_property
    def slides(self) -> tuple[End, ...]:
        return tuple(End(member.name, node) for member in self.members for node in member.slides)

    @cached_property
    def joint_springs(self) -> dict[End, Exact]:
        return {End(member.name, node): k for member in self.members for node, k in member.springs}

    @cached_property
    def bars(self) -> tuple[Member, ...]:
        return tuple(member for member in self.members if member.is_bar)

    @cached_property
    def kind(self) -> Literal["beam", "frame", "truss", "mixed"]:
        """A beam lies on one horizontal line; "mixed" has both bars and flexural members."""
        if self.bars:
            return "mixed" if self.flexural else "truss"
        return "frame" if any(node.position.y != self.nodes[0].position.y for node in self.nodes) else "beam"

    @cached_property
    def _nodes(self) -> dict[str, Node]:
        return {node.name: node for node in self.nodes}

    @cached_property
    def _members(self) -> dict[str, Member]:
        return {member.name: member for member in self.members}

    @cached_property
    def _members_at(self) -> dict[str, list[Member]]:
        meeting: dict[str, list[Member]] = {node.name: [] for node in self.nodes}
        for member in self.members:
            for node in member.nodes:
                meeting[node].append(member)
        return meeting
