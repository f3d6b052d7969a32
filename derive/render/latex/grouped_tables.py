"""A table whose columns are in groups, with a rule between groups. A wide one is split between them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise

from pylatex import MultiColumn, NoEscape

from derive.document import Table, Text
from derive.notation.width import LINE, width
from derive.render.latex.commands import command

PADDING = 1.6  # digits of space around a cell
ROOM = LINE / 0.78  # in small type, and shrunk a little if need be
LONGEST_UNBROKEN = 32  # rows
RULE = r"\hline "


def grouped_table(table: Table, latex: Callable[[Text], str]) -> str:
    headings, header, *rows = ([*map(latex, row)] for row in ([g[0] for g in table.groups], table.header, *table.rows))
    groups = [range(*ends) for ends in pairwise(accumulate((count for _, count in table.groups), initial=0))]
    letters = table.align.ljust(len(header), table.align[-1])
    measured = [header, *(row for index, row in enumerate(rows) if index not in table.spanning)]
    # A sign takes less room than a minus between terms.
    widths = [max(width(cell) - 0.64 * cell.count("-") for cell in column) for column in zip(*measured, strict=True)]
    first = max(width(row[0]) for row in (headings, header, *rows)) + PADDING
    sizes = {index: sum(widths[column] + PADDING for column in group) for index, group in enumerate(groups) if index}

    def spanned(row: Sequence[str], part: Sequence[int]) -> list[str]:
        aligns = {g: NoEscape("c" if g == part[-1] else "c|") for g in part}
        return [MultiColumn(len(groups[g]), align=aligns[g], data=[NoEscape(row[g])]).dumps() for g in part]

    grids = []
    for part in _parts(sizes, ROOM - first):
        columns = [column for g in part for column in groups[g]]
        top = _row(headings[0], spanned(headings, part)) + _row(header[0], [rf"\hfill {header[c]}" for c in columns])
        body = []
        for index, row in enumerate(rows):
            is_spanning = index in table.spanning
            cells = [row[each] for each in (part if is_spanning else columns)]
            if any(cells) or index not in table.optional:
                body.append(RULE * (index in table.rules) + _row(row[0], spanned(row, part) if is_spanning else cells))
        size = r"\small" * (first + sum(sizes[g] for g in part) > 0.8 * LINE or len(sizes) > len(part))
        spec = "|".join("".join(letters[column] for column in groups[g]) for g in (0, *part))
        grids += [command("grid", size + r"\tabcolsep=3.6pt\relax", spec, "\n" + top, run) for run in _runs(body)]
    return "\n\\pagebreak[0]\\noindent\\par\n".join(grids)


def _row(label: str, cells: Sequence[str]) -> str:
    return "{}" * label.startswith(("[", "*")) + " & ".join([label, *cells]) + " \\\\\n"


def _runs(lines: Sequence[str]) -> list[str]:
    """A long table in pieces of about equal length, cut at its rules but never just above the last rows."""
    size = len(lines) / -(-len(lines) // LONGEST_UNBROKEN)
    runs: list[list[str]] = [[]]
    for index, line in enumerate(lines):
        if len(runs[-1]) >= size and line.startswith(RULE) and index < len(lines) - 3:
            runs.append([])
        runs[-1].append(line if runs[-1] else line.removeprefix(RULE))
    return ["\n" + "".join(run) for run in runs]


def _parts(sizes: dict[int, float], room: float) -> list[list[int]]:
    """As few runs of groups as fit, of about equal width."""

    def filled(most: float) -> list[list[int]]:
        parts: list[list[int]] = [[]]
        for index, size in sizes.items():
            if parts[-1] and sum(sizes[i] for i in parts[-1]) + size > most:
                parts.append([])
            parts[-1].append(index)
        return parts

    return min((filled(room * share / 20) for share in range(10, 21)), key=len)
