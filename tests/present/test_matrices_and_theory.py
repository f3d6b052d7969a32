"""The blocks of the stiffness method and of the theory, on problems that reach their rarer sentences."""

from itertools import pairwise

import pytest

from derive.document import Display, Matrix, Paragraph, Table
from derive.methods.stiffness.steps import Assembly
from derive.methods.theory import derive_theory
from derive.notation import Notation
from derive.present.page import Page
from derive.publish.theory import IN_SYMBOLS
from derive.reading import build_problem
from derive.solving import work

UNIFORM = [{"member": "AB", "uniform": 3}]
PROPPED = {"spans": [6], "supports": {"A": "fixed", "B": "roller"}, "loads": UNIFORM}
HEAT = {"member": "AB", "temperature": {"top": 30, "bottom": 10}, "depth": 0.5, "alpha": 1.2e-5}
STEPPED = {"AB": {"EI": [{"to": 2, "EI": 2000}, {"EI": 1000}]}}
KNEE = {"nodes": {"A": [0, 0], "B": [3, 4], "C": [8, 4]}, "members": ["AB", "BC"], "EI": 1000}
KNEE |= {"supports": {"A": "fixed", "C": "pin"}}
WITHIN = ["AB.dx at 2", "AB.dy at 2", "AB.rotation at 2"]
LONG = {"spans": [4] * 26, "supports": ["pin"] + ["roller"] * 26, "loads": [{"member": "all", "uniform": 5}]}
ZIGZAG = {"nodes": {name: [3 * i, 4 * (i % 2)] for i, name in enumerate("ABCDEFGHIJKLMNO")}, "EI": 1000}
ZIGZAG |= {"members": list(map("".join, pairwise(ZIGZAG["nodes"]))), "supports": {"A": "fixed", "O": "fixed"}}
PINS = {"spans": [4, 6], "supports": ["pin"] * 3}
STIFFNESS = {
    "and so on for the other loaded members": LONG,
    "the displacements that follow from others": ZIGZAG | {"loads": [HEAT, {"member": "all", "uniform": 5}]},
    "they are all zero on average": PINS | {"loads": [{"member": "all", "uniform": 3, "direction": "right"}]},
    "sets of axial forces": {"spans": [4, 6, 5], "supports": ["pin", "roller", "pin", "pin"]}
    | {"loads": [{"node": "B", "point": 3, "direction": "right"}]},
    "the moment without shear strain": PINS
    | {"members": {"AB": {"GA": "GA"}, "BC": {}}, "loads": [{"member": "AB", "point": 3, "at": 1}]},
    "The bar stays straight": KNEE
    | {"members": {"AB": {}, "BC": {"type": "bar", "EA": 900}}, "loads": UNIFORM, "find": ["BC.dy at 2"]},
    "At the hinges": {
        "spans": [4, 6, 5],
        "supports": {"A": "fixed", "D": "fixed"},
        "hinges": ["B", "C"],
        "loads": UNIFORM,
    },
    "plus the free curvature times": KNEE | {"loads": [HEAT], "find": WITHIN},
    "the 4 becomes": KNEE | {"EA": 9000, "GA": 500, "loads": UNIFORM, "find": WITHIN},
    "Nothing moves the joint that way": PROPPED | {"find": ["B.dx"]},
    "running from right to left": {
        "nodes": {"A": [6, 0], "B": [0, 0]},
        "members": ["AB"],
        "supports": PROPPED["supports"],
        "loads": UNIFORM,
    },
    "on average along the member": PROPPED
    | {"supports": ["pin", "pin"], "loads": [{"member": "AB", "uniform": 3, "direction": "right"}]},
}
HAUNCHES = {
    "plus the like term for shear strain": PROPPED | {"members": STEPPED, "GA": 500},
    "what the temperature gradient adds": PROPPED | {"members": STEPPED, "loads": [HEAT]},
    "evaluated numerically": PROPPED | {"members": {"AB": {"EI": "EI*(2 + sin(x^2/9))"}}},
}


def blocks(problem, steps):
    page = Page(Notation.of(problem) if problem else Notation(IN_SYMBOLS), problem)
    return [block for step in steps for block in page.step(step).blocks]


def prose(problem, steps):
    return " ".join(block.text.plain for block in blocks(problem, steps) if isinstance(block, Paragraph))


@pytest.mark.parametrize("phrase", STIFFNESS)
def test_the_stiffness_method_explains_what_is_special(phrase):
    worked = work(build_problem(STIFFNESS[phrase]), ["stiffness"])
    assert phrase in prose(worked.problem, worked.derivations[0].steps)


@pytest.mark.parametrize("phrase", HAUNCHES)
def test_a_haunch_explains_what_is_special(phrase):
    theory = derive_theory("non-prismatic-stiffness", build_problem(HAUNCHES[phrase]))
    assert phrase in prose(theory.problem, theory.steps)


def test_the_assembled_matrix_has_code_numbers_and_is_partitioned():
    worked = work(build_problem(PROPPED | {"spans": ["L"], "loads": [{"member": "AB", "uniform": "w"}]}), ["stiffness"])
    steps = [step for step in worked.steps if isinstance(step, Assembly)]
    [[left, matrix]] = [block.formula for block in blocks(worked.problem, steps) if isinstance(block, Display)]
    assert left == r"\mathbf{K} = \frac{EI}{L^{3}}"
    # Only B's rotation is free, so it comes first.
    assert isinstance(matrix, Matrix)
    assert (matrix.split, matrix.above, matrix.beside) == (1, [(1, 2, 3, 4)], [(1, 2, 3, 4)])
    assert matrix.cells[0] == ("4L^{2}", "6L", "2L^{2}", "-6L")


def test_a_curve_that_holds_for_part_of_the_span_says_so():
    tables = [block for block in blocks(None, derive_theory("standard-deflections").steps) if isinstance(block, Table)]
    # Of the cantilevers, only the second has a force within its span.
    assert list(tables[0].chart.notes) == [(1, 3)]
