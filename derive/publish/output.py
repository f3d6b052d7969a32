"""Writing a document: its .tex, figures and PDF."""

from __future__ import annotations

import re
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from derive.model import Settings
from derive.notation import Notation
from derive.publish.staging import staged
from derive.publish.templates import STYLES, template_file
from derive.publish.typesetter import Typesetter
from derive.render.latex.gallery import Gallery
from derive.render.latex.tex.engine import compile_pdf
from derive.workers import stop_clock


@dataclass(frozen=True)
class Output:
    """Where and how documents are written."""

    directory: Path = Path("build")
    templates: Path | None = None
    engine: str = "auto"
    fragment: bool = False  # a .tex to \input, with no PDF
    figure_formats: tuple[str, ...] = ()  # besides PDF
    time_limit: float = 120


def load_typesetter() -> None:
    """Imports what every document needs, so that processes forked afterwards do not each import it."""
    for module in ("publish.solution", "present.solution", "figures.toolkit.render"):
        import_module(f"derive.{module}")


def standalone(body: str, title: str, settings: Settings, templates: Path | None = None) -> str:
    """A whole document around `body`. `title` is LaTeX. The .tex needs `write_styles` beside it."""
    page = Typesetter(Notation(settings=settings), Gallery(""), None, templates)
    return page.render("document", body=body, title=title) + "\n"


def write_styles(directory: Path, templates: Path | None = None, *others: str) -> None:
    for name in (*STYLES, *others):
        (directory / name).write_bytes(template_file(name, templates).read_bytes())


def write_tex(path: Path, source: str) -> None:
    """Without the runs of blank lines that templates leave, since people edit this file."""
    path.write_text(re.sub(r"\n{3,}", "\n\n", source), encoding="utf-8")


def write_document(stem: str, body: str, title: str, settings: Settings, gallery: Gallery, output: Output) -> Path:
    """Returns the PDF, or the .tex of a fragment. Earlier outputs stay whole unless all of it succeeds."""
    source = body + "\n" if output.fragment else standalone(body, title, settings, output.templates)
    stop_clock()
    with staged(output.directory) as scratch:
        tex = scratch / f"{stem}.tex"
        write_tex(tex, source)
        write_styles(scratch, output.templates)
        gallery.write(scratch, ("pdf", *output.figure_formats))
        made = tex if output.fragment else compile_pdf(tex, output.engine, output.time_limit)
    return output.directory / made.name
