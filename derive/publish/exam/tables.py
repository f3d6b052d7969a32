"""The marker's table of answers, as CSV and as PDF, and the answers as JSON."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from derive.answer import FORMAT
from derive.catalogue import worded_by
from derive.model.exam import Student
from derive.present.exam import marker
from derive.publish.exam.batches import Edition, Made
from derive.publish.exam.binding import Pages, bind, typeset

_NUMBER = re.compile(r"-?\d+(\.\d+)?(e[-+]\d+)?")
# A spreadsheet may split a line at a semicolon or a tab, whatever the file means by it.
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[=+\-@＝＋－＠])")


@dataclass(frozen=True)
class Paper:
    """A row of the marker's table."""

    made: Made
    student: Student | None
    pages: Pages


def rows_of(made: Sequence[Made]) -> list[Paper]:
    """In the order of the roster, and then the papers without a name."""
    return [
        Paper(each, each.variant.students[copy] if each.variant.students else None, each.papers[copy])
        for copy in range(len(made[0].papers))
        for each in made
        if copy < len(each.papers)
    ]


def write_json(made: Sequence[Made], seed: int, target: Path) -> None:
    """One variant to a line."""
    records = ",\n".join(each.record for each in made)
    target.write_text(f'{{"format": {FORMAT}, "seed": {seed}, "variants": [\n{records}\n]}}\n', encoding="utf-8")


def write_csv(rows: Sequence[Paper], target: Path) -> None:
    is_named = any(row.student for row in rows)
    lines = [["variant", *["name", "id"] * is_named]]
    for row in rows:
        student = row.student or Student("")
        lines.append([str(row.made.variant.number), *[as_text(student.name), as_text(student.id)] * is_named])
    for place in range(len(rows[0].made.results)):
        for group in ([row.made.data[place] for row in rows], [row.made.results[place] for row in rows]):
            for column in marker.columns_of(group):
                lines[0].append(f"Q{place + 1} {marker.leading(column).heading}")
                for line, cell in zip(lines[1:], column, strict=True):
                    text = cell.text if cell else ""
                    line.append(text if _NUMBER.fullmatch(text) else as_text(text))
    stream = io.StringIO()
    csv.writer(stream).writerows(lines)
    # Excel takes a file for UTF-8 only if it starts with a byte-order mark.
    target.write_bytes(stream.getvalue().encode("ascii" if stream.getvalue().isascii() else "utf-8-sig"))


def as_text(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from running the cell as a formula."""
    return _FORMULA.sub(r"\1'", cell)


def write_pdf(plan: Edition, made: Sequence[Made], target: Path) -> list[str]:
    """Returns the faults that TeX let pass."""
    page, problems, numbers = plan.page(), [], [each.variant.number for each in made]
    for place, question in enumerate(plan.exam.questions):
        same, groups = marker.divided([each.results[place] for each in made])
        with worded_by(page.templates.catalogue):
            varying = [marker.by_variant(numbers, group) for group in groups]
        common = page.latex(marker.in_common(same, bool(groups)))
        # An instructor's shell may set its own tables, from `same` and `tables`.
        tables = [[(marker.leading(column), column) for column in group] for group in groups]
        problems.append({"question": question, "common": common, "varying": varying, "same": same, "tables": tables})
    named = [row for row in rows_of(made) if row.student]
    text = page.render("exam/marker", exam=plan.exam, seed=plan.seed, made=made, named=named, problems=problems)
    pages, faults = typeset([text], plan.scratch / "answers.tex", plan.exam.settings, plan.output)
    bind(pages, target)
    return faults
