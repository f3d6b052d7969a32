"""YAML as people type it: what is mended before parsing, and what is said when parsing fails."""

from __future__ import annotations

import re
from dataclasses import replace

import yaml

from derive.errors import InputError
from derive.reading.syntax import limits
from derive.reading.syntax.characters import plain_spaces
from derive.reading.syntax.entry import Entry

PROSE = re.compile(
    r"^((?:title|subtitle|statement|course|author|instructions) *: +)(\S.*)$(?!\n+ +[^\s#])", re.I | re.M
)
TEX_COMMAND = re.compile(
    r"\\(?!u[0-9A-Fa-f]{4}|U000|x[0-9A-Fa-f]{2}|n(?!u\b|eq\b|ewline|ewcommand))([A-Za-z]{2}|[^\w /])"
)
SYNTAX_REMEDIES = {
    "nesting": f"Check the brackets: nothing may be nested deeper than {limits.NESTING} levels.",
    "mapping values": "Check the indentation, and put a text that holds `: ` between single quotes.",
    "escape": "Put a text that holds a backslash between single quotes.",
    "hexdecimal": "Put a text that holds a backslash between single quotes.",
    "flow": "Check that each [ and { is closed, and that commas separate the items.",
    "quoted": "Close the quotes.",
    "any token": "Put a text that starts with a sign between single quotes.",
    "simple key": "Write `key: value`, with a space after the colon.",
}


def mended(text: str) -> str:
    """Undoes what a word processor does to YAML, and lets a one-line title hold any sign. Lines keep their numbers."""
    text = plain_spaces(re.sub(r"\r\n|[\r\u2028\u2029]", "\n", text))
    if fenced := re.fullmatch(r"(\n*)```\w* *(\n.*\n)```\s*", text, re.S):  # copied from a web page with its fence
        text = fenced[1] + fenced[2]
    text = re.sub(r"^( *)[–—−•][ \t](?= *(\{|\w+: ))", r"\1- ", text, flags=re.M)
    text = re.sub(r"(?<![ \t])[ \t]+$", "", text, flags=re.M)
    return PROSE.sub(lambda line: line[0] if _is_list(line[1], line[2]) else line[1] + _as_prose(line[2]), text)


def _is_list(key: str, typed: str) -> bool:
    """Whether one pair of square brackets holds the whole text. `[10 marks] Find [K]` is prose, as is any title."""
    bare = re.sub(r"""(?<=[\[ ,])("[^"]*"|'[^']*')(?= *[,\]])""", "text", typed)
    listed = re.fullmatch(r"\[((?:[^][]|\[[^][]*\])*)\](?:\s+#.*)?", bare)
    name = key.rstrip(": ").lower()
    return bool(listed and (name == "instructions" or (name in ("author", "course", "statement") and "," in listed[1])))


def _as_prose(typed: str) -> str:
    closed = re.fullmatch(r"""("(?:\\.|[^"\\])*"|'(?:''|[^'])*'|[|>][-+\d]*|~|null|)(?:\s*#.*)?""", typed)
    if closed and typed[0] == '"' and TEX_COMMAND.search(typed) and not re.search(r'\\[\\"]', typed):
        text = closed[1][1:-1]  # YAML would take \theta for a tab and "heta"
    elif closed or (typed[0] in "\"'" and typed.count(typed[0]) == 1):
        return typed
    else:
        text = re.split(r"\s\s#|\s#(?:\s+[^\W\d_]|$)", typed)[0].rstrip()  # but "Problem #3" has no comment
        text = re.sub(r"^“([^“”]*)”$|^‘([^‘’]*)’$", r"\1\2", text)
    return "'" + text.replace("'", "''") + "'"


def syntax_error(start: Entry, text: str, error: yaml.MarkedYAMLError) -> InputError:
    lines = text.split("\n")
    tabs = [number for number, line in enumerate(lines, 1) if re.match(r"[ -]*\t", line)]
    for number in tabs:
        replace(start, line=number).note("this line is indented with a tab", "Indent with spaces.")
    start.document.finish()
    described = f"{error.problem} {error.context or ''}".strip()
    # An open bracket or quote is noticed lines later, but the mistake is where it opens.
    opened = error.context_mark and re.search("flow [sm]|quoted|simple key", error.context or "")
    mark = error.context_mark if opened else error.problem_mark
    number = min(mark.line + 1 if mark else 1, len(text.rstrip().split("\n")))
    for index in range(max(number - 2, 0), number):
        if re.match(r"[ -]*\w+(:[^\s:]| *= )", lines[index]):
            number, described = index + 1, "expected a colon and a space after a simple key"
    remedy = next((remedy for sign, remedy in SYNTAX_REMEDIES.items() if sign in described), "Check the indentation.")
    return replace(start, line=number).error(f"this is not valid YAML: {described}", remedy)
