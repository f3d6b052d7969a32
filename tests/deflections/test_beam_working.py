"""The intermediate steps of each method, against values that follow from the textbook shapes."""

from dataclasses import replace

import pytest

from derive.exact import Polynomial, function, symbol
from derive.methods import force
from derive.methods.conjugate_beam.reactions import ConjugateStatics
from derive.methods.conjugate_beam.supports import Supports
from derive.methods.double_integration.conditions import Conditions, Constants
from derive.methods.double_integration.integrals import Integrals
from derive.methods.elastic_curve import coefficients as beam_coefficients
from derive.methods.elastic_curve.areas import Areas
from derive.methods.elastic_curve.readings import Survey
from derive.methods.force.steps import States
from derive.methods.moment_area.tangents import Tangents
from derive.steps import Name
from tests.support.beams import CANTILEVER, SIMPLE, random_beam, value, worked
from tests.support.solved import L, P, solved, step_of, w

COMPOUND = "spans: [L, L, L]; hinges: [C]; supports: {A: pin, B: roller, D: roller}; loads: [{node: C, point: P}]"


def test_the_integrals_and_constants_of_a_simple_beam():
    result = worked(SIMPLE + "loads: [{member: AB, uniform: w}]; find: [AB.dy at L/3]", "double-integration")
    [segment] = step_of(result, Integrals).segments
    assert segment.once == Polynomial.of(0, 0, w * L / 4, -w / 6)
    assert segment.twice == Polynomial.of(0, 0, 0, w * L / 12, -w / 24)
    assert list(step_of(result, Constants).values.values()) == [-w * L**3 / 24, 0]


def test_the_integrals_of_a_taper_as_functions_of_x():
    text = "spans: [L]; supports: {B: fixed}; EI: EI(1 + x/L); loads: [{node: A, point: P}]"
    [segment], x = step_of(worked(text, "double-integration"), Integrals).segments, symbol("x")
    log = function("log", 1 + x / L)
    assert segment.closed == (P * L * (L * log - x), P * L * (L * (L + x) * log - L * x - x**2 / 2))


def test_a_hinge_joins_the_deflections_but_not_the_slopes():
    conditions = step_of(worked(COMPOUND, "double-integration"), Conditions).conditions
    named = [(each.station.name, each.is_slope, each.beyond is not None) for each in conditions]
    supports = [("A", False, False), ("B", False, False), ("B", False, False)]
    assert named == [*supports, ("B", True, True), ("C", False, True), ("D", False, False)]


def test_a_wrong_constant_fails_the_check():
    step = step_of(worked(COMPOUND, "double-integration"), Constants)
    assert not replace(step, values={**step.values, Name("C", "1"): L}).holds


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        (SIMPLE + "loads: [{member: AB, uniform: w}]", [("parabola", "wL^3/(12EI)", "L/2")]),
        (CANTILEVER + "loads: [{member: AB, uniform: w}]", [("spandrel", "-wL^3/(6EI)", "L/4")]),
        (CANTILEVER + "loads: [{member: AB, linear: [w, 0]}]", [("cubic spandrel", "-wL^3/(24EI)", "L/5")]),
        (CANTILEVER + "loads: [{node: B, moment: M}]", [("rectangle", "-M L/EI", "L/2")]),
        (
            SIMPLE + "loads: [{member: AB, linear: [0, w]}]",
            [("triangle", "wL^3/(12EI)", "2L/3"), ("cubic spandrel", "-wL^3/(24EI)", "4L/5")],
        ),
        (
            SIMPLE + "loads: [{member: AB, uniform: w}]; find: [AB.dy at L/2]",
            [("half parabola", "wL^3/(24EI)", "5L/16"), ("half parabola", "wL^3/(24EI)", "11L/16")],
        ),
    ],
)
def test_areas_and_centroids(text, parts):
    areas = step_of(worked(text, "moment-area"), Areas)
    found = [(part.shape.kind, part.area.result, part.centroid) for part in areas.parts]
    assert found == [(kind, value(area), value(centroid)) for kind, area, centroid in parts]
    assert not replace(areas, parts=areas.parts[1:]).holds


def test_an_overhang_is_measured_from_the_tangent_at_its_support():
    lines = step_of(solved("determinate-overhang", "moment-area"), Tangents).curve.lines
    assert lines[Name("t", "B/A")].result == value("wL^4/(48EI) - PL^3/(24EI)")
    assert lines[Name("t", "C/B")].result == value("-P (L/2)^3/(3EI)")


def test_a_suspended_span_waits_for_the_one_that_carries_it():
    text = "spans: [L, L]; hinges: [B]; supports: {A: roller, C: fixed}; loads: [{member: AB, uniform: w}]"
    references = step_of(worked(text, "moment-area"), Tangents).references
    assert [(each.base.station.name, each.kind) for each in references] == [("C", "held"), ("A", "chord")]
    assert references[0].lines[-1].result == value("-(wL/2) L^3/(3EI)")


@pytest.mark.parametrize(
    ("text", "kinds"),
    [
        (COMPOUND, ["simple", "hinge", "prop", "simple"]),
        (CANTILEVER + "loads: [{node: B, point: P}]", ["free", "fixed"]),
        ("spans: [L]; supports: {A: guided, B: roller}; loads: [{node: A, point: P}]", ["guided", "simple"]),
    ],
)
def test_conjugate_supports(text, kinds):
    assert [each.kind for each in step_of(worked(text, "conjugate-beam"), Supports).counterparts] == kinds


def test_the_conjugate_reactions_of_a_simple_beam_share_its_load():
    step = step_of(worked(SIMPLE + "loads: [{member: AB, point: P, at: L/2}]", "conjugate-beam"), ConjugateStatics)
    assert [each.found.result for each in step.balances] == [value("-PL^2/(16EI)")] * 2


def test_with_nothing_asked_the_tip_is_worked():
    survey = step_of(worked(CANTILEVER + "loads: [{node: B, point: P}]", "double-integration"), Survey)
    assert [line.result for line in survey.lines] == [value("PL^2/(2EI)"), value("-PL^3/(3EI)")]


@pytest.mark.parametrize("way", ["conjugate-beam", "moment-area"])
def test_the_coefficients_of_a_fixed_beam(way):
    text = "spans: [L]; supports: {A: fixed, B: fixed}; loads: [{member: AB, uniform: w}]; redundants: [A.M, B.M]"
    step = step_of(worked(f"{text}; coefficients: {way}", "force"), beam_coefficients.BeamCoefficients)
    near, far = value("L/(3EI)"), value("-L/(6EI)")
    assert step.load_terms == [value("wL^3/(24EI)"), value("-wL^3/(24EI)")]
    assert step.flexibility == [[near, far], [far, near]]


@pytest.mark.parametrize("seed", range(2, 32))
def test_random_coefficients_agree_with_virtual_work(seed):
    case = random_beam(seed, range(1, 5))
    derivation = force.derive(case)
    states = step_of(derivation, States)
    if reason := beam_coefficients.objection(case, states.removed):
        assert reason.endswith(".R")
        return
    for way in ("conjugate-beam", "moment-area"):
        step = beam_coefficients.beam_coefficients(case, states, way)
        assert step.load_terms == derivation.working["load_terms"]
        assert step.flexibility == derivation.working["flexibility"]
