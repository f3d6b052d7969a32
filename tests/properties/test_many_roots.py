"""Arbitrary coordinates give every member a square root of its own."""

import numpy
import pytest

from derive.answer import answer
from derive.reading import build_problem
from derive.solving import work

LOWER, UPPER = [0, 3.2, 5.9, 9.3, 12.1], [(0.3, 2.6), (2.8, 3.7), (6.1, 3.9), (8.7, 3.1), (12.4, 2.7)]
NODES = {f"L{i}": [x, 0] for i, x in enumerate(LOWER)} | {f"U{i}": list(point) for i, point in enumerate(UPPER)}
BARS = [f"L{i}-U{i}" for i in range(5)] + [f"{a}{i}-{b}{i + 1}" for i in range(4) for a in "LU" for b in "LU"]


def by_floats():
    """Bar forces for 10 down at U1, by the stiffness method."""
    column = {name: 2 * index for index, name in enumerate(NODES)}
    stretch, lengths = numpy.zeros((len(BARS), 2 * len(NODES))), []
    for row, bar in enumerate(BARS):
        first, second = bar.split("-")
        chord = numpy.subtract(NODES[second], NODES[first])
        lengths.append(numpy.hypot(*chord))
        stretch[row, column[first] : column[first] + 2] = -chord / lengths[-1]
        stretch[row, column[second] : column[second] + 2] = chord / lengths[-1]
    loads = numpy.zeros(2 * len(NODES))
    loads[column["U1"] + 1] = -10
    free = [index for index in range(len(loads)) if index not in (0, 1, column["L4"] + 1)]
    forces = stretch[:, free] / numpy.array(lengths)[:, None]
    return forces @ numpy.linalg.solve(stretch[:, free].T @ forces, loads[free])


@pytest.mark.parametrize("method", ["force", "stiffness"])
def test_an_irregular_truss(method):
    keys = {"type": "truss", "nodes": NODES, "members": BARS, "supports": {"L0": "pin", "L4": "roller"}}
    found = answer(work(build_problem(keys | {"loads": [{"node": "U1", "point": 10}]}), [method]))
    assert found["rounded"]
    assert [found["axial"][bar]["value"] for bar in BARS] == pytest.approx(by_floats(), abs=1e-11)
    assert found["reactions"]["L4"]["Fy"]["exact"] == "280/121"
