"""The check in plain numbers, alone: it catches what `exact` would hide, and passes hard but right answers."""

import math
import subprocess
import sys
from dataclasses import replace

import pytest

from derive.errors import VerificationError
from derive.exact import Exact
from derive.mechanics.forces import Forces
from derive.model import End
from derive.reading import read_problem
from derive.solving import work
from derive.verification.decimals import decimal_of
from derive.verification.plain import check_plain_numbers
from tests.support.solved import shipped

HIDDEN_ZEROS = ["cos(2*pi/9) - 2*cos(pi/9)**2 + 1", "sqrt(2*sqrt(2) + 3) - sqrt(2) - 1", "sin(2*a) - 2*cos(a)*sin(a)"]
FRAME = """
nodes: {A: [0, 0], B: [1, 3], C: [6, 4], D: [7, 0]}
members: [AB, BC, CD]
supports: {A: fixed, D: {type: roller, angle: 30}}
loads:
  - {node: B, point: P, direction: right}
  - {node: C, moment: 7}
  - {member: AB, point: 5, at: 1, direction: left}
  - {member: CD, moment: 3, at: 2}
  - {member: BC, linear: [2, 5], from: 1, to: 4}
  - {member: BC, uniform: 2, projected: true}
  - {member: AB, temperature: 20, alpha: 1e-5}
"""


@pytest.fixture(scope="module")
def response():
    return work(read_problem(FRAME)).response


@pytest.mark.parametrize(
    "text",
    [
        "-3*a**2/8 - (a - 1)**3/(2*(a + 4))",
        "sqrt(2)*sin(100*a) + cos(2*pi/9) - tan(a)",
        "log(a + 1)*exp(-a) + atan(-7*a) + asinh(-a)",
    ],
)
def test_a_spelling_is_read_as_python_reads_it(text):
    assert float(decimal_of(text, {"a": "7/10"})) == pytest.approx(eval(text, {**vars(math), "a": 0.7}), rel=1e-12)


def test_a_small_difference_keeps_its_figures():
    assert float(decimal_of("sqrt(10**100 + 1) - 10**50", {})) == pytest.approx(0.5e-50, rel=1e-15, abs=0)


@pytest.mark.parametrize("zero", [*HIDDEN_ZEROS, "sin(pi)", "cos(pi/2)"])
def test_a_zero_in_disguise_is_zero_and_cannot_divide(zero):
    assert decimal_of(zero, {"a": "7/10"}) == 0
    with pytest.raises(ZeroDivisionError):
        decimal_of(f"10/({zero})", {"a": "7/10"})


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("A.Fx", "horizontal forces on the whole"),
        ("A.Fy", "vertical forces on the whole"),
        ("A.M", "moments on the whole"),
        ("D.R", "forces on the whole"),
        ("BC.N", "on joint B"),
        (End("CD", "C"), "on joint C"),
    ],
)
def test_a_force_that_is_wrong_in_its_twelfth_figure(response, key, words):
    known = response.forces.known
    wrong = Forces(response.forces.loading, {**known, key: known[key] + known[key] / 10**12})
    with pytest.raises(VerificationError, match=words):
        check_plain_numbers(replace(response, forces=wrong))


@pytest.mark.parametrize("index", range(6))
def test_a_load_that_the_answer_leaves_out(response, index):
    loading = response.forces.loading
    fewer = replace(loading, loads=loading.loads[:index] + loading.loads[index + 1 :])
    with pytest.raises(VerificationError, match="on the whole structure"):
        check_plain_numbers(replace(response, forces=Forces(fewer, response.forces.known)))


def test_a_result_that_divides_by_a_zero_in_disguise(response, monkeypatch):
    spell, reaction = Exact.__str__, response.forces.known["A.M"]
    monkeypatch.setattr(Exact, "__str__", lambda self: f"1/({HIDDEN_ZEROS[0]})" if self is reaction else spell(self))
    monkeypatch.setattr(Forces, "reactions_at", lambda self, node: {"M": reaction})
    with pytest.raises(VerificationError, match="not finite"):
        check_plain_numbers(response)


def test_a_wrong_decimal_for_a_right_result(monkeypatch):
    right = Exact.__float__
    monkeypatch.setattr(Exact, "__float__", lambda self: right(self) * 1.001)
    with pytest.raises(VerificationError, match="is given as"):
        work(read_problem(FRAME.replace("point: P", "point: 4") + "EI: 9000"))


def test_it_does_no_exact_arithmetic(monkeypatch):
    right = work(read_problem("spans: [a, b]\nsupports: [fixed, roller, roller]\nloads: [{member: AB, uniform: w}]"))
    monkeypatch.setattr(Exact, "__add__", lambda self, other: self)
    monkeypatch.setattr(Exact, "__eq__", lambda self, other: True)

    monkeypatch.setattr(Forces, "reactions_at", lambda self, node: {"Fy": self.known[f"{node}.Fy"]})
    with pytest.raises(VerificationError, match="moments on the whole"):  # the wall's moment is missing
        check_plain_numbers(right.response)


@pytest.mark.parametrize(
    "text",
    [
        "type: truss\nnodes: {A: [0, 0], B: [4, 1e-12], C: [8, 0]}\nmembers: [AB, BC]\nsupports: {A: pin, C: pin}",
        "nodes: {A: [1e12, 0], B: [1e12 + 1e-6, 1e-6]}\nmembers: [AB]\nsupports: {A: fixed}\nEI: 1e-20",
        "spans: [1e15, 1e-9]\nsupports: {A: fixed, C: roller}\nEI: 1e25",
        "spans: [L, L]\nEI: EI*(1 + k*x/L)\nsupports: {A: fixed, C: roller}",
        "nodes: {A: [0, 0], B: [a, sqrt(L^2 - a^2)]}\nmembers: [AB]\nsupports: {A: fixed}\nvalues: {a: 900}",
        "nodes: {A: [0, 0], B: [L*cos(t), L*sin(t)]}\nmembers: [AB]\nsupports: {A: fixed}\nvalues: {L: 2, t: 90 deg}",
    ],
)
def test_hard_numbers_raise_no_false_alarm(text):
    worked = work(read_problem(f"{text}\nloads: [{{node: B, point: 10}}]"))
    upwards = (worked.response.forces.reactions_at(node)["Fy"] for node in worked.problem.structure.supports)
    assert sum(upwards) == 10


def test_it_loads_no_heavy_library():
    script = (
        "import sys; from derive.reading import load_problem; from derive.solving import work;"
        "work(load_problem(sys.argv[1])); print({'numpy', 'sympy', 'mpmath'} & sys.modules.keys())"
    )
    command = [sys.executable, "-c", script, str(shipped("propped-cantilever"))]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout == "set()\n"
