"""Questions that the templates ask about a grid."""

from __future__ import annotations

from collections.abc import Iterator

from derive.exact import Exact
from derive.mechanics.forces import Forces
from derive.mechanics.grillage import grillage_of
from derive.methods.force.steps import Coefficients, Compatibility, Redundants, States
from derive.methods.shared import Check, Classified, Diagrams
from derive.methods.unit_load.tables import SegmentRow, SegmentTable
from derive.model.grid import Beam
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
