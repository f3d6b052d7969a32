"""Figures in words. The values are those of a propped cantilever's closed form."""

from derive.figures.diagrams import force_diagrams
from derive.figures.structure import overview
from derive.figures.toolkit.description import alternative
from derive.notation import Notation
from tests.support.solved import solved

BEAM = "spans: [L]\nsupports: [fixed, roller]\nloads: [{member: AB, uniform: w}]\n"


def test_a_problems_figure_tells_its_supports_and_loads():
    problem = solved(BEAM.replace("}]", "}, {node: B, moment: C}, {member: AB, point: P, at: L/2}]")).problem
    told = alternative(overview.problem(problem, Notation.of(problem)))
    assert "A horizontal beam, with the lengths AB L. A is fixed. B is on a roller." in told
    assert "A distributed load of w acts downwards on AB, from 0 to L." in told
    assert "An arrow P points downwards at a point of AB. An arrow C points clockwise at B." in told


def test_diagrams_tell_their_shapes_and_key_values():
    worked = solved(BEAM)
    body, plots, shape = map(alternative, force_diagrams.beam_stack(worked.response, Notation.of(worked.problem)))
    assert "An arrow wL²/8 points anticlockwise at A." in body
    assert "it runs straight from 5wL/8 to −3wL/8." in plots
    assert "it curves from −wL²/8 to 0. Within AB it peaks at 9wL²/128." in plots
    assert "AB bows downwards from its chord." in shape
