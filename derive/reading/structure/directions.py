"""The `direction` of a force or a settlement, as a unit vector."""

from __future__ import annotations

import re

from derive.exact import ONE, ZERO, sqrt
from derive.model import DOWN, Vector
from derive.reading.quantities.expression import symbol_name
from derive.reading.quantities.reader import Quantities
from derive.reading.structure.layout import Way
from derive.reading.syntax.characters import GREEK
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.keys import quoted
from derive.reading.vocabulary import DIRECTIONS

RIGHT = Vector(ONE, ZERO)
COMPASS = {"right": RIGHT, "left": -RIGHT, "up": -DOWN, "down": DOWN}
AXES = {"x": RIGHT, "+x": RIGHT, "-x": -RIGHT, "y": -DOWN, "+y": -DOWN, "-y": DOWN}


def read_direction(entry: Entry | None, quantities: Quantities, way: Way | None = None) -> Vector:
    """`way` is the loaded member, if there is one."""
    if entry is None:
        return DOWN
    if entry.is_list:
        parts = [quantities.read(part, None) for part in entry.items()]
        if len(parts) != 2 or not any(parts) or not all(part.is_number for part in parts):
            raise entry.error("a direction in brackets is two numbers, [run, rise]", "Write it as in `[3, -4]`.")
        return Vector(*parts) * (1 / sqrt(parts[0] ** 2 + parts[1] ** 2))
    word = entry.word()
    if word.lower() in AXES:
        return AXES[word.lower()]
    if any(map(str.isdigit, word)) or "atan" in word.lower() or _is_symbolic(word, quantities):
        return quantities.heading(entry)
    if word.startswith("-"):
        raise entry.error(f"{quoted(word)} is not a direction", "Put the minus sign on the size.")
    name = entry.choice(DIRECTIONS, "direction")
    if name in COMPASS:
        return COMPASS[name]
    if way is None:
        raise entry.error(f"`{name}` needs a member", "At a node, use down, up, left, right or an angle.")
    return (way.member.along if name == "along" else -way.member.top) * way.sense


def _is_symbolic(word: str, quantities: Quantities) -> bool:
    """A Latin letter needs a value to count as an angle, since `d` or `N` may be short for a direction."""
    names = [symbol_name(part) or "" for part in re.findall(r"\w+", word)]
    return bool(names) and all(name in quantities.values or name.split("_")[0] in GREEK.values() for name in names)
