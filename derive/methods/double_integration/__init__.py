"""A determinate beam by integrating EI v'' = M twice on each segment."""

from __future__ import annotations

from derive.methods.case import Case
from derive.methods.double_integration.conditions import conditions, constants
from derive.methods.double_integration.integrals import Moments, integrate
from derive.methods.double_integration.solved import solved_curve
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
    integrals = integrate(known.beam)
    stated = conditions(integrals, known)
    found = constants(stated)
    solved = solved_curve(integrals, found.values, known)
    steps = (Moments(known.beam), integrals, stated, found, solved)
    return derivation(case, statics, known, Working("double-integration", steps, (), solved.curve, solved))
