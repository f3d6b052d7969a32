"""The steps of the direct stiffness method."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from derive.exact import Exact
from derive.methods.stiffness.constraints import Constraints, Tensions
from derive.methods.stiffness.coordinates import Coordinates
from derive.methods.stiffness.matrix import Column, Matrix, MatrixSum, dense
from derive.methods.stiffness.members import Element
from derive.model import End
from derive.steps import Equation, Line, Linear, Rows, Step
from derive.steps.derivation import Finding
from derive.steps.elimination import Elimination


@dataclass(frozen=True)
class Numbering(Step):
    identity = "stiffness/numbering"
    coordinates: Coordinates
    elements: tuple[Element, ...]


@dataclass(frozen=True)
class MemberMatrices(Step):
    identity = "stiffness/members"
    weight = 4
    scale: Exact  # the rigidity that is a factor of all of K, or one
    coordinates: Coordinates
    elements: tuple[Element, ...]
    joint_springs: Mapping[End, Matrix]

    def stated_matrices(self) -> Mapping[str, Rows]:
        return {
            f"{letter}_{each.member.name}": matrix.dense
            for each in self.elements
            for letter, matrix in (("k", each.local), ("T", each.transformation), ("K", each.stiffness))
        }


@dataclass(frozen=True)
class FixedEndForces(Step):
    identity = "stiffness/fixed_end"
    weight = 3
    coordinates: Coordinates
    elements: tuple[Element, ...]  # those that have any

    def stated_matrices(self) -> Mapping[str, Rows]:
        return {f"q0_{each.member.name}": dense(each.fixed.forces, each.local.rows) for each in self.elements}


@dataclass(frozen=True)
class Assembly(Step):
    identity = "stiffness/assembly"
    weight = 4
    coordinates: Coordinates
    stiffness: Matrix
    shared: tuple[tuple[int, int, Line], ...]  # entries on and above the diagonal that have more than one source
    fixed_forces: tuple[Line, ...]  # the entries of Q₀ that have more than one source
    supports_move: bool
    springs_move: bool
    scale: Exact

    @property
    def holds(self) -> bool:
        is_symmetric = all(value == self.stiffness.at(j, i) for i, j, value in self.stiffness.terms() if i < j)
        return is_symmetric and all(line.result == self.stiffness.at(i, j) for i, j, line in self.shared)

    def stated_matrices(self) -> Mapping[str, Rows]:
        return {"stiffness": self.stiffness.dense}


@dataclass(frozen=True)
class Partition(Step):
    identity = "stiffness/partition"
    coordinates: Coordinates
    loads: Column
    fixed_forces: Column
    movements: Column  # of the held coordinates
    has_rigid: bool

    @property
    def has_direct_loads(self) -> bool:
        return any(self.loads[code] for code in self.coordinates.held)

    def stated_matrices(self) -> Mapping[str, Rows]:
        codes = self.coordinates.codes
        return {"loads": dense(self.loads, codes), "fixed_end_forces": dense(self.fixed_forces, codes)}


@dataclass(frozen=True)
class RigidMembers(Step):
    identity = "stiffness/constraints"
    weight = 3
    coordinates: Coordinates
    constraints: Constraints
    conditions: tuple[tuple[Element, Equation], ...]
    ties: tuple[Equation, ...]  # each tied displacement in terms of the independent ones
    straight: tuple[tuple[Element, Equation], ...]  # each end of a rigid member turns with the chord
    growth: tuple[Line, ...]  # the right sides of `conditions`, worked out
    curvatures: tuple[Line, ...]  # the free ones of rigid members

    def stated_equations(self) -> Sequence[Equation]:
        return [equation for _, equation in (*self.conditions, *self.straight)]


@dataclass(frozen=True)
class Displacements(Step):
    identity = "stiffness/displacements"
    weight = 4
    equations: MatrixSum
    is_reduced: bool  # by constraints
    has_offset: bool
    scale: Exact
    elimination: Elimination | None
    scaled: tuple[Line, ...]  # the independent ones times `scale`
    independent: tuple[Line, ...]
    tied: tuple[Line, ...]  # without those that are zero
    reduction: tuple[Line, ...]  # the entries of a small reduced system, where rigid members make it

    @property
    def holds(self) -> bool:
        return [line.result for line in self.scaled] == [line.result * self.scale for line in self.independent]

    def stated_equations(self) -> Sequence[Equation]:
        matrix, right = self.equations.matrix, self.equations.result
        names = {code: line.named.name for code, line in zip(matrix.rows, self.independent, strict=True)}
        return [
            Equation(Linear({names[column]: entry for column, entry in row.items()}), Linear(constant=right[code]))
            for code, row in matrix.entries.items()
        ]

    def stated_matrices(self) -> Mapping[str, Rows]:
        matrix = self.equations.matrix
        return {"stiffness": matrix.dense, "loads": dense(self.equations.result, matrix.rows)}


@dataclass(frozen=True)
class AxialForces(Step):
    identity = "stiffness/axial"
    tensions: Tensions
    rows: tuple[tuple[int, Linear, Line], ...]  # the row of each tied displacement, with the numbers put in
    sharing: tuple[Equation, ...]
    results: tuple[Line, ...]
    bending: tuple[Equation, ...]  # share out the moments that equilibrium leaves open

    @property
    def holds(self) -> bool:
        return all(line.result == self.tensions.unbalanced[code] for code, _, line in self.rows)

    def stated_equations(self) -> Sequence[Equation]:
        balance = (Equation(form, Linear(constant=line.result)) for _, form, line in self.rows)
        return [*balance, *self.sharing, *self.bending]


@dataclass(frozen=True)
class Reactions(Step):
    identity = "stiffness/reactions"
    weight = 3
    scale: Exact
    held: tuple[Line, ...]
    springs: tuple[Line, ...]
    has_tensions: bool
    has_direct_loads: bool  # loads that act straight on a support
    has_fixed_forces: bool
    supports_move: bool


@dataclass(frozen=True)
class MemberForces(Step):
    identity = "stiffness/forces"
    weight = 4
    coordinates: Coordinates
    flexural: tuple[tuple[Element, MatrixSum], ...]
    bars: tuple[Line, ...]
    has_locked_bars: bool
    is_long: bool  # whether the displacements are too long to put in
    scale: Exact

    def stated_matrices(self) -> Mapping[str, Rows]:
        return {f"q_{each.member.name}": dense(forces.result, each.local.rows) for each, forces in self.flexural}


@dataclass(frozen=True)
class Conversion(Step):
    """The results in the signs of the answers."""

    identity = "stiffness/conversion"
    weight = 1
    reactions: tuple[Line, ...]
    end_moments: tuple[Line, ...]
    hinges: tuple[Line, ...]  # the rotation of each member end where they turn separately


@dataclass(frozen=True)
class Displacement(Finding):
    identity = "stiffness/finding"
    weight = 1
    parts: tuple[Line, ...]  # within a member: the movement along it and across it
    line: Line
    is_heated: bool  # whether the member has a free strain or curvature
