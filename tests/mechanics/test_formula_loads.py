"""Loads that are formulas in x, against closed forms."""

from dataclasses import replace

import pytest

from derive.errors import InputError, VerificationError
from derive.exact import PI, Polynomial, exact, function, repeated, sqrt, symbol
from derive.exact.closed_form import function_of_x
from derive.exact.primitives import NoClosedFormError
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.methods.end_moments.steps import FixedEnd
from derive.methods.statics.formula_loads import Resultants
from derive.notation import Notation
from derive.reading import read_problem
from derive.verification.plain import check_plain_numbers
from tests.support.solved import EI, L, h, latex, reaction, solved, step_of, w

x = symbol("x")
SINE = "w*sin(pi*x/L)"


def beam(formula, supports="fixed, roller", more="", member="AB", length="L"):
    return f"spans: [{length}]\nsupports: [{supports}]\nloads: [{{member: {member}, distributed: {formula}}}]\n{more}"


@pytest.mark.parametrize(
    ("formula", "force", "place", "prop"),
    [
        ("w*x^2/L^2", w * L / 3, 3 * L / 4, 13 * w * L / 60),
        (SINE, 2 * w * L / PI, L / 2, w * L * (PI**2 - 3) / PI**3),
        ("w*sqrt(x/L)", 2 * w * L / 3, 3 * L / 5, 20 * w * L / 63),
    ],
)
def test_the_resultant_and_the_prop(formula, force, place, prop):
    """The prop carries ∫ w x²(3L - x) dx / 2L³."""
    worked = solved(beam(formula))
    [resultant] = step_of(worked, Resultants).loads
    assert (resultant.force.result, resultant.place.result, reaction(worked, "B.Fy")) == (force, place, prop)


@pytest.mark.parametrize(
    "method", ["virtual-work", "moment-area", "conjugate-beam", "double-integration", "castigliano"]
)
def test_a_sine_bends_a_simple_span_into_a_sine(method):
    worked = solved(beam(SINE, "pin, roller", "find: [AB.dy at L/3]"), method)
    assert [line.result for line in worked.found.values()] == [-w * L**4 / (PI**4 * EI) * sqrt(exact(3)) / 2]
    peak = worked.extremes["AB"][0]
    assert (peak.at, peak.value) == (L / 2, w * L**2 / PI**2)


def test_fixed_end_moments_of_a_parabola():
    [ends] = step_of(solved(beam("w*x^2/L^2", "fixed, fixed"), "slope-deflection"), FixedEnd).members
    assert [line.result for line in ends.lines] == [-w * L**2 / 60, w * L**2 / 30]


def test_a_peak_without_a_closed_form_is_in_decimals():
    peak = solved(beam("w*sqrt(x/L)", "pin, roller")).extremes["AB"][0]
    share = 0.4 ** (2 / 3)
    assert float(peak.at / L) == pytest.approx(share, abs=1e-11)
    assert float(peak.value / (w * L**2)) == pytest.approx(4 / 15 * (share - share**2.5), rel=1e-12)


def test_a_load_with_no_resultant_is_a_couple():
    worked = solved(beam("w*sin(2*pi*x/L)", "pin, roller"))
    assert step_of(worked, Resultants).loads[0].place is None
    assert reaction(worked, "A.Fy") == -reaction(worked, "B.Fy") == w * L / (2 * PI)


def test_x_counts_from_the_node_named_first_and_not_from_the_start_of_the_load():
    worked = solved(beam("x^2, from: 1, to: 2", "pin, roller", member="BA", length=4))
    assert reaction(worked, "A.Fy") * 16 == 15  # ∫ x³ dx / 4


@pytest.mark.parametrize(("formula", "same"), [("10", "uniform: 10"), ("w*x/L", "linear: [0, w]")])
def test_a_straight_formula_is_an_ordinary_load(formula, same):
    text = beam(formula)
    assert read_problem(text).loads == read_problem(text.replace(f"distributed: {formula}", same)).loads


def test_a_unit_converts_the_intensity():
    assert reaction(solved(beam("3000*x^2 N/m", "pin, roller", "units: kN, m", length=2)), "B.Fy") == 6


@pytest.mark.parametrize(
    ("formula", "more", "words"),
    [
        ("w*exp(-x^2/L^2)", "", "no closed form"),
        ("w*L/x", "", "unbounded"),
        ("w*L/(7*x - 3*L)", "", "unbounded"),
        ("w*sqrt(x/L - 1/2)", "", "not real"),
        ("w/(x - a)", "", "needs `values` or `assume`"),
        (SINE, "EI: EI*(1 + x/L)", "taper"),
        ("x^2 lb/in", "units: kip, ft", "x could be in ft"),
    ],
)
def test_refusals(formula, more, words):
    with pytest.raises(InputError, match=f":3: .*{words}"):
        read_problem(beam(formula, more=more))


def test_a_closed_form_does_not_pass_for_its_polynomial_part():
    curve = function_of_x(function("exp", x) + x)
    with pytest.raises(InputError):
        curve.coefficient(1)
    assert (curve * Polynomial.of(0, 3)).integral(0, 1) == 4


def test_a_wrong_primitive_is_refused(monkeypatch):
    monkeypatch.setattr(repeated, "growth_factor", lambda power: Polynomial.of(2))
    with pytest.raises(NoClosedFormError):
        function_of_x(function("exp", 17 * x / 19)).integral(0, 1)


def test_the_quadrature_catches_forces_that_belong_to_another_shape():
    response = solved(beam("w*x^2/L^2")).response
    [load] = response.forces.loading.loads
    loading = Loading(response.structure, (replace(load, shape=load.shape + x**3 / L**3 / 10**9),))
    with pytest.raises(VerificationError, match="plain numbers"):
        check_plain_numbers(replace(response, forces=Forces(loading, response.forces.known)))


def test_the_page_of_a_numeric_load(caplog):
    page = latex(solved(beam("5*exp(-x/4)", more="units: kN, m", length=6)))
    assert r"\int_{0}^{6}(5\exp(-x/4))\,dx" in page
    assert "15.537" in page  # 20(1 - exp(-1.5))
    assert "located numerically" in page
    assert not caplog.records


@pytest.mark.parametrize(
    ("formula", "printed"), [("x^2/4", "0.25x^{2}"), ("x^2/3", "x^{2}/3"), ("10/3*sin(pi*x/6)", r"(10/3)\sin(\pi x/6)")]
)
def test_a_given_formula_is_never_rounded(formula, printed):
    problem = read_problem(beam(formula, length=6))
    assert Notation.of(problem).slashed.intensity(problem.loads[0]) == printed


def test_loads_and_temperature_are_apart_on_a_stepped_member():
    text = (
        "spans: [L]\nsupports: [fixed, roller]\nEI: [{to: L/2, EI: 2EI}, {EI: EI}]\n"
        "loads: [{member: AB, uniform: w}, {member: AB, temperature: {top: 0, bottom: T}, alpha: alpha, depth: h}]"
    )
    [ends] = step_of(solved(text, "slope-deflection"), FixedEnd).members
    curvature = symbol("alpha") * symbol("T") / h
    # f = 3L/16EI, and the slopes are 7wL³/256EI and κL/2.
    parts = {cause: line.result for cause, line in ends.apart[0].causes.items()}
    assert parts == {"L": -7 * w * L**2 / 48, "T": -8 * EI * curvature / 3}
