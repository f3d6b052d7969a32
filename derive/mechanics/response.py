"""The full answer for a structure: its forces and how it moves."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from derive.errors import VerificationError
from derive.exact import ONE, ZERO, Exact, InconsistentError, Polynomial
from derive.mechanics.equilibrium import Equilibrium
from derive.mechanics.flexibility import bending_work, deformations, spring_turn, stretching
from derive.mechanics.forces import Forces, Unknown
from derive.mechanics.loading import Freedom
from derive.mechanics.span import segments_before
from derive.model import End, Find, Member, Structure, Vector
from derive.model.grid import GridFind


@dataclass(frozen=True)
class Response:
    forces: Forces
    displacements: Mapping[Freedom, Exact]  # for every freedom of `Equilibrium`
    end_rotations: Mapping[End, Exact]  # for both ends of every flexural member

    @property
    def structure(self) -> Structure:
        return self.forces.structure

    def translation(self, node: str) -> Vector:
        return translation(self.displacements, node)

    def end_translation(self, member: Member, node: str) -> Vector:
        return end_translation(self.displacements, member, node)

    def rotation(self, node: str) -> Exact | None:
        """None at a joint of bars, and where the members turn separately."""
        member = self.structure.turning_member(node)
        return None if member is None else self.end_rotations[End(member.name, node)]

    def turn(self, node: str) -> Vector:
        """The rotation of a grid's top joint at the node, about x and y."""
        return Vector(self.displacements[Freedom(node, "rx")], self.displacements[Freedom(node, "ry")])

    def found(self, find: Find | GridFind) -> Exact:
        """A requested displacement, by integrating the strains along the member if it is not at a node."""
        if find.node is not None:
            if isinstance(find, GridFind):
                return self.turn(find.node).dot(find.axis) if find.axis else self.translation(find.node).y
            turn = self.rotation(find.node) if find.component == "rotation" else None
            return self.displacements[Freedom(find.node, find.component)] if turn is None else turn
        assert find.member is not None
        moved, turned = self.along(self.structure.member(find.member), find.at)
        return {"dx": moved.x, "dy": moved.y, "dz": moved.y, "rotation": turned}[find.component]

    def along(self, member: Member, at: Exact) -> tuple[Vector, Exact]:
        """The translation and rotation of the section `at` from the member's first node."""
        moved = self.end_translation(member, member.first.name)
        turned = self.end_rotations.get(member.ends[0], chord_rotation(member, self.displacements))
        if not at:
            return moved, turned
        span = self.forces.loading.span(member)
        segments = segments_before(self.forces.diagram(member), at, span.assumptions)
        moved += member.along * stretching(span, segments) - member.top * (turned * at)
        if member.is_bar:
            return moved, turned
        moved += member.top * bending_work(span, segments, Polynomial.of(at, -ONE))
        return moved, turned - bending_work(span, segments, Polynomial.of(ONE))


def translation(displacements: Mapping[Freedom, Exact], node: str) -> Vector:
    return Vector(displacements.get(Freedom(node, "dx"), ZERO), displacements.get(Freedom(node, "dy"), ZERO))


def end_translation(displacements: Mapping[Freedom, Exact], member: Member, node: str) -> Vector:
    """That of the node, and of any slip past it."""
    moved = translation(displacements, node)
    if node not in member.slides:
        return moved
    return moved + member.top * displacements.get(Freedom.slip(End(member.name, node)), ZERO)


def chord_rotation(member: Member, displacements: Mapping[Freedom, Exact]) -> Exact:
    """Clockwise."""
    first, second = (end_translation(displacements, member, node) for node in member.nodes)
    return (first - second).dot(member.top) / member.length


def response_to(forces: Forces, equilibrium: Equilibrium) -> Response:
    """The displacements that go with solved forces, by geometry. They exist only if the forces are compatible."""
    return fitted_together(forces, deformations(forces), equilibrium)


def fitted_together(forces: Forces, strains: Mapping[Unknown, Exact], equilibrium: Equilibrium) -> Response:
    """`strains` are the forces' `deformations`, with any gap that a release has opened."""
    try:
        displacements = equilibrium.kinematics.solve(strains)
    except InconsistentError as error:
        raise VerificationError(f"the deformed members do not fit together at {error.args[0]}") from error
    rotations: dict[End, Exact] = {}
    for member in forces.structure.flexural:
        chord = chord_rotation(member, displacements)
        for end in member.ends:
            rotations[end] = strains[end] + chord - spring_turn(member, end.node, forces.end_moment(member, end.node))
    return Response(forces, displacements, rotations)
