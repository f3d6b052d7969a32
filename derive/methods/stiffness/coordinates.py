"""The degrees of freedom and their code numbers, free ones first. Rotations are counter-clockwise here."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias

from derive.exact import ONE, ZERO, Exact
from derive.mechanics.loading import Loading
from derive.model import DistributedLoad, End, Member, PointLoad, Restraint, Structure, Vector
from derive.steps import ANGLE, FORCE, LENGTH, MOMENT, Dimension, Name

Axis: TypeAlias = Literal["x", "y", "slide", "rotation"]
X, Y = Vector(ONE, ZERO), Vector(ZERO, ONE)


@dataclass(frozen=True)
class Coordinate:
    """At a sloping roller, x lies along the surface and y across it."""

    node: str
    axis: Axis
    direction: Vector  # zero for a rotation
    support: Restraint | None = None
    member: str | None = None  # for an end that moves on its own: a hinged or sprung one turns, a sliding one slides
    code: int = 0

    @property
    def is_held(self) -> bool:
        return self.support is not None and self.support.stiffness is None

    @property
    def spring(self) -> Exact | None:
        return None if self.support is None else self.support.stiffness

    @property
    def sense(self) -> int:
        """What converts to the signs of the answers, in which clockwise is positive."""
        return -1 if self.axis == "rotation" else 1

    @property
    def name(self) -> Name:
        return Name("D", str(self.code))

    @property
    def displacement(self) -> Dimension:
        return ANGLE if self.axis == "rotation" else LENGTH

    @property
    def force(self) -> Dimension:
        return MOMENT if self.axis == "rotation" else FORCE

    def load(self, loading: Loading) -> Exact:
        if self.member:
            return ZERO
        return -loading.couple(self.node) if self.axis == "rotation" else loading.force(self.node).dot(self.direction)

    def ground(self, loading: Loading) -> Exact:
        """How far the support, or the base of its spring, moves."""
        return ZERO if self.support is None else loading.movement(self.support) * self.sense


@dataclass(frozen=True)
class Coordinates:
    """`bending_only` is for a beam on which nothing acts lengthwise: its nodes get no x coordinate."""

    all: tuple[Coordinate, ...]
    bending_only: bool

    def __getitem__(self, code: int) -> Coordinate:
        return self.all[code - 1]

    @cached_property
    def codes(self) -> tuple[int, ...]:
        return tuple(each.code for each in self.all)

    @cached_property
    def free(self) -> tuple[int, ...]:
        return tuple(each.code for each in self.all if not each.is_held)

    @cached_property
    def held(self) -> tuple[int, ...]:
        return tuple(each.code for each in self.all if each.is_held)

    def translations(self, node: str) -> list[Coordinate]:
        return [self._placed[node, axis, None] for axis in (("y",) if self.bending_only else ("x", "y"))]

    def rotation(self, member: Member, node: str) -> Coordinate:
        """The one that an end of a flexural member turns with."""
        return self._placed[node, "rotation", None if member.turns_with(node) else member.name]

    def slide(self, member: Member, node: str) -> Coordinate | None:
        """The movement of a sliding end across its member, towards the top."""
        return self._placed.get((node, "slide", member.name))

    def joint_spring(self, end: End) -> tuple[int, int]:
        """The code numbers of the two rotations that a spring joins: the node's, and the end's."""
        return self._placed[end.node, "rotation", None].code, self._placed[end.node, "rotation", end.member].code

    @cached_property
    def _placed(self) -> dict[tuple[str, str, str | None], Coordinate]:
        return {(each.node, each.axis, each.member): each for each in self.all}


def numbered(loading: Loading) -> Coordinates:
    structure, bending_only = loading.structure, _only_bends(loading)
    found = [each for node in structure.nodes for each in _at_node(structure, node.name)]
    found = sorted((each for each in found if not (bending_only and each.axis == "x")), key=lambda each: each.is_held)
    return Coordinates(tuple(replace(each, code=code) for code, each in enumerate(found, 1)), bending_only)


def _at_node(structure: Structure, node: str) -> list[Coordinate]:
    if sloping := structure.restraint(node, "R"):
        normal = sloping.direction
        found = [Coordinate(node, "x", Vector(normal.y, -normal.x)), Coordinate(node, "y", normal, sloping)]
    else:
        found = [
            Coordinate(node, "x", X, structure.restraint(node, "Fx")),
            Coordinate(node, "y", Y, structure.restraint(node, "Fy")),
        ]
    if structure.turns(node):
        found.append(Coordinate(node, "rotation", Vector(), structure.restraint(node, "M")))
    for member in (each for each in structure.members_at(node) if not each.is_bar):
        if node in member.slides:
            found.append(Coordinate(node, "slide", member.top, member=member.name))
        if not member.turns_with(node):
            found.append(Coordinate(node, "rotation", Vector(), member=member.name))
    return found


def _only_bends(loading: Loading) -> bool:
    structure = loading.structure
    spans = [loading.span(member) for member in loading.loaded]
    return structure.kind == "beam" and not (
        any(
            each.component == "R" or (each.component == "Fx" and loading.movement(each))
            for each in structure.restraints
        )
        or any(loading.force(node.name).x for node in structure.nodes)
        or any(span.strain for span in spans)
        or any(
            load.direction.x for span in spans for load in span.forces if isinstance(load, PointLoad | DistributedLoad)
        )
    )
