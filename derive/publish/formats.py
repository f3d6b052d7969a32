"""One solution or topic in each format that was asked for."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Protocol, cast

from derive.catalogue import worded_by
from derive.document import Document
from derive.model import Settings
from derive.publish.output import Output, write_latex
from derive.publish.staging import staged
from derive.publish.templates import Templates
from derive.render.latex.gallery import Gallery
from derive.workers import stop_clock

WRITERS = {"html": "web", "slides": "slides", "docx": "word", "pptx": "powerpoint"}  # the module of each format but PDF


class Format(Protocol):
    def write(self, document: Document, folder: Path, stem: str, output: Output) -> Path: ...


@dataclass(frozen=True)
class Edition:
    """`latex` gives the title and the body, through any templates of the instructor's. Other formats take blocks."""

    latex: Callable[[Gallery, Path | None], tuple[str, str]]
    document: Callable[[], Document]
    settings: Settings


def writer_of(name: str) -> Format:
    return cast(Format, import_module(f"derive.publish.{WRITERS[name]}"))


def publish(edition: Edition, stem: str, output: Output) -> list[Path]:
    """A file for each format; for PDF, the .tex of a fragment. Earlier outputs stay whole unless all succeed."""
    gallery, others = Gallery.beside(stem), [name for name in output.formats if name != "pdf"]
    with worded_by(Templates.of(output.templates).catalogue):
        latex = edition.latex(gallery, output.templates) if "pdf" in output.formats else None
        document = edition.document() if others else None
        stop_clock()
        with staged(output.directory) as scratch:
            made = [write_latex(scratch, stem, *latex, edition.settings, gallery, output)] if latex else []
            made += [writer_of(name).write(document, scratch, stem, output) for name in others if document]
    return [output.directory / file.name for file in made]
