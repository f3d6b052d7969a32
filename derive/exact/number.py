"""`Exact`, the number that all of Derive computes with.

It is a ratio of FLINT polynomials in symbols, roots and other functions, in lowest terms. A sum that an identity
makes zero, such as cos 40° - 2cos² 20° + 1, becomes ZERO as it is formed, so `==` and `if value:` are exact.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

from flint import fmpq

from derive.exact.intervals import approximate, excludes_zero, fingerprint
from derive.exact.rationalising import rationaliser
from derive.exact.ring import Atom, Poly, Ring, joined, ring_of

Monomial: TypeAlias = dict[Atom, int]


class Exact:
    """An immutable exact number. Make one with `exact` or `symbol`; combine with + - * / and whole powers."""

    __slots__ = ("_bottom", "_hash", "_ring", "_symbols", "_top")
    _top: Poly  # an fmpq where _ring is None
    _bottom: Poly
    _ring: Ring | None
    _hash: int
    _symbols: frozenset[str]

    def __add__(self, other: Scalar) -> Exact:
        if type(other) is not Exact:
            if not isinstance(other, int | Fraction):
                return NotImplemented
            other = exact(other)
        if other._ring is None:
            if self._ring is None:
                return _rational(self._top + other._top)
            if not other._top:
                return self
            top = self._top + self._bottom * other._top
            if self._ring.relations:  # the denominator may hold a root's square
                return _summed(self._ring, self._ring.reduced(top), self._bottom)
            return ZERO if _vanishes(self._ring, top) else _made(self._ring, top, self._bottom)
        if self._ring is None:
            return other + self
        ring, a, b, c, d = _together(self, other)
        if b == d:
            return _summed(ring, a + c, b)
        shared = b.gcd(d)
        rest = d / shared
        return _summed(ring, ring.reduced(a * rest + c * (b / shared)), b * rest)

    def __mul__(self, other: Scalar) -> Exact:
        if type(other) is not Exact:
            if not isinstance(other, int | Fraction):
                return NotImplemented
            other = exact(other)
        if other._ring is None:
            if self._ring is None:
                return _rational(self._top * other._top)
            return _made(self._ring, self._top * other._top, self._bottom) if other._top else ZERO
        if self._ring is None:
            return other * self
        ring, a, b, c, d = _together(self, other)
        a, d = _cancelled(a, d)
        c, b = _cancelled(c, b)
        if ring.relations:
            return _lowest(ring, ring.reduced(a * c), b * d)
        return finished(ring, a * c, b * d)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Exact:
        return _rational(-self._top) if self._ring is None else _made(self._ring, -self._top, self._bottom)

    def __sub__(self, other: Scalar) -> Exact:
        return self + -other

    def __rsub__(self, other: Scalar) -> Exact:
        return -self + other

    def __truediv__(self, other: Scalar) -> Exact:
        if not isinstance(other, Exact | int | Fraction):
            return NotImplemented
        return self * exact(other)._inverse()

    def __rtruediv__(self, other: Scalar) -> Exact:
        return self._inverse() * other

    def __pow__(self, power: int) -> Exact:
        if power < 0:
            return self._inverse() ** -power
        if self._ring is None:
            return _rational(self._top**power)
        return _lowest(self._ring, self._ring.reduced(self._top**power), self._bottom**power)

    def _inverse(self) -> Exact:
        if self._ring is None:
            return _rational(1 / self._top)
        ring, top, bottom = self._ring, self._bottom, self._top
        if ring.relations:
            multiplier = rationaliser(ring, bottom)
            top, bottom = ring.reduced(top * multiplier), ring.reduced(bottom * multiplier)
        lead = bottom.leading_coefficient()
        return _lowest(ring, top / lead, bottom / lead)

    def __bool__(self) -> bool:
        return self._ring is not None or bool(self._top)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Exact | int | Fraction):
            return NotImplemented
        other = exact(other)
        if self._ring is None and other._ring is None:
            return bool(self._top == other._top)
        return not self - other

    def __hash__(self) -> int:
        if not hasattr(self, "_hash"):
            self._hash = hash(self.fraction) if self._ring is None else fingerprint(self)
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return _from_terms, (self.numerator.terms(), self.denominator.terms())

    def __float__(self) -> float:
        return float(approximate(self))

    def __str__(self) -> str:
        from derive.exact.spelling import spell

        return spell(self)

    __repr__ = __str__

    @property
    def sympy(self) -> Any:
        """The same number as a SymPy expression in positive symbols."""
        from derive.exact.symbolic import to_sympy

        return to_sympy(self)

    def subs(self, values: Mapping[str, Exact]) -> Exact:
        """The number with `values` put in for the symbols they name."""
        if self._ring is None or not values:
            return self
        from derive.exact.evaluation import substitute

        return substitute(self, values)

    def sign(self) -> int | None:
        """-1, 0 or 1 for all positive values of the symbols, or None if that cannot be shown."""
        if self._ring is None:
            return int(self._top > 0) - int(self._top < 0)
        from derive.exact.signs import sign_of

        return sign_of(self)

    @property
    def parts(self) -> tuple[Ring | None, Poly, Poly]:
        """The ring with the numerator and denominator in it; for a rational, None and the fmpq."""
        return self._ring, self._top, self._bottom

    @property
    def is_rational(self) -> bool:
        return self._ring is None

    @property
    def is_number(self) -> bool:
        """True when no symbol is left, so that `float` works."""
        return self._ring is None or not self.symbols

    @property
    def fraction(self) -> Fraction:
        if self._ring is not None:
            raise ValueError(f"{self} is not rational")
        return Fraction(int(self._top.p), int(self._top.q))

    @property
    def atoms(self) -> frozenset[Atom]:
        if self._ring is None:
            return frozenset()
        degrees = zip(self._ring.atoms, self._top.degrees(), self._bottom.degrees(), strict=True)
        return frozenset(atom for atom, above, below in degrees if above or below)

    @property
    def symbols(self) -> frozenset[str]:
        if not hasattr(self, "_symbols"):
            self._symbols = frozenset(name for atom in self.atoms for name in atom.symbols)
        return self._symbols

    @property
    def size(self) -> int:
        """A count of terms: 0 for a rational, 2 for a monomial such as wL²/8."""
        return 0 if self._ring is None else len(self._top) + len(self._bottom)

    @property
    def numerator(self) -> Exact:
        """A polynomial with rational coefficients; over `denominator` it gives the number."""
        return self if self._ring is None else finished(self._ring, self._top, self._ring.one)

    @property
    def denominator(self) -> Exact:
        ring = self._ring
        return ONE if ring is None else finished(ring, ring.reduced(self._bottom), ring.one)

    @property
    def unit_fraction(self) -> Exact:
        """One over the denominator. Unlike 1 / denominator, it keeps apart the factors that hold roots."""
        return ONE if self._ring is None else finished(self._ring, self._ring.one, self._bottom)

    def terms(self) -> list[tuple[Fraction, Monomial]]:
        """The terms of the numerator."""
        if self._ring is None:
            return [(self.fraction, {})] if self else []
        atoms = self._ring.atoms
        return [
            (Fraction(int(c.p), int(c.q)), {atom: int(n) for atom, n in zip(atoms, powers, strict=True) if n})
            for powers, c in self._top.terms()
        ]

    def factors(self) -> tuple[Fraction, list[tuple[Exact, int]]]:
        """A rational, and irreducible polynomials with whole coefficients; the denominator's have negative powers."""
        ring = self._ring
        if ring is None:
            return self.fraction, []
        (above, upper), (below, lower) = self._top.factor(), self._bottom.factor()
        signed = [*upper, *((poly, -power) for poly, power in lower)]
        polynomials = [(finished(ring, ring.reduced(poly), ring.one), int(power)) for poly, power in signed]
        return _rational(above / below).fraction, polynomials

    def polynomial_in(self, ring: Ring) -> Poly:
        """The numerator as an element of `ring`."""
        return ring.one * self._top if self._ring is None else ring.taken_from(self._ring, self._top)

    def with_rationals(self, values: Mapping[Atom, Exact]) -> Exact:
        """The number with rationals put in for some of its atoms, none of them under a root that remains."""
        ring = self._ring
        if ring is None:
            return self
        given = {index: values[atom]._top for index, atom in enumerate(ring.atoms) if atom in values}
        top, bottom = self._top.subs(given), ring.reduced(self._bottom.subs(given))
        return _summed(ring, top, ring.one) / _summed(ring, bottom, ring.one)


