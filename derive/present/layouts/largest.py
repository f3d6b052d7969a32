"""How the points of the largest-deflection step are printed: exactly, in decimals, or both."""

from __future__ import annotations

from derive.exact import Exact
from derive.methods.largest_deflection import Candidate, LargestDeflection
from derive.notation import Notation
from derive.steps import LENGTH


def notation(n: Notation, step: LargestDeflection, point: Candidate) -> Notation:
    return n if point.is_exact and not step.is_valued else n.decimal


def is_surd(value: Exact) -> bool:
    """Whether it holds roots of numbers and none of symbols, so that decimals make it short."""
    roots = [atom for atom in value.atoms if atom.square is not None]
    return bool(roots) and not any(atom.symbols for atom in roots)


def stages(n: Notation, value: Exact) -> tuple[str, ...]:
    """A length, followed by its decimal form if it is a surd."""
    return tuple(dict.fromkeys((n.quantity(value, LENGTH), short(n, value).quantity(value, LENGTH))))


def short(n: Notation, value: Exact) -> Notation:
    return n.decimal if is_surd(value) else n
