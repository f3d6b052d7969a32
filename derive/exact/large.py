"""Two kinds of equations on which plain elimination is too slow, because its entries swell or are costly to cancel.

Both are solved for determinant × unknown, which is a polynomial, and divided once at the end. The rows are taken in
the order given, as suits the positive definite matrices of structures. Each kind has a benchmark that fails without it:
the building with EI and EA as symbols, and the truss with six roots.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import lcm, prod
from typing import Any

from flint import arb, fmpq

from derive.exact.intervals import precision
from derive.exact.number import ONE, ZERO, Exact, finished, from_term, total
from derive.exact.ring import Atom, Ring, ring_of

Rows = Sequence[Mapping[int, Exact]]

FEWEST_ROOTS, MOST_ROOTS = 5, 10  # fewer are cleared from every pivot as it comes
FEWEST_ROWS = 10
MOST_BITS = 1 << 15


def solve_large(rows: Rows, right: Sequence[Exact]) -> list[Exact] | None:
    """None if the equations are of neither kind, or if a pivot is zero."""
    if len(rows) < 3:
        return None
    entries = [entry for row in rows for entry in row.values() if entry]
    if not entries or any(entry.denominator.size > 2 for entry in entries):
        return None
    first = {atom: power for atom, power in entries[0].terms()[0][1].items() if not _is_surd(atom)}
    common = from_term(ONE.fraction, first) / entries[0].denominator
    rows = [{column: entry / common for column, entry in row.items() if entry} for row in rows]
    atoms = frozenset(atom for row in rows for entry in row.values() for atom in entry.atoms)
    if len(atoms) >= FEWEST_ROOTS and all(map(_is_surd, atoms)):
        return _by_conjugates(rows, [value / common for value in right], atoms)
    is_plain = not any(atom.square for atom in atoms) and all(value.denominator.size <= 2 for value in right)
    if len(rows) >= FEWEST_ROWS and is_plain and any(entry.size > 2 for row in rows for entry in row.values()):
        return _fraction_free(rows, [value / common for value in right], atoms)
    return None


def _is_surd(atom: Atom) -> bool:
    return atom.square is not None and atom.square.is_rational


def _load_cases(right: Sequence[Exact], atoms: frozenset[Atom]) -> dict[Exact, list[Exact]]:
    """The right sides as multiples of columns that are polynomials in `atoms`."""
    cases: dict[Exact, list[Exact]] = {}
    for index, value in enumerate(right):
        for coefficient, monomial in value.terms():
            factor = from_term(ONE.fraction, {a: n for a, n in monomial.items() if a not in atoms}) / value.denominator
            column = cases.setdefault(factor, [ZERO] * len(right))
            column[index] += from_term(coefficient, {a: n for a, n in monomial.items() if a in atoms})
    return cases


def _augmented(rows: Rows, cases: Mapping[Exact, list[Exact]]) -> list[dict[int, Exact]]:
    """With the load cases as further columns, and each row cleared of its denominators."""
    cleared = []
    for index, row in enumerate(rows):
        full = {**row, **{len(rows) + case: each[index] for case, each in enumerate(cases.values()) if each[index]}}
        multiple = ONE
        for entry in full.values():
            multiple *= (entry * multiple).denominator
        multiple *= lcm(*(c.denominator for entry in full.values() for c, _ in (entry * multiple).terms()))
        cleared.append({column: entry * multiple for column, entry in full.items()})
    return cleared


def _divided(ring: Ring, determinant: Any, tops: Sequence[Any], factors: Sequence[Exact], size: int) -> list[Exact]:
    """`tops` runs through the unknowns for one load case after another."""
    inverse = 1 / finished(ring, determinant, ring.one)
    return [
        total(finished(ring, top, ring.one) * factor for top, factor in zip(tops[i::size], factors, strict=True))
        * inverse
        for i in range(size)
    ]


def _fraction_free(rows: Rows, right: Sequence[Exact], atoms: frozenset[Atom]) -> list[Exact] | None:
    """Bareiss's elimination. A row that a pivot does not touch is left for later, which keeps the band."""
    ring, cases, size = ring_of(atoms), _load_cases(right, atoms), len(rows)
    zero, determinant = ring.one * 0, ring.one
    upper = [{column: entry.polynomial_in(ring) for column, entry in row.items()} for row in _augmented(rows, cases)]
    divisors = [ring.one] * size
    for k in range(size):
        pivots = upper[k] = {c: entry * determinant / divisors[k] for c, entry in upper[k].items() if entry}
        if k not in pivots:
            return None
        determinant = pivots[k]
        for i in range(k + 1, size):
            if multiple := upper[i].pop(k, zero):
                row, columns = upper[i], (upper[i].keys() | pivots.keys()) - {k}
                upper[i] = {
                    c: (row.get(c, zero) * determinant - multiple * pivots.get(c, zero)) / divisors[i] for c in columns
                }
                divisors[i] = determinant
    tops: list[Any] = []
    for case in range(size, size + len(cases)):
        found: dict[int, Any] = {}
        for k in reversed(range(size)):
            known = sum((entry * found[c] for c, entry in upper[k].items() if c in found), zero)
            found[k] = (upper[k].get(case, zero) * determinant - known) / upper[k][k]
        tops += [found[k] for k in range(size)]
    return _divided(ring, determinant, tops, list(cases), size)


