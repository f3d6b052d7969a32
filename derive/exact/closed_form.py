"""Functions of x that are no polynomials, such as the moment under a sinusoidal load, with a polynomial's interface.

One is a polynomial plus polynomial multiples of a few shapes and of their repeated integrals. Sums, shifts, products
with polynomials and integration by parts all keep that form. So each shape is integrated only once, and every method
arrives at the same sines and logarithms, with no identity to prove between them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from math import prod
from typing import ClassVar, NamedTuple, NoReturn

from derive.errors import InputError
from derive.exact.functions import PI, function
from derive.exact.number import ONE, ZERO, Exact, Monomial, Scalar, from_term, symbol, total
from derive.exact.polynomial import Polynomial
from derive.exact.ring import Atom

X, U = symbol("x"), symbol("_u")
BEYOND_ANY_DEGREE = 1000


@dataclass(frozen=True)
class Kernel:
    """`shape`, a function of u = origin + rate·x, integrated so many `times` in u from `start`."""

    shape: Exact
    start: Exact
    times: int
    origin: Exact
    rate: Exact

    @property
    def in_u(self) -> Exact:
        if not self.times:
            return self.shape
        from derive.exact.repeated import integrated

        return integrated(self.shape, self.start, self.times)

    def __call__(self, x: Scalar) -> Exact:
        return _at(self.in_u, self.origin + self.rate * x)


class Factor(NamedTuple):
    """A power of a function of x, or of the `argument` itself if there is no `function`."""

    function: str
    argument: Exact
    power: int

    def at(self, x: Exact) -> Exact:
        argument = self.argument.subs({"x": x})
        return (function(self.function, argument) if self.function else argument) ** self.power


class Addend(NamedTuple):
    """`coefficient` times x to the `power` times the `factors`."""

    coefficient: Exact
    power: int
    factors: tuple[Factor, ...]


def _refuse(_: object) -> NoReturn:
    raise InputError.of(
        "this working needs every distributed load to be a polynomial in x",
        "Choose another method, or give the load as a polynomial.",
        "loads",
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class ClosedForm(Polynomial):
    """`plain` plus each kernel times its weight. It has no coefficients, and says so rather than lose a part."""

    coefficients: ClassVar[tuple[Exact, ...]] = property(_refuse)  # type: ignore[assignment, misc]
    is_polynomial = False

    plain: Polynomial
    weighted: tuple[tuple[Kernel, Polynomial], ...]

    @property
    def degree(self) -> int:
        return BEYOND_ANY_DEGREE

    @property
    def multipliers(self) -> tuple[Exact, ...]:
        return (*self.plain.coefficients, *(c for _, weight in self.weighted for c in weight.coefficients))

    def mapped(self, change: Callable[[Exact], Exact]) -> Polynomial:
        return _gathered(self.plain.mapped(change), ((k, weight.mapped(change)) for k, weight in self.weighted))

    def parts(self) -> list[Polynomial]:
        return [*self.plain.parts(), *(ClosedForm(plain=Polynomial(), weighted=(pair,)) for pair in self.weighted)]

    def __bool__(self) -> bool:
        return any(self.multipliers)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and not self - other

    def __hash__(self) -> int:
        return hash(self.plain)

    def __call__(self, x: Scalar) -> Exact:
        return self.plain(x) + total(size * kernel(x) for kernel, weight in self.weighted if (size := weight(x)))

    def __add__(self, other: Polynomial | Scalar) -> Polynomial:
        if isinstance(other, ClosedForm):
            return _gathered(self.plain + other.plain, self.weighted + other.weighted)
        return ClosedForm(plain=self.plain + other, weighted=self.weighted)

    def __neg__(self) -> Polynomial:
        return self * -1

    def __mul__(self, other: Polynomial | Scalar) -> Polynomial:
        if isinstance(other, ClosedForm):
            _refuse(other)
        return _gathered(self.plain * other, ((kernel, weight * other) for kernel, weight in self.weighted))

    __radd__ = __add__
    __rmul__ = __mul__

    def derivative(self) -> Polynomial:
        inner = [(replace(k, times=k.times - 1), weight * k.rate) for k, weight in self.weighted]
        return _gathered(self.plain.derivative(), [*inner, *((k, weight.derivative()) for k, weight in self.weighted)])

    def antiderivative(self, start: Scalar = 0) -> Polynomial:
        return self._primitive - self._primitive(start)

    def integral(self, start: Scalar, end: Scalar) -> Exact:
        return self._primitive(end) - self._primitive(start)

    def shifted(self, origin: Scalar, sense: Scalar = 1) -> Polynomial:
        moved = (
            (replace(k, origin=k.origin + k.rate * origin, rate=k.rate * sense), weight.shifted(origin, sense))
            for k, weight in self.weighted
        )
        return _gathered(self.plain.shifted(origin, sense), moved)

    @cached_property
    def _primitive(self) -> Polynomial:
        """By parts, until each weight has been differentiated away."""
        found = []
        for kernel, weight in self.weighted:
            while weight:
                kernel, weight = replace(kernel, times=kernel.times + 1), weight / kernel.rate
                found.append((kernel, weight))
                weight = -weight.derivative()
        return _gathered(self.plain.antiderivative(), found)

    @cached_property
    def addends(self) -> tuple[Addend, ...]:
        """As it is written out: the polynomial first, and each function with its argument whole, as in √(x/L)."""
        groups: dict[tuple[Factor, ...], Polynomial] = {(): self.plain}
        for kernel, weight in self.weighted:
            u = Polynomial.of(kernel.origin, kernel.rate)
            for size, power, atoms, below in _separated(kernel.in_u, "_u"):
                sign, factors = _written(atoms, below, u(X))
                multiple = prod([u] * power, start=weight * size * sign)
                groups[factors] = groups.get(factors, Polynomial()) + multiple
        terms = ((c, n, factors) for factors, each in groups.items() for n, c in enumerate(each.coefficients))
        return tuple(Addend(*term) for term in terms if term[0])


@lru_cache(maxsize=256)
def function_of_x(value: Exact, start: Exact = ZERO) -> Polynomial:
    """Any formula in x that is real at `start`. Its integrals raise NoClosedFormError if they have no closed form."""
    if (polynomial := Polynomial.in_symbol(value, "x")) is not None:
        return polynomial
    found = Polynomial()
    for size, power, atoms, below in _separated(value, "x"):
        term = size * from_term(Fraction(1), atoms) / below
        length = _natural_length(term)
        for part, inner, functions, divisor in _separated(term.subs({"x": length * U}), "_u"):
            weight = Polynomial.of(*[0] * (power + inner), part / length**inner)
            shape = from_term(Fraction(1), functions) / divisor
            kernel = Kernel(shape, start / length, 0, ZERO, 1 / length)
            found += weight if shape == 1 else _gathered(Polynomial(), [(kernel, weight)])
    return found


def addends_of(curve: Polynomial) -> tuple[Addend, ...]:
    if isinstance(curve, ClosedForm):
        return curve.addends
    return tuple(Addend(c, power, ()) for power, c in enumerate(curve.coefficients) if c)


def _gathered(plain: Polynomial, weighted: Iterable[tuple[Kernel, Polynomial]]) -> Polynomial:
    sums: dict[Kernel, Polynomial] = {}
    for kernel, weight in weighted:
        sums[kernel] = sums[kernel] + weight if kernel in sums else weight
    left = tuple(pair for pair in sums.items() if pair[1])
    return ClosedForm(plain=plain, weighted=left) if left else plain


@lru_cache(maxsize=4096)
def _at(value: Exact, u: Exact) -> Exact:
    return value.subs({"_u": u})


def _separated(value: Exact, name: str) -> Iterator[tuple[Exact, int, Monomial, Exact]]:
    """Each term's constant, its power of the symbol `name`, its functions of that, and what divides it."""
    below = prod((each**-n for each, n in value.unit_fraction.factors()[1] if name in each.symbols), start=ONE)
    scale = value.unit_fraction * below
    for coefficient, monomial in value.terms():
        constant = from_term(coefficient, {atom: n for atom, n in monomial.items() if name not in atom.symbols})
        functions = {atom: n for atom, n in monomial.items() if atom.function and name in atom.symbols}
        yield constant * scale, monomial.get(Atom(name), 0), functions, below


