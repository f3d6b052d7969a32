"""Maxwell's theorem and the constants of a non-prismatic member, on given structures."""

from pathlib import Path

import mpmath
import pytest

from derive.errors import InputError
from derive.exact import exact, function, symbol
from derive.methods.theory import derive_theory
from derive.reading import load_problem

PROBLEMS = Path(__file__).parents[2] / "problems"
L, EI = symbol("L"), symbol("EI")


@pytest.fixture
def derived(tmp_path):
    def step_of(topic, text):
        (tmp_path / "problem.yaml").write_text(text)
        return derive_theory(topic, load_problem(tmp_path / "problem.yaml")).steps[0]

    return step_of


def reciprocals(step):
    return [each.moves_other.value for each in step.coordinates]


def test_maxwell_on_the_default_beam():
    a, b = L / 3, 2 * L / 3
    assert reciprocals(derive_theory("maxwell").steps[0]) == [a * b * (L + b) / (6 * L * EI)] * 2


def test_maxwell_takes_the_first_two_finds(derived):
    text = "spans: [L]\nsupports: {A: fixed, B: roller}\nfind: [B.rotation, AB.dy at L/2, AB.dy at L/4]"
    step = derived("maxwell", text)
    assert [each.find.component for each in step.coordinates] == ["rotation", "dy"]
    assert reciprocals(step) == [-(L**2) / (32 * EI)] * 2


def test_maxwell_on_one_member_with_both_ends_fixed(derived):
    assert reciprocals(derived("maxwell", "spans: [L]\nsupports: {A: fixed, B: fixed}")) == [L**3 / (384 * EI)] * 2


@pytest.mark.parametrize("name", ["braced-panel", "bridge-on-springs", "closed-box", "cantilever-with-two-ties"])
def test_maxwell_finds_two_places_that_move_each_other(name):
    first, second = reciprocals(derive_theory("maxwell", load_problem(next(PROBLEMS.rglob(f"{name}.yaml")))).steps[0])
    assert first
    assert first == second


def constants(rigidity, moment, length, breaks=()):
    """K, the carry-over factors and the fixed-end moments, by inverting a flexibility matrix from quadrature."""
    units = (lambda x: 1 - x / length, lambda x: -x / length)

    def work(first, second):
        return mpmath.quad(lambda x: first(x) * second(x) / rigidity(x), [0, *breaks, length])

    k = mpmath.matrix([[work(a, b) for b in units] for a in units]) ** -1
    held = -k * mpmath.matrix([work(unit, moment) for unit in units])
    return pytest.approx([float(each) for each in (k[0, 0], k[1, 1], k[0, 1] / k[0, 0], k[0, 1] / k[1, 1], *held)])


def numbers(step):
    ones = dict.fromkeys(["L", "EI", "w"], exact(1))
    return [float(line.result.subs(ones)) for line in (*step.stiffnesses, *step.carry_overs, *step.fixed_end_moments)]


def test_the_default_haunch():
    step, log = derive_theory("non-prismatic-stiffness").steps[0], function("log", exact(2))
    assert [line.result * EI / L for line in step.flexibility] == [
        (2 * log - 1) / 2,
        (4 * log - 3) / 4,
        (8 * log - 5) / 8,
    ]
    assert numbers(step) == constants(lambda x: (1 + x) ** 3, lambda x: x * (1 - x) / 2, 1)
    assert not step.is_symmetric


def test_a_stepped_column_under_a_side_load(derived):
    text = """
nodes: {A: [0, 0], B: [0, 6], C: [4, 6]}
members: {BC: {}, AB: {EI: [{to: 2, EI: 3EI}, {EI: EI}]}}
supports: {A: fixed, C: pin}
loads: [{member: AB, point: 12, at: 3, direction: right}]
"""
    expected = constants(lambda x: 3 if x < 2 else 1, lambda x: 6 * min(x, 6 - x), 6, [2, 3])
    assert numbers(derived("non-prismatic-stiffness", text)) == expected


def test_a_symmetric_member_with_numerical_integrals(derived):
    step = derived("non-prismatic-stiffness", "spans: [8]\nEI: EI*(1 + sin(pi*x/8))\nsupports: {A: pin, B: roller}")
    assert numbers(step) == constants(lambda x: 1 + mpmath.sin(mpmath.pi * x / 8), lambda x: x * (8 - x) / 2, 8)
    assert step.is_symmetric


def test_a_problem_without_such_a_member_is_refused(derived):
    with pytest.raises(InputError, match=r"problem\.yaml:1: every member has a uniform section"):
        derived("non-prismatic-stiffness", "spans: [L]\nsupports: {A: pin, B: roller}")


def test_a_grid_is_refused():
    with pytest.raises(InputError, match="not derived for a grid"):
        derive_theory("maxwell", load_problem(PROBLEMS / "grids" / "crossing-beams.yaml"))
