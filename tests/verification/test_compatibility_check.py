"""The closing check of compatibility: its terms, and that it fails where equilibrium cannot."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from derive.document import Table, Working, blocks_of
from derive.errors import VerificationError
from derive.exact import exact
from derive.methods.case import Case
from derive.methods.solution.standard_steps import Check, check
from derive.methods.unit_load.finding import UnitLoad
from derive.notation import Notation
from derive.present.page import Page
from derive.reading import build_problem, read_problem
from derive.solving import work
from tests.support.properties import seeded
from tests.support.solved import EI, L, solved, step_of, w
from tests.support.structures import FAMILIES, structures

PROPPED = "spans: [L]\nsupports: [fixed, roller]\nloads: [{member: AB, uniform: w}]\n"
PORTAL = """
nodes: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}
members: [AB, BC, CD]
supports: {A: fixed, D: fixed}
loads: [{node: B, point: 10, direction: right}, {member: BC, uniform: 5}, {node: D, settlement: 0.01}]
EI: 20000
"""
TRUSS = """
units: kN, m
type: truss
nodes: {A: [0, 0], B: [4, 0], C: [8, 0], D: [4, 3], E: [0, 3]}
members: [AB, BC, CD, DE, BD, AD, BE]
supports: {A: pin, E: pin}
loads: [{node: C, point: 30}, {member: AD, misfit: -3 mm}]
values: {E: 200 GPa, A: 500 mm^2}
find: [C.dy]
"""
GRID = """
type: grid
nodes: {A: [0, 0], B: [4, 0], C: [4, 3]}
members: [AB, BC]
supports: {A: fixed, C: fixed}
loads: [{node: B, point: 10}]
GJ: EI
"""


def page_of(worked):
    return Page(Notation.of(worked.problem), worked.problem)


def blocks(worked, step, kind):
    return [each for each in blocks_of(page_of(worked).step(step).blocks) if isinstance(each, kind)]


@pytest.mark.parametrize("method", ["force", "slope-deflection", "moment-distribution", "stiffness"])
def test_the_prop_does_not_move(method):
    """With x from the prop, m = x and M = 3wLx/8 - wx²/2."""
    worked = solved(PROPPED, method)
    [gap] = step_of(worked, Check).closure.gaps
    assert gap.redundant.name == "B.Fy"
    assert [term.value for term in gap.work.line.stages[-1].parts] == [w * L**4 / 8 / EI, -w * L**4 / 8 / EI]
    assert blocks(worked, step_of(worked, Check), Working)[-1].chains[-1].rights[-1] == "0"


def test_a_determinate_structure_has_nothing_to_close():
    assert step_of(solved(PROPPED.replace("fixed", "pin")), Check).closure is None


@pytest.mark.parametrize(
    ("text", "index"), [(PROPPED, 0), (TRUSS, 0), (GRID, 0), (PORTAL, 0), (PORTAL, 1), (PORTAL, 2)]
)
def test_a_wrong_redundant_balances_but_leaves_a_gap(text, index):
    worked = solved(text + "detail: full\n" * (text == PORTAL))
    right = step_of(worked, Check)
    assert r"\int" in str(blocks(worked, right, Working)[-1].chains[-1]) or blocks(worked, right, Table)
    selection = right.closure.selection
    wrong = worked.response.forces.plus([(exact(1) / 1000, selection.primary.under_unit(selection.redundants[index]))])
    step = check(Case.of(worked.problem), wrong, True)
    assert step.sums and not any(line.result for _, line in step.sums)
    with pytest.raises(VerificationError, match="leave a gap"):
        page_of(worked).step(step)


def test_causes_are_worked_apart_from_the_sum_of_the_table():
    """By hand: X = 1130/45, and the unit load at C gives n = 5/3 in AD."""
    worked = solved(TRUSS)
    step = step_of(worked, UnitLoad)
    [table], [working] = (blocks(worked, step, kind)[-1:] for kind in (Table, Working))
    forces, misfit, total = working.chains
    assert table.rows[-1][-1].plain.startswith("-1586") and forces.rights[0].startswith(r"\frac{-1586")
    assert misfit.rights[-1].startswith("-0.005") and "EA" not in "".join(total.rights[1:])


def test_unequal_bars_have_the_rigidity_in_the_heading_only():
    text = TRUSS.replace("[AB, BC, CD, DE, BD, AD, BE]", "{AB: 2EA, BC: EA, CD: EA, DE: EA, BD: EA, AD: EA, BE: EA}")
    worked = work(read_problem(text.replace("E: pin", "E: pin, B: roller")))
    for step in (each for each in worked.steps if each.identity in ("force/coefficients", "unit_load/finding")):
        table = blocks(worked, step, Table)[-1]
        assert "1/EA" in table.subheader[-1].plain
        assert not any("EA" in cell.plain for row in table.rows for cell in row[3:])


@pytest.mark.parametrize("family", FAMILIES)
@seeded(12)
@given(data=st.data())
def test_right_solutions_close(family, data):
    worked = work(build_problem(data.draw(structures(family)) | {"detail": "full"}))
    step, count = step_of(worked, Check), worked.classification
    assert bool(step.closure and step.closure.gaps) == (count.static > count.axial)
    page_of(worked).step(step)


def test_a_symmetric_frame_is_not_checked_where_symmetry_leaves_no_force():
    text = PORTAL.split("loads")[0] + "loads: [{member: BC, uniform: 5}]\n"
    [gap] = step_of(solved(text, "slope-deflection"), Check).closure.gaps
    assert gap.redundant.component != "V"
