"""A beam by its conjugate: under M/EI, that beam's shear is the slope and its moment the deflection."""

from __future__ import annotations

from derive.methods.case import Case
from derive.methods.conjugate_beam.reactions import conjugate_reactions
from derive.methods.conjugate_beam.redundants import self_balance
from derive.methods.conjugate_beam.supports import ElasticLoad, conjugate_supports
from derive.methods.elastic_curve.areas import by_parts
from derive.methods.elastic_curve.compatibility import open_areas
from derive.methods.elastic_curve.readings import derivation
from derive.methods.elastic_curve.redundants import opened, settled, solving
from derive.methods.elastic_curve.scope import objection
from derive.steps import Derivation, Step

__all__ = ["derive", "objection"]


def derive(case: Case) -> Derivation:
    steps, beam = opened(case)
    known, numbered = beam.states[0], 0
    own: list[Step] = []
    if beam.variables:
        stated = self_balance(conjugate_supports(known), open_areas(beam))
        solved = solving(beam, stated.stated_equations())
        (reactions, known), numbered = settled(case, beam, solved.elimination.solution), len(stated.areas.parts)
        own = [stated.areas, stated, solved, *reactions]
    load = ElasticLoad(conjugate_supports(known), by_parts(known.beam, numbered))
    return derivation(case, "conjugate-beam", [*steps, load.supports, *own], known, [load], conjugate_reactions(load))
