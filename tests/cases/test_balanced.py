"""Structures that could move, under loads that do not move them."""

import random
from dataclasses import replace

import pytest

from derive.answer import exact_answer
from derive.cli.summary import summary
from derive.document import Paragraph, blocks_of
from derive.errors import InputError, VerificationError
from derive.exact import exact
from derive.mechanics.forces import axial_key
from derive.methods import holding
from derive.methods.solution.balanced import Balanced
from derive.methods.solution.classifying import Mechanism, classified_alone
from derive.notation import Notation
from derive.present.page import Page
from derive.present.solution.statement import drawing, statement
from derive.reading import read_problem
from derive.solving import work
from tests.support.exams import drawn, exam_of, sheet_of
from tests.support.loadings import set_free
from tests.support.properties import by_every_method
from tests.support.solved import EA, EI, L, P, a, b, step_of, w

ROLLERS = "spans: [L, L]\nsupports: {A: roller, B: roller, C: roller}\n"
SEESAW = "spans: [4, 4]\nsupports: {B: pin}\n"
FOOTING = "units: kN, m\nspans: [2, 2]\nloads: [{node: B, point: P}, {member: all, uniform: w, direction: up}]\n"
CABLE = """type: truss
nodes: {A: [0, 0], B: [4, -3], C: [8, -h], D: [12, 0]}
members: [AB, BC, CD]
supports: {A: pin, D: pin}
loads: [{node: [B, C], point: 12}]
"""


def solved(text):
    return work(read_problem(text))


def test_a_beam_on_rollers_has_only_its_real_reactions():
    worked = solved(ROLLERS + "loads: [{member: all, uniform: w}]\n")
    answer = exact_answer(worked)
    assert answer["reactions"] == {"A": {"Fy": 3 * w * L / 8}, "B": {"Fy": 5 * w * L / 4}, "C": {"Fy": 3 * w * L / 8}}
    assert answer["stability"] == {"class": "unstable", "mechanisms": 1, "measured_from": ["A.dx"]}
    assert [line.name.index for line in worked.answers] == ["y"] * 3
    assert "stable only under these loads" in summary(worked)
    assert "measured from A.dx = 0" in summary(worked)


def test_a_square_box_squeezed_by_two_forces():
    """The corners carry PL/16, and the loaded sides close by 5PL³/192EI."""
    nodes = {"A": [0, 0], "B": [0, "L"], "C": ["L", "L"], "D": ["L", 0]}
    loads = [
        {"member": name, "point": "P", "at": "L/2", "direction": way} for name, way in (("BC", "down"), ("AD", "up"))
    ]
    finds = ["BC.dy at L/2", "AD.dy at L/2"]
    worked = by_every_method({"nodes": nodes, "members": ["AB", "BC", "CD", "AD"], "loads": loads, "find": finds})
    answer = exact_answer(worked)
    top, bottom = answer["found"].values()
    assert (answer["reactions"], answer["end_moments"]["BC"]["B"]) == ({}, -P * L / 16)
    assert bottom - top == 5 * P * L**3 / (192 * EI)


def test_bars_in_line_and_a_hanging_bar():
    line = {"type": "truss", "spans": ["a", "b"], "supports": {"A": "pin", "C": "pin"}}
    answer = exact_answer(by_every_method(line | {"loads": [{"node": "B", "point": "P", "direction": "right"}]}))
    assert answer["axial"] == {"AB": P * b / (a + b), "BC": -P * a / (a + b)}
    hanging = {"type": "truss", "nodes": {"A": [0, "L"], "B": [0, 0]}, "members": ["AB"], "supports": {"A": "pin"}}
    answer = exact_answer(by_every_method(hanging | {"loads": [{"member": "AB", "uniform": "w"}]}))
    assert answer["displacements"]["B"]["dy"] == -w * L**2 / (2 * EA)


