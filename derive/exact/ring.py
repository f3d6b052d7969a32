"""The polynomial rings that exact numbers live in, and the atoms that generate them."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any

from flint import fmpq_mpoly_ctx, fmpz

if TYPE_CHECKING:
    from derive.exact.number import Exact

Poly = Any  # flint.fmpq_mpoly, whose stubs lack half of its methods


@dataclass(frozen=True)
class Atom:
    """A symbol, or a function of an exact number such as sqrt(2). `name` is its spelling in Python."""

    name: str
    function: str = field(default="", compare=False)
    argument: Exact | None = field(default=None, compare=False)
    square: Exact | None = field(default=None, compare=False)  # of a root or a sine: a polynomial in other atoms

    @property
    def symbols(self) -> frozenset[str]:
        if not self.function:
            return frozenset([self.name])
        return frozenset() if self.argument is None else self.argument.symbols

    @property
    def is_independent(self) -> bool:
        """A symbol, its sine or cosine, pi, or the root of a prime or of an irreducible polynomial in symbols."""
        if self.argument is None:
            return True
        if self.function in ("sin", "cos"):
            return self.argument.symbols == {str(self.argument)}
        if self.function != "sqrt" or any(atom.function for atom in self.argument.atoms):
            return False
        coefficient, factors = self.argument.factors()
        if not factors:
            return bool(fmpz(coefficient.numerator).is_probable_prime())
        return abs(coefficient) == 1 and [power for _, power in factors] == [1]

    @property
    def depth(self) -> int:
        return 0 if self.square is None else 1 + max((atom.depth for atom in self.square.atoms), default=0)


class Ring:
    """Polynomials over the rationals in some atoms, in which a root's square is replaced by its radicand."""

    def __init__(self, atoms: frozenset[Atom]) -> None:
        # Outer roots come first, so that dividing by root² - radicand in lexical order removes the square.
        self.atoms = tuple(sorted(atoms, key=lambda atom: (-atom.depth, atom.name)))
        self.context: Any = fmpq_mpoly_ctx.get(("g", len(self.atoms)), "lex")
        self.generators: dict[Atom, Poly] = dict(zip(self.atoms, self.context.gens(), strict=True))
        self.one: Poly = self.context.constant(1)
        self._images: dict[Ring, list[Poly]] = {}
        self.relations: list[Poly] = [
            self.generators[atom] ** 2 - atom.square.polynomial_in(self) for atom in self.atoms if atom.square
        ]

    @cached_property
    def is_faithful(self) -> bool:
        """Whether no identity but `relations` ties the atoms together, so that only the zero polynomial is zero."""
        return all(atom.is_independent for atom in self.atoms)

    @cached_property
    def sines(self) -> list[tuple[Poly, Poly]]:
        """Each with its square in terms of its cosine."""
        squares = ((atom, atom.square) for atom in self.atoms if atom.function == "sin")
        return [(self.generators[atom], square.polynomial_in(self)) for atom, square in squares if square]

    def split(self, poly: Poly, root: Atom) -> tuple[Poly, Poly]:
        """a and b, where the reduced `poly` is a + b·root."""
        multiple, plain = divmod(poly, self.generators[root])
        return plain, multiple

    def reduced(self, poly: Poly) -> Poly:
        for relation in self.relations:
            poly %= relation
        return poly

    def taken_from(self, other: Ring, poly: Poly) -> Poly:
        """`poly` of the ring `other`, rewritten in this ring, which holds every atom that `poly` uses."""
        if other is self:
            return poly
        if poly.is_one():
            return self.one
        if other not in self._images:
            self._images[other] = [self.generators.get(atom, self.one) for atom in other.atoms]
        return poly.compose(*self._images[other], ctx=self.context)


@cache
def ring_of(atoms: frozenset[Atom]) -> Ring:
    inner = frozenset(needed for atom in atoms if atom.square for needed in atom.square.atoms)
    return Ring(atoms) if inner <= atoms else ring_of(atoms | inner)


@cache
def joined(first: Ring, second: Ring) -> Ring:
    return ring_of(frozenset(first.atoms + second.atoms))
