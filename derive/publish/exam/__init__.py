"""Exams: a different paper for each student, with keys and marking schemes.

shuffling    the order in which values are drawn
conditions   `require`, and what makes a draw trivial
variants     the values of each paper
pages        one draw of one problem as LaTeX
batches      the papers and keys of a few variants
binding      one TeX run for many documents; cutting and merging PDFs
tables       the marker's table, and answers.json
word         papers and keys as Word files
moodle       the export to Moodle
"""

from __future__ import annotations

import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from derive.catalogue import worded_by
from derive.document import Block, blocks_of
from derive.errors import DeriveError, InputError, Mistake
from derive.model.exam import Exam, Part
from derive.notation import Notation
from derive.present.exam.formulas import formula_sheet
from derive.present.page import Page
from derive.publish.exam import moodle, tables
from derive.publish.exam.batches import Edition, Made, make_batch
from derive.publish.exam.binding import Album, bind
from derive.publish.exam.pages import Sheet
from derive.publish.exam.variants import Pool, Variant, choose_variants
from derive.publish.output import Output, load_typesetter, write_styles
from derive.publish.progress import progress
from derive.publish.staging import staged
from derive.publish.theory import IN_SYMBOLS
from derive.publish.typesetter import Typesetter
from derive.reading.syntax import limits
from derive.render.latex.gallery import Gallery
from derive.render.latex.text import prose
from derive.workers import run_jobs

__all__ = ["Written", "write_exam"]

PER_BATCH = 10  # variants: enough to pay for starting TeX, and few enough to keep the progress bar moving


@dataclass(frozen=True)
class Written:
    folder: Path
    variants: int
    papers: int
    notes: tuple[str, ...]  # what the instructor should know
    faults: tuple[str, ...]  # that TeX let pass, such as a line that is too long
    warnings: tuple[Mistake, ...]


def write_exam(exam: Exam, stem: str, output: Output, variants: int | None = None, seed: int | None = None) -> Written:
    """Writes the folder `stem` in `output.directory`. An earlier one stays whole unless all of this succeeds."""
    count = variants if variants is not None else exam.variants or len(exam.students) or 1
    seed = exam.seed if seed is None else seed
    if not 1 <= count <= limits.VARIANTS:
        raise InputError.of(f"there cannot be {count} variants", f"Ask for 1 to {limits.VARIANTS}, which is the limit.")
    _check_prose(exam)
    with staged(output.directory) as staging, tempfile.TemporaryDirectory(prefix="derive-exam-") as name:
        scratch, folder = Path(name), staging / stem
        folder.mkdir()
        chosen, pools = choose_variants(exam, count, seed, output.time_limit)
        load_typesetter()
        write_styles(scratch, output.templates)
        parts, formulas, blocks = _rehearse(exam, chosen[0], output, scratch)
        plan = Edition(exam, seed, parts, formulas, output, scratch, folder, blocks)
        made, faults = _make_all(plan, chosen)
        rows = tables.rows_of(made)
        bind([row.pages for row in rows], folder / "papers.pdf", duplex=True)
        tables.write_json(made, seed, folder / "answers.json")
        tables.write_csv(rows, folder / "answers.csv")
        faults += tables.write_pdf(plan, made, folder / "answers.pdf")
        left_out = moodle.write_quiz(exam, stem, scratch, folder / "moodle.xml") if exam.moodle else []
    notes = _notes(exam, pools, count, left_out)
    warnings = (*exam.warnings, *(each for pool in pools for each in pool.warnings))
    return Written(output.directory / stem, count, len(rows), notes, tuple(faults), warnings)


def _check_prose(exam: Exam) -> None:
    """The maths in every text, before any work is done."""
    texts = [(exam.source, key, getattr(exam, key)) for key in ("title", "date", "duration")]
    texts += [(exam.source, "instructions", text) for text in exam.instructions]
    for question in exam.questions:
        for key in ("title", "statement"):
            source = question.source if key in question.source.lines else question.problem.source
            texts.append((source, key, getattr(question.problem, key)))
        texts += [(question.source, "parts", text) for part in question.parts for text in (part.text, part.answer)]
    mistakes: list[Mistake] = []
    for source, key, text in texts:
        try:
            with source.located(key):
                prose.statement(text)
        except InputError as error:
            mistakes += error.mistakes
    if mistakes:
        raise InputError(dict.fromkeys(mistakes))


def _rehearse(
    exam: Exam, first: Variant, output: Output, scratch: Path
) -> tuple[tuple[tuple[Part, ...], ...], str, tuple[Block, ...]]:
    """Settles the parts' points and the formula sheet. It also compiles the templates, once for all the batches."""
    sheets, mistakes = [], list[Mistake]()
    for number, (question, values) in enumerate(zip(exam.questions, first.values, strict=True), 1):
        try:
            sheets.append(Sheet(number, question, values, (Gallery(""), Gallery("")), output.templates))
        except InputError as error:
            mistakes += error.mistakes
    if mistakes:
        raise InputError(mistakes)
    page = Typesetter(Notation(IN_SYMBOLS, exam.settings), Album("formulas"), None, output.templates)
    worked = [sheet.worked for sheet in sheets]
    formulas = page.latex(formula_sheet(page.page, worked)) if exam.formulas else ""
    with worded_by(page.templates.catalogue):
        is_wanted = exam.formulas and "docx" in output.formats
        blocks = blocks_of(formula_sheet(Page(page.notation), worked) if is_wanted else ())
    page.gallery.write(scratch)
    return tuple(sheet.parts for sheet in sheets), formulas, blocks


def _make_all(plan: Edition, variants: Sequence[Variant]) -> tuple[list[Made], list[str]]:
    size = min(PER_BATCH, -(-len(variants) // 2))
    batches = [variants[start : start + size] for start in range(0, len(variants), size)]
    made, faults = [], []
    with progress("Papers and keys", len(variants)) as advance:
        time_limit = plan.output.time_limit * size * len(plan.exam.questions)
        finished = run_jobs([partial(make_batch, plan, batch) for batch in batches], time_limit)
        try:
            for _, outcome in finished:
                if isinstance(outcome, DeriveError):
                    raise outcome
                made += outcome[0]
                faults += outcome[1]
                advance(len(outcome[0]))
        finally:
            finished.close()  # ends the other jobs before their folders are removed
    return sorted(made, key=lambda each: each.variant.number), faults


def _notes(exam: Exam, pools: Sequence[Pool], count: int, left_out: Sequence[int]) -> tuple[str, ...]:
    notes = [
        f"Problem {number} repeats among the papers: {pool}."
        for number, pool in enumerate(pools, 1)
        if len(pool.suitable) < count
    ]
    if len(exam.students) > count:
        notes.append(f"The {len(exam.students)} students share the variants, taking them in turn.")
    notes += [f"Problem {number} is not in moodle.xml, since no answer of it is a number." for number in left_out]
    return tuple(notes)
