"""Rigidities that vary along a member."""

from __future__ import annotations

from derive.exact import Exact
from derive.notation import Notation, tapers


def rigidity(n: Notation, value: Exact) -> str:
    return tapers.rigidity(n.printer, value)
