"""Sums and products as a person writes them: signs in front, and no factors of one."""

from __future__ import annotations

from collections.abc import Iterable

from derive.exact import ZERO, Exact, Polynomial
from derive.exact.closed_form import addends_of
from derive.steps import Number, Term, product_of
from derive.steps.terms import Literal, Sum


def added(terms: Iterable[Term]) -> Term:
    """A sum that keeps a named term even if it turns out to be zero."""
    parts = tuple(terms)
    return Sum(parts) if len(parts) > 1 else parts[0] if parts else Literal(ZERO)


def times(factor: Exact, term: Term, guarded: bool = False) -> Term:
    """A product with the factor's sign in front, and without a factor of one."""
    if factor.sign() == -1:
        return -product_of(Number(-factor, guarded), term)
    return product_of(Number(factor, guarded), term)


def signed_product(size: Term | None, *factors: Exact) -> Term:
    """A product with the signs of its plain factors taken out in front."""
    negative = [factor.sign() == -1 for factor in factors]
    sizes = [-factor if flip else factor for factor, flip in zip(factors, negative, strict=True)]
    term = product_of(*([] if size is None else [size]), *sizes)
    return -term if sum(negative) % 2 else term


def product_or_square(first: Exact, second: Exact) -> Term:
    return Number(first) ** 2 if first == second else Number(first) * second


def terms_at(curve: Polynomial, x: Exact) -> list[Term]:
    """The terms of a polynomial with x put in, each with its sign in front. Those that vanish are left out."""
    terms, place = [], Number(x, guarded=True)
    for coefficient, power, factors in addends_of(curve):
        is_negative = coefficient.sign() == -1
        size = Number(-coefficient if is_negative else coefficient, guarded=True)
        term = product_of(
            size, *[place**power if power > 1 else place] * (power > 0), *(each.at(x) for each in factors)
        )
        terms += [-term if is_negative else term] if term.value else []
    return terms
