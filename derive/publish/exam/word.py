"""Papers and keys as Word files."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from derive.document import Block, Box, Content, Heading, Text, _, blocks_of
from derive.model.exam import Exam, Student
from derive.present.exam import key, papers, phrases
from derive.present.exam.questions import blank_tables
from derive.present.page import Contents, Page
from derive.publish.exam.pages import Sheet
from derive.publish.web import plain
from derive.render.office.word import word_file
from derive.render.office.writer import PAGE_BREAK, OfficeWriter, styled

_DOT = Text((" · ",))


@dataclass(frozen=True)
class WordPapers:
    """Its pages know no LaTeX template, since a step that one replaces would be left empty."""

    exam: Exam
    seed: int
    formulas: Sequence[Block]
    writer: OfficeWriter = field(default_factory=OfficeWriter)

    def paper(self, number: int, student: Student | None, sheets: Sequence[Sheet], file: Path) -> None:
        pages, html = list[str](), self._html(papers.cover(self.exam, student))
        for sheet in sheets:
            blanks = blank_tables(Page(sheet.n, sheet.worked.problem)) if sheet.question.table else []
            html += self._html([*_stated(sheet), *blanks])
            for place in range(sheet.question.room):
                pages.append(html + self._html([papers.room(sheet.number, place > 0)]))
                html = ""
        pages += [html, self._html(self.formulas)]
        name = _("Variant {number}", number=number)
        foot = _DOT.join([name, phrases.student(student) if student else Text()])
        self._save(name, PAGE_BREAK.join(filter(None, pages)), foot, file)

    def key(self, number: int, students: tuple[Student, ...], sheets: Sequence[Sheet], file: Path) -> None:
        glances, html = list[Content](), ""
        for sheet in sheets:
            page = Page(sheet.n, sheet.worked.problem)
            glances.append(Heading(papers.problem_name(sheet.number, sheet.question), "group"))
            glances += key.glance(page, key.worth_a_glance(sheet.worked, sheet.lines))
            sections = sheet.marked([(step, page.step(step)) for step in sheet.worked.steps])
            solved = sheet.solved(key.MarkedPage(sheet.n, sheet.worked.problem, sections=sections))
            html += self._html([*_stated(sheet), *solved])
        head = self._html([phrases.owners(students), Box(blocks_of(glances), _("Answers at a glance"))])
        foot = _DOT.join([_("Key to variant {number}", number=number), _("Seed {seed}", seed=self.seed)])
        self._save(_("Key: variant {number}", number=number), head + html, foot, file)

    def _html(self, contents: Iterable[Content]) -> str:
        return self.writer.document(blocks_of(contents))

    def _save(self, name: Text, html: str, foot: Text, file: Path) -> None:
        title, facts = papers.title(self.exam), _DOT.join([name.styled("strong"), *phrases.facts(self.exam)])
        head = styled("Title", self.writer.text(title)) + styled("Subtitle", self.writer.text(facts))
        word_file(head + html, plain(_DOT.join([title, name])), self.exam.settings, foot.plain).save(file)


def _stated(sheet: Sheet) -> Contents:
    return papers.problem(Page(sheet.n, sheet.stating.problem), sheet.number, sheet.question, sheet.parts)
