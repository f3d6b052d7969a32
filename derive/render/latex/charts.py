"""Tables for reference, whose cells hold sketches and formulas."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import zip_longest

from derive.document import Chart
from derive.render.latex.commands import command, environment


def chart(header: list[str], rows: Sequence[list[str]], notes: Mapping[tuple[int, int], str], layout: Chart) -> str:
    columns = "".join("c" + (r"@{\ }|@{\ }" if j == layout.divider else "@{}") for j in range(1, len(header) + 1))
    titles = [_cell(title) if r"\sketch" in title else title for title in header]
    head = " & ".join(widened(title, size) for title, size in zip_longest(titles, layout.widths)) + r" \\"
    end = r" \\" + r"\noalign{\vskip.7ex}" * layout.spaced + "\n"
    body = (" & ".join(_cell(cell, notes.get((i, j), "")) for j, cell in enumerate(row)) for i, row in enumerate(rows))
    return command("grid", r"\small" * layout.small, "@{}" + columns, head, end.join(body) + end)


def widened(latex: str, inches: float | None) -> str:
    return rf"\makebox[{inches}in]{{{latex}}}" if inches else latex


def _cell(latex: str, note: str = "") -> str:
    if r"\sketch" in latex and note:
        return environment("tabular", rf"\roomy{{{latex}}}\\[-.6ex]\footnotesize {note}", "@{}c@{}")
    latex = latex.replace("$", r"$\displaystyle ", 1)
    return command(
        "roomy", environment("tabular", rf"{latex}\\[1.6ex]\footnotesize {note}", "@{}c@{}") if note else latex
    )
