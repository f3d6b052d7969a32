"""A book as one PowerPoint file: its theory, examples and figures, with a title slide for each chapter."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from derive.document import typed
from derive.model.book import Book
from derive.publish.book.deck import lecture, taught
from derive.publish.book.documents import Passage
from derive.publish.book.references import References
from derive.publish.output import Output
from derive.publish.web import plain
from derive.render.office.layout import ROOM
from derive.render.office.powerpoint import Cover, powerpoint_file
from derive.render.slides import Slide, slides


def write_book(book: Book, passages: Mapping[int, Passage], folder: Path, stem: str, output: Output) -> list[Path]:
    references, title = References(book), typed(book.title, "title") or typed(stem)
    deck: list[Slide | Cover] = [Cover(title, typed(book.subtitle, "title"))]
    for chapter, items in taught(references):
        deck.append(Cover(typed(chapter.title, "title"), references.name(chapter)))
        deck += [slide for item in items for slide in slides(lecture(item, passages[id(item)]), ROOM)]
    return [powerpoint_file(deck, plain(title), book.settings).save(folder / f"{stem}.pptx")]
