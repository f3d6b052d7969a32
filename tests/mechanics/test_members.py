"""Expected values are the standard closed forms for a single span."""

import pytest

from derive.exact import sqrt, symbol
from derive.mechanics.flexibility import end_flexibility, fixed_end_moments
from derive.mechanics.loading import Loading
from derive.mechanics.symmetry import find_mirror, load_symmetry
from derive.reading import read_problem
from tests.support.solved import EI, L, P, a, solved, w

M, T, alpha, h = map(symbol, ["M", "T", "alpha", "h"])
SIMPLE = "spans: [L]\nsupports: {A: pin, B: roller}\n"


def span_with(load):
    problem = read_problem(f"{SIMPLE}loads: [{{member: AB, {load}}}]\n")
    return Loading(problem.structure, problem.loads).span(problem.structure.member("AB"))


@pytest.mark.parametrize(
    ("load", "expected"),
    [
        ("uniform: w", (-w * L**2 / 12, w * L**2 / 12)),
        ("point: P, at: a", (-P * a * (L - a) ** 2 / L**2, P * a**2 * (L - a) / L**2)),
        ("linear: [0, w]", (-w * L**2 / 30, w * L**2 / 20)),
        ("uniform: w, to: L/2", (-11 * w * L**2 / 192, 5 * w * L**2 / 192)),
        ("moment: M, at: L/2", (M / 4, M / 4)),
        ("temperature: {top: 0, bottom: T}, depth: h, alpha: alpha", (-EI * alpha * T / h, EI * alpha * T / h)),
    ],
)
def test_fixed_end_moments(load, expected):
    assert fixed_end_moments(span_with(load)) == expected


def test_end_stiffness():
    span = span_with("uniform: w")
    stiffness = end_flexibility(span.member, span.assumptions).inverse()
    assert (stiffness.first, stiffness.cross, stiffness.second) == (4 * EI / L, 2 * EI / L, 4 * EI / L)


@pytest.mark.parametrize(
    ("load", "at", "value"),
    [
        ("uniform: w", L / 2, w * L**2 / 8),
        ("point: P, at: a", a, P * a * (L - a) / L),
        ("linear: [0, w]", L / sqrt(3 * L / L), w * L**2 / (9 * sqrt(3 * L / L))),
    ],
)
def test_largest_moment(load, at, value):
    largest, least = solved(f"{SIMPLE}loads: [{{member: AB, {load}}}]\n").extremes["AB"]
    assert (largest.at, largest.value, least.value) == (at, value, 0)


def test_an_extreme_that_depends_on_the_ratio_of_loads_is_left_out():
    assert solved("determinate-overhang").extremes["AB"] == (None, None)


def test_displacement_within_a_span_by_integration():
    response = solved(f"{SIMPLE}loads: [{{member: AB, uniform: w}}]\n").response
    moved, turned = response.along(response.structure.member("AB"), L / 2)
    assert (moved.y, turned) == (-5 * w * L**4 / (384 * EI), 0)


@pytest.mark.parametrize(
    ("loads", "sense"),
    [
        ("{member: [AB, BC], uniform: w}", 1),
        ("{member: AB, linear: [0, w]}, {member: BC, linear: [w, 0]}", 1),
        ("{member: AB, point: P, at: L/3}, {member: BC, point: P, at: 2L/3, direction: up}", -1),
        ("{node: B, moment: M}", -1),
        ("{member: AB, uniform: w}", 0),
        ("{member: [AB, BC], point: P, at: L/3}", 0),
        ("{member: [AB, BC], uniform: w}, {node: A, settlement: d}", 0),
    ],
)
def test_symmetry_of_loads(loads, sense):
    problem = read_problem(f"spans: [L, L]\nsupports: {{A: pin, B: roller, C: roller}}\nloads: [{loads}]\n")
    assert load_symmetry(Loading(problem.structure, problem.loads), find_mirror(problem.structure)) == sense


@pytest.mark.parametrize("change", ["members: {AB: {EI: 2EI}}\nsupports: {A: pin", "supports: {A: fixed"])
def test_unlike_sections_or_supports_break_symmetry(change):
    assert find_mirror(read_problem(f"spans: [L, L]\n{change}, B: roller, C: roller}}\n").structure) is None
