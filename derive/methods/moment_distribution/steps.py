"""The steps of moment distribution."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from derive.exact import Exact
from derive.methods.end_moments.reworked import Reworked
from derive.methods.moment_distribution.factors import Key
from derive.methods.moment_distribution.precision import Precision
from derive.methods.moment_distribution.stages import Plan
from derive.methods.moment_distribution.tabulation import Distributed, Total
from derive.steps import Equation, Line, Step
from derive.steps.elimination import Elimination


@dataclass(frozen=True)
class Factored(Step):
    identity = "moment_distribution/factors"
    weight = 3
    plan: Plan
    joints: tuple[tuple[Line, ...], ...]  # each free joint's stiffnesses, their sum, and its distribution factors
    precision: Precision


@dataclass(frozen=True)
class Distribution(Step):
    """One stage. `exact` is given only without sway, when the table's sums are the final moments."""

    identity = "moment_distribution/distribution"
    weight = 5
    plan: Plan
    precision: Precision
    work: Distributed
    exact: Mapping[Exact, Mapping[Key, Exact]]  # for each unit
    is_first: bool  # of the stages that have a table


@dataclass(frozen=True)
class Combination(Step):
    """The holding forces are cancelled by multiples of the assumed sways."""

    identity = "moment_distribution/combination"
    weight = 3
    plan: Plan
    precision: Precision
    amounts: Elimination
    totals: tuple[Total, ...]
    exact: Mapping[Exact, Mapping[Key, Exact]]

    def stated_equations(self) -> Sequence[Equation]:
        return self.amounts.equations


@dataclass(frozen=True)
class FinalMoments(Reworked):
    identity = "moment_distribution/end_moments"
    weight = 1
    plan: Plan
    lines: tuple[Line, ...]
    is_distributed: bool
    deviation: float | None  # of the sums from the exact moments, as a share of the largest; None if not a number


@dataclass(frozen=True)
class Movements(Reworked):
    """The joints' rotations, from all that was distributed at each, and the sways."""

    identity = "moment_distribution/movements"
    weight = 1
    turns: tuple[Line, ...]
    sways: tuple[Line, ...]
    distributed: tuple[Line, ...] = ()  # at each joint, added up over the stages
