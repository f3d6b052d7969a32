"""The two integrals on each segment, with x from the segment's left end and both sides times the beam's `scale`."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from derive.exact import Exact, Polynomial, symbol
from derive.methods.elastic_curve.beam import Beam, BeamSegment
from derive.methods.elastic_curve.redundants import OpenBeam
from derive.methods.elastic_curve.taper import closed_integrals, piece_integral
from derive.steps import Line, Linear, Name, Step, Term


@dataclass(frozen=True)
class Moments(Step):
    identity = "double_integration/moments"
    weight = 3
    beam: Beam
    segments: tuple[Integrated, ...]


class TwiceIntegrated:
    """A numbered length whose curvature is integrated twice, which brings in two constants."""

    number: int
    curvature: Polynomial

    @property
    def constants(self) -> tuple[Name, Name]:
        return Name("C", str(2 * self.number - 1)), Name("C", str(2 * self.number))

    @property
    def once(self) -> Polynomial:
        return self.curvature.antiderivative()

    @property
    def twice(self) -> Polynomial:
        return self.once.antiderivative()


@dataclass(frozen=True)
class Integrated(TwiceIntegrated):
    """`curvature` is the part of EI v'' that is a polynomial. On a taper M/EI is left under the integral sign.

    `units` are the same segment under a unit value of each redundant that bends it.
    """

    number: int
    segment: BeamSegment
    curvature: Polynomial
    scale: Exact
    units: tuple[tuple[Name, Integrated], ...] = ()

    @property
    def ratio(self) -> Exact:
        return self.segment.rigidity / self.scale

    @property
    def bending(self) -> Exact:
        """M over that ratio, as a function of x."""
        return self.segment.moment(symbol("x")) / self.ratio

    @cached_property
    def closed(self) -> tuple[Exact, Exact] | None:
        """The two integrals of a taper as functions of x, where they have a closed form."""
        return closed_integrals(self.segment, self.scale) if self.segment.is_tapered else None

    def tapered(self, x: Exact, times: int) -> list[Term]:
        """M/EI on a taper, integrated once or twice as far as x."""
        factors = (self.segment.moment, Polynomial.of(x, -1))[:times]
        return [piece_integral(self.segment, factors, x, self.scale)] if self.segment.is_tapered and x else []

    def integral(self, x: Exact, times: int) -> Linear:
        """Without the constants."""
        own = (self.once if times == 1 else self.twice)(x) + sum(each.value for each in self.tapered(x, times))
        return (
            sum((Linear.unknown(name) * unit.integral(x, times).constant for name, unit in self.units), Linear()) + own
        )

    def slope(self, x: Exact) -> Linear:
        return Linear.unknown(self.constants[0]) + self.integral(x, 1)

    def deflection(self, x: Exact) -> Linear:
        first, second = map(Linear.unknown, self.constants)
        return first * x + second + self.integral(x, 2)


@dataclass(frozen=True)
class Integrals(Step):
    identity = "double_integration/integrals"
    weight = 3
    beam: Beam
    segments: tuple[Integrated, ...]
    tapers: tuple[tuple[Integrated, Line, Line], ...]  # the two integrals over the whole of each tapered segment


def integrate(unsolved: OpenBeam) -> Integrals:
    beam, segments = unsolved.beam, []
    for number, segment in enumerate(beam.segments, 1):
        unit = (segment.under_unit(each.beam.forces) for each in unsolved.states[1:])
        units = [(x, _integrated(number, own, beam)) for x, own in zip(unsolved.names, unit, strict=True) if own.moment]
        segments.append(replace(_integrated(number, segment, beam), units=tuple(units)))
    tapers = (
        (state, Line.of(None, *state.tapered(length, 1)), Line.of(None, *state.tapered(length, 2)))
        for each, length in ((each, each.segment.length) for each in segments)
        for state in (each, *dict(each.units).values())
        if state.segment.is_tapered
    )
    return Integrals(beam, tuple(segments), tuple(tapers))


def _integrated(number: int, segment: BeamSegment, beam: Beam) -> Integrated:
    curvature = Polynomial.of(segment.free_curvature) if segment.is_tapered else segment.curvature
    return Integrated(number, segment, curvature * beam.scale, beam.scale)
