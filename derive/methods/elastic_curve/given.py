"""What is known before any bending is worked: how the supports move, and how the beam stretches and warps."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from derive.exact import ZERO, Exact, total
from derive.methods.elastic_curve.beam import LEFT, RIGHT, Beam, BeamSegment, CrossSection, Station
from derive.model import Reaction, Restraint, Structure, Temperature
from derive.steps import (
    ANGLE,
    LENGTH,
    Dimension,
    Integral,
    Line,
    Name,
    Named,
    Number,
    Step,
    Term,
    force_name,
    product_of,
    sum_of,
)
from derive.steps.terms import of_member

CURVATURE = Dimension(length=-1)


@dataclass(frozen=True)
class Given(Step):
    """It is printed only if a support moves, or the beam changes length or has a temperature gradient."""

    identity = "elastic_curve/given"
    weight = 1
    beam: Beam
    deflections: Mapping[Station, Line]
    rotations: Mapping[CrossSection, Line]
    anchor: Station  # the one that is held lengthwise
    slidings: Mapping[Station, Line]  # of every station, from the anchor outwards
    turns: Mapping[str, Line]  # of every node that is held against turning, even one that no member is joined to
    curvatures: Mapping[str, Line]  # of each member with a temperature gradient
    kinks: Mapping[Station, Line]  # how much the slope rises across each spring joint

    @property
    def at_supports(self) -> tuple[Line, ...]:
        return (*self.deflections.values(), *self.rotations.values())

    @property
    def moved(self) -> list[Line]:
        return [line for line in self.at_supports if line.result]

    @property
    def slides(self) -> bool:
        return any(line.result for line in self.slidings.values())

    @property
    def if_any(self) -> list[Given]:
        return [self] if self.moved or self.slides or self.curvatures or self.kinks else []

    @property
    def of_ground(self) -> Given:
        """Without the springs, whose movements wait for their reactions."""
        sprung = {(each.node, each.component == "M") for each in self.beam.structure.springs if not each.direction.x}
        deflections = {at: line for at, line in self.deflections.items() if (at.name, False) not in sprung}
        rotations = {at: line for at, line in self.rotations.items() if (at.station.name, True) not in sprung}
        return replace(self, deflections=deflections, rotations=rotations, kinks={})


def lengthwise(structure: Structure) -> Restraint | None:
    """A restraint that acts along the beam alone."""
    return next((each for each in structure.restraints if each.direction.x and not each.direction.y), None)


def given(beam: Beam, imposed: bool = True) -> Given:
    """Springs always give. The ground moves only with `imposed`."""

    def movement(restraint: Restraint) -> Term:
        ground = beam.forces.loading.movement(restraint) if imposed else ZERO
        if restraint.stiffness is None:
            return Number(ground)
        force = Named(force_name(Reaction(restraint.node, restraint.component)), beam.forces.reaction(restraint))
        return sum_of([ground, -force / Named(Name("k", "r" * (restraint.component == "M")), restraint.stiffness)])

    structure, held = beam.structure, lengthwise(beam.structure)
    assert held is not None
    anchor = beam.station(held.node)
    slidings = _slidings(beam, anchor, _over(movement(held), held.direction.x))
    deflections, rotations, turns = {}, {}, {}
    for station in beam.stations:
        for restraint in structure.restraints_at(station.name):
            if restraint.component == "M":
                turns[station.name] = beam.line(Name("theta", station.name), movement(restraint), ANGLE, "turn")
                for member in structure.rigid_at(station.name):
                    section = beam.end_section(member, station.name)
                    rotations[section] = beam.line(section.rotation, movement(restraint), ANGLE, "turn")
            elif restraint.direction.y:
                climb = product_of(-restraint.direction.x, slidings[station].named)
                rise = _over(sum_of([movement(restraint), climb]), restraint.direction.y)
                deflections[station] = beam.line(station.deflection, rise, LENGTH, "y")
    kinks = {station: _kink(beam, station) for station in beam.stations if station.springs}
    return Given(beam, deflections, rotations, anchor, slidings, turns, _curvatures(beam) if imposed else {}, kinks)


def _kink(beam: Beam, station: Station) -> Line:
    [side] = station.springs
    member = beam.pieces[station.index - (side == LEFT)].member
    moment = Named(Name("M", station.name), beam.forces.end_moment(member, station.name) * side)
    stiffness = member.spring_at(station.name)
    assert stiffness is not None
    return beam.line(Name("phi", station.name), moment / Named(Name("k", "r"), stiffness), ANGLE)


def _over(term: Term, divisor: Exact) -> Term:
    return term if divisor == 1 or not term.value else term / divisor


def _slidings(beam: Beam, anchor: Station, movement: Term) -> dict[Station, Line]:
    """Each station is measured from the last node before it."""
    lines = {anchor: beam.line(anchor.sliding, movement, LENGTH, "x")}
    for sense, pieces in ((RIGHT, beam.pieces[anchor.index :]), (LEFT, beam.pieces[: anchor.index][::-1])):
        node = anchor
        for piece in pieces:
            station = piece.right if sense == RIGHT else piece.left
            low, high = sorted((node.index, station.index))
            parts = (part if sense == RIGHT else -part for part in _elongation(beam.pieces[low:high]))
            lines[station] = beam.line(station.sliding, sum_of([lines[node].named, *parts]), LENGTH, "x")
            node = station if station.is_node else node
    return lines


def _elongation(pieces: Sequence[BeamSegment]) -> Iterator[Term]:
    """Of neighbouring pieces of one member."""
    rigidity = pieces[0].member.EA
    for axial, run in groupby(pieces, key=lambda piece: piece.axial) if rigidity else ():
        lengths = [piece.length for piece in run]
        assert rigidity is not None
        if axial.degree > 0:
            yield from (Integral((axial,), ZERO, length, rigidity) for length in lengths)
        else:
            pull = Named(Name("N"), axial(0)) * Named(Name("l"), total(lengths))
            yield pull / of_member(pieces[0].member, "EA", rigidity)
    length = Named(Name("l"), pieces[-1].right.x - pieces[0].left.x)
    yield Named(Name("varepsilon"), pieces[0].free_strain) * length


def _curvatures(beam: Beam) -> dict[str, Line]:
    """Top and bottom are the sides as they are drawn."""
    lines = {}
    for member in beam.structure.members:
        terms = []
        for load in beam.forces.loading.span(member).loads:
            if isinstance(load, Temperature) and load.depth and load.curvature:
                top, bottom = (load.top, load.bottom)[:: 1 if member.along.x == 1 else -1]
                rise = Named(Name("T", "b"), bottom) - Named(Name("T", "t"), top)
                terms.append(Named(Name("alpha"), load.alpha) * rise / Named(Name("d"), load.depth))
        if terms:
            used = next(piece.free_curvature for piece in beam.pieces if piece.member.name == member.name)
            lines[member.name] = Line(Name("kappa", member.name), (sum_of(terms),), used, CURVATURE)
    return lines
