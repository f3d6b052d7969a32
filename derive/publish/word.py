"""A document as a Word file."""

from __future__ import annotations

from pathlib import Path

from derive.document import Document, typed
from derive.publish.output import Output
from derive.publish.web import plain
from derive.render.office.word import word_file
from derive.render.office.writer import OfficeWriter, styled


def write(document: Document, folder: Path, stem: str, output: Output) -> Path:
    writer, title = OfficeWriter(), document.title or typed(stem)
    html = styled("Title", writer.text(title)) + writer.document(document.blocks)
    return word_file(html, plain(title), document.settings).save(folder / f"{stem}.docx")
