"""Drawing variants, and the conditions on them. Expected draws come from closed forms."""

import hashlib
from collections import Counter
from itertools import islice, product
from math import prod

import pytest

from derive.exact import exact
from derive.publish.exam.shuffling import picks, shuffled
from derive.publish.exam.variants import judge
from derive.reading.publications.exam import load_exam
from tests.support.exams import PROPPED, drawn, exam_file, exam_of, refusal

TWO_SPANS = """units: kN, m
spans: [a, b]
supports: {A: fixed, B: roller, C: fixed}
loads: [{member: [AB, BC], uniform: 12}]
method: slope-deflection
vary: {a: [4, 5], b: [4, 6]}
"""


def suitable(exam):
    """Every combination that is not skipped, with its values in the order of `vary`."""
    [question] = exam.questions
    vary = question.problem.vary
    draws = (dict(zip(vary, values, strict=True)) for values in product(*vary.values()))
    return {tuple(map(float, values.values())) for values in draws if not judge(question, values).fault}


def test_the_shuffle_is_a_permutation_that_only_the_seed_decides():
    assert sorted(shuffled(500, "1")) == list(range(500))
    assert list(shuffled(50, "1")) != list(shuffled(50, "2"))
    assert next(shuffled(1000, "7/1")) == int(hashlib.sha256(b"7/1/0/0").hexdigest(), 16) % 1000


def test_a_huge_space_is_not_enumerated():
    assert len({index * 10 // 10**90 for index in islice(shuffled(10**90, "1"), 200)}) == 10


@pytest.mark.parametrize("sizes", [(4, 4), (2, 3), (6, 4, 2), (1, 5, 1), (3, 3, 3)])
def test_papers_differ_and_problems_repeat_as_little_as_they_can(sizes):
    papers = [tuple(picks(index, sizes)) for index in range(prod(sizes))]
    assert len(set(papers)) == len(papers)
    for count, (place, size) in product(range(1, len(papers) + 1), enumerate(sizes)):
        assert max(Counter(paper[place] for paper in papers[:count]).values()) == -(-count // size)
        # With few papers, the search for draws stops at that many.
        assert tuple(picks(count - 1, [min(each, count) for each in sizes])) == papers[count - 1]


def test_more_variants_leave_the_earlier_ones(tmp_path):
    exam = load_exam(exam_file(tmp_path, top="  - {file: beam.yaml, vary: {L: [4], w: [1, 2]}}"))
    few, many = drawn(exam, 3), drawn(exam, 14)
    assert many[:3] == few and few != drawn(exam, 3, seed=2)
    assert len({repr(paper) for paper in many}) == 14


def test_too_few_variants_are_counted(tmp_path):
    message = str(refusal(drawn, exam_of(tmp_path, "require: B.Fy > 28"), 6))
    assert "only 4 different variants exist" in message and "8 fail `B.Fy > 28`" in message
    assert "has no variant" in str(refusal(drawn, exam_of(tmp_path, "require: w > 99"), 1))


@pytest.mark.parametrize(
    ("condition", "rule"),
    [
        ("15 <= B.Fy < 30", lambda L, w: 15 <= 3 * w * L / 8 < 30),
        ("b.ry ≥ 27000 N", lambda L, w: 3 * w * L / 8 >= 27),
        ("abs(A.M) < 50kN.m", lambda L, w: w * L**2 / 8 < 50),
        ("AB.M_max > 20", lambda L, w: 9 * w * L**2 / 128 > 20),
        ("AB.M at L/2 = 18", lambda L, w: w * L**2 / 16 == 18),
        ("'|AB.dy at L/2| < 5 mm'", lambda L, w: w * L**4 / 192 / 20000 < 0.005),
        ("w != 2L", lambda L, w: w != 2 * L),
        ("whole B.Fy", lambda L, w: 3 * w * L % 8 == 0),
        ("whole reactions", lambda L, w: w * L % 8 == 0),
        ("whole-number fixed-end moments", lambda L, w: w * L**2 % 24 == 0),
    ],
)
def test_conditions(tmp_path, condition, rule):
    expected = {(L, w) for L, w in product((4, 6, 8), (8, 10, 12, 14)) if rule(L, w)}
    assert 0 < len(expected) < 12
    assert suitable(exam_of(tmp_path, f"values: {{EI: 20000}}, require: [{condition}]")) == expected


def test_no_uplift(tmp_path):
    """With two equal spans, C.Fy is (7q - w)L/16."""
    problem = """spans: [4, 4]
supports: {A: pin, B: roller, C: roller}
loads: [{member: AB, uniform: w}, {member: BC, uniform: q}]
vary: {w: [6, 7, 8], q: [1]}
"""
    assert suitable(exam_of(tmp_path, "require: no uplift", problem)) == {(6, 1), (7, 1)}


def test_conditions_on_a_grid(tmp_path):
    """Like beams that cross at their middles share the load equally."""
    problem = """type: grid
nodes: {A: [0, 2], B: [4, 2], C: [2, 0], D: [2, 4], E: [2, 2]}
members: [AB, CD]
supports: {A: pin, B: pin, C: pin, D: pin}
loads: [{node: E, point: P}]
vary: {P: [8, 10, 12, 16]}
"""
    assert suitable(exam_of(tmp_path, "require: [no uplift, whole reactions, A.Fz < 4]", problem)) == {(8,), (12,)}


def test_a_condition_that_symbols_leave_open_is_a_mistake(tmp_path):
    [mistake] = refusal(drawn, exam_of(tmp_path, "require: B.rotation > -0.01"), 1).mistakes
    assert mistake.line == 2 and "Give EI a number" in mistake.remedy


def test_a_load_off_its_member_or_straight_on_a_support_is_skipped(tmp_path):
    problem = PROPPED.replace("uniform: w", "point: w, at: a")
    assert suitable(exam_of(tmp_path, "values: {L: 4, w: 1}, vary: {a: [2, 4, 5]}", problem)) == {(2,)}


def test_an_unstable_draw_is_skipped(tmp_path):
    """Three hinges in line."""
    problem = """nodes: {A: [0, 2], B: [3, h], C: [6, 2]}
members: [AB, BC]
hinges: [B]
supports: {A: pin, C: pin}
loads: [{node: B, point: 10}]
vary: {h: [1, 2, 6]}
"""
    assert suitable(exam_of(tmp_path, "", problem)) == {(1,), (6,)}


def test_spans_that_happen_to_balance_are_trivial(tmp_path):
    assert suitable(exam_of(tmp_path, "", TWO_SPANS)) == {(4, 6), (5, 4), (5, 6)}
    always = exam_of(tmp_path, "", TWO_SPANS.replace("[a, b]", "[a, a]").replace(", b: [4, 6]", ""))
    assert not judge(always.questions[0], {"a": exact(4)}).fault
