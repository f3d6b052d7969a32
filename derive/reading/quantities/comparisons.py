"""Comparisons such as `a < b` and `0 < a <= L`, and `assume`, which is a list of them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal

from derive.model.problem import Order
from derive.reading.quantities.reader import Quantities
from derive.reading.syntax import limits
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.keys import quoted


@dataclass(frozen=True)
class Comparison:
    """`>` and `>=` are turned round. The sides stay entries, for the caller to read as quantities or answers."""

    left: Entry
    relation: Literal["<", "<=", "==", "!="]
    right: Entry

    def holds(self, sign: int) -> bool:
        """Whether it is true, given the sign of left - right."""
        return {"<": sign < 0, "<=": sign <= 0, "==": sign == 0, "!=": sign != 0}[self.relation]


def read_comparisons(entry: Entry) -> list[Comparison]:
    """One comparison for each link of a chain."""
    parts = [part.strip() for part in re.split(r"(<=|>=|==|!=|<|>|=)", entry.word())]
    if len(parts) < 3 or not all(parts):
        raise entry.error(f"{quoted(entry.word())} is not a comparison", "Write it as in `a < b`.")
    comparisons = []
    for left, sign, right in zip(parts[0::2], parts[1::2], parts[2::2], strict=False):
        if sign[0] == ">":
            left, right = right, left
        relation: Literal["<", "<=", "==", "!="]
        relation = "<" if sign in "<>" else "<=" if sign[0] in "<>" else "!=" if sign == "!=" else "=="
        comparisons.append(Comparison(entry.holding(left), relation, entry.holding(right)))
    return comparisons


def read_assumptions(entry: Entry, quantities: Quantities) -> tuple[Order, ...]:
    """The orders under `assume`, which it adds to the facts."""
    orders = []
    entry.check_count(len(entry.split()), limits.ASSUMPTIONS, "assumptions")
    for item in entry.split():
        with item.attempt():
            gaps = []
            for comparison in read_comparisons(item):
                if comparison.relation in ("==", "!="):
                    raise item.error(
                        f"{quoted(item.word())} is not an order", "Use < or >. For equal lengths, use one symbol."
                    )
                larger, smaller = quantities.read(comparison.right, None), quantities.read(comparison.left, None)
                gap = larger - smaller
                if not quantities.facts.require(gap, or_zero=comparison.relation == "<="):
                    cause = f"{quoted(item.word())} cannot hold{quantities.facts.because(gap)}"
                    raise item.error(
                        cause, "Check it against `values` and the other assumptions. Symbols are positive."
                    )
                gaps.append(gap)
                orders.append(Order(smaller, larger, comparison.relation == "<="))
            if all(gap.sign() == 1 for gap in gaps):
                item.warn(f"{quoted(item.word())} has no effect, since symbols are positive anyway", "Take it out.")
    return tuple(orders)
