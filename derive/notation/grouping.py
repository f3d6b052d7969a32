"""How the terms and factors of an exact number are grouped for printing."""

from __future__ import annotations

from fractions import Fraction
from itertools import combinations

from derive.exact import ONE, ZERO, Exact
from derive.exact.number import Monomial, from_term
from derive.exact.ring import Atom

LARGEST_WHOLE = 10**12


def split_by(value: Exact, names: frozenset[str]) -> list[Exact]:
    """Parts that add up to the value, one for each product of the named symbols, if the denominator allows."""
    if value.size <= 2:
        return [value]
    denominator = value.denominator
    if len({_powers_of(monomial, names) for _, monomial in denominator.terms()}) > 1:
        return [value]
    groups: dict[frozenset[tuple[Atom, int]], Exact] = {}
    for coefficient, monomial in value.terms():
        key = _powers_of(monomial, names)
        groups[key] = groups.get(key, ZERO) + from_term(coefficient, monomial)
    order = sorted(groups, key=lambda key: (sum(n for _, n in key), sorted(atom.name for atom, _ in key)))
    return [groups[key] * value.unit_fraction for key in order]


def unfactored(factors: list[tuple[Exact, int]]) -> list[tuple[Exact, int]]:
    """Leaves a³ + b³ as it is, rather than as (a + b)(a² - ab + b²)."""
    for first, second in combinations(factors, 2):
        if first[1] == second[1] and first[0].size + second[0].size > 6 and (product := first[0] * second[0]).size == 3:
            return unfactored([*(each for each in factors if each not in (first, second)), (product, first[1])])
    return factors


def is_applied(atom: Atom) -> bool:
    """ln 2 and the like go last, or they would seem to apply to what follows."""
    return atom.function not in ("", "pi", "sqrt")


def has_long_digits(value: Exact) -> bool:
    """True of a fraction that nobody would write out, such as a numerical integral."""
    terms = value.terms() + value.denominator.terms()
    return any(_is_long(coefficient) for coefficient, _ in terms)


def _is_long(number: Fraction) -> bool:
    """A zero that was found to twelve places counts too."""
    top, bottom = abs(number.numerator), number.denominator
    return max(top, bottom) > LARGEST_WHOLE or (min(top, bottom) > 10**7 and LARGEST_WHOLE % bottom == 0)


def _powers_of(monomial: Monomial, names: frozenset[str]) -> frozenset[tuple[Atom, int]]:
    return frozenset((atom, power) for atom, power in monomial.items() if not atom.symbols.isdisjoint(names))


def by_symbols(polynomial: Exact) -> list[tuple[Exact, Monomial]]:
    """The numerator's terms, with everything that has a decimal value gathered into the coefficients."""
    groups: dict[frozenset[tuple[Atom, int]], Exact] = {}
    for coefficient, monomial in polynomial.terms():
        key = frozenset((atom, power) for atom, power in monomial.items() if atom.symbols)
        constant = from_term(coefficient, {atom: power for atom, power in monomial.items() if not atom.symbols})
        groups[key] = groups.get(key, ZERO) + constant
    return [(coefficient, dict(key)) for key, coefficient in groups.items()]


def is_plain_sum(value: Exact) -> bool:
    """A sum with no common factor and no denominator, which needs no brackets."""
    if value.size <= 2 or value.denominator != ONE:
        return False
    coefficient, factors = value.factors()
    return abs(coefficient) == 1 and len(factors) == 1 and factors[0][1] == 1