def test_a_cable_balances_in_its_funicular_shape_alone():
    worked = solved(CABLE + "values: {h: 3}\n")
    assert exact_answer(worked)["axial"] == {"AB": 20, "BC": 16, "CD": 20}
    assert any("rests on the values of h" in each.cause for each in worked.warnings)
    [movement] = step_of(worked, Balanced).movements  # B moves square to AB, and C square to CD
    assert [term.value for term in movement.works[0][1].stages[0].parts] == [-16, 16]
    with pytest.raises(InputError, match=r"(?s)is unstable.*nearly balance"):
        solved(CABLE + "values: {h: 3.001}\n")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (ROLLERS, "no member or support resists it\n"),
        (ROLLERS + "loads: [{node: B, point: 0}]\n", "no member or support resists it\n"),
        (ROLLERS + "loads: [{node: B, point: P, direction: [1, -9]}]\n", "can move horizontally"),
        (FOOTING, "is unstable"),
        (FOOTING + "values: {P: 50, w: 10}\n", "(?s)can move vertically.*a force of 10 kN downwards"),
        (SEESAW + "loads: [{node: A, point: 3}]\n", "(?s)can turn about B.*a moment of 12 anticlockwise"),
        # The sags 3 and 2.625 need 18 at B beside 12 at C: (2·18 + 12)/(18 + 2·12) = 3/2.625.
        (CABLE + "values: {h: 2.625}\n", "shape does not suit the loads.*a force of 6 upwards at B"),
        (SEESAW + "loads: [{node: A, point: 1, case: a}, {node: C, point: 1, case: b}]\n", "under the load case `a`"),
        (SEESAW + "loads: [{node: [A, C], point: 1}]\ninfluence: [B.Fy]\n", "a load that travels along AB"),
    ],
)
def test_what_is_still_refused(text, said):
    with pytest.raises(InputError, match=said):
        solved(text)


def test_a_load_may_travel_on_rollers():
    worked = solved("spans: [L]\nsupports: {A: roller, B: roller}\nmoving: P\n")
    assert P * L / 4 in [line.result for line in worked.answers]


def test_the_statement_shows_no_datum_and_the_classification_is_unstable():
    problem = read_problem(FOOTING.replace("P", "40").replace("w,", "10,"))
    worked = work(problem)
    page = Page(Notation.of(worked.problem), worked.problem)
    assert drawing(worked.problem, page.n) == drawing(problem, page.n)
    assert "without supports" in blocks_of(statement(page, worked, drawn=False))[0].text.plain
    said = " ".join(each.text.plain for each in page.step(worked.opening[0]).blocks if isinstance(each, Paragraph))
    assert "The beam is unstable: it has three independent free movements" in said
    assert "Delta_Ax = 0, Delta_Ay = 0 and Delta_Cy = 0" in said
    assert [line.result for line in worked.answers] == [10 * 2**2 // 2]
    assert isinstance(classified_alone(problem).opening[0], Mechanism)


def test_a_datum_that_carries_a_force_is_caught(monkeypatch):
    monkeypatch.setattr(holding, "_moves", lambda *_: False)
    with pytest.raises(VerificationError, match=r"imagined support A\.Fy"):
        solved(SEESAW + "loads: [{node: C, point: 1}]\n")


def test_work_that_is_not_zero_does_not_hold():
    [movement] = step_of(solved(CABLE + "values: {h: 3}\n"), Balanced).movements
    [(name, line)] = movement.works
    assert movement.holds
    assert not replace(movement, works=((name, replace(line, result=exact(1))),)).holds


def test_a_body_that_moves_as_a_whole_is_balanced_by_sums_of_forces_and_moments():
    step = step_of(solved(FOOTING.replace("P", "40").replace("w,", "10,")), Balanced)
    terms = {each.axis: [term.value for term in each.line.stages[0].parts] for each in step.sums}
    assert terms == {"x": [], "y": [-40, 20, 20], "moment": [80, -20, -60]}
    assert not any(each.works for each in step.movements)
    assert not replace(step.sums[1], line=replace(step.sums[1].line, result=exact(1))).holds


def test_an_exam_keeps_the_draws_that_balance(tmp_path):
    text = FOOTING + "values: {P: 40, w: 10}\nvary: {P: [20, 40, 50], w: [5, 10]}\n"
    assert sorted((each["P"], each["w"]) for [each] in drawn(exam_of(tmp_path, "", text), 2)) == [(20, 5), (40, 10)]
    sheet = sheet_of(tmp_path, "", text)
    assert sheet.kinds == ["diagrams"]
    assert {each.label: each.number for each in sheet.results}["M_max"] == 20


@pytest.mark.parametrize("seed", range(1, 4))
def test_a_random_structure_keeps_its_forces_when_supports_become_loads(seed):
    mapping, stable = set_free(random.Random(seed))
    found, expected = (each.response.forces for each in (by_every_method(mapping), stable))
    for member in stable.problem.structure.members:
        for key in (axial_key(member), *member.ends):
            assert found.known.get(key, 0) == expected.known.get(key, 0)