def _natural_length(term: Exact) -> Exact:
    """What to measure x in, so that fewest symbols are left under functions: L for sin(πx/L), and 1/k for exp(-kx)."""
    inner = [atom.argument for atom in sorted(term.atoms, key=lambda atom: atom.name) if atom.argument is not None]
    lines = (Polynomial.in_symbol(each, "x") for each in inner if each.symbols)
    sizes = [*map(symbol, sorted(term.symbols - {"x"})), *(line.coefficients[-1] for line in lines if line)]
    sizes = [prod((f**n for f, n in size.factors()[1] if f.symbols), start=ONE) for size in sizes]

    def clutter(length: Exact) -> int:
        stretched = term.subs({"x": length * X})
        below = [each for each, _ in stretched.unit_fraction.factors()[1] if "x" in each.symbols]
        functions = [atom for atom in stretched.atoms if atom.function]
        return sum(len(each.symbols - {"x"}) for each in below) + sum(len(each.symbols - {"x"}) for each in functions)

    return min([ONE, *(size**power for size in sizes if size.sign() == 1 for power in (1, -1))], key=clutter)


def _written(atoms: Monomial, below: Exact, u: Exact) -> tuple[int, tuple[Factor, ...]]:
    """A sign and the factors, with all roots under one sign, and whole quarter turns taken out of the angles."""
    sign, radicand, factors = 1, ONE, []
    for atom in sorted(atoms, key=lambda atom: atom.name):
        assert atom.argument is not None
        name, argument, power = atom.function, atom.argument.subs({"_u": u}), atoms[atom]
        if name == "sqrt":
            radicand *= argument**power
            continue
        if name in ("sin", "cos") and (quarters := 2 * argument.subs({"x": ZERO}) / PI).is_rational:
            if quarters.fraction.denominator == 1:
                argument -= quarters * PI / 2
                turned = int(quarters.fraction) + (name == "cos")
                name, sign = ("sin", "cos")[turned % 2], sign * (-1) ** (turned // 2 % 2 * power)
            if argument.sign() == -1:
                argument, sign = -argument, sign * (-1) ** (power * (name == "sin"))
        factors.append(Factor(name, argument, power))
    factors += [Factor("sqrt", radicand, 1)] * (radicand != 1)
    factors += [Factor("", each.subs({"_u": u}), -power) for each, power in below.factors()[1]]
    return sign, tuple(factors)
