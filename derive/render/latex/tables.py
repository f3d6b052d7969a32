"""Tables that stay on the page: wide ones are set smaller, then split by columns."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from math import ceil

from derive.notation.width import LINE, PADDING, width
from derive.render.latex.working import breakable

SMALLER = 0.9
LONGEST_UNFOLDED = 16  # rows; a longer narrow table is folded side by side
LONGEST_UNBROKEN = 26  # lines; a longer table is set in parts, each with the heading
LONGEST_WHOLE = 44  # lines, of a table that should stay in one piece
SMALLEST_WHOLE = 0.68  # of the text's size, to which such a table is shrunk
TIGHT = 1.0  # digits of space around its cells, if it is wide
SIGN = 0.64  # digits by which a sign is narrower than a minus between terms
WIDEST_CELL = 0.55 * LINE


def table(
    header: Sequence[str],
    rows: Sequence[Sequence[str]],
    align: str = "",
    keep: int = 1,
    rules: Collection[int] = (),
    subheader: Sequence[str] = (),
    whole: bool = False,
) -> str:
    """Cells are LaTeX text. `align` has l, c or r for each column, and its last letter serves for the rest.

    The first `keep` columns are repeated if the table is split. `rules` are the rows that get a line above them.
    A table that is to stay `whole` is set closer, and split only if it could not be read otherwise.
    """
    head = [header, subheader] if any(subheader) else [header]
    widths = [max(width(row[column]) for row in (*head, *rows)) + PADDING for column in range(len(header))]
    letters = (align or "c").ljust(len(header), (align or "c")[-1])
    is_tall = any(tall in cell for row in rows for cell in row for tall in (r"\frac", r"\includegraphics"))
    if len(rows) > LONGEST_UNFOLDED and not rules and (copies := min(3, int(LINE / (sum(widths) + PADDING)))) > 1:
        return _folded(head, rows, letters, copies)
    parts = []
    is_one = whole and sum(size - PADDING + TIGHT - SIGN for size in widths) <= LINE / SMALLEST_WHOLE
    capped = [min(size, WIDEST_CELL) for size in widths]
    for columns in [list(range(len(header)))] if is_one else _split(capped, keep):
        spec = "".join(_column(letters[c], widths[c], [row[c] for row in rows]) for c in columns)
        # A last row of sums may have all its entries in another part.
        own = (
            rows
            if not rows or any(rows[-1][column] for column in columns[keep:]) or len(columns) <= keep
            else rows[:-1]
        )
        top, body = (
            [
                " & ".join(_cell(row[c], widths[c], is_tall and block is not head) for c in columns) + r" \\"
                for row in block
            ]
            for block in (head, own)
        )
        body = [r"\midrule " * (index in rules) + row for index, row in enumerate(body)]
        size = r"\small" if sum(widths[column] for column in columns) > LINE else ""
        size += rf"\tabcolsep={TIGHT / 4}em\relax" if is_one and sum(widths) > LINE / SMALLER else ""
        wraps = ceil(max(widths[column] for column in columns) / WIDEST_CELL)
        for block in _blocks(body, wraps * (2 if is_tall else 1), LONGEST_WHOLE if whole else LONGEST_UNBROKEN):
            parts.append("\n".join([rf"\grid{{{size}}}{{{spec}}}{{", *top, "}{", *block, "}"]))
    return "\n".join(parts)


def _column(letter: str, size: float, cells: Sequence[str]) -> str:
    """A wide column wraps. It gets more room if it holds fractions, which cannot break; the table is then shrunk."""
    if size <= WIDEST_CELL:
        return letter
    share = 0.85 if size > LINE and any(r"\frac" in cell for cell in cells) else 0.53
    return rf">{{\wrapping}}p{{{share}\linewidth}}"


def _folded(head: Sequence[Sequence[str]], rows: Sequence[Sequence[str]], letters: str, copies: int) -> str:
    height, blank = -(-len(rows) // copies), [""] * len(letters)
    filled = [*rows, *[blank] * copies]
    wide = [[cell for copy in range(copies) for cell in (*filled[i + copy * height], "")][:-1] for i in range(height)]
    header, *subheader = ([*row, ""] * copies for row in head)
    return table(header[:-1], wide, "c".join([letters] * copies), 0, [-1], subheader[0][:-1] if subheader else ())


def _blocks(rows: Sequence[str], lines_per_row: int, longest: int) -> list[Sequence[str]]:
    size = -(-len(rows) // max(1, -(-len(rows) * lines_per_row // longest))) or 1
    blocks = [rows[start : start + size] for start in range(0, max(len(rows), 1), size)]
    return [[row.removeprefix(r"\midrule ") for row in block[:1]] + list(block[1:]) for block in blocks]


def _cell(text: str, column_width: float, is_tall: bool) -> str:
    if text.startswith("$") and text.count("$") == 2:
        if column_width > WIDEST_CELL:
            return rf"$\displaystyle {breakable(text[1:])}"
        text = r"$\displaystyle " + text[1:] if r"\frac" in text else text
    return (
        rf"\roomy{{{text}}}"
        if is_tall and column_width <= WIDEST_CELL
        else f"{{}}{text}"
        if text[:1] in "[*" and text
        else text
    )


def _split(widths: Sequence[float], keep: int) -> list[list[int]]:
    """Groups of columns of about equal width, each of which fits the line."""
    room = LINE / SMALLER - sum(widths[:keep])
    rest = range(keep, len(widths))
    count = 1
    while count < len(rest):
        size = -(-len(rest) // count)
        if all(sum(widths[column] for column in rest[i : i + size]) <= room for i in range(0, len(rest), size)):
            break
        count += 1
    size = max(1, -(-len(rest) // count))
    return [[*range(keep), *rest[i : i + size]] for i in range(0, max(len(rest), 1), size)]