Scalar: TypeAlias = Exact | int | Fraction


def _made(ring: Ring | None, top: Poly, bottom: Poly) -> Exact:
    made = object.__new__(Exact)
    made._ring, made._top, made._bottom = ring, top, bottom
    return made


def _rational(value: Poly) -> Exact:
    return _made(None, value, None)


def finished(ring: Ring, top: Poly, bottom: Poly) -> Exact:
    if top.is_constant() and (bottom.is_one() or top.is_zero()):
        return ZERO if top.is_zero() else _rational(top.leading_coefficient())
    return _made(ring, top, bottom)


def _cancelled(top: Poly, bottom: Poly) -> tuple[Poly, Poly]:
    if bottom.is_one():
        return top, bottom
    shared = top.gcd(bottom)
    return (top, bottom) if shared.is_one() else (top / shared, bottom / shared)


def _lowest(ring: Ring, top: Poly, bottom: Poly) -> Exact:
    for sine, square in ring.sines:  # a numerator holds sin² as 1 - cos², which hides it from the gcd
        while top and not bottom % sine**2 and not top % square:
            top, bottom = top / square, bottom / sine**2
    return finished(ring, *_cancelled(top, bottom))


def _summed(ring: Ring, top: Poly, bottom: Poly) -> Exact:
    """Only where terms are added can a zero come about in disguise."""
    return ZERO if _vanishes(ring, top) else _lowest(ring, top, bottom)


