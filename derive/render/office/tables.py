"""Tables for pandoc. Office neither scrolls nor shrinks one, so a wide table is set in parts."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from derive.document import Matrix, Table, Text, maths
from derive.figures.toolkit.drawing import Drawing

PADDING = 1.5  # ems around a cell
UNBROKEN = 10  # ems, past which a cell may wrap
SIDES = {"l": "left", "c": "center", "r": "right"}


@dataclass(frozen=True)
class Cell:
    texts: Sequence[Text]  # one under another
    column: int
    span: int = 1
    side: str = "c"
    is_ruled: bool = False  # above
    is_divided: bool = False  # on its left

    @property
    def sketches(self) -> list[Drawing]:
        return [part for text in self.texts for part in text.parts if isinstance(part, Drawing)]


@dataclass(frozen=True)
class Grid:
    """`widths` are in ems, and the first `heads` rows are the header."""

    rows: Sequence[Sequence[Cell]]
    heads: int
    widths: Sequence[float]


def grids(block: Table, measured: Callable[[Text], tuple[float, float]], room: float) -> Iterator[Grid]:
    """Each part repeats the columns that name the rows, and holds whole groups.

    `measured` gives a text's width on one line, and that of its widest piece that cannot be broken.
    """
    rows, heads = _cells(block)
    count = max(cell.column + cell.span for row in rows for cell in row)
    widths, least = [2.5] * count, [2.5] * count
    for cell in (cell for row in rows for cell in row):
        for text in cell.texts:
            whole, piece = measured(text)
            size, wrapped = ((each + PADDING) / cell.span for each in (whole, max(piece, min(whole, UNBROKEN))))
            for j in range(cell.column, cell.column + cell.span):
                widths[j], least[j] = max(widths[j], size), max(least[j], wrapped)
    if not any(text for row in block.rows for text in row[1:]):  # it is to be filled in by hand
        widths[1:] = [max(each, UNBROKEN) for each in widths[1:]]
    keep = block.groups[0][1] if block.groups else block.keep
    edges = list(accumulate(size for _, size in block.groups)) or list(range(keep, count + 1))
    if block.chart and block.chart.divider:  # two tables side by side
        keep, edges = 0, sorted({0, block.chart.divider, count})
    parts: list[list[int]] = [[]]
    for start, end in pairwise(edges):
        if parts[-1] and sum(least[:keep]) + sum(least[parts[-1][0] : end]) > 1.06 * room:
            parts.append([])
        parts[-1] += range(start, end)
    for part in parts:
        columns = [*range(min(keep, count)), *part]
        needed, wanted = (sum(sizes[j] for j in columns) for sizes in (least, widths))
        share = min(1, max(0, room - needed) / (wanted - needed or 1))
        sizes = [(least[j] + share * (widths[j] - least[j])) * min(1, room / needed) for j in columns]
        places = {old: new for new, old in enumerate(columns)}
        own = [
            [
                replace(x, column=at, is_divided=x.is_divided and at > 0)
                for x in row
                if (at := places.get(x.column, -1)) >= 0
            ]
            for row in rows
        ]
        yield Grid(own, heads, sizes)


def as_table(block: Matrix) -> Table:
    """For one that is too wide for an equation. Its rows and columns are named by their code numbers, or counted."""

    def names(codes: Sequence[Sequence[int]], count: int) -> list[Text]:
        return [Text((", ".join(str(line[i]) for line in codes) or str(i + 1),)) for i in range(count)]

    rows = zip(names(block.beside, len(block.cells)), block.cells, strict=True)
    body = [[name.styled("strong"), *map(maths, cells)] for name, cells in rows]
    return Table([Text(), *names(block.above, len(block.cells[0]))], body, rules=[block.split])


def _cells(block: Table) -> tuple[list[list[Cell]], int]:
    spans = [size for _, size in block.groups]
    starts = set(accumulate(spans)) | ({block.chart.divider} - {0} if block.chart else set())
    notes = block.chart.notes if block.chart else {}

    def row(texts: Sequence[Sequence[Text]], is_spanning: bool = False, is_ruled: bool = False) -> list[Cell]:
        sizes = spans if is_spanning else [1] * max(len(texts), len(block.header))
        cells = []
        for own, at, size in zip([*texts, *[()] * len(sizes)], accumulate(sizes, initial=0), sizes, strict=False):
            side = "c" if size > 1 else block.align[min(at, len(block.align) - 1)]
            cells.append(Cell([text for text in own if text], at, size, side, is_ruled, at in starts))
        return cells

    rows = [row([[text] for text, _ in block.groups], True)] if block.groups else []
    if any(block.header):
        rows.append(row([[text, *block.subheader[j : j + 1]] for j, text in enumerate(block.header)]))
    heads = len(rows)
    for i, texts in enumerate(block.rows):
        if any(texts[1:]) or i not in block.optional:
            noted = [[text, notes.get((i, j), Text())] for j, text in enumerate(texts)]
            rows.append(row(noted, i in block.spanning, i in block.rules or len(rows) == heads))
    return rows, heads
