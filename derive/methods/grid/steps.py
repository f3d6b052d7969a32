"""The steps of a grid's solution."""

from __future__ import annotations

from dataclasses import dataclass

from derive.methods.force import steps as plane
from derive.methods.grid.balance import Balance
from derive.methods.grid.grillage import Grillage, Movement, State
from derive.methods.grid.work import Table
from derive.methods.unit_load.work import Work
from derive.model.grid import Beam, GridFind, GridForce
from derive.steps import Line, Name, Step


@dataclass(frozen=True)
class Classified(Step):
    """`by_beams` counts two equations for each straight beam; otherwise the joints' `equations` are counted."""

    template = "grid/classified"
    weight = 1
    grillage: Grillage
    equations: int
    by_beams: bool


@dataclass(frozen=True)
class Statics(Step):
    """Free bodies in the order they are solved. Each group of them gives the forces that go with it."""

    template = "grid/statics"
    weight = 4
    state: State
    solved: tuple[tuple[tuple[Balance, ...], tuple[Line, ...]], ...]
    table: Table


@dataclass(frozen=True)
class Release(plane.Unknown):
    force: GridForce
    unit: State


@dataclass(frozen=True)
class Redundants(Step):
    template = "grid/redundants"
    releases: tuple[Release, ...]


@dataclass(frozen=True)
class States(Step):
    """The primary structure under the loads, and under each unit redundant."""

    template = "grid/states"
    weight = 4
    releases: tuple[Release, ...]
    table: Table


@dataclass(frozen=True)
class Coefficients(Step):
    template = "grid/coefficients"
    weight = 6
    releases: tuple[Release, ...]
    load_terms: tuple[plane.Coefficient, ...]
    movements: tuple[Work, ...]  # from the settlement of the supports that remain
    flexibility: tuple[plane.Coefficient, ...]  # on and above the diagonal


class Compatibility(plane.Compatibility):
    template = "grid/compatibility"


@dataclass(frozen=True)
class Share:
    """The part of the load at a node that one of the beams there carries."""

    node: str
    beam: Beam
    line: Line


@dataclass(frozen=True)
class Superposition(Step):
    template = "grid/superposition"
    weight = 3
    redundants: tuple[Name, ...]
    reactions: tuple[Line, ...]
    contacts: tuple[Line, ...]
    shares: tuple[Share, ...]
    moments: tuple[Line, ...]
    torques: tuple[Line, ...]
    state: State


@dataclass(frozen=True)
class UnitLoad(Step):
    template = "grid/finding"
    weight = 4
    find: GridFind
    releases: tuple[GridForce, ...]
    table: Table  # the real state, then the virtual one
    work: Work


@dataclass(frozen=True)
class Diagrams(Step):
    template = "grid/diagrams"
    weight = 4
    movement: Movement


@dataclass(frozen=True)
class Check(Step):
    template = "grid/check"
    weight = 1
    whole: Balance
