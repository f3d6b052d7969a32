"""The steps of the force method."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from derive.exact import ZERO, Exact
from derive.mechanics.forces import Forces
from derive.methods.force.shapes import Cases
from derive.methods.solution.grid_results import LoadShare
from derive.methods.unit_load.tables import MemberTable, SegmentTable
from derive.methods.unit_load.work import Effect, Work
from derive.model import Member, Redundant
from derive.model.grid import GridForce
from derive.steps import Dimension, Equation, Line, Name, Rows, Step
from derive.steps.elimination import Elimination, Variable


@dataclass(frozen=True)
class Release:
    """A redundant, with the primary structure under a unit value of it."""

    redundant: Redundant
    variable: Variable
    meaning: Name  # the force's own name, such as B_y
    place: str  # its index in the names of coefficients, where the notation is by name
    displacement: Dimension  # of the movement that it works on
    is_spring: bool
    unit: Forces

    @property
    def is_contact(self) -> bool:
        return isinstance(self.redundant, GridForce) and self.redundant.kind == "contact"


@dataclass(frozen=True)
class Redundants(Step):
    identity = "force/redundants"
    releases: tuple[Release, ...]
    axial: tuple[Redundant, ...]
    loaded: Forces
    is_symmetric: bool
    load_symmetry: int
    cases: Cases | None = None  # an influence line has no one loading to picture
    unbent: tuple[Redundant, ...] = ()


@dataclass(frozen=True)
class States(Step):
    """The primary structure under the loads, and under each unit redundant."""

    identity = "force/states"
    weight = 4
    releases: tuple[Release, ...]
    removed: tuple[Redundant, ...]  # the axial redundants too
    loaded: Forces
    segments: SegmentTable
    members: MemberTable


@dataclass(frozen=True)
class Coefficient:
    """d_ij, or D_i0 if `column` is 0. Rows and columns count from 1. `mirrors` is a line that cites its image."""

    row: int
    column: int
    work: Work
    mirrors: Line | None = None


def flexibility_matrix(count: int, coefficients: Iterable[Coefficient]) -> Rows:
    entries = {frozenset((each.row, each.column)): each.work.value for each in coefficients}
    numbers = range(1, count + 1)
    return [[entries.get(frozenset((i, j)), ZERO) for j in numbers] for i in numbers]


@dataclass(frozen=True)
class Coefficients(Step):
    identity = "force/coefficients"
    weight = 6
    releases: tuple[Release, ...]
    load_terms: tuple[Coefficient, ...]
    flexibility: tuple[Coefficient, ...]  # on and above the diagonal, without those of states that never meet
    members: MemberTable
    by_products: bool
    has_released_spring: bool
    movements: tuple[Work, ...]  # from a grid's settlements; a plane structure's are in `Imposed`
    is_cited: bool = False  # the flexibility, which an earlier loading has worked

    @property
    def count(self) -> int:
        return len(self.releases)

    @property
    def terms(self) -> tuple[Coefficient, ...]:
        return self.load_terms + self.flexibility

    @property
    def effects(self) -> set[Effect]:
        return {effect for each in self.terms for effect in each.work.effects}

    @property
    def is_loaded(self) -> bool:
        return any(each.work.contributions for each in self.load_terms)

    def is_written(self, term: Coefficient) -> bool:
        """A load term with nothing to add up is still stated, unless all are so."""
        return bool(term.work.contributions) or (self.is_loaded and not term.column)

    @property
    def holds(self) -> bool:
        tabled = (*self.load_terms, *(each for each in self.flexibility if each.row == each.column))
        return all(self.members.adds_up_to(each.work, each.row, each.column) for each in tabled)

    def stated_matrices(self) -> Mapping[str, Rows]:
        load_terms = [[each.work.value] for each in self.load_terms]
        return {"flexibility": flexibility_matrix(self.count, self.flexibility), "load_terms": load_terms}


@dataclass(frozen=True)
class Imposed(Step):
    """What the primary structure does under temperature, misfit and the movement of its supports."""

    identity = "force/imposed"
    weight = 3
    count: int
    strains: tuple[Work, ...]
    movements: tuple[Work, ...]


@dataclass(frozen=True)
class CompatibilityEquation:
    """One equation of compatibility: `known` displacements plus those of the redundants equal `prescribed`."""

    release: Release
    known: tuple[Line, ...]
    flexibility: tuple[tuple[Name, Name], ...]  # each coefficient with its redundant
    prescribed: Exact
    equation: Equation


@dataclass(frozen=True)
class Compatibility(Step):
    identity = "force/compatibility"
    weight = 3
    conditions: tuple[CompatibilityEquation, ...]
    scale: Exact  # the rigidity that the matrix has been multiplied by
    matrix: tuple[tuple[Exact, ...], ...]
    right: tuple[Exact, ...]

    @property
    def unknowns(self) -> list[Name]:
        return [each.release.variable.name for each in self.conditions]

    @property
    def is_moved(self) -> bool:
        """Whether the ground moves under a released support."""
        return any(each.prescribed for each in self.conditions)

    def stated_equations(self) -> Sequence[Equation]:
        return [each.equation for each in self.conditions]

    def stated_matrices(self) -> Mapping[str, Rows]:
        return {"flexibility": [[entry / self.scale for entry in row] for row in self.matrix]}


@dataclass(frozen=True)
class Solving(Step):
    identity = "force/solving"
    weight = 3
    scale: Exact
    elimination: Elimination
    by_symmetry: tuple[Line, ...]  # redundants that are zero, or equal to their images
    load_symmetry: int

    def stated_equations(self) -> Sequence[Equation]:
        return self.elimination.equations


@dataclass(frozen=True)
class AxialSharing(Step):
    """Axial forces that only the members' stretching settles, taken for equal EA."""

    identity = "force/axial"
    redundants: tuple[Redundant, ...]
    members: tuple[Member, ...]
    table: tuple[tuple[Exact, ...], ...]  # for each member: ∫N dx so far, then n of each self-stress
    elimination: Elimination

    def stated_equations(self) -> Sequence[Equation]:
        return self.elimination.equations


@dataclass(frozen=True)
class MomentSharing(Step):
    """Forces that only the bending of rigid members would settle, taken for equal EI."""

    identity = "force/rigid"
    redundants: tuple[Redundant, ...]
    segments: SegmentTable  # the moments so far, then those of each self-stress
    integrals: tuple[Line, ...]
    changed: tuple[Release, ...]  # the redundants of compatibility that these add to
    elimination: Elimination

    def stated_equations(self) -> Sequence[Equation]:
        return self.elimination.equations


@dataclass(frozen=True)
class Superposition(Step):
    identity = "force/superposition"
    weight = 3
    count: int
    first: Name | None  # of the redundants
    reactions: tuple[Line, ...]
    end_moments: tuple[Line, ...]
    bars: tuple[Line, ...]
    forces: Forces


@dataclass(frozen=True)
class GridSuperposition(Step):
    identity = "grid/superposition"
    weight = 3
    redundants: tuple[Name, ...]
    reactions: tuple[Line, ...]
    contacts: tuple[Line, ...]
    shares: tuple[LoadShare, ...]
    moments: tuple[Line, ...]
    torques: tuple[Line, ...]
    forces: Forces
