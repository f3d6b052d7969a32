"""A beam whose redundants are still unknown: whatever is linear in its forces is a `Linear` in them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from derive.exact import ONE, ZERO, Exact
from derive.mechanics.forces import Unknown
from derive.mechanics.loading import Loading
from derive.mechanics.primary import hinged_member, value_of
from derive.methods.case import Case
from derive.methods.elastic_curve.beam import Beam, CrossSection, Station
from derive.methods.elastic_curve.given import Given, given
from derive.methods.elastic_curve.lengthwise import shared_lengthwise
from derive.methods.force.redundants import choose
from derive.methods.statics import by_statics, of_case
from derive.methods.statics.balance import BodyEquation, variables
from derive.model import JointMoment, Reaction, Redundant, SectionForce
from derive.steps import (
    Equation,
    Line,
    Linear,
    Name,
    Named,
    Number,
    Step,
    Term,
    dimension_of,
    force_name,
    sense_of,
    sum_of,
)
from derive.steps.elimination import Elimination, Variable, solve_equations
from derive.steps.sums import added, signed_product, times

MOST_EQUATIONS = 60


@dataclass(frozen=True)
class OpenBeam:
    """The first of the `states` is under the loads, and each other under a unit value of one of the `variables`."""

    variables: tuple[Variable, ...]
    states: tuple[Given, ...]

    @property
    def beam(self) -> Beam:
        return self.states[0].beam

    @property
    def names(self) -> tuple[Name, ...]:
        return tuple(each.name for each in self.variables)

    def form(self, values: Iterable[Exact]) -> Linear:
        """From a quantity's value in each state."""
        constant, *shares = values
        return Linear({name: share for name, share in zip(self.names, shares, strict=True) if share}, constant)

    @cached_property
    def reactions(self) -> dict[Name, Linear]:
        keys = variables(self.beam.structure).items()
        return {x.name: self.form(each.beam.forces.known.get(key, ZERO) for each in self.states) for key, x in keys}

    @cached_property
    def deflections(self) -> dict[Station, Linear]:
        """Of the supports. A spring's depends on the redundants."""
        return {at: self.form(each.deflections[at].result for each in self.states) for at in self.states[0].deflections}

    @cached_property
    def rotations(self) -> dict[CrossSection, Linear]:
        return {at: self.form(each.rotations[at].result for each in self.states) for at in self.states[0].rotations}

    @cached_property
    def kinks(self) -> dict[Station, Linear]:
        return {at: self.form(each.kinks[at].result for each in self.states) for at in self.states[0].kinks}


@dataclass(frozen=True)
class OpenBalance:
    """Equations of equilibrium, whose left sides come to zero, and the reactions that they give."""

    balances: tuple[BodyEquation, ...]
    lefts: tuple[Term, ...]
    found: tuple[Name, ...]
    forms: Mapping[Name, Linear]  # of every reaction

    @property
    def holds(self) -> bool:
        return not any(Linear.written_as(left).with_forms(self.forms) for left in self.lefts)


@dataclass(frozen=True)
class Redundants(Step):
    """The `lengthwise` ones are zero, unless a load along the beam `is_shared` among them by an earlier step."""

    identity = "elastic_curve/redundants"
    weight = 4
    beam: OpenBeam
    redundants: tuple[Redundant, ...]
    lengthwise: tuple[Redundant, ...]
    is_shared: bool = False

    def balances(self) -> list[OpenBalance]:
        """Every state takes the same equations. Only a page needs them."""
        releases, names = (*self.redundants, *self.lengthwise), variables(self.beam.beam.structure)
        forces = [each.beam.forces for each in self.beam.states]
        states = [of_case(each, releases, "", False, MOST_EQUATIONS).solved for each in forces]
        found = []
        for loaded, *units in zip(*states, strict=True):
            lefts = []
            for index, balance in enumerate(loaded.balances):
                terms = [signed_product(Named(names[key].name, ONE), *factors) for key, factors in balance.unknowns]
                # A released moment is a load on the face of its cut.
                shares = zip(self.beam.names, (unit.balances[index].constant for unit in units), strict=True)
                terms += [signed_product(Named(name, ONE), share) for name, share in shares if share]
                lefts.append(added([*terms, *(load for load in balance.loads if load.value)]))
            if loaded.balances[0].axis != "x" or not self.lengthwise:
                results = tuple(line.named.name for line in loaded.results)
                found.append(OpenBalance(loaded.balances, tuple(lefts), results, self.beam.reactions))
        return found


