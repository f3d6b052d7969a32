"""A topic of the theory for a document of its own or a section of a book."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path

from derive.document import Document
from derive.methods.theory import Theory
from derive.methods.theory.specimens import WITHIN_THE_SPAN
from derive.model import Settings
from derive.notation import Notation
from derive.notation.expressions import Printer
from derive.present.page import Page
from derive.present.theory import title_of
from derive.publish.formats import Edition
from derive.publish.typesetter import Typesetter
from derive.render.latex.gallery import Gallery

IN_SYMBOLS = Printer(rigidities=frozenset(["EI", "EA"]), lengths=frozenset("Labhcs"), assumptions=WITHIN_THE_SPAN)


def theory_body(theory: Theory, gallery: Gallery, settings: Settings, templates: Path | None = None) -> tuple[str, str]:
    """The title and the body. The body's own headings are all \\topic, so it fits under any other."""
    page = _page(theory, settings)
    setter = Typesetter(page.n, gallery, page.subject, templates)
    return setter.render("theory/title", topic=theory.topic), "\n\n".join(map(setter.step, theory.steps))


def theory_document(theory: Theory, settings: Settings) -> Document:
    return Document(title_of(theory.topic), tuple(map(_page(theory, settings).step, theory.steps)), settings)


def theory_edition(theory: Theory, settings: Settings) -> Edition:
    def latex(gallery: Gallery, templates: Path | None) -> tuple[str, str]:
        return theory_body(theory, gallery, settings, templates)

    return Edition(latex, partial(theory_document, theory, settings), settings)


def _page(theory: Theory, settings: Settings) -> Page:
    if theory.problem is None:
        return Page(Notation(IN_SYMBOLS, settings))
    problem = replace(theory.problem, settings=settings)
    return Page(Notation.of(problem), problem)
