"""The working on one length of a member: its moment from a free body, then the zeros and peaks of a curve."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from derive.document import Chain, Text, Working, _, maths
from derive.exact import Exact
from derive.methods.asked.curves import MemberCurve, Point, SearchedCurve
from derive.model import substituted
from derive.notation import Notation
from derive.present.asked.forces import taken
from derive.present.formulas import Formulas
from derive.present.page import Contents, Page
from derive.present.peaks import IMPLIES, both_ways, evaluated_at, short
from derive.present.proofreading import with_enough_figures
from derive.steps import FORCE, LENGTH, MOMENT, Line
from derive.steps.sums import added, terms_at

Values = Mapping[str, Exact]


def reach(page: Page, curve: MemberCurve) -> Text:
    ends = {"start": page.amount(curve.start, LENGTH), "end": page.amount(curve.end, LENGTH)}
    return _("On {member}, between {start} and {end}:", member=page.label(curve.member.name), **ends)


def length(page: Page, solved: SearchedCurve, *chains: Chain, are_known: bool = False) -> Contents:
    """Where a curve holds, the free body that gives its moment, and the `chains` that follow from that moment.

    If the end forces `are_known`, the method has worked them already.
    """
    n, curve, [moment] = page.n, solved.curve, solved.moment.stages
    member, first, second = map(page.label, (curve.member.name, *curve.member.nodes))
    ends = {"start": page.amount(curve.start, LENGTH), "end": page.amount(curve.end, LENGTH)}
    if solved.is_cited:
        yield _(
            "On {member}, with $x$ from {node} between {start} and {end}, the cut made above gives",
            member=member,
            node=first,
            **ends,
        )
        yield with_enough_figures(
            n.guarded, lambda n: Working([Chain("M", (n.polynomial(curve.moment, MOMENT) or "0",)), *chains], columns=1)
        )
        return
    yield _("On {member}, let $x$ run from {node}, between {start} and {end}.", member=member, node=first, **ends)
    yield taken(page, solved.body)
    if solved.ends and are_known:
        moment_at_start, *_others, shear = (page.fv.chain(line.alone) for line in solved.ends)
        yield _("From above, {moment} and {shear}.", moment=maths(str(moment_at_start)), shear=maths(str(shear)))
    elif solved.ends:
        yield _(
            "Its end moments, here clockwise on the member, follow from the solution above, and moments about {node} "
            "give its end shear:",
            node=second,
        )
        yield page.working(solved.ends)
    yield _("Moments about the cut give $M$:")

    def worked(carried: Notation) -> Working:
        def written(f: Formulas) -> Chain:
            stages = [replace(f, names=names).term(moment) for names in (True, False)]
            return Chain("M", tuple(dict.fromkeys([*stages, carried.polynomial(curve.moment, MOMENT) or "0"])))

        return Working([Formulas(carried, valued=n.numeric).with_enough_figures(written), *chains], columns=1)

    yield with_enough_figures(n.guarded, worked)


def numerically(found: Iterable[tuple[MemberCurve, Sequence[Point]]]) -> Text:
    if any(curve.shape.degree > 2 and not point.is_exact for curve, points in found for point in points):
        return _("Where a zero has no simple closed form, it is located numerically.")
    return Text()


def notation(n: Notation, values: Values, point: Point) -> Notation:
    """Decimals unless the place was found exactly."""
    return n if point.is_exact and not values else n.decimal


def zeros(n: Notation, values: Values, points: Sequence[Point], left: str, *stages: str) -> list[Chain]:
    places = [str(Chain("x", both_ways(notation(n, values, point).guarded, point.at))) for point in points]
    return [Chain(left, (*stages, f"0 {IMPLIES} " + r",\quad ".join(places)))] if places else []


def zero_shear(n: Notation, values: Values, curve: MemberCurve, points: Sequence[Point]) -> list[Chain]:
    def written(f: Formulas) -> Chain:
        return zeros(n, values, points, "V = dM/dx", f.n.polynomial(curve.slope, FORCE))[0]

    return [Formulas(n.guarded).with_enough_figures(written)] if points else []


def moment_at(page: Page, values: Values, curve: MemberCurve, point: Point) -> Chain:
    """With x put in, unless it is a surd."""
    n = notation(page.n, values, point)
    left = evaluated_at(n.guarded, "M", point.at)
    if not n.numeric and (short(n, point.at) is not n or point.at.size > 2):
        return Chain(left, both_ways(n, point.value, MOMENT))
    line = Line.of(None, added(terms_at(substituted(curve.moment, values), point.at)), dimension=MOMENT)
    return replace(replace(page.f, n=n).chain(line), left=left)
