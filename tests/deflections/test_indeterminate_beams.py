"""Three moments, Macaulay's brackets, and the elastic curve with unknown redundants."""

from dataclasses import replace

import pytest

from derive.errors import VerificationError
from derive.methods import method_named
from derive.methods.case import Case
from derive.methods.conjugate_beam.redundants import SelfBalance
from derive.methods.double_integration.conditions import Conditions
from derive.methods.elastic_curve.areas import Areas
from derive.methods.elastic_curve.redundants import Redundants
from derive.methods.macaulay import brackets
from derive.methods.macaulay.brackets import BracketMoment, InSegments
from derive.methods.macaulay.curve import BracketConditions, BracketCurve
from derive.methods.moment_area.deviations import Deviations
from derive.methods.three_moment.equations import Equations
from derive.methods.three_moment.load_terms import LoadTerms, _Formulas
from derive.notation import Notation
from derive.present.page import Page
from derive.present.proofreading import equalities, printed_maths
from derive.solving import objection
from derive.steps import Linear, Name
from derive.verification.agreement import results_of
from derive.verification.calculator import Calculator
from derive.verification.working import check_findings, check_steps
from tests.support.beams import METHODS, SIMPLE, beam, random_beam, value, worked
from tests.support.continuous import continuous_beam
from tests.support.solved import step_of

EVERY = [*METHODS, "macaulay", "three-moment"]
PROPPED = "spans: [L]; supports: [fixed, roller]; loads: [{member: AB, uniform: w}]"
PARTIAL = SIMPLE + "loads: [{member: AB, uniform: w, from: L/4, to: L/2}, {member: AB, moment: C, at: 3L/4}]"
JOINTED = "spans: [4, 6]; EI: 900; members: {AB: {}, CB: {%s}}; loads: [{member: [AB, CB], uniform: 10}]; "
M_A, M_B, B_Y = Name("M", "A"), Name("M", "B"), Name("B", "y")


def assert_agrees_with_stiffness(case, methods):
    expected = results_of(method_named("stiffness").derive(case).response)
    assert methods
    for method in methods:
        derivation = method_named(method).derive(case)
        assert results_of(derivation.response) == expected, method
        check_steps(derivation.steps)
        check_findings(derivation)


@pytest.mark.parametrize("seed", range(5))
def test_random_indeterminate_beams(seed):
    case = random_beam(seed, range(1, 5))
    while objection(case, "macaulay"):
        case = random_beam(seed := seed + 100, range(1, 5))
    assert_agrees_with_stiffness(case, EVERY[:-1])


@pytest.mark.parametrize("seed", range(6))
def test_random_continuous_beams(seed):
    assert_agrees_with_stiffness(Case.of(beam(continuous_beam(seed))), ["three-moment", EVERY[seed % 4]])


@pytest.mark.parametrize(
    "text",
    [
        JOINTED % "slide: [B]" + "supports: {A: fixed, C: fixed}; find: [B.dy, CB.dy at 6, max deflection]",
        JOINTED % "slide: [B]" + "supports: {A: fixed, C: roller}",
        JOINTED % "spring: {B: 500}" + "supports: {A: pin, B: roller, C: fixed}; find: [CB.rotation at 6]",
        JOINTED % "spring: {B: 500}" + "supports: {A: fixed}",
    ],
)
def test_the_integrals_jump_at_slides_and_springs(text):
    expected = results_of(worked(text, "force").response)
    for method in ("double-integration", "macaulay"):
        assert results_of(worked(text, method).response) == expected
    assert "slide or a spring joint at B" in objection(Case.of(beam(text)), "moment-area")


@pytest.mark.parametrize(("load", "methods"), [("w*x^2/L^2", EVERY), ("w*sin(pi*x/L)", EVERY[-2:])])
def test_formula_loads(load, methods):
    assert_agrees_with_stiffness(Case.of(beam(PROPPED.replace("uniform: w", f"distributed: {load}"))), methods)


