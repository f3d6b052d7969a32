"""Every printed `=`, redone from its printed digits: it must hold to one unit in the last place."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

from derive.errors import VerificationError
from derive.verification.reading_back import PURE, Reading, Value, added, negated, put_in, raised, read, times

Stage = tuple[str, Reading]

CONVERSIONS = {("m", "mm"): 1000, ("ft", "in"): 12}
ZERO = Fraction(0)
_BETWEEN_STATEMENTS = re.compile(r"(?:,?\s*(?:\\q?quad|\\Rightarrow)\s*|,\\ \\text\{[^{}]*\}\\ )+")


@dataclass(frozen=True)
class Equality:
    left: str
    right: str
    holds: bool

    def __str__(self) -> str:
        return f"{self.left} = {self.right} does not hold from its printed digits"


@dataclass(frozen=True)
class Calculator:
    """`symbols` are the problem's own as they are printed, with any values. Other letters are names or unknowns."""

    symbols: Mapping[str, Fraction | None] = field(default_factory=dict)
    is_exact: bool = False  # whole numbers on the page are not rounded

    def equalities(self, maths: str) -> Iterator[Equality]:
        """Those that can be judged. A calculation is held against the next result, past any further calculations."""
        before: list[Stage] = []
        for statement in _BETWEEN_STATEMENTS.split(maths.replace(r"\equalbreak", "")) if " = " in maths else ():
            texts = [text.strip() for text in statement.split(" = ")]
            stages = [(text, each) for text in texts if (each := read(text, frozenset(self.symbols)))]
            yield from self._solution(before, stages)
            if not before or texts[0] not in before[-2][1].symbols - self.symbols.keys():  # else a further root
                before = list(stages) if len(stages) > 1 and [text for text, _ in stages[-2:]] == texts[-2:] else []
            if stages and stages[0][0] == texts[0] and stages[0][1].symbols:
                del stages[0]  # what is being defined, or an equation's unknowns
            for index, (text, left) in enumerate(stages):
                verdicts = ((other, self._holds(left, right)) for other, right in stages[index + 1 :])
                if judged := next((each for each in verdicts if each[1] is not None), None):
                    yield Equality(text, judged[0], bool(judged[1]))

    def require(self, maths: str) -> None:
        for equality in self.equalities(maths):
            if not equality.holds:
                raise VerificationError(str(equality))

    def _solution(self, equation: list[Stage], found: list[Stage]) -> Iterator[Equality]:
        """An equation in one unknown, solved afresh and held against the value that follows it."""
        if not equation or len(found) < 2:
            return
        (left, first), (right, second), (name, _), (text, result) = *equation[-2:], *found[:2]
        if left == name or first.symbols - self.symbols.keys() != {name} or second.symbols - self.symbols.keys():
            return
        if any(dict(powers).get(name, 0) not in (0, 1) for powers in first.value):
            if (holds := _is_root(added([first.value, negated(second.value)]), name, result)) is not None:
                yield Equality(f"{left} = {right}, so {name}", text, holds)
            return
        rest = put_in(first.value, name, {})
        factor = added([put_in(first.value, name, {PURE: Fraction(1)}), negated(rest)])
        if len(factor) == 1:
            value = times(added([second.value, negated(rest)]), raised(factor, -1))
            solved = replace(first, value=value, symbols=first.symbols - {name} | second.symbols, unit="")
            if (holds := self._holds(solved, result)) is not None:
                yield Equality(f"{left} = {right}, so {name}", text, holds)

    def _known_valued(self, value: Value, result: Value) -> Value:
        """Beside unknowns that keep their EI, the known terms of an equation may have had its number put in."""
        known = {powers: size for powers, size in value.items() if powers not in result}
        for name, number in self.symbols.items():
            known = known if number is None else put_in(known, name, {PURE: number})
        return added([known, {powers: size for powers, size in value.items() if powers in result}])

    def _holds(self, left: Reading, right: Reading) -> bool | None:
        gone = left.symbols - right.symbols
        if right.symbols - left.symbols or gone - self.symbols.keys():
            return None
        value, scale = left.value, CONVERSIONS.get((left.unit, right.unit), 1)
        if left.unit and right.unit and left.unit != right.unit and scale == 1 and not gone:
            return None
        for name in gone if right.value else ():
            if (number := self.symbols[name]) is not None:
                value = put_in(value, name, {PURE: number})
        if right.symbols - self.symbols.keys() - {"x"}:
            value = self._known_valued(value, right.value)
        places: Value | None = right.places
        if self.is_exact and left.is_whole and right.is_whole and value == left.value and not right.unit:
            places = dict.fromkeys(value.keys() | right.value.keys(), ZERO)
        elif places is not None and not right.value:
            places = {}
        if places is None:
            return None
        # A zero has no last place of its own, so it is judged by the terms that cancel.
        of_zero = min(Fraction(1), left.largest / 50)
        return all(
            abs(value.get(powers, ZERO) * scale - right.value.get(powers, ZERO))
            <= places.get(powers, of_zero) + left.noise * left.largest
            for powers in value.keys() | right.value.keys()
        )


def _is_root(curve: Value, name: str, root: Reading) -> bool | None:
    """Whether the curve crosses zero within a unit in the last place of the root, or turns there as it touches zero."""
    if not root.places or root.symbols:
        return None
    at, place = root.value.get(PURE, ZERO), root.places[PURE]
    values = [put_in(curve, name, {PURE: at + step * place}) for step in (-1, 0, 1)]
    if len({powers for value in values for powers in value}) > 1:
        return None
    before, there, after = (sum(value.values(), ZERO) for value in values)
    return before * there <= 0 or there * after <= 0 or abs(there) <= abs(before + after - 2 * there)
