"""Questions that the templates ask about a grid."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from derive.exact import Exact
from derive.mechanics.forces import Forces
from derive.mechanics.grillage import grillage_of
from derive.methods.force.steps import Coefficients, Compatibility, Redundants, States
from derive.methods.shared import Check, Classified, Diagrams
from derive.methods.unit_load.tables import SegmentRow, SegmentTable
from derive.model import DistributedLoad, Load, Problem, Vector
from derive.model.grid import Beam, Grid
from derive.present.layouts.statement import LoadGroup, alike
from derive.steps import Step

# The steps that a grid has in common with a plane structure, and words in its own way.
TEMPLATES: dict[type[Step], str] = {
    Classified: "grid/classified",
    Redundants: "grid/redundants",
    States: "grid/states",
    Coefficients: "grid/coefficients",
    Compatibility: "grid/compatibility",
    Diagrams: "grid/diagrams",
    Check: "grid/check",
}
SUPPORTS = {("Fz",): "simple", ("Fz", "T"): "fork", ("Fz", "M", "T"): "fixed", ("Fz", "Mx", "My"): "fixed"}


def supports(grid: Grid) -> dict[str, list[str]]:
    """The nodes with each kind of unyielding support."""
    kinds: dict[str, list[str]] = {}
    for node, restraints in groupby((each for each in grid.restraints if not each.stiffness), lambda each: each.node):
        held = tuple(each.force.component for each in restraints)
        is_fixed = held == ("Fz", "M") and grid.GJ.keys().isdisjoint(grid.stacks[node][-1].members)
        kinds.setdefault("fixed" if is_fixed else SUPPORTS.get(held, "other"), []).append(node)
    return kinds


def loads(problem: Problem) -> list[LoadGroup]:
    """Like loads together. A uniform load on all of a beam's members is said to be on the beam."""
    assert problem.grid is not None
    return [
        replace(each, places=in_beams(problem.grid, each.places)) if each.is_whole and _is_uniform(each.load) else each
        for each in alike(problem.grid.loads, problem.structure)
    ]


def _is_uniform(load: Load) -> bool:
    return isinstance(load, DistributedLoad) and load.start_size == load.end_size


def in_beams(grid: Grid, members: list[str]) -> list[str]:
    """The members' names, with that of a beam in place of all its own."""
    names = (beam.name if set((beam := grid.beam(name)).members) <= set(members) else name for name in members)
    return list(dict.fromkeys(names))


def rigidities(problem: Problem, kind: str) -> dict[Exact | None, list[str]]:
    """The beams or members with each value of "EI" or "GJ". None stands for an EI that varies."""
    grid, groups = problem.grid, dict[Exact | None, list[str]]()
    assert grid is not None
    for member in problem.structure.members:
        if kind == "EI" or member.name in grid.GJ:
            value = grid.GJ[member.name] if kind == "GJ" else member.EI if member.is_prismatic else None
            groups.setdefault(value, []).append(member.name)
    return {value: in_beams(grid, members) for value, members in groups.items()}


def axis_of(axis: Vector) -> str:
    """The plan's axis that it lies along, if there is one."""
    return "" if axis.x and axis.y else "x" if axis.x else "y"


def bent(forces: Forces) -> Iterator[Beam]:
    grillage = grillage_of(forces.structure)
    bending = {member.name for member in grillage.members if any(part.M for part in forces.diagram(member))}
    return (beam for beam in grillage.grid.beams if not bending.isdisjoint(beam.members))


def twists(forces: Forces) -> bool:
    return any(map(forces.axial, forces.structure.members))


def rows(table: SegmentTable) -> list[tuple[SegmentRow, list[Exact]]]:
    """Each segment that carries anything, with its torque in each state."""
    found = ((row, [state.axial(row.member) for state in table.states]) for row in table.rows)
    return [(row, torques) for row, torques in found if any(row.moments) or any(torques)]