def _vanishes(ring: Ring, poly: Poly) -> bool:
    if ring.is_faithful or not poly or excludes_zero(ring, poly):
        return not poly
    from derive.exact.identities import vanishes

    return vanishes(ring, poly)


def _together(first: Exact, second: Exact) -> tuple[Ring, Poly, Poly, Poly, Poly]:
    left, right = first._ring, second._ring
    assert left is not None and right is not None
    if left is right:
        return left, first._top, first._bottom, second._top, second._bottom
    ring = joined(left, right)
    take = ring.taken_from
    return (
        ring,
        take(left, first._top),
        take(left, first._bottom),
        take(right, second._top),
        take(right, second._bottom),
    )


def _from_terms(top: list[tuple[Fraction, Monomial]], bottom: list[tuple[Fraction, Monomial]]) -> Exact:
    return total(from_term(*term) for term in top) / total(from_term(*term) for term in bottom)


def from_term(coefficient: Fraction, monomial: Monomial) -> Exact:
    value = exact(coefficient)
    for atom, power in monomial.items():
        value *= from_atom(atom) ** power
    return value


def from_atom(atom: Atom) -> Exact:
    ring = ring_of(frozenset([atom]))
    return ZERO if _vanishes(ring, ring.generators[atom]) else _made(ring, ring.generators[atom], ring.one)


def exact(value: Scalar) -> Exact:
    """An int or a Fraction as an exact number. Floats are refused, since 0.1 is not one tenth."""
    if isinstance(value, Exact):
        return value
    return _rational(fmpq(value) if isinstance(value, int) else fmpq(value.numerator, value.denominator))


def symbol(name: str) -> Exact:
    """A positive real symbol."""
    return from_atom(Atom(name))


def total(values: Iterable[Scalar]) -> Exact:
    result = ZERO
    for value in values:
        result += value
    return result


ZERO = exact(0)
ONE = exact(1)
