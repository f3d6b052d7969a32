"""The special solvers, on equations that are made from a known solution."""

import pytest

from derive.exact import exact, sqrt, symbol, total
from derive.exact.large import solve_large

EI, EA, P = map(symbol, ["EI", "EA", "P"])
ROOTS = [sqrt(exact(prime)) for prime in (2, 3, 5, 7, 11)]


def chain(springs):
    """The stiffness matrix of springs in a row, held at both ends."""
    size = len(springs) - 1
    rows = ({i - 1: -springs[i], i: springs[i] + springs[i + 1], i + 1: -springs[i + 1]} for i in range(size))
    return [{column: entry for column, entry in row.items() if 0 <= column < size} for row in rows]


@pytest.mark.parametrize(
    "springs",
    [[EA * root / 7 for root in (exact(1), *ROOTS)], [EI / (i + 1) + EA * (i % 3) for i in range(12)]],
    ids=["many roots", "two rigidities"],
)
def test_the_known_solution_is_found(springs):
    rows = chain(springs)
    solution = [P * ROOTS[i % 5] / EA + exact(i) / 3 for i in range(len(rows))]
    right = [total(entry * solution[column] for column, entry in row.items()) for row in rows]
    assert solve_large(rows, right) == solution


def test_plain_and_singular_equations_are_left_to_elimination():
    assert solve_large(chain([EI] * 12), [P] * 11) is None
    assert solve_large([{0: EI + EA, 1: EI + EA}] * 10, [P] * 10) is None
