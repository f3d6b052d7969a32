"""One draw of one problem, made into LaTeX for the paper and for the key."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from derive.catalogue import Catalogue, worded_by
from derive.document import Block, Content, Heading, Insert, Section, Text
from derive.methods.solution.worked import Worked
from derive.model import Problem
from derive.model.exam import Part, Question, Values
from derive.notation import Notation
from derive.notation.plain import plain_text
from derive.present.exam import key, marking
from derive.present.exam.parts import for_the_key, parts_of
from derive.present.exam.questions import blank_tables, question
from derive.present.exam.results import Result, Wrong, asked_lines, results_of, wrong_answers
from derive.present.page import Page
from derive.present.solution import outline
from derive.present.solution.statement import statement
from derive.publish.typesetter import Typesetter
from derive.render.latex.gallery import Gallery
from derive.solving import work
from derive.steps import Line, Step

_HEADING = re.compile(r"\\step\{([^}]*.*)\}")  # which may run over a line


@dataclass(frozen=True)
class _Marked(Typesetter):
    """The points stand beside the steps whoever asks for them, an instructor's template too."""

    sections: Mapping[int, Section] = field(default_factory=dict)

    @property
    def page(self) -> Page:
        return key.MarkedPage(self.notation, self.problem, self.templates.names, self.sections)


class Sheet:
    """`galleries` take the paper's figures and the solution's. `parts` left out get their points from this draw."""

    def __init__(
        self,
        number: int,
        question: Question,
        values: Values,
        galleries: tuple[Gallery, Gallery],
        templates: Path | None,
        parts: Sequence[Part] = (),
    ) -> None:
        self.number, self.question, self.galleries = number, question, galleries
        self.problem: Problem = question.read(values)
        self.worked: Worked = for_the_key(question, work(self.problem))
        self.n = Notation.of(self.worked.problem)
        self.page = Typesetter(self.n, galleries[1], self.worked.problem, templates)
        self.parts = tuple(parts) or marking.priced(question, parts_of(question, self.worked), self.worked, self.steps)
        self.kinds = [part.kind for part in self.parts]

    @cached_property
    def sections(self) -> list[tuple[Step, Section]]:
        with worded_by(self.page.templates.catalogue):
            return [(step, self.page.page.step(step)) for step in self.worked.steps]

    @cached_property
    def steps(self) -> list[marking.KeyStep]:
        """Those that have a numbered heading, and so can earn points."""
        steps, needs_english = [], self.question.marks and self.page.templates.catalogue.forms
        for step, section in self.sections:
            if headings := list(self._headings(section)):
                with worded_by(Catalogue()):
                    english = list(self._headings(self.page.page.step(step))) if needs_english else headings
                steps.append(marking.KeyStep(step, headings, english))
        return steps

    @cached_property
    def lines(self) -> list[Line]:
        return asked_lines(self.worked, self.kinds)

    @cached_property
    def results(self) -> tuple[Result, ...]:
        return results_of(self.lines, self.n)

    @cached_property
    def wrongs(self) -> list[Wrong]:
        return wrong_answers(self.worked, self.kinds, self.n)

    @cached_property
    def stating(self) -> Typesetter:
        """A statement in the instructor's words names symbols, so it is followed by all their values."""
        problem = self.worked.problem
        given = self.problem.given if problem.statement else problem.given
        return Typesetter(self.n, self.galleries[0], replace(problem, given=given), self.page.overrides)

    @cached_property
    def statement(self) -> str:
        """All that the paper says of the problem. Its template is given nothing of the solution."""
        page = self.stating
        with self.problem.source.located("statement"), worded_by(page.templates.catalogue):
            stated = page.latex(statement(page.page, task=Text()))
            questions = [page.latex(question(page.page, part, self.kinds)) for part in self.parts]
        facts = {"number": self.number, "points": self.question.points, "parts": self.parts}
        return page.render("exam/problem", **facts, statement=stated, questions=questions)

    @cached_property
    def paper(self) -> str:
        with worded_by(self.page.templates.catalogue):
            blanks = blank_tables(self.page.page) if self.question.table else []
        room = self.question.room
        return self.stating.render("exam/room", statement=self.statement, number=self.number, room=room, blanks=blanks)

    @cached_property
    def glance(self) -> str:
        lines = key.worth_a_glance(self.worked, self.lines)
        answers, points = self.page.latex(key.glance(self.page.page, lines)), self.question.points
        return self.page.render("exam/glance", answers=answers, lines=lines, number=self.number, points=points)

    @cached_property
    def key(self) -> str:
        with worded_by(self.page.templates.catalogue):
            sections = self.marked(self.sections)
            marked = _Marked(self.n, self.page.gallery, self.worked.problem, self.page.overrides, sections)
            contents = self.solved(marked.page)
        return f"{self.statement}\n\n{marked.latex(contents)}"

    @cached_property
    def shares(self) -> Sequence[marking.Credit]:
        return marking.scheme(self.parts, self.question.marks, self.worked, self.steps)

    def marked(self, sections: Sequence[tuple[Step, Section]]) -> dict[int, Section]:
        """With their points in the margin, under their step's `id`."""
        marked = {}
        for step, section in sections:
            own = [share for share in self.shares if share.printed and share.printed.step is step]
            marked[id(step)] = replace(section, margin=key.margin(own, len(self.parts) > 1))
        return marked

    def solved(self, page: Page) -> list[Content]:
        mistakes = key.likely_mistakes(page, self.results, self.wrongs)
        return [*outline.steps(page, self.worked), *key.written_answers(self.parts, self.shares), *mistakes]

    def _headings(self, block: Block) -> Iterator[str]:
        if isinstance(block, Heading) and block.level == "step":
            yield block.text.plain
        elif isinstance(block, Section):
            for each in block.blocks:
                yield from self._headings(each)
        elif isinstance(block, Insert):  # an instructor's template has its headings only in its LaTeX
            for heading in _HEADING.findall(self.page.writer.block(block)):
                yield plain_text(re.sub(r'\$|\\"', "", heading))