def _by_conjugates(rows: Rows, right: Sequence[Exact], atoms: frozenset[Atom]) -> list[Exact] | None:
    """Solves in intervals for every choice of the roots' signs. Sums of those results enclose whole coefficients."""
    if len(atoms) > MOST_ROOTS:
        return None
    ring, cases = ring_of(atoms), _load_cases(right, atoms)
    bit = {atom: 1 << index for index, atom in enumerate(ring.atoms)}
    whole = [
        {
            column: [(int(c), sum(map(bit.__getitem__, roots))) for c, roots in entry.terms()]
            for column, entry in row.items()
        }
        for row in _augmented(rows, cases)
    ]
    squares = [prod(int(a.square.fraction) for a in bit if a.square and bit[a] & mask) for mask in range(1 << len(bit))]
    bits = 64 + sum(8 + max(abs(c).bit_length() for terms in row.values() for c, _ in terms) for row in whole)
    while bits < MOST_BITS:
        with precision(bits):
            roots = [arb(square).sqrt() for square in squares]
            found = _transformed([_conjugate(whole, roots, signs, len(cases)) for signs in range(len(roots))])
            numbers = [
                [(x / (root * len(roots))).unique_fmpz() for x in xs] for xs, root in zip(found, roots, strict=True)
            ]
        if not any(number is None for each in numbers for number in each):
            powers = [tuple(int(bool(b & mask)) for b in bit.values()) for mask in range(len(roots))]
            determinant, *tops = (
                ring.context.from_dict({p: fmpq(c) for p, c in zip(powers, column, strict=True) if c})
                for column in zip(*numbers, strict=True)
            )
            return _divided(ring, determinant, tops, list(cases), len(rows)) if determinant else None
        bits *= 2
    return None


def _conjugate(
    whole: Sequence[Mapping[int, list[tuple[int, int]]]], roots: list[Any], signs: int, cases: int
) -> list[Any]:
    """The determinant, and then its product with each unknown, with the roots in the bits of `signs` negative."""
    signed = [-root if (mask & signs).bit_count() % 2 else root for mask, root in enumerate(roots)]
    upper: list[dict[int, Any]] = []
    size, determinant, zero = len(whole), arb(1), arb(0)
    for k, terms in enumerate(whole):
        row = {column: sum((signed[mask] * c for c, mask in entry), zero) for column, entry in terms.items()}
        for earlier in range(min(row), k):
            if earlier in row:
                multiple = row.pop(earlier)
                for column, entry in upper[earlier].items():
                    row[column] = row.get(column, zero) - multiple * entry
        pivot = row.pop(k, zero)
        determinant *= pivot
        upper.append({column: entry / pivot for column, entry in row.items()})
    results = [determinant]
    for case in range(size, size + cases):
        found: dict[int, Any] = {}
        for k in reversed(range(size)):
            found[k] = upper[k].get(case, zero) - sum((e * found[c] for c, e in upper[k].items() if c in found), zero)
        results += [found[k] * determinant for k in range(size)]
    return results


def _transformed(values: list[list[Any]]) -> list[list[Any]]:
    """The Walsh–Hadamard transform: from the values under each choice of signs to each product of roots' term."""
    if len(values) == 1:
        return values
    half = len(values) // 2
    pairs = list(zip(_transformed(values[:half]), _transformed(values[half:]), strict=True))
    return [[a + sign * b for a, b in zip(low, high, strict=True)] for sign in (1, -1) for low, high in pairs]
