"""The three-moment equations with one slip in them, and the forces that they lead to."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal, TypeAlias

from derive.mechanics.forces import Forces
from derive.methods.case import Case
from derive.methods.elastic_curve.beam import LEFT, RIGHT, Beam
from derive.methods.elastic_curve.given import given
from derive.methods.three_moment.equations import equations
from derive.methods.three_moment.load_terms import from_diagram, load_terms
from derive.methods.three_moment.reactions import span_forces
from derive.methods.three_moment.spans import support_moments
from derive.steps import Equation
from derive.steps.elimination import solve_equations

Kind: TypeAlias = Literal["wall_as_pin", "wrong_centroid", "flipped_load_term"]


def slips(case: Case) -> Iterator[tuple[Kind, str, Forces]]:
    """Each with the node or the span where it is made."""
    beam = Beam.of(Forces(case.loading, {}))
    spans, known = support_moments(beam), given(beam)
    terms = load_terms(case, spans)

    def forces(stated: Sequence[Equation]) -> Forces:
        return span_forces(case, spans, solve_equations(stated, spans.variables).solution).forces

    right = equations(spans, terms, known).equations
    for wall in (each for each in spans.supports if each.is_wall):
        pinned = [Equation(wall.side(x.sides[0]).form) if x.support is wall else x.equation for x in right]
        yield "wall_as_pin", wall.station.name, forces(pinned)
    kinds: tuple[Kind, ...] = ("wrong_centroid", "flipped_load_term")
    for own in terms.spans:
        swapped = {LEFT: from_diagram(terms.free, own.span, RIGHT), RIGHT: from_diagram(terms.free, own.span, LEFT)}
        for kind, values in zip(kinds, (swapped, {end: -x.result for end, x in own.lines.items()}), strict=True):
            wrong = replace(own, lines={end: replace(line, result=values[end]) for end, line in own.lines.items()})
            slipped = replace(terms, spans=tuple(wrong if each is own else each for each in terms.spans))
            label = own.span.left.name + own.span.right.name
            yield kind, label, forces(equations(spans, slipped, known).stated_equations())
