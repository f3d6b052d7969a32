"""A class list, as a spreadsheet or a learning platform saves it."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from derive.model.exam import Student
from derive.reading.syntax import limits
from derive.reading.syntax.decoding import read_text
from derive.reading.syntax.entry import Document, Entry
from derive.reading.syntax.keys import Words, quoted

HEADINGS = Words(
    {
        "name": "full name, student, student name, names, students, display name, candidate, nom, nombre, nome",
        "first": "first name, given name, given names, forename, forenames, vorname, prénom",
        "last": "last name, surname, family name, nachname, apellidos, apellido, nom de famille, cognome",
        "student id": "student number, student no, ID number, SIS user ID, OrgDefinedId, candidate number, SID, "
        "roll number, roll no, registration number, reg no, matriculation number, matric no, Matrikelnummer",
        "id": "user ID, identifier",
        "username": "login, login ID, SIS login ID, NetID",
        "number": "no",
        "email": "email address, mail",
    }
)
IDS = ("student id", "id", "username", "number", "email")  # the first of these that is filled in is used
NOT_STUDENTS = ("points possible", "student, test", "test student")  # rows that Canvas adds
LONGEST = 120  # characters of a name or ID
_EXAMPLE = "Start the file with a line such as `Name,ID`."


@dataclass(frozen=True)
class _Row:
    place: Entry
    cells: Sequence[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


def load_roster(path: str | Path) -> tuple[Student, ...]:
    start = Entry(Document(str(path)), 1, "", None)
    rows = _rows(read_text(path), start.document)
    columns, width, rows = _columns(rows) if rows else ({}, 0, [])
    identifier = next((columns[key] for key in IDS if any(row.cell(columns.get(key)) for row in rows)), None)
    students: dict[object, tuple[Student, Entry]] = {}
    for row in rows:
        # Beside a column of first names, one headed Name holds the surnames.
        first, last, whole = (row.cell(columns.get(key)) for key in ("first", "last", "name"))
        name = f"{first} {last}".strip() if first and last else whole if first in whole else f"{first} {whole}".strip()
        student = Student(name or last, row.cell(identifier).removeprefix("#"))
        is_heading = not student.name and not student.id and {"muted", "manual posting"} & {*map(str.lower, row.cells)}
        if student.name.lower() in NOT_STUDENTS or is_heading:
            continue
        earlier = students.setdefault(student.id.casefold() or student, (student, row.place))[1]
        if any(row.cells[width:]):
            row.place.note("this line has more cells than the first", "Put a name with a comma between double quotes.")
        elif not student.name:
            row.place.note("this student has no name", "Fill it in, or take the line out.")
        elif max(len(student.name), len(student.id)) > LONGEST:
            row.place.note(f"a name or ID is longer than the limit of {LONGEST} characters", "Check the quotes.")
        elif re.fullmatch(r"\d[.,]\d+E\+\d+", student.id):
            remedy = "Format the column as text in the spreadsheet, enter the IDs again, and save it."
            row.place.note(f"the ID {quoted(student.id)} has been rounded by a spreadsheet", remedy)
        elif earlier is not row.place:
            cause = f"{quoted(student.id or student.name)} is listed twice, first on line {earlier.line}"
            row.place.note(cause, "Keep one, or give the two students different IDs.")
    if not students:
        start.note("the roster lists no students", "Give each student a line, with a name and an ID.")
    with start.attempt():
        start.check_count(len(students), limits.VARIANTS, "students")
    start.document.finish()
    return tuple(student for student, _ in students.values())


def _rows(text: str, document: Document) -> list[_Row]:
    declared = re.match(r'"?sep=(.)"?\n', text, re.I)  # Excel's hint
    text = text[declared.end() - 1 :] if declared else text
    reader = csv.reader(
        io.StringIO(text), delimiter=declared[1] if declared else _delimiter(text), skipinitialspace=True
    )
    rows, line = [], 1
    try:
        for cells in reader:
            place = Entry(document, line, "", None)
            if (
                reader.line_num > line
                and sum(each.count('"') for each in text.split("\n")[line - 1 : reader.line_num]) % 2
            ):
                raise csv.Error
            if any(cleaned := [_cleaned(cell) for cell in cells]):
                rows.append(_Row(place, cleaned))
            line = reader.line_num + 1
    except csv.Error:
        place = Entry(document, line, "", None)
        raise place.error("a double quote on this line is never closed", "Close it, or take it out.") from None
    return rows


def _delimiter(text: str) -> str:
    """The one that most lines have outside quotes. A comma yields to the others, since names hold commas."""
    lines = re.sub(r'"[^"]*"', "", text[:20_000]).splitlines()
    return max("\t;,", key=lambda mark: sum(mark in line for line in lines)) if re.search("[\t;]", text) else ","


def _cleaned(cell: str) -> str:
    """Spreadsheets keep an ID's leading zeros by writing ="007" or '007."""
    text = " ".join(unicodedata.normalize("NFC", cell).split())
    kept = re.fullmatch(r"=\"([^\"]*)\"|'(\d+)", text)
    return kept[1] or kept[2] or "" if kept else text


def _columns(rows: list[_Row]) -> tuple[dict[str, int], int, list[_Row]]:
    """Where each heading stands, how many cells a line may have, and the students' lines."""
    for index, row in enumerate(rows[:10]):  # a title may come first
        meant = [HEADINGS.meant(cell.rstrip(".:#")) for cell in row.cells]
        columns = {key: meant.index(key) for key in meant if key}
        if columns.keys() & {"name", "first", "last"}:
            return columns, len(row.cells), rows[index + 1 :]
    width = len(rows[0].cells)
    has_digits = [[bool(re.search(r"\d", row.cell(column))) for row in rows] for column in range(width)]
    if width == 1:
        return {"name": 0}, 1, rows
    if width == 2 and any(map(any, has_digits)):
        digits = [sum(map(str.isdigit, "".join(row.cell(column) for row in rows))) for column in (0, 1)]
        column = int(digits[1] >= digits[0])
        is_headed = not has_digits[column][0] and bool(rows[0].cell(column)) and all(has_digits[column][1:])
        return {"name": 1 - column, "id": column}, 2, rows[is_headed:]
    raise rows[0].place.error("no column is headed as the students' names", _EXAMPLE)
