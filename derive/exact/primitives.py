"""Primitives of xⁿ·f(x) in closed form, by partial fractions.

f may be rational, hold the root of a line or of a quadratic, or be an exponential.
A general integrator is slower, may not end, and spells equal results in different ways.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from derive.exact.evaluation import replace_atoms
from derive.exact.functions import function, sqrt
from derive.exact.linear import LinearSystem
from derive.exact.number import ONE, ZERO, Exact, from_atom, symbol
from derive.exact.polynomial import Polynomial
from derive.exact.ring import Atom

X, U = symbol("x"), symbol("_u")
MOST_DEGREE = 16  # of a denominator; beyond it the partial fractions take long and nobody would read them


class NoClosedFormError(ArithmeticError):
    pass


@dataclass(frozen=True)
class Primitive:
    """`plain` + Σ c·log|argument| + Σ c·atan(argument), all in x. The mappings give each argument's c."""

    plain: Exact = ZERO
    logs: Mapping[Exact, Exact] = field(default_factory=dict)
    atans: Mapping[Exact, Exact] = field(default_factory=dict)

    def __add__(self, other: Primitive) -> Primitive:
        return Primitive(self.plain + other.plain, _merged(self.logs, other.logs), _merged(self.atans, other.atans))

    def __mul__(self, factor: Exact) -> Primitive:
        logs, atans = ({argument: c * factor for argument, c in part.items()} for part in (self.logs, self.atans))
        return Primitive(self.plain * factor, logs, atans)

    def between(self, start: Exact, end: Exact) -> Exact:
        """ZeroDivisionError or ValueError if the integral is infinite."""
        result = self.plain.subs({"x": end}) - self.plain.subs({"x": start})
        for argument, c in self.logs.items():
            lower, upper = argument.subs({"x": start}), argument.subs({"x": end})
            sense = lower.sign() or upper.sign() or 1
            result += c * (_log(upper * sense) - _log(lower * sense))
        for argument, c in self.atans.items():
            result += c * (function("atan", argument.subs({"x": end})) - function("atan", argument.subs({"x": start})))
        return result


def primitive(value: Exact) -> Primitive:
    """A primitive with respect to x, or NoClosedFormError."""
    inner = sorted((atom for atom in value.atoms if atom.function and "x" in atom.symbols), key=lambda a: a.name)
    if not inner:
        return _in_x(_rational(value.subs({"x": U})), X)
    if all(atom.function == "sqrt" for atom in inner):
        return _with_roots(value, inner)
    if len(inner) == 1 and inner[0].function == "exp":
        return _exponential(value, inner[0])
    raise NoClosedFormError


def _log(argument: Exact) -> Exact:
    """A surd and its reciprocal share one logarithm, as fewer atoms make much shorter results."""
    is_small = argument.is_number and not argument.is_rational and (argument - 1).sign() == -1
    return -function("log", 1 / argument) if is_small else function("log", argument)


def _merged(first: Mapping[Exact, Exact], second: Mapping[Exact, Exact]) -> dict[Exact, Exact]:
    sums = {argument: first.get(argument, ZERO) + second.get(argument, ZERO) for argument in {**first, **second}}
    return {argument: c for argument, c in sums.items() if c}


def _polynomial(value: Exact | None, name: str) -> Polynomial:
    polynomial = None if value is None else Polynomial.in_symbol(value, name)
    if polynomial is None:
        raise NoClosedFormError
    return polynomial


def _in_x(found: Primitive, u: Exact) -> Primitive:
    """Each logarithm's argument is made 1 at x = 0, so that it has no dimension and is positive along the member."""
    logs = {}
    for argument, c in found.logs.items():
        in_x = argument.subs({"_u": u})
        try:
            logs[in_x / in_x.subs({"x": ZERO})] = c
        except (ZeroDivisionError, ValueError):
            logs[in_x] = c
    atans = {argument.subs({"_u": u}): c for argument, c in found.atans.items()}
    return Primitive(found.plain.subs({"_u": u}), logs, atans)


def _with_roots(value: Exact, roots: list[Atom]) -> Primitive:
    radicand, root = Polynomial.of(1), ONE
    for atom in roots:
        radicand, root = radicand * _polynomial(atom.argument, "x"), root * from_atom(atom)
    if radicand.degree == 2:
        return _over_root(value * root, radicand, root)
    if radicand.degree != 1:
        raise NoClosedFormError
    c, b = radicand.coefficients
    in_u = replace_atoms(value, {Atom("x"): (U**2 - c) / b, roots[0]: U})  # u is the root itself
    return _in_x(_rational(in_u * 2 * U / b), root)


