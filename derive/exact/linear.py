"""Sparse Gaussian elimination on exact numbers. Structures give banded equations, so this is near linear in size."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from heapq import heapify, heappop, heappush
from typing import Generic, TypeVar

from derive.exact.evaluation import replace_atoms
from derive.exact.large import solve_large
from derive.exact.number import ONE, ZERO, Exact, from_atom, symbol, total
from derive.exact.ring import Atom

Row = TypeVar("Row", bound=Hashable)
Unknown = TypeVar("Unknown", bound=Hashable)


class InconsistentError(ArithmeticError):
    """The equations contradict one another, or do not fix every unknown. `args[0]` is the equation at fault."""


@dataclass
class _Reduced(Generic[Row, Unknown]):
    key: Row
    subtracted: list[tuple[int, Exact]]  # multiples of earlier pivot rows
    pivot: Unknown | None
    inverse: Exact
    rest: dict[Unknown, Exact]  # divided by the pivot


class LinearSystem(Generic[Row, Unknown]):
    """Equations reduced once, as they are added, and then solved for any number of right-hand sides.

    With `ordered`, an equation is solved for its earliest unknown, so that the last unknowns stay free.
    """

    def __init__(
        self,
        unknowns: Iterable[Unknown],
        equations: Mapping[Row, Mapping[Unknown, Exact]] | None = None,
        ordered: bool = False,
    ) -> None:
        self._order = {unknown: index for index, unknown in enumerate(unknowns)}
        self._ordered = ordered
        self._pivots: list[_Reduced[Row, Unknown]] = []
        self._dependent: list[_Reduced[Row, Unknown]] = []
        self._pivot_index: dict[Unknown, int] = {}
        for key, coefficients in (equations or {}).items():
            self.add(key, coefficients)

    @property
    def size(self) -> int:
        """The number of unknowns."""
        return len(self._order)

    @property
    def rank(self) -> int:
        return len(self._pivots)

    @property
    def free(self) -> list[Unknown]:
        """Unknowns that the equations leave open."""
        return [unknown for unknown in self._order if unknown not in self._pivot_index]

    @property
    def dependent(self) -> list[Row]:
        """Equations whose left side is a combination of earlier ones."""
        return [row.key for row in self._dependent]

    def is_independent(self, coefficients: Mapping[Unknown, Exact]) -> bool:
        return bool(self._reduce(coefficients)[0])

    def add(self, key: Row, coefficients: Mapping[Unknown, Exact]) -> Unknown | None:
        """Add an equation. Returns the unknown it is solved for, or None if it depends on earlier ones."""
        row, subtracted = self._reduce(coefficients)
        if not row:
            self._dependent.append(_Reduced(key, subtracted, None, ONE, row))
            return None
        pivot = min(row, key=lambda unknown: (0 if self._ordered else row[unknown].size, self._order[unknown]))
        inverse = self._invert(row.pop(pivot))
        self._pivot_index[pivot] = len(self._pivots)
        self._pivots.append(_Reduced(key, subtracted, pivot, inverse, {u: c * inverse for u, c in row.items()}))
        return pivot

    def _invert(self, pivot: Exact) -> Exact:
        return 1 / pivot

    def _reduce(self, coefficients: Mapping[Unknown, Exact]) -> tuple[dict[Unknown, Exact], list[tuple[int, Exact]]]:
        row = {unknown: c for unknown, c in coefficients.items() if c}
        waiting = [self._pivot_index[unknown] for unknown in row if unknown in self._pivot_index]
        heapify(waiting)
        subtracted = []
        while waiting:
            index = heappop(waiting)
            earlier = self._pivots[index]
            assert earlier.pivot is not None
            if multiple := row.pop(earlier.pivot, ZERO):
                subtracted.append((index, multiple))
                opposite = -multiple
                for unknown, c in earlier.rest.items():
                    if unknown not in row and unknown in self._pivot_index:
                        heappush(waiting, self._pivot_index[unknown])
                    row[unknown] = row.get(unknown, ZERO) + opposite * c
        return {unknown: c for unknown, c in row.items() if c}, subtracted

    def solve(
        self, right: Mapping[Row, Exact], free: Mapping[Unknown, Exact] | None = None, is_rounded: bool = False
    ) -> dict[Unknown, Exact]:
        """Every unknown. Right-hand sides and free unknowns that are not given are zero.

        A right side that `is_rounded` cannot be expected to satisfy the dependent rows, so they are passed over.
        """
        reduced: list[Exact] = []
        for row in self._pivots + self._dependent:
            value = right.get(row.key, ZERO) - total(c * reduced[i] for i, c in row.subtracted if reduced[i])
            if row.pivot is None and value and not is_rounded:
                raise InconsistentError(row.key)
            reduced.append(value * row.inverse)
        solution = dict.fromkeys(self._order, ZERO) | dict(free or {})
        for row, value in zip(self._pivots[::-1], reduced[: self.rank][::-1], strict=True):
            assert row.pivot is not None
            solution[row.pivot] = value - total(c * solution[u] for u, c in row.rest.items() if solution[u])
        return solution

    def null_space(self) -> list[dict[Unknown, Exact]]:
        """One solution of the homogeneous equations for each free unknown, which is 1 in it."""
        return [self.solve({}, {unknown: ONE}) for unknown in self.free]


class _RootInPivotError(Exception):
    pass


class _PlainSystem(LinearSystem[int, int]):
    def _invert(self, pivot: Exact) -> Exact:
        inverse = 1 / pivot
        if any(atom.square is not None for atom in inverse.denominator.atoms):
            raise _RootInPivotError
        return inverse


def solve_square(matrix: Sequence[Sequence[Exact] | Mapping[int, Exact]], right: Sequence[Exact]) -> list[Exact]:
    """Solve flexibility or stiffness equations. A row is a full list, or a mapping from column to entry.

    Where roots cannot be cleared from a pivot, common factors would go unseen and the entries would swell. The
    elimination is then done with the roots as plain symbols, and they are put back into the result.
    """
    rows = [dict(row) if isinstance(row, Mapping) else dict(enumerate(row)) for row in matrix]
    if (large := solve_large(rows, right)) is not None:
        return large
    try:
        return _solved(rows, right)
    except _RootInPivotError:
        entries = [*right, *(entry for row in rows for entry in row.values())]
        roots = {atom for entry in entries for atom in entry.atoms if atom.square is not None}
    hidden = {root: symbol(f"_{root.name}") for root in roots}
    restored = {Atom(f"_{root.name}"): from_atom(root) for root in roots}
    rows = [{column: replace_atoms(entry, hidden) for column, entry in row.items()} for row in rows]
    solution = _solved(rows, [replace_atoms(entry, hidden) for entry in right])
    try:
        return [replace_atoms(value, restored) for value in solution]
    except ZeroDivisionError:  # the determinant is zero only by the roots' identities
        raise InconsistentError(len(rows) - 1) from None


def _solved(rows: list[dict[int, Exact]], right: Sequence[Exact]) -> list[Exact]:
    system = _PlainSystem(range(len(rows)), dict(enumerate(rows)), ordered=True)
    if system.free:
        raise InconsistentError(system.dependent[0])
    return list(system.solve(dict(enumerate(right))).values())
