"""A document as slides in a PDF, within the Jinja2 shell and with the style, which an instructor may replace."""

from __future__ import annotations

from pathlib import Path

from derive.document import Document
from derive.model import Settings
from derive.notation import Notation
from derive.publish.output import Output, write_styles, write_tex
from derive.publish.templates import SLIDE_STYLE
from derive.publish.typesetter import Typesetter
from derive.render.extent import Room
from derive.render.latex.frames import frames
from derive.render.latex.gallery import Gallery
from derive.render.latex.tex.engine import compile_pdf
from derive.render.latex.writer import Writer
from derive.render.slides import slides

ROOM = Room(width=5.9, height=2.83, size=11, aside=2.0, row=0.92)  # as derive-slides.sty leaves it


def write(document: Document, folder: Path, stem: str, output: Output) -> Path:
    writer = writer_for(stem)
    return typeset(deck(document, writer), writer, document.settings, folder, stem, output)


def writer_for(stem: str) -> Writer:
    return Writer(Gallery.beside(f"{stem}-slides"), lambda _insert: "")


def deck(document: Document, writer: Writer) -> str:
    return frames(slides(document, ROOM), writer, document.title)


def typeset(body: str, writer: Writer, settings: Settings, folder: Path, stem: str, output: Output) -> Path:
    page = Typesetter(Notation(settings=settings), writer.gallery, None, output.templates)
    tex = folder / f"{stem}-slides.tex"
    write_tex(tex, page.render("slides", body=body) + "\n")
    write_styles(folder, output.templates, SLIDE_STYLE)
    writer.gallery.write(folder)
    return compile_pdf(tex, output.engine, output.time_limit)
