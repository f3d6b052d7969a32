"""Polynomials in the distance x along a member, with exact coefficients."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import zip_longest

from derive.exact.number import ZERO, Exact, Scalar, exact, from_term


@dataclass(frozen=True)
class Polynomial:
    """`coefficients[n]` multiplies x**n, and the last is never zero. Make one with `Polynomial.of`.

    Under a load such as a sine, N, V and M are `ClosedForm`s, which can do all of this but give their coefficients.
    """

    coefficients: tuple[Exact, ...] = ()
    is_polynomial = True

    @classmethod
    def of(cls, *coefficients: Scalar) -> Polynomial:
        count = len(coefficients)
        while count and not coefficients[count - 1]:
            count -= 1
        return cls(tuple(map(exact, coefficients[:count])))

    @classmethod
    def in_symbol(cls, value: Exact, name: str) -> Polynomial | None:
        """`value` as a polynomial in the symbol `name`, or None if it is not one."""
        denominator = value.denominator
        if name in denominator.symbols or any(atom.function and name in atom.symbols for atom in value.atoms):
            return None
        result = cls()
        for coefficient, monomial in value.terms():
            power = sum(times for atom, times in monomial.items() if atom.name == name)
            rest = {atom: times for atom, times in monomial.items() if atom.name != name}
            result += cls.of(*[0] * power, from_term(coefficient, rest) / denominator)
        return result

    @property
    def degree(self) -> int:
        """-1 for the zero polynomial."""
        return len(self.coefficients) - 1

    def coefficient(self, power: int) -> Exact:
        return self.coefficients[power] if power <= self.degree else ZERO

    @property
    def multipliers(self) -> tuple[Exact, ...]:
        """The numbers that it is linear in."""
        return self.coefficients

    def mapped(self, change: Callable[[Exact], Exact]) -> Polynomial:
        """With each of the `multipliers` changed."""
        return Polynomial.of(*map(change, self.coefficients))

    def parts(self) -> list[Polynomial]:
        """Its terms, which add up to it."""
        return [Polynomial.of(*[0] * power, c) for power, c in enumerate(self.coefficients) if c]

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __call__(self, x: Scalar) -> Exact:
        if not x:
            return self.coefficient(0)
        value = ZERO
        for coefficient in reversed(self.coefficients):
            value = value * x + coefficient
        return value

    def __add__(self, other: Polynomial | Scalar) -> Polynomial:
        added = other.coefficients if isinstance(other, Polynomial) else (exact(other),)
        return Polynomial.of(*(a + b for a, b in zip_longest(self.coefficients, added, fillvalue=ZERO)))

    def __neg__(self) -> Polynomial:
        return Polynomial(tuple(-coefficient for coefficient in self.coefficients))

    def __sub__(self, other: Polynomial | Scalar) -> Polynomial:
        return self + -other

    def __mul__(self, other: Polynomial | Scalar) -> Polynomial:
        if not isinstance(other, Polynomial):
            return Polynomial.of(*(coefficient * other for coefficient in self.coefficients))
        product = [ZERO] * (self.degree + other.degree + 1)
        for i, a in enumerate(self.coefficients):
            for j, b in enumerate(other.coefficients):
                product[i + j] += a * b
        return Polynomial.of(*product)

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Scalar) -> Polynomial:
        return self * (1 / exact(other))

    def derivative(self) -> Polynomial:
        return Polynomial(tuple(c * power for power, c in enumerate(self.coefficients) if power))

    def antiderivative(self, start: Scalar = 0) -> Polynomial:
        """The integral from `start` to x."""
        primitive = Polynomial.of(0, *(c / (power + 1) for power, c in enumerate(self.coefficients)))
        return primitive - primitive(start) if start else primitive

    def integral(self, start: Scalar, end: Scalar) -> Exact:
        primitive = self.antiderivative()
        return primitive(end) - primitive(start)

    def shifted(self, origin: Scalar, sense: Scalar = 1) -> Polynomial:
        """The same curve with x measured from `origin`, in units of `sense`: backwards if that is -1."""
        result, line = Polynomial(), Polynomial.of(origin, sense)
        for coefficient in reversed(self.coefficients):
            result = result * line + coefficient
        return result
