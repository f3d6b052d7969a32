"""Grids that cannot be read or cannot stand."""

import pytest

from derive.answer import exact_answer
from derive.errors import InputError, NotApplicableError
from derive.exact import symbol
from derive.methods.case import Case
from derive.reading import read_problem
from derive.solving import applicable_methods, work
from tests.support.grids import BENT, CROSS, answer, worked
from tests.support.reading import BEAM, written

STRAIGHTENED = {"nodes": "{A: [0, 0], B: [1, b], C: [2, 2]}", "supports": "[pin, pin, pin]", "values": "{b: 1, P: 1}"}
IN_LINE = {
    "nodes": "{A: [0, 0], B: [0, 2], C: [2, 2], D: [4, 2], E: [4, 2 + b]}",
    "members": "[AB, BC, CD, DE]",
    "supports": "{A: pin, C: pin, E: pin}",
    "values": "{b: 2, P: 1}",
}


@pytest.mark.parametrize(
    ("base", "changes", "words"),
    [
        (BENT, {"GJ": None}, "mechanism: C can move up and down"),
        (BENT, {"GJ": None, "rigid": "[B]"}, "add `GJ: GJ`"),
        (BENT, {"supports": "{A: simple, C: simple}"}, "mechanism: B can move"),
        (BENT, {"supports": None}, "A, B and C can move"),
        (BENT, STRAIGHTENED, "`numbers: first`"),
        (BENT, IN_LINE, "mechanism with these values"),
        (CROSS, {"supports": "{A: pin, B: pin}"}, "C and D can move"),
        (CROSS, {"loads": "[{node: A, torque: T}]"}, "nothing stops the beam at A from twisting"),
        (CROSS, {"find": "[A.twist]"}, "nothing stops the beam at A from twisting"),
        (CROSS, {"find": "[E.rotation]"}, "the members at E turn separately"),
        (BENT, {"find": "[B.twist]"}, "Ask for `B.rx` or `B.ry`"),
        (BENT, {"find": "[C.dx]"}, "not a known displacement of a grid"),
        (CROSS, {"redundants": "[A.Fz, C.Fz]"}, "such as `redundants: [contact E]`"),
        (BENT, {"supports": "{A: fixed, C: fixed}", "redundants": "[AB.T, hinge B]"}, "a joint or a beam can spin"),
        (CROSS, {"hinges": "[E]"}, "`resting`"),
        (CROSS, {"redundants": "[contact A]"}, "no such contact force at A"),
        (CROSS, {"redundants": "[A.M]"}, "there is no reaction A.M"),
        (BENT, {"redundants": "[A.M]"}, "statically determinate"),
        (BENT, {"loads": "[{node: C, point: P, direction: left}]"}, "forces on a grid are vertical"),
        (BENT, {"loads": "[{member: AB, misfit: 1}]"}, "a grid's load has no `misfit`"),
        (BENT, {"loads": "[{member: AB, torque: T, at: a/2}]"}, "{node: C, torque: T}"),
        (BENT, {"loads": "[{node: B, moment: M}]"}, "Add `about: x`"),
        (BENT, {"loads": "[{node: C, settlement: s}]"}, "C cannot settle"),
        (BENT, {"GJ": "-5"}, "is negative"),
        (BENT, {"EA": "EA"}, "a grid has no `EA`"),
        (BENT, {"members": "{AB: {}, BC: bar}"}, "only bend and twist"),
        (BENT, {"members": None}, "needs `nodes` and `members`"),
        (BENT, {"supports": "{A: guided}"}, "not a known support of a grid"),
        (BENT, {"rigid": "[B]", "resting": "[B]"}, "B is in both"),
        (CROSS, {"members": "[AB, AE, CD]"}, "AE lies along AB"),
        (CROSS, {"nodes": "{A: [0, 0], B: [4, 0], C: [5, -1], D: [5, 1]}", "members": "[AB, CD]"}, "do not touch"),
        (CROSS, {"nodes": "{A: [0, 0], B: [L, 0], C: [a, -b], D: [a, b]}", "members": "[AB, CD]"}, "a < L"),
        (BEAM, {"GJ": "GJ"}, "only a grid has `GJ`"),
    ],
)
def test_one_message_with_a_line(base, changes, words):
    with pytest.raises(InputError) as caught:
        worked(base, **changes)
    [mistake] = caught.value.mistakes
    assert words in str(mistake)
    assert mistake.file == "p.yaml" and mistake.line


@pytest.mark.parametrize(
    ("base", "method", "others"), [(CROSS, "virtual-work", "force"), (BENT, "stiffness", "force, virtual-work")]
)
def test_other_methods_do_not_apply(base, method, others):
    with pytest.raises(NotApplicableError, match=f"Methods that apply: {others}\\."):
        work(read_problem(written(base)), [method])


def test_checking_without_solving():
    case = Case.of(read_problem(written(CROSS)))
    assert (case.classification.static, applicable_methods(case)) == (1, ["force"])


def test_values_reach_the_grid():
    values = "{P: 10, a: 3, b: 2, E: 200 GPa, I: 1e8 mm^4, G: 80 GPa, J: 2e8 mm^4}"
    problem = read_problem(written(BENT, GJ=None, units="kN, m", values=values, find="[C.dz]"))
    assert (problem.rigidities, problem.is_numeric, problem.values["GJ"]) == ({"EI", "GJ"}, False, 16000)
    numeric = problem.with_numbers()
    assert numeric.is_numeric
    assert exact_answer(work(numeric))["found"]["C.dz"] == -350 / (3 * symbol("EI")) - 120 / symbol("GJ")


@pytest.mark.parametrize("given", [{"GJ": "50"}, {"GJ": None, "G": "5", "J": "10"}])
def test_a_number_for_gj_can_be_multiplied(given):
    found = answer(BENT, **given, members="{AB: {GJ: 2GJ}, BC: {}}")
    assert found["displacements"]["B"]["rx"] == -symbol("P") * symbol("a") * symbol("b") / 100
