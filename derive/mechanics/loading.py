"""A structure's loads, sorted by where they act."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple, assert_never

from derive.exact import ZERO, Exact, total
from derive.mechanics.span import Span
from derive.model import (
    End,
    Load,
    Member,
    NodeCouple,
    NodeForce,
    Restraint,
    Settlement,
    Structure,
    SupportRotation,
    Vector,
)
from derive.model.loads import NodeLoad, SpanLoad


class Freedom(NamedTuple):
    """A way a node can move, and so one of its equations of equilibrium."""

    node: str
    component: Literal["dx", "dy", "rotation", "slip", "rx", "ry"]  # the last two are a grid's rotations
    level: int = 0  # where a grid's beams lie on one another, the joint's place from the top
    member: str = ""  # whose end slips past the node, towards its top side

    @classmethod
    def slip(cls, end: End) -> Freedom:
        return cls(end.node, "slip", member=end.member)


@dataclass(frozen=True)
class Loading:
    structure: Structure
    loads: tuple[Load, ...] = ()
    _spans: dict[str, Span] = field(default_factory=dict, init=False, compare=False, repr=False)

    @property
    def varying(self) -> list[Member]:
        """The members whose axial force is not the same all along."""
        return [member for member in self.loaded if self.span(member).axial_varies]

    def span(self, member: Member) -> Span:
        if member.name not in self._spans:
            loads = tuple(self._on_members.get(member.name, ()))
            self._spans[member.name] = Span(self.structure.member(member.name), loads, self.structure.assumptions)
        return self._spans[member.name]

    @property
    def loaded(self) -> list[Member]:
        """The members that carry a load or an imposed strain."""
        return [self.structure.member(name) for name in self._on_members]

    def at_node(self, node: str) -> list[Load]:
        return self._on_nodes.get(node, [])

    def force(self, node: str) -> Vector:
        forces = (load.direction * load.size for load in self.at_node(node) if isinstance(load, NodeForce))
        return sum(forces, Vector())

    def couple(self, node: str) -> Exact:
        return total(load.size for load in self.at_node(node) if isinstance(load, NodeCouple))

    def movement(self, restraint: Restraint) -> Exact:
        """How far the ground moves in the positive sense of a reaction."""
        loads = self.at_node(restraint.node)
        if restraint.component == "M":
            return total(load.size for load in loads if isinstance(load, SupportRotation))
        settlements = (load for load in loads if isinstance(load, Settlement))
        return total(load.size * load.direction.dot(restraint.direction) for load in settlements)

    @cached_property
    def joint_loads(self) -> dict[Freedom, Exact]:
        """The loads on the nodes, with what each member passes to them as a simply supported span."""
        forces = {node: self.force(node) for node in self._on_nodes}
        loads = {Freedom(node, "rotation"): self.couple(node) for node in self._on_nodes}
        for member in self.loaded:
            span = self.span(member)
            near, far = span.end_shears
            passed = (member.top * -near, member.top * far - member.along * span.far_axial)
            for node, force in zip(member.nodes, passed, strict=True):
                forces[node] = forces.get(node, Vector()) + force
                if node in member.slides:
                    loads[Freedom.slip(End(member.name, node))] = force.dot(member.top)
        for node, force in forces.items():
            loads |= {Freedom(node, "dx"): force.x, Freedom(node, "dy"): force.y}
        return {freedom: load for freedom, load in loads.items() if load != ZERO}

    @cached_property
    def _on_members(self) -> dict[str, list[SpanLoad]]:
        groups: dict[str, list[SpanLoad]] = {}
        for load in self.loads:
            if not isinstance(load, NodeLoad):
                groups.setdefault(load.member, []).append(load)
        return groups

    @cached_property
    def _on_nodes(self) -> dict[str, list[Load]]:
        groups: dict[str, list[Load]] = {}
        for load in self.loads:
            if isinstance(load, NodeForce | NodeCouple | Settlement | SupportRotation):  # those summed above
                groups.setdefault(load.node, []).append(load)
            elif not isinstance(load, SpanLoad):
                assert_never(load)
        return groups
