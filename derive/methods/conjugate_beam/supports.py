"""The conjugate beam's supports: its moment is known where the real deflection is, and its shear where the slope is."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

from derive.methods.elastic_curve.areas import Areas
from derive.methods.elastic_curve.beam import CrossSection, Station
from derive.methods.elastic_curve.given import Given
from derive.steps import Line, Name, Step

Kind: TypeAlias = Literal["free", "simple", "fixed", "guided", "hinge", "slide", "cut", "prop", "propped hinge"]

# By whether the real deflection and the real slope are known.
AT_AN_END: dict[tuple[bool, bool], Kind] = {
    (True, True): "free",
    (True, False): "simple",
    (False, False): "fixed",
    (False, True): "guided",
}
WITHIN: dict[tuple[bool, bool], Kind] = {(True, False): "hinge", (False, True): "slide", (True, True): "cut"}


@dataclass(frozen=True)
class Counterpart:
    """What the conjugate beam has at a station, with the real displacements that are known there."""

    station: Station
    kind: Kind
    deflection: Line | None
    rotation: Line | None


@dataclass(frozen=True)
class Supports(Step):
    identity = "conjugate_beam/supports"
    given: Given
    counterparts: tuple[Counterpart, ...]


@dataclass(frozen=True)
class ElasticLoad(Step):
    identity = "conjugate_beam/load"
    weight = 4
    supports: Supports
    areas: Areas


def shear_name(section: CrossSection) -> Name:
    return Name("V", section.label, "'")


def moment_name(station: Station) -> Name:
    return Name("M", station.name, "'")


def reaction_name(station: Station) -> Name:
    return Name("R", station.name, "'")


def conjugate_supports(given: Given) -> Supports:
    beam, counterparts = given.beam, []
    for station in beam.stations:
        rotation = next(filter(None, map(given.rotations.get, beam.sections(station))), None)
        deflection = given.deflections.get(station)
        known = deflection is not None, rotation is not None
        kind: Kind | None = (AT_AN_END if beam.is_end(station) else WITHIN).get(known)
        if station.is_hinge:
            kind = "propped hinge" if deflection else "prop"
        if kind:
            counterparts.append(Counterpart(station, kind, deflection, rotation))
    return Supports(given, tuple(counterparts))
