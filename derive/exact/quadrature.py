"""Integrals that have no closed form, as decimals with a proven error."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import floor, log10, prod
from typing import Any

from flint import acb, acb_poly, arb, fmpq

from derive.exact.intervals import approximate, precision
from derive.exact.number import Exact, exact
from derive.exact.polynomial import Polynomial
from derive.exact.ring import Atom

DIGITS = 24
BITS = 128
GOOD_BITS = 60
MOST_EVALUATIONS = 100_000

Curve = Callable[[Any, bool], Any]  # of a complex ball, and whether it must be analytic there


def quadrature(value: Exact, end: Exact) -> Exact:
    """∫ value dx from 0 to `end`, with no symbol but x, to DIGITS figures. ValueError if it does not converge."""
    if not end:
        return end
    with precision(BITS):
        curve, limit = _curve(value), _ball(approximate(end, BITS))
        found: Any = acb.integral(curve, 0, limit, abs_tol=arb(2) ** -BITS, eval_limit=MOST_EVALUATIONS)
        if not found.is_finite() or found.real.rel_accuracy_bits() < GOOD_BITS or not found.imag.contains(0):
            raise ValueError(f"the integral of {value} does not converge")
        mantissa, exponent = found.real.mid().man_exp()
    decimal = int(mantissa) * Fraction(2) ** int(exponent)
    return exact(round(decimal, DIGITS - 1 - floor(log10(abs(decimal)))) if decimal else 0)


def _ball(number: Fraction) -> Any:
    return acb(arb(fmpq(number.numerator, number.denominator)))


def _curve(value: Exact) -> Curve:
    """In factors, which keep the balls tighter than the expanded form does."""
    coefficient, factors = value.factors()
    scale, curves = _ball(coefficient), [(_sum_curve(factor), power) for factor, power in factors]
    return lambda x, analytic: prod((curve(x, analytic) ** power for curve, power in curves), start=scale)


def _sum_curve(polynomial: Exact) -> Curve:
    plain = Polynomial.in_symbol(polynomial, "x")
    if plain is not None and plain.degree > 1:
        # Expanded about the ball's middle, since large terms that cancel would otherwise swell it.
        expanded = acb_poly([_ball(approximate(c, BITS)) for c in plain.coefficients])
        return lambda x, _: expanded(acb_poly([x.mid(), 1]))(x - x.mid())
    atoms = {atom: _atom_curve(atom) for atom in polynomial.atoms}
    terms = [(_ball(coefficient), monomial) for coefficient, monomial in polynomial.terms()]

    def at(x: Any, analytic: bool) -> Any:
        balls = {atom: curve(x, analytic) for atom, curve in atoms.items()}
        return sum(prod((balls[atom] ** n for atom, n in monomial.items()), start=c) for c, monomial in terms)

    return at


def _atom_curve(atom: Atom) -> Curve:
    if atom.argument is None:
        return lambda x, _: acb.pi() if atom.function else x
    inner = _curve(atom.argument)

    def at(x: Any, analytic: bool) -> Any:
        argument = inner(x, analytic)
        if atom.function in ("sqrt", "log"):
            return getattr(argument, atom.function)(analytic=analytic)
        on_cut = atom.function in ("atan", "asinh") and argument.real.contains(0) and not abs(argument.imag) < 1
        return acb("nan") if analytic and on_cut else getattr(argument, atom.function)()

    return at
