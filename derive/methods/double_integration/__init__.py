"""A beam by integrating EI v'' = M twice on each segment."""

from __future__ import annotations

from derive.methods.case import Case
from derive.methods.double_integration.conditions import conditions, constants
from derive.methods.double_integration.integrals import Moments, integrate
from derive.methods.double_integration.solved import solved_curve
from derive.methods.elastic_curve.readings import derivation
from derive.methods.elastic_curve.redundants import OpenBeam, opened, settled
from derive.methods.elastic_curve.scope import objection_to_integrating as objection
from derive.steps import Derivation

__all__ = ["derive", "objection"]


def derive(case: Case) -> Derivation:
    steps, beam = opened(case)
    integrals = integrate(beam)
    stated = conditions(integrals, beam)
    found = constants(stated)
    reactions, known = settled(case, beam, found.values)
    steps += [Moments(beam.beam, integrals.segments), integrals, stated, found, *reactions]
    curve = solved_curve(integrate(OpenBeam((), (known,))) if reactions else integrals, found.values, known)
    return derivation(case, "double-integration", steps, known, [], curve)
