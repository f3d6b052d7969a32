"""The terms 6Aa/L of each span: a standard formula for each load, held against the free moment diagram."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from derive.exact import ZERO, Exact, Polynomial, total
from derive.mechanics.forces import Forces, Unknown
from derive.mechanics.loading import Loading
from derive.methods.case import Case
from derive.methods.elastic_curve.beam import LEFT, RIGHT
from derive.methods.elastic_curve.loads import BeamLoad, Concentrated, Spread, beam_loads
from derive.methods.three_moment.spans import Length, Spans
from derive.model import DistributedLoad, End, NodeForce, PointLoad
from derive.model.loads import NodeLoad, place_of
from derive.steps import FORCE, INTENSITY, RIGIDITY, Integral, Line, Name, Named, Number, Step, Term, sum_of
from derive.steps.terms import as_term


@dataclass(frozen=True)
class SpanTerms:
    """`lines` has the term about the LEFT or RIGHT end, wherever the equation at the other end needs it."""

    span: Length
    loads: tuple[BeamLoad, ...]
    lines: Mapping[int, Line]
    resolved: tuple[Line, ...]  # the downward components of its inclined loads


@dataclass(frozen=True)
class LoadTerms(Step):
    """`free` has every span simply supported under its own loads."""

    identity = "three_moment/load_terms"
    weight = 4
    free: Forces
    spans: tuple[SpanTerms, ...]

    def about(self, span: Length, end: int) -> Exact:
        return total(each.lines[end].result for each in self.spans if each.span.left == span.left)


def load_terms(case: Case, spans: Spans) -> LoadTerms:
    free, loads, found = _simply_supported(case, spans), beam_loads(spans.beam), []
    for span in spans.spans:
        body, (left, right) = span.body, spans.ends(span)
        own = tuple(x for x in loads if (x.member in body.members if x.member else x.first.name in body.nodes))
        marks = [str(number) * (len(own) > 1) for number in range(1, len(own) + 1)]
        lines = {}
        for end in (end for end, far in ((LEFT, right), (RIGHT, left)) if own and far.form.coefficients):
            term = sum_of(_Formulas(span, end, mark).of(load) for load, mark in zip(own, marks, strict=True))
            lines[end] = Line(None, (term,), from_diagram(free, span, end), RIGIDITY, guarded=True)
        found += [SpanTerms(span, own, lines, tuple(_resolved(case, span)))] if lines else []
    return LoadTerms(free, tuple(found))


def _resolved(case: Case, span: Length) -> Iterator[Line]:
    body = span.body
    for load in case.loading.loads:
        if not isinstance(load, NodeForce | PointLoad | DistributedLoad) or not (load.direction.x and load.direction.y):
            continue
        if place_of(load) in (body.nodes if isinstance(load, NodeLoad) else body.members):
            letter, dimension = ("w", INTENSITY) if isinstance(load, DistributedLoad) else ("P", FORCE)
            sizes = (load.start_size, load.end_size) if isinstance(load, DistributedLoad) else (load.size,)
            for size in filter(None, dict.fromkeys(sizes)):
                yield Line.of(Name(letter), Number(size) * -load.direction.y, dimension=dimension)


def _simply_supported(case: Case, spans: Spans) -> Forces:
    bodies = [span.body for span in spans.spans]
    nodes, members = {x for body in bodies for x in body.nodes}, {x for body in bodies for x in body.members}
    loads = tuple(x for x in case.loading.loads if place_of(x) in (nodes if isinstance(x, NodeLoad) else members))
    structure, held = case.structure, (each.station.name for each in spans.supports)
    hinged: dict[Unknown, Exact] = {End(x.name, node): ZERO for node in held for x in structure.members_at(node)}
    return case.equilibrium.completed(Loading(structure, loads), hinged)


def from_diagram(free: Forces, span: Length, end: int) -> Exact:
    """Six times the moment of the diagram's area about that end, over the length."""
    moment, origin = ZERO, span.left.x if end == LEFT else span.right.x
    for member in map(free.structure.member, span.body.members):
        arm = Polynomial.of(member.first.position.x - origin, member.along.x) * (member.along.x * -end)
        moment += total((each.M * arm).integral(each.start, each.end) for each in free.diagram(member))
    return 6 * moment / span.length


@dataclass(frozen=True)
class _Formulas:
    """With the centroid measured from the `end` of the span. `mark` tells its loads apart."""

    span: Length
    end: int
    mark: str

    def of(self, load: BeamLoad) -> Term:
        return self._spread(load) if isinstance(load, Spread) else self._concentrated(load)

    def _named(self, letter: str, value: Exact) -> Named:
        return Named(Name(letter, self.mark), value, self.span.label)

    def _reach(self, x: Exact) -> Exact:
        return x - self.span.left.x if self.end == LEFT else self.span.right.x - x

    def _concentrated(self, load: Concentrated) -> Term:
        L, a = self.span.named, self._named("a" if self.end == LEFT else "b", self._reach(load.first.x))
        if load.is_couple:
            term = self._named("mu", load.size) * (L**2 - 3 * a**2) / L
            return term if self.end == LEFT else -term
        P = self._named("P", load.size)
        return 3 * P * L**2 / 8 if a.value * 2 == L.value else P * a * (L**2 - a**2) / L

    def _spread(self, load: Spread) -> Term:
        L, intensity = self.span.named, load.intensity
        near, far = (self._reach(each.x) for each in (load.first, load.last)[:: -self.end])
        if is_whole(load, self.span) and intensity.degree < 2:
            low, high = (intensity(x) for x in (ZERO, load.length)[:: -self.end])
            if low == high:
                return self._named("w", low) * L**3 / 4
            near_name, far_name = (Name("w", self.mark, each) for each in ("'", "''")[:: -self.end])
            return sum_of([7 * Named(near_name, low) * L**3 / 60, 8 * Named(far_name, high) * L**3 / 60])
        # Each element w dx is a point load.
        w = intensity.shifted(-near) if self.end == LEFT else intensity.shifted(far, -1)
        return as_term(1) / L * Integral((w, Polynomial.of(0, L.value**2, 0, -1)), near, far)


def is_whole(load: Spread, span: Length) -> bool:
    return (load.first, load.last) == (span.left, span.right)
