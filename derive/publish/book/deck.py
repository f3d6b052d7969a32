"""A book as one deck of slides: its theory, examples and figures, with a title slide for each chapter."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from derive.document import Document, Text, _, typed
from derive.model.book import Book, Chapter, Item
from derive.notation import Notation
from derive.present.solution.statement import drawing
from derive.publish import slides
from derive.publish.book import TEX_SECONDS_PER_ITEM
from derive.publish.book.documents import Passage
from derive.publish.book.references import References, item_name
from derive.publish.output import Output
from derive.render.latex.frames import title_frame


def write_book(book: Book, passages: Mapping[int, Passage], folder: Path, stem: str, output: Output) -> list[Path]:
    references, writer = References(book), slides.writer_for(stem)
    title, subtitle = typed(book.title, "title") or typed(stem), typed(book.subtitle, "title")
    parts = [title_frame(writer, subtitle, title, typed(book.settings.author))]
    for chapter, items in taught(references):
        parts.append(title_frame(writer, references.name(chapter), typed(chapter.title, "title"), Text()))
        parts += [slides.deck(lecture(item, passages[id(item)]), writer) for item in items]
    output = replace(output, time_limit=output.time_limit + TEX_SECONDS_PER_ITEM * len(book.items))
    return [slides.typeset("\n\n".join(parts), writer, book.settings, folder, stem, output)]


def taught(references: References) -> Iterator[tuple[Chapter, list[Item]]]:
    """Each chapter with what has slides in it. A preface of prose alone is left out."""
    for chapter in references.chapters:
        items = [each for each in chapter.content if isinstance(each, Item) and each.kind != "exercise"]
        if items or chapter.number:
            yield chapter, items


def lecture(item: Item, passage: Passage) -> Document:
    if item.kind == "theory" or not item.problem:
        return Document(passage.title, passage.body, item.settings)
    title = _("{name}. {title}", name=item_name(item), title=passage.title) if passage.title else item_name(item)
    if item.kind == "figure":
        return Document(title, passage.body, item.settings)
    return Document(title, passage.body, item.settings, partial(drawing, item.problem, Notation.of(item.problem)))
