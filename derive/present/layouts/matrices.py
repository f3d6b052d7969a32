"""Matrices with code numbers on their rows and columns: a common factor in front, and blocks where they are large."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import floor, log10, prod

from derive.exact import ONE, ZERO, Exact, exact, symbol
from derive.methods.stiffness.matrix import Column, Matrix
from derive.notation import Notation
from derive.notation.width import LINE, width

PADDING = 1.7  # digits between columns
ROOM = LINE * 1.12  # a display this wide is shrunk a little, and still reads well
TALLEST = 30  # rows in one block, half as many with fractions
LONGEST_ENTRY = 0.7 * LINE
STRETCH = r"\def\arraystretch{1.12}"
# Brackets drawn as rules, since the code numbers share the array's rows and columns.
LEFT, RIGHT = (rf"\multicolumn{{1}}{{{side}}}{{\kern2.5pt}}" for side in ("@{}|c@{}", "@{}c@{}|"))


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

    @property
    def is_legible(self) -> bool:
        """False if a single entry is too long for a matrix."""
        return max(self.widths, default=0) <= LONGEST_ENTRY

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

    def coded(self, codes: Sequence[Sequence[int]] = (), split: int = 0, heading: bool = True) -> str:
        """`codes` are several members' code numbers, for a matrix they share. Lines partition it after `split`."""
        above, beside = (codes or [self.columns]) if heading else [], codes or [self.rows]
        count = len(self.columns)
        split = split if split < count else 0
        spec = "".join("c" + "|" * (j + 1 == split) for j in range(count))
        head = ["&" + " & ".join(rf"\multicolumn{{1}}{{c}}{{{_code(c)}}}" for c in each) + r"\\" for each in above]
        serifs = rf"\cline{{1-1}}\cline{{{count + 2}-{count + 2}}}"
        body = [
            f"{LEFT} & {' & '.join(map(_roomy, row))} & {RIGHT} & "
            + " & ".join(_code(each[i]) for each in beside)
            + r"\\"
            + rf"\cline{{2-{count + 1}}}" * (i + 1 == split)
            for i, row in enumerate(self.cells)
        ]
        columns = rf"@{{}}c@{{}}{spec}c*{{{len(beside)}}}{{r}}@{{}}"
        array = "\n".join([rf"{STRETCH}\begin{{array}}{{{columns}}}", *head, serifs, *body, serifs, r"\end{array}"])
        # Raised by half its heading, so that the matrix itself is level with the equals sign.
        return rf"{self.factor}\,\raisebox{{{len(above) * 0.56:.2f}\normalbaselineskip}}{{$\arraycolsep=3.5pt{array}$}}"

    def plain(self) -> str:
        rows = r" \\ ".join(" & ".join(map(_roomy, row)) for row in self.cells)
        return rf"{self.factor}{{{STRETCH}\begin{{bmatrix}} {rows} \end{{bmatrix}}}}"


def printed(matrix: Matrix, n: Notation, scale: Exact) -> Printed:
    """`scale` is the rigidity that all of K shares. Without one, a numeric page puts in their values."""
    factor, values = _factored([value for _, _, value in matrix.terms()], n, scale)
    texts = dict(zip(((i, j) for i, j, _ in matrix.terms()), map(n.guarded.exact, values), strict=True))
    cells = tuple(tuple(texts.get((i, j), "0") for j in matrix.columns) for i in matrix.rows)
    return Printed(factor, matrix.rows, matrix.columns, cells)


def alike(matrices: Iterable[Matrix], n: Notation, scale: Exact) -> list[tuple[Printed, list[int]]]:
    """Each different matrix, with the positions of those that print the same."""
    groups: dict[object, tuple[Printed, list[int]]] = {}
    for index, each in enumerate(printed(matrix, n, scale) for matrix in matrices):
        groups.setdefault((each.factor, each.cells), (each, []))[1].append(index)
    return list(groups.values())


def forces(column: Column, rows: Sequence[int], n: Notation) -> Printed:
    """As a matrix of one column, to be printed with its code numbers."""
    return Printed("", tuple(rows), (0,), tuple((_entry(n.valued(column.get(row, ZERO)), n),) for row in rows))


def vector(column: Column, rows: Sequence[int], n: Notation, scale: Exact | None = None) -> str:
    """A column of forces, in which EI gets its number, or with `scale` one of displacements."""
    values, factor = [column.get(row, ZERO) for row in rows], ""
    if scale is None:
        values = [n.valued(value) for value in values]
    else:
        factor, values = _factored(values, n, scale)
    return factor + stack([_entry(value, n) for value in values])


def stack(cells: Sequence[str], split: int = 0) -> str:
    body = "".join(_roomy(cell) + (r"\\\hline " if i == split else r"\\") for i, cell in enumerate(cells, 1))
    return rf"\left[{STRETCH}\begin{{array}}{{@{{\,}}c@{{\,}}}}{body}\end{{array}}\right]"


def stack_width(column: Column, n: Notation) -> float:
    return 4 + max((width(_entry(n.shown(value), n)) for value in column.values()), default=1)


def _entry(value: Exact, n: Notation) -> str:
    """Of a vector. A short fraction is written with a slash, to keep the vector as low as its matrix."""
    return (n.slashed if value.size <= 2 else n).guarded.exact(value)


def _code(number: int) -> str:
    return rf"\textcolor{{deriveink}}{{\scriptstyle {number}}}"


def _roomy(cell: str) -> str:
    return rf"\roomy{{$\displaystyle {cell}$}}" if r"\frac" in cell else cell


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
    """Nothing is taken out unless a rigidity is."""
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
    return 3 * ((power - 1) // 3) if power >= 4 else 3 * (power // 3) if power < -1 else 0
