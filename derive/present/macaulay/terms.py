"""Sums of Macaulay's brackets as maths."""

from __future__ import annotations

from collections.abc import Iterable
from math import factorial

from derive.exact import Exact
from derive.methods.elastic_curve.beam import Beam, Station
from derive.methods.macaulay.brackets import Bracket
from derive.notation import Notation
from derive.notation.expressions import bracketed, joined
from derive.steps import MOMENT


def written(n: Notation, beam: Beam, terms: Iterable[Bracket], at: Station | None = None) -> str:
    """In x, or with x put in `at` a station."""
    return joined([addend for each in terms for addend in _addends(n, each, _bracket(n, beam, each, at))])


def reach(n: Notation, beam: Beam, station: Station) -> str:
    """The x of a station."""
    return n.slashed.number(station.x - beam.stations[0].x)


def _bracket(n: Notation, beam: Beam, term: Bracket, at: Station | None) -> str:
    """One that starts at the left end needs no pointed brackets."""
    x, power = reach(n, beam, at) if at else "x", f"^{{{term.power}}}" * (term.power != 1)
    if not term.station.index:
        return (bracketed(x) if at else x) + power if term.power else ""
    start = reach(n, beam, term.station)
    is_sum = len(n.printer.addends(term.station.x - beam.stations[0].x)) > 1
    return rf"\langle {x} - {bracketed(start) if is_sum else start}\rangle{power}"


def _addends(n: Notation, term: Bracket, bracket: str) -> list[str]:
    """A number keeps its divisor, as it does by hand, so that the load can still be read in it."""
    size: Exact = n.shown(term.size, MOMENT)
    name, divisor = n.name(term.unknown) if term.unknown else "", factorial(term.power)
    if divisor > 1 and (n.numeric or name):
        top = n.printer(size, name)
        sign = "-" * (top.startswith("-") and len(n.printer.addends(size)) == 1)
        return [rf"{sign}\frac{{{top.removeprefix(sign)}}}{{{divisor}}}{bracket}"]
    return [n.printer(size / divisor, name + bracket)] if name + bracket else n.printer.addends(size)
