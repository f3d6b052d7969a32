"""Matrices with code numbers on their rows and columns: a common factor in front, and blocks where they are large."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import floor, log10, prod

from derive import document
from derive.document import Chain, Display, MakeUp, Panel, Paragraph, Working, _
from derive.exact import ONE, ZERO, Exact, exact, symbol
from derive.methods.stiffness.matrix import Column, Matrix
from derive.notation import Notation
from derive.notation.systems import MOST_CHECKED, extra_figures
from derive.notation.width import LINE, width
from derive.present.page import Contents, Page

Formula = list[str | document.Matrix]
PADDING = 1.7  # digits between columns
ROOM = LINE * 1.12  # a display this wide is shrunk a little, and still reads well
TALLEST = 30  # rows in one block, half as many with fractions
LONGEST_ENTRY = 0.7 * LINE


@dataclass(frozen=True)
class Printed:
    """A matrix as text. `cells` are its entries over `factor`."""

    factor: str
    rows: tuple[int, ...]
    columns: tuple[int, ...]
    cells: tuple[tuple[str, ...], ...]

    @property
    def widths(self) -> list[float]:
        return [max(2, *map(width, column)) + PADDING for column in zip(*self.cells, strict=True)]

    @property
    def width(self) -> float:
        return width(self.factor) + sum(self.widths) + 5

    @property
    def height(self) -> int:
        return sum(1 + any(r"\frac" in cell for cell in row) for row in self.cells)

    def fits(self, beside: float = 0) -> bool:
        return self.width + beside <= ROOM and self.height <= TALLEST

    def entries(self, name: str) -> Iterator[Chain]:
        """Those that are not zero, and of a symmetric matrix only the upper half."""
        for i, row in enumerate(self.cells):
            for j, cell in enumerate(row):
                if cell != "0" and (j >= i or self.rows != self.columns):
                    value = rf"{self.factor}\biggl[{cell}\biggr]" if self.factor else cell
                    yield Chain(f"[{name}]_{{{self.rows[i]},{self.columns[j]}}}", (value,))

    def part(self, rows: Sequence[int], columns: Sequence[int]) -> Printed:
        """By position."""
        cells = tuple(tuple(self.cells[i][j] for j in columns) for i in rows)
        return Printed(self.factor, tuple(self.rows[i] for i in rows), tuple(self.columns[j] for j in columns), cells)

    def blocks(self) -> list[Printed]:
        """Groups of columns that fit the page, each without its rows of zeros."""
        groups: list[list[int]] = [[]]
        widths, room = self.widths, LINE * 1.05 - width(self.factor) - 6
        for index, size in enumerate(widths):
            if groups[-1] and size + sum(widths[j] for j in groups[-1]) > room:
                groups.append([])
            groups[-1].append(index)
        even = [
            list(range(k * len(widths) // len(groups), (k + 1) * len(widths) // len(groups)))
            for k in range(len(groups))
        ]
        groups = even if all(sum(widths[j] for j in group) <= room for group in even) else groups
        blocks = []
        for group in groups:
            rows = [i for i, row in enumerate(self.cells) if any(row[j] != "0" for j in group)]
            pieces = -(-self.part(rows, group).height // TALLEST)
            blocks += [
                self.part(rows[k * len(rows) // pieces : (k + 1) * len(rows) // pieces], group) for k in range(pieces)
            ]
        return blocks

    def coded(self, name: str = "", codes: Sequence[Sequence[int]] = (), split: int = 0) -> Display:
        """`codes` are several members' code numbers, for a matrix they share. Lines partition it after `split`."""
        beside, above = codes or [self.rows], codes or [self.columns]
        matrix = document.Matrix(self.cells, False, "close", split * (split < len(self.columns)), beside, above)
        return Display([f"{name} = " * bool(name) + self.factor, matrix])

    def plain(self) -> Formula:
        return [self.factor, document.Matrix(self.cells, style="close")]


def printed(matrix: Matrix, n: Notation, scale: Exact) -> Printed:
    """`scale` is the rigidity that all of K shares. Without one, a numeric page puts in their values."""
    factor, values = _factored([value for _, _, value in matrix.terms()], n, scale)
    texts = dict(zip(((i, j) for i, j, _ in matrix.terms()), map(n.guarded.exact, values), strict=True))
    cells = tuple(tuple(texts.get((i, j), "0") for j in matrix.columns) for i in matrix.rows)
    return Printed(factor, matrix.rows, matrix.columns, cells)


