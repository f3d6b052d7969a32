"""Distributed loads on one figure share a scale, and soil pushes from below."""

from itertools import pairwise

import pytest

from derive.figures.structure.bands import laid_out
from derive.figures.toolkit.proportions import proportions
from derive.figures.toolkit.scene import Scene
from derive.notation import Notation
from derive.reading import read_problem

RAMP = "spans: [1, 4, 1]\nloads: [{member: ABCD, linear: [60, 300], direction: up}]\n"


def bands(text):
    problem = read_problem("units: kN, m\n" + text)
    scene = Scene(problem.structure, Notation.of(problem), proportions(problem.structure, problem.loads), 40)
    return laid_out(scene, problem.loads)


def test_a_ramp_over_several_members_is_one_trapezoid():
    drawn = bands(RAMP)
    assert [a.heights[1] for a, _ in pairwise(drawn)] == pytest.approx([b.heights[0] for b in drawn[1:]])
    assert drawn[-1].heights[1] / drawn[0].heights[0] == pytest.approx(5)


def test_a_small_ramp_runs_into_its_uniform_load_beside_a_large_one():
    loads = "[{member: AB, linear: [0, 1]}, {member: BC, uniform: 1}, {member: CD, uniform: 50}]"
    ramp, level, large = bands(f"spans: [2, 2, 2]\nsupports: {{A: pin, D: roller}}\nloads: {loads}\n")
    assert 4.5 < ramp.heights[1] == level.heights[0] < large.heights[0]


@pytest.mark.parametrize(("supports", "side"), [("", -1j), ("{A: fixed}", -1j), ("{A: pin, D: roller}", 1j)])
def test_an_upward_load_is_below_unless_supports_stand_there(supports, side):
    assert {each.side for each in bands(RAMP + f"supports: {supports}\n" * bool(supports))} == {side}
