"""One equation for each unknown moment: the slope at its support is the same from the spans on both sides."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from derive.exact import ONE, Exact
from derive.methods.elastic_curve.beam import LEFT, RIGHT, Station
from derive.methods.elastic_curve.given import Given
from derive.methods.elastic_curve.redundants import Solving
from derive.methods.three_moment.load_terms import LoadTerms
from derive.methods.three_moment.spans import Length, Side, Spans, Support
from derive.steps import Equation, Linear, Named, Number, Step, Term, product_of, sum_of
from derive.steps.sums import added
from derive.steps.terms import as_term


@dataclass(frozen=True)
class ThreeMoments:
    """At `support`, for the span on each of its `sides`. At a wall there is one, and the other has no length."""

    support: Support
    sides: tuple[int, ...]
    left: Term
    right: Term

    @property
    def equation(self) -> Equation:
        return Equation(Linear.written_as(self.left), Linear(constant=self.right.value)).collected


@dataclass(frozen=True)
class Equations(Step):
    identity = "three_moment/equations"
    weight = 4
    spans: Spans
    given: Given
    equations: tuple[ThreeMoments, ...]

    def stated_equations(self) -> Sequence[Equation]:
        return [each.equation for each in self.equations]


@dataclass(frozen=True)
class SupportMoments(Solving):
    identity = "three_moment/solving"


def equations(spans: Spans, terms: LoadTerms, given: Given) -> Equations:
    found = []
    for support in spans.supports:
        sides = tuple(side for side in (LEFT, RIGHT) if support.side(side).form.coefficients)
        groups = [(side,) for side in sides] if support.is_wall else [sides] * bool(sides)
        found += [_equation(spans, terms, given, support, each) for each in groups]
    return Equations(spans, given, tuple(found))


def _equation(spans: Spans, terms: LoadTerms, given: Given, support: Support, sides: tuple[int, ...]) -> ThreeMoments:
    beside = {side: span for side in sides if (span := support.side(side).length)}
    lengths = {side: _over_ratio(Number(span.length), span) for side, span in beside.items()}
    far = {side: _times(spans.ends(span)[side == RIGHT], lengths[side]) for side, span in beside.items()}
    if support.couple and not support.is_wall:
        middle = [term for side in sides for term in _times(support.side(side), lengths[side], 2)]
    else:
        middle = _times(support.side(sides[0]), added(lengths.get(side, as_term(0)) for side in (LEFT, RIGHT)), 2)
    right = [-_over_ratio(Number(terms.about(span, side), guarded=True), span) for side, span in beside.items()]
    EI = spans.beam.scale
    if (corner := sum_of(_tilts(given, support, beside))).value:
        right.append(6 * Number(EI) * corner)
    right += [-term for side, span in beside.items() for term in _thermal(span, side, EI)]
    return ThreeMoments(support, sides, added([*far.get(LEFT, []), *middle, *far.get(RIGHT, [])]), sum_of(right))


def _over_ratio(term: Term, span: Length) -> Term:
    return term if span.ratio == 1 else term / span.ratio


def _times(side: Side, length: Term, factor: int = 1) -> list[Term]:
    """A support moment, by name if it is unknown, times a length."""
    parts: list[Term] = [Named(name, ONE) for name in side.form.coefficients]
    parts += [Number(side.form.constant, guarded=True)] if side.form.constant else []
    return [product_of(factor, added(parts)) * length] if parts else []


def _tilts(given: Given, support: Support, beside: dict[int, Length]) -> Iterator[Term]:
    """How steeply each chord climbs away from the support. That of an imaginary span turns with its wall."""

    def rise(station: Station) -> Term:
        return Number(given.deflections[station].result)

    for side in (LEFT, RIGHT):
        if span := beside.get(side):
            yield (rise(span.left if side == LEFT else span.right) - rise(support.station)) / span.length
        else:
            turn = Number(given.turns[support.station.name].result)
            yield turn if side == LEFT else -turn


def _thermal(span: Length, side: int, rigidity: Exact) -> Iterator[Term]:
    """A thermal curvature is a rectangle in the diagram of M/EI."""
    for curvature, run in groupby(span.pieces, lambda piece: piece.free_curvature):
        pieces = list(run)
        start, end = pieces[0].left.x, pieces[-1].right.x
        height = Number(rigidity) * Number(curvature, guarded=True)
        if end - start == span.length:
            yield 3 * height * span.length
        else:
            arm = (start + end) / 2 - span.left.x if side == LEFT else span.right.x - (start + end) / 2
            yield 6 * height * (end - start) * arm / span.length
