"""From the support moments to the shears at the ends of each span, and from those to the reactions."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from derive.errors import VerificationError
from derive.exact import Exact, InconsistentError
from derive.mechanics.forces import Forces, Unknown
from derive.methods.case import Case
from derive.methods.elastic_curve.beam import LEFT, RIGHT, Station
from derive.methods.elastic_curve.lengthwise import shared_lengthwise
from derive.methods.elastic_curve.redundants import Reactions
from derive.methods.statics.balance import FreeBody, balance, variables
from derive.methods.three_moment.spans import Length, Side, Spans
from derive.steps import FORCE, MOMENT, Line, Name, Named, Number, Term, sum_of


@dataclass(frozen=True)
class SpanForces(Reactions):
    """`stepped` are the moments just right of a couple on a support."""

    identity = "three_moment/reactions"
    weight = 3
    forces: Forces
    stepped: tuple[Line, ...]
    shears: tuple[Line, ...]


def span_forces(case: Case, spans: Spans, values: Mapping[Name, Exact]) -> SpanForces:
    def moment(side: Side) -> Named:
        return Named(side.name, side.form(values))

    shears: dict[tuple[Station, int], Line] = {}
    first, last = spans.supports[0], spans.supports[-1]
    if overhang := first.left.length:
        shears[first.station, LEFT] = _shear(overhang, first.station, sum_of(overhang.loads("y", first.station)))
    for span in spans.spans:
        left, right = map(moment, spans.ends(span))
        turning = sum_of([right, -left, *(-each for each in span.loads("moment", span.right))])
        near = shears[span.left, RIGHT] = _shear(span, span.left, turning / span.named if turning.value else turning)
        shears[span.right, LEFT] = _shear(span, span.right, sum_of([near.named, *span.loads("y", span.left)]))
    if overhang := last.right.length:
        carried = sum_of(-each for each in overhang.loads("y", last.station))
        shears[last.station, RIGHT] = _shear(overhang, last.station, carried)
    terms: dict[str, Term] = {}
    for each in spans.supports:
        at, node = each.station, each.station.name
        jump = [shears[at, x].named if x == RIGHT else -shears[at, x].named for x in (RIGHT, LEFT) if (at, x) in shears]
        terms[f"{node}.Fy"] = sum_of([*jump, Number(-case.loading.force(node).y)])
        terms[f"{node}.M"] = sum_of([moment(each.right), -moment(each.left), Number(-each.couple)])
    if shared := shared_lengthwise(case):
        terms |= {key: Number(value) for key, value in shared.values.items()}
    along = sum_of(-each for each in balance(case.loading, FreeBody.whole(case.structure), "x").loads)
    lines = {key: each.line(terms.get(key, along)) for key, each in variables(case.structure).items()}
    stepped = (
        Line.of(each.right.name, moment(each.left) + each.couple, dimension=MOMENT)
        for each in spans.supports
        if each.couple and not each.is_wall and each.right.form.coefficients
    )
    known: dict[Unknown, Exact] = {key: line.result for key, line in lines.items()}
    try:
        forces = case.equilibrium.completed(case.loading, known)
    except InconsistentError as error:
        raise VerificationError(f"the support moments do not balance the loads at {error.args[0]}") from error
    return SpanForces(tuple(map(_plain, lines.values())), (), forces, tuple(stepped), tuple(shears.values()))


def _shear(length: Length, near: Station, term: Term) -> Line:
    return Line.of(Name("V", length.label_from(near)), term, dimension=FORCE)


def _plain(line: Line) -> Line:
    """Not M_A = M_A."""
    return line.alone if getattr(line.stages[0], "name", None) == line.name else line
