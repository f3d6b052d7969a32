"""A beam by Macaulay's brackets: one expression for M, integrated twice with two constants."""

from __future__ import annotations

from dataclasses import replace

from derive.mechanics.primary import Primary
from derive.methods import double_integration
from derive.methods.case import Case
from derive.methods.double_integration.conditions import solved_constants
from derive.methods.elastic_curve.beam import in_order, left_node
from derive.methods.elastic_curve.readings import derivation
from derive.methods.elastic_curve.redundants import opened, settled
from derive.methods.elastic_curve.scope import objection_to_integrating as objection
from derive.methods.macaulay.brackets import InSegments, bracket_integrals, bracket_moment, why_in_segments
from derive.methods.macaulay.curve import bracket_conditions, bracket_curve
from derive.model import Reaction
from derive.steps import Derivation

__all__ = ["derive", "objection"]


def derive(case: Case) -> Derivation:
    if reason := why_in_segments(case):
        worked = double_integration.derive(case)
        return replace(worked, method="macaulay", steps=(InSegments(reason), *worked.steps))
    steps, beam = opened(case, _leftmost_reactions(case))
    moment = bracket_moment(beam)
    integrals = bracket_integrals(moment)
    stated = bracket_conditions(integrals, beam)
    found = solved_constants(stated.unknowns, stated.stated_equations(), beam.reactions if beam.variables else None)
    reactions, known = settled(case, beam, found.values)
    steps += [moment, integrals, stated, replace(found, redundants=beam.names), *reactions]
    return derivation(case, "macaulay", steps, known, [], bracket_curve(integrals, found.values, known))


def _leftmost_reactions(case: Case) -> list[Reaction]:
    """As many as can be redundants. They are in the expression for M in any case, unlike those at the right end."""
    if not case.classification.static:
        return []
    primary, nodes = Primary(case.equilibrium), map(left_node, in_order(case.structure))
    reactions = (Reaction(node, component) for node in nodes for component in ("Fy", "M"))
    return [each for each in reactions if case.structure.restraint(each.node, each.component) and primary.release(each)]
