"""Blocks as the HTML that pandoc makes a good Word file of. A paragraph's look is the name of its style."""

from __future__ import annotations

import base64
import re
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from derive.document import Block, Box, Chain, Display, Figures, Heading, Matrix, Panel, Section, Table, Text, Working
from derive.document.text import Inline, Maths, Standing, Styled, Typed
from derive.figures.toolkit.drawing import INCH, TEXT_WIDTH, Drawing
from derive.figures.toolkit.render import render
from derive.render.html import mathml, prose
from derive.render.html.prose import escape
from derive.render.html.writer import Writer, alternative
from derive.render.office import equations, tables
from derive.render.office.equations import GAP, equation, extent

DOTS_PER_INCH = 300
CELL_SIZE = 10  # points
IN_CELLS = 1.1  # how much larger than a cell's text LibreOffice sets its equations
_NUMBER = re.compile(r"[-+]?\d+(\.\d+)?")


def styled(style: str, html: str) -> str:
    return f'<div data-custom-style="{style}"><p>{html}</p></div>' * bool(html)


PAGE_BREAK = styled("Page Break", "-")


def png(drawing: Drawing, dpi: float = DOTS_PER_INCH) -> bytes:
    with tempfile.TemporaryDirectory(prefix="derive-") as folder:
        render(drawing, file := Path(folder, "figure.png"), dpi)
        return file.read_bytes()


