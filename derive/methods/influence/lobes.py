"""The positive and negative parts of an influence line, with their peaks and areas."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeVar

from derive.exact import Assumptions, Exact, total
from derive.mechanics.extremes import Extreme, largest
from derive.mechanics.roots import zeros_within
from derive.methods.influence.lines import InfluenceLine, LinePiece
from derive.model import Member

NEAR = 1e-12


@dataclass(frozen=True)
class PeakOrdinate(Extreme):
    member: Member


Candidate = TypeVar("Candidate", bound=Extreme)


@dataclass(frozen=True)
class Lobe:
    """A stretch of the path over which the line keeps one sign. `peak` is None where symbols leave it open."""

    sign: int
    parts: tuple[LinePiece, ...]
    area: Exact
    peak: PeakOrdinate | None


@dataclass(frozen=True)
class Signs:
    lobes: tuple[Lobe, ...]
    highest: PeakOrdinate | None
    lowest: PeakOrdinate | None

    def parts(self, sign: int) -> list[LinePiece]:
        return [part for lobe in self.lobes if lobe.sign == sign for part in lobe.parts]

    def area(self, sign: int) -> Exact:
        return total(lobe.area for lobe in self.lobes if lobe.sign == sign)


def governing(candidates: Sequence[Candidate], assumptions: Assumptions, sense: int) -> Candidate | None:
    """The first candidate that none exceeds, or None. Floats rule out the clear losers, which is far quicker."""
    if candidates and all(each.value.is_number for each in candidates):
        sizes = [float(each.value) * sense for each in candidates]
        near = max(sizes) - NEAR * abs(max(sizes))
        candidates = [each for each, size in zip(candidates, sizes, strict=True) if size >= near]
    best = largest(candidates, assumptions, sense) if candidates else None
    return next((each for each in candidates if each is best), None)


def signs_of(line: InfluenceLine, assumptions: Assumptions) -> Signs | None:
    """None if the signs depend on symbols that have no values."""
    runs: list[tuple[int, list[LinePiece], list[list[PeakOrdinate] | None]]] = []
    is_joined = False
    for piece in line.pieces:
        zeros = zeros_within(piece.curve, piece.start, piece.end, assumptions, piece.is_fitted)
        if zeros is None:
            return None
        level = zeros_within(piece.curve.derivative(), piece.start, piece.end, assumptions)
        for start, end in list(pairwise([piece.start, *zeros, piece.end]))[:: piece.leg.sense]:
            part = replace(piece, start=start, end=end)
            sign = assumptions.sign(part.curve.integral(start, end))
            if sign is None:
                return None
            if sign and not (is_joined and runs[-1][0] == sign and part.curve(part.limits[0])):
                runs.append((sign, [], []))
            if sign:
                runs[-1][1].append(part)
                runs[-1][2].append(_candidates(part, level, assumptions))
            is_joined = bool(sign and part.curve(part.limits[1]))
    lobes = tuple(_lobe(*run, assumptions) for run in runs)
    return Signs(lobes, _overall(lobes, assumptions, 1), _overall(lobes, assumptions, -1))


def _candidates(part: LinePiece, level: list[Exact] | None, assumptions: Assumptions) -> list[PeakOrdinate] | None:
    if level is None:
        return None
    sides = [{assumptions.sign(at - part.start), assumptions.sign(part.end - at)} for at in level]
    # Where symbols leave open which part holds a level point, keep it: in the wrong part it has the wrong sign.
    inside = [at for at, side in zip(level, sides, strict=True) if -1 not in side]
    return [PeakOrdinate(at, part.curve(at), part.member) for at in (*part.limits, *inside)]


def _lobe(
    sign: int, parts: list[LinePiece], candidates: list[list[PeakOrdinate] | None], assumptions: Assumptions
) -> Lobe:
    area = total(part.curve.integral(part.start, part.end) for part in parts)
    peaks = [] if None in candidates else [peak for each in candidates for peak in each or ()]
    return Lobe(sign, tuple(parts), area, governing(peaks, assumptions, sign))


def _overall(lobes: Sequence[Lobe], assumptions: Assumptions, sign: int) -> PeakOrdinate | None:
    peaks = [lobe.peak for lobe in lobes if lobe.sign == sign]
    return None if None in peaks else governing([peak for peak in peaks if peak], assumptions, sign)
