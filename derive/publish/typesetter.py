"""A page as LaTeX: the presenters' blocks, within Jinja2 shells, with an instructor's templates and wording."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from jinja2 import TemplateNotFound

from derive.catalogue import worded_by
from derive.document import Content, Figures, Insert, Text, blocks_of
from derive.model import Problem
from derive.notation import Notation
from derive.present.page import PARTS, Page, load
from derive.present.proofreading import proofread
from derive.present.solution.statement import drawing
from derive.publish.templates import Templates
from derive.render.latex.gallery import Gallery
from derive.render.latex.writer import Writer
from derive.steps import Step


@dataclass(frozen=True)
class Typesetter:
    """`overrides` is a folder that is searched before Derive's own templates. A template knows this as `page`."""

    notation: Notation
    gallery: Gallery
    problem: Problem | None = None
    overrides: Path | None = None
    for_book: bool = field(default=False, kw_only=True)

    @classmethod
    def of(cls, problem: Problem, gallery: Gallery, overrides: Path | None = None) -> Typesetter:
        return cls(Notation.of(problem), gallery, problem, overrides)

    @cached_property
    def templates(self) -> Templates:
        return Templates.of(self.overrides)

    @property
    def page(self) -> Page:
        return Page(self.notation, self.problem, self.templates.names)

    @property
    def writer(self) -> Writer:
        return Writer(self.gallery, self._inserted, self.for_book)

    def latex(self, contents: Iterable[Content]) -> str:
        """Presenters are generators, so their messages are looked up only in here."""
        with worded_by(self.templates.catalogue):
            blocks = blocks_of(contents)
            proofread(blocks, self.notation)
            return self.writer.blocks(blocks)

    def step(self, step: Step) -> str:
        return self.latex(map(self.page.step, [step]))

    def render(self, name: str, /, **context: object) -> str:
        """A page shell or a named part of a page."""
        if name in self.templates.names:
            with worded_by(self.templates.catalogue):
                return self.templates.render(name, self, context)
        if isinstance(problem := context.pop("problem", None), Problem):
            return replace(self, problem=problem).render(name, **context)
        if isinstance(step := context.get("step"), Step) and step.identity == name and len(context) == 1:
            return self.step(step)
        for package in ("solution", name.partition("/")[0], ""):
            if name not in PARTS:
                load(package)
        if name not in PARTS:
            raise TemplateNotFound(name)
        # A template gives the task in LaTeX, which goes between the statement's text and its figure.
        if isinstance(task := context.get("task"), str):
            is_drawn = context.get("drawn", True)
            figure = self.latex([Figures.of(drawing(self.page.problem, self.notation))]) if is_drawn else ""
            return f"{self.render(name, task=Text(), drawn=False)}\n{task}\n{figure}".strip()
        return self.latex(PARTS[name](self.page, **context))

    def _inserted(self, insert: Insert) -> str:
        context = dict(insert.context)
        page = context.pop("presented")
        assert isinstance(page, Page)
        return replace(self, notation=page.n, problem=page.subject).render(insert.name, **context)
