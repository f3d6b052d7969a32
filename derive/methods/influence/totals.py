"""The true extremes of a force: dead load, live load on the adverse parts of its line, and the moving load."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import compress

from derive.exact import ONE, ZERO, Exact
from derive.methods.influence.coincident import Coincident, under
from derive.methods.influence.critical import Critical
from derive.methods.influence.envelope import SpanLoads
from derive.methods.influence.lines import InfluenceLine, extreme, spread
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
    coincident: Coincident | None = None


@dataclass(frozen=True)
class Combined:
    """`areas` are those of the line that the `terms` use. No `totals` if symbols leave the line's signs open."""

    line: InfluenceLine
    areas: tuple[Line, ...]
    terms: tuple[Line, ...]
    totals: tuple[DesignTotal, ...]


def factored(envelope: Envelope) -> tuple[Line, Line]:
    """The dead and the live load, or for a load case its factor."""
    return (
        _factored("D", envelope.dead_factor, envelope.dead, envelope.dead_case),
        _factored("L", envelope.live_factor, envelope.live, envelope.live_case),
    )


def _factored(letter: str, factor: Exact, size: Exact, case: str) -> Line:
    if case:
        return Line.of(Name("gamma", letter), factor)
    return Line.of(Name("w", letter), product_of(factor, size), dimension=INTENSITY)


def combined(
    line: InfluenceLine, signs: Signs | None, loads: SpanLoads | None, positions: Sequence[Critical]
) -> Combined:
    """The moving load is a live load, so it takes the live factor. A live load case lies on whole spans."""
    envelope = loads.envelope if loads else Envelope(ZERO, ZERO)
    (dead_load, live_load), factor = factored(envelope), envelope.live_factor
    if signs is None and live_load.result and not envelope.live_case:
        return Combined(line, (), (), ())
    dimension, areas, terms = dimension_of(line.force.component), [], []

    def over(load: Line, mark: str, area: Exact, name: Name) -> Term:
        if not (load.result and area):
            return Number(ZERO)
        areas.append(Line.of(Name("Omega", upper=mark), area, dimension=line.dimension * LENGTH))
        terms.append(Line.of(name, load.named * areas[-1].named, dimension=dimension))
        return terms[-1].named

    def of_case(on_it: Line, effects: Iterable[Exact], name: Name) -> Term:
        summed = sum_of(effects)
        if not (on_it.result and summed.value):
            return Number(ZERO)
        terms.append(Line.of(name, product_of(on_it.result, summed), dimension=dimension))
        return terms[-1].named

    if loads and envelope.dead_case:
        dead = of_case(dead_load, loads.effects(line.force)[:1], marked(line.name, "D"))
    else:
        dead = over(dead_load, "", line.area, marked(line.name, "D"))
    totals = []
    for sense, mark in ((1, "+"), (-1, "-")):
        name, pattern = extreme(line.name, sense), (False,) * len(loads.spans if loads else ())
        parts = signs.parts(sense) if signs and not envelope.live_case else []
        if loads and envelope.live_case:
            pattern = loads.of_force(line.force, sense).pattern
            live = of_case(live_load, compress(loads.effects(line.force)[1], pattern), marked(name, "L"))
        else:
            live = over(live_load, mark, signs.area(sense) if signs else ZERO, marked(name, "L"))
        own = [each for each in positions if each.sense == sense]
        moving = sum_of(each.line.named for each in own)
        moving = moving if factor == ONE else Named(Name("gamma", "L"), factor) * moving
        total = Line.of(name, sum_of([dead, live, moving]), dimension=dimension)
        beside = own[0].coincident if own else None
        if loads:
            crossing = (load for each in own if factor for load in each.loads(factor))
            beside = under(loads.analysis, line.force, [*loads.loads(pattern), *spread(parts, loads.live), *crossing])
        totals.append(DesignTotal(sense, dead.value, live.value, moving.value, total, beside))
    return Combined(line, tuple(areas), tuple(terms), tuple(totals))


def marked(name: Name, letter: str) -> Name:
    """The force under one loading: D dead, L live, P moving, and W dead with live load on whole spans."""
    return replace(name, index=f"{name.index},{letter}")
