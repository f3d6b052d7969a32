"""Steps that moment distribution works twice: exactly for the answer, and from its table's sums for the page."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, Self, TypeAlias

from derive.steps import Step

# The table's sums are the exact moments, or are rounded, or are rounded and have the symbols' `values` put in.
Sums: TypeAlias = Literal["exact", "rounded", "valued"]


@dataclass(frozen=True)
class Reworked(Step):
    """Its own fields are exact. `from_table` is the same step as a student works it."""

    from_table: Self | None = field(default=None, kw_only=True)
    sums: Sums = field(default="exact", kw_only=True)
