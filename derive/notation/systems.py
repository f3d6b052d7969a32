"""How many figures a system of equations must carry for it to give its printed solution."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from derive.exact import ONE, Exact
from derive.notation import Notation
from derive.notation.decimals import approximated, rounded
from derive.notation.digits import MOST_EXTRA

MOST_CHECKED = 12  # equations; nobody solves more from the page
NEGLIGIBLE = Fraction(1, 10**12)  # of the largest unknown

Rows = list[list[Fraction]]  # each with its right side last


def extra_figures(n: Notation, matrix: Sequence[Sequence[Exact]], right: Sequence[Exact], factor: Exact = ONE) -> int:
    """Beyond the guard figure, for a system of numbers. `factor` is printed in front of the matrix."""
    if not n.numeric or not 0 < len(matrix) <= MOST_CHECKED:
        return 0
    rows = [[n.valued(value) for value in (*row, side)] for row, side in zip(matrix, right, strict=True)]
    if not all(value.is_number for row in rows for value in row):
        return 0
    return _fewest(n, [list(map(approximated, row)) for row in rows], approximated(factor))


def _fewest(n: Notation, rows: Rows, factor: Fraction) -> int:
    if not (solution := _solution(rows, factor)) or not (largest := max(map(abs, solution))):
        return 0
    own = n.guarded.printer

    def is_given(value: Fraction, redone: Fraction) -> bool:
        is_zero = abs(value) < largest * NEGLIGIBLE  # it has no last place of its own
        digits = rounded(largest if is_zero else value, own.figures, own.decimals)
        return abs(redone - (0 if is_zero else Fraction(digits))) <= Fraction(10) ** int(digits.as_tuple().exponent)

    # Three equations are reduced to a pair, which must not show more figures than they do.
    least = _fewest(n, _reduced(rows[0], rows[1:]), factor) if len(rows) == 3 and rows[0][0] else 0
    for extra in range(least, MOST_EXTRA):
        trial = n.carrying(extra).guarded.printer
        printed = [[Fraction(rounded(value, trial.figures, trial.decimals)) for value in row] for row in rows]
        if (redone := _solution(printed, factor)) and all(map(is_given, solution, redone)):
            return extra
    return 0


def _reduced(pivot: list[Fraction], others: Rows) -> Rows:
    """Without the first unknown."""
    return [[a - b * row[0] / pivot[0] for a, b in zip(row[1:], pivot[1:], strict=True)] for row in others]


def _solution(rows: Rows, factor: Fraction) -> list[Fraction] | None:
    """None if the equations are singular, as rounding may leave them."""
    if not rows:
        return []
    pivot, *others = sorted(rows, key=lambda row: not row[0])
    if not pivot[0] or (rest := _solution(_reduced(pivot, others), factor)) is None:
        return None
    return [(pivot[-1] / factor - sum(c * x for c, x in zip(pivot[1:-1], rest, strict=True))) / pivot[0], *rest]
