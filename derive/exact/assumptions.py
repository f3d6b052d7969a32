"""Deciding signs and order when symbols are involved.

Symbols are positive, so a polynomial whose terms share a sign has that sign. A fact such as a < L is used by writing
L = a + t with a new positive t. Linear facts split the symbols' range into a few such cases, and a sign counts as
known only when it is the same in all of them. That can leave a sign undecided, but it never gives a wrong one.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property, cmp_to_key
from itertools import islice

from derive.errors import InputError
from derive.exact.number import ONE, ZERO, Exact, from_term, symbol, total

Form = dict[str, Exact]  # a linear form: the weight of each symbol

MOST_CASES = 32
MOST_TERMS = 150  # a longer expression swells when the cases are put in, and its sign is hardly ever decided
UNIT = "_unit"  # stands for the number 1, so that a < 6 splits like a < L


@dataclass(frozen=True)
class Assumptions:
    """What is known of the symbols: expressions that are `positive`, and the `values` they are given."""

    positive: tuple[Exact, ...] = ()
    values: Mapping[str, Exact] = field(default_factory=dict, hash=False)

    def sign(self, value: Exact) -> int | None:
        """-1, 0 or 1; None if neither the facts nor the values decide it."""
        if not self.values or value.symbols.isdisjoint(self.values):
            return self.sign_in_general(value)
        # The values are tried first, being far quicker; where they give a sign, the facts cannot give the other.
        valued = self._with_values.sign_in_general(value.subs(self.values))
        return valued or self.sign_in_general(value) or valued

    def sign_in_general(self, value: Exact) -> int | None:
        """The sign by the facts alone, whatever the values."""
        sign = value.sign()
        if sign is not None or not self.positive or value.size > MOST_TERMS:
            return sign
        for fact in self.positive:
            if (sign := (value / fact).sign()) is not None:
                return sign
        signs = {value.subs(case).sign() for case in self._cases}
        return signs.pop() if len(signs) == 1 else None

    def compare(self, first: Exact, second: Exact) -> int:
        """The sign of first - second, for two positions whose order the solution needs."""
        difference = first - second
        sign = self.sign(difference)
        if sign is None:
            raise InputError.of(
                f"the order of the positions {first} and {second} cannot be decided",
                f"Say which comes first, as in `assume: [{first} < {second}]`, or give `values`.",
                "loads",
            )
        # Two different expressions that the values make equal still need one fixed order.
        return sign if sign or not difference else 1 if str(first) > str(second) else -1

    def sorted(self, positions: Iterable[Exact]) -> list[Exact]:
        """The distinct positions in rising order."""
        distinct: list[Exact] = []
        for position in positions:
            if position not in distinct:
                distinct.append(position)
        return sorted(distinct, key=cmp_to_key(self.compare))

    def magnitude(self, value: Exact) -> Exact | None:
        sign = self.sign(value)
        return None if sign is None else value * sign

    @property
    def contradictory(self) -> bool:
        return not self._cases

    @cached_property
    def _with_values(self) -> Assumptions:
        facts = (fact.subs(self.values) for fact in self.positive)
        return Assumptions(tuple(fact for fact in facts if fact.sign() is None))

    @cached_property
    def _cases(self) -> list[dict[str, Exact]]:
        """Each case gives every symbol in terms of new positive ones."""
        forms = [form for form in map(_linear_form, self.positive) if form is not None]
        names = sorted({name for form in forms for name in form} - {UNIT})
        cases = [{name: {name: ONE} for name in [*names, UNIT]}]
        for form in forms:
            split = list(islice((part for case in cases for part in _where_positive(form, case)), MOST_CASES + 1))
            if len(split) <= MOST_CASES:
                cases = split
        sums = ({name: total(symbol(s) * c for s, c in form.items()) for name, form in case.items()} for case in cases)
        return [{name: case[name] / case[UNIT] for name in names} for case in sums]


def _linear_form(fact: Exact) -> Form | None:
    """The weight of each symbol, with UNIT for the constant. None if the fact is not linear."""
    if not fact.denominator.is_number:
        return None
    form: Form = {}
    for coefficient, monomial in fact.terms():
        symbolic = {atom: power for atom, power in monomial.items() if atom.symbols}
        if sum(symbolic.values()) > 1 or any(atom.function for atom in symbolic):
            return None
        name = next((atom.name for atom in symbolic), UNIT)
        constant = from_term(coefficient, {atom: power for atom, power in monomial.items() if atom not in symbolic})
        form[name] = form.get(name, ZERO) + constant / fact.denominator
    return form


def _put_in(form: Form, images: Mapping[str, Form]) -> Form:
    result: Form = {}
    for name, weight in form.items():
        for other, share in images.get(name, {name: ONE}).items():
            result[other] = result.get(other, ZERO) + weight * share
    return result


def _where_positive(form: Form, case: dict[str, Form]) -> Iterator[dict[str, Form]]:
    """Parts of `case` that together cover where `form` is positive. Each split drops one of its terms."""
    weights = _put_in(form, case)
    rising = [name for name, weight in weights.items() if weight.sign() == 1]
    falling = [name for name, weight in weights.items() if weight.sign() == -1]
    if rising and not falling:
        yield case
    elif rising:
        for larger, smaller in ((rising[0], falling[0]), (falling[0], rising[0])):
            shift = {larger: {larger: ONE, smaller: -weights[smaller] / weights[larger]}}
            yield from _where_positive(form, {n: _put_in(f, shift) if larger in f else f for n, f in case.items()})
