"""The conditions that the supports put on the two integrals, and the curve once their unknowns are found."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from derive.exact import ONE, ZERO, Exact
from derive.methods.elastic_curve.beam import LEFT, RIGHT, Station
from derive.methods.elastic_curve.curve import Curve, by_name
from derive.methods.elastic_curve.given import Given
from derive.methods.elastic_curve.redundants import OpenBeam
from derive.methods.macaulay.brackets import CONSTANTS, Bracket, BracketIntegrals, integrated
from derive.steps import ANGLE, LENGTH, Equation, Linear, Name, Step


@dataclass(frozen=True)
class Evaluation:
    """EI times the slope or the deflection at a station, from the terms that count there."""

    station: Station
    is_slope: bool
    terms: tuple[Bracket, ...]
    side: int  # LEFT or RIGHT of a jump at the station, and else zero

    @classmethod
    def of(cls, terms: Sequence[Bracket], station: Station, side: int, is_slope: bool) -> Evaluation:
        counted = (each for each in integrated(terms, 2 - is_slope) if each.counts_at(station, side))
        jumps = station.has_corner if is_slope else station.slides
        return cls(station, is_slope, tuple(counted), side if jumps else 0)

    @property
    def form(self) -> Linear:
        return sum((each.at(self.station) for each in self.terms), Linear())


@dataclass(frozen=True)
class BracketConditions(Step):
    """Each condition is an evaluation, with the slope or deflection that the support has."""

    identity = "macaulay/conditions"
    weight = 3
    integrals: BracketIntegrals
    redundants: tuple[Name, ...]
    unknowns: tuple[Name, ...]
    conditions: tuple[tuple[Evaluation, Linear], ...]

    def stated_equations(self) -> Sequence[Equation]:
        return [Equation(each.form, value * self.integrals.rigidity) for each, value in self.conditions]


@dataclass(frozen=True)
class BracketCurve(Step):
    identity = "macaulay/solved"
    integrals: BracketIntegrals  # with the unknowns put in
    places: Mapping[Name, Evaluation]  # where each displacement is read
    curve: Curve
    printed = ()  # it shows equations, and no displacement yet


def bracket_conditions(integrals: BracketIntegrals, unsolved: OpenBeam) -> BracketConditions:
    terms = integrals.terms
    found = [(Evaluation.of(terms, at, 0, False), value) for at, value in unsolved.deflections.items()]
    found += [(Evaluation.of(terms, at.station, at.side, True), -value) for at, value in unsolved.rotations.items()]
    jumps = (each.unknown for each in terms if each.unknown and each.cause in ("hinge", "slide"))
    in_order = sorted(found, key=lambda each: each[0].station.index)
    return BracketConditions(integrals, unsolved.names, (*unsolved.names, *jumps, *CONSTANTS), tuple(in_order))


def bracket_curve(integrals: BracketIntegrals, values: Mapping[Name, Exact], given: Given) -> BracketCurve:
    beam = given.beam
    sizes: dict[Bracket, Exact] = {}
    for term in (each.given(values) for each in integrals.terms):
        like = replace(term, size=ONE)
        sizes[like] = sizes.get(like, ZERO) + term.size
    terms = tuple(replace(term, size=size) for term, size in sizes.items() if size)
    lines, places = by_name(given.at_supports), {}
    for station in beam.stations:
        sought = [(station.deflection_on(side), side, False) for side in (RIGHT, LEFT)]
        sought += [(each.rotation, each.side, True) for each in beam.sections(station)]
        for name, side, is_slope in (each for each in sought if each[0] not in lines):
            places[name] = Evaluation.of(terms, station, side, is_slope)
            value = places[name].form.constant / integrals.rigidity
            lines[name] = beam.line(name, -value, ANGLE, "turn") if is_slope else beam.line(name, value, LENGTH, "y")
    return BracketCurve(BracketIntegrals(beam, terms), places, Curve(beam, lines))
