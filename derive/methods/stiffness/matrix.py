"""Sparse matrices whose rows and columns carry code numbers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from derive.exact import ONE, ZERO, Exact, total

Column: TypeAlias = Mapping[int, Exact]  # entries that are left out are zero


@dataclass(frozen=True)
class Matrix:
    rows: tuple[int, ...]
    columns: tuple[int, ...]
    entries: Mapping[int, Column]  # by row, without the zeros

    @classmethod
    def of(cls, rows: Iterable[int], columns: Iterable[int], terms: Iterable[tuple[int, int, Exact]]) -> Matrix:
        """Terms with the same row and column add up."""
        sums: dict[int, dict[int, Exact]] = {row: {} for row in rows}
        for row, column, value in terms:
            sums[row][column] = sums[row][column] + value if column in sums[row] else value
        entries = {row: {column: value for column, value in each.items() if value} for row, each in sums.items()}
        return cls(tuple(sums), tuple(columns), entries)

    def at(self, row: int, column: int) -> Exact:
        return self.entries[row].get(column, ZERO)

    @property
    def dense(self) -> list[list[Exact]]:
        return [[self.at(row, column) for column in self.columns] for row in self.rows]

    def terms(self) -> Iterator[tuple[int, int, Exact]]:
        return ((row, column, value) for row, each in self.entries.items() for column, value in each.items())

    def part(self, rows: Iterable[int], columns: Iterable[int]) -> Matrix:
        kept = dict.fromkeys(columns)
        entries = {row: {c: value for c, value in self.entries[row].items() if c in kept} for row in rows}
        return Matrix(tuple(entries), tuple(kept), entries)

    def transposed(self) -> Matrix:
        return Matrix.of(self.columns, self.rows, ((column, row, value) for row, column, value in self.terms()))

    def times(self, vector: Column, plus: Column | None = None) -> dict[int, Exact]:
        added = plus or {}
        return {
            row: total(_product(value, vector[c]) for c, value in each.items() if vector.get(c)) + added.get(row, ZERO)
            for row, each in self.entries.items()
        }

    def transformed(self, by: Matrix) -> Matrix:
        """Tᵀ k T, where this matrix is k."""
        terms = (
            (i, j, _product(right, _product(left, value)))
            for row, column, value in self.terms()
            for i, left in by.entries[row].items()
            for j, right in by.entries[column].items()
        )
        return Matrix.of(by.columns, by.columns, terms)


@dataclass(frozen=True)
class MatrixSum:
    """matrix · vector + added = result, as it is printed."""

    matrix: Matrix
    vector: Column
    added: Column
    result: Column

    @property
    def holds(self) -> bool:
        found = self.matrix.times(self.vector, self.added)
        return all(value == self.result.get(row, ZERO) for row, value in found.items())


def dense(column: Column, rows: Iterable[int]) -> list[list[Exact]]:
    return [[column.get(row, ZERO)] for row in rows]


def _product(factor: Exact, value: Exact) -> Exact:
    return value if factor is ONE else factor * value
