"""A document cut into slides, for any format: the problem, then a step to a slide. A long step continues."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from derive.document import (
    Block,
    Box,
    Document,
    Figures,
    Heading,
    Insert,
    MakeUp,
    Paragraph,
    Section,
    Table,
    Text,
    Working,
    _,
)
from derive.document.text import SPACE
from derive.figures.toolkit.drawing import Drawing
from derive.render.extent import Room, height, is_wide, resized
from derive.render.portions import halves, is_sum, portions, stages

GAP = 0.12  # inches between the working and the structure
SQUEEZED = 0.9  # of their height, to which blocks are held if that saves a poor break
SHORT = 110  # digits in a paragraph that only introduces what follows it
SPARSE = 0.65  # of its height; a slide that holds less is half empty


@dataclass(frozen=True)
class Slide:
    """`blocks` hold no section, make-up or heading but a group's. The `structure` stands to their right, or `below`."""

    heading: Text
    blocks: Sequence[Block] = ()
    part: Text = field(default_factory=Text)
    continued: bool = False
    structure: Drawing | None = None
    below: bool = False
    caption: Text = field(default_factory=Text)  # of the structure

    @property
    def title(self) -> Text:
        return _("{heading} (continued)", heading=self.heading) if self.continued else self.heading


def slides(document: Document, room: Room) -> list[Slide]:
    structure = document.structure(room.aside) if document.structure and room.aside else None
    if structure and (structure.width > 0.45 * room.width or structure.height > room.height / room.least):
        structure = None  # too large to read beside anything
    made: list[Slide] = []
    for step in _steps(document):
        is_problem = document.structure and not made and not step.part
        # A step may work on the structure under other loads, or on another one.
        captioned = replace(step, caption=_("Problem"))
        made += _problem(step, document, room) if is_problem else _Cutter(room, structure).cut(captioned)
    return made


def _steps(document: Document) -> Iterator[Slide]:
    """Each as one slide of any length."""
    heading, part, number = document.title or _("Problem"), Text(), 0
    blocks: list[Block] = []
    for block in _flat(document.blocks):
        if isinstance(block, Heading) and block.level != "group":
            is_opening = bool(part) and heading == part  # a remark under a part's heading goes with its first step
            if blocks and not is_opening:
                yield Slide(heading, blocks, part)
                blocks = []
            number += block.level == "step"
            heading = SPACE.join([Text((f"{number}.",)), block.text]) if block.level == "step" else block.text
            part = block.text if block.level == "part" else part
        elif isinstance(block, Box) and block.title:
            yield from [Slide(heading, blocks, part)] * bool(blocks)
            heading, blocks = block.title, list(_flat(block.blocks))
        else:
            blocks.append(block)
    yield from [Slide(heading, blocks, part)] * bool(blocks)


def _problem(step: Slide, document: Document, room: Room) -> Iterator[Slide]:
    """Its figure is drawn as large as fits under the statement or beside it, or else has a slide of its own."""
    *statement, figure = step.blocks
    if not (document.structure and isinstance(figure, Figures) and len(figure.panels) == 1):
        return _Cutter(room, None).cut(step)
    tried: list[Drawing] = []
    for share in (0.9, 0.7, 0.55, 0.45):
        tried.append(drawing := document.structure(share * room.width))
        if _Cutter(room, None).fits([*statement, Figures.of(drawing)]):
            break
        is_narrow = drawing.width <= 0.55 * room.width and room.least * drawing.height <= room.height
        beside = _Cutter(room, drawing)
        if is_narrow and beside.fits(statement, room.least) and (slide := beside.slide(step, statement)).structure:
            return iter([slide])
    else:
        drawing = next((each for each in tried if each.height <= room.height), tried[-1])
    return _Cutter(room, None).cut(replace(step, blocks=[*statement, Figures.of(drawing)]))


