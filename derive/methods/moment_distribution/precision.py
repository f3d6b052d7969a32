"""How the numbers of a table are written: rounded as by hand, or as exact fractions."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor, log10
from typing import TypeVar

from derive.exact import Exact
from derive.exact.intervals import approximate
from derive.methods.moment_distribution.factors import Factors, Key
from derive.methods.moment_distribution.multiples import Multiples
from derive.model import Settings

K = TypeVar("K", bound=Hashable)
NOTHING = Fraction(0)


def as_fraction(value: Fraction | Exact) -> Fraction:
    return (value.fraction if value.is_rational else approximate(value)) if isinstance(value, Exact) else value


def rounded(value: Fraction | Exact, places: int) -> Fraction:
    """Halves go away from zero, as on a calculator."""
    top, bottom = as_fraction(value).as_integer_ratio()
    digits = (2 * abs(top) * 10**places + bottom) // (2 * bottom)
    return Fraction(-digits if top < 0 else digits, 10**places)


def places_for(size: float, figures: int) -> int:
    """The decimal places that give a number of this size so many significant figures."""
    return max(0, figures - 1 - floor(log10(size) + 1e-9)) if size else 0


@dataclass(frozen=True)
class Precision:
    settings: Settings
    multiples: Multiples
    tightened: int = 0  # by so many powers of ten
    in_fractions: bool = False  # nothing is rounded

    @property
    def tolerance(self) -> float:
        return self.settings.tolerance / 10.0**self.tightened

    @property
    def factor_places(self) -> int:
        return max(self.settings.figures, ceil(-log10(self.tolerance) - 1e-9) + 1)

    def places(self, largest: float) -> int:
        """Enough for the last digit to lie within the tolerance."""
        if self.settings.decimals is not None and largest >= 1:
            return self.settings.decimals + self.tightened
        return max(places_for(largest, self.settings.figures), places_for(self.tolerance * largest / 2, 1))

    def written(self, value: Fraction | Exact, places: int) -> Fraction:
        return as_fraction(value) if self.in_fractions else rounded(value, places)

    def factor(self, value: Exact) -> Fraction:
        return self.written(value.subs(self.multiples.values), self.factor_places)

    def shares(self, factors: Factors) -> dict[Key, Fraction]:
        """The distribution factors as they are written and used. Those of a free joint add up to one."""
        shares = {each.key: self.factor(each.factor) for each in factors.columns}
        for joint in factors.sums:
            own = {each.key: as_fraction(each.factor.subs(self.multiples.values)) for each in factors.at[joint]}
            shares |= self.apportioned(own, self.factor_places)
        return shares

    def apportioned(self, parts: Mapping[K, Fraction], places: int) -> dict[K, Fraction]:
        """Rounded so that they keep their sum: the parts that are nearest to a tie are rounded the other way."""
        written = {key: self.written(part, places) for key, part in parts.items()}
        missing = self.written(sum(parts.values(), NOTHING), places) - sum(written.values())
        if missing:
            step = Fraction(1 if missing > 0 else -1, 10**places)
            for key in sorted(parts, key=lambda key: (written[key] - parts[key]) / step)[: int(missing / step)]:
                written[key] += step
        return written
