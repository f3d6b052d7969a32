"""The names that a template can use, as docs/templates.md lists them. In a template, text is LaTeX."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any

import jinja2
from jinja2.runtime import Context

from derive import steps
from derive.document import Chain, Matrix, Text, _, in_context, plural
from derive.exact import ONE, ZERO, Exact
from derive.figures.toolkit.drawing import Drawing
from derive.model import METHODS
from derive.notation.expressions import joined
from derive.notation.width import LINE, matrix_width, width
from derive.present import phrases
from derive.present.page import Page
from derive.render.latex import matrices, tables, working
from derive.render.latex.commands import command, environment
from derive.render.latex.text import escaping, prose
from derive.resources import PACKAGE
from derive.steps import Dimension, Equation, Line, Name, Term

if TYPE_CHECKING:
    from derive.publish.typesetter import Typesetter

RENAMED = {"structure": "overview", "diagrams": "force_diagrams"}  # since the first release


def of_page(typesetter: Typesetter) -> dict[str, object]:
    page, writer = typesetter.page, typesetter.writer

    def lines(
        items: Iterable[Line | Equation | Chain], columns: int = 3, valued: bool = False, keep: bool = False
    ) -> str:
        return writer.block(page.working(items, columns, valued, keep))

    def figure(*drawings: Drawing, captions: Sequence[str] = ()) -> str:
        texts = [*captions, *[""] * len(drawings)]
        panels = [command("panel", writer.gallery.include(each), texts[i]) for i, each in enumerate(drawings)]
        return environment("figures", "\n".join(panels)) if panels else ""

    return {
        "page": typesetter,
        "n": page.n,
        "f": page.f,
        "fv": page.fv,
        "problem": page.subject,
        "structure": page.subject and page.structure,
        "settings": page.settings,
        "detail": page.settings.detail,
        "working": lines,
        "figure": figure,
        "image": writer.gallery.include,
    }


def add_to(jinja: jinja2.Environment) -> None:
    jinja.filters.update(
        tex=printed,
        maths=jinja2.pass_context(lambda context, *value: f"${printed(context, *value)}$"),
        amount=jinja2.pass_context(lambda context, *value: printed(context, Page(context["n"]).amount(*value))),
        label=jinja2.pass_context(lambda context, name: printed(context, Page(context["n"]).label(name))),
        sign=jinja2.pass_context(lambda context, value: Page(context["n"]).sign(value)),
        listed=_listed,
        text=escaping.escape,
        heading=prose.title,
        statement=prose.statement,
    )
    jinja.tests["a"] = lambda value, kind: type(value).__name__ == kind
    jinja.globals.update(
        {name: getattr(steps, name) for name in steps.__all__},
        _=_,
        plural=plural,
        in_context=in_context,
        present=_Modules("present/{}"),
        phrases=phrases,
        METHOD_NAMES={name: phrases.method(name).plain for name in METHODS},
        draw=_Modules("figures/*/{}.py"),
        Chain=Chain,
        replace=replace,
        table=tables.table,
        matrix=lambda rows, braces=False: matrices.matrix(Matrix(rows, braces)),
        matrix_width=matrix_width,
        joined=joined,
        breakable=working.breakable,
        width=width,
        LINE=LINE,
        ONE=ONE,
        ZERO=ZERO,
        zip=zip,
    )


@jinja2.pass_context
def printed(context: Context, value: object, dimension: Dimension | None = None) -> Any:
    """Numbers, names and formulas print as maths, and messages as text."""
    if isinstance(value, Exact | Term | Name):
        return Page(context["n"]).formula(value, dimension)
    return context["page"].writer.text(value) if isinstance(value, Text) else value


def _listed(items: Iterable[str], conjunction: str = "and") -> str:
    *others, last = list(items) or [""]
    return f"{', '.join(others)} {conjunction} {last}" if others else last


@dataclass(frozen=True)
class _Modules:
    """`draw.free_body` is the module of that name in any folder of derive/figures, imported when it is asked for."""

    files: str  # a pattern, with {} for the name

    def __getattr__(self, name: str) -> ModuleType:
        for file in PACKAGE.glob(self.files.format(RENAMED.get(name, name))) if name[0] != "_" else ():
            return import_module(".".join(["derive", *file.relative_to(PACKAGE).with_suffix("").parts]))
        raise AttributeError(name)
