"""The boundary and continuity conditions, and the constants of integration that they give."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from derive.errors import VerificationError
from derive.exact import ZERO, Exact
from derive.methods.double_integration.integrals import Integrals, Integrated
from derive.methods.elastic_curve.beam import LEFT, RIGHT, Beam, Station
from derive.methods.elastic_curve.redundants import OpenBeam
from derive.steps import Equation, Line, Linear, Name, Step


class Place(NamedTuple):
    segment: Integrated
    x: Exact

    def form(self, is_slope: bool) -> Linear:
        return self.segment.slope(self.x) if is_slope else self.segment.deflection(self.x)


@dataclass(frozen=True)
class BoundaryCondition:
    """The slope or deflection at `place` is `value` at a support, or else `value` less than at `beyond`."""

    station: Station
    is_slope: bool
    place: Place
    beyond: Place | None
    value: Linear
    equation: Equation


@dataclass(frozen=True)
class Conditions(Step):
    identity = "double_integration/conditions"
    weight = 3
    beam: Beam
    unknowns: tuple[Name, ...]
    conditions: tuple[BoundaryCondition, ...]
    redundants: tuple[Name, ...]  # among the unknowns

    def stated_equations(self) -> Sequence[Equation]:
        return [each.equation for each in self.conditions]


@dataclass(frozen=True)
class Substitution:
    """Condition `number` gives `unknown` as `form`. `reduced` is the condition with earlier results put in, if any."""

    number: int
    reduced: Equation | None
    unknown: Name
    form: Linear
    put_in: Mapping[Name, Linear]  # what stands for each name on its left side that is no longer open


@dataclass(frozen=True)
class Constants(Step):
    identity = "double_integration/constants"
    weight = 3
    equations: tuple[Equation, ...]
    substitutions: tuple[Substitution, ...]
    back: tuple[Line, ...]  # the constants that had to wait for a later one
    values: Mapping[Name, Exact]
    unknowns: tuple[Name, ...]
    redundants: tuple[Name, ...] = ()  # among the unknowns

    @property
    def holds(self) -> bool:
        reduced = (each.reduced for each in self.substitutions if each.reduced)
        return all(equation.holds(self.values) for equation in (*self.equations, *reduced))

    def stated_equations(self) -> Sequence[Equation]:
        return self.equations


def conditions(integrals: Integrals, unsolved: OpenBeam) -> Conditions:
    segments = integrals.segments
    found: list[BoundaryCondition] = []
    for before, after in zip((None, *segments), (*segments, None), strict=True):
        places = {LEFT: Place(before, before.segment.length)} if before else {}
        places |= {RIGHT: Place(after, ZERO)} if after else {}
        found += _at_station(after.segment.left if after else segments[-1].segment.right, places, unsolved)
    unknowns = (*unsolved.names, *(name for each in segments for name in each.constants))
    return Conditions(integrals.beam, unknowns, tuple(found), unsolved.names)


def _at_station(station: Station, places: Mapping[int, Place], unsolved: OpenBeam) -> Iterator[BoundaryCondition]:
    beam = unsolved.beam
    for is_slope in (False, True):
        held = {side: unsolved.deflections.get(station) for side in places}
        if is_slope:
            held = {side: unsolved.rotations.get(beam.section(station, side)) for side in places}
        for side, form in held.items():
            if form is not None:
                value = -form if is_slope else form
                equation = Equation(places[side].form(is_slope), value * beam.scale)
                yield BoundaryCondition(station, is_slope, places[side], None, value, equation)
        is_free = station.is_hinge if is_slope else station.slides
        if len(places) == 2 and all(form is None for form in held.values()) and not is_free:
            jump = unsolved.kinks.get(station, Linear()) if is_slope else Linear()
            equation = Equation(places[LEFT].form(is_slope) + jump * beam.scale, places[RIGHT].form(is_slope))
            yield BoundaryCondition(station, is_slope, places[LEFT], places[RIGHT], jump, equation)


def constants(stated: Conditions) -> Constants:
    return replace(solved_constants(stated.unknowns, stated.stated_equations()), redundants=stated.redundants)


def independent(unknowns: Sequence[Name], equations: Sequence[Equation]) -> Iterator[int]:
    """The indices of the equations that do not follow from those before them."""
    forms = {name: Linear.unknown(name) for name in unknowns}
    for index, equation in enumerate(equations):
        if (rest := (equation.left - equation.right).with_forms(forms)).coefficients:
            unknown, coefficient = next(iter(rest.coefficients.items()))
            form = Linear.unknown(unknown) - rest * (1 / coefficient)
            forms = {name: each.with_forms({unknown: form}) for name, each in forms.items()}
            yield index


def solved_constants(
    unknowns: Sequence[Name], equations: Sequence[Equation], by_statics: Mapping[Name, Linear] | None = None
) -> Constants:
    """Each condition is solved for its last open constant. One that leaves a single constant open is taken first.

    The equations may hold reactions that are known in terms of the unknowns, `by_statics`.
    """
    forms = {**(by_statics or {}), **{name: Linear.unknown(name) for name in unknowns}}
    waiting = dict(enumerate(equations, 1))
    rests = {number: (each.left - each.right).with_forms(forms) for number, each in waiting.items()}
    substitutions = []
    while waiting:
        number = next((number for number, rest in rests.items() if len(rest.coefficients) == 1), min(rests))
        equation, rest = waiting.pop(number), rests.pop(number)
        if not rest.coefficients:
            raise VerificationError("the conditions do not fix the constants of integration")
        unknown = max(rest.coefficients, key=unknowns.index)
        form = Linear.unknown(unknown) - rest * (1 / rest.coefficients[unknown])
        reduced = Equation(equation.left.with_forms(forms), equation.right.with_forms(forms))
        is_news = reduced != equation and Linear.unknown(unknown) not in (reduced.left, reduced.right)
        put_in = {name: forms[name] for name in equation.left.coefficients if forms[name] != Linear.unknown(name)}
        substitutions.append(Substitution(number, reduced if is_news else None, unknown, form, put_in))
        forms = {name: each.with_forms({unknown: form}) for name, each in forms.items()}
        rests = {number: each.with_forms({unknown: form}) for number, each in rests.items()}
    values = {name: form.constant for name, form in forms.items()}
    back = (Line.of(s.unknown, s.form.put_in(values)) for s in reversed(substitutions) if s.form.coefficients)
    return Constants(tuple(equations), tuple(substitutions), tuple(back), values, tuple(unknowns))
