"""Functions of x that are no polynomials, as a taper gives them."""

from __future__ import annotations

import re

from derive.exact import ONE, ZERO, Exact
from derive.exact.evaluation import replace_atoms
from derive.exact.number import from_atom
from derive.figures.toolkit.values import in_fractions
from derive.notation import Notation
from derive.notation.expressions import joined


def function_of_x(n: Notation, value: Exact) -> str:
    """Factored, also on a numeric page, with the logarithms that share a multiplier apart from the rest."""
    groups: dict[Exact, Exact] = {}
    for atom in sorted(value.atoms - value.denominator.atoms, key=lambda atom: atom.name):
        if atom.function in ("log", "atan", "asinh"):
            multiplier = replace_atoms(value, {atom: ONE}) - replace_atoms(value, {atom: ZERO})
            shared = next((each for each in groups if (multiplier / each).is_rational), multiplier)
            groups[shared] = groups.get(shared, ZERO) + multiplier * from_atom(atom)
            value -= multiplier * from_atom(atom)
    printer = in_fractions(n).printer
    return joined([addend for part in (value, *groups.values()) if part for addend in printer.addends(part)])


def renamed(maths: str, variable: str) -> str:
    """With `variable`, such as x_2, in place of x."""
    return re.sub(r"\\[A-Za-z]+|_\{[^{}]*\}|x", lambda match: variable if match[0] == "x" else match[0], maths)
