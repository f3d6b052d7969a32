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
from derive.exact.signs import evident_sign, proven_sign, sign_of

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
        """-1, 0 or 1, at the values where they are given; None if neither they nor the facts decide it."""
        if self.values and not value.symbols.isdisjoint(self.values):
            valued = self._with_values.sign_in_general(value.subs(self.values))
            if valued is not None:
                return valued
        return self.sign_in_general(value)

    def sense(self, value: Exact) -> int | None:
        """The sign where `value` is not zero: 1 for (a - b)², even at a = b. It serves for |value| and for ties."""
        if not self.values or value.symbols.isdisjoint(self.values):
            return self.sign_in_general(value, strictly=False)
        # The values are tried first, being far quicker; where they give a sign, the facts cannot give the other.
        valued = self._with_values.sign_in_general(value.subs(self.values), strictly=False)
        return valued or self.sign_in_general(value, strictly=False) or valued

    def sign_in_general(self, value: Exact, strictly: bool = True) -> int | None:
        """The sign by the facts alone, whatever the values. Unless `strictly`, the number may also touch zero."""
        sign = sign_of(value, strictly, self._sign_of_factor)
        return self._sign_by_facts(value) if sign is None else sign

    def _sign_of_factor(self, factor: Exact) -> int | None:
        return evident_sign(factor) or self._sign_by_facts(factor) or proven_sign(factor)

    def _sign_by_facts(self, value: Exact) -> int | None:
        if not self.positive or value.size > MOST_TERMS:
            return None
        for fact in self.positive:
            if sign := sign_of(value / fact, of_factor=evident_sign):
                return sign
        if any(atom.function in ("sin", "cos") and atom.symbols for atom in value.numerator.atoms):
            return None  # no case would make its sign evident
        signs = {sign_of(value.subs(case), of_factor=evident_sign) for case in self._cases}
        return signs.pop() if len(signs) == 1 else None

    def compare(self, first: Exact, second: Exact) -> int:
        """The sign of first - second, for two positions whose order the solution needs."""
        difference = first - second
        sign = self.sense(difference)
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
        sign = self.sense(value)
        return None if sign is None else value * (sign or 1)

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
