"""The opening step for varying sections, and values that cannot wait for the end."""

import mpmath
import pytest

from derive.answer import answer
from derive.errors import InputError
from derive.exact import exact, function, symbol
from derive.methods.case import Case
from derive.methods.solution.non_prismatic import non_prismatic, with_tapers_settled
from derive.reading import load_problem
from derive.solving import work

PROPPED = "spans: [L]\nsupports: {A: fixed, B: roller}\n"


@pytest.fixture
def propped(tmp_path):
    def read(rigidity, rest="loads: [{member: AB, uniform: w}]"):
        (tmp_path / "beam.yaml").write_text(f"{PROPPED}EI: {rigidity}\n{rest}\n")
        return load_problem(tmp_path / "beam.yaml")

    return read


def prop_force(problem):
    return answer(work(with_tapers_settled(problem), ["force"]))["reactions"]["B"]["Fy"]


def test_the_step_gives_the_basic_integrals(propped):
    [each] = non_prismatic(Case.of(propped("EI*(1 + x/L)"))).members
    L, EI, log = symbol("L"), symbol("EI"), function("log", exact(2))
    assert each.is_closed
    assert [line.result * EI for line in each.integrals] == [L * log, L**2 * (1 - log), L**3 * (2 * log - 1) / 2]


def test_a_uniform_beam_has_no_such_step(propped):
    assert non_prismatic(Case.of(propped("EI"))) is None


@pytest.mark.parametrize("rigidity", ["EI*(1 + (k - 1)*x/L)", "EI*(1 + (k - 1)*x/L)^3", "EI*(1 + (k - 1)*x^2/L^2)"])
def test_values_that_make_the_taper_vanish_give_the_uniform_beam(propped, rigidity):
    assert prop_force(propped(rigidity, "loads: [{member: AB, uniform: w}]\nvalues: {k: 1}"))["exact"] == "3*L*w/8"


def test_a_taper_ratio_stays_a_symbol_where_it_can(propped):
    problem = propped("EI*(1 + k*x/L)", "loads: [{member: AB, uniform: w}]\nvalues: {k: 2}")
    assert "k" in prop_force(problem)["exact"]


def test_values_go_into_a_numerical_integral(propped):
    rigidity, load = "EI*(2 + sin(k*x/L))", "loads: [{member: AB, point: P, at: a}]"
    with pytest.raises(InputError, match="Give `values`"):
        prop_force(propped(rigidity, load))
    sag = mpmath.quad(lambda x: 10 * (2 - x) * (5 - x) / (2 + mpmath.sin(3 * x / 5)), [0, 2])
    flexibility = mpmath.quad(lambda x: (5 - x) ** 2 / (2 + mpmath.sin(3 * x / 5)), [0, 5])
    found = prop_force(propped(rigidity, load + "\nvalues: {k: 3, a: 2, L: 5, P: 10}"))
    assert found["value"] == pytest.approx(float(sag / flexibility), rel=1e-12)
