"""YAML text, or Python objects, to entries.

Entries are built from the parser's events. So every scalar stays text (YAML's own rules would turn node N into false
and 0.1 into a float), no tag is obeyed, and the limits hold before anything is expanded.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import islice, pairwise
from numbers import Real
from pathlib import Path
from typing import Any

import yaml

from derive.exact import Exact, exact
from derive.reading.syntax import limits
from derive.reading.syntax.decoding import check_size, read_text
from derive.reading.syntax.entry import Document, Entry
from derive.reading.syntax.keys import quoted
from derive.reading.syntax.mending import mended, syntax_error

LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


def load_tree(path: str | Path) -> Entry:
    return read_tree(read_text(path), str(path))


def read_tree(text: str, name: str = "<text>") -> Entry:
    """The whole file as one entry. Its `document` gathers the mistakes."""
    check_size(len(text), name)
    start = Entry(Document(name), 1, "", None)
    text = mended(text)
    if control := re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", text):
        raise replace(start, line=text.count("\n", 0, control.start()) + 1).error(
            f"there is a control character (U+{ord(control[0]):04X}) here", "Delete it, and save the file in UTF-8."
        )
    try:
        root = _Builder(start.document, yaml.parse(text, Loader=LOADER)).root()
    except yaml.MarkedYAMLError as error:
        raise syntax_error(start, text, error) from None
    if root is None or root.is_empty:
        raise start.error("the file is empty", "`derive new` writes a file to start from.")
    return root


def build_tree(data: object, name: str = "<python>") -> Entry:
    """The same from dicts, lists, text, numbers and SymPy expressions."""
    root = Entry(Document(name), None, "", None)
    count = 0

    def built(item: Any, key: str, depth: int) -> Entry:
        nonlocal count
        count += 1
        here = replace(root, key=key)
        _check_extent(here, depth, count)
        if isinstance(item, Mapping):
            pairs = [(built(name, key, depth + 1), built(part, str(name), depth + 1)) for name, part in item.items()]
            return replace(here, value=tuple(pairs))
        if isinstance(item, Iterable) and not isinstance(item, str | bytes):
            return replace(here, value=[built(part, key, depth + 1) for part in islice(item, limits.ENTRIES)])
        return replace(here, value=_python_scalar(item, here))

    return built(data, "", 0)


def _python_scalar(item: Any, entry: Entry) -> str | Exact | None:
    if item is None or isinstance(item, Exact):
        return item
    if isinstance(item, int | Fraction) and not isinstance(item, bool):
        return exact(item)
    if hasattr(item, "free_symbols"):
        from derive.exact.symbolic import from_sympy

        try:
            return from_sympy(item)
        except ValueError as error:
            raise entry.error(str(error), "Use sums, products, whole powers and square roots.") from None
    if isinstance(item, str | Real | Path) or hasattr(item, "as_integer_ratio"):
        return str(item)
    raise entry.error(f"{quoted(entry.key)} holds a {type(item).__name__}", "Use text, numbers, lists and dicts.")


def _check_extent(entry: Entry, depth: int, count: int) -> None:
    if depth > limits.NESTING:
        raise entry.error(
            f"lists and mappings are nested deeper than the limit of {limits.NESTING}", "Check the brackets."
        )
    if count > limits.ENTRIES:
        cause = f"there are more entries than the limit of {limits.ENTRIES}, counting each use of an alias"
        raise entry.error(cause, "Make the file smaller.")


class _Builder:
    def __init__(self, document: Document, events: Iterator[Any]) -> None:
        self.document, self.events = document, events
        self.anchors: dict[str, tuple[Entry, int]] = {}
        self.count = 0

    def root(self) -> Entry | None:
        roots = [self.entry(next(self.events), "", 0) for e in self.events if isinstance(e, yaml.DocumentStartEvent)]
        roots = [root for root in roots if not root.is_empty]
        if len(roots) > 1:
            raise roots[1].error("a second document starts here, after `---`", "Put each in a file of its own.")
        return roots[0] if roots else None

    def entry(self, event: Any, key: str, depth: int) -> Entry:
        entry = Entry(self.document, event.start_mark.line + 1, key, None)
        before = self.count
        self.count += 1
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                remedy = "Define it above with `&`, or put a text that starts with `*` between single quotes."
                raise entry.error(f"the alias {quoted(event.anchor)} is not defined", remedy)
            original, size = self.anchors[str(event.anchor)]
            self.count += size
            _check_extent(entry, depth, self.count)
            return replace(entry, value=original.value)
        _check_extent(entry, depth, self.count)
        if event.tag not in (None, "tag:yaml.org,2002:str"):
            raise entry.error(
                f"the tag {quoted(event.tag)} means nothing here", "Take it out, or put the text in quotes."
            )
        if isinstance(event, yaml.ScalarEvent):
            if event.style or event.value not in ("", "~", "null", "Null", "NULL"):
                entry = Entry(self.document, entry.line, key, event.value)
        elif isinstance(event, yaml.SequenceStartEvent):
            entry = replace(entry, value=self.items(key, depth + 1))
        else:
            entry = replace(entry, value=self.pairs(key, depth + 1, bool(event.flow_style)))
        if event.anchor:
            self.anchors[event.anchor] = entry, self.count - before
        return entry

    def children(self) -> Iterator[Any]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event

    def items(self, key: str, depth: int) -> list[Entry]:
        read = [(event, self.entry(event, key, depth)) for event in self.children()]
        neighbours = [(left, right) for (left, _), (right, _) in pairwise(read)]
        spaced = any(_gap(left, right) > 1 for left, right in neighbours)
        items = [entry for _, entry in read[:1]]
        for (left, right), (_, entry) in zip(neighbours, read[1:], strict=True):
            # [4,5] is two numbers. In [4,5, 6] and [1,050] the comma is inside one, which its reader will refuse.
            if (
                _comma_inside(left, right)
                and left.value.lstrip("+-").isdigit()
                and (spaced or re.match(r"0\d", right.value))
            ):
                items[-1] = entry.holding(f"{items[-1].value},{entry.value}")
            else:
                items.append(entry)
        return items

    def pairs(self, key: str, depth: int, flow: bool) -> tuple[tuple[Entry, Entry], ...]:
        pairs: list[tuple[Entry, Entry]] = []
        merged: list[tuple[Entry, Entry]] = []
        last = None
        for event in self.children():
            name = self.entry(event, key, depth)
            if name.is_empty and isinstance(event, yaml.ScalarEvent) and event.value:
                remedy = f"Choose another name, or write it as `'{event.value}'` everywhere."
                raise name.error(f"`{event.value}` cannot be a name, since in YAML it stands for nothing", remedy)
            following = next(self.events)
            value = self.entry(following, str(name.value) if isinstance(name.value, str) else key, depth)
            if isinstance(following, yaml.MappingStartEvent | yaml.SequenceStartEvent):
                value = replace(value, line=name.line)
            if flow and value.is_empty and _comma_inside(last, event):
                pairs[-1] = pairs[-1][0], pairs[-1][1].holding(f"{pairs[-1][1].value},{name.value}")
                following = event
            elif flow and value.is_empty and isinstance(name.value, str) and ":" in name.value[1:-1]:
                before, after = name.value.split(":", 1)
                pairs.append((name.holding(before), replace(name, key=before, value=after)))
                following = event
            elif name.value == "<<":
                merged += value.pairs("<<: *name")
                following = None
            else:
                pairs.append((name, value))
            last = following
        own = {name.word() for name, _ in pairs} if merged else set()
        return (*(pair for pair in merged if pair[0].word() not in own), *pairs)


def _gap(left: Any, right: Any) -> int:
    return int(right.start_mark.column - left.end_mark.column) if left.end_mark.line == right.start_mark.line else 0


def _comma_inside(left: Any, right: Any) -> bool:
    """Whether two scalars were typed as one number with a comma between its digits."""
    if not all(isinstance(event, yaml.ScalarEvent) and not event.style for event in (left, right)):
        return False
    return _gap(left, right) == 1 and left.value[-1:].isdigit() and right.value[:1].isdigit()
