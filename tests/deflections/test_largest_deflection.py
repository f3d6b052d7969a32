"""The largest deflection, against the standard tables and against the curve sampled closely."""

from fractions import Fraction

import pytest

from derive.exact import exact
from derive.methods.asked.largest_deflection import LargestDeflection, Undecided, largest_deflection
from derive.solving import work
from tests.support.beams import CANTILEVER, METHODS, SIMPLE, beam, random_beam, value, worked
from tests.support.solved import EI, L, solved, step_of, w

ANYWHERE = SIMPLE + "loads: [{member: AB, point: P, at: a}]"
UNIFORM = "loads: [{member: AB, uniform: w}]"


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("text", "member", "at", "size"),
    [
        (SIMPLE + UNIFORM, "AB", "L/2", "5wL^4/(384EI)"),
        (SIMPLE + "loads: [{node: B, moment: M, direction: ccw}]", "AB", "L/sqrt(3)", "M L^2/(9 sqrt(3) EI)"),
        (CANTILEVER + "loads: [{member: AB, uniform: w}, {node: B, point: P}]", "AB", "L", "(3wL + 8P) L^3/(24EI)"),
        (
            SIMPLE + "loads: [{member: AB, uniform: w}, {member: AB, point: P, at: L/2}]",
            "AB",
            "L/2",
            "5wL^4/(384EI) + PL^3/(48EI)",
        ),
        (
            ANYWHERE + "; assume: [a > L/2]",
            "AB",
            "sqrt(a (2L - a)/3)",
            "P (L - a) sqrt(a (2L - a))^3/(9 sqrt(3) L EI)",
        ),
        (
            "nodes: {A: [0, 0], B: [L/4, 0], C: [L, 0]}; members: [AB, CB]; supports: {A: pin, C: roller}; "
            "loads: [{member: [AB, CB], uniform: w}]",
            "CB",
            "L/2",
            "5wL^4/(384EI)",
        ),
    ],
)
def test_closed_forms(method, text, member, at, size):
    step = step_of(worked(text, method), LargestDeflection)
    assert (step.member.name, step.at, step.value, step.is_exact) == (member, value(at), -value(size), True)


def test_a_biquadratic_is_solved_exactly():
    step = step_of(solved("simple-beam-rising-load", "double-integration"), LargestDeflection)
    assert (1 - (step.at / L) ** 2) ** 2 == Fraction(8, 15)
    assert float(step.value * EI / w / L**4) == pytest.approx(-0.00652, abs=5e-6)


def test_a_cubic_is_solved_in_decimals():
    step = step_of(worked(SIMPLE + "loads: [{member: AB, uniform: w, to: L/2}]", "moment-area"), LargestDeflection)
    assert not step.is_exact
    assert float(step.at / L) == pytest.approx(0.4598, abs=5e-5)
    assert float(step.value * EI / w / L**4) == pytest.approx(-0.006563, abs=5e-7)


def test_symbols_that_leave_it_open_give_way_to_values():
    assert step_of(worked(ANYWHERE, "moment-area"), Undecided)
    text = "spans: [L, a]; supports: {A: pin, B: roller}; loads: [{member: AB, uniform: w}, {node: C, point: P}]"
    response = worked(text + "; values: {L: 8, a: 2, w: 10, P: 12, EI: 40000}", "moment-area").response
    assert largest_deflection(response).is_valued
    _assert_is_largest(response)


def test_a_propped_cantilever():
    step = largest_deflection(solved("propped-cantilever").response)
    assert (step.at, step.value) == (value("L (15 - sqrt(33))/16"), -value("(39 + 55 sqrt(33)) wL^4/(65536EI)"))


def test_shear_strain_counts():
    response = worked(SIMPLE + "GA: GA; " + UNIFORM, "virtual-work").response
    assert largest_deflection(response).value == -value("5wL^4/(384EI) + wL^2/(8GA)")


def test_a_frame_has_none():
    assert largest_deflection(solved("symbolic-portal").response) is None


@pytest.mark.parametrize("rigidity", ["900(1 + x/2)^3", "900(1 + 2x)^3"])
def test_a_taper(rigidity):
    text = f"spans: [6]; supports: {{A: pin, B: roller}}; EI: {rigidity}; loads: [{{member: AB, uniform: 4}}]"
    _assert_is_largest(work(beam(text)).response)


def test_a_taper_that_runs_out_to_nothing_is_not_guessed_at():
    assert largest_deflection(work(beam(SIMPLE + "EI: EI sqrt(x/L); " + UNIFORM)).response) is None


@pytest.mark.parametrize("seed", range(100, 120))
def test_no_point_of_a_random_beam_goes_further(seed):
    _assert_is_largest(work(random_beam(seed, range(3)).problem, ["force"]).response)


def _assert_is_largest(response):
    step, values = largest_deflection(response), response.structure.assumptions.values

    def deflection(member, at):
        return float(response.along(member, at)[0].y.subs(values))

    size = float(step.value.subs(values))
    assert deflection(step.member, exact(Fraction(f"{float(step.at):.9f}"))) == pytest.approx(size, rel=1e-7)
    for member in response.structure.members:
        assert all(abs(deflection(member, member.length * k / 24)) <= abs(size) * (1 + 1e-9) for k in range(25))
