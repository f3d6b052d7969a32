"""The redundants of a beam. Its conjugate has too few supports, so the elastic load must balance by itself."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from derive.exact import ONE
from derive.methods.conjugate_beam.reactions import ConjugateBody, free_bodies, summed
from derive.methods.conjugate_beam.supports import Supports, moment_name, shear_name
from derive.methods.elastic_curve.beam import Station
from derive.methods.elastic_curve.compatibility import Deduction, OpenAreas, Relation, deduced, follow
from derive.steps import Equation, Linear, Name, Step
from derive.steps.sums import added


@dataclass(frozen=True)
class Balance(Relation):
    """Clockwise moments `about` a station, or upward forces if that is None."""

    body: ConjugateBody
    about: Station | None


@dataclass(frozen=True)
class SelfBalance(Step):
    """`applied` are the moments and shears that stand for the movements of the real supports."""

    identity = "conjugate_beam/redundants"
    weight = 4
    areas: OpenAreas
    bodies: tuple[ConjugateBody, ...]
    applied: Mapping[Name, Linear]
    deductions: tuple[Deduction[Balance], ...]

    @property
    def holds(self) -> bool:
        return follow(self.deductions, {**self.areas.forms, **self.applied})

    def stated_equations(self) -> Sequence[Equation]:
        return [each.equation(self.areas.beam) for each in self.deductions if each.unknown is None]


def self_balance(supports: Supports, areas: OpenAreas) -> SelfBalance:
    unsolved = areas.beam
    applied = {moment_name(at): form for at, form in unsolved.deflections.items()}
    applied |= {shear_name(at): -form for at, form in unsolved.rotations.items()}
    bodies = free_bodies(supports, areas.between, {name: bool(form) for name, form in applied.items()})
    balances = [_balances(body, applied) for body in bodies]
    deductions = deduced(balances, areas.forms | applied, len(unsolved.variables))
    return SelfBalance(areas, bodies, applied, deductions)


def _balances(body: ConjugateBody, applied: Mapping[Name, Linear]) -> list[Balance]:
    """Moments about an unknown force keep it out of the equation. Without any, the sum of the forces is shortest."""
    centres = [each.station for each in body.actions if each.name not in applied and not each.is_couple]
    ones = {each.name: ONE for each in body.actions}
    return [
        Balance(added(summed(body, about, ones)), body, about)
        for about in dict.fromkeys([*centres, None, body.last, body.first])
    ]
