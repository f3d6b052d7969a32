"""A determinate beam by its conjugate: under M/EI, that beam's shear is the slope and its moment the deflection."""

from __future__ import annotations

from derive.methods.case import Case
from derive.methods.conjugate_beam.reactions import conjugate_reactions
from derive.methods.conjugate_beam.supports import ElasticLoad, conjugate_supports
from derive.methods.elastic_curve.areas import by_parts
from derive.methods.elastic_curve.beam import Beam
from derive.methods.elastic_curve.given import given
from derive.methods.elastic_curve.readings import Working, derivation
from derive.methods.elastic_curve.scope import objection
from derive.methods.statics import by_statics
from derive.steps import Derivation

__all__ = ["derive", "objection"]


def derive(case: Case) -> Derivation:
    statics = by_statics(case)
    known = given(Beam.of(statics.forces, case.problem.finds))
    supports = conjugate_supports(known)
    load = ElasticLoad(supports, by_parts(known.beam))
    reactions = conjugate_reactions(load)
    working = Working("conjugate-beam", (supports, load, reactions), reactions.printed, reactions.curve, reactions)
    return derivation(case, statics, known, working)