def _flat(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        if isinstance(block, Section):
            yield from _flat(block.blocks)
        elif not isinstance(block, MakeUp | Insert) and not (isinstance(block, Paragraph) and not block.text):
            yield block


@dataclass(frozen=True)
class _Cutter:
    room: Room
    structure: Drawing | None

    def cut(self, step: Slide) -> Iterator[Slide]:
        waiting = [each for block in step.blocks for each in portions(block, self.room)]
        is_continued = False
        while waiting:
            if isinstance(first := waiting[0], Table) and first.stages:
                shown = [self.slide(step, [each], like=whole) for each, whole in stages(first, self.room)]
                del waiting[0]
            else:
                shown = [self.slide(step, each) for each in self._spread(self._filled(waiting))]
            yield from (replace(each, continued=is_continued) for each in shown)
            is_continued = True

    def _filled(self, waiting: list[Block]) -> list[Block]:
        """Takes from `waiting` what one slide holds."""
        taken: list[Block] = []
        while waiting and not _grows(block := waiting[0]):
            is_last = len(waiting) < 3 and not any(map(_grows, waiting))
            if self.fits([*taken, block]) or (is_last and self.fits([*taken, *waiting], SQUEEZED)):
                taken.append(waiting.pop(0))
                continue
            lead = [*takewhile(_leads, taken[::-1])][::-1]
            is_bare = len(lead) == len(taken)
            if is_bare and self.fits([*taken, block], SQUEEZED):
                taken.append(waiting.pop(0))
                break
            is_long = not self.fits([block] if isinstance(block, Table) else [*lead, block], SQUEEZED)
            if cut := next((each for each in halves(block, is_long) if self.fits([*taken, each[0]])), None):
                taken.append(cut[0])
                waiting[0] = cut[1]
            elif not taken or (is_bare and self.fits([*taken, block], self.room.least)):
                taken.append(waiting.pop(0))
            elif lead and not is_bare:
                waiting[:0], taken = lead, taken[: -len(lead)]
            break
        if waiting and len(taken) > 1 and _opens(taken[-2], taken[-1], waiting[0]):
            waiting.insert(0, taken.pop())
        return taken

    def _spread(self, blocks: list[Block]) -> list[list[Block]]:
        """A row of small figures that leaves its slide half empty goes two to a slide, where they can be larger."""
        *before, row = blocks
        if not isinstance(row, Figures) or len(row.panels) < 3 or is_sum(row) or not self.fits(blocks, 1 / SPARSE):
            return [blocks]
        first, *others = (Figures(row.panels[at : at + 2]) for at in range(0, len(row.panels), 2))
        return [[*before, first], *(list[Block]([each]) for each in others)]

    def fits(self, blocks: Sequence[Block], scale: float = 1) -> bool:
        room = self._room(blocks)
        return scale * sum(height(block, room) for block in blocks) <= room.height

    def _room(self, blocks: Sequence[Block]) -> Room:
        """Beside the structure, unless something needs the whole width, or a figure can take its place."""
        narrow = replace(self.room, width=self.room.width - self.structure.width - GAP) if self.structure else self.room
        if _is_pictorial(blocks) or any(is_wide(block, narrow) for block in blocks):
            return self.room
        is_drawn = any(isinstance(block, Figures) for block in blocks)
        return self.room if is_drawn and sum(height(x, narrow) for x in blocks) > narrow.height else narrow

    def slide(self, step: Slide, blocks: Sequence[Block], like: Block | None = None) -> Slide:
        """A growing table is laid out `like` the whole, so that it stays in its place."""
        room = self._room([like] if like else blocks)
        slide = replace(step, blocks=[*map(room.arranged, _enlarged([*_flat(blocks)], room))], structure=self.structure)
        if room != self.room or not self.structure:
            return slide
        is_drawn = any(isinstance(block, Figures) for block in slide.blocks)
        left = room.height - self.structure.height - GAP - 0.6 * room.line * bool(step.caption)
        has_room = SQUEEZED * sum(height(block, room) for block in blocks) <= left
        return replace(slide, below=True) if has_room and not is_drawn else replace(slide, structure=None)


def _enlarged(blocks: Sequence[Block], room: Room) -> Sequence[Block]:
    """Figures are lettered for paper, so they take up any room that is left."""
    is_alone = all(isinstance(each, Figures) for each in blocks)
    for factor in (1.8, 1.65, 1.5) * is_alone + (1.37, 1.25, 1.12):
        larger = [Figures([resized(p, factor) for p in x.panels]) if isinstance(x, Figures) else x for x in blocks]
        is_within = not any(is_wide(each, room) for each in larger if isinstance(each, Figures))
        if is_within and sum(height(each, room) for each in larger) <= room.height:
            return larger
    return blocks


def _is_pictorial(blocks: Sequence[Block]) -> bool:
    """Whether they are figures alone, or hold several rows of them that belong together."""
    together = _flat(each for each in blocks if isinstance(each, Section))
    return any(isinstance(x, Figures) for x in together) or {type(x) for x in blocks} == {Figures}


def _grows(block: Block) -> bool:
    return isinstance(block, Table) and bool(block.stages)


def _opens(before: Block, block: Block, after: Block) -> bool:
    """Whether it is the figure of the next piece of working, and not of the last."""
    is_announced = isinstance(after, Paragraph) and after.text.width < SHORT / 3
    return isinstance(before, Working) and isinstance(block, Figures) and is_announced


def _leads(block: Block) -> bool:
    """Whether it belongs on the slide of what follows it."""
    if isinstance(block, Paragraph):
        return block.text.width < SHORT or not block.text.plain.endswith(".")
    return isinstance(block, Heading)
