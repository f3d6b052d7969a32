"""A Markdown table as LaTeX that fits the line: its columns wrap when they must, and a long one runs over pages."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

_CHARACTERS_ON_A_LINE = 80
_GAP_BETWEEN_COLUMNS = 2
_MOST_LINES_KEPT_TOGETHER = 18
_RAGGED = {"l": r"\raggedright", "c": r"\centering", "r": r"\raggedleft"}


@dataclass(frozen=True)
class Cell:
    """`width` and `narrowest` (that of its longest word or formula) are estimates, in characters."""

    latex: str
    width: int
    narrowest: int


def table(rows: Sequence[Sequence[Cell]], alignments: str, may_run_over_pages: bool) -> str:
    """The first row is the header. `alignments` has l, c or r for each column."""
    columns = list(zip(*rows, strict=True))
    natural = [max(1, *(cell.width for cell in column)) for column in columns]
    narrowest = [max(1, *(cell.narrowest for cell in column)) for column in columns]
    room = _CHARACTERS_ON_A_LINE - _GAP_BETWEEN_COLUMNS * len(columns)
    head, *body = (" & ".join(cell.latex for cell in row) + r" \\" for row in rows)
    lines = len(rows)
    fits = sum(natural) <= room
    if not fits and sum(narrowest) < room:
        # As a browser does: each column gets its longest word, and a share of the rest by what more it could use.
        spare = (room - sum(narrowest)) / (sum(natural) - sum(narrowest))
        widths = [least + spare * (most - least) for least, most in zip(narrowest, natural, strict=True)]
        lines = sum(max(1 + int(cell.width / (w + 1)) for cell, w in zip(row, widths, strict=True)) for row in rows)
        alignments = "".join(
            rf">{{{_RAGGED[side]}\arraybackslash}}"
            rf"p{{\dimexpr(\linewidth-{2 * len(columns)}\tabcolsep)*{int(1000 * width / room)}/1000\relax}}"
            for side, width in zip(alignments, widths, strict=True)
        )
        fits = True
    if lines <= _MOST_LINES_KEPT_TOGETHER or not may_run_over_pages:
        return _whole(alignments, head, body)
    if fits:
        opening = [rf"\begin{{longtable}}{{{alignments}}}", r"\toprule", head, r"\midrule", r"\endhead"]
        return "\n".join([*opening, r"\bottomrule", r"\endfoot", *body, r"\end{longtable}"])
    # Only a box can be shrunk, and a box cannot run over pages.
    step = _MOST_LINES_KEPT_TOGETHER
    return "\n\n".join(_whole(alignments, head, body[i : i + step]) for i in range(0, len(body), step))


def _whole(alignments: str, head: str, body: Sequence[str]) -> str:
    opening = [r"\begin{center}", rf"\fitline{{\begin{{tabular}}{{{alignments}}}", r"\toprule", head, r"\midrule"]
    return "\n".join([*opening, *body, r"\bottomrule", r"\end{tabular}}", r"\end{center}"])
