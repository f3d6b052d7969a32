"""The direct stiffness method.

It is the independent check on the other methods, so it shares none of their mechanics: member matrices and fixed-end
forces are closed forms, and only a member of varying section is integrated. Inside, rotations and moments are
counter-clockwise.
"""

from __future__ import annotations

from collections.abc import Iterator

from derive.mechanics.tapered import runs_out
from derive.methods.case import Case
from derive.methods.stiffness import lines, steps
from derive.methods.stiffness.analysis import Analysis
from derive.methods.stiffness.finding import displacement
from derive.steps import Derivation, Step


def objection(case: Case) -> str | None:
    names = [member.name for member in case.structure.members if runs_out(member)]
    return f"EI falls to nothing at an end of {names[0]}, so it has no stiffness matrix" if names else None


def derive(case: Case) -> Derivation:
    analysis = Analysis(case.problem, case.loading)
    return Derivation("stiffness", tuple(_steps(analysis)), analysis.response)


def _steps(analysis: Analysis) -> Iterator[Step]:
    coordinates, elements = analysis.coordinates, analysis.elements
    yield steps.Numbering(coordinates, elements)
    yield steps.MemberMatrices(analysis.scale, coordinates, elements, analysis.joint_springs)
    if loaded := tuple(each for each in elements if each.fixed.forces):
        yield steps.FixedEndForces(coordinates, loaded)
    yield lines.assembly(analysis)
    movements = {code: analysis.constraints.offset[code] for code in coordinates.held}
    has_rigid = bool(analysis.constraints.sources)
    yield steps.Partition(coordinates, analysis.loads, analysis.fixed_forces, movements, has_rigid)
    if has_rigid:
        yield lines.rigid_members(analysis)
    yield lines.displacements(analysis)
    if has_rigid:
        yield lines.axial_forces(analysis)
    yield lines.reactions(analysis)
    yield lines.member_forces(analysis)
    yield lines.conversion(analysis)
    yield from (displacement(analysis, find) for find in analysis.problem.finds)
