"""The marker's table of answers, as CSV and as PDF, and the answers as JSON."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from derive.answer import FORMAT
from derive.model.exam import Student
from derive.notation.width import LINE, width
from derive.publish.exam.batches import Made, Plan
from derive.publish.exam.binding import Pages, bind, typeset
from derive.publish.exam.results import Result

Column: TypeAlias = Sequence[Result | None]
ROOM, GAP = LINE - 4, 1.8  # in digits of small type, beside the variant's number
NARROWEST = 6  # a unit such as (kN·m)
_NUMBER = re.compile(r"-?\d+(\.\d+)?(e[-+]\d+)?")
# A spreadsheet may split a line at a semicolon or a tab, whatever the file means by it.
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[=+\-@＝＋－＠])")


@dataclass(frozen=True)
class Row:
    """One paper."""

    made: Made
    student: Student | None
    pages: Pages


def rows_of(made: Sequence[Made]) -> list[Row]:
    """In the order of the roster, and then the papers without a name."""
    return [
        Row(each, each.variant.students[copy] if each.variant.students else None, each.papers[copy])
        for copy in range(len(made[0].papers))
        for each in made
        if copy < len(each.papers)
    ]


def write_json(made: Sequence[Made], seed: int, target: Path) -> None:
    """One variant to a line."""
    records = ",\n".join(each.record for each in made)
    target.write_text(f'{{"format": {FORMAT}, "seed": {seed}, "variants": [\n{records}\n]}}\n', encoding="utf-8")


def write_csv(rows: Sequence[Row], target: Path) -> None:
    is_named = any(row.student for row in rows)
    lines = [["variant", *["name", "id"] * is_named]]
    for row in rows:
        student = row.student or Student("")
        lines.append([str(row.made.variant.number), *[as_text(student.name), as_text(student.id)] * is_named])
    for place in range(len(rows[0].made.results)):
        for group in ([row.made.data[place] for row in rows], [row.made.results[place] for row in rows]):
            for column in _columns(group):
                lines[0].append(f"Q{place + 1} {_leading(column).heading}")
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


def write_pdf(plan: Plan, made: Sequence[Made], target: Path) -> list[str]:
    """Returns the faults that TeX let pass."""
    problems = []
    for place, question in enumerate(plan.exam.questions):
        columns = _columns([each.results[place] for each in made])
        varying = [column for column in columns if len({cell and cell.text for cell in column}) > 1]
        same = [_leading(column) for column in columns if column not in varying]
        tables = [[(_leading(column), column) for column in group] for group in _side_by_side(varying)]
        problems.append({"question": question, "same": same, "tables": tables})
    named = [row for row in rows_of(made) if row.student]
    text = plan.page().render("exam/marker", exam=plan.exam, seed=plan.seed, made=made, named=named, problems=problems)
    pages, faults = typeset([text], plan.scratch / "answers.tex", plan.exam.settings, plan.output)
    bind(pages, target)
    return faults


def _side_by_side(columns: Sequence[Column]) -> list[Sequence[Column]]:
    """The fewest groups of about equal size that each fit across the page."""
    widths = [
        max(NARROWEST, *(width(text) for cell in column if cell for text in (cell.printed, cell.name))) + GAP
        for column in columns
    ]
    size = len(columns)
    while size > 1 and any(sum(widths[start : start + size]) > ROOM for start in range(0, len(columns), size)):
        size -= 1
    size = -(-len(columns) // -(-len(columns) // size)) if columns else 1
    return [columns[start : start + size] for start in range(0, len(columns), size)]


def _columns(rows: Sequence[Iterable[Result]]) -> list[Column]:
    """Results line up by name and unit. A zero fits any unit, since it has lost its symbols."""
    by_label = [{each.label: each for each in row} for row in rows]
    columns: list[Column] = []
    for label in dict.fromkeys(label for row in by_label for label in row):
        cells = [row.get(label) for row in by_label]
        units = dict.fromkeys(cell.unit for cell in cells if cell and cell.number != 0)
        fitting = [
            [cell if cell and (cell.unit == unit or cell.number == 0) else None for cell in cells] for unit in units
        ]
        columns += fitting or [cells]
    return columns


def _leading(column: Column) -> Result:
    """The cell whose name and unit head the column."""
    return max(filter(None, column), key=lambda cell: cell.number != 0)
