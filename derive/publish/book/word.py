"""A book as a Word file, and its solutions manual as another."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from derive.document import _, typed
from derive.model.book import Book
from derive.publish.book.chapters import ChapterWriter
from derive.publish.book.documents import Passage
from derive.publish.book.references import References
from derive.publish.output import Output
from derive.publish.web import plain
from derive.render.office.word import word_file
from derive.render.office.writer import PAGE_BREAK, OfficeWriter, styled


def write_book(book: Book, passages: Mapping[int, Passage], folder: Path, stem: str, output: Output) -> list[Path]:
    references, writer, title = References(book), OfficeWriter(), typed(book.title, "title") or typed(stem)
    files = []
    for is_manual in (False, True)[: 1 + book.solutions]:
        setter = ChapterWriter(references, passages, writer, lambda chapter: "")
        subtitle = _("Solutions manual") if is_manual else typed(book.subtitle, "title")
        cover = styled("Title", writer.text(title)) + styled("Subtitle", writer.text(subtitle))
        cover += styled("Group", writer.text(_("Contents")))
        pages = []
        for place, chapter in enumerate(each for each in references.chapters if each.exercises or not is_manual):
            cover += styled("Compact", f'<a href="#_{place}">{writer.text(setter.title(chapter))}</a>')
            pages.append(f'<div id="_{place}">{(setter.solutions if is_manual else setter.chapter)(chapter)}</div>')
        file = folder / f"{stem}{'-solutions' * is_manual}.docx"
        files.append(word_file(PAGE_BREAK.join([cover, *pages]), plain(title), book.settings).save(file))
    return files
