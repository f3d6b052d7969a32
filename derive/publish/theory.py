"""A topic of the theory as LaTeX, for a document of its own or a section of a book."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from derive.methods.theory import Theory
from derive.methods.theory.specimens import WITHIN_THE_SPAN
from derive.model import Settings
from derive.notation import Notation
from derive.notation.expressions import Printer
from derive.publish.output import Output, write_document
from derive.publish.typesetter import Typesetter
from derive.render.latex.gallery import Gallery

IN_SYMBOLS = Printer(rigidities=frozenset(["EI", "EA"]), lengths=frozenset("Labhcs"), assumptions=WITHIN_THE_SPAN)


def theory_body(theory: Theory, gallery: Gallery, settings: Settings, templates: Path | None = None) -> tuple[str, str]:
    """The title and the body. The body's own headings are all \\topic, so it fits under any other."""
    if theory.problem is None:
        page = Typesetter(Notation(IN_SYMBOLS, settings), gallery, None, templates)
    else:
        page = Typesetter.of(replace(theory.problem, settings=settings), gallery, templates)
    return page.render("theory/title", topic=theory.topic), "\n\n".join(map(page.step, theory.steps))


def write_theory(theory: Theory, stem: str, settings: Settings, output: Output) -> Path:
    gallery = Gallery.beside(stem)
    title, body = theory_body(theory, gallery, settings, output.templates)
    return write_document(stem, body, title, settings, gallery, output)
