"""Influence lines, with their working and their design values, against independent solutions."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise

from derive.errors import VerificationError
from derive.exact import ONE, ZERO, Exact, exact
from derive.methods.case import Case
from derive.methods.influence.lines import InfluenceLine, Reach, whole_members
from derive.methods.influence.lobes import Signs
from derive.methods.influence.points import LoadStation
from derive.methods.influence.steps import (
    AbsoluteMoments,
    ByCompatibility,
    ByStatics,
    Crossing,
    Envelopes,
    LoadCases,
    Plotted,
    Points,
    Sketched,
    Totals,
)
from derive.methods.solution.worked import Supplement
from derive.model import ForceRequest, Reaction, Redundant
from derive.verification.coincident import check_coincident
from derive.verification.deck import Deck, Ordinates, between
from derive.verification.envelopes import Patterns
from derive.verification.trains import Axles, check_absolute, check_crossing

SHARE = Fraction(37, 97)  # of a reach, where the unit load is tried: no simple fraction, so no special place
SAMPLES = 24  # in each piece of a line

Claim = tuple[Reach, Exact, Exact]  # where a unit load stands, and what it is said to cause


def check_influence(case: Case, supplement: Supplement) -> None:
    deck, steps = Deck(case.problem), supplement.steps
    patterns = next((Patterns(deck, step) for step in steps if isinstance(step, LoadCases)), None)
    signs = {each.line.force: each.signs for each in steps if isinstance(each, Plotted | Sketched)}
    for step in steps:
        if isinstance(step, Plotted | Sketched):
            _check_line(deck, step.line)
            if step.signs:
                _check_signs(deck, step.line, step.signs)
        elif isinstance(step, ByStatics):
            _check_statics(deck, step)
        elif isinstance(step, ByCompatibility):
            _check_compatibility(deck, step, is_shared=bool(case.classification.axial))
        elif isinstance(step, Points):
            _check_points(deck, step)
        elif isinstance(step, LoadCases) and patterns:
            patterns.check_cases(step)
        elif isinstance(step, Envelopes) and patterns:
            patterns.check_envelopes(step, supplement.answer["envelope"])
        elif isinstance(step, Crossing):
            check_crossing(deck, step, signs[step.line.force])
        elif isinstance(step, AbsoluteMoments):
            check_absolute(deck, step)
        elif isinstance(step, Totals) and patterns:
            _check_totals(deck, step, patterns, signs, [each for each in steps if isinstance(each, Crossing)])


def _check_ordinates(deck: Deck, force: Redundant, claims: Sequence[Claim], what: str) -> None:
    """All in one solution, with a different load at each place so that errors do not cancel."""
    sizes = [exact(Fraction(10 + k * k % 13 + k, 10 + k)) for k in range(1, len(claims) + 1)]
    pairs = list(zip(claims, sizes, strict=True))
    direct = deck.force(force, (load for (reach, at, _), size in pairs for load in deck.point(reach, at, size)))
    claimed = sum(deck.number(value) * float(size) for (_, _, value), size in pairs)
    deck.require(claimed, direct, deck.slack(force, 1), f"{force.name} under test loads, by {what},")


def _claim(deck: Deck, reach: Reach, function: Exact) -> Claim:
    at = (reach.start + (reach.end - reach.start) * SHARE).subs(deck.values)
    return reach, at, function.subs({**deck.values, "x": at})


def _check_line(deck: Deck, line: InfluenceLine) -> None:
    force = line.force
    printed = [_claim(deck, piece, piece.ordinate) for piece in line.pieces]
    plotted = [(piece, at, piece.curve(at)) for piece, (_, at, _) in zip(line.pieces, printed, strict=True)]
    _check_ordinates(deck, force, printed, "the equations of its influence line")
    _check_ordinates(deck, force, plotted, "its influence line")
    for end, tip in enumerate(line.tips):
        direct = deck.force(force, deck.tip(end, ONE))
        deck.require(tip, direct, deck.slack(force, 1), f"the influence line of {force.name} at an end of its path")
    direct = deck.force(force, deck.spread(whole_members(deck.path)))
    deck.require(line.area, direct, deck.slack(force, deck.length), f"the net area for {force.name}")


def _check_signs(deck: Deck, line: InfluenceLine, signs: Signs) -> None:
    """Parts that each keep their sign, and whose areas make up the net area, are the most adverse loading there is."""
    force, ordinates = line.force, Ordinates(deck, line)
    slack, area_slack = deck.slack(force, 1), deck.slack(force, deck.length)
    direct = [deck.force(force, deck.spread(signs.parts(sign))) for sign in (1, -1)]
    deck.require(line.area, sum(direct), area_slack, f"the sum of the areas for {force.name}")
    for sign, area, overall in zip((1, -1), direct, (signs.highest, signs.lowest), strict=True):
        deck.require(signs.area(sign), area, area_slack, f"the area of one sign for {force.name}")
        for lobe in (each for each in signs.lobes if each.sign == sign):
            limits = [[deck.number(part.leg.distance(at)) for at in part.limits] for part in lobe.parts]
            heights = [ordinates(x) * sign for a, b in limits if b > a for x in between(a, b, SAMPLES)]
            if min(heights, default=0) < -slack:
                raise VerificationError(f"the live load for {force.name} lies where it relieves the force")
            for peak in filter(None, (lobe.peak, overall)):
                if max(heights, default=0) > deck.number(peak.value) * sign + slack:
                    raise VerificationError(f"the influence line of {force.name} rises above its peak")
    claims = []
    for lobe, peak in ((lobe, lobe.peak) for lobe in signs.lobes if lobe.peak):
        at, parts = deck.number(peak.at), (part for part in lobe.parts if part.member.name == peak.member.name)
        around = [part for part in parts if deck.number(part.start) <= at <= deck.number(part.end)]
        if not around:
            raise VerificationError(f"a peak of the influence line of {force.name} is outside its part")
        nearest = max(around, key=lambda part: deck.number(part.curve(peak.at)) * lobe.sign)  # of a jump's two sides
        claims.append((nearest, peak.at, peak.value))
    _check_ordinates(deck, force, claims, "the peaks of its influence line")


def _check_statics(deck: Deck, step: ByStatics) -> None:
    for held in deck.problem.structure.restraints:
        claims = [_claim(deck, reach, statics.forces.reaction(held)) for reach, statics in step.solved]
        _check_ordinates(deck, Reaction(held.node, held.component), claims, "statics")


def _check_compatibility(deck: Deck, step: ByCompatibility, is_shared: bool) -> None:
    """`is_shared`: rigid members share out an axial force afterwards, so the redundants are not final forces."""
    matrix = [[deck.number(entry) for entry in row] for row in step.matrix]
    claims = [[_claim(deck, each.reach, value) for value in each.redundants] for each in step.travelled]
    for index, release in enumerate(() if is_shared else step.releases):
        _check_ordinates(deck, release.redundant, [each[index] for each in claims], "compatibility")
    for each, redundants in zip(step.travelled, claims, strict=True):
        sizes = [deck.number(value) for _, _, value in redundants]
        for row, movement in zip(matrix, each.movements, strict=True):
            terms = [entry * size for entry, size in zip(row, sizes, strict=True)]
            slack = deck.tolerance * sum(map(abs, terms))
            deck.require(_claim(deck, each.reach, movement)[2], -sum(terms), slack, "a load term")


def _check_points(deck: Deck, step: Points) -> None:
    for column, line in enumerate(step.lines):
        claims = list(_at_stations(deck, step.stations, column))
        _check_ordinates(deck, line.force, claims, "the table of ordinates")


def _at_stations(deck: Deck, stations: Sequence[LoadStation], column: int) -> Iterator[Claim]:
    """The load as it leaves each station, and as it arrives at the next."""
    legs = {leg.member.name: leg for leg in deck.path}
    for left, reached in pairwise(stations):
        leg = legs[reached.member.name]
        start = left.at if left.member.name == leg.member.name else ZERO if leg.sense > 0 else leg.member.length
        reach = Reach(leg, *(start, reached.at)[:: leg.sense])
        if deck.number(reach.end - reach.start):
            yield reach, start, left.ordinates[column][-1]
            yield reach, reached.at, reached.ordinates[column][0]


def _check_totals(
    deck: Deck, step: Totals, patterns: Patterns, signs: Mapping[ForceRequest, Signs | None], steps: Sequence[Crossing]
) -> None:
    """The loadings and the train's extremes are checked already, so this checks the factors and the sums."""
    crossings, train = {each.line.force: each.positions for each in steps}, Axles(deck)
    factor = deck.number(patterns.envelope.live_factor)
    load = patterns.load + factor * train.weight
    for force, total in ((each.line.force, total) for each in step.forces for total in each.totals):
        own = signs[force]
        if patterns.envelope.live_case:
            adverse = [
                loads for loads in patterns.spans if deck.force(force, loads) * total.sense > patterns.nil(force)
            ]
        else:
            adverse = [tuple(deck.spread(own.parts(total.sense) if own else ()))]
        placed = [tuple(train.reported(each)) for each in crossings.get(force, ()) if each.sense == total.sense]
        groups = (patterns.dead, [patterns.permanent]), (patterns.live, adverse), (factor, placed)
        terms = [size * sum(deck.force(force, loads) for loads in group) for size, group in groups]
        claims = total.dead, total.live, total.moving, total.line.result
        for claimed, direct in zip(claims, (*terms, sum(terms)), strict=True):
            deck.require(claimed, direct, deck.slack(force, load), f"a design value of {force.name}")
        check_coincident(deck, total.coincident, [(size, deck.solve(x)) for size, group in groups for x in group], load)
