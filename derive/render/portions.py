"""Blocks in portions that a slide can hold at a size that can be read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from math import ceil

from derive.document import (
    Beside,
    Block,
    Box,
    Display,
    Figures,
    Matrix,
    Panel,
    Paragraph,
    Section,
    Table,
    Text,
    Working,
    _,
    maths,
)
from derive.document.text import Typed, paragraphs, typed
from derive.figures.toolkit.drawing import INCH, Drawing
from derive.notation.width import width
from derive.render import extent
from derive.render.extent import Room, height

BLANK = 9  # points; a narrower gap in a figure may lie between a member and the forces on its end
SUMMED = 0.7  # of their size, to which figures that add up are shrunk to share a slide


def portions(block: Block, room: Room) -> Iterator[Block]:
    """None is too wide. Those that are too tall can be cut by `halves` or shown in `stages`.

    A section holds those that should share a slide.
    """
    match block:
        case Paragraph():
            yield from _paragraphs(block)
        case Table() if not block.stages:
            yield from _narrowed(block, room)
        case Display():
            yield from _displays(block, room)
        case Figures() if together := _together(block, room):
            yield together
        case Figures():
            for row in extent.panel_rows(block, room):
                first, *others = row.panels
                if isinstance(first.content, Display) and not others:
                    yield from [Paragraph(first.caption)] * bool(first.caption)
                    yield from _displays(first.content, room)
                elif isinstance(first.content, Drawing) and not others:
                    bands = _bands(first.content, (room.height - room.line) / (room.least - 0.05))
                    yield from (Figures([replace(first, content=each)]) for each in bands)
                elif height(row, room) > room.height / (room.least - 0.05):
                    yield from (each for panel in row.panels for each in portions(Figures([panel]), room))
                else:
                    yield row
        case Beside():
            rest = replace(room, width=room.width * (1 - extent.share(block, room)))
            if height(block, room) > room.height or any(extent.is_wide(each, rest) for each in block.blocks):
                for each in (Figures.of(*block.drawings), *block.blocks):
                    yield from portions(each, room)
            else:
                yield replace(block, blocks=[*map(rest.arranged, block.blocks)])
        case Box():
            yield replace(block, blocks=[each for inner in block.blocks for each in portions(inner, room)])
        case _:
            yield block


def halves(block: Block, freely: bool) -> Iterator[tuple[Block, Block]]:
    """The ways to cut it, with the longest start first. Unless `freely`, only those that cost the reader nothing."""
    match block:
        case Working():
            chains = block.chains
            for at in range(len(chains) - 1, 0, -1):
                if freely or 1 < at < len(chains) - 1:
                    yield replace(block, chains=chains[:at]), replace(block, chains=chains[at:])
            for at in range(len(chains[0].rights) - 1, 0, -1) if freely and chains and chains[0].left else ():
                start = replace(chains[0], rights=chains[0].rights[:at], note=Text())
                rest = replace(chains[0], rights=chains[0].rights[at:])
                yield replace(block, chains=[start]), replace(block, chains=[rest, *chains[1:]])
        case Table() if freely:
            count = len(block.rows)
            for at in range(count - 1 - (count > 3), count > 6, -1):
                yield _rows(block, range(at)), _rows(block, range(at, count))
        case Box() if freely:
            for at in range(len(block.blocks) - 1, 0, -1):
                yield replace(block, blocks=block.blocks[:at]), replace(block, blocks=block.blocks[at:])


def stages(table: Table, room: Room) -> Iterator[tuple[Table, Table]]:
    """The table as it grows, each time with the portion that it grows into.

    Once it is too tall, dots stand for its oldest stages; the rows before the first stage stay.
    """
    fixed, parts = table.stages[0], list(_narrowed(table, room))
    for latest, end in pairwise([*table.stages, len(table.rows)]):
        for part in parts:
            dotted = replace(part, rows=[*part.rows, [maths(r"\cdots")] * len(part.header)])
            for start in (each for each in table.stages if each <= latest):
                shown = _rows(dotted, [*range(fixed), *[len(part.rows)] * (start > fixed), *range(start, end)])
                if room.least * height(shown, room) <= room.height:
                    break
            yield shown, part


def is_sum(figures: Figures) -> bool:
    """Whether they are the terms of an equation, as in a superposition."""
    drawings = (panel.content for panel in figures.panels if isinstance(panel.content, Drawing))
    return any(text.maths == "=" for each in drawings for text in each.texts)


def _together(figures: Figures, room: Room) -> Section | None:
    """Drawings that need several rows, at one scale on one slide, if that takes little shrinking."""
    if not all(isinstance(x.content, Drawing) for x in figures.panels) or len(extent.panel_rows(figures, room)) < 2:
        return None
    for percent in range(100, round(100 * (SUMMED if is_sum(figures) else room.least)) - 1, -5):
        rows: list[list[Panel]] = []
        for panel in (extent.resized(each, percent / 100) for each in figures.panels):
            if rows and not extent.is_wide(Figures([*rows[-1], panel]), room):
                rows[-1].append(panel)
            else:
                rows.append([panel])
        if height(section := Section("", [*map(Figures, rows)]), room) <= room.height:
            return section
    return None


def _paragraphs(block: Paragraph) -> Iterator[Paragraph]:
    """A statement may have several."""
    first, *rest = block.text.parts or ("",)
    if isinstance(first, Typed) and first.kind == "statement" and len(own := paragraphs(first.words)) > 1:
        yield from (replace(block, text=typed(each, "statement")) for each in own[:-1])
        block = replace(block, text=Text((Typed(own[-1], "statement"), *rest)))
    yield block


def _rows(table: Table, kept: Sequence[int]) -> Table:
    places = {old: new for new, old in enumerate(kept)}
    chart = table.chart and replace(
        table.chart, notes={(places[i], j): note for (i, j), note in table.chart.notes.items() if i in places}
    )
    rules, spanning, optional = (
        [places[i] for i in x if i in places] for x in (table.rules, table.spanning, table.optional)
    )
    rows, rules = [table.rows[i] for i in kept], [each for each in rules if each]
    return replace(table, rows=rows, rules=rules, spanning=spanning, optional=optional, chart=chart, stages=())


def _narrowed(table: Table, room: Room) -> Iterator[Table]:
    """Split between columns, or between groups of them, with the first repeated."""
    widths, keep = extent.column_widths(table), 1 if table.groups else table.keep
    counts = [count for _heading, count in table.groups] or [1] * len(widths)
    groups = [range(*ends) for ends in pairwise(accumulate(counts, initial=0))]
    sizes = [sum(widths[column] for column in group) for group in groups]
    runs = _runs(sizes[keep:], room.digits / (room.least - (0.1 if table.groups else 0.05)) - sum(sizes[:keep]))
    if len(runs) < 2 or table.chart or not table.header:
        yield table
        return
    letters = table.align.ljust(len(widths), table.align[-1])
    for run in runs:
        own = [*range(keep), *(keep + each for each in run)]
        columns = [column for each in own for column in groups[each]]
        yield replace(
            table,
            header=[table.header[c] for c in columns],
            subheader=[table.subheader[c] for c in columns if any(table.subheader)],
            rows=[[row[c] for c in (own if i in table.spanning else columns)] for i, row in enumerate(table.rows)],
            align="".join(letters[c] for c in columns),
            groups=[table.groups[each] for each in own if table.groups],
            summed=[columns.index(c) for c in table.summed if c in columns],
        )


def _displays(display: Display, room: Room) -> Iterator[Block]:
    """A row of matrices goes on to further lines, and a matrix too large by itself is given block by block."""
    across, down = room.digits / (room.least - 0.05), (room.height / room.line - 1) / room.least
    if isinstance(display.formula, str):
        yield display
        return
    lines: list[Block] = []
    line: list[str | Matrix] = []
    for piece in display.formula:
        if isinstance(piece, Matrix) and (extent.piece_width(piece) > across or extent.piece_lines(piece) > down):
            lines += [*[replace(display, formula=line)] * any(line), *_submatrices(piece, across, down - 2)]
            line = []
            continue
        if isinstance(piece, Matrix) and sum(map(extent.piece_width, [*line, piece])) > across:
            # The sign and the factor before a matrix go with it.
            end = max((i + 1 for i, each in enumerate(line) if isinstance(each, Matrix)), default=0)
            lines += [replace(display, formula=line[:end])] * bool(end)
            line = line[end:]
        line.append(piece)
    lines += [replace(display, formula=line)] * any(line)
    together = Section("", lines)
    yield from [together] if len(lines) > 1 and height(together, room) <= room.height else lines


def _submatrices(matrix: Matrix, across: float, down: float) -> Iterator[Block]:
    sizes = [extent.piece_width(Matrix([[cell] for cell in column])) - 2 for column in zip(*matrix.cells, strict=True)]
    tall = [extent.piece_lines(replace(matrix, cells=[row], above=())) for row in matrix.cells]
    for rows in _runs(tall, down - len(matrix.above)):
        for columns in _runs(sizes, across - 2 - 2.5 * len(matrix.beside)):
            ends = {"top": rows[0] + 1, "bottom": rows[-1] + 1, "left": columns[0] + 1, "right": columns[-1] + 1}
            yield Paragraph(_("Rows {top} to {bottom}, columns {left} to {right}:", **ends), "small")
            cells = [[matrix.cells[i][j] for j in columns] for i in rows]
            beside = [[codes[i] for i in rows] for codes in matrix.beside]
            above = [[codes[j] for j in columns] for codes in matrix.above]
            yield Display([replace(matrix, cells=cells, split=0, beside=beside, above=above)])


def _bands(drawing: Drawing, tallest: float) -> Iterator[Drawing]:
    """Cut across its widest blank, as between diagrams, if it is more than `tallest` inches high."""
    if drawing.height <= tallest:
        yield drawing
        return
    inked = [(min(ys), max(ys)) for each in drawing.strokes if (ys := [point.imag for point in each.points])]
    for text in drawing.texts:
        half = text.size * (0.55 + abs(text.along.imag) * width(text.maths) / 4)
        inked.append((text.centre.imag - half, text.centre.imag + half))
    inked.sort()
    tops = accumulate((top for _bottom, top in inked), max)
    gaps = [(bottom - top, (top + bottom) / 2) for top, (bottom, _top) in zip(tops, inked[1:], strict=False)]
    box = drawing.bounds
    size, level = max((gap for gap in gaps if abs(gap[1] - box.centre.imag) < 0.3 * box.height), default=(0, 0))
    if size < BLANK:
        yield from _views(drawing, tallest * INCH)
        return
    for is_upper, bounds in ((True, box._replace(bottom=level)), (False, box._replace(top=level))):
        strokes = tuple(x for x in drawing.strokes if x.points and (x.points[0].imag > level) == is_upper)
        texts = tuple(x for x in drawing.texts if (x.centre.imag > level) == is_upper)
        yield from _bands(replace(drawing, strokes=strokes, texts=texts, bounds=bounds, fit=None), tallest)


def _views(drawing: Drawing, tallest: float) -> Iterator[Drawing]:
    """From the top down. They overlap, so that what one cuts through is whole in the next. `tallest` is in points."""
    box, overlap = drawing.bounds, tallest / 4
    count = ceil((box.height - overlap) / (tallest - overlap))
    stride = (box.height - overlap) / count
    for index in range(count):
        view = box._replace(top=box.top - index * stride, bottom=box.top - (index + 1) * stride - overlap)
        texts = tuple(x for x in drawing.texts if view.bottom + x.size / 3 < x.centre.imag < view.top - x.size / 3)
        yield replace(drawing, texts=texts, bounds=view, fit=None)


def _runs(sizes: Sequence[float], most: float) -> list[range]:
    """As few runs of equal length as keep each within `most`."""
    runs: list[range] = []
    for count in range(1, len(sizes) + 1):
        length = ceil(len(sizes) / count)
        runs = [range(start, min(start + length, len(sizes))) for start in range(0, len(sizes), length)]
        if all(sum(sizes[i] for i in run) <= most for run in runs):
            break
    return runs
