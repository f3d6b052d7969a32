"""A reference tangent for each length of beam between hinges, and every station measured from one."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, TypeAlias

from derive.errors import VerificationError
from derive.methods.elastic_curve.areas import Areas
from derive.methods.elastic_curve.beam import LEFT, RIGHT, CrossSection, Station
from derive.methods.elastic_curve.curve import Curve, Ledger, by_name
from derive.methods.elastic_curve.given import Given
from derive.steps import ANGLE, LENGTH, Line, Name, Named, Step, Term, product_of, sum_of

Fixing: TypeAlias = Literal["held", "guided", "chord"]


@dataclass(frozen=True)
class Deviation:
    """How far the curve at `point` lies above the tangent at `base`."""

    base: CrossSection
    point: Station


@dataclass(frozen=True)
class Reference:
    """The tangent at `base`, for the beam from `first` to `last`.

    A support fixes it if it is "held". One that is "guided" has a known direction and is lifted until the curve meets
    `other`. A "chord" tangent starts from a known point, and is turned until the curve meets `other`.
    """

    first: Station
    last: Station
    base: CrossSection
    kind: Fixing
    other: Station
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class Tangents(Step):
    identity = "moment_area/tangents"
    weight = 3
    given: Given
    references: tuple[Reference, ...]
    deviations: Mapping[Name, Deviation]
    curve: Curve
    is_second_use: bool = False  # the theorems have given the redundants already

    @property
    def printed(self) -> tuple[Line, ...]:
        return tuple(line for reference in self.references for line in reference.lines)


def deviation_name(base: CrossSection, point: Station) -> Name:
    return Name("t", f"{point.name}/{base.station.name}")


def tangents(areas: Areas, given: Given) -> Tangents:
    beam, walk = areas.beam, _Walk(areas, given)
    waiting = list(pairwise(station for station in beam.stations if station.is_hinge or beam.is_end(station)))
    found = []
    while waiting:
        # A suspended span has to wait for the spans that carry it.
        ready = next((ends for ends in waiting if walk.is_fixed(*ends)), None)
        if ready is None:
            raise VerificationError("no part of the beam has a known tangent")
        waiting.remove(ready)
        found.append((*ready, *walk.through(*ready)))
    ledger = Ledger(walk.lines, given.at_supports)
    references = []
    for first, last, base, kind, other in found:
        hinges = (station.deflection for station in (first, last) if station.is_hinge)
        lines = ledger.leading_to(base.rotation, base.station.deflection, *hinges)
        references.append(Reference(first, last, base, kind, other, lines))
    return Tangents(given, tuple(references), walk.deviations, Curve(beam, walk.lines))


class _Walk:
    def __init__(self, areas: Areas, given: Given) -> None:
        self.areas, self.beam = areas, areas.beam
        self.lines = by_name(given.at_supports)
        self.deviations: dict[Name, Deviation] = {}

    def is_fixed(self, first: Station, last: Station) -> bool:
        points, directions = self._known(self._sections(first, last))
        return bool(points) and len(points) + len(directions) >= 2

    def through(self, first: Station, last: Station) -> tuple[CrossSection, Fixing, Station]:
        """Works every station between two hinges or ends."""
        sections = self._sections(first, last)
        points, directions = self._known(sections)
        base = next((each for each in directions if each in points), (directions or points)[0])
        other = base if base in directions and base in points else next(each for each in points if each is not base)
        reach = other.station.x - base.station.x
        kind: Fixing = "held" if base is other else "guided" if directions else "chord"
        if kind == "guided":
            terms = [self._rise(other), product_of(self._turn(base), reach), -self._deviation(base, other.station)]
            self._set_deflection(base.station, sum_of(terms))
        elif kind == "chord":
            gap = sum_of([self._deviation(base, other.station), self._rise(base), -self._rise(other)])
            self._set_rotation(base, gap / reach if gap.value else gap)
        # Outwards from the base, each station is measured from the tangent at the last support before it.
        for section in (*sorted(points, key=lambda each: abs(each.station.index - base.station.index)), *sections):
            low, high = sorted((base.station.index, section.station.index))
            passed = [base, *(each for each in points if low < each.station.index < high)]
            self._measure(section, min(passed, key=lambda each: abs(each.station.index - section.station.index)))
        return base, kind, other.station

    def _sections(self, first: Station, last: Station) -> list[CrossSection]:
        stations = self.beam.stations[first.index : last.index + 1]
        return [self.beam.section(station, RIGHT if station is first else LEFT) for station in stations]

    def _known(self, sections: list[CrossSection]) -> tuple[list[CrossSection], list[CrossSection]]:
        points = [each for each in sections if each.station.deflection in self.lines]
        return points, [each for each in sections if each.rotation in self.lines]

    def _measure(self, section: CrossSection, base: CrossSection) -> None:
        station = section.station
        if portion := self.areas.portions.get(station):
            base = self.beam.section(portion.support, RIGHT if portion.support.index < station.index else LEFT)
        sense = RIGHT if station.index > base.station.index else LEFT
        if section.rotation not in self.lines:
            between = (part.named for part in self.areas.between(base.station, station))
            self._set_rotation(section, sum_of([self._turn(base), *(-a if sense == RIGHT else a for a in between)]))
        if station.deflection not in self.lines:
            drop = product_of(self._turn(base), (station.x - base.station.x) * sense)
            terms = [self._rise(base), -drop if sense == RIGHT else drop, self._deviation(base, station)]
            self._set_deflection(station, sum_of(terms))

    def _deviation(self, base: CrossSection, point: Station) -> Named:
        sense = RIGHT if point.index > base.station.index else LEFT
        name = deviation_name(base, point)
        moments = (part.moment_about(point.x, sense) for part in self.areas.between(base.station, point))
        self.lines[name], self.deviations[name] = self.beam.line(name, sum_of(moments), LENGTH), Deviation(base, point)
        return self.lines[name].named

    def _rise(self, section: CrossSection) -> Named:
        return self.lines[section.station.deflection].named

    def _turn(self, section: CrossSection) -> Named:
        return self.lines[section.rotation].named

    def _set_deflection(self, station: Station, term: Term) -> None:
        self.lines[station.deflection] = self.beam.line(station.deflection, term, LENGTH, "y")

    def _set_rotation(self, section: CrossSection, term: Term) -> None:
        self.lines[section.rotation] = self.beam.line(section.rotation, term, ANGLE, "turn")
