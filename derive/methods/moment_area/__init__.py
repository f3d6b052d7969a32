"""A beam by the moment-area theorems: areas of M/EI turn the tangent, and their moments offset it."""

from __future__ import annotations

from dataclasses import replace

from derive.methods.case import Case
from derive.methods.elastic_curve.areas import by_parts
from derive.methods.elastic_curve.compatibility import open_areas
from derive.methods.elastic_curve.readings import derivation
from derive.methods.elastic_curve.redundants import opened, settled, solving
from derive.methods.elastic_curve.scope import objection
from derive.methods.moment_area.deviations import deviations
from derive.methods.moment_area.tangents import tangents
from derive.steps import Derivation

__all__ = ["derive", "objection"]


def derive(case: Case) -> Derivation:
    steps, beam = opened(case)
    if not beam.variables:
        areas = by_parts(beam.beam)
        return derivation(case, "moment-area", steps, beam.states[0], [areas], tangents(areas, beam.states[0]))
    stated = deviations(open_areas(beam))
    solved = solving(beam, stated.stated_equations())
    reactions, known = settled(case, beam, solved.elimination.solution)
    areas = by_parts(known.beam, len(stated.areas.parts))
    work = replace(tangents(areas, known), is_second_use=True)
    steps += [stated.areas, replace(stated, curve=work.curve), solved, *reactions]
    return derivation(case, "moment-area", steps, known, [areas], work)
