"""The distribution table: each entry is what a calculator gives from the printed ones, and every joint balances."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from derive.exact import Exact, exact
from derive.methods.end_moments.frame import Joint
from derive.methods.moment_distribution.factors import Column, Factors, Key
from derive.methods.moment_distribution.precision import NOTHING, Precision, rounded

MOST_CYCLES = 100
MOST_CYCLES_IN_FRACTIONS = 3
LARGEST_DENOMINATOR = 9999


@dataclass(frozen=True)
class Row:
    kind: Literal["FEM", "Dist", "CO"]
    entries: Mapping[Key, Fraction]
    joint: Joint | None = None  # that is released, if the joints take turns


@dataclass(frozen=True)
class DistributionTable:
    """Moments as multiples of `unit`."""

    unit: Exact
    places: int
    factor_places: int
    columns: tuple[Column, ...]
    shares: Mapping[Key, Fraction]  # the distribution factors, as they are printed and used
    carry_overs: Mapping[Key, Fraction]
    couples: Mapping[Joint, Fraction]
    rows: tuple[Row, ...]
    sums: Mapping[Key, Fraction]
    cycles: int
    in_fractions: bool

    @property
    def closes(self) -> bool:
        """Whether nothing is left to carry over, and the entries are fractions that a person would write."""
        last, entries = self.rows[-1], (entry for row in self.rows for entry in row.entries.values())
        is_open = last.kind == "Dist" and any(last.entries.get(key) for key in self.carry_overs)
        return not is_open and all(entry.denominator <= LARGEST_DENOMINATOR for entry in entries)

    @property
    def carries_halves(self) -> bool:
        return all(factor == Fraction(1, 2) for factor in self.carry_overs.values())

    @property
    def holds(self) -> bool:
        return all(sum(row.entries.get(key, 0) for row in self.rows) == value for key, value in self.sums.items())


def distribute(
    factors: Factors, unit: Exact, moments: Mapping[Key, Exact], couples: Mapping[Joint, Exact], precision: Precision
) -> DistributionTable:
    places = precision.places(max(abs(float(value)) for value in (*moments.values(), *couples.values())))

    def to_places(places: int) -> DistributionTable:
        first = {key: precision.written(value, places) for key, value in moments.items()}
        applied = {joint: precision.written(value, places) for joint, value in couples.items()}
        run = _Distribution(factors, precision, places, first, applied)
        head = precision.factor_places, factors.columns, run.shares, run.carried
        rows = (Row("FEM", first), *run.rows())
        return DistributionTable(unit, places, *head, applied, rows, run.sums, run.cycles, precision.in_fractions)

    table = to_places(places)
    is_exact = all(each.factor == exact(table.shares[each.key]) for each in factors.columns)
    if factors.are_apart and is_exact and precision.settings.decimals is None:
        # One more place may end every number, as in -3.75.
        finer, finest = to_places(places + 1), to_places(places + 6)
        if table.sums != finer.sums == finest.sums:
            return finer
    return table


class _Distribution:
    def __init__(
        self,
        factors: Factors,
        precision: Precision,
        places: int,
        first: Mapping[Key, Fraction],
        couples: Mapping[Joint, Fraction],
    ) -> None:
        self.factors, self.precision, self.places, self.cycles = factors, precision, places, 0
        self.column = {each.key: each for each in factors.columns}
        self.shares = precision.shares(factors)
        self.carried = {each.key: precision.factor(each.carry_over) for each in factors.columns if each.target}
        self.sums = {key: first.get(key, NOTHING) for key in self.column}
        # Of two equal shares the first takes up an odd digit. This order is the same in a joint's mirror image.
        self.sharing = {
            joint: sorted(
                (each for each in factors.at[joint] if each.stiffness),
                key=lambda each: (-abs(self.sums[each.key]), -self.shares.get(each.target or "", NOTHING)),
            )
            for joint in factors.sums
        }
        self.unbalanced = {
            joint: sum((self.sums[each.key] for each in factors.at[joint]), -couples.get(joint, NOTHING))
            for joint in factors.sums
        }

    def rows(self) -> Iterator[Row]:
        """The last cycle balances every joint and carries nothing over, unless it is the only one needed."""
        settings, in_fractions = self.precision.settings, self.precision.in_fractions
        most = settings.cycles or MOST_CYCLES
        most = min(most, MOST_CYCLES_IN_FRACTIONS) if in_fractions else most
        while self.unbalanced:
            self.cycles += 1
            if self.cycles == most or self._is_finished():
                yield self._distribution(self.unbalanced)
                return
            turns = list(self.unbalanced) if settings.release == "one" else [None]
            for joint in turns:
                if joint is None or self.unbalanced[joint]:
                    row = self._distribution([joint] if joint else self.unbalanced, joint)
                    yield row
                    if (carried := self._carry_over(row)).entries:
                        yield carried
                    elif not any(self.unbalanced.values()):
                        return
            if self.factors.are_apart or (in_fractions and not any(self.unbalanced.values())):
                return

    def _is_finished(self) -> bool:
        """Whether the moments that would now be distributed are too small to carry over."""
        left = max(
            abs(moment * self.shares[each.key])
            for joint, moment in self.unbalanced.items()
            for each in self.factors.at[joint]
        )
        if self.precision.in_fractions:
            return not left
        # Half of the last digit rounds up to the last digit, so it would go round for ever.
        if rounded(left, self.places) <= Fraction(10) ** -self.places:
            return True
        largest = max(map(abs, self.sums.values()))
        return self.precision.settings.cycles is None and left <= self.precision.tolerance * largest

    def _distribution(self, joints: Iterable[Joint], released: Joint | None = None) -> Row:
        entries: dict[Key, Fraction] = {}
        # Joints that are in balance stay blank, unless they all are.
        for joint in [each for each in joints if self.unbalanced[each]] or list(self.unbalanced):
            moment, self.unbalanced[joint] = self.unbalanced[joint], NOTHING
            parts = {each.key: -moment * self.shares[each.key] for each in self.sharing[joint]}
            entries |= self.precision.apportioned(parts, self.places)
        for key, entry in entries.items():
            self.sums[key] += entry
        return Row("Dist", entries, released)

    def _carry_over(self, row: Row) -> Row:
        entries: dict[Key, Fraction] = {}
        for key, moment in row.entries.items():
            if moment and (target := self.column[key].target):
                entries[target] = self.precision.written(moment * self.carried[key], self.places)
                self.sums[target] += entries[target]
                if (joint := self.column[target].joint) in self.unbalanced:
                    self.unbalanced[joint] += entries[target]
        return Row("CO", entries)
