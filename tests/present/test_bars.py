"""The pages of hanging bars, bars in line and a rigid bar on rods."""

import pytest

from derive.document import Paragraph
from derive.methods.force.steps import Coefficients, States
from derive.methods.solution.rigid_movement import RigidGeometry, RigidMovement
from derive.methods.statics import of_case
from derive.methods.unit_load.finding import UnitLoad
from derive.model.exam import Part
from derive.notation import Notation
from derive.present import phrases
from derive.present.exam.parts import is_repeated
from derive.present.page import Page
from derive.present.results import results
from derive.reading import read_problem
from derive.solving import work
from tests.support.exams import sheet_of
from tests.support.solved import EA, L, P, step_of, w

HANGING = """type: truss
nodes: {A: [0, 0], B: [0, -L], C: [0, -2L], D: [0, -3L]}
members: [AB, BC, CD]
loads: [{member: AB, uniform: w}, {node: C, point: P}]
"""
RODS = """nodes: {A: [0, 0], B: [a, 0], C: [2a, 0], D: [3a, 0], E: [a, L], F: [2a, L]}
members: {ABCD: {EI: rigid}, BE: {type: bar}, CF: {type: bar}}
supports: {A: pin, E: pin, F: pin}
loads: [{node: D, point: P}]
"""


def solved(text):
    worked = work(read_problem(text))
    return worked, Page(Notation.of(worked.problem), worked.problem)


def said(page, step):
    return " ".join(each.text.plain for each in page.step(step).blocks if isinstance(each, Paragraph))


def test_a_bar_whose_force_varies_has_an_integral_and_no_row():
    worked, page = solved(HANGING + "supports: {A: pin}\nfind: [AB.dy at L/2]\n")
    step = step_of(worked, UnitLoad)
    assert [bar.name for bar in step.members.steady] == ["BC", "CD"]
    upper, lower = (row.axial for row in step.members.segments)
    assert (upper[0].coefficients, upper[1](L / 4), bool(lower[1])) == ((P + w * L, -w), -1, False)
    assert step.value == -(P * L / 2 + 3 * w * L**2 / 8) / EA
    assert [each.note.plain for each in results(page, worked, worked.bar_forces)] == ["at A", "", ""]
    assert phrases.structure(page).plain == "the bar"


def test_between_walls_the_table_adds_up_the_other_bars_and_zero_reactions_are_said_once():
    worked, page = solved(HANGING + "supports: {A: fixed, D: fixed}\n")
    step = step_of(worked, Coefficients)
    assert step.members.products(1, 1) == [L, L, 2 * L]
    assert [each.term.value for each in step.flexibility[0].work.contributions] == [2 * L / EA, L / EA]
    words = said(page, step_of(worked, States))
    assert words.count("nothing to balance") == 1
    assert "The other forces" not in words


def test_a_rigid_bar_gives_the_rods_forces_and_they_their_reactions():
    worked, _page = solved(RODS + "find: [D.dy]\n")
    states = step_of(worked, States)
    groups = of_case(states.loaded, states.removed, "", False, 12).solved
    found = [(each.balances[0].body.kind, each.results[0].result) for each in groups if not each.is_idle]
    assert found == [("part", 3 * P / 2), ("part", -P / 2), ("joint", 3 * P / 2)]
    kinds = [type(step) for step in worked.steps]
    assert kinds.index(RigidGeometry) < kinds.index(States) < kinds.index(RigidMovement)
    assert UnitLoad not in kinds
    assert [line.result for line in worked.found.values()] == [-9 * P * L / (5 * EA)]


@pytest.mark.parametrize(("find", "more"), [("BE.N, A.Fy", []), ("BE.N, D.dy", ["displacements"])])
def test_an_exam_asks_for_a_force_once(tmp_path, find, more):
    sheet = sheet_of(tmp_path, "", f"{RODS}find: [{find}]\n")
    assert sheet.kinds == ["degree", "bar forces", "reactions", *more, "diagrams"]
    [known] = sheet.worked.asked
    assert is_repeated(known, sheet.worked, sheet.parts)
    assert not is_repeated(known, sheet.worked, [Part("displacements")])
