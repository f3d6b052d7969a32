"""Forces and displacements as named lines, for the box of answers, comparisons and exam keys."""

from __future__ import annotations

from collections.abc import Iterable

from derive.exact import Exact
from derive.mechanics.forces import Forces
from derive.mechanics.grillage import Grillage
from derive.methods.solution.grid_results import grid_forces
from derive.model import Find, Reaction, SectionForce
from derive.model.datum import as_built
from derive.model.grid import GridFind
from derive.steps import (
    MOMENT,
    Derivation,
    Line,
    dimension_of,
    displacement_name,
    end_moment_name,
    force_name,
    sense_of,
)
from derive.steps.derivation import Finding
from derive.steps.elimination import Variable
from derive.steps.grid_names import displacement
from derive.steps.terms import Operand


def force_result(force: Reaction | SectionForce, value: Exact) -> Line:
    sense = sense_of(force.component) if isinstance(force, Reaction) or force.component == "N" else None
    return Line.of(force_name(force), value, dimension=dimension_of(force.component), sense=sense)


def displacement_variable(find: Find | GridFind) -> Variable:
    if isinstance(find, GridFind):
        return displacement(find)
    return Variable(displacement_name(find), dimension_of(find.component), sense_of(find.component))


def displacement_result(find: Find | GridFind, value: Operand) -> Line:
    return displacement_variable(find).line(value)


def reaction_results(forces: Forces) -> list[Line]:
    if isinstance(forces.structure, Grillage):
        return grid_forces(forces, "reaction")
    real = as_built(forces.structure).restraints
    return [force_result(Reaction(r.node, r.component), forces.reaction(r)) for r in real]


def end_moment_results(forces: Forces) -> list[Line]:
    ends = ((member, node) for member in forces.structure.flexural for node in member.nodes)
    return [Line.of(end_moment_name(*end), forces.end_moment(*end), dimension=MOMENT) for end in ends]


def bar_results(forces: Forces) -> list[Line]:
    return [force_result(SectionForce(bar.name, "N"), forces.axial(bar)) for bar in forces.structure.bars]


def found_results(derivation: Derivation, finds: Iterable[Find | GridFind]) -> dict[Find | GridFind, Line]:
    """As the method's own steps found them, or else from its response."""
    own = {step.find: step.value for step in derivation.steps if isinstance(step, Finding)}
    values = {find: own[find] if find in own else derivation.response.found(find) for find in finds}
    return {find: displacement_result(find, value) for find, value in values.items()}


def besides(given: Iterable[Line], more: Iterable[Line]) -> list[Line]:
    """Those of `more` that are not `given` already, each once."""
    seen = {(line.name, line.result) for line in given}
    return [line for key, line in {(line.name, line.result): line for line in more}.items() if key not in seen]
