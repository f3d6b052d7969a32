"""A determinate beam by the moment-area theorems: areas of M/EI turn the tangent, and their moments offset it."""

from __future__ import annotations

from derive.methods.case import Case
from derive.methods.elastic_curve.areas import by_parts
from derive.methods.elastic_curve.given import Given
from derive.methods.elastic_curve.readings import derivation
from derive.methods.elastic_curve.scope import objection
from derive.methods.moment_area.tangents import Tangents, tangents
from derive.steps import Derivation, Step

__all__ = ["derive", "objection"]


def derive(case: Case) -> Derivation:
    return derivation(case, "moment-area", _steps)


def _steps(given: Given) -> tuple[Step, Tangents]:
    areas = by_parts(given.beam)
    return areas, tangents(areas, given)
