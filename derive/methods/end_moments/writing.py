"""Terms that are written down without being worked out, since their value is known or wanted only for checking."""

from __future__ import annotations

from collections.abc import Iterable

from derive.exact import ZERO, Exact
from derive.model import End, Structure
from derive.steps import Name, Named, Term, end_label, product_of
from derive.steps.terms import Literal, Sum


def added(terms: Iterable[Term]) -> Term:
    """A sum that keeps a named term even if it turns out to be zero."""
    parts = tuple(terms)
    return Sum(parts) if len(parts) > 1 else parts[0] if parts else Literal(ZERO)


def times(factor: Exact, term: Term) -> Term:
    """A product with the factor's sign in front, and without a factor of one."""
    return -product_of(-factor, term) if factor.sign() == -1 else product_of(factor, term)


def end_name(structure: Structure, letter: str, end: End, upper: str = "") -> Name:
    return Name(letter, end_label(structure.member(end.member), end.node), upper)


def at_end(structure: Structure, letter: str, end: End, value: Exact, upper: str = "") -> Named:
    return Named(end_name(structure, letter, end, upper), value)
