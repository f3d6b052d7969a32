"""The elastic curve with its constants put in, and its values at the stations."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from derive.exact import Exact, Polynomial
from derive.methods.double_integration.conditions import Place
from derive.methods.double_integration.integrals import Integrals, Integrated
from derive.methods.elastic_curve.beam import LEFT, RIGHT
from derive.methods.elastic_curve.curve import Curve, by_name
from derive.methods.elastic_curve.given import Given
from derive.steps import ANGLE, LENGTH, Name, Number, Step, Term, sum_of
from derive.steps.sums import terms_at


@dataclass(frozen=True)
class SegmentCurve:
    """EI v' and EI v on a segment, apart from the integrals of a taper."""

    integrated: Integrated
    slope: Polynomial
    deflection: Polynomial


@dataclass(frozen=True)
class SolvedCurve(Step):
    identity = "double_integration/solved"
    segments: tuple[SegmentCurve, ...]
    places: Mapping[Name, tuple[Place, bool]]  # where each displacement is read, and whether from the slope
    curve: Curve
    printed = ()  # it shows equations, and no displacement yet


def solved_curve(integrals: Integrals, constants: Mapping[Name, Exact], given: Given) -> SolvedCurve:
    beam, segments, places = integrals.beam, [], {}
    lines = by_name(given.at_supports)
    # From the right, so that a joint is read at the start of a segment, where only a constant is left.
    for each in reversed(integrals.segments):
        first, second = (constants[name] for name in each.constants)
        slope, deflection = each.once + first, each.twice + Polynomial.of(second, first)
        segments.append(SegmentCurve(each, slope, deflection))
        left, right = each.segment.left, each.segment.right
        for station in beam.stations[left.index : right.index + 1]:
            x, side = station.x - left.x, RIGHT if station is left else LEFT
            rise, turn = station.deflection_on(side), beam.section(station, side).rotation
            if rise not in lines:
                term = _value(deflection, x, each.tapered(x, 2), beam.scale)
                lines[rise] = beam.line(rise, term, LENGTH, "y")
                places[rise] = Place(each, x), False
            if turn not in lines:
                term = _value(slope, x, each.tapered(x, 1), beam.scale)
                lines[turn] = beam.line(turn, -term if term.value else term, ANGLE, "turn")
                places[turn] = Place(each, x), True
    return SolvedCurve(tuple(reversed(segments)), places, Curve(beam, lines))


def _value(curve: Polynomial, x: Exact, others: list[Term], scale: Exact) -> Term:
    """The curve with x put in, over the rigidity."""
    whole = sum_of([*others, *terms_at(curve, x)])
    if not whole.value:
        return whole
    return whole / scale if x else Number(curve(0) / scale)
