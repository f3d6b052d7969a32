"""A set of reactions and member forces that balances a loading."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

from derive.exact import ONE, ZERO, Exact, Polynomial, total
from derive.mechanics.loading import Loading
from derive.mechanics.span import Segment, segment_at
from derive.model import End, ForceRequest, Member, Reaction, Restraint, Structure, Vector

# An end moment, a restraint's name ("B.Fy"), or `axial_key` of a member.
Unknown: TypeAlias = End | str


def axial_key(member: Member) -> str:
    """Names the axial force at the member's first node."""
    return f"{member.name}.N"


@dataclass(frozen=True)
class Forces:
    """Axial forces, end moments and reactions; those not in `known` are zero. Shears and diagrams follow by statics."""

    loading: Loading
    known: Mapping[Unknown, Exact]
    _diagrams: dict[str, tuple[Segment, ...]] = field(default_factory=dict, init=False, compare=False, repr=False)

    @property
    def structure(self) -> Structure:
        return self.loading.structure

    def axial(self, member: Member) -> Exact:
        return self.known.get(axial_key(member), ZERO)

    def end_moment(self, member: Member, node: str) -> Exact:
        return self.known.get(End(member.name, node), ZERO)

    def reaction(self, restraint: Restraint) -> Exact:
        return self.known.get(restraint.name, ZERO)

    def reactions_at(self, node: str) -> dict[str, Exact]:
        """Fx, Fy and M where they are held or sprung; a sloping roller gives both Fx and Fy."""
        components: dict[str, Exact] = {}
        for restraint in self.structure.restraints_at(node):
            size = self.reaction(restraint)
            force = restraint.direction * size
            parts = {"Fx": force.x, "Fy": force.y} if restraint.component == "R" else {restraint.component: size}
            components |= {name: components.get(name, ZERO) + part for name, part in parts.items()}
        return {name: components[name] for name in ("Fx", "Fy", "M") if name in components}

    def end_shears(self, member: Member) -> tuple[Exact, Exact]:
        """V at the first and second node."""
        near, far = self.loading.span(member).end_shears
        added = self._moment_shear(member)
        return near + added, far + added

    def end_force(self, member: Member, node: str) -> Vector:
        """The force that the joint puts on the member."""
        near, far = self.end_shears(member)
        if node == member.first.name:
            return member.top * near - member.along * self.axial(member)
        return member.along * (self.axial(member) + self.loading.span(member).far_axial) - member.top * far

    def diagram(self, member: Member) -> tuple[Segment, ...]:
        if member.name not in self._diagrams:
            axial, shear = self.axial(member), self._moment_shear(member)
            moment = Polynomial.of(self.end_moment(member, member.first.name), shear)
            self._diagrams[member.name] = tuple(
                Segment(part.start, part.end, part.N + axial, part.V + shear, part.M + moment)
                for part in self.loading.span(member).segments
            )
        return self._diagrams[member.name]

    def inside(self, member: Member, component: Literal["N", "V", "M"], at: Exact, after: bool = False) -> Exact:
        """N, V or M at a section. Under a load it is the value just before it, or just `after`."""
        return segment_at(self.diagram(member), at, self.structure.assumptions, after).force(component)(at)

    def carries(self, component: Literal["N", "V", "M"]) -> bool:
        """Whether the diagram is anything but zero."""
        members = map(self.structure.member, self.stressed)
        return any(segment.force(component) for member in members for segment in self.diagram(member))

    def value(self, request: ForceRequest) -> Exact:
        if not isinstance(request, Reaction):
            return self.inside(self.structure.member(request.member), request.component, request.at or ZERO)
        return total(
            self.known.get(key, ZERO) * share for key, share in reaction_terms(self.structure, request).items()
        )

    def plus(self, multiples: Iterable[tuple[Exact, Forces]]) -> Forces:
        """These forces with multiples of others added, each of which balances itself."""
        known = dict(self.known)
        for factor, other in multiples:
            for key, value in other.known.items():
                known[key] = known.get(key, ZERO) + factor * value
        return Forces(self.loading, known)

    @cached_property
    def stressed(self) -> frozenset[str]:
        """The names of the members that carry anything."""
        keys = (key for key, value in self.known.items() if value)
        names = {
            key.member if isinstance(key, End) else key[:-2] for key in keys if isinstance(key, End) or key[-2:] == ".N"
        }
        return frozenset(names | {member.name for member in self.loading.loaded})

    def _moment_shear(self, member: Member) -> Exact:
        moments = total(self.known.get(end, ZERO) for end in member.ends)
        return -moments / member.length if moments else ZERO


def reaction_terms(structure: Structure, reaction: Reaction) -> dict[Unknown, Exact]:
    """A reaction component as a sum of multiples of the node's restraints."""
    if restraint := structure.restraint(reaction.node, reaction.component):
        return {restraint.name: ONE}
    sloping = structure.restraint(reaction.node, "R")
    if sloping is None or reaction.component == "M":
        return {}
    return {sloping.name: sloping.direction.x if reaction.component == "Fx" else sloping.direction.y}
