"""One draw of one problem, made into LaTeX for the paper and for the key."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from derive.methods.worked import Worked
from derive.model import Problem
from derive.model.exam import Part, Question, Values
from derive.notation import Notation
from derive.notation.plain import plain_text
from derive.publish.exam import marking
from derive.publish.exam.parts import parts_of
from derive.publish.exam.results import Result, Wrong, asked_lines, results_of, telling, wrong_answers
from derive.publish.typesetter import Typesetter
from derive.render.latex.gallery import Gallery
from derive.solving import work
from derive.steps import Line, Step, end_label

WIDEST_TABLE = 8  # member ends side by side in a blank distribution table
_HEADING = re.compile(r"\\step\{(.*)\}")


@dataclass(frozen=True)
class _Rehearsed(Typesetter):
    """Renders each step once, since the points depend on which steps are printed and under what heading."""

    rendered: dict[int, str] = field(default_factory=dict)

    def step(self, step: Step) -> str:
        if id(step) not in self.rendered:
            self.rendered[id(step)] = super().step(step)
        return self.rendered[id(step)]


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
        self.worked: Worked = work(self.problem)
        self.n = Notation.of(self.worked.problem)
        self.page = _Rehearsed(self.n, galleries[1], self.worked.problem, templates)
        self.parts = tuple(parts) or marking.priced(
            question, parts_of(question, self.worked), self.worked, self.headings
        )
        self.kinds = [part.kind for part in self.parts]

    @cached_property
    def headings(self) -> marking.Headings:
        found = {index: _HEADING.findall(self.page.step(step)) for index, step in enumerate(self.worked.steps)}
        return {index: [plain_text(re.sub(r'\$|\\"', "", each)) for each in own] for index, own in found.items() if own}

    @cached_property
    def shares(self) -> list[marking.Share]:
        return marking.scheme(self.parts, self.question.marks, self.worked, self.headings)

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
        with self.problem.source.located("statement"):
            return self.stating.render(
                "exam/problem", number=self.number, points=self.question.points, parts=self.parts
            )

    @cached_property
    def paper(self) -> str:
        tables = _table_columns(self.worked.problem) if self.question.table else []
        room = self.question.room
        return self.stating.render("exam/room", statement=self.statement, number=self.number, room=room, tables=tables)

    @cached_property
    def glance(self) -> str:
        asked = [line for step in self.worked.asked for line in step.marked]
        lines = [line for line in self.lines if line.result or line.sense or line.dimension is None or line in asked]
        return self.page.render("exam/glance", lines=lines, number=self.number, points=self.question.points)

    @cached_property
    def key(self) -> str:
        steps = self.worked.steps

        def notes(step: Step) -> str:
            own = [share for share in self.shares if share.step is not None and steps[share.step] is step]
            return self.page.render("exam/margin", shares=own, is_lettered=len(self.parts) > 1) if own else ""

        return self.page.render(
            "exam/solution",
            statement=self.statement,
            worked=self.worked,
            notes=notes,
            parts=self.parts,
            shares=self.shares,
            wrongs=self.wrongs,
            right=telling(self.results, self.wrongs),
        )


def _table_columns(problem: Problem) -> list[list[tuple[str, list[str]]]]:
    """Each joint with the member ends that meet there, in as many tables as it takes."""
    structure = problem.structure
    tables: list[list[tuple[str, list[str]]]] = [[]]
    count = 2 * len(structure.flexural)
    widest = -(-count // -(-count // WIDEST_TABLE))
    for node in (node.name for node in structure.nodes):
        ends = [end_label(member, node) for member in structure.members_at(node) if not member.is_bar]
        used = sum(len(others) for _, others in tables[-1])
        if ends and used and (used >= widest or used + len(ends) > WIDEST_TABLE):
            tables.append([])
        tables[-1] += [(node, ends)] if ends else []
    return tables
