"""The working behind influence lines: constants of integration, trial positions, and the solutions of load cases."""

from dataclasses import replace

import pytest

from derive.document import Figures, Table
from derive.errors import VerificationError
from derive.exact import ONE, symbol
from derive.methods.case import Case
from derive.methods.influence import supplement
from derive.methods.influence.integration import can_integrate, integrated
from derive.methods.influence.steps import Crossing, LoadCases, Plotted
from derive.notation import Notation
from derive.present.page import Page
from derive.steps.claims import checked
from tests.support.beams import value
from tests.support.influence import GABLE, TWO_SPANS, beam_with_lines, problem_of

TRUCK = (
    "spans: [60]; supports: [pin, roller]; influence: [AB.M at 20]; moving: {axles: [8, 32, 32], spacings: [14, 14]}"
)
PORTAL = "nodes: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}; members: [AB, CB, CD]; supports: {A: fixed, D: fixed}"


def steps(problem, kind):
    return [step for step in supplement(Case.of(problem)).steps if isinstance(step, kind)]


def blocks(problem, kind, of):
    page = Page(Notation.of(problem), problem)
    return [block for step in steps(problem, kind) for block in page.step(step).blocks if isinstance(block, of)]


def released(text):
    return [step.released for step in steps(problem_of(text, influence_by="muller-breslau"), Plotted)]


def test_the_constants_are_those_of_a_simple_span_under_a_central_load():
    # A span of 2L: the end slope is (2L)²/16EI, and the middle is level and rises by (2L)³/48EI.
    work = integrated(*released(f"{TWO_SPANS}; influence: [B.Fy]"), symbol("EI"))
    assert list(work.constants.values.values()) == [value("L^2/4"), 0, 0, value("L^3/6")]
    assert [each.reason for each in work.conditions] == ["support", "joined", "joined", "support"]


@pytest.mark.parametrize(
    "text",
    [
        f"{GABLE}; influence: [A.M, BC.M at 2, DC.V at 1, BC.N at 1, E.Fy, DC.M at 0]",
        f"{PORTAL}; influence: [CB.M at 2, CB.V at 0, CB.V at 6, A.Fy, A.Fx]",
        "spans: [4, 5, 2]; GA: 9; EI: 2; supports: {A: fixed, B: roller, C: roller}; influence: [A.M, BC.V at 5]",
    ],
)
def test_the_integrals_give_the_displaced_shape(text):
    assert all(integrated(each, ONE).holds for each in released(text))


@pytest.mark.parametrize("seed", range(4))
def test_the_integrals_give_the_displaced_shape_of_any_beam(seed):
    problem = beam_with_lines(seed, range(1, 3), influence_by="muller-breslau")
    shapes = [step.released for step in steps(problem, Plotted) if can_integrate(step.released)]
    assert all(integrated(each, ONE).holds for each in shapes)


def test_a_wrong_curvature_is_caught():
    [shape] = released(f"{TWO_SPANS}; influence: [B.Fy]")
    with pytest.raises(VerificationError):
        checked(integrated(replace(shape, forces=shape.forces.plus([(ONE, shape.forces)])), ONE), "the shape")


def test_each_axle_is_tried_on_the_peak():
    # The line rises as 2x/3 to 40/3 at 20, and falls as 20 - x/3.
    [step] = steps(problem_of(TRUCK), Crossing)
    thirds = {(each.heading, each.key): 3 * each.line.result for each in step.positions[0].trials}
    assert thirds == {(1, 1): 704, (1, 2): 1872, (1, 3): 2208, (-1, 1): 1536, (-1, 2): 2208, (-1, 3): 1664}


@pytest.mark.parametrize(("detail", "count"), [("brief", 6), ("normal", 6)])
def test_the_train_is_drawn_on_the_line(detail, count):
    assert sum(len(each.panels) for each in blocks(problem_of(TRUCK, detail=detail), Crossing, Figures)) == count


def test_a_smooth_peak_comes_from_the_rate_of_change():
    # Two equal axles stand either side of the middle support, since its line is symmetric.
    text = "spans: [8, 8]; supports: [pin, roller, roller]; influence: [B.Fy]; moving: {axles: [5, 5], spacings: [2]}"
    [step] = steps(problem_of(text), Crossing)
    best = step.positions[0]
    assert best.axles[0].at == 1
    assert (best.curve(1), best.curve.derivative()(1)) == (best.line.result, 0)


def test_the_unit_loads_and_the_cases_are_tabled_with_their_reactions():
    problem = problem_of(f"{TWO_SPANS}; envelope: {{live: w}}")
    rows = [[cell.plain for cell in row] for table in blocks(problem, LoadCases, Table) for row in table.rows]
    assert ["7L/16", "5L/8", "-L/16"] in [row[-3:] for row in rows]
    assert ["w", "w", "3wL/8", "5wL/4", "3wL/8"] in [row[1:] for row in rows]