def _over_root(rational: Exact, quadratic: Polynomial, root: Exact) -> Primitive:
    """∫ P/(qⁿ√q) = R√q/qⁿ + λ∫1/√q, where matching the derivatives gives the polynomial R and the number λ."""
    order, power = 0, Polynomial.of(1)
    while (top := Polynomial.in_symbol(rational * power(X), "x")) is None:
        order, power = order + 1, power * quadratic
        if power.degree > MOST_DEGREE:
            raise NoClosedFormError
    slope, a = quadratic.derivative(), quadratic.coefficient(2)
    monomials = [Polynomial.of(*[0] * n, 1) for n in range(max(top.degree, 2 * order))]
    columns = [*(each.derivative() * quadratic + each * slope * (ONE / 2 - order) for each in monomials), power]
    rows = {row: {n: each.coefficient(row) for n, each in enumerate(columns)} for row in range(len(columns))}
    system = LinearSystem(range(len(columns)), rows)
    if system.free or not a.sign():
        raise NoClosedFormError
    *coefficients, multiple = system.solve(dict(enumerate(top.coefficients))).values()
    size = sqrt(a * (a.sign() or 1))
    if a.sign() == 1:
        basic = _in_x(Primitive(logs={U: 1 / size}), 2 * size * root + slope(X))
    else:
        basic = Primitive(atans={slope(X) / (2 * size * root): -1 / size})
    return Primitive(Polynomial.of(*coefficients)(X) * root / power(X)) + basic * multiple


def _exponential(value: Exact, atom: Atom) -> Primitive:
    """By parts, for a polynomial times a power of the exponential."""
    exponent = _polynomial(atom.argument, "x")
    power = value.terms()[0][1].get(atom, 0) - value.denominator.terms()[0][1].get(atom, 0)
    if exponent.degree != 1 or not power:
        raise NoClosedFormError
    growth, rate = from_atom(atom) ** power, exponent.coefficient(1) * power
    factor, result = _polynomial(value / growth, "x"), Polynomial()
    while factor:
        result, factor = result + factor / rate, -factor.derivative() / rate
    return Primitive(result(X) * growth)


def _divided(above: Polynomial, below: Polynomial) -> tuple[Polynomial, Polynomial]:
    quotient = Polynomial()
    while above.degree >= below.degree:
        term = Polynomial.of(*[0] * (above.degree - below.degree), above.coefficients[-1] / below.coefficients[-1])
        quotient, above = quotient + term, above - term * below
    return quotient, above


def _rational(value: Exact) -> Primitive:
    above, below = _polynomial(value.numerator, "_u"), _polynomial(value.denominator, "_u")
    if below.degree > MOST_DEGREE:
        raise NoClosedFormError
    whole, above = _divided(above, below)
    result = Primitive(whole.antiderivative()(U))
    for factor, power in _factors(value.denominator):
        cofactor = below
        for _ in range(power):
            cofactor = _divided(cofactor, factor)[0]
        inverse, rest = _inverse(cofactor, factor), above
        for order in range(power, 0, -1):
            top = _divided(_divided(rest, factor)[1] * inverse, factor)[1]
            result += _fraction(top, factor, order)
            rest = _divided(rest - top * cofactor, factor)[0]
    return result


def _factors(denominator: Exact) -> Iterator[tuple[Polynomial, int]]:
    """Lines, and quadratics that are known to have either no real zero or two."""
    for whole, power in denominator.factors()[1]:
        factor = _polynomial(whole, "_u")
        c, b, a = map(factor.coefficient, range(3))
        discriminant = b**2 - 4 * a * c
        if factor.degree == 1 or (factor.degree == 2 and discriminant.sign()):
            yield factor, power
        elif factor.degree == 2 and not discriminant:
            yield Polynomial.of(b, 2 * a), 2 * power
        elif factor.degree:
            raise NoClosedFormError


def _inverse(value: Polynomial, modulus: Polynomial) -> Polynomial:
    """The inverse modulo a line or a quadratic: the conjugate over the norm."""
    value = _divided(value, modulus)[1]
    conjugate = Polynomial.of(1)
    if modulus.degree == 2:
        conjugate = value.shifted(-modulus.coefficient(1) / modulus.coefficient(2), -1)
    norm = _divided(value * conjugate, modulus)[1].coefficient(0)
    if not norm:  # two factors share a zero that is hidden in a root
        raise NoClosedFormError
    return conjugate / norm


def _fraction(top: Polynomial, factor: Polynomial, order: int) -> Primitive:
    """∫ top / factorⁿ, as a multiple of the factor's own derivative and a constant."""
    multiple, rest = (part.coefficient(0) for part in _divided(top, factor.derivative()))
    below = factor(U)
    own = Primitive(logs={below: ONE}) if order == 1 else Primitive(below ** (1 - order) / (1 - order))
    return own * multiple + (_reciprocal(factor, order) * rest if rest else Primitive())


def _reciprocal(quadratic: Polynomial, order: int) -> Primitive:
    """∫ 1 / quadraticⁿ, by the reduction formula."""
    c, b, a = quadratic.coefficients
    gap, slope = 4 * a * c - b**2, quadratic.derivative()(U)
    if order == 1 and gap.sign() == -1:
        return Primitive(logs={(slope - sqrt(-gap)) / (slope + sqrt(-gap)): 1 / sqrt(-gap)})
    if order == 1:
        return Primitive(atans={slope / sqrt(gap): 2 / sqrt(gap)})
    lower = Primitive(slope / quadratic(U) ** (order - 1)) + _reciprocal(quadratic, order - 1) * (a * (4 * order - 6))
    return lower * (1 / (gap * (order - 1)))
