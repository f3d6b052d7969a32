"""Linear expressions and equations in named unknowns."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import prod

from derive.exact import ONE, ZERO, Exact, Scalar, total
from derive.steps.names import Name
from derive.steps.terms import Named, Negative, Number, Product, Sum, Term, product_of, sum_of


@dataclass(frozen=True)
class Linear:
    """A sum of multiples of unknowns, and a constant."""

    coefficients: Mapping[Name, Exact] = field(default_factory=dict)
    constant: Exact = ZERO

    @classmethod
    def unknown(cls, name: Name) -> Linear:
        return cls({name: ONE})

    @classmethod
    def written_as(cls, term: Term) -> Linear:
        """A sum of products, in which what goes by name is unknown. A product holds one name at most."""
        if isinstance(term, Named):
            return cls.unknown(term.name)
        if isinstance(term, Negative):
            return -cls.written_as(term.term)
        if isinstance(term, Sum):
            return sum(map(cls.written_as, term.terms), cls())
        if isinstance(term, Product):
            *numbers, last = sorted(map(cls.written_as, term.factors), key=lambda form: bool(form.coefficients))
            return last * prod((each.constant for each in numbers), start=ONE)
        return cls(constant=term.value)

    def __add__(self, other: Linear | Scalar) -> Linear:
        if not isinstance(other, Linear):
            return Linear(self.coefficients, self.constant + other)
        coefficients = dict(self.coefficients)
        for name, coefficient in other.coefficients.items():
            coefficients[name] = coefficients.get(name, ZERO) + coefficient
        return Linear({name: c for name, c in coefficients.items() if c}, self.constant + other.constant)

    def __mul__(self, factor: Scalar) -> Linear:
        coefficients = {name: c * factor for name, c in self.coefficients.items()} if factor else {}
        return Linear(coefficients, self.constant * factor)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Linear:
        return self * -1

    def __sub__(self, other: Linear | Scalar) -> Linear:
        return self + -other

    def __bool__(self) -> bool:
        return bool(self.constant) or any(self.coefficients.values())

    def __call__(self, solution: Mapping[Name, Exact]) -> Exact:
        return self.constant + total(c * solution[name] for name, c in self.coefficients.items())

    def with_forms(self, forms: Mapping[Name, Linear]) -> Linear:
        """With some of the unknowns replaced by expressions in others."""
        if forms.keys().isdisjoint(self.coefficients):
            return self
        terms = (forms[name] * c if name in forms else Linear({name: c}) for name, c in self.coefficients.items())
        return sum(terms, Linear(constant=self.constant))

    def put_in(self, solution: Mapping[Name, Exact]) -> Term:
        """The back-substitution, to print."""
        products = (
            product_of(Number(c, guarded=True), Number(solution[name], guarded=True))
            for name, c in self.coefficients.items()
        )
        return sum_of([*products, Number(self.constant, guarded=True)])


@dataclass(frozen=True)
class Equation:
    left: Linear
    right: Linear = field(default_factory=Linear)

    @property
    def collected(self) -> Equation:
        """With the unknowns on the left and the constant on the right."""
        difference = self.left - self.right
        return Equation(Linear(difference.coefficients), Linear(constant=-difference.constant))

    def __mul__(self, factor: Scalar) -> Equation:
        return Equation(self.left * factor, self.right * factor)

    def holds(self, solution: Mapping[Name, Exact]) -> bool:
        return self.left(solution) == self.right(solution)
