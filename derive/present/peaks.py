"""How the zeros and peaks of a curve are printed: exactly, in decimals, or both."""

from __future__ import annotations

from derive.document import Text, _, maths
from derive.exact import Exact
from derive.notation import Notation
from derive.notation.width import width
from derive.steps import LENGTH, Dimension

IMPLIES = r"\quad\equalbreak\Rightarrow\quad"
LONGEST_PLACE = 10  # characters; a longer one is written M(x)


def short(n: Notation, value: Exact) -> Notation:
    """Decimals for a value that holds roots of numbers and none of symbols."""
    roots = [atom for atom in value.atoms if atom.square is not None]
    return n.decimal if roots and not any(atom.symbols for atom in roots) else n


def both_ways(n: Notation, value: Exact, dimension: Dimension = LENGTH) -> tuple[str, ...]:
    """A surd is followed by its decimal form."""
    return tuple(dict.fromkeys(each.quantity(value, dimension) for each in (n, short(n, value))))


def distance(n: Notation, value: Exact) -> Text:
    return maths(short(n, value).slashed.quantity(value, LENGTH))


def evaluated_at(n: Notation, function: str, at: Exact, variable: str = "x") -> str:
    place = short(n, at).slashed.number(at)
    return f"{function}({place if width(place) < LONGEST_PLACE else variable})"


def deflection_left_open(may_taper: bool) -> Text:
    if may_taper:
        return _(
            "The place of the largest deflection is left open, because it depends on the relative sizes of the symbols "
            "or on a taper that is too steep to search."
        )
    return _(
        "The place of the largest deflection is left open, because it depends on the relative sizes of the symbols."
    )
