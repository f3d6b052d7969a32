"""Quantities that can be read, but are far more likely a slip than what they spell. Each remedy gives both readings."""

from __future__ import annotations

import re
from collections.abc import Collection

from derive.errors import InputError
from derive.reading.quantities.units import Dimension, parse_unit
from derive.reading.syntax.characters import plain_spaces
from derive.reading.syntax.keys import quoted

_POWER = r"10(?P<power>[-−–‐‑]?[1-9]\d?)"
# Pasting flattens 3×10⁸, 60(10⁶) and 10⁻⁵. A `*` or a lone hyphen was typed, and is taken at its word.
_FLATTENED = (
    re.compile(rf"[×·⋅∙•∗✕] ?\(?{_POWER}(?![\d.^⁰¹²³⁴-⁹]|[eE][-+\d]|\*\*)"),
    re.compile(rf"\d ?\({_POWER}\)(?![\^⁰¹²³⁴-⁹]|\*\*)"),
    re.compile(rf"^(?=10[−–]){_POWER}(?![\d.])"),
)
_SUBSCRIPT = re.compile(r"(EI|EA|GA|GJ|[IAJ]|[EG](?=[a-z][IAJ]))([a-wyz])")


def check_powers(typed: str) -> None:
    """`typed` still has its pasted characters."""
    for pattern in _FLATTENED:
        if flat := pattern.search(plain_spaces(typed)):
            power = re.sub(r"\D", "-", flat["power"])
            remedy = f"Write `10^{power}`. If it is no power, use `*` for a product and spaces round a minus sign."
            raise InputError.of(f"{quoted(typed)} looks like a garbled power of ten", remedy)


def check_letters(text: str, free: Collection[str], dimension: Dimension | None) -> None:
    """`free` are the symbols in the text that have no value. `dimension` is None in a file without units."""
    if "l" in free and "El" in text:
        raise InputError.of(f"{quoted(text)} has a small L after E", "Write `EI` with a capital i, or `E*l`.")
    parts = re.fullmatch(r"([-+\d./e]*\d)( ?)([A-Za-z].*)", text)
    if not parts or dimension is None or not any(name[0] == parts[3][0] for name in free):
        return
    number, space, tail = parts.groups()
    if not space and re.fullmatch(r"[Oo]\d*", tail):
        raise InputError.of(f"{quoted(text)} has the letter O in a number", f"Type a zero, or `{number}*{tail}`.")
    meant = "t" if space and tail == "T" else tail.replace("Ib", "lb").replace("rn", "m")
    if meant != tail and (unit := parse_unit(meant)) and unit.dimension == dimension:
        remedy = f"Write `{number} {meant}` for the unit, or put `*` before each symbol."
        raise InputError.of(f"{quoted(text)} could end in a unit or in a symbol", remedy)


def check_subscripts(text: str, free: Collection[str]) -> None:
    """In a member's property, `EIc` is meant as one symbol."""
    for name, letter in _SUBSCRIPT.findall(text):
        if letter in free:
            remedy = f"Write `{name}_{letter}` for one symbol, or `{name}*{letter}` for a product."
            raise InputError.of(f"the {letter} in {quoted(text)} could be a subscript or a factor", remedy)
