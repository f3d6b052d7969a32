"""An estimate of how wide some LaTeX is, for choosing a layout before TeX runs."""

from __future__ import annotations

import re
from collections.abc import Sequence

LINE = 92  # digits that fit across the text of a page
PADDING = 2.2  # digits of space around a cell
SKETCH = 9  # digits across a small picture in a table

_PICTURE = re.compile(r"(\\sketch)?\{?\\includegraphics\{[^{}]*\}(?(1)\})")
_COLOUR = re.compile(r"(?<=\\color)\{[^{}]*\}")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_UNSEEN = frozenset(
    [
        r"$",
        r"\left",
        r"\right",
        r"\biggl",
        r"\biggr",
        r"\mathrm",
        r"\text",
        r"\textbf",
        r"\mathbf",
        r"\bm",
        r"\displaystyle",
        r"\emph",
    ]
)
_WIDTHS = {
    "+": 2.4,
    "-": 2.2,
    "=": 2.7,
    ".": 0.56,
    ",": 0.7,
    "(": 0.8,
    ")": 0.8,
    " ": 0.15,
    r"\,": 0.35,
    r"\times": 2.4,
}


def width(latex: str) -> float:
    """In widths of a digit."""
    return _group(_TOKEN.findall(_COLOUR.sub("", _PICTURE.sub("0" * SKETCH, latex)))[::-1])


def matrix_width(rows: Sequence[Sequence[str]]) -> float:
    return sum(max(map(width, column)) + PADDING for column in zip(*rows, strict=True)) + 1


def _group(tokens: list[str]) -> float:
    size = 0.0
    while tokens and tokens[-1] != "}":
        size += _item(tokens)
    if tokens:
        tokens.pop()
    return size


def _item(tokens: list[str]) -> float:
    if not tokens:
        return 0
    token = tokens.pop()
    if token == "{":
        return _group(tokens)
    if token in (r"\frac", r"\dfrac", r"\tfrac"):
        return max(_item(tokens), _item(tokens)) + 0.5
    if token in "^_":
        return 0.8 * _item(tokens)
    if token in _UNSEEN:
        return 0
    return _WIDTHS.get(token, 1.55 if token.isupper() else 1.4 if token[0] == "\\" else 1.05 if token.isalpha() else 1)
