"""The working of a moving load where it stands: reactions, cuts, the rule of the resultant, and the check."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

import pytest

from derive.document import blocks_of, maths
from derive.errors import VerificationError
from derive.methods.influence.in_place import bisected, greatest, under_axle
from derive.methods.influence.steps import AbsoluteMoments
from derive.notation import Notation
from derive.present.influence.answers import answers
from derive.present.page import Page
from derive.present.proofreading import equalities, printed_maths
from derive.solving import work
from tests.support.influence import problem_of
from tests.support.solved import step_of

TRUCK = "units: kN, m; moving: {axles: [40, 110, 90], spacings: [3, 2]}"
OVERHANG = f"{TRUCK}; spans: [12, 3]; supports: {{A: pin, B: roller}}; influence: [AB.V at 4, AB.M at 4]"
PROPPED = "units: kN, m; spans: [7.3]; supports: {A: fixed, B: roller}; moving: {axles: [43, 117], spacings: [2.7]}"
SPRUNG = (
    "units: kN, m; nodes: {A: [0, 0], B: [6.3, 0], C: [11, 0]}; members: {AB: {spring: {A: 5300}}, BC: {}}; "
    "supports: {A: fixed, C: roller}; values: {EI: 23700}; influence: [C.Fy]"
)


@cache
def worked(text):
    return work(problem_of(text))


def page_of(text, **settings):
    problem = worked(text).problem
    problem = replace(problem, settings=replace(problem.settings, **settings))
    return Page(Notation.of(problem), problem)


@cache
def printed(text):
    blocks = map(page_of(text).step, worked(text).supplement.steps)
    return "\n".join(maths(each).plain for each in printed_maths(blocks))


@pytest.mark.parametrize(
    "line",
    [
        "A_y = 245 - 20x",  # 240(12.25 - x)/12
        "M = A_yx - (90)(2) = (245 - 20x)(x) - (90)(2) = -180 + 245x - 20x^2",
        "(305 - 20x)(x) - (110)(3) - (90)(5) = -780 + 305x - 20x^2",
        "V_L = A_y - 90 = 122.5 - 90 = 32.5 kN",
        "M^min_abs = A_y(12) = (-35)(12) = -420 kN*m",
        "M_a = A_y(4) - (110)(2) = (151.7)(4) - (110)(2) = 386.7 kN*m",
        "V_R = A_y - 90 = 125 - 90 = 35 kN",
        "M^max_abs = (40)(1.467) + (110)(2.999) + (90)(2.02) = 570.3 kN*m",
    ],
)
def test_every_force_of_the_train_is_worked(line):
    assert line in printed(OVERHANG)


def test_midspan_bisects_the_axle_and_the_resultant():
    step = step_of(worked(OVERHANG), AbsoluteMoments)
    rule = bisected(step.analysis, step.moments[0])
    assert (rule.resultant.result, rule.offset.result, rule.place.result) == (240, Fraction(-1, 4), Fraction(49, 8))
    assert bisected(step.analysis, step.moments[1]) is None


def test_the_rule_is_not_claimed_for_an_indeterminate_span():
    step = step_of(worked(PROPPED), AbsoluteMoments)
    assert bisected(step.analysis, step.moments[0]) is None


def test_the_box_says_where_each_moment_is():
    groups = blocks_of(answers(page_of(OVERHANG), worked(OVERHANG), (), False))
    notes = ["(at 6.125 m from A on AB, under axle 2, heading for C)", "(at B, with axle 2 at C, heading for C)"]
    assert [groups[at].chains[0].note.plain for at in (-5, -2)] == notes


def test_statics_must_agree_with_the_search_and_with_the_line():
    step = step_of(worked(OVERHANG), AbsoluteMoments)
    moment = step.moments[0]
    with pytest.raises(VerificationError, match="under axle 2"):
        under_axle(step.analysis, replace(moment.trial, curve=moment.trial.curve + 1))
    with pytest.raises(VerificationError, match="does not hold"):
        greatest(step.analysis, replace(moment, forces=step.moments[1].forces))


@pytest.mark.parametrize(
    ("text", "settings"),
    [(PROPPED, {"decimals": 1}), (SPRUNG, {"detail": "full"}), (SPRUNG, {"detail": "full", "decimals": 2})],
    ids=["train", "spring", "spring in decimals"],
)
def test_integrals_in_s_hold_from_their_printed_digits(text, settings):
    page = page_of(text, **settings)
    judged = list(equalities(map(page.step, worked(text).supplement.steps), page.n))
    assert any(r"\,ds" in each.left for each in judged)
    assert [str(each) for each in judged if not each.holds] == []


def test_a_brief_page_still_has_the_reaction_under_the_train():
    block = page_of(OVERHANG, detail="brief").step(step_of(worked(OVERHANG), AbsoluteMoments))
    assert any("A_y = 245 - 20x" in maths(each).plain for each in printed_maths([block]))