@dataclass(frozen=True)
class Solving(Step):
    identity = "elastic_curve/solving"
    weight = 3
    elimination: Elimination

    def stated_equations(self) -> Sequence[Equation]:
        return self.elimination.equations


@dataclass(frozen=True)
class Reactions(Step):
    """The redundants put into statics. `springs` are the movements that follow."""

    identity = "elastic_curve/reactions"
    lines: tuple[Line, ...]
    springs: tuple[Line, ...]


def opened(case: Case, choice: Sequence[Redundant] = ()) -> tuple[list[Step], OpenBeam]:
    """Statics, as far as it goes, and what the supports fix. `choice` serves unless the file names the redundants."""
    if not case.classification.static:
        statics = by_statics(case)
        known = given(Beam.of(statics.forces, case.problem.finds))
        return [statics, *known.if_any], OpenBeam((), (known,))
    selection = choose(case, None, case.redundants or choice)
    primary, structure = selection.primary, case.structure
    lengthwise = tuple(each for each in primary.releases if getattr(each, "component", "") in ("Fx", "N"))
    redundants = tuple(each for each in primary.releases if each not in lengthwise)
    pushes = {}
    if shared := shared_lengthwise(case):
        along = case.equilibrium.completed(case.loading, dict[Unknown, Exact](shared.values.items()))
        pushes = {each: value_of(along, each) for each in lengthwise}
    loaded = given(Beam.of(primary.under(case.loading, pushes), case.problem.finds))
    units = (primary.under(Loading(structure), {each: _sagging(case, each)}) for each in redundants)
    states = (loaded, *(given(loaded.beam.under_unit(unit), imposed=False) for unit in units))
    beam = OpenBeam(tuple(map(_variable, redundants)), states)
    statement = Redundants(beam, redundants, lengthwise, bool(shared))
    return [*filter(None, [shared]), statement, *(loaded.of_ground if redundants else loaded).if_any], beam


def solving(beam: OpenBeam, equations: Sequence[Equation]) -> Solving:
    return Solving(solve_equations(equations, beam.variables))


def settled(case: Case, beam: OpenBeam, values: Mapping[Name, Exact]) -> tuple[list[Step], Given]:
    """The beam with the values of its redundants put in."""
    loaded, *units = beam.states
    if not units:
        return [], loaded
    forces = loaded.beam.forces.plus((values[x], unit.beam.forces) for x, unit in zip(beam.names, units, strict=True))
    known, lines = given(Beam.of(forces, case.problem.finds)), []
    for key, variable in variables(case.structure).items():
        form = beam.reactions[variable.name]
        shares = (times(share, Number(values[x], guarded=True), guarded=True) for x, share in form.coefficients.items())
        term = sum_of([Number(form.constant, guarded=True), *shares])
        lines.append(replace(variable.line(term), result=forces.known.get(key, ZERO)))
    springs = tuple(line for line in known.moved if line.name not in {x.name for x in known.of_ground.at_supports})
    return [Reactions(tuple(lines), (*springs, *known.kinks.values()))], known


def past_forces(steps: Sequence[Step]) -> Sequence[Step]:
    """The steps after those that find an indeterminate beam's reactions."""
    return steps[next((index for index, step in enumerate(steps, 1) if isinstance(step, Reactions)), 0) :]


def _variable(redundant: Redundant) -> Variable:
    component = getattr(redundant, "component", "M")
    sense = sense_of(component) if isinstance(redundant, Reaction) else None
    assert isinstance(redundant, JointMoment | Reaction | SectionForce)
    return Variable(force_name(redundant), dimension_of(component), sense)


def _sagging(case: Case, redundant: Redundant) -> Exact:
    """The unit value. A moment at a joint is made to sag, whichever way its member was typed."""
    member = hinged_member(case.structure, redundant) if isinstance(redundant, JointMoment) else None
    return member.along.x if member else ONE
