"""The names of quantities at a member's end."""

from __future__ import annotations

from derive.exact import Exact
from derive.model import End, Structure
from derive.steps import Name, Named, end_label


def end_name(structure: Structure, letter: str, end: End, upper: str = "") -> Name:
    return Name(letter, end_label(structure.member(end.member), end.node), upper)


def at_end(structure: Structure, letter: str, end: End, value: Exact, upper: str = "") -> Named:
    return Named(end_name(structure, letter, end, upper), value)
