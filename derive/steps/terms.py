"""Formulas as they are written. One tree gives the formula, the numbers put in and the value, so they cannot differ.

`Named(Name("w"), w) * Named(Name("L"), span) ** 2 / 12` prints as wL²/12, then as (20)(6)²/12, and has the value 60.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, reduce
from math import prod
from operator import mul
from typing import TypeAlias

from derive.exact import ONE, ZERO, Exact, Polynomial, exact, total
from derive.mechanics.flexibility import integral_over
from derive.model import Member
from derive.steps.names import Name, end_label


class Term:
    """Combine terms, ints and exact numbers with + - * / and whole powers. The order is kept as written."""

    value: Exact

    @property
    def parts(self) -> tuple[Term, ...]:
        return ()

    def leaves(self) -> Iterator[Term]:
        if not self.parts:
            yield self
        for part in self.parts:
            yield from part.leaves()

    def __add__(self, other: Operand) -> Term:
        return Sum((*_addends(self), as_term(other)))

    def __radd__(self, other: Operand) -> Term:
        return as_term(other) + self

    def __sub__(self, other: Operand) -> Term:
        return self + Negative(as_term(other))

    def __rsub__(self, other: Operand) -> Term:
        return as_term(other) - self

    def __neg__(self) -> Term:
        return self.term if isinstance(self, Negative) else Negative(self)

    def __mul__(self, other: Operand) -> Term:
        if isinstance(self, Negative):
            return Negative(self.term * other)
        return Product((*_factors(self), *_factors(as_term(other))))

    def __rmul__(self, other: Operand) -> Term:
        return as_term(other) * self

    def __truediv__(self, other: Operand) -> Term:
        return Negative(self.term / other) if isinstance(self, Negative) else Quotient(self, as_term(other))

    def __rtruediv__(self, other: Operand) -> Term:
        return as_term(other) / self

    def __pow__(self, power: int) -> Term:
        return Power(self, power)


Operand: TypeAlias = Term | Exact | int


@dataclass(frozen=True)
class Number(Term):
    """A value with no name. `guarded` prints one more figure, for coefficients whose differences matter."""

    value: Exact
    guarded: bool = False


@dataclass(frozen=True)
class Literal(Term):
    """A whole number that belongs to the formula, like the 12 of wL²/12."""

    value: Exact


@dataclass(frozen=True)
class Named(Term):
    """Its name in the formula, its value when the numbers are put in.

    `member` becomes its index, as in L_AB, where the problem uses the bare letter for something else.
    """

    name: Name
    value: Exact
    member: str = field(default="", compare=False)


@dataclass(frozen=True)
class Sum(Term):
    terms: tuple[Term, ...]

    @property
    def parts(self) -> tuple[Term, ...]:
        return self.terms

    @cached_property
    def value(self) -> Exact:  # type: ignore[override]
        return total(term.value for term in self.terms)


@dataclass(frozen=True)
class Product(Term):
    factors: tuple[Term, ...]

    @property
    def parts(self) -> tuple[Term, ...]:
        return self.factors

    @cached_property
    def value(self) -> Exact:  # type: ignore[override]
        return prod((factor.value for factor in self.factors), start=ONE)


@dataclass(frozen=True)
class Negative(Term):
    term: Term

    @property
    def parts(self) -> tuple[Term, ...]:
        return (self.term,)

    @cached_property
    def value(self) -> Exact:  # type: ignore[override]
        return -self.term.value


@dataclass(frozen=True)
class Quotient(Term):
    top: Term
    bottom: Term

    @property
    def parts(self) -> tuple[Term, ...]:
        return self.top, self.bottom

    @cached_property
    def value(self) -> Exact:  # type: ignore[override]
        return self.top.value / self.bottom.value


@dataclass(frozen=True)
class Power(Term):
    base: Term
    power: int

    @property
    def parts(self) -> tuple[Term, ...]:
        return (self.base,)

    @cached_property
    def value(self) -> Exact:  # type: ignore[override]
        return self.base.value**self.power


@dataclass(frozen=True)
class Integral(Term):
    """∫ of a product of functions of x, over a rigidity that may itself depend on x."""

    factors: tuple[Polynomial, ...]
    start: Exact
    end: Exact
    rigidity: Exact = ONE

    @property
    def is_up_to_x(self) -> bool:
        """Whether it ends at the section x, so that its own variable needs another letter."""
        return "x" in self.start.symbols | self.end.symbols

    @cached_property
    def value(self) -> Exact:  # type: ignore[override]
        return integral_over(reduce(mul, self.factors), self.rigidity, self.start, self.end)


def of_member(member: Member, letter: str, value: Exact, index: str = "", upper: str = "") -> Named:
    """A quantity in a formula that serves any member: its L or EI, or the w of a load on it."""
    return Named(Name(letter, index, upper), value, end_label(member, member.first.name))


def as_term(operand: Operand) -> Term:
    if isinstance(operand, int):
        return Literal(exact(operand)) if operand >= 0 else Negative(Literal(exact(-operand)))
    return Number(operand) if isinstance(operand, Exact) else operand


def sum_of(operands: Iterable[Operand]) -> Term:
    """A sum that leaves out its zero terms, as a person would, but not one whose named quantities happen to cancel."""
    terms = tuple(term for term in map(as_term, operands) if not _is_absent(term))
    return Sum(terms) if len(terms) > 1 else terms[0] if terms else Literal(ZERO)


def product_of(*operands: Operand) -> Term:
    """A product that leaves out unnamed factors of one."""
    terms = [term for term in map(as_term, operands) if not (isinstance(term, Number | Literal) and term.value == 1)]
    return reduce(mul, terms) if terms else Literal(ONE)


def _is_absent(term: Term) -> bool:
    if term.value or not term.parts or not any(isinstance(leaf, Named) for leaf in term.leaves()):
        return not term.value
    return (all if isinstance(term, Sum) else any)(map(_is_absent, term.parts))


def _addends(term: Term) -> tuple[Term, ...]:
    return term.terms if isinstance(term, Sum) else (term,)


def _factors(term: Term) -> tuple[Term, ...]:
    return term.factors if isinstance(term, Product) else (term,)
