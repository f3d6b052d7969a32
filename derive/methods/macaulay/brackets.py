"""The terms of M, and of its integrals. Every one is size ⟨x − a⟩ⁿ/n!, so integrating only raises n."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from math import factorial
from typing import Literal, TypeAlias

from derive.exact import ONE, ZERO, Exact, Polynomial
from derive.mechanics.span import intensity
from derive.methods.case import Case
from derive.methods.elastic_curve.beam import LEFT, Beam, Station
from derive.methods.elastic_curve.loads import Spread, beam_loads
from derive.methods.elastic_curve.redundants import OpenBeam
from derive.model import DistributedLoad, Reaction
from derive.steps import Linear, Name, Step, force_name

Cause: TypeAlias = Literal[
    "reaction", "fixing", "force", "couple", "spread", "cancelling", "heat", "hinge", "slide", "spring", "constant"
]
Obstacle: TypeAlias = Literal["rigidity", "formula"]

CONSTANTS = Name("C", "1"), Name("C", "2")


@dataclass(frozen=True)
class Bracket:
    """It starts at `station`, and is multiplied by any `unknown`.

    A `power` below zero is that of a constant or a jump, which appears only once it has been integrated.
    """

    cause: Cause
    station: Station
    power: int
    size: Exact
    unknown: Name | None = None

    @property
    def coefficient(self) -> Exact:
        return self.size / factorial(self.power)

    def counts_at(self, station: Station, side: int) -> bool:
        """Whether it is anything but zero there. A step counts from just right of its own station."""
        return self.station.index < station.index or (self.station == station and not self.power and side != LEFT)

    def at(self, station: Station) -> Linear:
        value = self.coefficient * (station.x - self.station.x) ** self.power if self.power else self.size
        return Linear.unknown(self.unknown) * value if self.unknown else Linear(constant=value)

    def given(self, values: Mapping[Name, Exact]) -> Bracket:
        return replace(self, size=self.size * values[self.unknown], unknown=None) if self.unknown else self


@dataclass(frozen=True)
class InSegments(Step):
    """Says why one expression does not serve."""

    identity = "macaulay/segments"
    weight = 0
    reason: Obstacle


@dataclass(frozen=True)
class BracketMoment(Step):
    identity = "macaulay/moment"
    weight = 3
    beam: OpenBeam
    terms: tuple[Bracket, ...]

    @property
    def holds(self) -> bool:
        """Opened out, the brackets give the moment on every piece, with the redundants at zero."""
        values = {name: form.constant for name, form in self.beam.reactions.items()}
        terms = [each.given(values) for each in self.terms]
        return all(opened_out(terms, piece.left) == piece.moment for piece in self.beam.beam.pieces)


@dataclass(frozen=True)
class BracketIntegrals(Step):
    """`terms` make up `rigidity` times the curvature, with the constants and jumps that integrating brings in."""

    identity = "macaulay/integrals"
    weight = 3
    beam: Beam
    terms: tuple[Bracket, ...]

    @property
    def rigidity(self) -> Exact:
        return self.beam.pieces[0].rigidity


def why_in_segments(case: Case) -> Obstacle | None:
    members = case.structure.members
    rigidities = {stretch.EI for member in members for stretch in member.stretches}
    if (
        len(rigidities) > 1
        or any("x" in each.symbols for each in rigidities)
        or any(member.is_rigid for member in members)
    ):
        return "rigidity"
    spread = (load for load in case.loading.loads if isinstance(load, DistributedLoad))
    return None if all(intensity(load).is_polynomial for load in spread) else "formula"


def integrated(terms: Iterable[Bracket], times: int) -> list[Bracket]:
    return [replace(each, power=each.power + times) for each in terms if each.power + times >= 0]


def opened_out(terms: Iterable[Bracket], station: Station) -> Polynomial:
    """Just right of a station, with x from there. The terms hold no unknowns."""
    counted = (each for each in terms if each.station.index <= station.index)
    powers = (Polynomial.of(*[ZERO] * x.power, x.coefficient).shifted(station.x - x.station.x) for x in counted)
    return sum(powers, Polynomial())


def bracket_moment(unsolved: OpenBeam) -> BracketMoment:
    """What acts at the right end is never to the left of a cut."""
    beam, terms = unsolved.beam, list(_of_reactions(unsolved))
    for load in beam_loads(beam):
        if isinstance(load, Spread):
            terms += _of_intensity("spread", load.first, load.intensity)
            terms += _of_intensity("cancelling", load.last, -load.intensity.shifted(load.length))
        elif load.is_couple:
            terms.append(Bracket("couple", load.first, 0, load.size))
        else:
            terms.append(Bracket("force", load.first, 1, -load.size))
    inside = (each for each in _run_together(terms) if each.size and each.station != beam.stations[-1])
    return BracketMoment(unsolved, tuple(sorted(inside, key=lambda each: each.station.index)))


def bracket_integrals(moment: BracketMoment) -> BracketIntegrals:
    beam = moment.beam.beam
    first, pieces = beam.stations[0], beam.pieces
    changes = zip(pieces, pairwise([ZERO, *(piece.free_curvature for piece in pieces)]), strict=True)
    terms = [
        Bracket("heat", x.left, 0, (after - before) * x.rigidity) for x, (before, after) in changes if after != before
    ]
    terms += [Bracket("hinge", at, -1, ONE, Name("J", at.name)) for at in beam.stations if at.is_hinge]
    terms += [Bracket("slide", at, -2, ONE, Name("J", at.name)) for at in beam.stations if at.slides]
    for at, kink in moment.beam.kinks.items():
        shares = [(None, kink.constant), *kink.coefficients.items()]
        terms += [Bracket("spring", at, -1, share * pieces[0].rigidity, name) for name, share in shares if share]
    terms += [Bracket("constant", first, -times, ONE, name) for times, name in enumerate(CONSTANTS, 1)]
    return BracketIntegrals(beam, (*moment.terms, *terms))


def _of_reactions(unsolved: OpenBeam) -> Iterator[Bracket]:
    """One that depends on the redundants goes by its name."""
    for station in unsolved.beam.stations:
        for restraint in unsolved.beam.structure.restraints_at(station.name):
            name = force_name(Reaction(restraint.node, restraint.component))
            form, is_couple = unsolved.reactions[name], restraint.component == "M"
            size, unknown = (ONE, name) if form.coefficients else (form.constant, None)
            if is_couple:
                yield Bracket("fixing", station, 0, size, unknown)
            else:
                yield Bracket("reaction", station, 1, size * restraint.direction.y, unknown)


def _of_intensity(cause: Cause, station: Station, load: Polynomial) -> list[Bracket]:
    """Of a downward load that runs from the station to the right end."""
    return [Bracket(cause, station, n + 2, -size * factorial(n)) for n, size in enumerate(load.coefficients)]


def _run_together(terms: list[Bracket]) -> list[Bracket]:
    """A load that carries on unchanged from one member into the next is not cancelled and started again."""
    for end in [each for each in terms if each.cause == "cancelling"]:
        if (start := replace(end, cause="spread", size=-end.size)) in terms:
            terms.remove(start)
            terms.remove(end)
    return terms
