"""Parts, points, likely mistakes, and what the paper may say."""

import re
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from derive.present.exam.marking import allot
from derive.publish.exam.tables import as_text
from tests.support.exams import PROPPED, refusal, sheet_of
from tests.support.solved import shipped


def margin(sheet):
    """The points printed beside each heading of the key."""
    notes = re.findall(r"\\stepnote\{(.*)\}\s+\\(?:step|topic)\{(.*)\}", sheet.key)
    return [(heading, sum(map(Fraction, re.findall(r"textbf\{([\d.]+)\}", note)))) for note, heading in notes]


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.integers(0, 10_000), st.lists(st.integers(1, 9), min_size=1, max_size=15))
def test_allotted_points_add_up(hundredths, weights):
    shares = allot(Fraction(hundredths, 100), list(map(Fraction, weights)))
    assert sum(shares) == Fraction(hundredths, 100)
    assert min(shares) > 0 if hundredths >= len(weights) else min(shares) == 0


def test_points_follow_the_weights_in_round_amounts():
    assert allot(Fraction(20), [Fraction(each) for each in (1, 4, 5)]) == [2, 8, 10]
    assert allot(Fraction(2), [Fraction(each) for each in (1, 1, 2)]) == [0.5, 0.5, 1]


@pytest.mark.parametrize(
    ("name", "kinds"),
    [
        ("propped-cantilever", ["reactions", "diagrams"]),
        ("corner-of-a-frame", ["degree", "end moments", "reactions", "diagrams"]),
        ("roof-truss-deflection", ["bar forces", "reactions", "displacements"]),
        ("truck-on-a-simple-span", ["influence lines", "moving load"]),
        ("crossing-beams", ["reactions", "displacements", "diagrams"]),
    ],
)
def test_the_margin_adds_up_for_every_kind_of_problem(tmp_path, name, kinds):
    sheet = sheet_of(tmp_path, "points: 17.5", shipped(name).read_text(encoding="utf-8"))
    assert sheet.kinds == kinds
    assert sum(points for _, points in margin(sheet)) == sum(part.points for part in sheet.parts) == 17.5


def test_the_instructor_changes_the_split(tmp_path):
    parts = "[reactions, moment diagram: 3, {ask: 'Why?', points: 2, answer: Because.}]"
    sheet = sheet_of(tmp_path, f"points: 20, parts: {parts}, scheme: {{compatibility: 7, Check: 0, 2: 1}}")
    points = dict(margin(sheet))
    assert [part.points for part in sheet.parts] == [15, 3, 2] and sum(points.values()) == 20
    assert (points["Compatibility"], points["Redundants"], points["Part (c)"]) == (7, 1, 2) and "Check" not in points
    assert "Because." in sheet.key and "Why?" in sheet.paper and "Because." not in sheet.paper


def test_every_numbered_step_can_be_named_by_its_number(tmp_path):
    problem = PROPPED + "method: force\nfind: B.rotation"
    headings = re.findall(r"\\step\{(.*)\}", sheet_of(tmp_path, "", problem).key)
    sheet = sheet_of(tmp_path, f"points: 20, scheme: {{{headings.index('Rotation at $B$') + 1}: 7}}", problem)
    assert dict(margin(sheet))["Rotation at $B$"] == 7


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("scheme: {Compatability: 2}", "Did you mean `Compatibility`?"),
        ("points: 5, scheme: {Compatibility: 6}", "add up to 6"),
        ("scheme: {Redundants: 1, 2: 1}", "twice"),
        ("parts: reactions, scheme: {deflected shape: 2}", "no part asks"),
    ],
)
def test_a_scheme_that_cannot_hold(tmp_path, entry, words):
    [mistake] = refusal(sheet_of, tmp_path, entry).mistakes
    assert mistake.line == 2 and words in str(mistake)


def test_likely_mistakes_of_a_propped_cantilever(tmp_path):
    """An unreleased pin leaves a fixed-ended beam. Flipping wL²/8 at A leaves B with wL/2 + wL/8."""
    sheet = sheet_of(tmp_path)
    made = {wrong.slip.kind: {each.label: each.number for each in wrong.results} for wrong in sheet.wrongs}
    assert made["unreleased_pin"] == pytest.approx({"A_x": 0, "A_y": 20, "M_A": -160 / 12, "B_y": 20})
    assert made["flipped_fixed_end"] == pytest.approx({"A_x": 0, "A_y": 15, "M_A": 20, "B_y": 25})
    assert "$-13.33$" in sheet.key.partition("Likely mistakes")[2]


def test_results_take_symbols_into_their_units(tmp_path):
    [found] = sheet_of(tmp_path, "find: AB.dy at 2, parts: displacements").results
    assert found.heading.endswith("(kN*m^3/EI)") and found.number == pytest.approx(-10 * 4**4 / 192)
    symbolic = sheet_of(tmp_path, "", shipped("propped-cantilever").read_text(encoding="utf-8"))
    assert {each.heading: each.number for each in symbolic.results}["B_y (wL)"] == 3 / 8


def test_a_statement_of_ones_own_is_followed_by_the_values(tmp_path):
    paper = sheet_of(tmp_path, "", PROPPED + "statement: A beam of span L carries w.").paper
    assert r"L = 4\ \mathrm{m}" in paper and "w = 10" in paper


def test_a_sketched_influence_line_gives_no_ordinate_away(tmp_path):
    problem = "spans: [5, 7]\nsupports: {A: pin, B: roller, C: roller}\ninfluence: [B.Fy]\ninfluence_by: sketch"
    sheet = sheet_of(tmp_path, "room: 0", problem)
    assert "sketch, without numbers" in sheet.paper and sheet.paper.count("includegraphics") == 1
    assert sum(points for _, points in margin(sheet)) == 10


@pytest.mark.parametrize(
    ("cell", "safe"),
    [("=1+1", "'=1+1"), ("+1", "'+1"), ("-a", "'-a"), (" @a", "' @a"), ("a;=1", "a;'=1"), ("A-B = C", "A-B = C")],
)
def test_cells_are_never_formulas(cell, safe):
    assert as_text(cell) == safe
