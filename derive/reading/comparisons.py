"""Comparisons such as `a < b` and `0 < a <= L`."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal

from derive.reading.entry import Entry
from derive.reading.keys import quoted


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
