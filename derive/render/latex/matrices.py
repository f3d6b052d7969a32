"""Matrices as LaTeX."""

from __future__ import annotations

from pylatex import MultiColumn, NoEscape, Tabular

from derive.document import Matrix
from derive.render.latex.commands import environment

STRETCH = r"\def\arraystretch{1.12}"


def matrix(block: Matrix) -> str:
    """In the open style, where one cell holds a fraction, all get room above and below."""
    is_tall, style = any(r"\frac" in cell for row in block.cells for cell in row), block.style
    is_open = style == "open" and is_tall
    cells = [
        [rf"\roomy{{$\displaystyle {c}$}}" if is_open or (r"\frac" in c and style != "small") else c for c in row]
        for row in block.cells
    ]
    if block.beside:
        return _coded(block, cells)
    if block.split or style == "vector":
        array = _array(r"@{\,}c@{\,}" if style == "vector" else _columns(block))
        for number, row in enumerate(cells, 1):
            array.add_row(row, escape=False, strict=False)
            if number == block.split:
                array.add_hline()
        return rf"\left[{STRETCH}{array.dumps()}\right]"
    latex = environment("Bmatrix" if block.braces else "bmatrix", r" \\ ".join(map(" & ".join, cells)))
    spacing = r"\arraycolsep=3pt" + r"\def\arraystretch{1.35}" * is_tall if style == "small" else STRETCH
    return latex if style == "open" else f"{{{spacing}{latex}}}"


def _coded(block: Matrix, cells: list[list[str]]) -> str:
    """The brackets are drawn as rules, since the code numbers share the array's rows and columns."""
    array, last = _array(f"@{{}}c@{{}}{_columns(block)}c*{{{len(block.beside)}}}{{r}}@{{}}"), len(cells[0]) + 2
    left, right = (_aligned(r"\kern2.5pt", side) for side in ("@{}|c@{}", "@{}c@{}|"))
    serifs = NoEscape(rf"\cline{{1-1}}\cline{{{last}-{last}}}")
    for codes in block.above:
        array.add_row(["", *(_aligned(_code(code), "c") for code in codes)], escape=False, strict=False)
    array.append(serifs)
    for i, row in enumerate(cells):
        array.add_row([left, *row, right, *(_code(codes[i]) for codes in block.beside)], escape=False, strict=False)
        if i + 1 == block.split:
            array.append(NoEscape(rf"\cline{{2-{last - 1}}}"))
    array.append(serifs)
    rise = len(block.above) * 0.56  # half the heading, so that the matrix itself is level with the equals sign
    return rf"\,\raisebox{{{rise:.2f}\normalbaselineskip}}{{$\arraycolsep=3.5pt{STRETCH}{array.dumps()}$}}"


def _array(columns: str) -> Tabular:
    array = Tabular(NoEscape(columns), width=99)  # PyLaTeX cannot count such columns itself
    array.latex_name, array.content_separator = "array", "\n"
    return array


def _columns(block: Matrix) -> str:
    return "".join("c" + "|" * (j == block.split) for j in range(1, len(block.cells[0]) + 1))


def _aligned(latex: str, column: str) -> MultiColumn:
    return MultiColumn(1, align=NoEscape(column), data=NoEscape(latex))


def _code(number: int) -> str:
    return rf"\textcolor{{deriveink}}{{\scriptstyle {number}}}"
