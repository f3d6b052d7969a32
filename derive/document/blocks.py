"""The blocks of a page."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from derive.document.text import SPACE, Text
from derive.figures.toolkit.drawing import HALF_WIDTH, TEXT_WIDTH, Drawing
from derive.figures.toolkit.one_scale import at_one_scale
from derive.model import Settings
from derive.notation.width import LINE, PADDING


@dataclass(frozen=True)
class Heading:
    """Steps are numbered. A part is above them, a topic has no number, and a group divides the answers.

    A sheet is a page of its own.
    """

    text: Text
    level: Literal["part", "step", "topic", "group", "sheet"] = "step"


@dataclass(frozen=True)
class Paragraph:
    text: Text = field(default_factory=Text)
    style: Literal["plain", "small", "unbroken"] = "plain"


@dataclass(frozen=True)
class Matrix:
    """Cells are maths. Lines partition it after `split` rows and columns. `style` is advice on spacing.

    Code numbers stand `beside` the rows and `above` the columns, with a line of them for each member that shares it.
    """

    cells: Sequence[Sequence[str]]
    braces: bool = False
    style: Literal["open", "close", "vector", "small"] = "open"
    split: int = 0
    beside: Sequence[Sequence[int]] = ()
    above: Sequence[Sequence[int]] = ()


@dataclass(frozen=True)
class Display:
    """A formula on a line of its own: maths, or pieces of maths and matrices in a row."""

    formula: str | Sequence[str | Matrix]
    boxed: bool = False


@dataclass(frozen=True)
class Chain:
    """A left side and the expressions it equals, all maths, with a remark at the end."""

    left: str
    rights: tuple[str, ...]
    note: Text = field(default_factory=Text)
    number: int = 0  # of an equation, printed before a chain that has no left side

    def __str__(self) -> str:
        return " = ".join(filter(None, (self.left, *self.rights)))


@dataclass(frozen=True)
class Working:
    """Chains aligned on their first equals sign; short ones share a line. `keep` holds the last to what follows."""

    chains: Sequence[Chain]
    columns: int = 3
    keep: bool = False


@dataclass(frozen=True)
class Chart:
    """The layout of a table for reference, which is centred and never split. `widths` are the least, in inches."""

    widths: Sequence[float] = ()
    notes: Mapping[tuple[int, int], Text] = field(default_factory=dict)  # under cells, by row and column
    divider: int = 0  # columns before a vertical line
    small: bool = True
    spaced: bool = False


@dataclass(frozen=True)
class Table:
    """`align` has l, c or r for each column, and its last letter serves for the rest.

    The first `keep` columns are repeated if the table is split. `rules` are the rows that get a line above them.
    `groups` gather all the columns, the first on its own, each under a heading that spans so many. A table is then
    split only between groups, a `spanning` row has a cell for each group, and an `optional` one is left out if empty.
    """

    header: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    align: str = "c"
    keep: int = 1
    rules: Collection[int] = ()
    subheader: Sequence[Text] = ()
    caption: Text = field(default_factory=Text)
    groups: Sequence[tuple[Text, int]] = ()
    spanning: Collection[int] = ()
    optional: Collection[int] = ()
    chart: Chart | None = None
    summed: Collection[int] = ()  # the columns whose last cell is the sum of those above, which is checked
    claims: Sequence[str] = ()  # other equalities among its cells, as maths, which are checked and not printed
    stages: Sequence[int] = ()  # the rows at which each stage of the work starts, for slides on which it grows


@dataclass(frozen=True)
class Panel:
    content: Drawing | Display
    caption: Text = field(default_factory=Text)
    width: float = 0  # inches, to line up several rows of panels


@dataclass(frozen=True)
class Figures:
    """Side by side for as long as they fit, and so on one scale if they show the same structure."""

    panels: Sequence[Panel]

    def __post_init__(self) -> None:
        scaled = iter(at_one_scale([each.content for each in self.panels if isinstance(each.content, Drawing)]))
        panels = [replace(x, content=next(scaled)) if isinstance(x.content, Drawing) else x for x in self.panels]
        object.__setattr__(self, "panels", panels)

    @classmethod
    def of(cls, *drawings: Drawing, captions: Sequence[Text] = ()) -> Figures:
        return cls([Panel(each, captions[i] if i < len(captions) else Text()) for i, each in enumerate(drawings)])


@dataclass(frozen=True)
class Beside:
    """Small sketches, one above another, with blocks next to them."""

    drawings: Sequence[Drawing]
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Box:
    """The answers under their title, or without one a note."""

    blocks: Sequence[Block]
    title: Text = field(default_factory=Text)


@dataclass(frozen=True)
class MakeUp:
    """Advice on where a printed page may end. "room" starts a new page unless so many `lines` are left.

    "no break" holds the end of the block before it to the start of the next.
    """

    advice: Literal["room", "no break", "poor break", "good break", "keep with heading"]
    lines: int = 0


@dataclass(frozen=True)
class Section:
    """The blocks of one step, under its stable identity. `margin` holds lines to print beside its heading."""

    identity: str
    blocks: Sequence[Block]
    margin: Sequence[Text] = ()


@dataclass(frozen=True)
class Insert:
    """A place that an instructor's own template fills, with what that template may use."""

    name: str
    context: Mapping[str, object]


Block: TypeAlias = Heading | Paragraph | Display | Working | Table | Figures | Beside | Box | MakeUp | Section | Insert
Content: TypeAlias = Block | Text


def beside(drawing: Drawing, blocks: Sequence[Block]) -> Sequence[Block]:
    """A small figure next to its one table, if that then needs little shrinking, and otherwise above the blocks."""
    if len(blocks) == 1 and isinstance(table := blocks[0], Table) and drawing.width <= HALF_WIDTH:
        columns = zip(table.header, *table.rows, strict=True)
        needed = sum(max(cell.width for cell in column) + PADDING for column in columns)
        if 0.8 * needed <= LINE * (1 - drawing.width / TEXT_WIDTH):
            return [MakeUp("no break"), Beside([drawing], blocks)]
    return [Figures.of(drawing), *blocks]


@dataclass(frozen=True)
class Document:
    """A solution or a topic, as any writer can set it. `structure` draws the problem within so many inches."""

    title: Text
    blocks: Sequence[Block]
    settings: Settings
    structure: Callable[[float], Drawing] | None = None


def blocks_of(contents: Iterable[Content]) -> tuple[Block, ...]:
    """A sentence joins the paragraph just before it, or else starts one. `Paragraph()` always starts one."""
    blocks: list[Block] = []
    for content in contents:
        if not isinstance(content, Text):
            blocks.append(content)
        elif blocks and isinstance(last := blocks[-1], Paragraph):
            blocks[-1] = replace(last, text=SPACE.join([last.text, content]))
        elif content:
            blocks.append(Paragraph(content))
    return tuple(blocks)
