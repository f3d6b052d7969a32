"""A book file to a `Book`, with every problem and chapter file that it names."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from string import ascii_uppercase
from typing import Any

from derive.model import Problem, Settings
from derive.model.book import Book, Chapter, Content, Item, Prose
from derive.reading.problem import load_problem, problem_from
from derive.reading.publications.book_vocabulary import (
    BOOK_KEYS,
    CHAPTER_KEYS,
    IDLE_KEYS,
    ITEM_KEYS,
    KINDS,
    STEPS,
    VIEWS,
)
from derive.reading.publications.chapter_text import blocks_of, split_title
from derive.reading.requests.influence import read_methods
from derive.reading.schema import file_schema
from derive.reading.settings import choices_in, read_settings, warn_of_page_settings
from derive.reading.syntax import limits
from derive.reading.syntax.decoding import read_text
from derive.reading.syntax.entry import Entry, read_each
from derive.reading.syntax.file_format import check_format
from derive.reading.syntax.keys import Schema
from derive.reading.syntax.tree import load_tree, read_tree


def book_schema() -> Schema:
    return file_schema("Derive book", BOOK_KEYS)


def load_book(path: Path) -> Book:
    """Raises one InputError with the mistakes of all the book's files."""
    root = load_tree(path)
    return root.document.read(lambda: _book(root))


def _book(root: Entry) -> Book:
    check_format(root)
    entries = root.fields(BOOK_KEYS)
    reader = _Reader(read_settings(entries), read_each(entries, {"without": _steps}).get("without", frozenset()))
    readers: dict[str, Callable[[Entry], object]] = {
        **dict.fromkeys(("title", "subtitle"), Entry.text),
        **dict.fromkeys(("answers", "solutions"), Entry.boolean),
        "preface": lambda entry: tuple(_numbered(list(reader.text(entry)), "P")),
        "chapters": lambda entry: reader.chapters(entry, [str(i + 1) for i in range(limits.CHAPTERS)]),
        "appendices": lambda entry: reader.chapters(entry, ascii_uppercase[:-1]),
    }
    chosen = read_each(entries, readers)
    for key, example in (("title", "title: My notes"), ("chapters", "chapters: [beams.md]")):
        if key not in entries:
            root.note(f"the book has no `{key}`", f"Add one, as in `{example}`.")
    root.document.finish()
    book = Book(**chosen, settings=reader.settings, file=root.document.file)
    for key in ("answers", "solutions") if all(item.kind != "exercise" for item in book.items) else ():
        if chosen.get(key):
            entries[key].warn(f"`{key}` has no effect, since there are no exercises", "Add some, or take it out.")
    return replace(book, warnings=root.document.warned)


class _Reader:
    def __init__(self, settings: Settings, without: frozenset[str]) -> None:
        self.settings, self.without = settings, without
        self.count = 0

    def chapters(self, entry: Entry, numbers: Sequence[str]) -> tuple[Chapter, ...]:
        entry.check_count(len(entry.items()), len(numbers), entry.key)
        return tuple(map(self.chapter, entry.items(), numbers))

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
        _warn_of_idle(entries, kinds[0])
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
                entry.document.warnings += root.document.warnings

    def item(self, entry: Entry, entries: dict[str, Entry], kind: Any) -> Item:
        self.count += 1
        entry.check_count(self.count, limits.BOOK_ITEMS, "examples, exercises and figures")
        given = entries.get("problem" if kind == "theory" else kind)
        problem = None if given is None else self.problem(given)
        settings = read_settings(entries, problem.settings if problem else self.settings)
        if problem:
            methods = read_methods(entries["method"]) if "method" in entries else problem.methods
            # The file's choices served its own method, which the entry may replace.
            choices = ({} if "method" in entries else dict(problem.source.choices)) | choices_in(entries)
            source = replace(problem.source, choices=choices)
            problem = replace(problem, settings=settings, methods=methods, source=source)
        show: Any = entries["show"].choice(VIEWS) if "show" in entries else "structure"
        classify = "classify" in entries and entries["classify"].boolean()
        if problem and problem.grid and (classify or (kind == "figure" and show != "structure")):
            key = "classify" if classify else "show"
            remedy = "Take it out. As an `example`, a grid is classified and has all its diagrams."
            raise entries[key].error(f"`{key}: {entries[key].word()}` is for plane structures, not grids", remedy)
        without = self.without if kind == "example" else frozenset()
        return Item(
            kind,
            problem,
            settings,
            topic=entries["theory"].word().lower().replace("_", "-").replace(" ", "-") if kind == "theory" else "",
            title=entries["title"].text() if "title" in entries else "",
            without=_steps(entries["without"]) if "without" in entries else without,
            classify=classify,
            show=show,
            label=_label(entries["label"]) if "label" in entries else "",
            file=entry.document.file,
            line=entry.line,
        )

    def problem(self, entry: Entry) -> Problem:
        if entry.is_mapping:
            return problem_from(replace(entry, key=""), settings=self.settings)
        return load_problem(entry.path(), settings=self.settings)


def _warn_of_idle(entries: Mapping[str, Entry], kind: str) -> None:
    idle = entries.keys() - {kind} if kind == "text" else entries.keys() & IDLE_KEYS[kind]
    for key in sorted(idle):
        entries[key].warn(f"`{key}` has no effect beside `{kind}`", "Take it out, or move it to the entry it is for.")
    if kind != "text":
        warn_of_page_settings(entries, "book")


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
