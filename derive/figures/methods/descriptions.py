"""Influence lines, and the loads that stand on them, in words."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from derive.catalogue import gettext
from derive.exact import Exact
from derive.figures.methods.deck import Strip
from derive.figures.structure.descriptions import length, where
from derive.figures.toolkit import values
from derive.figures.toolkit.description import sentence, series, spoken
from derive.methods.influence.critical import Critical
from derive.methods.influence.lines import InfluenceLine, LinePiece
from derive.methods.influence.lobes import Signs
from derive.model import Member
from derive.steps import FORCE, INTENSITY

NIL = 1e-9  # what a fitted curve leaves of a zero


def place(deck: Strip, member: Member, at: Exact) -> str:
    if not at or at == member.length:
        return member.nodes[bool(at)]
    at = deck.n.valued(at)
    has_root = any(not atom.symbols for atom in at.atoms) and len(at.symbols) == 1
    distance = spoken(values.in_decimals(deck.n, at)) if has_root else length(deck.n, at)
    return sentence(gettext("{distance} along {member}"), distance=distance, member=member.name)


def ordinate(deck: Strip, line: InfluenceLine, value: Exact, numbers: bool = True) -> str:
    """Only its sign in a sketch, which has no `numbers`, or if it is too long to read."""
    if abs(height := deck.value(value)) < NIL:
        return "0"
    if numbers and (text := values.signed(deck.n, deck.n.valued(value), line.dimension, bare=True)):
        return spoken(text)
    return gettext("a positive value") if height > 0 else gettext("a negative value")


def course(deck: Strip, line: InfluenceLine, signs: Signs | None, numbers: bool) -> Iterator[str]:
    """From corner to corner in the order of travel, and then the peaks between corners."""

    def stage(message: str, value: Exact, member: Member, at: Exact) -> str:
        return sentence(message, value=ordinate(deck, line, value, numbers), place=place(deck, member, at))

    def jump(before: Exact, after: Exact) -> list[str]:
        if abs(deck.value(before) - deck.value(after)) < NIL:
            return []
        return [sentence(gettext("jumps to {value}"), value=ordinate(deck, line, after, numbers))]

    last, first = line.tips[0], line.pieces[0]
    stages = [stage(gettext("{value} at {place}"), last, first.member, first.limits[0])]
    for piece in line.pieces:
        start, end = piece.limits
        stages += jump(last, piece.curve(start))
        if piece.curve.degree < 1:
            message = gettext("stays at {value} to {place}")
        elif piece.curve.degree == 1:
            message = gettext("straight to {value} at {place}")
        else:
            message = gettext("curves to {value} at {place}")
        stages.append(stage(message, last := piece.curve(end), piece.member, end))
    yield sentence(gettext("The line is {stages}."), stages=series([*stages, *jump(last, line.tips[1])]))
    corners = {(piece.member.name, at) for piece in line.pieces for at in piece.limits}
    for peak in (lobe.peak for lobe in (signs.lobes if signs else ())):
        if peak and (peak.member.name, peak.at) not in corners:
            if numbers:
                yield stage(gettext("It peaks at {value}, {place}."), peak.value, peak.member, peak.at)
            else:
                value = ordinate(deck, line, peak.value, False)
                yield sentence(gettext("Within {member} it peaks at {values}."), member=peak.member.name, values=value)


def reaches(deck: Strip, parts: Sequence[LinePiece]) -> str:
    """Each unbroken stretch of the parts, which are in the order of travel."""
    stretches: list[list[str]] = []
    for part in parts:
        start, end = (place(deck, part.member, at) for at in part.limits)
        if stretches and stretches[-1][1] == start:
            stretches[-1][1] = end
        else:
            stretches.append([start, end])
    return series(sentence(gettext("from {start} to {end}"), start=start, end=end) for start, end in stretches)


def standing(deck: Strip, critical: Critical, line: InfluenceLine | None) -> Iterator[str]:
    """Where a moving load stands, and given the `line`, the ordinates under it."""
    n = deck.n
    for axle in critical.axles:
        if line:
            message = gettext("Axle {number}, of {load}, stands {place}, where the ordinate is {ordinate}.")
        else:
            message = gettext("Axle {number}, of {load}, stands {place}.")
        yield sentence(
            message,
            number=str(axle.number),
            load=spoken(n.quantity(axle.load, FORCE)),
            place=where(n, axle.piece.member, n.valued(axle.at)),
            ordinate=ordinate(deck, line, axle.ordinate) if line else "",
        )
    if cover := critical.cover:
        size = spoken(n.quantity(cover.size, INTENSITY))
        yield sentence(gettext("A uniform load of {size} lies {place}."), size=size, place=reaches(deck, cover.parts))
