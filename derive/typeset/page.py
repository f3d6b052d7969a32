"""What a template can use. Templates write << expression >>, <% statement %> and <# comment #>."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

import jinja2
from jinja2.runtime import Context

from derive import steps
from derive.errors import InputError, Mistake
from derive.exact import ONE, ZERO, Exact
from derive.figures.drawing import Drawing
from derive.model import Problem
from derive.notation import Notation
from derive.notation.expressions import joined
from derive.notation.width import LINE, width
from derive.resources import TEMPLATES
from derive.steps import Dimension, Equation, Line, Name, Step, Term
from derive.typeset import prose, tables, text, working
from derive.typeset.formulas import Chain, Formulas
from derive.typeset.gallery import Gallery


@dataclass(frozen=True)
class Page:
    """Renders templates in one problem's notation. `overrides` is a folder searched before Derive's own templates."""

    notation: Notation
    gallery: Gallery
    problem: Problem | None = None
    overrides: Path | None = None

    @classmethod
    def of(cls, problem: Problem, gallery: Gallery, overrides: Path | None = None) -> Page:
        return cls(Notation.of(problem), gallery, problem, overrides)

    def render(self, template: str, **context: object) -> str:
        """`template` is a path under templates/, without .tex.j2."""
        formulas = Formulas(self.notation)
        shared = {
            "page": self,
            "n": self.notation,
            "f": formulas,
            "fv": replace(formulas, valued=True),
            "problem": self.problem,
            "structure": self.problem and self.problem.structure,
            "settings": self.notation.settings,
            "detail": self.notation.settings.detail,
            "working": self.working,
            "figure": self.figure,
            "image": self.gallery.include,
        }
        try:
            return _environment(self.overrides).get_template(f"{template}.tex.j2").render(shared | context).strip()
        except jinja2.TemplateError as error:
            if self.overrides is None:
                raise
            raise _template_mistake(error, self.overrides) from None

    def step(self, step: Step) -> str:
        if self.problem and self.problem.grid:
            from derive.typeset.layouts.grid import TEMPLATES as ON_GRID

            return self.render(ON_GRID.get(type(step), step.template), step=step)
        return self.render(step.template, step=step)

    def working(
        self, items: Iterable[Line | Equation | Chain], columns: int = 3, valued: bool = False, keep: bool = False
    ) -> str:
        """Aligned lines of working."""
        formulas = Formulas(self.notation, valued=valued)
        chains = [
            formulas.chain(item)
            if isinstance(item, Line)
            else formulas.equation(item)
            if isinstance(item, Equation)
            else item
            for item in items
        ]
        return working.working(chains, columns, keep)

    def figure(self, *drawings: Drawing, captions: Sequence[str] = ()) -> str:
        """Figures side by side, wrapping onto further rows. Captions are LaTeX."""
        texts = [*captions, *[""] * len(drawings)]
        panels = (rf"\panel{{{self.gallery.include(each)}}}{{{texts[i]}}}" for i, each in enumerate(drawings))
        return "\\begin{figures}\n" + "\n".join(panels) + "\n\\end{figures}" if drawings else ""


@dataclass(frozen=True)
class _Modules:
    """`draw.diagrams` is derive.figures.diagrams, imported when a template first asks for it."""

    package: str

    def __getattr__(self, name: str) -> ModuleType:
        if name.startswith(("_", "jinja")):
            raise AttributeError(name)
        return import_module(f"{self.package}.{name}")


def template_file(name: str, overrides: Path | None) -> Path:
    return overrides / name if overrides and (overrides / name).is_file() else TEMPLATES / name


@jinja2.pass_context
def _printed(context: Context, value: object, dimension: Dimension | None = None) -> Any:
    """Numbers, names and formulas print as maths."""
    notation: Notation = context["n"]
    if isinstance(value, Exact):
        return notation.number(value, dimension)
    if isinstance(value, Term):
        return Formulas(notation).term(value)
    return notation.name(value) if isinstance(value, Name) else value


@jinja2.pass_context
def _maths(context: Context, value: object, dimension: Dimension | None = None) -> str:
    return f"${_printed(context, value, dimension)}$"


@jinja2.pass_context
def _label(context: Context, name: str) -> str:
    return f"${context['n'].label(name)}$"


@jinja2.pass_context
def _amount(context: Context, value: Exact, dimension: Dimension | None = None) -> str:
    return f"${context['n'].slashed.quantity(value, dimension)}$"


@jinja2.pass_context
def _sign(context: Context, value: Exact) -> int | None:
    """Of a value as it is printed; None if symbols leave it open."""
    notation: Notation = context["n"]
    return notation.assumptions.sign_in_general(notation.valued(value), strictly=False)


def _listed(items: Iterable[str], conjunction: str = "and") -> str:
    *others, last = list(items) or [""]
    return f"{', '.join(others)} {conjunction} {last}" if others else last


@cache
def _environment(overrides: Path | None) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader([*filter(None, [overrides]), TEMPLATES]),
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
        finalize=_printed,
        extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"],
    )
    environment.filters.update(
        tex=_printed,
        maths=_maths,
        amount=_amount,
        label=_label,
        sign=_sign,
        listed=_listed,
        text=text.escape,
        heading=prose.title,
        statement=prose.statement,
    )
    environment.tests["a"] = lambda value, kind: type(value).__name__ == kind
    environment.globals.update(
        {name: getattr(steps, name) for name in steps.__all__},
        draw=_Modules("derive.figures"),
        layout=_Modules("derive.typeset.layouts"),
        Chain=Chain,
        replace=replace,
        table=tables.table,
        matrix=tables.matrix,
        matrix_width=tables.matrix_width,
        joined=joined,
        breakable=working.breakable,
        width=width,
        LINE=LINE,
        ONE=ONE,
        ZERO=ZERO,
        zip=zip,
    )
    return environment


def _template_mistake(error: jinja2.TemplateError, overrides: Path) -> InputError:
    file, line = getattr(error, "filename", None), getattr(error, "lineno", None)
    trace = error.__traceback__
    while trace and not isinstance(error, jinja2.TemplateSyntaxError):
        if trace.tb_frame.f_code.co_filename.endswith(".j2"):
            file, line = trace.tb_frame.f_code.co_filename, trace.tb_lineno
        trace = trace.tb_next
    remedy = "Mend the template, or take it out of the folder to use Derive's own."
    return InputError([Mistake(f"the template cannot be used: {error}", remedy, "", file or str(overrides), line)])
