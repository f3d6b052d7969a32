"""The bending moments from which the parts of the M/EI diagram take their heights."""

from __future__ import annotations

from dataclasses import replace

from derive.methods.asked.free_body import free_body
from derive.methods.elastic_curve.beam import Beam
from derive.methods.statics.cuts import Cut
from derive.steps import MOMENT, Line, Name
from derive.steps.terms import Negative


def end_moments(beam: Beam) -> list[Line]:
    """Sagging, by a cut at each end of each piece. Where the moment jumps, - marks the left side and + the right."""
    lines = []
    for station in beam.stations:
        sides = [(each, each.length, "-") for each in beam.pieces if each.right == station]
        sides += [(each, each.length * 0, "+") for each in beam.pieces if each.left == station]
        jumps = len({piece.moment(x) for piece, x, _mark in sides}) > 1
        for piece, x, mark in sides if jumps else sides[:1]:
            if moment := piece.moment(x):
                is_forward = piece.member.along.x == 1
                cut = Cut(piece.member, piece.along_member(x), after=(mark == "+") == is_forward)
                term = free_body(beam.forces, cut, is_determinate=True).force("M")
                # M_A is the reaction at a wall, whose sense is clockwise.
                name = Name("M", station.name, mark if jumps or beam.structure.restraint(station.name, "M") else "")
                line = Line.of(name, term if is_forward else Negative(term), dimension=MOMENT)
                lines.append(replace(line, result=moment, guarded=True))
    return lines
