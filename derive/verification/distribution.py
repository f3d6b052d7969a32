"""The tables of moment distribution, which are rounded and stop early, against the exact answer.

Each entry must follow from those above it. And if the distribution is taken up where the tables stop, it must end at
the answer, to within what their rounding can add up to. That holds however few cycles were asked for.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from math import fsum

from derive.errors import VerificationError
from derive.exact import Exact
from derive.methods.end_moments.frame import Joint
from derive.methods.moment_distribution.factors import Key
from derive.methods.moment_distribution.steps import Combination, Distribution, FinalMoments
from derive.methods.moment_distribution.table import MOST_CYCLES, DistributionTable, Row
from derive.model import End
from derive.steps import Derivation
from derive.verification.plain import PlainNumbers, in_plain_numbers

NOISE = 1e-12  # of floats, as a share of the largest moment
MOST_SWEEPS = 5000

Moments = dict[Key, float]


def check_tables(derivation: Derivation) -> None:
    stages = [step for step in derivation.steps if isinstance(step, Distribution)]

    def check(plain: PlainNumbers) -> None:
        tables = _Tables(derivation, stages, plain)
        tables.check_against_answer()
        tables.check_sum()

    if stages:
        in_plain_numbers(derivation.response.structure.assumptions.values, check)


class _Tables:
    def __init__(self, derivation: Derivation, stages: Sequence[Distribution], plain: PlainNumbers) -> None:
        self.derivation, self.stages, self.plain, self.plan = derivation, stages, plain, stages[0].plan
        self.columns = {each.key: each for each in self.plan.factors.columns}
        self.free = {joint: [each.key for each in self.plan.factors.at[joint]] for joint in self.plan.factors.sums}
        self.shares = {key: self.number(each.factor) for key, each in self.columns.items()}
        self.carried = {key: (c.target, self.number(c.carry_over)) for key, c in self.columns.items() if c.target}
        forces, member = derivation.response.forces, derivation.response.structure.member
        self.answer = {
            key: self.number(forces.end_moment(member(key.member), key.node)) * self.number(each.share)
            for key, each in self.columns.items()
            if isinstance(key, End)
        }

    def number(self, value: Exact) -> float:
        return float(self.plain(value))

    def check_against_answer(self) -> None:
        """The stages are added up in the exact amounts, since the printed ones are as rough as the tables."""
        moments: Moments = defaultdict(float)
        doubts: Moments = defaultdict(float)
        couples: dict[Joint, float] = defaultdict(float)
        for step in self.stages:
            stage = step.work.stage
            amount = self.number(self.plan.exactly.sways[stage.number - 1] / stage.size) if stage.number else 1
            for table in step.work.tables:
                size = amount * self.number(table.unit)
                _add(doubts, self.rounding_of(table), abs(size))
                _add(moments, table.sums, size)
                _add(moments, self.left_to_carry(table), size)
                for joint, couple in table.couples.items():
                    couples[joint] += size * float(couple)
        ended, doubts = self.continued(moments, couples, -1), self.continued(doubts, {}, 1)
        noise = MOST_SWEEPS * NOISE * _largest([*ended.values(), *self.answer.values()])
        for end, moment in self.answer.items():
            if abs(ended[end] - moment) > doubts[end] + noise:
                raise VerificationError(
                    f"the distribution leads to {ended[end]:.4g} in {end.member} at {end.node}, "
                    f"but the answer is {moment:.4g}"
                )

    def continued(self, start: Moments, couples: Mapping[Joint, float], sense: int) -> Moments:
        """Distributes to the end. With `sense` 1, nothing cancels, which gives the most that errors can grow to."""
        moments = defaultdict(float, start)
        left = {joint: fsum(moments[key] for key in keys) - couples.get(joint, 0) for joint, keys in self.free.items()}
        least = NOISE * _largest(left.values())
        for _ in range(MOST_SWEEPS):
            for joint, keys in self.free.items():
                unbalanced, left[joint] = left[joint], 0
                for key in keys:
                    moments[key] += (gained := sense * unbalanced * self.shares[key])
                    if key in self.carried:
                        target, factor = self.carried[key]
                        moments[target] += (passed := gained * (factor if sense < 0 else abs(factor)))
                        if (far := self.columns[target].joint) in left:
                            left[far] += passed
            if _largest(left.values()) <= least:
                return moments
        return defaultdict(lambda: float("inf")) if sense > 0 else moments

    def carry_overs(self, row: Row) -> Moments:
        pairs = ((self.carried[key], moment) for key, moment in row.entries.items() if key in self.carried)
        return {target: factor * float(moment) for (target, factor), moment in pairs if moment}

    def left_to_carry(self, table: DistributionTable) -> Moments:
        return self.carry_overs(table.rows[-1]) if table.rows[-1].kind == "Dist" else {}

    def rounding_of(self, table: DistributionTable) -> Moments:
        """Works each row again with the exact factors. Returns the most that rounding has put into each column."""
        largest = max(_largest(table.couples.values()), *(_largest(row.entries.values()) for row in table.rows))
        digit, factor_digit = 10.0**-table.places / 2 + NOISE * largest, 10.0**-table.factor_places + NOISE
        printed = [(table.shares[key], share) for key, share in self.shares.items()]
        printed += [(table.carry_overs[key], factor) for key, (_, factor) in self.carried.items()]
        _require(all(abs(shown - factor) <= factor_digit for shown, factor in printed), "a factor is not the one found")
        is_whole = all(sum(table.shares[key] for key in keys) == 1 for keys in self.free.values())
        _require(is_whole, "the factors at a joint do not add up to one")
        first = table.rows[0].entries
        left = {
            joint: float(sum(first.get(key, 0) for key in keys) - table.couples.get(joint, 0))
            for joint, keys in self.free.items()
        }
        doubts = dict.fromkeys(self.columns, 2 * digit)  # a fixed-end moment, and the couple on its joint
        due: Moments = {}
        for before, row in zip(table.rows, table.rows[1:], strict=False):
            if row.kind == "Dist":
                _require(not due, "a carry-over is missing")
                released = {joint: left[joint] for joint in {self.columns[key].joint for key in row.entries}}
                due = {
                    key: -moment * self.shares[key] for joint, moment in released.items() for key in self.free[joint]
                }
                left |= dict.fromkeys(released, 0.0)
            source = _largest(released.values()) if row.kind == "Dist" else _largest(before.entries.values())
            for key in {*due, *row.entries}:
                entry = float(row.entries.get(key, 0))
                error = abs(entry - due.get(key, 0))
                slack = digit * (2 if row.kind == "Dist" else 1)  # a share may take up the odd digit
                _require(error <= slack + factor_digit * source, "an entry does not follow from those above it")
                doubts[key] += error
                if row.kind == "Dist" and key in self.carried:
                    doubts[self.carried[key][0]] += error * abs(self.carried[key][1])
                elif row.kind == "CO" and (joint := self.columns[key].joint) in left:
                    left[joint] += entry
            due = self.carry_overs(row) if row.kind == "Dist" else {}
        self.check_balance(table.sums, table.couples)
        precision = self.stages[0].precision
        if due and not precision.settings.cycles and table.cycles < MOST_CYCLES:
            last = _largest(table.rows[-1].entries.values())
            _require(last <= precision.tolerance * (_largest(table.sums.values()) + last) + 4 * digit, "it stops early")
        return doubts

    def check_balance(self, moments: Mapping[Key, Fraction], couples: Mapping[Joint, Fraction]) -> None:
        """To the last digit."""
        for joint, keys in self.free.items():
            _require(sum(moments[key] for key in keys) == couples.get(joint, 0), "a joint is left out of balance")

    def check_sum(self) -> None:
        """The sum that is printed, the exact moments beside it, the sum in the JSON, and the one that is used."""
        tables = [table for step in self.stages for table in step.work.tables]
        combination = next((step for step in self.derivation.steps if isinstance(step, Combination)), None)
        if combination:
            self.check_combination(combination)
        sums = self.added((each.unit, each.sums) for each in (combination.totals if combination else tables))
        if beside := (combination or self.stages[0]).exact:
            exact = self.added((unit, {k: self.number(v) for k, v in part.items()}) for unit, part in beside.items())
            _require(_are_close(self.answer, exact), "the exact moments beside it are not the answer")
        given = self.derivation.working["table_end_moments"]
        assert isinstance(given, Mapping)
        shown = {e: self.number(given[e.member][e.node]) * self.number(self.columns[e].share) for e in self.answer}
        _require(_are_close(shown, sums), "its sums are not those in the answer")
        for final in (step.from_table for step in self.derivation.steps if isinstance(step, FinalMoments)):
            lines = zip(self.plan.frame.open_ends, final.lines, strict=True) if final else ()
            used = {end: self.number(x.result * self.columns[end].share) for end, x in lines if end in self.columns}
            _require(_are_close(used, sums), "its sums are not those that the page goes on from")

    def check_combination(self, step: Combination) -> None:
        """The printed amounts of the sways cancel the holding forces, and the tables are added in those amounts."""
        solution, share = step.amounts.solution, 2 * 10.0**-step.precision.factor_places
        amounts = [1.0, *(self.number(solution[name]) for name in step.amounts.unknowns)]
        for lines in zip(*(each.work.holding for each in self.stages), strict=True):
            forces = [amount * self.number(line.result) for amount, line in zip(amounts, lines, strict=True)]
            _require(abs(fsum(forces)) <= share * fsum(map(abs, forces)), "the holding forces do not cancel")
        for swayed in (each for total in step.totals for each in total.addends if each.number):
            self.check_balance(swayed.entries, {})
        left = self.added((total.unit, total.sums) for total in step.totals)
        doubts = dict.fromkeys(
            left, fsum(abs(self.number(t.unit)) * len(t.addends) / 10**t.places for t in step.totals)
        )
        for amount, stage in zip(amounts, self.stages, strict=True):
            for table in stage.work.tables:
                size = amount * self.number(table.unit)
                _add(left, table.sums, -size)
                _add(doubts, {key: abs(value) for key, value in table.sums.items()}, abs(size) * share)
        _require(all(abs(left[key]) <= doubts[key] for key in left), "the stages are not added in their amounts")

    def added(self, parts: Iterable[tuple[Exact, Mapping[Key, Fraction | float]]]) -> Moments:
        moments = dict.fromkeys(self.columns, 0.0)
        for unit, numbers in parts:
            _add(moments, numbers, self.number(unit))
        return moments


def _add(moments: Moments, numbers: Mapping[Key, Fraction | float], times: float) -> None:
    for key, number in numbers.items():
        moments[key] += times * float(number)


def _largest(numbers: Iterable[Fraction | float]) -> float:
    return max((abs(float(number)) for number in numbers), default=0.0)


def _are_close(first: Mapping[End, float], second: Mapping[Key, float]) -> bool:
    noise = 1e-9 * _largest([*first.values(), *second.values()])
    return all(abs(moment - second[key]) <= noise for key, moment in first.items())


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise VerificationError(f"in the table of moment distribution, {fault}")
