"""A determinate beam by integrating EI v'' = M twice on each segment."""

from __future__ import annotations

from derive.methods.case import Case
from derive.methods.double_integration.conditions import conditions, constants
from derive.methods.double_integration.integrals import Moments, integrate
from derive.methods.double_integration.solved import SolvedCurve, solved_curve
from derive.methods.elastic_curve.given import Given
from derive.methods.elastic_curve.readings import derivation
from derive.methods.elastic_curve.scope import objection
from derive.steps import Derivation, Step

__all__ = ["derive", "objection"]


def derive(case: Case) -> Derivation:
    return derivation(case, "double-integration", _steps)


def _steps(given: Given) -> tuple[Step, Step, Step, Step, SolvedCurve]:
    integrals = integrate(given.beam)
    stated = conditions(integrals, given)
    found = constants(stated)
    return Moments(given.beam), integrals, stated, found, solved_curve(integrals, found.values, given)
