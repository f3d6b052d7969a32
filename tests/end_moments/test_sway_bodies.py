"""Sway equations and holding forces from free bodies, against statics done by hand and against virtual work."""

import random

import pytest

from derive.document import Working
from derive.errors import VerificationError
from derive.exact import exact
from derive.figures.methods import sway, sway_bodies
from derive.figures.toolkit.obstacles import overlaps
from derive.methods.end_moments.frame import Frame
from derive.methods.end_moments.steps import Sways
from derive.methods.end_moments.sway_bodies import SwayBody, body_balance, sway_body
from derive.methods.end_moments.sway_work import sway_work
from derive.methods.moment_distribution.steps import Distribution
from derive.methods.slope_deflection.steps import Equilibrium
from derive.model import Vector
from derive.notation import Notation
from derive.present.page import Page
from derive.steps import Name, Number
from derive.steps.sums import added
from tests.support.figures import direction, is_clockwise, nearest
from tests.support.frames import mirrored_frame, random_frame
from tests.support.solved import h, latex, shipped, solved, step_of, w

METHODS = SLOPES, DISTRIBUTION = "slope-deflection", "moment-distribution"
LEGS = shipped("sway-inclined-columns").read_text()
PARALLEL = LEGS.replace("D: [11, 0]", "D: [5, 0]")
GABLE = """
nodes: {A: [0, 0], B: [0, 4], C: [4, 7], D: [8, 4], E: [8, 0]}
members: [AB, BC, CD, DE]
supports: {A: fixed, E: fixed}
loads: [{node: C, point: 10}]
"""
WIND = """
nodes: {A: [0, 0], B: [0, h], C: [h, h]}
members: [AB, BC]
supports: {A: fixed, C: roller}
loads: [{member: AB, uniform: w, direction: right}]
"""


def test_a_column_alone_under_wind_has_no_shear_at_its_head():
    [equation] = step_of(solved(WIND, SLOPES), Equilibrium).sways
    [shear] = equation.balance.shears
    assert (shear.name, shear.result) == (Name("V", "BA"), 0)
    assert shear.stages[0].term.top.parts[-1].value == w * h**2 / 2


def test_the_prop_of_a_held_column_takes_its_shear():
    """FEM = wh²/12, and 4/7 of it is released at B: M_BA = wh²/28 and M_AB = -3wh²/28, so V_BA = -3wh/7."""
    held = next(step for step in solved(WIND, DISTRIBUTION).steps if isinstance(step, Distribution)).work
    for line in (*held.balances[0].shears, *held.holding):
        assert float(line.result / (w * h)) == pytest.approx(-3 / 7, abs=1e-3)


def test_sloping_legs_meet_above_the_beam():
    """Slopes of 4 in 3 from the ends of a 5 m beam meet 10/3 m above its middle, 25/6 m from each end."""
    step = step_of(solved(LEGS, SLOPES), Equilibrium)
    body = step.sways[0].balance.body
    assert body.centre == Vector(exact(11) / 2, exact(22) / 3)
    assert [body.lever(step.frame, leg) for leg in body.legs] == [exact(25) / 6] * 2


@pytest.mark.parametrize("make", [random_frame, mirrored_frame])
def test_free_bodies_agree_with_virtual_work_whatever_the_moments(make):
    kinds = set()
    for seed in range(25):
        frame, chance = Frame(make(seed)), random.Random(seed)
        moments = {end: exact(chance.randint(-99, 99)) for end in frame.open_ends} | frame.known
        stretches = {spring.name: Number(exact(chance.randint(1, 9))) for spring in frame.springs}
        for each in frame.kinematics.sways:
            if body := sway_body(frame, each):
                work = sway_work(frame, each)
                done = added([*work.moment_terms(frame, moments), *work.spring_terms(stretches), *work.loads])
                assert added(body_balance(frame, body, moments, stretches).terms).value * body.rate == done.value
                kinds.add(body.centre is None)
    assert kinds == {True, False}


