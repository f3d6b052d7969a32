"""Estimates of how much of a slide a block takes: widths in digits, and heights in inches."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import ceil
from typing import assert_never

from derive.document import (
    Beside,
    Block,
    Box,
    Chain,
    Display,
    Figures,
    Heading,
    Insert,
    MakeUp,
    Matrix,
    Panel,
    Paragraph,
    Section,
    Table,
    Text,
    Working,
)
from derive.figures.toolkit.drawing import TEXT_WIDTH, Drawing
from derive.notation.width import LINE, PADDING, matrix_width, width

PROSE = 0.98  # of its estimate, which makes little of spaces and much of letters
WIDEST_CELL = 0.55 * LINE  # a wider one wraps
SIGN = 0.64  # digits by which a sign is narrower than a minus between terms
_NESTING = re.compile(r"\\[a-z]+|\\.|[{}]| [-+=] ")
_TALL = re.compile(r"\\(d?frac|int|sum|[bB]igg)")


@dataclass(frozen=True)
class Room:
    """The inches under a slide's heading, and the points of its type. The structure is drawn `aside` inches wide.

    What would have to be set smaller than `least` of its size is split.
    """

    width: float
    height: float
    size: float
    aside: float = 0
    least: float = 0.85
    row: float = 1.05  # lines to a row of a table with groups, which may be set closer than others

    @property
    def digit(self) -> float:
        return self.size / 144

    @property
    def digits(self) -> float:
        return self.width / self.digit

    @property
    def line(self) -> float:
        return 1.22 * self.size / 72

    def arranged(self, block: Block) -> Block:
        """With no more lines of working abreast than fit."""
        if isinstance(block, Working):
            return replace(block, columns=_abreast(block, self), keep=False)
        return replace(block, blocks=[*map(self.arranged, block.blocks)]) if isinstance(block, Box) else block


def height(block: Block, room: Room) -> float:
    """With the space around it."""
    match block:
        case Heading():
            return 1.2 * room.line
        case Paragraph():
            return (ceil(PROSE * block.text.width / room.digits) + 0.3) * room.line
        case Display():
            return (display_lines(block) * min(1, room.digits / (display_width(block) or 1)) + 0.6) * room.line
        case Working():
            count, left = _abreast(block, room), _left(block)
            lines = [_chain_lines(chain, room.digits - left - 2) for chain in block.chains]
            return (sum(max(lines[i : i + count]) for i in range(0, len(lines), count)) + 0.4) * room.line
        case Table():
            rows = sum(_row_lines(row, room) for row in (block.header, block.subheader, *block.rows) if any(row))
            rows += len({row for row, _ in block.chart.notes}) if block.chart else 0
            rows = room.row * (rows + 1) if block.groups else max(1, room.row) * rows
            return (rows + 1.2 + 1.2 * bool(block.caption)) * room.line
        case Figures():
            tallest = (max(_panel_size(each, room)[1] for each in row.panels) for row in panel_rows(block, room))
            return sum(each + 0.5 * room.line for each in tallest)
        case Beside():
            rest = replace(room, width=room.width * (1 - share(block, room)))
            return max(sum(each.height for each in block.drawings), sum(height(x, rest) for x in block.blocks)) + 0.1
        case Box() | Section():
            return sum(height(each, room) for each in block.blocks) + 0.6 * room.line
        case MakeUp() | Insert():
            return 0
        case _:
            assert_never(block)


def is_wide(block: Block, room: Room) -> bool:
    """Whether it needs more width than `room` has."""
    match block:
        case Display():
            return display_width(block) > room.digits / room.least
        case Working():
            left, rights = _left(block), [right for chain in block.chains for right in chain.rights]
            term = max((width(each) for right in rights for each in _terms(right)), default=0)
            is_long = left + max(map(width, rights), default=0) > 1.6 * room.digits
            return is_long or left > 0.4 * room.digits or 0.92 * (left + term + 4) > room.digits
        case Table():
            return sum(column_widths(block)) > room.digits / room.least
        case Figures():
            return sum(_panel_size(each, room)[0] + room.line for each in block.panels) - room.line > room.width
        case Box() | Section():
            return any(is_wide(each, room) for each in block.blocks)
        case _:
            return isinstance(block, Beside)


def share(block: Beside, room: Room) -> float:
    """Of the width, for its sketches."""
    return min(0.5, max(0.29, *(each.width / TEXT_WIDTH for each in block.drawings)))


def column_widths(table: Table) -> list[float]:
    rows = [table.header, table.subheader, *(row for i, row in enumerate(table.rows) if i not in table.spanning)]
    columns = zip(*filter(any, rows), strict=True)
    padding = 1.4 if table.groups else PADDING - 0.4
    return [
        min(WIDEST_CELL, max(x.width - SIGN * x.plain.startswith(("-", "−")) for x in each)) + padding
        for each in columns
    ]


def display_width(display: Display) -> float:
    return sum(map(piece_width, _pieces(display)))


def piece_width(piece: str | Matrix) -> float:
    if isinstance(piece, str):
        return width(piece.replace(r"\qquad", "0000").replace(r"\quad", "00"))
    return matrix_width(piece.cells) - SIGN * len(piece.cells[0]) + 2.5 * len(piece.beside) + 1


def display_lines(display: Display) -> float:
    return max(map(piece_lines, _pieces(display))) + display.boxed


def piece_lines(piece: str | Matrix) -> float:
    if isinstance(piece, str):
        return 2.0 if _TALL.search(piece) else 1.1
    tall = [any(r"\frac" in cell for cell in row) for row in piece.cells]
    if piece.style == "small":
        return len(tall) * (1.35 if any(tall) else 1)
    return sum(2.2 if each else 1.12 for each in tall) + 1.12 * len(piece.above)


def panel_rows(figures: Figures, room: Room) -> list[Figures]:
    """Two drawings are made a little smaller if they then stand side by side."""
    rows: list[list[Panel]] = []
    for panel in figures.panels:
        if rows and _in_a_row([*rows[-1], panel], room):
            rows[-1].append(panel)
        else:
            rows.append([panel])
    return [_in_a_row(row, room) or Figures(row) for row in rows]


def resized(panel: Panel, factor: float) -> Panel:
    if factor == 1 or not isinstance(panel.content, Drawing):
        return panel
    return Panel(panel.content.moved(0j, factor), panel.caption, round(factor * panel.width, 2))


def _in_a_row(panels: list[Panel], room: Room) -> Figures | None:
    for factor in (1, 0.95, 0.9, room.least) if len(panels) == 2 else (1, 0.95):
        if not is_wide(row := Figures([resized(each, factor) for each in panels]), room):
            return row
    return None


def _panel_size(panel: Panel, room: Room) -> tuple[float, float]:
    if isinstance(content := panel.content, Drawing):
        across, down = content.width, content.height
    else:
        across, down = display_width(content) * room.digit, display_lines(content) * room.line
    across = max(across, panel.width, 0.9 * panel.caption.width * room.digit)
    return across, (down + room.line * bool(panel.caption)) * min(1, room.width / across)


def _pieces(display: Display) -> Sequence[str | Matrix]:
    return [display.formula] if isinstance(display.formula, str) else display.formula


def _left(working: Working) -> float:
    return max((width(chain.left) for chain in working.chains), default=0)


def _terms(maths: str) -> Iterator[str]:
    """The pieces within which a line cannot break."""
    depth = start = 0
    for mark in _NESTING.finditer(maths):
        depth += (mark[0] in ("{", r"\left")) - (mark[0] in ("}", r"\right"))
        if not depth and mark[0] in (" + ", " - ", " = ", r"\equalbreak"):
            yield maths[start : mark.start()]
            start = mark.end()
    yield maths[start:]


def _right(chain: Chain) -> float:
    return width(" = ".join(("", *chain.rights))) + (chain.note.width + 2) * bool(chain.note) + 6 * bool(chain.number)


def _abreast(working: Working, room: Room) -> int:
    widest = _left(working) + max(map(_right, working.chains), default=0) + 3
    count = max(1, min(working.columns, len(working.chains), int((room.digits - 2) / widest)))
    return 2 if count == 3 and len(working.chains) == 4 else count


def _chain_lines(chain: Chain, digits: float) -> float:
    """It breaks at an equals sign if it can, and otherwise within a sum."""
    digits, lines, used, tallest = max(digits, 25), 0.0, 0.0, 0.0
    note = ["0" * ceil(0.9 * chain.note.width)] * bool(chain.note)
    for right in (*chain.rights, *note):
        size, tall = width(right) + 2.7, 2.2 if _TALL.search(right if used else chain.left + right) else 1.2
        if used and used + size > digits:
            lines, used, tallest = lines + tallest, 0, 0
        lines += tall * (size // digits)
        used, tallest = used + size % digits, max(tallest, tall)
    return lines + tallest


def _row_lines(row: Sequence[Text], room: Room) -> float:
    sketches = [part.height / room.line + 0.4 for cell in row for part in cell.parts if isinstance(part, Drawing)]
    lines = [(2.2 if r"\frac" in cell.in_maths else 1.0) * ceil(cell.width / WIDEST_CELL) for cell in row]
    return max([1, *sketches, *lines])
