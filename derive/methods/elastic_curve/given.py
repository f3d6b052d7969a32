"""What is known before any bending is worked: how the supports move, and how the beam stretches."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from derive.exact import ZERO, Exact
from derive.methods.elastic_curve.beam import Beam, Piece, Section, Station
from derive.model import Reaction, Restraint, Structure
from derive.steps import ANGLE, LENGTH, Integral, Line, Name, Named, Number, Step, Term, force_name, product_of, sum_of


@dataclass(frozen=True)
class Given(Step):
    """It is printed only if something moves."""

    template = "elastic_curve/given"
    weight = 1
    beam: Beam
    deflections: Mapping[Station, Line]
    rotations: Mapping[Section, Line]
    anchor: Station  # the one that is held lengthwise
    slidings: Mapping[Station, Line]  # of every station, from the anchor outwards
    turns: Mapping[str, Line]  # of every node that is held against turning, even one that no member is joined to

    @property
    def moved(self) -> list[Line]:
        return [line for line in (*self.deflections.values(), *self.rotations.values()) if line.result]

    @property
    def slides(self) -> bool:
        return any(line.result for line in self.slidings.values())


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
    return Given(beam, deflections, rotations, anchor, slidings, turns)


def _over(term: Term, divisor: Exact) -> Term:
    return term if divisor == 1 or not term.value else term / divisor


def _slidings(beam: Beam, anchor: Station, movement: Term) -> dict[Station, Line]:
    lines = {anchor: beam.line(anchor.sliding, movement, LENGTH, "x")}
    for piece in beam.pieces[anchor.index :]:
        term = sum_of([lines[piece.left].named, *_elongation(piece)])
        lines[piece.right] = beam.line(piece.right.sliding, term, LENGTH, "x")
    for piece in reversed(beam.pieces[: anchor.index]):
        term = sum_of([lines[piece.right].named, *(-part for part in _elongation(piece))])
        lines[piece.left] = beam.line(piece.left.sliding, term, LENGTH, "x")
    return lines


def _elongation(piece: Piece) -> list[Term]:
    length, rigidity = Named(Name("l"), piece.length), piece.member.EA
    free = Named(Name("varepsilon"), piece.free_strain) * length
    if rigidity is None:
        return [free]
    if piece.axial.degree > 0:
        return [Integral((piece.axial,), ZERO, piece.length, rigidity), free]
    return [Named(Name("N"), piece.axial(0)) * length / rigidity, free]
