"""Putting values into an exact number: substitution, decimal value and sign."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from flint import arb, ctx, fmpq

from derive.exact.functions import function
from derive.exact.number import ZERO, Exact, Monomial, from_atom, from_term, total
from derive.exact.ring import Atom

MOST_BITS = 1 << 17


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


def approximate(value: Exact, bits: int = 70) -> Fraction:
    """A number without symbols to `bits` correct bits. Interval arithmetic keeps cancellation from spoiling it."""
    if value.is_rational:
        return value.fraction
    precision = 2 * bits
    while precision < MOST_BITS:
        with ctx.workprec(precision):
            ball = _ball(value)
            if ball.rel_accuracy_bits() >= bits:
                mantissa, exponent = ball.mid().man_exp()
                return int(mantissa) * Fraction(2) ** int(exponent)
        precision *= 4
    return Fraction(0)  # a zero in disguise, such as cos 40° - 2cos² 20° + 1


def _ball(value: Exact) -> Any:
    balls = {atom: _atom_ball(atom) for atom in value.atoms | value.denominator.atoms}

    def polynomial(part: Exact) -> Any:
        result = arb(0)
        for coefficient, monomial in part.terms():
            term = arb(fmpq(coefficient.numerator, coefficient.denominator))
            for atom, power in monomial.items():
                term *= balls[atom] ** power
            result += term
        return result

    return polynomial(value) / polynomial(value.denominator)


def _atom_ball(atom: Atom) -> Any:
    if not atom.function:
        raise ValueError(f"the symbol {atom.name} has no value")
    return arb.pi() if atom.argument is None else getattr(_ball(atom.argument), atom.function)()


def evident_sign(value: Exact) -> int | None:
    if value.is_number:
        decimal = approximate(value, bits=8)
        return (decimal > 0) - (decimal < 0)
    above, below = _sign_of_terms(value), _sign_of_terms(value.denominator)
    if above and below:
        return above * below
    coefficient, factors = value.factors()
    sign = 1 if coefficient > 0 else -1
    for factor, power in factors:
        if power % 2:
            sense = _sign_of_terms(factor) or _sign_by_squaring(factor)
            if sense is None:
                return None
            sign *= sense
    return sign


def _sign_of_terms(polynomial: Exact) -> int | None:
    """The sign that the numerator's terms share, once those with the same symbols are added up."""
    coefficients: dict[frozenset[tuple[Atom, int]], Exact] = {}
    for coefficient, monomial in polynomial.terms():
        varying = {atom: power for atom, power in monomial.items() if atom.symbols}
        if any(atom.function not in ("", "sqrt", "exp") for atom in varying):
            return None
        key = frozenset(varying.items())
        constant = from_term(coefficient, {atom: power for atom, power in monomial.items() if atom not in varying})
        coefficients[key] = coefficients.get(key, ZERO) + constant
    signs = {coefficient.sign() for coefficient in coefficients.values()}
    return signs.pop() if len(signs) == 1 else None


def _sign_by_squaring(polynomial: Exact) -> int | None:
    """The sign of a + b·root, where a and b have opposite signs: that of the one with the larger square."""
    roots = [atom for atom in polynomial.atoms if atom.function == "sqrt" and atom.symbols]
    if len(roots) != 1:
        return None
    plain = total(from_term(*term) for term in polynomial.terms() if roots[0] not in term[1])
    rooted = polynomial - plain
    first, second = plain.sign(), (rooted / from_atom(roots[0])).sign()
    if first is None or second is None:
        return None
    if first == second:
        return first
    larger = (plain**2 - rooted**2).sign()
    return None if larger is None else first * larger
