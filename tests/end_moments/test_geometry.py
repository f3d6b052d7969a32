"""The geometry of sloping members, and the equations behind forces that are solved together, against hand working."""

from dataclasses import replace

import pytest

from derive.exact import exact
from derive.figures.methods import sway_bodies
from derive.figures.toolkit.obstacles import overlaps
from derive.methods.end_moments.frame import Frame
from derive.methods.end_moments.statics import EndForces
from derive.methods.end_moments.steps import Sways, _sways
from derive.methods.end_moments.sway_bodies import sway_body
from derive.notation import Notation
from derive.steps import Linear, Name, Named, lines_in
from tests.support.figures import nearest
from tests.support.frames import mirrored_frame, random_frame
from tests.support.solved import latex, solved, step_of

LEG = """
nodes: {A: [0, 0], B: [3, 4], C: [8, 4], D: [8, 0]}
members: [AB, BC, CD]
supports: {A: fixed, D: pin}
loads: [{member: BC, uniform: 9}, {node: B, point: 15, direction: right}]
"""
RIGID = """
nodes: {A: [0, 0], B: [0, 4], C: [3, 4], D: [8, 4], E: [8, 0]}
members: {AB: {}, BC: {EI: rigid}, CD: {EI: rigid}, DE: {}}
supports: {A: fixed, E: fixed}
loads: [{node: C, point: 8}]
"""


def test_a_leg_of_three_four_five_is_worked():
    result = solved(LEG, "moment-distribution")
    step, sway = step_of(result, Sways), Linear.unknown(Name("Delta"))
    [slope], [across], drop = step.slopes, step.linkage.across, step.linkage.in_turn[-1]
    assert (slope.run, slope.rise, slope.length) == (3, 4, 5)
    assert (drop.name, drop.forms[drop.name]) == (Name("Delta", "By"), sway * (exact(-3) / 4))
    assert across.forms[across.name] == sway * (exact(5) / 4)
    assert not replace(slope, run=exact(4)).holds and not replace(across, shares=across.shares[:1]).holds
    page = latex(result)
    assert all(each in page for each in (r"\sqrt{(3)^{2} + (4)^{2}}", r"-\frac{3}{4}\Delta_{Bx}", r"\frac{(5)(4)}{3}"))


def test_the_arms_are_worked_and_drawn_and_the_couples_keep_off_the_load():
    result = solved(LEG, "slope-deflection")
    frame, n = step_of(result, Sways).frame, Notation.of(result.problem)
    body = sway_body(frame, frame.kinematics.sways[0])
    assert [line.result * 3 for line in (body.meeting.height, *body.meeting.arms)] == [20, 25, 20]
    drawing = sway_bodies.part(frame, body, n, "O")
    assert not overlaps(drawing)
    assert {n.exact(exact(25) / 3), n.exact(exact(20) / 3)} <= {text.maths for text in drawing.texts}
    left, right = (nearest(drawing, "couple", name) for name in ("M_{BC}", "M_{CB}"))
    assert min(point.real for point in right) - max(point.real for point in left) > sway_bodies.GIRDER


@pytest.mark.parametrize("make", [random_frame, mirrored_frame])
def test_similar_triangles_agree_with_the_linkage(make):
    count = 0
    for frame in (Frame(make(seed)) for seed in range(8)):
        if linkage := _sways(frame).linkage:
            assert all(each.holds for each in (*linkage.in_turn, *linkage.together, *linkage.across))
        lines = list(lines_in([sway_body(frame, each) for each in frame.kinematics.sways]))
        assert all(line.holds for line in lines)
        count += bool(linkage and lines)
    assert count


def test_rigid_members_that_meet_show_their_equations():
    """The columns do not bend, so the beam is simply supported: Pab/L = 8·3·5/8 under the load."""
    result = solved(RIGID, "slope-deflection")
    step = step_of(result, EndForces)
    assert [line.result for line in step.rigid_together] == [-15, 15]
    at_joint = {each.kind: each for each in step.rigid_balances if each.place == "C"}
    assert {leaf.name.index for leaf in at_joint["turn"].term.leaves()} == {"CB", "CD"}
    assert [leaf.value for leaf in at_joint["y"].term.leaves() if isinstance(leaf, Named)] == [5, -3]
    assert not replace(at_joint["y"], term=at_joint["y"].term + 1).holds
    assert "M_{CB} + M_{CD}" in latex(result)
