"""A load along a beam that several supports hold, against the lever rule and the force method."""

import pytest

from derive.methods.elastic_curve.lengthwise import Lengthwise
from derive.methods.three_moment.load_terms import LoadTerms
from tests.support.solved import latex, reaction, solved, step_of

INCLINED = """units: kN, m
spans: [5, 5]
supports: {A: fixed, B: roller, C: fixed}
loads: [{member: AB, point: 50, at: 2, direction: [3, -4]}]
"""
MIXED = """nodes: {A: [0, 0], B: [2, 0], C: [6, 0], D: [9, 0], E: [11, 0]}
members: [AB, CB, CD, DE]
supports: {B: pin, C: pin, E: fixed}
loads:
  - {node: [A, C, D], point: P, direction: [3, -4]}
  - {member: CB, linear: [w, 3w], from: 1, to: 3, direction: [-4, -3]}
  - {member: AB, uniform: w, direction: right}
"""


@pytest.mark.parametrize("method", ["three-moment", "macaulay", "double-integration", "moment-area", "conjugate-beam"])
def test_two_walls_share_by_the_lever_rule(method):
    worked = solved(INCLINED, method)
    assert step_of(worked, Lengthwise).values == {"A.Fx": -24, "C.Fx": -6}
    assert (reaction(worked, "A.Fx"), reaction(worked, "C.Fx")) == (-24, -6)


@pytest.mark.parametrize("method", ["three-moment", "macaulay"])
def test_overhangs_nodes_and_a_reversed_member(method):
    assert solved(MIXED, method).reactions == solved(MIXED).reactions


def test_three_moment_resolves_the_load_and_boxes_the_support_moments():
    """With P = 40 at 2 on the first of two spans of 5, 20 M_B = -Pa(L² - a²)/L."""
    worked = solved(INCLINED.replace("A: fixed", "A: pin").replace("C: fixed", "C: roller"), "three-moment")
    [moment] = worked.support_moments
    assert moment in worked.answers and moment.result * 20 == -336
    assert [line.result for line in step_of(worked, LoadTerms).spans[0].resolved] == [40]
    assert "Only the downward component" in latex(worked)
