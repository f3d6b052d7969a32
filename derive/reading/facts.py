"""What a file says or implies about the order of its symbols."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from derive.exact import Assumptions, Exact
from derive.reading import limits
from derive.reading.comparisons import read_comparisons
from derive.reading.entry import Entry
from derive.reading.keys import quoted
from derive.reading.quantities import Quantities


class Facts:
    """Gathers `assumptions` as the file is read."""

    def __init__(self, values: Mapping[str, Exact]) -> None:
        self.assumptions = Assumptions((), values)

    def require(self, value: Exact, *, or_zero: bool = False) -> bool:
        """Takes `value` to be positive from now on. False if the earlier facts or the values say it is not."""
        known = self._bearing_on(value)
        general = known.sign_in_general(value)
        if general is not None:
            return general > 0 or (or_zero and general == 0)
        sign = known.sign(value)
        if sign == -1 or (sign == 0 and not or_zero):
            return False
        self.assumptions = replace(self.assumptions, positive=(*self.assumptions.positive, value))
        return True

    def _bearing_on(self, value: Exact) -> Assumptions:
        """Only the facts that share symbols with `value`, directly or not, since every fact multiplies the cases."""
        names, facts = value.symbols, self.assumptions.positive if value.sign() is None else ()
        while (more := names.union(*(fact.symbols for fact in facts if fact.symbols & names))) != names:
            names = more
        related = tuple(fact for fact in facts if fact.symbols & names)
        return self.assumptions if related == self.assumptions.positive else replace(self.assumptions, positive=related)

    def because(self, *numbers: Exact) -> str:
        """The values that bear on some numbers, to end a message with."""
        values = self.assumptions.values
        names = sorted({name for number in numbers for name in number.symbols} & values.keys())
        return " when " + " and ".join(f"{name} = {shown(values[name])}" for name in names) if names else ""

    def read_assumptions(self, entry: Entry, quantities: Quantities) -> None:
        entry.check_count(len(entry.split()), limits.ASSUMPTIONS, "assumptions")
        for item in entry.split():
            with item.attempt():
                for comparison in read_comparisons(item):
                    if comparison.relation in ("==", "!="):
                        raise item.error(
                            f"{quoted(item.word())} is not an order", "Use < or >. For equal lengths, use one symbol."
                        )
                    gap = quantities.read(comparison.right, None) - quantities.read(comparison.left, None)
                    if not self.require(gap, or_zero=comparison.relation == "<="):
                        cause = f"{quoted(item.word())} cannot hold{self.because(gap)}"
                        raise item.error(
                            cause, "Check it against `values` and the other assumptions. Symbols are positive."
                        )


def shown(value: Exact) -> str:
    return f"{float(value):.6g}" if value.is_number else str(value)
