"""Writing a document: its .tex, figures and PDF."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from derive.model import Settings
from derive.notation import Notation
from derive.publish.templates import STYLES, template_file
from derive.publish.typesetter import Typesetter
from derive.render.latex.gallery import Gallery
from derive.render.latex.tex.engine import compile_pdf

PAINTER = "figures.toolkit.render"


@dataclass(frozen=True)
class Output:
    """Where and how documents are written."""

    directory: Path = Path("build")
    templates: Path | None = None
    engine: str = "auto"
    fragment: bool = False  # a .tex to \input, with no PDF
    figure_formats: tuple[str, ...] = ()  # besides PDF
    time_limit: float = 120
    formats: tuple[str, ...] = ("pdf",)


def load_typesetter(formats: Collection[str] = ("pdf",)) -> None:
    """Imports what every document needs, so that processes forked afterwards do not each import it."""
    for module in ("publish.solution", "present.solution", "publish.web" if set(formats) == {"html"} else PAINTER):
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


def write_latex(
    folder: Path, stem: str, title: str, body: str, settings: Settings, gallery: Gallery, output: Output
) -> Path:
    """Returns the PDF, or the .tex of a fragment."""
    tex = folder / f"{stem}.tex"
    write_tex(tex, body + "\n" if output.fragment else standalone(body, title, settings, output.templates))
    write_styles(folder, output.templates)
    gallery.write(folder, ("pdf", *output.figure_formats))
    return tex if output.fragment else compile_pdf(tex, output.engine, output.time_limit)
