from dataclasses import replace

from derive.methods.solution.comparison import Comparison
from derive.reading import read_problem
from derive.solving import work
from derive.steps import Line
from tests.support.solved import EI, L, latex, step_of, w

PROPPED = "spans: [L]\nsupports: {A: fixed, B: roller}\nloads: [{member: AB, uniform: w}]\nfind: [B.rotation]\n"
METHODS = ("force", "slope-deflection", "moment-distribution", "stiffness")


def test_a_list_of_methods_ends_with_their_results_side_by_side():
    worked = work(read_problem(PROPPED + f"method: [{', '.join(METHODS)}]"))
    step = step_of(worked, Comparison)
    expected = [5 * w * L / 8, -w * L**2 / 8, 3 * w * L / 8, -w * L**2 / 8, -w * L**3 / (48 * EI)]
    assert step.methods == METHODS
    assert [[line.result for line in row] for row in step.rows] == [[value] * 4 for value in expected]
    assert "Quantity & Force & Slope-deflection & Moment distribution & Stiffness" in latex(worked)
    assert not replace(step, rows=((step.rows[0][0], Line.of(None, w)),)).holds


def test_one_method_has_no_comparison():
    assert not any(isinstance(step, Comparison) for step in work(read_problem(PROPPED)).steps)
