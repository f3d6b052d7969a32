"""The equations of equilibrium behind forces that no single joint gives."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Literal

from derive.steps import Name, Named, Term


@dataclass(frozen=True)
class Balance:
    """A sum that is zero: of the forces or moments on a joint, or on a member."""

    place: str
    kind: Literal["x", "y", "turn", "member"]
    term: Term
    is_rounded: bool  # a table's rounded moments leave a small remainder

    @property
    def holds(self) -> bool:
        return self.is_rounded or not self.term.value


def needed(balances: Iterable[Balance], unknown: Collection[Name], sought: Collection[Name]) -> tuple[Balance, ...]:
    """Without those that serve only to find another unknown, such as a reaction, or have no link to what is sought."""
    rows = [
        (each, {leaf.name for leaf in each.term.leaves() if isinstance(leaf, Named) and leaf.name in unknown})
        for each in balances
    ]
    count = 0
    while count != len(rows):
        count, uses = len(rows), Counter(name for _, names in rows for name in names)
        rows = [row for row in rows if all(uses[name] > 1 or name in sought for name in row[1])]
    linked, count = set(sought), 0
    while count != len(linked):
        count = len(linked)
        linked.update(*(names for _, names in rows if names & linked))
    return tuple(each for each, names in rows if names & linked)
