"""The notation's maths as plain ASCII, for the terminal."""

from __future__ import annotations

import re

_REPLACED = (
    (r"\\(left|right|biggl|biggr|mathrm|text)(?![a-z])", ""),
    (r"(?<=\d)\\,(?=\d)", ""),
    (r"\\times 10\^\{(-?\d+)\}", r"e\1"),
    (r"\\sqrt\{([^{}]*(?:\{[^{}]*\}[^{}]*)*)\}", r" sqrt(\1)"),
    (r"\{\\cdot\}", "*"),
    (r"\^\{?\\circ\}?", " deg"),
    (r"\\[, ]", " "),
    (r"\\([A-Za-z]+)", r" \1"),
    (r"[{}\\]", ""),
    (r" +", " "),
    (r" (?=[_/)^])|(?<=[(/_]) |(?<=^-) ", ""),
)


def plain_text(maths: str) -> str:
    """For maths written with slashes, not stacked fractions."""
    for pattern, replacement in _REPLACED:
        maths = re.sub(pattern, replacement, maths)
    return maths.strip()
