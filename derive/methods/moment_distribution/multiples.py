"""Quantities as numbers times a few units such as wL², since a table can hold numbers only."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from math import prod
from typing import TypeVar

from derive.exact import ONE, ZERO, Exact
from derive.exact.number import from_term
from derive.exact.ring import Atom

K = TypeVar("K", bound=Hashable)


@dataclass(frozen=True)
class Multiples:
    """`values` are put in first. `lengths` are the symbols of spans and distances, as against those of loads."""

    values: Mapping[str, Exact]
    lengths: frozenset[str]

    def split(self, quantities: Mapping[K, Exact]) -> dict[Exact, dict[K, Exact]]:
        """For each unit, the number that it is multiplied by in each quantity. Zeros are left out."""
        given = {key: value.subs(self.values) for key, value in quantities.items() if value}
        if all(value.is_number for value in given.values()):
            return {ONE: given} if any(given.values()) else {}
        # Each unit costs a table. Pa(L - a)²/L² needs fewest if split by loads, and wL² ± waL if split by terms.
        by_loads = _split(given, lambda atom: not atom.symbols <= self.lengths)
        return min(by_loads, _split(given, lambda atom: bool(atom.symbols)), key=len)


def symbolic_part(value: Exact) -> Exact:
    """The product of the factors that hold symbols: EI/L, of 4EI/L."""
    return prod((factor**power for factor, power in value.factors()[1] if factor.symbols), start=ONE)


def _split(quantities: Mapping[K, Exact], tells_apart: Callable[[Atom], bool]) -> dict[Exact, dict[K, Exact]]:
    parts: dict[Exact, dict[K, Exact]] = {}
    for key, value in quantities.items():
        groups: dict[frozenset[tuple[Atom, int]], Exact] = {}
        for coefficient, monomial in value.terms():
            mark = frozenset((atom, power) for atom, power in monomial.items() if tells_apart(atom))
            groups[mark] = groups.get(mark, ZERO) + from_term(coefficient, monomial)
        for group in groups.values():
            part = group / value.denominator
            unit = symbolic_part(part)
            unit = -unit if unit.sign() == -1 else unit
            numbers = parts.setdefault(unit, {})
            numbers[key] = numbers.get(key, ZERO) + part / unit
    return parts
