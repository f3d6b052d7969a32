"""A book file to a `Book`, with every problem and chapter file that it names."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from string import ascii_uppercase
from typing import Any

from derive.model import Problem, Settings
from derive.model.book import OPTIONAL_STEPS, Book, Chapter, Content, Item, Prose
from derive.reading import limits
from derive.reading.chapter_text import blocks_of, split_title
from derive.reading.decoding import read_text
from derive.reading.entry import Entry
from derive.reading.keys import BOOLEAN, TEXT, Key, Keys, Schema, Words, either, list_of
from derive.reading.problem import check_format, load_problem, problem_from
from derive.reading.requests import read_methods
from derive.reading.schema import file_schema
from derive.reading.settings import SETTING_KEYS, read_settings
from derive.reading.tree import load_tree, read_tree
from derive.reading.vocabulary import METHOD_NAMES, PROBLEM_KEYS

STEPS = Words(OPTIONAL_STEPS)
VIEWS = Words({"structure": "problem", "reactions": "", "moment": "M", "shear": "V", "deflected": "deflection"})
PROBLEM = either(TEXT, PROBLEM_KEYS.schema)
KINDS = ("text", "example", "exercise", "figure", "theory")
ITEM_KEYS = Keys(
    Key("text", TEXT, "Markdown, or the name of a .md file.", "prose, markdown"),
    Key("example", PROBLEM, "A problem to work in full: its file, or its keys."),
    Key("exercise", PROBLEM, "A problem to set, with its answer at the back."),
    Key("figure", PROBLEM, "A problem to draw."),
    Key("theory", TEXT, "A topic that `derive theory` lists."),
    Key("problem", PROBLEM, "The problem that a theory topic is shown on.", "file"),
    Key("title", TEXT, "In place of the problem's own; a figure's caption.", "caption"),
    Key("label", TEXT, "For cross-references: [](#label)."),
    Key("method", list_of(METHOD_NAMES.schema), "In place of the problem's own.", "methods"),
    Key("without", list_of(STEPS.schema), "Steps to leave out.", "omit"),
    Key("classify", BOOLEAN, "Ask only for stability and the degree of indeterminacy."),
    Key("show", VIEWS.schema, "What a figure shows."),
    *SETTING_KEYS,
)
ITEMS = list_of(either(TEXT, ITEM_KEYS.schema))
CHAPTER_KEYS = Keys(
    Key("title", TEXT, "The chapter's heading; else the first heading of its text.", "name"),
    Key("label", TEXT, "For cross-references: [](#label)."),
    Key("text", TEXT, "Markdown, or the name of a .md file.", "prose, file, markdown"),
    Key("content", ITEMS, "Text, theory, examples and figures, in order.", "contents, sections"),
    Key("examples", ITEMS, "Worked examples, after the text."),
    Key("exercises", ITEMS, "Set at the end of the chapter.", "problems"),
)
CHAPTERS = list_of(either(TEXT, CHAPTER_KEYS.schema))
BOOK_KEYS = Keys(
    Key("format", {"type": "integer"}, "The version of this format."),
    Key("title", TEXT, "On the title page.", "name"),
    Key("subtitle", TEXT, "Under the title."),
    Key("preface", TEXT, "Markdown, or the name of a .md file.", "foreword"),
    Key("chapters", CHAPTERS, "Each is a .md file, or has keys of its own."),
    Key("appendices", CHAPTERS, "Like chapters, but lettered.", "appendix"),
    Key("answers", BOOLEAN, "Print the exercises' answers at the back."),
    Key("solutions", BOOLEAN, "Also write a solutions manual.", "manual, solutions manual"),
    Key("without", list_of(STEPS.schema), "Steps that the examples leave out, unless they say otherwise.", "omit"),
    *SETTING_KEYS,
)


def book_schema() -> Schema:
    return file_schema("Derive book", BOOK_KEYS)


def load_book(path: Path) -> Book:
    """Raises one InputError with the mistakes of all the book's files."""
    root = load_tree(path)
    check_format(root)
    entries = root.fields(BOOK_KEYS)
    reader = _Reader(read_settings(entries))
    chosen: dict[str, Any] = {"title": "", "chapters": ()}
    for key, entry in sorted(entries.items(), key=lambda pair: pair[0] != "without"):
        with entry.attempt():
            if key == "without":
                reader.without = _steps(entry)
            elif key in ("title", "subtitle"):
                chosen[key] = entry.text()
            elif key in ("answers", "solutions"):
                chosen[key] = entry.boolean()
            elif key == "preface":
                chosen[key] = tuple(_numbered(list(reader.text(entry)), "P"))
            elif key in ("chapters", "appendices"):
                numbers = ascii_uppercase[:-1] if key == "appendices" else [str(i + 1) for i in range(limits.CHAPTERS)]
                entry.check_count(len(entry.items()), len(numbers), key)
                chosen[key] = tuple(map(reader.chapter, entry.items(), numbers))
    for key, example in (("title", "title: My notes"), ("chapters", "chapters: [beams.md]")):
        if key not in entries:
            root.note(f"the book has no `{key}`", f"Add one, as in `{example}`.")
    root.document.finish()
    return Book(**chosen, settings=reader.settings, file=root.document.file)


