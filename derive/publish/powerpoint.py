"""A document as a PowerPoint file."""

from __future__ import annotations

from pathlib import Path

from derive.document import Document
from derive.publish.output import Output
from derive.publish.web import plain
from derive.render.office.layout import ROOM
from derive.render.office.powerpoint import powerpoint_file
from derive.render.slides import slides


def write(document: Document, folder: Path, stem: str, output: Output) -> Path:
    package = powerpoint_file(slides(document, ROOM), plain(document.title) or stem, document.settings)
    return package.save(folder / f"{stem}.pptx")
