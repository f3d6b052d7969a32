"""The marker's table: one problem's answers on every variant."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from derive.document import Chain, Table, Text, Working, _, maths
from derive.document.text import SPACE
from derive.notation.width import LINE, width
from derive.present.exam.phrases import extreme
from derive.present.exam.results import Result
from derive.present.page import Contents
from derive.present.phrases import bracketed

Column: TypeAlias = Sequence[Result | None]  # a cell for each variant
ROOM, GAP = LINE - 4, 1.8  # in digits of small type, beside the variant's number
NARROWEST = 6  # a unit such as (kN·m)


def divided(rows: Sequence[Iterable[Result]]) -> tuple[list[Result], list[Sequence[Column]]]:
    """The answers that every variant has, and the columns of the others in groups that fit across the page."""
    columns = columns_of(rows)
    varying = [column for column in columns if len({cell and cell.text for cell in column}) > 1]
    return [leading(column) for column in columns if column not in varying], _side_by_side(varying)


def in_common(same: Sequence[Result], has_others: bool) -> Contents:
    if same:
        yield _("On every paper:")
        values = (rf"{each.printed}\ {each.unit}" if each.unit and each.number else each.printed for each in same)
        chains = [Chain(each.name, (value,), note=extreme(each)) for each, value in zip(same, values, strict=True)]
        yield Working(chains, columns=4)
    elif not has_others:
        yield _("The answers are drawn in the keys.")


def by_variant(numbers: Sequence[int], columns: Sequence[Column]) -> Table:
    """A lone column of formulas is aligned left, and may wrap."""
    heads = list(map(leading, columns))
    rows = [
        [Text((str(number),)), *(maths(cell.printed if cell else "") for cell in cells)]
        for number, *cells in zip(numbers, *columns, strict=True)
    ]
    align = "cl" if len(heads) == 1 and heads[0].number is None else "c" + "r" * len(heads)
    units = [Text(), *(SPACE.join(filter(None, [extreme(each), bracketed(maths(each.unit))])) for each in heads)]
    return Table([_("Variant"), *(maths(each.name) for each in heads)], rows, align, subheader=units)


def columns_of(rows: Sequence[Iterable[Result]]) -> list[Column]:
    """Results line up by name and unit. A zero fits any unit, since it has lost its symbols."""
    by_label = [{each.label: each for each in row} for row in rows]
    columns: list[Column] = []
    for label in dict.fromkeys(label for row in by_label for label in row):
        cells = [row.get(label) for row in by_label]
        units = dict.fromkeys(cell.unit for cell in cells if cell and cell.number != 0)
        fitting = [
            [cell if cell and (cell.unit == unit or cell.number == 0) else None for cell in cells] for unit in units
        ]
        columns += fitting or [cells]
    return columns


def leading(column: Column) -> Result:
    """The cell whose name and unit head the column."""
    return max(filter(None, column), key=lambda cell: cell.number != 0)


def _side_by_side(columns: Sequence[Column]) -> list[Sequence[Column]]:
    """The fewest groups of about equal size that each fit across the page."""
    widths = [
        max(
            NARROWEST + len(extreme(leading(column)).plain),
            *(width(text) for cell in column if cell for text in (cell.printed, cell.name)),
        )
        + GAP
        for column in columns
    ]
    size = len(columns)
    while size > 1 and any(sum(widths[start : start + size]) > ROOM for start in range(0, len(columns), size)):
        size -= 1
    size = -(-len(columns) // -(-len(columns) // size)) if columns else 1
    return [columns[start : start + size] for start in range(0, len(columns), size)]
