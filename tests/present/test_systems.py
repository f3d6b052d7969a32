"""A printed system of equations, solved afresh from its digits, gives the solution printed after it."""

import re
from decimal import Decimal

import numpy as np
import pytest

from derive.document import Display, Matrix, Working
from derive.methods.slope_deflection.steps import EndEquations, Equilibrium
from derive.notation import Notation
from derive.present.page import Page
from derive.present.proofreading import printed_maths
from tests.support.solved import solved

FRAME = """
units: kN, m
nodes: {A: [0, 0], B: [3, 4], C: [8, 4], D: [8, 0]}
members: {AB: {}, BC: {EI: 2EI}, CD: {}}
supports: {A: fixed, D: pin}
loads: [{member: BC, uniform: 9}, {node: B, point: 15, direction: right}]
"""
BEAM = """
units: kN, m
spans: [6.37, 4.113, 5.29]
supports: [pin, roller, roller, fixed]
loads: [{member: AB, uniform: 19.3}, {member: CD, point: 47, at: 1.7}]
"""
NUMBER = r"\d+\.?\d*"


def plain(maths):
    return re.sub(r"\\,| ", "", maths)


def in_matrix_form(block):
    pieces = [piece for piece in block.formula if isinstance(piece, Matrix)] if isinstance(block, Display) else []
    if len(pieces) != 3 or not re.fullmatch(f"-?{NUMBER}", plain(pieces[0].cells[0][0])):
        return []
    rows = zip(pieces[0].cells, pieces[2].cells, strict=True)
    return [[float(plain(cell)) for cell in (*row, *right)] for row, right in rows]


def one_by_one(block, names):
    term = re.compile(f"([-+]?{NUMBER})({'|'.join(map(re.escape, names))})")
    for chain in block.chains if isinstance(block, Working) else ():
        left, right = plain(chain.left), plain("=".join(chain.rights))
        if left and not term.sub("", left) and re.fullmatch(f"-?{NUMBER}", right):
            found = {name: float(size) for size, name in term.findall(left)}
            yield [*(found.get(name, 0) for name in names), float(right)]


@pytest.mark.parametrize("precision", ["", "decimals: 2"])
@pytest.mark.parametrize(
    ("source", "method", "printings"),
    [
        (FRAME, "slope-deflection", 3),
        (FRAME.replace("D: pin", "D: fixed"), "stiffness", 2),
        (FRAME, "force", 1),
        (BEAM, "castigliano", 2),
        (BEAM, "three-moment", 2),
        (BEAM, "moment-area", 1),
    ],
    ids=lambda value: value if str(value)[0] != "\n" else "",
)
def test_every_printing_of_a_system_gives_its_printed_solution(source, method, printings, precision):
    worked = solved(source + precision, method)
    page = Page(Notation.of(worked.problem), worked.problem)
    [last] = [index for index, step in enumerate(worked.steps) if hasattr(step, "elimination")]
    names = [plain(page.n.name(name)) for name in worked.steps[last].elimination.unknowns]
    systems = []
    for step in worked.steps[last - 1 : last + 1]:
        blocks = page.step(step).blocks
        systems += filter(None, map(in_matrix_form, blocks))
        systems += filter(None, [[row for block in blocks for row in one_by_one(block, names)]])
    chains = {plain(chain.left): chain for block in blocks if isinstance(block, Working) for chain in block.chains}
    results = [Decimal(re.match(f"-?{NUMBER}", plain(chains[name].rights[-1]))[0]) for name in names]
    assert len(systems) == printings
    for system in map(np.array, systems):
        count = len(system)  # a reduced pair lacks the first unknown
        for redone, result in zip(
            np.linalg.solve(system[:, -count - 1 : -1], system[:, -1]), results[-count:], strict=True
        ):
            assert abs(redone - float(result)) <= 10.0 ** result.as_tuple().exponent


def test_what_adds_up_to_a_system_carries_its_figures():
    worked = solved(FRAME + "decimals: 2", "slope-deflection")
    page = Page(Notation.of(worked.problem), worked.problem)
    steps = [step for step in worked.steps if isinstance(step, EndEquations | Equilibrium)]
    text = "".join(printed_maths(map(page.step, steps)))
    assert "(9)(5)(0.375)" in text  # 2.5 m over 20/3 m
    assert "0.1875EI" in text  # 3EI/4²
