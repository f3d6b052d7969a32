"""The true extremes of a force: dead load, live load on the adverse parts of its line, and the moving load."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from derive.exact import ONE, ZERO, Exact
from derive.methods.influence.critical import Critical
from derive.methods.influence.lines import InfluenceLine, extreme
from derive.methods.influence.lobes import Signs
from derive.model import Envelope
from derive.steps import INTENSITY, LENGTH, Line, Name, Named, Number, Term, dimension_of, product_of, sum_of


@dataclass(frozen=True)
class DesignTotal:
    """The largest value for `sense` 1 and the least for -1. Its three terms have their factors in them."""

    sense: int
    dead: Exact
    live: Exact
    moving: Exact
    line: Line


@dataclass(frozen=True)
class Combined:
    """`areas` are those of the line that the `terms` use. No `totals` if symbols leave the line's signs open."""

    line: InfluenceLine
    areas: tuple[Line, ...]
    terms: tuple[Line, ...]
    totals: tuple[DesignTotal, ...]


def factored(envelope: Envelope) -> tuple[Line, Line]:
    """The dead and the live load."""
    dead, live = product_of(envelope.dead_factor, envelope.dead), product_of(envelope.live_factor, envelope.live)
    return Line.of(Name("w", "D"), dead, dimension=INTENSITY), Line.of(Name("w", "L"), live, dimension=INTENSITY)


def combined(
    line: InfluenceLine, signs: Signs | None, envelope: Envelope | None, positions: Sequence[Critical]
) -> Combined:
    """The moving load is a live load, so it takes the live factor."""
    envelope = envelope or Envelope(ZERO, ZERO)
    (dead_load, live_load), factor = factored(envelope), envelope.live_factor
    if signs is None and live_load.result:
        return Combined(line, (), (), ())
    dimension, areas, terms = dimension_of(line.force.component), [], []

    def over(load: Line, mark: str, area: Exact, name: Name) -> Term:
        if not (load.result and area):
            return Number(ZERO)
        areas.append(Line.of(Name("Omega", upper=mark), area, dimension=line.dimension * LENGTH))
        terms.append(Line.of(name, load.named * areas[-1].named, dimension=dimension))
        return terms[-1].named

    dead, totals = over(dead_load, "", line.area, marked(line.name, "D")), []
    for sense, mark in ((1, "+"), (-1, "-")):
        name = extreme(line.name, sense)
        live = over(live_load, mark, signs.area(sense) if signs else ZERO, marked(name, "L"))
        moving = sum_of(each.line.named for each in positions if each.sense == sense)
        moving = moving if factor == ONE else Named(Name("gamma", "L"), factor) * moving
        total = Line.of(name, sum_of([dead, live, moving]), dimension=dimension)
        totals.append(DesignTotal(sense, dead.value, live.value, moving.value, total))
    return Combined(line, tuple(areas), tuple(terms), tuple(totals))


def marked(name: Name, letter: str) -> Name:
    """The force under one loading: D dead, L live, P moving, and W dead with live load on whole spans."""
    return replace(name, index=f"{name.index},{letter}")
