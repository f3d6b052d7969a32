"""The critical positions of a moving load for a force at one section."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product, starmap

from derive.exact import ONE, ZERO, Exact, Polynomial
from derive.mechanics.extremes import Extreme
from derive.methods.influence.coincident import Coincident
from derive.methods.influence.lines import InfluenceLine, extreme, spread
from derive.methods.influence.lobes import Signs, governing
from derive.methods.influence.moving import Axle, Stand, Train
from derive.methods.influence.patch import Cover, Patch, lane_on
from derive.model import Load, NodeForce
from derive.steps import Line, Name, Named, Number, Term, dimension_of, sum_of

MOST_TRIED = 5  # axles that are shown on a corner
MOST_TIES = 3  # a level line has no end of them


@dataclass(frozen=True)
class Critical:
    """The load where it makes a force largest (`sense` 1) or least. `line` adds up what its parts cause."""

    sense: int
    heading: int
    axles: tuple[Axle, ...]
    line: Line
    key: int = 0  # the number of the axle that says where the train stands
    trials: tuple[Critical, ...] = ()  # that axle and its neighbours on the same corner in turn, in each direction
    curve: Polynomial | None = None  # the force as the first of `axles` moves along its member, if it is level here
    cover: Cover | None = None  # where the uniform load lies
    coincident: Coincident | None = None
    ties: tuple[Critical, ...] = ()  # other positions that give the same value

    def loads(self, factor: Exact = ONE) -> tuple[Load, ...]:
        """As they reach the structure, with one force at each panel point."""
        axles = (load for axle in self.axles for load in axle.piece.leg.point(axle.at, axle.load * factor))
        loads = (*axles, *(spread(self.cover.parts, self.cover.size * factor) if self.cover else ()))
        on_nodes: dict[str, Exact] = {}
        for load in loads:
            if isinstance(load, NodeForce):
                on_nodes[load.node] = on_nodes.get(load.node, ZERO) + load.size
        return (*(x for x in loads if not isinstance(x, NodeForce)), *starmap(NodeForce, on_nodes.items()))


def critical_positions(train: Train, line: InfluenceLine, signs: Signs | None, name: Name) -> tuple[Critical, ...]:
    """Only those of the sign sought: otherwise the force is at its extreme, zero, with the load off the path."""
    found, dimension = [], dimension_of(line.force.component)
    for stand, sense in zip(train.extremes(line), (1, -1), strict=True):
        is_adverse = train.assumptions.sign(stand.value) in (sense, None)
        axles = train.axles(line, stand) if is_adverse else ()
        cover = train.cover(line, stand) if isinstance(train, Patch) and is_adverse else None
        cover = lane_on(line, signs, sense, train.lane) if train.lane else cover
        if axles or cover:
            claimed = (stand.value if is_adverse else ZERO) + (train.lane * cover.area.result if cover else ZERO)
            working = Line.of(extreme(name, sense), caused(axles, cover), claimed, dimension=dimension)
            best = Critical(sense, stand.stage.heading, axles, working, cover=cover)
            best = replace(best, ties=_ties(train, line, stand, best)) if axles and not cover else best
            found.append(_explained(train, line, stand, best) if axles else best)
    return tuple(found)


def caused(axles: Sequence[Axle], cover: Cover | None = None) -> Term:
    """Each axle load times its ordinate, and the uniform load times the area under it."""
    if cover and not axles:
        return Named(Name("w"), cover.size) * cover.area.named
    uniform = [Number(cover.size) * cover.area.result] if cover else []
    return sum_of([*(Number(axle.load) * axle.ordinate for axle in axles), *uniform])


def _ties(train: Train, line: InfluenceLine, stand: Stand, best: Critical) -> tuple[Critical, ...]:
    equal = {(each.stage.heading, each.at): each for each in train.tried(line) if each.value == stand.value}
    equal.pop((stand.stage.heading, stand.at), None)
    ties = []
    for each in list(equal.values())[:MOST_TIES]:
        axles = train.axles(line, each)
        working = Line.of(best.line.named.name, caused(axles), each.value, dimension=best.line.dimension)
        ties.append(Critical(best.sense, each.stage.heading, axles, working))
    return tuple(ties)


def _explained(train: Train, line: InfluenceLine, stand: Stand, best: Critical) -> Critical:
    """With the trials that it beat, or else the curve whose peak it is."""
    stage, first = stand.stage, best.axles[0]
    on_corners = [each for each in best.axles if each.at in each.piece.limits and each.ordinate]
    sizes = [Extreme(each.at, each.ordinate) for each in on_corners]
    if len(train.loads) == 1:
        return best
    if stand.at not in (stage.start, stage.end) and not line.is_fitted:
        start, way = train.position(first.piece, first.number - 1, stage.heading)(ZERO), first.piece.leg.sense
        curve = train.curves(line)[train.stages(line).index(stage)]
        return replace(best, key=first.number, curve=curve.shifted(-start * way, way))
    if not (highest := governing(sizes, train.assumptions, best.sense)):
        return best
    key = on_corners[sizes.index(highest)]
    corner, trials = key.piece.leg.distance(key.at), []
    lowest = max(0, min(key.number - 1 - MOST_TRIED // 2, len(train.loads) - MOST_TRIED))
    for heading, axle in product((1, -1), range(len(train.loads))[lowest : lowest + MOST_TRIED]):
        lead = corner + train.behind[axle] * heading
        sides = [each for each in train.tried(line) if (each.stage.heading, each.at) == (heading, lead)]
        if tried := governing(sides, train.assumptions, best.sense):
            axles = train.axles(line, tried)
            working = Line.of(line.name, caused(axles), tried.value, dimension=best.line.dimension)
            trials.append(Critical(best.sense, heading, axles, working, axle + 1))
    return replace(best, key=key.number, trials=tuple(trials))