def test_a_rigid_length_has_no_curvature():
    text = "spans: [L, L]; members: {AB: {}, BC: {EI: rigid}}; supports: {A: fixed, C: roller}; "
    for method in EVERY[:-1]:
        # The tip of the cantilever falls 5PL³/6EI under P, and rises 7L³/3EI under a unit prop.
        forces = worked(text + "loads: [{node: B, point: P}]", method).response.forces
        assert forces.known["C.Fy"] == value("5P/14")


def test_statics_keeps_the_redundant_unknown():
    reactions = step_of(worked(PROPPED, "moment-area"), Redundants).beam.reactions
    assert reactions[M_A] == Linear({B_Y: value("L")}, value("-w*L^2/2"))


@pytest.mark.parametrize(("method", "kind"), [("moment-area", Deviations), ("conjugate-beam", SelfBalance)])
def test_the_prop_stays_on_the_tangent_at_the_wall(method, kind):
    step = step_of(worked(PROPPED, method), kind)
    [equation] = step.stated_equations()
    assert (equation.left, equation.right.constant) == (Linear({B_Y: value("L^3/3")}), value("w*L^4/8"))
    [deduction] = step.deductions
    assert not replace(step, deductions=(replace(deduction, form=deduction.form * 2),)).holds


def test_double_integration_heeds_the_chosen_redundant():
    solution = worked(PROPPED + "; redundants: [A.M]", "double-integration")
    step = step_of(solution, Conditions)
    assert (step.redundants, len(step.conditions), solution.warnings) == ((M_A,), 3, ())


def test_the_three_moment_equation_with_settlement_and_unequal_spans():
    text = "spans: [L, 2L]; members: {AB: {}, BC: {EI: 2EI}}; supports: [fixed, roller, roller]; "
    solution = worked(text + "loads: [{member: AB, uniform: w}, {node: B, settlement: d}]", "three-moment")
    wall, inner = step_of(solution, Equations).stated_equations()
    assert wall.left == Linear({M_A: value("2L"), M_B: value("L")})
    assert wall.right.constant == value("-w*L^3/4 - 6EI*d/L")
    assert inner.left == Linear({M_A: value("L"), M_B: value("4L")})
    assert inner.right.constant == value("-w*L^3/4 + 9EI*d/L")


@pytest.mark.parametrize(
    ("load", "about_left", "about_right"),
    [
        ("point: P, at: L/3", "8P*L^2/27", "10P*L^2/27"),
        ("linear: [0, w]", "8w*L^3/60", "7w*L^3/60"),
        ("uniform: w, to: L/2", "7w*L^3/64", "9w*L^3/64"),
        ("moment: C, at: L/2", "C*L/4", "-C*L/4"),
    ],
)
def test_the_tabled_load_terms(load, about_left, about_right):
    text = f"spans: [L]; supports: [fixed, fixed]; loads: [{{member: AB, {load}}}]"
    [span] = step_of(worked(text, "three-moment"), LoadTerms).spans
    assert [line.result for line in span.lines.values()] == [value(about_left), value(about_right)]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (SIMPLE + "loads: [{member: AB, uniform: w}]", "determinate"),
        ("spans: [L, L]; hinges: [B]; supports: {A: fixed, C: fixed}", "hinge at B"),
        ("spans: [L]; supports: {A: fixed, B: {ky: k}}", "spring at B"),
        ("spans: [L]; supports: {A: fixed, B: guided}", "guide at B"),
        (
            "spans: [L]; EA: EA; supports: [fixed, fixed]; loads: [{member: AB, uniform: w, direction: along}]",
            "along the beam",
        ),
        ("spans: [L, L]; members: {AB: {}, BC: {EI: 2EI}}; supports: {A: fixed, C: pin}", "not so in AC"),
    ],
)
def test_what_three_moments_cannot_work(text, reason):
    assert reason in objection(Case.of(beam(text)), "three-moment")


