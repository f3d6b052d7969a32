"""Exact numbers in Python operator syntax, such as `3*L*w/8`."""

from __future__ import annotations

from fractions import Fraction
from math import prod

from flint import fmpz

from derive.exact.number import Exact, Monomial

LONGEST_FACTORED = 400  # terms; factoring more takes long and makes nothing readable
FLOAT_BITS = 600  # Python cannot multiply a float by a much larger int, though it can divide two ints


def spell(value: Exact) -> str:
    if value.size <= 2:
        if not value:
            return "0"
        (coefficient, above), (_, below) = value.terms()[0], value.denominator.terms()[0]
        return _quotient(coefficient, _powers(above), _powers(below))
    if value.size > LONGEST_FACTORED or _is_huge(value):
        denominator = value.denominator
        scale = max(abs(coefficient) for coefficient, _ in denominator.terms())
        return _sum(value) if denominator == 1 else f"({_sum(value / scale)})/({_sum(denominator / scale)})"
    coefficient, factors = value.factors()
    lone: list[Monomial] = [{}, {}]
    sums: list[list[str]] = [[], []]
    for factor, power in factors:
        terms = factor.terms()
        if len(terms) == 1:
            coefficient *= terms[0][0] ** power
            lone[power < 0] |= {atom: times * abs(power) for atom, times in terms[0][1].items()}
        else:
            sums[power < 0].append(_power(f"({_sum(factor)})", abs(power)))
    above_text, below_text = (_powers(lone[side]) + sorted(sums[side]) for side in (0, 1))
    if coefficient == 1 and not below_text and len(factors) == 1 and factors[0][1] == 1:
        return _sum(value)
    return _quotient(coefficient, above_text, below_text)


def split_roots(monomial: Monomial) -> tuple[int, Monomial]:
    """The roots of whole numbers gathered under one sign, and the rest of the monomial."""
    roots = {atom: atom.square for atom in monomial if atom.square is not None and atom.square.is_rational}
    radicand = prod(int(square.fraction) ** monomial[atom] for atom, square in roots.items())
    return radicand, {atom: power for atom, power in monomial.items() if atom not in roots}


def _is_huge(value: Exact) -> bool:
    terms = value.terms() + value.denominator.terms()
    return any(max(c.numerator.bit_length(), c.denominator.bit_length()) > FLOAT_BITS // 4 for c, _ in terms)


def _sum(polynomial: Exact) -> str:
    terms = [_quotient(coefficient, _powers(monomial), []) for coefficient, monomial in polynomial.terms()]
    return " + ".join(terms).replace("+ -", "- ")


def _powers(monomial: Monomial) -> list[str]:
    radicand, rest = split_roots(monomial)
    root = [f"sqrt({fmpz(radicand)})"] if radicand > 1 else []
    return root + [_power(atom.name, rest[atom]) for atom in sorted(rest, key=lambda atom: atom.name)]


def _power(base: str, power: int) -> str:
    return base if power == 1 else f"{base}**{power}"


def _quotient(coefficient: Fraction, above: list[str], below: list[str]) -> str:
    top, bottom = abs(coefficient.numerator), coefficient.denominator
    if max(top, bottom).bit_length() > FLOAT_BITS:
        above = [f"{fmpz(top)}/{fmpz(bottom)}", *above]
    else:
        above = above if top == 1 and above else [str(top), *above]
        below = below if bottom == 1 else [str(bottom), *below]
    text = ("-" if coefficient < 0 else "") + "*".join(above)
    if not below:
        return text
    return f"{text}/{below[0]}" if len(below) == 1 else f"{text}/({'*'.join(below)})"
