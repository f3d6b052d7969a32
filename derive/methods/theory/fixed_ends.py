"""The table of fixed-end moments."""

from __future__ import annotations

from dataclasses import dataclass
from math import prod

from derive.exact import ZERO, Exact, exact, symbol
from derive.mechanics.response import Response
from derive.methods.theory.specimens import COUPLE, DELTA, THETA_A, A, B, L, P, W, end_moments, uniform_beam
from derive.model import DistributedLoad, Load, MemberCouple, PointLoad, Settlement, SupportRotation, Temperature
from derive.steps import Step

_HALF_DIFFERENCE = symbol("T") / 2
LOADINGS: dict[str, tuple[Load, ...]] = {
    "central force": (PointLoad("AB", L / 2, P),),
    "force": (PointLoad("AB", A, P),),
    "forces at the thirds": tuple(PointLoad("AB", L * k / 3, P) for k in (1, 2)),
    "forces at the quarters": tuple(PointLoad("AB", L * k / 4, P) for k in (1, 2, 3)),
    "uniform": (DistributedLoad("AB", ZERO, L, W, W),),
    "half uniform": (DistributedLoad("AB", ZERO, L / 2, W, W),),
    "part uniform": (DistributedLoad("AB", ZERO, A, W, W),),
    "falling": (DistributedLoad("AB", ZERO, L, W, ZERO),),
    "rising": (DistributedLoad("AB", ZERO, L, ZERO, W),),
    "peaked": (DistributedLoad("AB", ZERO, L / 2, ZERO, W), DistributedLoad("AB", L / 2, L, W, ZERO)),
    "couple": (MemberCouple("AB", A, COUPLE),),
    "settlement": (Settlement("B", DELTA),),
    "rotation": (SupportRotation("A", THETA_A),),
    "gradient": (Temperature("AB", -_HALF_DIFFERENCE, _HALF_DIFFERENCE, symbol("alpha"), symbol("h")),),
}


@dataclass(frozen=True)
class FixedEndCase:
    """`near` and `far` are for both ends fixed, and `propped` for B pinned. They are written with b for L - a."""

    name: str
    fixed: Response
    pinned: Response
    near: Exact
    far: Exact
    propped: Exact

    @property
    def holds(self) -> bool:
        """Releasing B carries half of its moment over to A."""
        near, far, propped = (each.subs({"b": L - A}) for each in (self.near, self.far, self.propped))
        return (near, far) == end_moments(self.fixed) and propped == near - far / 2


@dataclass(frozen=True)
class FixedEndTable(Step):
    identity = "theory/fixed_end_moments"
    rows: tuple[FixedEndCase, ...]


def fixed_end_table() -> FixedEndTable:
    rows = []
    for name, loads in LOADINGS.items():
        fixed, pinned = uniform_beam("fixed", "fixed", *loads), uniform_beam("fixed", "roller", *loads)
        rows.append(FixedEndCase(name, fixed, pinned, *map(with_b, (*end_moments(fixed), end_moments(pinned)[0]))))
    return FixedEndTable(tuple(rows))


def with_b(value: Exact) -> Exact:
    """Each factor L - a written as b, as tables have it."""
    coefficient, factors = value.factors()
    shorter = {L - A: B, A - L: -B}
    return prod((shorter.get(factor, factor) ** power for factor, power in factors), start=exact(coefficient))
