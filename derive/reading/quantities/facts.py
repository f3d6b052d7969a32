"""What a file says or implies about the order of its symbols."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from derive.exact import Assumptions, Exact, total
from derive.exact.number import from_term


class Facts:
    """Gathers `assumptions` as the file is read."""

    def __init__(self, values: Mapping[str, Exact]) -> None:
        self.assumptions = Assumptions((), values)

    def require(self, value: Exact, *, or_zero: bool = False) -> bool:
        """Takes `value` to be positive from now on. False if the earlier facts or the values say it is not."""
        known = self._bearing_on(value)
        general = known.sign_in_general(value)
        if general is not None:
            return general > 0 or (or_zero and general == 0)
        sign = known.sign(value)
        if sign == -1 or (sign == 0 and not or_zero):
            return False
        self.assumptions = replace(self.assumptions, positive=(*self.assumptions.positive, value))
        return True

    def _bearing_on(self, value: Exact) -> Assumptions:
        """Only the facts that share symbols with `value`, directly or not, since every fact multiplies the cases."""
        names, facts = value.symbols, self.assumptions.positive if value.sign() is None else ()
        while (more := names.union(*(fact.symbols for fact in facts if fact.symbols & names))) != names:
            names = more
        related = tuple(fact for fact in facts if fact.symbols & names)
        return self.assumptions if related == self.assumptions.positive else replace(self.assumptions, positive=related)

    def because(self, *numbers: Exact) -> str:
        """The values that bear on some numbers, to end a message with."""
        values = self.assumptions.values
        names = sorted({name for number in numbers for name in number.symbols} & values.keys())
        return " when " + " and ".join(f"{name} = {shown(values[name])}" for name in names) if names else ""


def shown(value: Exact) -> str:
    return f"{float(value):.6g}" if value.is_number else str(value)


def as_order(gap: Exact) -> str:
    """`gap > 0` as one would assume it: `a < b` for b - a."""
    terms = [(coefficient, from_term(abs(coefficient), monomial)) for coefficient, monomial in gap.terms()]
    sense = gap.denominator.sign()
    if sense is None:
        return f"0 < {gap}"
    smaller, larger = (total(term for weight, term in terms if weight * side > 0) for side in (-sense, sense))
    return f"{smaller} < {larger}"
