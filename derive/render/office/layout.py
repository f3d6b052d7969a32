"""Where things stand on a PowerPoint slide, in inches. Its type is made smaller until everything fits."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from math import ceil
from typing import NamedTuple, assert_never

from derive.document import (
    Beside,
    Block,
    Box,
    Display,
    Figures,
    Heading,
    Insert,
    MakeUp,
    Panel,
    Paragraph,
    Section,
    Table,
    Text,
    Working,
)
from derive.figures.toolkit.drawing import INCH, Drawing
from derive.render.extent import Room
from derive.render.html.writer import alternative
from derive.render.office import tables
from derive.render.office.equations import INDENT, equation, extent
from derive.render.office.writer import OfficeWriter
from derive.render.slides import Slide

WIDTH, HEIGHT, MARGIN, TOP, BOTTOM = 40 / 3, 7.5, 0.55, 1.15, 6.9
ACROSS = WIDTH - 2 * MARGIN
ZOOM = 2  # of a figure beside the largest type
SIZES = (20, 19, 18, 17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4)
ROOM = Room(ACROSS / ZOOM, (BOTTOM - TOP) / ZOOM, size=11, aside=2.0, row=1.15)
SPACING = 0.35  # ems above a paragraph


class Frame(NamedTuple):
    left: float
    top: float
    width: float
    height: float


class Line(NamedTuple):
    """A paragraph. `indent` is in ems."""

    html: str
    side: str = "l"
    indent: float = 0
    is_heading: bool = False


@dataclass(frozen=True)
class Words:
    frame: Frame
    size: float
    lines: Sequence[Line]
    is_tinted: bool = False


@dataclass(frozen=True)
class Picture:
    frame: Frame
    drawing: Drawing
    alternative: str


@dataclass(frozen=True)
class Tabular:
    frame: Frame
    size: float
    grid: tables.Grid
    heights: Sequence[float]
    lines: Sequence[Sequence[Sequence[Line]]]  # of each cell


Shape = Words | Picture | Tabular


class _Lettering(OfficeWriter):
    """A slide's text can hold no picture, so sketches are placed apart."""

    def picture(self, drawing: Drawing, caption: Text | None = None) -> str:
        return ""


def heading(text: Text, top: float = 0.25, height: float = 0.8, largest: int = 28) -> Words:
    writer = _Lettering()
    ems = writer.width(text)[0] * 1.1  # it is bold
    size = next((x for x in range(largest, 8, -1) if ceil(ems * x / INCH / ACROSS) * 1.25 * x / INCH <= height), 8)
    return Words(Frame(MARGIN, top, ACROSS, height), size, [Line(writer.text(text), is_heading=True)])


def shapes(slide: Slide) -> list[Shape]:
    width, bottom, aside = ACROSS, BOTTOM, list[Shape]()
    if drawing := slide.structure:
        under = 0.3 * bool(slide.caption)
        zoom = min(ZOOM, (BOTTOM - TOP - under) / drawing.height)
        across, down = drawing.width * zoom, drawing.height * zoom
        if slide.below:
            bottom -= down + under
            frame = Frame((WIDTH - across) / 2, bottom, across, down)
        else:
            frame, width = Frame(WIDTH - MARGIN - across, TOP, across, down), ACROSS - across - 0.2
        aside.append(Picture(frame, drawing, alternative(drawing)))
        if slide.caption:
            caption = Line(_Lettering().text(slide.caption), "c")
            aside.append(Words(frame._replace(top=frame.top + down, height=under), 13, [caption]))
    for size in SIZES:
        column = _Column(MARGIN, TOP, width, size)
        column.add(slide.blocks)
        if column.top <= bottom and not column.is_too_narrow:
            break
        if aside and size <= 16:  # the working matters more than the view of the structure
            return shapes(replace(slide, structure=None))
    return [*column.shapes, *aside]


