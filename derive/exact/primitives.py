"""Primitives of xⁿ·f(x), for an f that is rational, exponential, or holds a line's or quadratic's root.

A change of variable and partial fractions bring the integrand to forms without parameters, and SymPy integrates those.
Given the integrand whole, it can run for minutes, and it drops the arctangent from ∫dx/(1 + (k - 1)x²).
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product

from derive.exact.evaluation import replace_atoms
from derive.exact.functions import function, sqrt
from derive.exact.linear import LinearSystem
from derive.exact.number import ONE, ZERO, Exact, from_atom, symbol, total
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

    def at(self, u: Exact) -> Primitive:
        """With `u` put in for the variable of substitution."""
        logs, atans = ({each.subs({"_u": u}): c for each, c in part.items()} for part in (self.logs, self.atans))
        return Primitive(self.plain.subs({"_u": u}), logs, atans)

    def with_one_log(self) -> Primitive:
        """log a - log b as the logarithm of a ratio, which makes for shorter results."""
        if len(self.logs) != 2 or total(self.logs.values()):
            return self
        (first, c), (second, _) = self.logs.items()
        return Primitive(self.plain, {first / second: c}, self.atans)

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
    found, logs = found.at(u), {}
    for argument, c in found.logs.items():
        try:
            logs[argument / argument.subs({"x": ZERO})] = c
        except (ZeroDivisionError, ValueError):
            logs[argument] = c
    return Primitive(found.plain, logs, found.atans)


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
    """∫ rational/√q. The part that is odd in q' is rational in √q, and the even part in the slope of √q."""
    c, b, a = quadratic.coefficients
    if any(atom.function and "x" in atom.symbols for atom in rational.atoms):
        raise NoClosedFormError
    slope = sqrt(symbol("_s"))  # q', whose square is _s
    forward, backward = (rational.subs({"x": (side * slope - b) / (2 * a)}) for side in (1, -1))
    even, odd = (forward + backward) / 2, (forward - backward) / (2 * slope)
    gap = b**2 - 4 * a * c
    by_root = _rational(2 * odd.subs({"_s": 4 * a * U**2 + gap}))
    by_slope = _rational(even.subs({"_s": gap * U**2 / (U**2 - a)}) / (a - U**2)).with_one_log()
    return _in_x(by_root, root) + _in_x(by_slope, quadratic.derivative()(X) / (2 * root))


def _exponential(value: Exact, atom: Atom) -> Primitive:
    """For a polynomial times a power of the exponential."""
    exponent = _polynomial(atom.argument, "x")
    power = value.terms()[0][1].get(atom, 0) - value.denominator.terms()[0][1].get(atom, 0)
    if exponent.degree != 1 or not power:
        raise NoClosedFormError
    growth, rate = from_atom(atom) ** power, exponent.coefficient(1) * power
    terms = enumerate(_polynomial(value / growth, "x").coefficients)
    factor = total(c * growth_factor(n)(U) / rate ** (n + 1) for n, c in terms if c)
    return Primitive(factor.subs({"_u": rate * X}) * growth)


def growth_factor(power: int) -> Polynomial:
    """∫ uⁿ·exp(u) du, over exp(u)."""
    return _polynomial(_standard(U**power, is_growing=True).plain, "_u")


def _rational(value: Exact) -> Primitive:
    """The coefficients of the partial fractions are found by matching powers of u."""
    above, below = _polynomial(value.numerator, "_u"), _polynomial(value.denominator, "_u")
    if below.degree > MOST_DEGREE:
        raise NoClosedFormError
    powers = [U**n for n in range(above.degree - below.degree + 1)]
    fractions = [*((each, _standard(each)) for each in powers), *_partial_fractions(value.denominator)]
    columns = [_polynomial(fraction * value.denominator, "_u") for fraction, _ in fractions]
    rows = {row: {n: each.coefficient(row) for n, each in enumerate(columns)} for row in range(len(columns))}
    system = LinearSystem(range(len(columns)), rows)
    if system.free:  # two factors share a zero that is hidden in a root
        raise NoClosedFormError
    multiples = system.solve(dict(enumerate(above.coefficients))).values()
    return sum((found * c for (_, found), c in zip(fractions, multiples, strict=True) if c), Primitive())


def _partial_fractions(denominator: Exact) -> Iterator[tuple[Exact, Primitive]]:
    """Each with its primitive. A quadratic must be known to have either no real zero or two."""
    for whole, power in denominator.factors()[1]:
        factor = _polynomial(whole, "_u")
        c, b, a = map(factor.coefficient, range(3))
        gap, slope = 4 * a * c - b**2, factor.derivative()(U)
        if factor.degree == 2 and not gap:
            whole, b, factor, power = slope, 2 * a, factor.derivative(), 2 * power
        if factor.degree == 1:
            yield from ((whole**-n, _standard(U**-n).at(whole) * (1 / b)) for n in range(1, power + 1))
        elif factor.degree == 2 and (sign := gap.sign()):
            size = sqrt(gap * sign)  # 4a·q = size²·(v² ± 1), where v = q'/size
            for n, j in product(range(1, power + 1), (0, 1)):
                scale = (4 * a / size**2) ** n * size ** (j + 1) / (2 * a)
                yield slope**j / whole**n, _standard(U**j / (U**2 + sign) ** n).at(slope / size) * scale
        elif factor.degree:
            raise NoClosedFormError


@lru_cache(maxsize=256)
def _standard(form: Exact, is_growing: bool = False) -> Primitive:
    """SymPy's primitive of a rational form in u; if `is_growing`, that of form·exp(u), over exp(u)."""
    import sympy
    from sympy.integrals.rationaltools import ratint
    from sympy.integrals.risch import risch_integrate

    from derive.exact.symbolic import from_sympy

    u = U.sympy
    if is_growing:
        return Primitive(from_sympy(sympy.expand(risch_integrate(form.sympy * sympy.exp(u), u) / sympy.exp(u))))
    found = ratint(form.sympy, u)
    logs, atans = (
        {from_sympy(each.args[0]): from_sympy(found.coeff(each)) for each in sorted(found.atoms(kind), key=str)}
        for kind in (sympy.log, sympy.atan)
    )
    return Primitive(from_sympy(found.subs(dict.fromkeys(found.atoms(sympy.Function), 0))), logs, atans).with_one_log()
