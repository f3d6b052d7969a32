"""The steps of the slope-deflection method, with its equations as they are written by hand."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from derive.exact import ZERO, Exact
from derive.methods.end_moments.frame import Frame, Joint
from derive.methods.end_moments.sway_bodies import BodyBalance
from derive.methods.end_moments.sway_work import SwayWork
from derive.steps import Equation, Line, Linear, Name, Rows, Step, Term
from derive.steps.elimination import Elimination
from derive.steps.sums import added


@dataclass(frozen=True)
class Chosen(Step):
    """The unknowns."""

    identity = "slope_deflection/unknowns"
    weight = 1
    frame: Frame


@dataclass(frozen=True)
class EndEquation:
    """One end moment in terms of the unknowns: with the numbers put in, and collected."""

    name: Name
    written: Term
    form: Linear
    value: Exact

    @property
    def holds(self) -> bool:
        return self.written.value == self.value


@dataclass(frozen=True)
class EndEquations(Step):
    identity = "slope_deflection/end_equations"
    weight = 4
    frame: Frame
    equations: tuple[EndEquation, ...]
    scale: Exact
    kinds: Mapping[str, bool]  # whether any end is "general", "modified" or "varying"
    system: tuple[Equation, ...]  # what they add up to, which decides how many figures they need

    def stated_equations(self) -> Sequence[Equation]:
        return [Equation(Linear.unknown(each.name), each.form) for each in self.equations]


@dataclass(frozen=True)
class EquilibriumEquation:
    """The equilibrium of a joint or along a sway: `written` is zero, and so is `equation` collected."""

    about: Joint | SwayWork
    unknown: Name
    written: Term
    equation: Equation
    balance: BodyBalance | None = None  # the free bodies that a sway's equation comes from

    @property
    def holds(self) -> bool:
        return not self.written.value and not (self.balance and added(self.balance.terms).value)


@dataclass(frozen=True)
class Equilibrium(Step):
    identity = "slope_deflection/equilibrium"
    weight = 4
    frame: Frame
    joints: tuple[EquilibriumEquation, ...]
    sways: tuple[EquilibriumEquation, ...]
    scale: Exact  # the unknowns of the equations are the movements times this

    def stated_equations(self) -> Sequence[Equation]:
        return [each.equation for each in (*self.joints, *self.sways)]

    def stated_matrices(self) -> Mapping[str, Rows]:
        names = [replace(each.unknown, times=self.scale) for each in (*self.joints, *self.sways)]
        equations = self.stated_equations()
        return {
            "stiffness": [[e.left.coefficients.get(name, ZERO) * self.scale for name in names] for e in equations],
            "loads": [[each.right.constant] for each in equations],
        }


@dataclass(frozen=True)
class Solving(Step):
    identity = "slope_deflection/solving"
    weight = 3
    elimination: Elimination
    scale: Exact
    unscaled: tuple[Line, ...]  # the unknowns themselves, where the equations give EI times them

    def stated_equations(self) -> Sequence[Equation]:
        return self.elimination.equations


@dataclass(frozen=True)
class BackSubstitution(Step):
    identity = "slope_deflection/end_moments"
    weight = 3
    lines: tuple[Line, ...]
    solution: tuple[Line, ...]  # the unknowns, if Gaussian elimination gave them