@dataclass
class _Column:
    """Blocks one under another. `top` is where the next goes."""

    left: float
    top: float
    width: float
    size: float
    shapes: list[Shape] = field(default_factory=list)
    is_too_narrow: bool = False
    is_tinted: bool = False

    def __post_init__(self) -> None:
        self.em, self.zoom = self.size / INCH, ZOOM * self.size / SIZES[0]
        self.writer = _Lettering(room=self.width / self.em - 1.5)

    def add(self, blocks: Iterable[Block]) -> None:
        for block in blocks:
            self._block(block)

    def _block(self, block: Block) -> None:
        match block:
            case Heading() | Paragraph():
                self._text(block.text, is_heading=isinstance(block, Heading))
            case Display():
                for each in self.writer.displayed(block):
                    if isinstance(each, Table):
                        self.is_too_narrow |= self.size > 14  # smaller type may keep it a matrix
                        self._table(each)
                    else:
                        self._equation(each, "c")
            case Working():
                for line, continues in self.writer.worked(block):
                    if isinstance(line, Text):
                        self._text(line, indent=INDENT)
                    else:
                        self._equation(line, "l", INDENT * continues)
            case Table():
                self._text(block.caption, "c")
                self._table(block)
            case Figures():
                self._figures(block.panels)
            case Beside():
                share = min(self.width / 2, max(each.width for each in block.drawings) * self.zoom + self.em)
                self._abreast([(share, [*map(Figures.of, block.drawings)]), (self.width - share, block.blocks)])
            case Box():
                self.is_tinted = True
                self._text(block.title, is_heading=True)
                self.add(block.blocks)
                self.is_tinted = False
            case Section():
                self.add(block.blocks)
            case MakeUp() | Insert():
                pass
            case _:
                assert_never(block)

    def _text(self, text: Text, side: str = "l", indent: float = 0, is_heading: bool = False) -> None:
        if html := self.writer.text(text).strip():
            self._line(Line(html, side, indent, is_heading), self._height(text, self.writer.room - indent))
        self.add(Figures.of(part) for part in text.in_full.parts if isinstance(part, Drawing))

    def _height(self, text: Text, room: float) -> float:
        """In ems."""
        width, height = extent(self.writer.as_mathml(text))
        return 1.22 * (ceil(width / room) - 1) + max(1.22, height) if width else 0

    def _equation(self, markup: str, side: str, indent: float = 0) -> None:
        width, height = extent(markup)
        self.is_too_narrow |= width + indent > self.writer.room + 1.5
        self._line(Line(equation(markup, True), side, indent), height)

    def _line(self, line: Line, ems: float) -> None:
        """Paragraphs that follow one another share a box, so that they reflow when edited."""
        height, last = (ems + SPACING) * self.em, self.shapes[-1] if self.shapes else None
        box = Words(Frame(self.left, self.top, self.width, 0), self.size, [], self.is_tinted)
        if isinstance(last, Words) and (last.frame.width, last.is_tinted) == (self.width, self.is_tinted):
            box = last
            self.shapes.pop()
        self.top += height
        frame = box.frame._replace(height=self.top - box.frame.top)
        self.shapes.append(replace(box, frame=frame, lines=[*box.lines, line]))

    def _figures(self, panels: Sequence[Panel]) -> None:
        if len(panels) > 1:
            sizes = [x.content.width if isinstance(x.content, Drawing) else self.width / 2 / ZOOM for x in panels]
            widths = [self.width * size / sum(sizes) for size in sizes]
            self.is_too_narrow |= sum(sizes) * self.zoom > self.width  # figures abreast keep one scale
            self._abreast([(width, [Figures([panel])]) for width, panel in zip(widths, panels, strict=True)])
            return
        for panel in panels:
            if isinstance(drawing := panel.content, Drawing):
                zoom = min(self.zoom, self.width / drawing.width)
                width, height = drawing.width * zoom, drawing.height * zoom
                frame = Frame(self.left + (self.width - width) / 2, self.top + self.em / 4, width, height)
                self.shapes.append(Picture(frame, drawing, alternative(drawing, panel.caption)))
                self.top += height + self.em / 4
            else:
                self._block(drawing)
            self._text(panel.caption, "c")

    def _abreast(self, parts: Sequence[tuple[float, Sequence[Block]]]) -> None:
        left, top = self.left, self.top
        for width, blocks in parts:
            column = _Column(left, top, width, self.size)
            column.add(blocks)
            self.shapes += column.shapes
            self.is_too_narrow |= column.is_too_narrow
            left, self.top = left + width, max(self.top, column.top)

    def _table(self, block: Table) -> None:
        size = 0.9 * self.size
        em = size / INCH
        grids = list(tables.grids(block, self.writer.width, self.width / em))
        self.is_too_narrow |= len(grids) > 1 and self.size > 12
        for grid in grids:
            width, top = sum(grid.widths) * em, self.top + em / 2
            left, heights, lines, sketches = self.left + (self.width - width) / 2, list[float](), [], list[Shape]()
            for row in grid.rows:
                tallest, own = 1.22 * em, []
                for cell in row:
                    room = sum(grid.widths[cell.column : cell.column + cell.span])
                    own.append([Line(self.writer.fitted(text, room), cell.side) for text in cell.texts])
                    height = 0.0
                    for drawing in cell.sketches:
                        zoom = min(size / 10, (room - 0.6) * em / drawing.width)
                        across, down = drawing.width * zoom, drawing.height * zoom
                        middle = left + (sum(grid.widths[: cell.column]) + room / 2) * em
                        frame = Frame(middle - across / 2, top + sum(heights) + height + 0.1 * em, across, down)
                        sketches.append(Picture(frame, drawing, alternative(drawing)))
                        height += down
                    tallest = max(tallest, height + sum(self._height(text, room - 0.6) for text in cell.texts) * em)
                heights.append(tallest + 0.25 * em)
                lines.append(own)
            self.shapes += [Tabular(Frame(left, top, width, sum(heights)), size, grid, heights, lines), *sketches]
            self.top = top + sum(heights) + em / 4
