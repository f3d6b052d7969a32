"""A train of axles on an influence line.

Between two positions at which an axle passes a corner of the line, the force is one polynomial in the train's
position. So its extremes are at those positions, or where that polynomial is level.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from derive.errors import InputError
from derive.exact import ZERO, Assumptions, Exact, Polynomial, total
from derive.mechanics.extremes import Extreme
from derive.mechanics.roots import zeros_within
from derive.methods.influence.lines import InfluenceLine, LinePiece
from derive.methods.influence.lobes import Candidate, governing
from derive.model import MovingLoad


@dataclass(frozen=True)
class Passage:
    """While the first axle goes from `start` to `end` along the path, each axle in `on` stays on one piece."""

    heading: int  # 1 along the path and -1 against it, the first axle leading
    start: Exact
    end: Exact
    on: tuple[tuple[int, int], ...]  # indices of an axle and its piece


@dataclass(frozen=True)
class Stand(Extreme):
    """A force with the first axle `at` along the path. An axle in `on_tips` is on that end node of the path."""

    stage: Passage
    on_tips: tuple[tuple[int, int], ...]


OFF = Stand(ZERO, ZERO, Passage(1, ZERO, ZERO, ()), ())  # with no axle on the path


@dataclass(frozen=True)
class Axle:
    """An axle that stands on the path, with the ordinate under it."""

    number: int  # counted from 1
    load: Exact
    piece: LinePiece
    at: Exact
    ordinate: Exact
    is_on_tip: bool = False


class Train:
    def __init__(self, moving: MovingLoad, assumptions: Assumptions) -> None:
        self.loads, self.assumptions = moving.axles, assumptions
        self.uniform, self.lane = moving.uniform, moving.lane
        self.behind = list(accumulate([moving.length] if moving.length else moving.spacings, initial=ZERO))
        self.is_symmetric = moving.axles == moving.axles[::-1] and moving.spacings == moving.spacings[::-1]
        self._tried: dict[object, list[Stand]] = {}
        self._extremes: dict[object, tuple[Stand, Stand]] = {}
        self._stages: dict[tuple[Exact, ...], list[Passage]] = {}

    def position(self, piece: LinePiece, axle: int, heading: int) -> Polynomial:
        """The axle's distance from its member's first node, as a line in the first axle's distance along the path."""
        return Polynomial.of(piece.leg.at(-self.behind[axle] * heading), piece.leg.sense)

    def stages(self, line: InfluenceLine) -> list[Passage]:
        corners = (ZERO, *(piece.leg.distance(piece.limits[1]) for piece in line.pieces))
        if corners not in self._stages:
            headings = () if self.lane and not self.loads else (1,) if self.is_symmetric else (1, -1)
            self._stages[corners] = [stage for heading in headings for stage in self._crossing(corners, heading)]
        return self._stages[corners]

    def curves(self, line: InfluenceLine) -> list[Polynomial]:
        """The force in each stage."""
        shares: dict[tuple[int, int, int], Polynomial] = {}

        def share(heading: int, axle: int, index: int) -> Polynomial:
            if (heading, axle, index) not in shares:
                piece = line.pieces[index]
                origin = self.position(piece, axle, heading)(ZERO)
                shares[heading, axle, index] = piece.curve.shifted(origin, piece.leg.sense) * self.loads[axle]
            return shares[heading, axle, index]

        return [sum((share(stage.heading, *pair) for pair in stage.on), Polynomial()) for stage in self.stages(line)]

    def stands(self, stage: Passage, curve: Polynomial, is_fitted: bool) -> list[Stand]:
        level = zeros_within(curve.derivative(), stage.start, stage.end, self.assumptions, is_fitted)
        if level is None:
            raise needs_values()
        return [Stand(at, curve(at), stage, ()) for at in (stage.start, *level, stage.end)]

    def extremes(self, line: InfluenceLine) -> tuple[Stand, Stand]:
        """The largest and the least value with an axle on the path."""
        key = line.pieces, line.tips  # two members that meet in line share their end moment
        if key not in self._extremes:
            stages = self.stages(line)
            pairs = zip(stages, self.curves(line), strict=True)
            found = [each for stage, curve in pairs for each in self.stands(stage, curve, line.is_fitted)]
            found += [each for stage in stages for each in self._on_tips(line, stage)]
            self._tried[key] = found = found or [OFF]
            self._extremes[key] = self.worst(found, 1), self.worst(found, -1)
        return self._extremes[key]

    def tried(self, line: InfluenceLine) -> list[Stand]:
        """The positions that `extremes` compares."""
        self.extremes(line)
        return self._tried[line.pieces, line.tips]

    def worst(self, stands: Sequence[Candidate], sense: int) -> Candidate:
        if (best := governing(stands, self.assumptions, sense)) is None:
            raise needs_values()
        return best

    def axles(self, line: InfluenceLine, stand: Stand) -> tuple[Axle, ...]:
        found = {}
        for axle, index in stand.stage.on:
            piece = line.pieces[index]
            at = self.position(piece, axle, stand.stage.heading)(stand.at)
            found[axle] = Axle(axle + 1, self.loads[axle], piece, at, piece.curve(at))
        for axle, tip in stand.on_tips:
            piece = line.pieces[-tip]
            found[axle] = Axle(axle + 1, self.loads[axle], piece, piece.limits[tip], line.tips[tip], True)
        return tuple(found[axle] for axle in sorted(found))

    def _crossing(self, corners: Sequence[Exact], heading: int) -> Iterator[Passage]:
        passing = [[corner + gap * heading for corner in corners] for gap in self.behind]
        try:
            stops = self.assumptions.sorted(stop for stops in passing for stop in stops)
        except InputError:
            raise needs_values() from None
        rank = {stop: index for index, stop in enumerate(stops)}
        on: list[list[tuple[int, int]]] = [[] for _ in stops[1:]]
        for axle, own in enumerate(passing):
            for piece, (enters, leaves) in enumerate(pairwise(own)):
                for index in range(rank[enters], rank[leaves]):
                    on[index].append((axle, piece))
        stages = (Passage(heading, *ends, tuple(pairs)) for ends, pairs in zip(pairwise(stops), on, strict=True))
        return (stage for stage in stages if stage.on or not self.loads)  # a patch may overhang both ends

    def _on_tips(self, line: InfluenceLine, stage: Passage) -> Iterator[Stand]:
        """An axle on the very end of the path still counts, though the least movement would take it off."""
        if not (any(line.tips) and self.loads):
            return
        last = line.pieces[-1]
        ends = (ZERO, last.leg.distance(last.limits[1]))
        for at in (stage.start, stage.end):
            places = enumerate(at - gap * stage.heading for gap in self.behind)
            if on_tips := tuple((axle, ends.index(place)) for axle, place in places if place in ends):
                axles = self.axles(line, Stand(at, ZERO, stage, on_tips))
                yield Stand(at, total(axle.load * axle.ordinate for axle in axles), stage, on_tips)


def needs_values() -> InputError:
    return InputError.of(
        "the critical position of the moving load depends on symbols that have no values",
        "Give `values` for the lengths and loads, or write them as multiples of one length and one load.",
        "moving",
    )
