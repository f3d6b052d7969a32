"""Castigliano's theorem and least work, against closed forms. The property tests compare it on random structures."""

from dataclasses import replace

import pytest

from derive.errors import VerificationError
from derive.exact import Polynomial, symbol, total
from derive.methods.castigliano import least_work
from derive.methods.castigliano.displacement import Derivative
from derive.methods.castigliano.least_work import LeastWork, StrainEnergy
from derive.methods.unit_load.work import VirtualWork
from derive.notation import Notation
from derive.present.page import Page
from derive.present.proofreading import equalities, printed_maths
from derive.reading import read_problem
from derive.solving import work
from derive.steps import Name
from tests.support.solved import EA, EI, L, P, reaction, solved, step_of, w

X, Q, X1 = symbol("X1"), symbol("Q"), Name("X", "1")
k, s, e, GA = map(symbol, ["k", "s", "e", "GA"])
PROPPED = "spans: [L]\nsupports: {A: fixed, B: roller}\nloads: [{member: AB, uniform: w}]\n"
CANTILEVER = "spans: [L]\nsupports: {A: fixed}\nloads: [{node: B, point: P}]\n"
HANGER = """
type: truss
nodes: {A: [-3L, 4L], B: [0, 4L], C: [3L, 4L], D: [0, 0]}
members: [AD, BD, CD]
supports: {A: pin, B: pin, C: pin}
redundants: [BD.N]
"""


def by_energy(text):
    return solved(text, "castigliano")


def printed(worked):
    n = Notation.of(worked.problem)
    sections = [Page(n, worked.problem).step(step) for step in worked.derivations[0].steps]
    assert [str(each) for each in equalities(sections, n) if not each.holds] == []
    return " ".join(printed_maths(sections))


def test_least_work_on_a_propped_cantilever():
    worked = by_energy(PROPPED)
    varied, [condition] = step_of(worked, StrainEnergy).varied, step_of(worked, LeastWork).conditions
    [row] = varied.segments.rows
    assert (row.origin, *row.moments) == ("B", Polynomial.of(0, X, -w / 2), Polynomial.of(0, 1))
    energy = (X**2 * L**3 / 3 - X * w * L**4 / 4 + w**2 * L**5 / 20) / (2 * EI)
    assert total(each.term.value for each in varied.energy()) == energy
    assert (condition.left.coefficients, condition.left.constant) == ({X1: L**3 / (3 * EI)}, -w * L**4 / (8 * EI))
    assert reaction(worked, "B.Fy") == 3 * w * L / 8
    assert r"\frac{\partial U}{\partial X_{1}}" in printed(worked)


def test_the_named_redundant_is_the_variable():
    worked = by_energy(PROPPED + "redundants: [A.M]")
    assert step_of(worked, LeastWork).solving.elimination.solution == {X1: -w * L**2 / 8}
    assert (worked.derivations[0].working["redundants"], worked.warnings) == (["A.M"], ())


def test_a_settlement_is_the_right_side_and_a_spring_stores_energy():
    settled = by_energy(PROPPED.replace("member: AB, uniform: w", "node: B, settlement: s"))
    assert step_of(settled, LeastWork).conditions[0].moved.result == -s
    assert reaction(settled, "B.Fy") == -3 * EI * s / L**3
    sprung = by_energy(PROPPED.replace("roller", "{ky: k}"))
    assert step_of(sprung, LeastWork).conditions[0].left.coefficients == {X1: L**3 / (3 * EI) + 1 / k}


def test_a_misfit_goes_into_the_complementary_energy():
    worked = by_energy(HANGER + "loads: [{member: BD, misfit: e}]")
    [condition] = step_of(worked, LeastWork).conditions
    # Each outer bar is 5L long and carries -5X/8.
    assert (condition.left.coefficients, condition.left.constant) == ({X1: 4 * L / EA + 2 * 25 * 5 * L / (64 * EA)}, e)
    assert r"\partial U^{*}" in printed(worked)


def test_a_real_load_is_renamed_and_a_dummy_is_set_to_zero():
    worked = by_energy(CANTILEVER + "GA: GA\nfind: [B.dy, B.rotation]")
    drop, turn = (step for step in worked.steps if isinstance(step, Derivative))
    assert (drop.size, turn.size) == (P, 0)
    assert drop.segments.rows[0].moments == (Polynomial.of(0, -Q), Polynomial.of(0, -1), Polynomial.of(0, -P))
    assert drop.work.value == -drop.value == P * L**3 / (3 * EI) + P * L / GA
    assert turn.segments.rows[0].moments[0] == Polynomial.of(-Q, -P)
    assert turn.value == P * L**2 / (2 * EI)
    assert r"\frac{V^2}{2GA}" in printed(worked)


def test_a_displacement_of_an_indeterminate_beam():
    assert step_of(by_energy(PROPPED + "find: [AB.dy at L/2]"), Derivative).value == -w * L**4 / (192 * EI)


def test_a_variable_keeps_clear_of_the_problems_own_symbols():
    worked = by_energy(PROPPED.replace("uniform: w", "point: Q, at: L/2}, {node: B, moment: X1") + "find: [B.rotation]")
    assert step_of(worked, StrainEnergy).varied.variables == (Name("W", "1"),)
    assert step_of(worked, Derivative).varied.variables == (Name("P"),)


def test_several_redundants_are_printed_with_few_figures():
    page = printed(by_energy("two-spans-by-least-work"))
    assert "66666666" not in page
    assert "33333333" not in page


def test_a_wrong_derivative_is_caught(monkeypatch):
    right = least_work.as_linear
    monkeypatch.setattr(least_work, "as_linear", lambda *arguments: right(*arguments) * 2)  # the same redundant
    with pytest.raises(VerificationError, match="Stationary"):
        by_energy(PROPPED)


def test_the_derivatives_are_held_against_the_energy():
    varied = step_of(by_energy(PROPPED), StrainEnergy).varied
    wrong = VirtualWork(varied.worker.origins).elastic(varied.forces, varied.forces)
    with pytest.raises(VerificationError, match="not the derivative"):
        replace(varied, derivatives=(tuple(wrong),)).energy()


def test_least_work_is_another_name():
    assert read_problem(PROPPED + "method: least work").methods == ("castigliano",)


def test_a_determinate_structure_with_nothing_to_find_gets_a_warning():
    [warning] = work(read_problem(CANTILEVER + "method: castigliano")).warnings
    assert "nothing to find" in warning.cause
