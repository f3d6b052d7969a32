"""Forces in `find`, against closed forms."""

from dataclasses import replace

import pytest

from derive.answer import exact_answer
from derive.cli.summary import summary
from derive.errors import InputError, VerificationError
from derive.exact import exact, sqrt
from derive.methods.asked import free_body
from derive.methods.asked.forces import ForcesAtCut
from derive.methods.case import Case
from derive.present.exam import marking
from derive.reading import read_problem
from derive.solving import applicable_methods, work
from tests.support import grids
from tests.support.exams import PROPPED, sheet_of
from tests.support.solved import EI, L, P, a, b, latex, step_of, w

SIMPLE = "units: kN, m\nspans: [6]\nsupports: [pin, roller]\nvalues: {EI: 20000}\n"
UNIFORM = SIMPLE + "loads: [{member: AB, uniform: 10}]\n"
# A closed box, squeezed by w on its top and bottom: each corner takes wL²/24.
BOX = """nodes: {A: [0, 0], B: [0, L], C: [L, L], D: [L, 0]}
members: [AB, BC, CD, DA]
supports: {A: pin, D: roller}
loads: [{member: BC, uniform: w}, {member: DA, uniform: w, direction: up}]
"""
TRUSS = """type: truss
nodes: {A: [0, 0], B: [4, 3], C: [8, 0]}
members: [AB, BC, AC]
supports: {A: pin, C: roller}
loads: [{node: B, point: 12}]
"""


def asking(problem, find, methods=()):
    return work(read_problem(f"{problem}find: [{find}]", "p.yaml"), methods)


def found(problem, find):
    return exact_answer(asking(problem, find))["found"]


@pytest.mark.parametrize("method", applicable_methods(Case.of(read_problem(UNIFORM))))
def test_every_method_gives_forces_under_their_spelling(method):
    worked = asking(UNIFORM, "AB.V at 2, AB.M at 2, B.Fy, B.R, A.H", [method])
    assert exact_answer(worked)["found"] == {"AB.V at 2": 10, "AB.M at 2": 40, "B.Fy": 30, "B.R": 30, "A.Fx": 0}
    assert not worked.warnings


def test_the_page_works_the_free_body_and_boxes_the_result_once():
    worked = asking(UNIFORM, "AB.V at 2, B.Fy")
    page = latex(worked)
    assert "the reactions and the shear at $2" in page
    assert "A_{y} - (10)(2)" in page and "30 - (10)(2)" in page
    assert [line.result for line in worked.answers] == [0, 30, 30, 10]
    assert "V_p = 10 kN" in summary(worked)


def test_a_small_v_on_a_member_is_the_deflection():
    assert found(UNIFORM, "AB.v at 3") == {"AB.dy at 3": exact(-5 * 10 * 6**4) / (384 * EI)}


def test_a_capital_v_at_a_node_is_the_deflection_and_warns():
    cantilever = "spans: [L]\nsupports: {A: fixed}\nloads: [{node: B, point: P}]\n"
    worked = asking(cantilever, "B.V")
    assert exact_answer(worked)["found"] == {"B.dy": -P * L**3 / (3 * EI)}
    [warning] = worked.warnings
    assert warning.line == 4 and "`B.Fy`" in warning.remedy
    assert not asking(cantilever, "B.v").warnings


def test_a_reversed_member_counts_from_its_other_end_and_keeps_its_signs():
    assert found(UNIFORM, "BA.V at 1, BA.M at 1") == {"BA.V at 1": -20, "BA.M at 1": 25}


def test_a_symbolic_position_under_a_triangular_load():
    beam = "spans: [L]\nsupports: [pin, roller]\nloads: [{member: AB, linear: [0, w]}]\n"
    assert found(beam, "AB.V at a, AB.M at a") == {
        "AB.V at a": w * L / 6 - w * a**2 / (2 * L),
        "AB.M at a": w * L * a / 6 - w * a**3 / (6 * L),
    }


@pytest.mark.parametrize(
    ("load", "find", "sides"),
    [
        ("point: 12, at: 2", "AB.V at 2", [8, -4]),
        ("point: 12, at: 2", "BA.V at 4", [8, -4]),
        ("point: 12, at: 2", "AB.M at 2", [16]),
        ("moment: 12, at: 2", "AB.M at 2", [-4, 8]),
        ("moment: 12, at: 5", "AB.M at 5", [-10, 2]),
        ("point: 12, at: 2, direction: right", "AB.N at 2", [12, 0]),
        ("point: 12, at: 0", "AB.V at 0", [0]),
        ("point: 12, at: 6", "AB.V at end", [0]),
    ],
)
def test_a_jump_is_boxed_on_both_sides_and_the_first_is_found(load, find, sides):
    worked = asking(SIMPLE + f"loads: [{{member: AB, {load}}}]\n", find)
    assert [line.result for line in worked.asked_results] == sides
    assert exact_answer(worked)["found"] == {find: sides[0]}