@dataclass
class OfficeWriter(Writer):
    level: int = 1
    room: float = TEXT_WIDTH * INCH / 11.5  # ems across; LibreOffice sets equations larger than the text
    across: float = TEXT_WIDTH  # inches, for a picture
    images: dict[str, str] = field(default_factory=dict)  # in base 64, by the drawing's digest
    _box: str = ""  # the style of the box that is being written

    def document(self, blocks: Sequence[Block], stepwise: bool = False, marked: bool = False) -> str:
        return super().document(blocks, False, marked)

    def folded(self, summary: Text, blocks: Iterable[Block]) -> str:
        return styled("Group", self.text(summary)) + self.blocks(blocks)

    def block(self, block: Block) -> str:
        match block:
            case Table():
                parts = [self.table(grid) for grid in tables.grids(block, self.width, TEXT_WIDTH * INCH / CELL_SIZE)]
                return styled("Table Caption", self.text(block.caption)) + "".join(parts)
            case Figures():
                return "".join(map(self._abreast, _rows(block.panels)))
            case Box():
                title = self._ranked(self.text(block.title), 0) if block.title else ""
                outer, self._box = self._box, "Answer" if title else "Note"
                html, self._box = self.blocks(block.blocks), outer
                return title + html
        return super().block(block)

    def section(self, block: Section) -> str:
        """What would stand in the margin follows the heading."""
        at = next((i + 1 for i, each in enumerate(block.blocks) if isinstance(each, Heading)), 0)
        margin = styled("Points", "&emsp;".join(map(self.text, block.margin)))
        return self.blocks(block.blocks[:at]) + margin + self.blocks(block.blocks[at:])

    def heading(self, block: Heading) -> str:
        return styled("Group", self.text(block.text)) if block.level == "group" else super().heading(block)

    def display(self, block: Display, number: str = "") -> str:
        html = []
        for each in self.displayed(block, number):
            style = self._box or ("Result" if block.boxed else "Equation")
            html.append(self.block(each) if isinstance(each, Table) else styled(style, equation(each, True)))
        return "".join(html)

    def displayed(self, block: Display, number: str = "") -> Iterator[str | Table]:
        """Lines of MathML, and any matrix that no line can hold."""
        stages: list[Sequence[str]] = []
        for part in filter(None, [block.formula] if isinstance(block.formula, str) else block.formula):
            if not isinstance(part, Matrix):
                stages += mathml.stages(part)
            elif extent(markup := equations.matrix(part)).width <= self.room:
                # Its name and its equals sign go to a new line with it.
                lead = [piece for stage in stages[-2:] for piece in stage]
                is_led = extent("".join(lead)).width < 12 and extent("".join(lead) + markup).width <= self.room
                stages[len(stages) - min(len(stages), 2) * is_led :] = [["".join(lead * is_led) + markup]]
            else:
                yield from equations.lines(stages, self.room)
                yield tables.as_table(part)
                stages = []
        yield from equations.lines([*stages, [(GAP + equations.words(f"({number})")) * bool(number)]], self.room)

    def working(self, block: Working) -> str:
        style = self._box or "Working"
        return "".join(
            styled(
                style + " Continued" * continues, self.text(line) if isinstance(line, Text) else equation(line, True)
            )
            for line, continues in self.worked(block)
        )

    def worked(self, block: Working) -> Iterator[tuple[str | Text, bool]]:
        """Lines of MathML or long remarks, and whether each continues the one before. Short chains share a line."""
        chains = [self._lines(chain) for chain in block.chains]
        sizes = [extent(x[0]).width if len(x) == 1 and isinstance(x[0], str) else self.room for x in chains]
        count = max(1, min(block.columns, int(self.room / (max(sizes, default=0) + 2))))
        for start in range(0, len(chains), count):
            if count == 1:
                yield from ((line, place > 0) for place, line in enumerate(chains[start]))
            else:
                yield GAP.join(str(own[0]) for own in chains[start : start + count]), False

    def table(self, grid: tables.Grid) -> str:
        def cell(own: tables.Cell) -> str:
            style = "Cell" + " Ruled" * own.is_ruled + " Divided" * own.is_divided
            room = sum(grid.widths[own.column : own.column + own.span])
            html = "<br>".join(self.fitted(text, room) for text in own.texts) or "&nbsp;"
            return f'<td colspan="{own.span}" align="{tables.SIDES[own.side]}">{styled(style, html)}</td>'

        rows = [f"<tr>{''.join(map(cell, row))}</tr>" for row in grid.rows]
        head = f"<thead>{''.join(rows[: grid.heads])}</thead>" * bool(grid.heads)
        shares = _columns(each * CELL_SIZE / INCH for each in grid.widths)
        return f"<table>{shares}{head}<tbody>{''.join(rows[grid.heads :])}</tbody></table>{styled('Gap', '&nbsp;')}"

    def fitted(self, text: Text, room: float) -> str:
        """A cell's text. A bare number is left as text, which can be copied into a spreadsheet."""
        match text.parts:
            case [Maths(source)] if _NUMBER.fullmatch(source):
                return source.replace("-", "−")
            case [Styled(inner, "strong")]:
                return f"<strong>{self.fitted(inner, room)}</strong>"
            case [Styled(inner, "faint")]:
                return f'<span data-custom-style="Faint">{self.fitted(inner, room)}</span>'
        return replace(self, room=(room - 1) / IN_CELLS, across=(room - 1) * CELL_SIZE / INCH).text(text)

    def picture(self, drawing: Drawing, caption: Text | None = None) -> str:
        if drawing.digest not in self.images:
            self.images[drawing.digest] = base64.b64encode(png(drawing)).decode()
        scale = min(1, self.across / drawing.width)
        size = f'width="{drawing.width * scale:.3f}in" height="{drawing.height * scale:.3f}in"'
        told = escape(alternative(drawing, caption))
        return f'<img alt="{told}" {size} src="data:image/png;base64,{self.images[drawing.digest]}">'

    def maths(self, source: str, is_display: bool = False) -> str:
        return " ".join(map(equation, equations.lines(mathml.stages(source), self.room)))

    def width(self, text: Text) -> tuple[float, float]:
        """In ems: on one line, and broken wherever it can be."""
        sketches = sum(part.width for part in text.parts if isinstance(part, Drawing)) * INCH / CELL_SIZE
        stages = (stage for part in text.parts if isinstance(part, Maths) for stage in mathml.stages(part.source))
        pieces = [IN_CELLS * extent(piece).width for stage in stages for piece in stage]
        whole = extent(self.as_mathml(text)).width * (IN_CELLS if any(isinstance(x, Maths) for x in text.parts) else 1)
        return whole + sketches, max([sketches, *pieces])

    def as_mathml(self, text: Text) -> str:
        return "".join(map(self._mathml, text.parts))

    def _mathml(self, part: Inline) -> str:
        if isinstance(part, Styled | Standing):
            return self.as_mathml(part.text)
        if isinstance(part, Typed):
            runs = [(part.words, False)] if part.kind == "plain" else prose.runs(part.words)
            return "".join(mathml.row(run) if is_maths else equations.words(run) for run, is_maths in runs)
        return mathml.row(part.source) if isinstance(part, Maths) else equations.words(Text((part,)).plain)

    def _lines(self, chain: Chain) -> list[str | Text]:
        number = equations.words(f"({chain.number})\N{EM SPACE}") * bool(chain.number and not chain.left)
        *lines, last = equations.lines([[number], *mathml.stages(str(chain))], self.room) or [""]
        if not chain.note:
            return [*lines, last]
        noted = last + GAP + self.as_mathml(chain.note)
        return (
            [*lines, noted] if extent(noted).width < self.room or chain.note.width < 4 else [*lines, last, chain.note]
        )

    def _paragraph(self, text: Text, style: str) -> str:
        return styled(self._box or ("Small" if style == "small" else "Body Text"), self.text(text).strip())

    def _abreast(self, panels: Sequence[Panel]) -> str:
        def shown(panel: Panel) -> str:
            if isinstance(panel.content, Display):
                return self.display(panel.content) + styled("Image Caption", self.text(panel.caption))
            figure = styled(
                "Captioned Figure" if panel.caption else "Figure", self.picture(panel.content, panel.caption)
            )
            return figure + styled("Image Caption", self.text(panel.caption))

        if len(panels) == 1:
            return shown(panels[0])
        drawings = [panel.content for panel in panels if isinstance(panel.content, Drawing)]
        if not any(panel.caption for panel in panels):
            return styled("Figure", "&ensp;".join(map(self.picture, drawings)))
        spare = (TEXT_WIDTH - sum(each.width for each in drawings)) / len(drawings)
        columns = _columns(each.width + spare for each in drawings)
        cells = "".join(f"<td>{shown(panel)}</td>" for panel in panels)
        return f'<table data-custom-style="Figures">{columns}<tr>{cells}</tr></table>{styled("Gap", "&nbsp;")}'


def _rows(panels: Sequence[Panel]) -> list[list[Panel]]:
    rows: list[list[Panel]] = []
    used = TEXT_WIDTH
    for panel in panels:
        size = panel.content.width + 0.1 if isinstance(panel.content, Drawing) else TEXT_WIDTH + 1
        if used + size > TEXT_WIDTH + 0.11 or not rows:
            rows.append([])
            used = 0
        rows[-1].append(panel)
        used += size
    return rows


def _columns(inches: Iterable[float]) -> str:
    return f"<colgroup>{''.join(f'<col width={100 * each / TEXT_WIDTH:.2f}%>' for each in inches)}</colgroup>"