class _Reader:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.without: frozenset[str] = frozenset()
        self.count = 0

    def chapter(self, entry: Entry, number: str) -> Chapter:
        entries = entry.fields(CHAPTER_KEYS) if entry.is_mapping else {"text": entry}
        before, title, label = len(entry.document.mistakes), "", ""
        content: list[Content] = []
        for key in ("text", "content", "examples", "exercises"):
            for each in entries[key].items() if key in entries else ():
                with each.attempt():
                    content += self.content(each, {"examples": "example", "exercises": "exercise"}.get(key, "text"))
        with entry.attempt():
            if content and isinstance(content[0], Prose) and "title" not in entries:
                title, label, content = split_title(content)
            title = entries["title"].text() if "title" in entries else title
            label = _label(entries["label"]) if "label" in entries else label
        if not title and len(entry.document.mistakes) == before:
            entry.note("the chapter has no title", "Give it `title:`, or start its text with `# The title`.")
        content.sort(key=lambda each: isinstance(each, Item) and each.kind == "exercise")
        return Chapter(title, number, label, tuple(_numbered(content, number)), entry.document.file, entry.line)

    def content(self, entry: Entry, kind: str) -> Iterator[Content]:
        """`kind` is what a bare file name stands for; among text, a YAML file is an example."""
        if not entry.is_mapping:
            is_problem = kind == "text" and re.fullmatch(r".*\.ya?ml", entry.text(), re.IGNORECASE)
            entries = {"example" if is_problem else kind: entry}
        elif kind != "text" and any(key.word().lower() in ("spans", "nodes") for key, _ in entry.pairs()):
            entries = {kind: entry}
        else:
            entries = entry.fields(ITEM_KEYS)
            if kind != "text" and "problem" in entries and "theory" not in entries:
                entries[kind] = entries.pop("problem")
        kinds = [key for key in KINDS if key in entries]
        if len(kinds) != 1:
            raise entry.error(f"an entry needs exactly one of {', '.join(KINDS)}", "Start each with its own `-`.")
        yield from self.text(entries["text"]) if kinds == ["text"] else [self.item(entry, entries, kinds[0])]

    def text(self, entry: Entry) -> Iterator[Content]:
        """Prose, and the entries of the ```derive blocks in it."""
        prose = Prose(entry.text(), entry.document.file, (entry.line or 1) + ("\n" in entry.text()))
        if re.fullmatch(r".*\.(md|markdown|txt)", prose.text, re.IGNORECASE):
            prose = Prose(read_text(entry.path()), str(entry.path()), 1)
        for block, is_entries in blocks_of(prose):
            if not is_entries:
                yield block
                continue
            with entry.attempt():
                root = read_tree("\n" * (block.line - 1) + block.text, block.file)
                for each in root.items():
                    with each.attempt():
                        if not each.is_mapping or "text" in each.fields(ITEM_KEYS):
                            raise each.error("text cannot stand inside a derive block", "Write it outside the block.")
                        yield from self.content(each, "text")
                root.document.finish()

    def item(self, entry: Entry, entries: dict[str, Entry], kind: Any) -> Item:
        self.count += 1
        entry.check_count(self.count, limits.BOOK_ITEMS, "examples, exercises and figures")
        given = entries.get("problem" if kind == "theory" else kind)
        problem = None if given is None else self.problem(given)
        settings = read_settings(entries, problem.settings if problem else self.settings)
        if problem:
            methods = read_methods(entries["method"]) if "method" in entries else problem.methods
            problem = replace(problem, settings=settings, methods=methods)
        show: Any = entries["show"].choice(VIEWS) if "show" in entries else "structure"
        return Item(
            kind,
            problem,
            settings,
            topic=entries["theory"].word().lower().replace("_", "-").replace(" ", "-") if kind == "theory" else "",
            title=entries["title"].text() if "title" in entries else "",
            without=_steps(entries["without"])
            if "without" in entries
            else self.without
            if kind == "example"
            else frozenset(),
            classify="classify" in entries and entries["classify"].boolean(),
            show=show,
            label=_label(entries["label"]) if "label" in entries else "",
            file=entry.document.file,
            line=entry.line,
        )

    def problem(self, entry: Entry) -> Problem:
        if entry.is_mapping:
            return problem_from(replace(entry, key=""), settings=self.settings)
        return load_problem(entry.path(), settings=self.settings)


def _numbered(content: list[Content], chapter: str) -> Iterator[Content]:
    counts: Counter[str] = Counter()
    for each in content:
        if isinstance(each, Item) and each.kind != "theory":
            counts[each.kind] += 1
            each = replace(each, number=f"{chapter}.{counts[each.kind]}")
        yield each


def _steps(entry: Entry) -> frozenset[str]:
    return frozenset(each.choice(STEPS, "step") for each in entry.split() if each.word().lower() != "none")


def _label(entry: Entry) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_:.-]*", entry.word()):
        raise entry.error(f"`{entry.word()}` cannot be a label", "Use letters, digits and - _ : . in a label.")
    return entry.word()