def test_a_partial_load_is_carried_on_and_cancelled():
    solution = worked(PARTIAL, "macaulay")
    terms = [(each.station.x, each.power, each.coefficient) for each in step_of(solution, BracketMoment).terms]
    expected = [("0", 1, "5w*L/32 - C/L"), ("L/4", 2, "-w/2"), ("L/2", 2, "w/2"), ("3L/4", 0, "C")]
    assert terms == [(value(at), power, value(size)) for at, power, size in expected]
    assert len(step_of(solution, BracketConditions).unknowns) == 2


def test_a_hinge_is_a_jump_in_slope():
    text = "spans: [L, L]; hinges: [B]; supports: {A: fixed, C: roller}; loads: [{node: B, point: P}]"
    solution = worked(text, "macaulay")
    step = step_of(solution, BracketCurve)
    # The cantilever ends at a slope of -PL²/2EI, and the link rises at PL²/3EI.
    assert [each.size for each in step.integrals.terms if each.cause == "hinge"] == [value("5P*L^2/6")]
    page = Page(Notation.of(solution.problem), solution.problem)
    printed = " ".join(printed_maths(map(page.step, solution.derivations[0].steps)))
    assert "v'(L^{-})" in printed
    assert "v'(L^{+})" in printed


def test_a_stepped_beam_is_integrated_in_segments():
    text = "spans: [L, L]; members: {AB: {EI: 2EI}, BC: {}}; supports: {A: fixed}; loads: [{node: C, point: P}]"
    solution = worked(text, "macaulay")
    assert step_of(solution, InSegments).reason == "rigidity"
    assert solution.response.translation("C").y == value("-3P*L^3/(2EI)")


def test_a_symmetric_triangle_is_one_shape():
    areas = step_of(worked(SIMPLE + "loads: [{member: AB, point: P, at: L/2}]", "moment-area"), Areas)
    assert [(part.area.result, part.centroid) for part in areas.parts] == [(value("P*L^2/(8EI)"), value("L/2"))]
    assert not replace(areas, parts=(replace(areas.parts[0], height=value("P*L/EI")),)).holds


@pytest.mark.parametrize(
    ("method", "text", "owner", "name", "wrong"),
    [
        ("macaulay", PARTIAL, brackets, "_run_together", lambda terms: [x for x in terms if x.cause != "cancelling"]),
        ("three-moment", PROPPED, _Formulas, "of", lambda self, load: self.span.named**3),
    ],
)
def test_planted_faults_are_caught(monkeypatch, method, text, owner, name, wrong):
    monkeypatch.setattr(owner, name, wrong)
    with pytest.raises(VerificationError):
        worked(text, method)


@pytest.mark.parametrize(("result", "holds"), [("85.0", True), ("87.0", False)])
def test_the_calculator_reads_brackets(result, holds):
    text = (
        r"S = 3\langle 5 - 2\rangle^{3} - 2\langle 5 - 6\rangle + 4\langle 5 - 1\rangle^{0} + 7\langle 5 - 8\rangle^{0}"
    )
    assert [each.holds for each in Calculator().equalities(f"{text} = {result}")] == [holds]


@pytest.mark.parametrize("method", EVERY)
def test_the_pages_hold_on_a_calculator(method):
    text = "units: kN, m; spans: [5, 3, 2]; supports: {A: fixed, B: roller, C: roller}; values: {EI: 7000}; "
    text += "loads: [{member: AB, uniform: 7, to: 2}, {node: D, point: 11}, {node: B, settlement: 0.003}]; find: [D.dy]"
    solution = worked(text, method)
    page = Page(Notation.of(solution.problem), solution.problem)
    judged = list(equalities(map(page.step, solution.derivations[0].steps), page.n))
    assert len(judged) > 5
    assert [str(each) for each in judged if not each.holds] == []
