"""Putting values into an exact number."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from derive.exact.functions import function
from derive.exact.number import Exact, Monomial, from_term, total
from derive.exact.ring import Atom


def substitute(value: Exact, values: Mapping[str, Exact]) -> Exact:
    images: dict[Atom, Exact] = {}
    for atom in value.atoms:
        if atom.argument is not None and not atom.symbols.isdisjoint(values):
            images[atom] = function(atom.function, atom.argument.subs(values))
        elif not atom.function and atom.name in values:
            images[atom] = values[atom.name]
    return replace_atoms(value, images)


def replace_atoms(value: Exact, images: Mapping[Atom, Exact]) -> Exact:
    if not images or value.atoms.isdisjoint(images):
        return value
    if all(image.is_rational for image in images.values()):
        return value.with_rationals(images)

    def image_of(coefficient: Fraction, monomial: Monomial) -> Exact:
        term = from_term(coefficient, {atom: power for atom, power in monomial.items() if atom not in images})
        for atom in monomial.keys() & images.keys():
            term *= images[atom] ** monomial[atom]
        return term

    def image(polynomial: Exact) -> Exact:
        return total(image_of(*term) for term in polynomial.terms())

    if value.denominator.size <= 2:
        return image(value) / image(value.denominator)
    # Factor by factor: multiplied out, factors that hold roots would merge and never cancel again.
    coefficient, factors = value.unit_fraction.factors()
    result = image(value) * coefficient
    for factor, power in factors:
        result *= image(factor) ** power
    return result
