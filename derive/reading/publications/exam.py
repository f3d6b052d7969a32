"""An exam file to an `Exam`."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from derive.model import Settings
from derive.model.exam import Exam, Mark, Moodle, Part, Question
from derive.reading.publications import exam_vocabulary as words
from derive.reading.publications.exam_parts import check_parts, read_parts, read_points
from derive.reading.publications.exam_problem import Adjust, SetProblem
from derive.reading.publications.roster import load_roster
from derive.reading.quantities.reader import Quantities
from derive.reading.requests.conditions import read_conditions
from derive.reading.schema import file_schema
from derive.reading.settings import read_settings, warn_of_page_settings
from derive.reading.syntax import limits
from derive.reading.syntax.entry import Entry, read_each
from derive.reading.syntax.file_format import check_format
from derive.reading.syntax.keys import Schema, quoted
from derive.reading.syntax.tree import load_tree

USUAL_POINTS = Fraction(10)


def load_exam(path: str | Path, *, roster: Path | None = None, adjust: Adjust | None = None) -> Exam:
    """With its problems and roster. `roster` replaces the file's, and `adjust` has the last say on settings."""
    root = load_tree(path)
    return root.document.read(lambda: _exam(root, roster, adjust))


def _exam(root: Entry, roster: Path | None, adjust: Adjust | None) -> Exam:
    check_format(root)
    if root.is_mapping and _is_problem(root):
        raise root.error(
            "this is a problem file, not an exam", "List it in an exam file; `derive new exam` writes one."
        )
    entries = root.fields(words.EXAM_KEYS)
    settings = read_settings(entries)
    _warn_of_numbers(entries)
    readers: dict[str, Callable[[Entry], object]] = {
        **dict.fromkeys(("title", "date", "duration"), Entry.text),
        "instructions": lambda entry: tuple(entry.texts()),
        "formulas": Entry.boolean,
        "variants": lambda entry: entry.whole(1, limits.VARIANTS),
        "seed": lambda entry: entry.whole(0, words.LARGEST_SEED),
        "moodle": _moodle,
    }
    chosen = read_each(entries, readers)
    if roster or "roster" in entries:
        with root.attempt():
            chosen["students"] = load_roster(roster or entries["roster"].path())
    listed, questions = entries["problems"].items() if "problems" in entries else [], []
    if not listed:
        root.note("the exam has no problems", "List them under `problems`, as in `- {file: beam.yaml, points: 20}`.")
    with root.attempt():
        entries.get("problems", root).check_count(len(listed), words.MOST_PROBLEMS, "problems")
        for item in listed:
            with item.attempt():
                questions.append(_question(item, settings, adjust))
    root.document.finish()
    settings = adjust(settings) if adjust else settings
    return Exam(
        tuple(questions), settings=settings, source=root.source(entries), warnings=root.document.warned, **chosen
    )


def exam_schema() -> Schema:
    return file_schema("Derive exam", words.EXAM_KEYS)


def _is_problem(root: Entry) -> bool:
    keys = [key.word() for key, _ in root.pairs()]
    return all(words.EXAM_KEYS.meant(key) != "problems" for key in keys) and "supports" in map(str.lower, keys)


def _moodle(entry: Entry) -> Moodle | None:
    if not entry.is_mapping:
        return Moodle() if entry.boolean() else None
    readers = {"questions": lambda kind: kind.choice(words.QUESTION_TYPES, "type of question"), "tolerance": _tolerance}
    return Moodle(**read_each(entry.fields(words.MOODLE_KEYS), readers))


def _tolerance(entry: Entry) -> Fraction:
    share = Quantities().number(entry)
    if not Fraction(1, 10**6) <= share < Fraction(1, 2):
        raise entry.error(
            f"the tolerance cannot be {quoted(entry.word())}", "Give a small share, as in `1%` or `0.01`."
        )
    return share


def _question(item: Entry, settings: Settings, adjust: Adjust | None) -> Question:
    entries = item.fields(words.QUESTION_KEYS) if item.is_mapping else {"file": replace(item, key="file")}
    own = {key.name: entries.pop(key.name) for key in words.OWN_KEYS if key.name in entries}
    readers: dict[str, Callable[[Entry], object]] = {
        "points": lambda entry: read_points(entry, may_be_zero=False),
        "parts": read_parts,
        "scheme": _marks,
        "room": lambda entry: entry.whole(0, words.MOST_ROOM),
        "table": Entry.boolean,
    }
    chosen = read_each(own, readers)
    file = own.get("file")
    if file and file.is_mapping:  # `problem:` with the problem beneath it
        entries, file = file.fields(words.QUESTION_KEYS) | entries, None
        own |= {key: entries.pop(key) for key in entries.keys() & {"require"} - own.keys()}
    if not file and entries.keys().isdisjoint(("spans", "nodes")):
        raise item.error("this problem has no `file`", "Name its file, or write it here with `spans` or `nodes`.")
    _warn_of_numbers(entries)
    warn_of_page_settings(entries, "exam")
    has_table = chosen.get("table", False)
    setting = SetProblem.of(item, file and load_tree(file.path()), entries, settings, adjust, has_table)
    problem = setting.read({})
    parts: list[tuple[Entry, Part]] = chosen.pop("parts", [])
    given = [part.points for _, part in parts if part.points is not None]
    points = chosen.pop("points", sum(given) if any(given) and len(given) == len(parts) else USUAL_POINTS)
    check_parts(parts, problem, points)
    if chosen.get("table") and (problem.grid or not problem.structure.flexural):
        own["table"].note("moment distribution is for beams and frames", "Take `table` out.")
    return Question(
        file.text() if file else Path(item.document.file).name,
        problem,
        setting.read,
        points,
        tuple(part for _, part in parts),
        chosen.pop("scheme", ()),
        read_conditions([*setting.conditions, *filter(None, [own.get("require")])], problem, item.document),
        source=item.source(own | entries),
        **chosen,
    )


def _warn_of_numbers(entries: Mapping[str, Entry]) -> None:
    if (entry := entries.get("numbers")) and isinstance(entry.value, str) and entry.word().lower() == "last":
        entry.warn("`numbers` has no effect, since an exam always puts the numbers in first", "Take it out.")


def _marks(entry: Entry) -> tuple[Mark, ...]:
    marks = []
    for key, value in entry.pairs("{Compatibility: 4, Check: 0}"):
        with key.attempt():
            marks.append(Mark(key.word(), read_points(value), key.source()))
    return tuple(marks)