def test_a_load_that_only_its_value_puts_on_the_section_makes_a_jump_too():
    beam = "spans: [6]\nsupports: [pin, roller]\nloads: [{member: AB, point: 12, at: a}]\nvalues: {a: 2}\n"
    assert [line.result for line in asking(beam, "AB.V at 2").asked_results] == [12 - 2 * a, -2 * a]


def test_a_closed_ring_is_worked_from_its_end_moments():
    worked = asking(BOX, "BC.M at L/2, BC.V at L/2, AB.N")
    assert exact_answer(worked)["found"] == {"AB.N": -w * L / 2, "BC.M at L/2": w * L**2 / 12, "BC.V at L/2": 0}
    step = step_of(worked, ForcesAtCut)
    assert [line.result for line in (*step.cited, step.shear)] == [-w * L**2 / 24, w * L**2 / 24, w * L / 2]


def test_bars_and_the_components_of_a_sloping_roller():
    assert found(TRUSS, "AC.N, BA.N, AB.N at 1") == {"AC.N": 8, "BA.N": -10, "AB.N at 1": -10}
    sloping = UNIFORM.replace("roller", "{type: roller, angle: 45}")
    assert found(sloping, "B.R, B.Fx, B.Fy") == {"B.R": 30 * sqrt(exact(2)), "B.Fx": -30, "B.Fy": 30}


def test_a_tie_is_cut_with_the_rafter():
    tied = TRUSS.replace("type: truss\n", "hinges: [B]\n").replace("[AB, BC, AC]", "{AB: {}, BC: {}, AC: {type: bar}}")
    worked = asking(tied, "AB.N at 1, AB.M at 1")
    assert exact_answer(worked)["found"] == {"AB.N at 1": -10, "AB.M at 1": 0}
    assert "A_{y}(0.8) - N_{AC}(0.6)" in latex(worked)


def test_a_free_body_that_drops_a_load_is_caught(monkeypatch):
    share_of = free_body.Cut._share_of
    monkeypatch.setattr(free_body.Cut, "_share_of", lambda *args: replace(share_of(*args), start=exact(1)))
    with pytest.raises(VerificationError, match="asked/section"):
        asking(UNIFORM, "AB.M at 2")


@pytest.mark.parametrize(
    ("problem", "find", "words"),
    [
        (UNIFORM, "AB.V", "does not say where"),
        (UNIFORM, "B.M", "there is no reaction B.M"),
        (UNIFORM, "AB.Fy at 2", "A member has N, V and M"),
        (UNIFORM, "AB.M at 7", "is off AB"),
        (SIMPLE + "loads: [{member: AB, point: 1, at: 2}]\n", "AB.M at a", "cannot be decided"),
        (TRUSS, "AB.V at 1", "A bar has only N"),
        (TRUSS, "max moment", "bars do not bend"),
        (UNIFORM, "max deflection in AC", "is not a member"),
    ],
)
def test_refusals(problem, find, words):
    with pytest.raises(InputError, match=words):
        asking(problem, find)


def test_a_find_with_no_loads_to_answer_warns():
    [warning] = asking(SIMPLE + "envelope: {live: 5}\n", "B.Fy").warnings
    assert "there are none" in warning.cause


def test_a_grid_gives_reactions_torques_and_sections():
    worked = grids.worked(grids.BENT, find="[A.Fz, BC.T, AB.M at a/2, AB.V at a/2, BC.M at 0]")
    assert exact_answer(worked)["found"] == {
        "A.Fz": P,
        "BC.T": 0,
        "AB.M at a/2": -P * a / 2,
        "AB.V at a/2": P,
        "BC.M at 0": -P * b,
    }
    assert "the shear at the middle of $AB$" in latex(worked)
    with pytest.raises(InputError, match="plane structures only"):
        grids.worked(grids.BENT, find="[max moment]")


def test_an_exam_asks_for_forces_and_keys_each_once(tmp_path):
    sheet = sheet_of(tmp_path, problem=PROPPED + "find: [B.Fy, AB.V at 1, contraflexure]\n")
    results = {each.label: each.number for each in sheet.results}
    assert (results["B_y"], results["V_p"], results["x_AB,1"]) == (15, 15, 1)
    assert "B_y #2" not in results
    assert "the shear at" in sheet.statement and "Shear is positive" in sheet.statement
    part = sheet.kinds.index("displacements")
    credits = marking.scheme(sheet.parts, sheet.question.marks, sheet.worked, sheet.steps)
    assert any(isinstance(each.printed.step, ForcesAtCut) for each in credits if each.part == part)
