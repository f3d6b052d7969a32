"""The redundants, from ∂U/∂X = 0 or the movement of the supports."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from derive.exact import ONE, ZERO, Exact, symbol, total
from derive.mechanics.forces import Forces
from derive.methods.case import Case
from derive.methods.castigliano.energy import Varied, free_letter, spelling
from derive.methods.force import releases_of
from derive.methods.force.redundants import Selection
from derive.methods.force.steps import Redundants, Release, Solving, Superposition
from derive.methods.force.superposition import axial_sharing, moment_sharing, superposition
from derive.methods.unit_load.work import Contribution, VirtualWork, settlements
from derive.steps import Equation, Line, Linear, Name, Step, sum_of
from derive.steps.elimination import solve_equations
from derive.steps.scaling import common_rigidity


@dataclass(frozen=True)
class StrainEnergy(Step):
    """The forces in terms of the redundants, and U."""

    identity = "castigliano/energy"
    weight = 6
    releases: tuple[Release, ...]
    varied: Varied


@dataclass(frozen=True)
class Stationary:
    """The derivative by one redundant: its `terms`, their sum, and the work `moved` that it must equal."""

    release: Release
    terms: tuple[Contribution, ...]
    left: Linear
    moved: Line

    @property
    def equation(self) -> Equation:
        return Equation(self.left, Linear(constant=self.moved.result))

    @property
    def holds(self) -> bool:
        symbols = {name: symbol(spelling(name)) for name in self.left.coefficients}
        return self.left(symbols) == total(each.term.value for each in self.terms)


@dataclass(frozen=True)
class LeastWork(Step):
    identity = "castigliano/least_work"
    weight = 6
    varied: Varied
    conditions: tuple[Stationary, ...]
    solving: Solving

    def stated_equations(self) -> Sequence[Equation]:
        return [each.equation for each in self.conditions]


class FinalForces(Superposition):
    identity = "castigliano/forces"


def by_least_work(case: Case, choice: Selection) -> tuple[list[Step], Forces]:
    letter, primary = free_letter(case, "XWS"), choice.primary
    releases = tuple(
        replace(each, variable=replace(each.variable, name=Name(letter, str(number))))
        for number, each in enumerate(releases_of(primary, choice.redundants), 1)
    )
    loaded, names = primary.under(case.loading), [each.variable.name for each in releases]
    steps: list[Step] = [Redundants(releases, choice.axial, loaded, False, 0, unbent=choice.unbent)]
    multiples = []
    if releases:
        varied = _varied(loaded, releases, choice)
        least = _least_work(case, releases, varied)
        steps += [StrainEnergy(releases, varied), least, least.solving]
        multiples = [(least.solving.elimination.solution[each.variable.name], each.unit) for each in releases]
    if choice.unbent:
        bending, amounts = moment_sharing(case, loaded.plus(multiples), choice.axial, choice.unbent, releases)
        steps.append(bending)
        multiples += amounts
    sharing, shares = axial_sharing(case, loaded.plus(multiples), choice.axial) if choice.axial else (None, [])
    final = FinalForces(**vars(superposition(case, loaded, multiples + shares, names)))
    return [*steps, *filter(None, [sharing]), final], final.forces


def as_linear(value: Exact, names: Sequence[Name]) -> Linear:
    zeros = dict.fromkeys(map(spelling, names), ZERO)
    constant, held = value.subs(zeros), value.symbols
    rates = {name: value.subs(zeros | {spelling(name): ONE}) - constant for name in names if spelling(name) in held}
    return Linear(rates, constant)


def _varied(loaded: Forces, releases: Sequence[Release], choice: Selection) -> Varied:
    names, rates = tuple(each.variable.name for each in releases), tuple(each.unit for each in releases)
    forces = loaded.plus((symbol(spelling(name)), rate) for name, rate in zip(names, rates, strict=True))
    worker = VirtualWork.among([loaded, *rates])
    terms = ((*worker.elastic(rate, forces), *worker.imposed(rate, forces.loading)) for rate in rates)
    return Varied(forces, tuple(choice.primary.releases), names, rates, worker, tuple(terms), {})


def _least_work(case: Case, releases: Sequence[Release], varied: Varied) -> LeastWork:
    conditions = []
    for release, terms in zip(releases, varied.derivatives, strict=True):
        left = as_linear(total(each.term.value for each in terms), varied.variables)
        moved = sum_of(-each.term for each in settlements(release.unit, case.loading))
        conditions.append(Stationary(release, terms, left, Line.of(None, moved, dimension=release.displacement)))
    scale = common_rigidity(case.problem, [c for each in conditions for c in each.left.coefficients.values()], -1)
    solved = solve_equations([each.equation * scale for each in conditions], [each.variable for each in releases])
    return LeastWork(varied, tuple(conditions), Solving(scale, solved, (), 0))