@pytest.mark.parametrize("method", METHODS)
def test_a_wrong_arm_is_caught(method, monkeypatch):
    lever = SwayBody.lever
    monkeypatch.setattr(SwayBody, "lever", lambda *given: lever(*given) * 2)
    with pytest.raises(VerificationError):
        solved(LEGS, method)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("source", "said", "unsaid"),
    [
        (LEGS, "meet at $O$", "unit sway"),
        (PARALLEL, "the forces square to $AB$", "meet at"),
        (LEGS + "sway_by: virtual-work", r"\sum P\,u", "rigid part"),
        (GABLE, "virtual work takes the place of a free body", "Cut "),
    ],
    ids=["meeting", "parallel", "asked", "gable"],
)
def test_the_page_says_which_way_it_goes(source, said, unsaid, method):
    page = latex(solved(source, method))
    assert said in page and unsaid not in page


def test_the_setting_is_idle_without_a_sway():
    result = solved(shipped("braced-frame").read_text() + "\nsway_by: virtual-work", SLOPES)
    assert any("does not sway" in str(each) for each in result.problem.warnings)


@pytest.mark.parametrize(
    "source", [LEGS, PARALLEL, WIND, "two-storey-sway"], ids=["meeting", "parallel", "wind", "storeys"]
)
def test_the_two_faces_of_a_cut_are_opposed_and_legible(source):
    result = solved(source, SLOPES)
    frame, n = step_of(result, Equilibrium).frame, Notation.of(result.problem)
    body = sway_body(frame, frame.kinematics.sways[0])
    part, leg = sway_bodies.part(frame, body, n, "O", Name("R")), sway_bodies.legs(frame, body.legs[:1], n, "h")
    joints = [sway_bodies.joint(frame, each, n) for each in frame.free]
    assert not any(map(overlaps, (part, leg, *joints)))
    shear, moment = (n.name(frame.name(letter, body.legs[0], "h")) for letter in "VM")
    on_part, on_leg = (direction(nearest(each, "arrow", shear)) for each in (part, leg))
    assert on_leg.real > 0 and on_part == pytest.approx(-on_leg, abs=0.02)
    assert is_clockwise(nearest(leg, "couple", moment))
    assert not is_clockwise(nearest(joints[0], "couple", n.name(frame.name("M", body.legs[0]))))


def test_a_linkage_is_drawn_alike_for_fixed_and_pinned_feet():
    drawings = []
    for foot in ("fixed", "pin"):
        result = solved(LEGS.replace("A: pin", f"A: {foot}"), SLOPES)
        frame = step_of(result, Equilibrium).frame
        drawings.append(sway.displaced(frame.structure, frame.kinematics.sways[0], Notation.of(result.problem)))
    assert drawings[0] == drawings[1]


def test_a_chord_that_sways_and_settles_is_defined_once():
    result = solved(LEGS + "  - {node: D, settlement: 0.01}\nvalues: {EI: 20000}", SLOPES)
    blocks = Page(Notation.of(result.problem), result.problem).step(step_of(result, Sways)).blocks
    chains = [chain for block in blocks if isinstance(block, Working) for chain in block.chains]
    [whole] = [chain for chain in chains if chain.left == r"\psi_{BC}"]
    assert all(each.endswith(r"+ \psi^{0}_{BC}") for each in whole.rights)
    assert sum(chain.left == r"\psi^{0}_{BC}" for chain in chains) == 1


def test_an_arm_with_a_slash_is_bracketed_before_its_shear():
    text = "nodes: {A: [0, 0], B: [3a, 4a], C: [8a, 4a]}\nmembers: [AB, BC]\nsupports: {A: fixed, C: roller}\n"
    page = latex(solved(text + "loads: [{member: BC, uniform: w}]", DISTRIBUTION))
    assert r"(25a/3)\,V^{h}_{BA}" in page
