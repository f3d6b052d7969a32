"""Member stiffness matrices, a column for each unit displacement. Rotations and moments count counter-clockwise."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from derive.exact import ONE, ZERO, Exact, symbol, total
from derive.mechanics.loading import Freedom
from derive.mechanics.response import Response
from derive.methods.theory.specimens import EA, UNIFORM, L, beam, solved
from derive.model import Load, Member, Settlement, Structure, SupportRotation, Vector
from derive.steps import Line, Name, Named, Step

Matrix: TypeAlias = tuple[tuple[Exact, ...], ...]

COS, SIN = symbol("c"), symbol("s")
AXES = {"dx": Vector(ONE, ZERO), "dy": Vector(ZERO, ONE)}


@dataclass(frozen=True)
class UnitDisplacement:
    """The member with one freedom moved by 1 and the others held. `lines` find the forces that are not zero."""

    freedom: Freedom
    response: Response
    forces: tuple[Exact, ...]
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class Transformed:
    """TᵀkT for a member whose axis has the direction (c, s)."""

    freedoms: tuple[Freedom, ...]
    transformation: Matrix
    matrix: Matrix

    def over(self, factor: Exact) -> Matrix:
        return tuple(tuple(entry / factor for entry in row) for row in self.matrix)

    @property
    def distinct(self) -> list[Exact]:
        """The entries that differ by more than their sign."""
        found: list[Exact] = []
        for entry in (entry for row in self.matrix for entry in row):
            if entry not in found and -entry not in found:
                found.append(-entry if entry.sign() == -1 else entry)
        return found


@dataclass(frozen=True)
class MemberMatrix(Step):
    structure: Structure
    columns: tuple[UnitDisplacement, ...]
    transformed: Transformed | None

    @property
    def freedoms(self) -> list[Freedom]:
        return [column.freedom for column in self.columns]

    @property
    def matrix(self) -> Matrix:
        return _transposed([column.forces for column in self.columns])

    @property
    def holds(self) -> bool:
        """Maxwell's theorem ties together columns that were found apart."""
        return self.matrix == _transposed(self.matrix)


class BarStiffness(MemberMatrix):
    identity = "theory/bar_stiffness"


class BeamStiffness(MemberMatrix):
    identity = "theory/beam_stiffness"


class FrameStiffness(MemberMatrix):
    identity = "theory/frame_stiffness"


def bar_stiffness() -> BarStiffness:
    structure = beam("pin", "pin", replace(UNIFORM, stretches=(), EA=EA))
    columns = _columns(structure, _freedoms(structure, "dx"), "'")
    return BarStiffness(structure, columns, _transformed(columns, _freedoms(structure, "dx", "dy")))


def beam_stiffness() -> BeamStiffness:
    structure = beam("fixed", "fixed")
    return BeamStiffness(structure, _columns(structure, _freedoms(structure, "dy", "rotation")), None)


def frame_stiffness() -> FrameStiffness:
    structure = beam("fixed", "fixed", replace(UNIFORM, EA=EA))
    freedoms = _freedoms(structure, "dx", "dy", "rotation")
    columns = _columns(structure, freedoms, "'")
    return FrameStiffness(structure, columns, _transformed(columns, freedoms))


def _freedoms(structure: Structure, *components: str) -> list[Freedom]:
    every = (Freedom(node.name, each) for node in structure.nodes for each in ("dx", "dy", "rotation"))
    return [freedom for freedom in every if freedom.component in components]


def _columns(structure: Structure, freedoms: Sequence[Freedom], prime: str = "") -> tuple[UnitDisplacement, ...]:
    [member], columns = structure.members, []
    for number, moved in enumerate(freedoms, 1):
        response = solved(structure, _unit_movement(moved))
        forces = {
            each: Named(Name("k", f"{row}{number}", prime), _end_force(response, member, each))
            for row, each in enumerate(freedoms, 1)
        }
        lines = _stretched(forces, moved) if moved.component == "dx" else _bent(forces)
        columns.append(UnitDisplacement(moved, response, tuple(force.value for force in forces.values()), lines))
    return tuple(columns)


def _unit_movement(freedom: Freedom) -> Load:
    if freedom.component == "rotation":
        return SupportRotation(freedom.node, -ONE)
    return Settlement(freedom.node, ONE, AXES[freedom.component])


def _end_force(response: Response, member: Member, freedom: Freedom) -> Exact:
    if freedom.component == "rotation":
        return -response.forces.end_moment(member, freedom.node)
    return response.forces.end_force(member, freedom.node).dot(AXES[freedom.component])


def _stretched(forces: dict[Freedom, Named], moved: Freedom) -> tuple[Line, ...]:
    near, far = forces[moved], forces[Freedom(UNIFORM.far(moved.node), "dx")]
    return Line.of(near.name, near.value), Line.of(far.name, -near, far.value)


def _bent(forces: dict[Freedom, Named]) -> tuple[Line, ...]:
    """The end moments, and the shears that balance them."""
    first, second, near, far = (forces[Freedom(node, each)] for each in ("rotation", "dy") for node in "AB")
    moments = (Line.of(moment.name, moment.value) for moment in (first, second))
    return *moments, Line.of(near.name, (first + second) / L, near.value), Line.of(far.name, -near, far.value)


def _transformed(columns: Sequence[UnitDisplacement], outer: Sequence[Freedom]) -> Transformed:
    own_axes = {"dx": Vector(COS, SIN), "dy": Vector(-SIN, COS)}

    def share(own: Freedom, other: Freedom) -> Exact:
        if own.node != other.node or "rotation" in (own.component, other.component):
            return ONE if own == other else ZERO
        return own_axes[own.component].dot(AXES[other.component])

    turn = tuple(tuple(share(column.freedom, other) for other in outer) for column in columns)
    local = _transposed([column.forces for column in columns])
    return Transformed(tuple(outer), turn, _product(_transposed(turn), _product(local, turn)))


def _transposed(matrix: Sequence[Sequence[Exact]]) -> Matrix:
    return tuple(zip(*matrix, strict=True))


def _product(first: Matrix, second: Matrix) -> Matrix:
    return tuple(
        tuple(total(a * b for a, b in zip(row, column, strict=True)) for column in _transposed(second)) for row in first
    )
