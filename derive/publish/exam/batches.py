"""The papers, keys and answers of a few variants, made in one process."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from derive.answer import answer
from derive.catalogue import worded_by
from derive.document import Block
from derive.model.exam import Exam, Part, Student
from derive.notation import Notation
from derive.present.exam.results import Result, data_of
from derive.publish.exam import moodle
from derive.publish.exam.binding import Album, Pages, bind, typeset
from derive.publish.exam.pages import Sheet
from derive.publish.exam.variants import Variant
from derive.publish.exam.word import WordPapers
from derive.publish.output import Output
from derive.publish.typesetter import Typesetter
from derive.render.latex.gallery import Gallery
from derive.workers import stop_clock


@dataclass(frozen=True)
class Edition:
    """What all the batches share. They work in `scratch` and leave their PDFs in `folder`."""

    exam: Exam
    seed: int
    parts: tuple[tuple[Part, ...], ...]
    formulas: str  # LaTeX
    output: Output
    scratch: Path
    folder: Path
    formula_blocks: tuple[Block, ...] = ()

    def page(self) -> Typesetter:
        return Typesetter(Notation(settings=self.exam.settings), Gallery(""), None, self.output.templates)


@dataclass(frozen=True)
class Made:
    variant: Variant
    papers: tuple[Pages, ...]  # one for each student, or one without a name
    data: tuple[tuple[Result, ...], ...]  # for each problem
    results: tuple[tuple[Result, ...], ...]
    record: str  # JSON


def make_batch(plan: Edition, variants: Sequence[Variant]) -> tuple[list[Made], list[str]]:
    """Also gives the faults that TeX let pass."""
    exam, page, first = plan.exam, plan.page(), variants[0].number
    # Papers and keys have their own figures and TeX runs, so that a paper shares not even a font subset with a key.
    albums = Album(f"stated-{first}"), Album(f"solved-{first}")
    known: dict[tuple[int, int], Sheet] = {}
    papers, keys, sheets_of = [], [], []
    for variant in variants:
        sheets = []
        for place, draw in enumerate(variant.draws):
            if (place, draw) not in known:
                question, values = exam.questions[place], variant.values[place]
                known[place, draw] = Sheet(
                    place + 1, question, values, albums, plan.output.templates, plan.parts[place]
                )
            sheets.append(known[place, draw])
            if exam.moodle and draw + 1 == variant.number:  # the first paper that has this draw
                moodle.write_questions(sheets[-1], variant.number, exam.moodle, plan.scratch)
        shared = {"exam": exam, "number": variant.number}
        problems = [sheet.paper for sheet in sheets]
        papers += [
            page.render("exam/paper", **shared, student=student, problems=problems, formulas=plan.formulas)
            for student in _sitters(variant)
        ]
        keys.append(page.render("exam/key", **shared, students=variant.students, sheets=sheets, seed=plan.seed))
        sheets_of.append(sheets)
    stop_clock()
    for album in albums:
        album.write(plan.scratch)
    paper_pages, faults = typeset(papers, plan.scratch / f"papers-{first}.tex", exam.settings, plan.output)
    key_pages, more = typeset(keys, plan.scratch / f"keys-{first}.tex", exam.settings, plan.output)
    made, remaining = [], iter(paper_pages)
    for variant, sheets, key in zip(variants, sheets_of, key_pages, strict=True):
        own = tuple(next(remaining) for _ in _sitters(variant))
        for copy, pages in enumerate(own):
            bind([pages], plan.folder / paper_name(variant.number, copy))
        bind([key], plan.folder / f"variant-{variant.number:03}-key.pdf")
        data = tuple(data_of(sheet.problem, sheet.n) for sheet in sheets)
        made.append(Made(variant, own, data, tuple(sheet.results for sheet in sheets), _record(variant, sheets)))
    if "docx" in plan.output.formats:
        _write_word(plan, variants, sheets_of)
    return made, faults + more


def _write_word(plan: Edition, variants: Sequence[Variant], sheets_of: Sequence[Sequence[Sheet]]) -> None:
    word = WordPapers(plan.exam, plan.seed, plan.formula_blocks)
    with worded_by(plan.page().templates.catalogue):
        for variant, sheets in zip(variants, sheets_of, strict=True):
            for copy, student in enumerate(_sitters(variant)):
                file = plan.folder / paper_name(variant.number, copy)
                word.paper(variant.number, student, sheets, file.with_suffix(".docx"))
            word.key(variant.number, variant.students, sheets, plan.folder / f"variant-{variant.number:03}-key.docx")


def paper_name(number: int, copy: int) -> str:
    """Students who share a variant each have a copy with their own name."""
    return f"variant-{number:03}-paper{f'-{copy + 1}' if copy else ''}.pdf"


def _sitters(variant: Variant) -> Sequence[Student | None]:
    return variant.students or (None,)


def _record(variant: Variant, sheets: Sequence[Sheet]) -> str:
    problems = [
        {
            "file": sheet.question.file,
            "points": _plain(float(sheet.question.points)),
            "values": {name: _plain(float(value)) for name, value in sheet.problem.given.items()},
            "answer": answer(sheet.worked),
        }
        for sheet in sheets
    ]
    students = [
        {"name": student.name, "id": student.id, "paper": paper_name(variant.number, copy)}
        for copy, student in enumerate(variant.students)
    ]
    return json.dumps({"number": variant.number, "students": students, "problems": problems})


def _plain(number: float) -> float:
    return int(number) if number.is_integer() and abs(number) < 1e15 else number
