"""A book's chapters, and those of its solutions manual, as HTML."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from derive.document import Block, Display, Figures, Panel, Paragraph, Text, _, blocks_of, typed
from derive.document.text import SPACE
from derive.model.book import Chapter, Item, Prose
from derive.present.book import conventions, in_order
from derive.publish.book.documents import Passage
from derive.publish.book.references import References, item_name
from derive.render.html.prose import Markdown, escape
from derive.render.html.writer import Writer
from derive.render.latex.standing import Explained


@dataclass
class ChapterWriter:
    """`address` gives the page of a chapter, which is empty where all are in one file."""

    references: References
    passages: Mapping[int, Passage]  # by the item's id
    writer: Writer
    address: Callable[[Chapter], str]
    explained: Explained = field(default_factory=Explained)

    def title(self, chapter: Chapter) -> Text:
        name = self.references.name(chapter)
        return _("{name}. {title}", name=name, title=typed(chapter.title, "title")) if chapter.number else name

    def chapter(self, chapter: Chapter) -> str:
        return "\n".join([self._heading(1, self.title(chapter), chapter.label), *self._content(chapter)])

    def solutions(self, chapter: Chapter) -> str:
        solved = (self._solved(2, each, self.passages[id(each)].solution) for each in chapter.exercises)
        return "\n".join([self._heading(1, self.title(chapter)), *solved])

    def _content(self, chapter: Chapter) -> Iterator[str]:
        rank, writer = 2, self.writer
        for kind, each, second in in_order(chapter.content):
            if isinstance(each, Prose):
                html = self._prose(each)
                rank = min(int([rank - 1, *re.findall(r"<h(\d)", html)][-1]), 2) + 1
                yield html
                continue
            passage, number = self.passages[id(each)], Text((self.references.sections.get(id(each), ""),))
            if kind == "theory":
                rank, writer.level = 3, 3
                yield self._heading(2, SPACE.join([number, passage.title]), each.label)
                yield f"<div>{writer.document(passage.body, stepwise=False)}</div>"
            elif kind == "exercises":
                rank = 3
                yield self._heading(2, SPACE.join([number, _("Exercises")]))
                signs = blocks_of([Paragraph(style="small"), *conventions()])
                yield writer.blocks(signs) * self.references.book.answers
            elif kind == "example":
                yield self._solved(rank, each, passage.body)
            elif kind == "exercise":
                yield self._heading(rank, item_name(each), each.label) + writer.blocks(passage.body)
                yield writer.folded(_("Answer"), passage.answer) * self.references.book.answers
            else:
                figures = [one for one in (each, second) if one]
                anchors = "".join(f'<span id="{escape(one.label)}"></span>' for one in figures if one.label)
                yield anchors + writer.block(Figures([panel for one in figures for panel in self._captioned(one)]))

    def _captioned(self, item: Item) -> Iterator[Panel]:
        for block in self.passages[id(item)].body:
            if isinstance(block, Figures):
                for panel in block.panels:
                    yield replace(panel, caption=SPACE.join([self._named(item), panel.caption]))

    def _named(self, item: Item) -> Text:
        name, title = item_name(item), self.passages[id(item)].title
        return _("{name}. {title}", name=name, title=title) if title else name

    def _solved(self, rank: int, item: Item, blocks: Sequence[Block]) -> str:
        self.writer.level = rank + 1
        html = self.explained.settled(self.writer.document(blocks, marked=True))
        html = re.sub(r"<p[^<>]*>\s*</p>", "", html)  # what held only an explanation that has been given
        return f"<article>{self._heading(rank, self._named(item), item.label)}{html}</article>"

    def _prose(self, prose: Prose) -> str:
        def displayed(source: str, number: str) -> str:
            return self.writer.display(Display(source), number)

        markdown = Markdown(self.writer.maths, displayed, self._link, self.references.numbers)
        return markdown.children(self.references.parsed[prose])

    def _link(self, label: str, text: str) -> str:
        target = self.references.targets[label]
        address = escape(f"{self.address(target.chapter)}#{label}")
        return f'<a href="{address}">{text or self.writer.text(target.name)}</a>'

    def _heading(self, rank: int, text: Text, label: str = "") -> str:
        anchor = f' id="{escape(label)}"' * bool(label)
        return f"<h{rank}{anchor}>{self.writer.text(text)}</h{rank}>"