def system_notation(matrix: Matrix, right: Column, n: Notation, scale: Exact) -> Notation:
    """With which the equations get the figures that give their printed solution."""
    if not n.numeric or len(matrix.rows) > MOST_CHECKED:
        return n
    places, entries = [(i, j) for i, j, _ in matrix.terms()], [value for _, _, value in matrix.terms()]
    cells = dict(zip(places, _factored(entries, n, scale)[1], strict=True))
    rows = [[cells.get((i, j), ZERO) for j in matrix.columns] for i in matrix.rows]
    factor = n.valued(matrix.at(matrix.rows[0], matrix.columns[0]) / scale / rows[0][0])
    return n.carrying(extra_figures(n, rows, [right[i] for i in matrix.rows], factor if factor.is_number else ONE))


def large(page: Page, name: str, whole: Printed, most: int) -> Contents:
    """A matrix under its name: whole if it fits, else in blocks, of which `most` are shown."""
    if whole.fits(8):
        yield whole.coded(name)
    elif max(whole.widths, default=0) > LONGEST_ENTRY:
        yield _("Its entries are too long to set as a matrix. Those that are not zero, with their row and column, are")
        yield Working(list(whole.entries(name)), columns=1)
    else:
        yield _("It is set in blocks of columns, without rows of zeros.")
        blocks = whole.blocks()
        for block in blocks if page.is_full else blocks[:most]:
            yield from (block.coded(), MakeUp("good break"))
        if not page.is_full and len(blocks) > most:
            yield _("The other columns, up to {code}, are built in the same way.", code=whole.columns[-1])
            yield Paragraph()


def forces(left: str, column: Column, rows: Sequence[int], n: Notation) -> Panel:
    """A column with its code numbers."""
    cells = [[_entry(n.valued(column.get(row, ZERO)), n)] for row in rows]
    return Panel(Display([left, document.Matrix(cells, style="close", beside=[rows])]))


def vector(column: Column, rows: Sequence[int], n: Notation, scale: Exact | None = None) -> Formula:
    """A column of forces, in which EI gets its number, or with `scale` one of displacements."""
    values, factor = [column.get(row, ZERO) for row in rows], ""
    if scale is None:
        values = [n.valued(value) for value in values]
    else:
        factor, values = _factored(values, n, scale)
    return [factor, stack(_entry(value, n) for value in values)]


def stack(cells: Iterable[str], split: int = 0) -> document.Matrix:
    return document.Matrix([[cell] for cell in cells], style="vector", split=split)


def stack_width(column: Column, n: Notation) -> float:
    return 4 + max((width(_entry(n.shown(value), n)) for value in column.values()), default=1)


def _entry(value: Exact, n: Notation) -> str:
    """Of a vector. A short fraction is written with a slash, to keep the vector as low as its matrix."""
    return (n.slashed if value.size <= 2 else n).guarded.exact(value)


def _factored(values: Sequence[Exact], n: Notation, scale: Exact) -> tuple[str, list[Exact]]:
    """A factor such as EI/L³, and the values over it."""
    values = [n.valued(value) for value in values] if scale == 1 else values
    factor = _common_factor([value for value in values if value], n)
    if factor == 1 and n.numeric:
        values = [n.valued(value) for value in values]
        if power := _power_of_ten(values):
            return f"10^{{{power}}}", [value / exact(10) ** power for value in values]
    return "" if factor == 1 else n.exact(factor), [value / factor for value in values]


def _common_factor(values: Sequence[Exact], n: Notation) -> Exact:
    """What to write in front of a matrix: one, unless the entries share a rigidity."""
    rigidities = n.printer.rigidities
    if not n.numeric and len(values) < 2:
        return ONE
    if not n.numeric and not any(atom.function and atom.symbols for value in values for atom in value.atoms):
        shared = _shared_part(values)
        return shared if shared.symbols & rigidities else ONE
    for factor in (symbol(name) ** power for name in sorted(rigidities) for power in (1, -1)):
        if values and not any((value / factor).symbols & rigidities for value in values):
            return factor
    return ONE


def _shared_part(values: Sequence[Exact]) -> Exact:
    """The factors of every entry, and the highest power of a length if it alone makes the other denominators."""
    powers = [dict(value.factors()[1]) for value in dict.fromkeys(values)]
    factors = {factor: None for each in powers for factor in each if factor.symbols or factor.size > 2}
    least = {factor: min(each.get(factor, 0) for each in powers) for factor in factors}
    everywhere = [factor for factor in factors if all(factor in each for each in powers)]
    below = [factor for factor, power in least.items() if power < 0 and factor not in everywhere]
    return prod((factor ** least[factor] for factor in everywhere + below * (len(below) == 1)), start=ONE)


def _power_of_ten(values: Sequence[Exact]) -> int:
    """A multiple of three that brings very large or very small numbers near to one."""
    if not all(value.is_number for value in values) or not any(values):
        return 0
    power = floor(log10(max(abs(float(value)) for value in values)))
    return 3 * ((power - 1) // 3) if power >= 6 else 3 * (power // 3) if power < -1 else 0
