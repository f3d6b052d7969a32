"""A determinate beam by the moment-area theorems: areas of M/EI turn the tangent, and their moments offset it."""

from __future__ import annotations

from derive.methods.case import Case
from derive.methods.elastic_curve.areas import by_parts
from derive.methods.elastic_curve.beam import Beam
from derive.methods.elastic_curve.given import given
from derive.methods.elastic_curve.readings import Working, derivation
from derive.methods.elastic_curve.scope import objection
from derive.methods.moment_area.tangents import tangents
from derive.methods.statics import by_statics
from derive.steps import Derivation

__all__ = ["derive", "objection"]


def derive(case: Case) -> Derivation:
    statics = by_statics(case)
    known = given(Beam.of(statics.forces, case.problem.finds))
    areas = by_parts(known.beam)
    step = tangents(areas, known)
    return derivation(case, statics, known, Working("moment-area", (areas, step), step.printed, step.curve, step))
