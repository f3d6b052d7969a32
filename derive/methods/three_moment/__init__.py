"""A continuous beam by Clapeyron's equation, which ties the moments at each three supports in a row."""

from __future__ import annotations

from dataclasses import replace

from derive.mechanics.forces import Forces
from derive.methods.case import Case
from derive.methods.elastic_curve import scope
from derive.methods.elastic_curve.areas import by_parts
from derive.methods.elastic_curve.beam import Beam
from derive.methods.elastic_curve.given import given
from derive.methods.elastic_curve.lengthwise import shared_lengthwise
from derive.methods.elastic_curve.readings import derivation
from derive.methods.moment_area.tangents import tangents
from derive.methods.three_moment.equations import SupportMoments, equations
from derive.methods.three_moment.load_terms import load_terms
from derive.methods.three_moment.reactions import span_forces
from derive.methods.three_moment.spans import spans_of, support_moments
from derive.steps import Derivation
from derive.steps.elimination import solve_equations


def objection(case: Case) -> str | None:
    structure = case.structure
    if reason := scope.objection(case):
        return reason
    if not case.classification.static:
        return "the beam is statically determinate, so statics gives the moment at every support"
    if sprung := dict.fromkeys(each.node for each in structure.springs):
        return f"it needs to know how far each support moves, and there is a spring at {', '.join(sprung)}"
    held = {each.node for each in structure.restraints if each.component == "Fy"}
    if guided := [each.node for each in structure.restraints if each.component == "M" and each.node not in held]:
        return f"it needs to know how far each support moves, and the guide at {', '.join(guided)} is free to slide"
    beam = _outline(case)
    if hinges := [each.name for each in beam.stations if each.is_hinge and each.name not in held]:
        return f"it needs spans that are unbroken, and there is a hinge at {', '.join(hinges)}"
    if uneven := [span.label for span in spans_of(beam) if not span.is_prismatic]:
        return f"it needs one finite EI for each span, and that is not so in {', '.join(uneven)}"
    return None if support_moments(beam).variables else "statics gives the moment at every support"


def derive(case: Case) -> Derivation:
    beam = _outline(case)
    supports = support_moments(beam)
    terms = load_terms(case, supports)
    stated = equations(supports, terms, given(beam))
    solved = SupportMoments(solve_equations(stated.stated_equations(), supports.variables))
    reactions = span_forces(case, supports, solved.elimination.solution)
    known = given(Beam.of(reactions.forces, case.problem.finds))
    areas = by_parts(known.beam)
    steps = [supports, terms, *known.if_any, stated, solved, *filter(None, [shared_lengthwise(case)]), reactions]
    worked = derivation(case, "three-moment", steps, known, [areas], tangents(areas, known))
    return replace(worked, support_moments=supports.moments(solved.elimination.solution))


def _outline(case: Case) -> Beam:
    """For its stations, rigidities and loads. Its moments are not yet the beam's."""
    return Beam.of(Forces(case.loading, {}))
