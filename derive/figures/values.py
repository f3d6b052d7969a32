"""The text of labels."""

from __future__ import annotations

from dataclasses import replace

from derive.exact import Exact
from derive.figures.lettering import extent
from derive.notation import Notation
from derive.steps import LENGTH, Dimension, Name

WIDEST = 10.5  # ems; a longer value gives way to its name
NEAT = 6.5  # ems; a longer one gives way to decimals, if those are much shorter
MOST_TERMS = 24


def signed(n: Notation, value: Exact, dimension: Dimension | None, bare: bool = False) -> str | None:
    """The value with its sign, or None if it is too long to read in a figure."""
    n, value = n.slashed, n.shown(value, dimension)
    if value.is_number and n.numeric:
        return n.exact(value) if bare else n.with_unit(value, dimension)
    text = n.exact(value) if value.size <= MOST_TERMS else None
    if text is None or len(text) > 150 or _ems(text) > NEAT:
        has_constants = any(not atom.symbols for atom in value.atoms)
        if (has_constants or value.size <= 2) and value.size <= 10 * MOST_TERMS:
            short = n.decimal.exact(value)
            if len(short) <= 150 and (text is None or len(text) > 150 or _ems(short) < 0.7 * _ems(text)):
                text = short
    return text if text is not None and len(text) <= 150 and _ems(text) <= WIDEST else None


def sign_of(n: Notation, value: Exact) -> int | None:
    """None where it depends on the symbols."""
    value = n.valued(value)
    return n.assumptions.sign(value) if value.is_number or value.size <= 10 * MOST_TERMS else None


def magnitude(
    n: Notation, value: Exact, dimension: Dimension | None, name: Name | None = None, bare: bool = False
) -> tuple[int, str]:
    """The sense of an arrow, 1 or -1, and its label. A name or a value of open sign goes with the positive sense."""
    sense = sign_of(n, value) or 1
    text = signed(n, value * sense, dimension, bare)
    if text is not None:
        return sense, text
    return (sense, n.slashed.number(value * sense, dimension)) if name is None else (1, n.name(name))


def movement(n: Notation, value: Exact, dimension: Dimension = LENGTH) -> str | None:
    """A small displacement: in millimetres or inches where it has a number."""
    return (n.evaluated(value, dimension) if n.numeric else None) or signed(n, value, dimension)


def titled(n: Notation, title: str, dimension: Dimension | None) -> str:
    """With the unit beside it, on a numeric page."""
    unit = n.unit(dimension) if n.numeric else ""
    return rf"{title}\ \ ({unit})" if unit else title


def in_fractions(n: Notation) -> Notation:
    """Keeps 4EI/3 as it was given, also on a numeric page."""
    return replace(n, printer=replace(n.printer, numeric=False))


def _ems(maths: str) -> float:
    return extent(maths, 1.0).real
