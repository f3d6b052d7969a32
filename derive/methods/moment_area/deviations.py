"""The redundants of a beam, from the deviations and changes of slope that its supports allow."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from derive.exact import ONE
from derive.methods.elastic_curve.beam import LEFT, RIGHT, CrossSection
from derive.methods.elastic_curve.compatibility import Deduction, OpenAreas, Relation, deduced, follow
from derive.methods.elastic_curve.curve import Curve
from derive.methods.moment_area.tangents import Deviation, deviation_name
from derive.steps import Equation, Linear, Name, Named, Step, Term, product_of
from derive.steps.sums import added


@dataclass(frozen=True)
class Theorem(Relation):
    """A sum of `areas`, or of their moments, equals what the `geometry` makes it.

    It is the deviation of `other` from the tangent at `base`, or with `is_turn` the angle between their tangents.
    """

    base: CrossSection
    other: CrossSection
    is_turn: bool
    areas: Term
    geometry: Term

    @property
    def name(self) -> Name:
        if self.is_turn:
            return Name("theta", f"{self.other.station.name}/{self.base.station.name}")
        return deviation_name(self.base, self.other.station)


@dataclass(frozen=True)
class Deviations(Step):
    """`curve` is the one that the redundants lead to, for the figure."""

    identity = "moment_area/deviations"
    weight = 4
    areas: OpenAreas
    known: Mapping[Name, Linear]
    deductions: tuple[Deduction[Theorem], ...]
    curve: Curve | None = None

    @property
    def holds(self) -> bool:
        return follow(self.deductions, self.known)

    def drawn(self, most: int) -> dict[Name, Deviation]:
        """All the deviations, or of too many only those that are conditions on the redundants."""
        own = [each for each in self.deductions if not each.relation.is_turn]
        theorems = (each.relation for each in own if len(own) <= most or not each.unknown)
        return {each.name: Deviation(each.base, each.other.station) for each in theorems}

    def stated_equations(self) -> Sequence[Equation]:
        return [each.equation(self.areas.beam) for each in self.deductions if each.unknown is None]


def deviations(areas: OpenAreas) -> Deviations:
    """Each length between supports or hinges gives two equations."""
    unsolved, beam = areas.beam, areas.beam.beam
    known = areas.forms | {at.deflection: form for at, form in unsolved.deflections.items()}
    known |= {at.rotation: form for at, form in unsolved.rotations.items()}
    lengths = []
    for first, last in pairwise(x for x in beam.stations if x.is_hinge or x.name in beam.structure.supports):
        left, right = beam.section(first, RIGHT), beam.section(last, LEFT)
        theorems = [_second(areas, left, right, known), _second(areas, right, left, known)]
        # Between two walls the first theorem is the shorter condition.
        theorems.insert(
            0 if left.rotation in known and right.rotation in known else 2, _first(areas, left, right, known)
        )
        lengths.append(theorems)
    return Deviations(areas, known, deduced(lengths, known, len(unsolved.variables)))


def _unless_zero(name: Name, known: Mapping[Name, Linear]) -> list[Named]:
    return [Named(name, ONE)] if known.get(name, True) else []


def _first(areas: OpenAreas, left: CrossSection, right: CrossSection, known: Mapping[Name, Linear]) -> Theorem:
    total = added(part.named for part in areas.between(left.station, right.station))
    turn = added([*_unless_zero(left.rotation, known), *(-each for each in _unless_zero(right.rotation, known))])
    return Theorem(total - turn, left, right, True, total, turn)


def _second(areas: OpenAreas, base: CrossSection, other: CrossSection, known: Mapping[Name, Linear]) -> Theorem:
    start, point = base.station, other.station
    sense = RIGHT if point.index > start.index else LEFT
    moments = added(part.moment_about(point.x, sense) for part in areas.between(start, point))
    drops = (product_of(each, (point.x - start.x) * sense) for each in _unless_zero(base.rotation, known))
    rises = [*_unless_zero(point.deflection, known), *(-each for each in _unless_zero(start.deflection, known))]
    gap = added([*rises, *(drop if sense == RIGHT else -drop for drop in drops)])
    return Theorem(moments - gap, base, other, False, moments, gap)
