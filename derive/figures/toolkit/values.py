"""The text of labels."""

from __future__ import annotations

import re
from dataclasses import replace

from derive.exact import Exact
from derive.figures.toolkit.lettering import extent
from derive.model import Member, Vector
from derive.notation import Notation
from derive.notation.letters import upright
from derive.steps import LENGTH, Dimension, Name, end_label

WIDEST = 10.5  # ems; a longer value gives way to its name
NEAT = 6.5  # ems; a longer one gives way to decimals, if those are much shorter
MOST_DIGITS = 6  # beside a root
MOST_TERMS = 24


def signed(
    n: Notation,
    value: Exact,
    dimension: Dimension | None,
    bare: bool = False,
    widest: float = WIDEST,
    neat: float = NEAT,
) -> str | None:
    """The value with its sign, or None if it is too long to read in a figure."""
    n, value = n.slashed, n.shown(value, dimension)
    if value.is_number and n.numeric:
        return n.exact(value) if bare else n.with_unit(value, dimension)
    text = n.exact(value) if value.size <= MOST_TERMS else ""
    has_roots = any(not atom.symbols for atom in value.atoms)
    is_clumsy = not _fits(text, NEAT if has_roots else neat) or (has_roots and _digits(text) > MOST_DIGITS)
    if is_clumsy and (value.size <= 2 or has_roots) and value.size <= 10 * MOST_TERMS:
        short = in_decimals(n, value)
        text = short if not text or len(short) < len(text) + 3 * (value.size <= 2) else text
    return text if _fits(text, widest) else None


def words(message: str, **slots: str) -> str:
    """A message as upright maths. Its slots take maths."""
    pieces = re.split(r"\{(\w+)\}", message)
    return "".join(slots[piece.lower()] if index % 2 else upright(piece) for index, piece in enumerate(pieces))


def in_decimals(n: Notation, value: Exact) -> str:
    """0.0703wL², without the guard figure that a step of the working carries."""
    printer = n.slashed.decimal.printer
    return replace(printer, figures=max(2, printer.figures - bool(value.symbols)))(value)


def sign_of(n: Notation, value: Exact) -> int | None:
    """None where it depends on the symbols."""
    value = n.valued(value)
    return n.assumptions.sense(value) if value.is_number or value.size <= 10 * MOST_TERMS else None


def magnitude(
    n: Notation,
    value: Exact,
    dimension: Dimension | None,
    name: Name | None = None,
    bare: bool = False,
    widest: float = WIDEST,
) -> tuple[int, str]:
    """The sense of an arrow, 1 or -1, and its label. A value whose sign is open goes with the positive sense."""
    sense = sign_of(n, value) or 1
    if text := signed(n, value * sense, dimension, bare, widest):
        return sense, text
    if name is None:
        return sense, n.slashed.number(value * sense, dimension)
    return sense, n.name(name) if sense > 0 else f"|{n.name(name)}|"


def end_name(letter: str, member: Member, node: str) -> Name:
    """M_AB at the end A of the member AB, and M_BA at its other end."""
    return Name(letter, end_label(member, node))


def unit_note(n: Notation, *dimensions: Dimension) -> str:
    """Units said once, where there is no room to give each value its own."""
    return f"({','.join(map(n.unit, dimensions))})" if n.numeric and n.units else ""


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


def _digits(maths: str) -> int:
    return sum(map(str.isdigit, re.sub(r"[_^]\{\w*\}", "", maths)))


def _fits(maths: str, ems: float) -> bool:
    return 0 < len(maths) <= 200 and extent(maths, 1.0).real <= ems


def open_angle(n: Notation, direction: Vector) -> str:
    """The angle of a direction that is given by a symbol; empty if it is a number, which the drawing can measure."""
    angles = [atom.argument for part in (direction.x, direction.y) for atom in part.atoms if atom.function == "cos"]
    return next((n.slashed.exact(angle) for angle in angles if angle is not None and angle.symbols), "")
