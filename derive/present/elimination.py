"""A system of linear equations, and its solution."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from derive.document import Display, Matrix, Table, Text, Working, _, maths, plural
from derive.exact import ZERO, Exact
from derive.notation.systems import extra_figures
from derive.notation.width import LINE, matrix_width
from derive.present.page import Contents, Page
from derive.steps import Equation, Linear, Name
from derive.steps.elimination import Elimination

MOST_TABLED, MOST_WRITTEN, SAMPLE = 10, 12, 3  # equations


def carried(page: Page, equations: Sequence[Equation]) -> Page:
    """With which the equations get the figures that give their printed solution."""
    rows = [each.collected for each in equations] if page.n.numeric else []
    names = dict.fromkeys(name for row in rows for name in row.left.coefficients)
    if len(names) != len(rows):
        return page
    matrix = [[row.left.coefficients.get(name, ZERO) for name in names] for row in rows]
    return replace(page, n=page.n.carrying(extra_figures(page.n, matrix, [row.right.constant for row in rows])))


def one_by_one(page: Page, equations: Sequence[Equation]) -> Working:
    return carried(page, equations).working(equations, columns=1, valued=True)


def system(page: Page, rows: Sequence[Sequence[Exact]], unknowns: Sequence[Name], right: Sequence[Exact]) -> Contents:
    """In matrix form if it fits, else as a table if the equations are full, else one by one."""
    n = page.n.carrying(extra_figures(page.n, rows, right))
    cells = [[n.guarded.exact(n.valued(value)) for value in row] for row in rows]
    rights, names = [[n.guarded.exact(n.valued(value))] for value in right], [[n.name(name)] for name in unknowns]
    if matrix_width(cells) + matrix_width(rights) + matrix_width(names) + 4 < LINE * 1.1:
        yield Display([Matrix(cells), Matrix(names, braces=True), " = ", Matrix(rights, braces=True)])
    elif len(rows) <= MOST_TABLED and matrix_width(cells) < 2 * LINE and max(sum(map(bool, row)) for row in rows) > 4:
        body = [[Text((str(i + 1),)), *map(maths, row + rights[i])] for i, row in enumerate(cells)]
        yield Table([_("Equation"), *map(page.maths, unknowns), _("Right side")], body, "cr")
    else:
        shown = rows if page.is_full or len(rows) <= MOST_WRITTEN else rows[:SAMPLE]
        lefts = [Linear(dict(zip(unknowns, row, strict=True))) for row in shown]
        equations = [Equation(left, Linear(constant=right[i])) for i, left in enumerate(lefts)]
        yield replace(page, n=n).working(equations, 1, valued=True)
        if rest := len(rows) - len(shown):
            yield plural("and {count} more like them.", "and {count} more like them.", rest)


def solved(page: Page, elimination: Elimination) -> Contents:
    lines = elimination.lines
    if page.is_brief or elimination.way == "matrix":
        yield _("Gaussian elimination gives") if elimination.way == "matrix" else _("The solution is")
        yield page.working([line.alone for line in lines], valued=True)
        return
    if elimination.way == "reduction":
        first = page.maths(elimination.unknowns[0])
        yield _("Eliminating {unknown} with the first equation leaves", unknown=first)
        yield one_by_one(page, elimination.reduced)
        yield _("These two give the other unknowns, and the first equation then gives {unknown}:", unknown=first)
    elif sum(len(each.left.coefficients) > 1 for each in elimination.equations) < 2:
        yield _("Hence")
    elif len(lines) == 2:
        yield _("By determinants,")
    else:
        yield _("The equations separate, and a coupled pair is solved by determinants:")
    yield page.working(lines, columns=1, valued=True)
