"""Putting printed expressions together."""

from __future__ import annotations

import re

from derive.notation.expressions import joined

__all__ = ["joined", "renamed"]


def renamed(maths: str, variable: str) -> str:
    """With `variable`, such as x_2, in place of x."""
    return re.sub(r"\\[A-Za-z]+|_\{[^{}]*\}|x", lambda match: f"{{{variable}}}" if match[0] == "x" else match[0], maths)
