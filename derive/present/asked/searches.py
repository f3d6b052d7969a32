"""The largest moment, a member's largest deflection, and the points of contraflexure."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Box, Chain, Heading, Paragraph, Table, Text, _, blocks_of, maths
from derive.methods.asked.curves import Point, SearchedCurve, across
from derive.methods.asked.searches import Contraflexure, LargestInMember, LargestMoment, LeftOpen, Located, Peak
from derive.methods.solution.worked import Worked
from derive.notation import Notation
from derive.present.asked.conventions import moment_sign
from derive.present.asked.forces import taken
from derive.present.page import Contents, Page, presents
from derive.present.peaks import IMPLIES, both_ways, deflection_left_open, distance, evaluated_at, short
from derive.steps import FORCE, LENGTH, MOMENT, Dimension, Line


@presents(LargestMoment)
def largest_moment(step: LargestMoment, page: Page) -> Contents:
    name = step.search.member
    yield Heading(_("Largest moment in {member}", member=page.label(name)) if name else _("Largest moment"))
    yield _("The moment peaks where the shear is zero, or else at a load or an end, where the diagram gives it.")
    yield moment_sign(page, [page.structure.member(name)] if name else page.structure.flexural)
    yield _valued(page, step)
    if not step.worked:
        yield _("Here the shear does not pass through zero between those points.")
    for each in step.worked:
        zeros = _zeros(page.n, step, each, "V = dM/dx", page.n.guarded.polynomial(each.curve.slope, FORCE))
        yield from _length(page, each, *zeros, *_values(page.n, step, each, "M", MOMENT))
    yield from _compared(page, step, _("Moment"))


@presents(LargestInMember)
def largest_deflection(step: LargestInMember, page: Page) -> Contents:
    n, member = page.n, step.best.member
    yield Heading(_("Largest deflection in {member}", member=page.label(member.name)))
    if not across(member).x:
        yield _("The deflection $v$ is positive upwards.")
    elif not across(member).y:
        yield _("The deflection $v$ is positive to the right.")
    else:
        yield _("The deflection $v$ is the movement square to the member, positive towards its upper side.")
    yield _("It peaks where the slope $v'$ is zero, or else at an end.")
    yield _valued(page, step)
    yield _("At {node}, the deflected shape has", node=page.label(member.first.name))
    yield page.working(step.start)
    yield _(
        "Integrating the curvature from there gives the slope and then the deflection, "
        "each length starting where the last one ends."
    )
    if step.response.forces.loading.span(member).curvature:
        yield _("The curvature is $M/EI$ together with that of the temperature gradient.")
    if member.GA:
        yield _("The slope takes in the shear strain $V/GA$.")
    for each in step.worked:
        curve, chains = each.curve, []
        if curve.is_fitted:
            yield _("Where $EI$ varies, the integrals are taken in decimals.")
        else:
            rigidity = n.rigidity(curve.rigidity)
            front = rigidity if curve.rigidity.size <= 2 and "/" not in rigidity else f"({rigidity})"
            for v, shape in (("v'", curve.slope), ("v", curve.shape)):
                chains.append(Chain(rf"{front}\,{v}", (n.guarded.polynomial(shape * curve.rigidity, MOMENT) or "0",)))
        yield from _length(page, each, *chains, *_zeros(n, step, each, "v'"), *_values(n, step, each, "v", LENGTH))
    yield from _compared(page, step, _("Deflection"))


@presents(Contraflexure)
def contraflexure(step: Contraflexure, page: Page) -> Contents:
    if step.search.member:
        yield Heading(_("Points of contraflexure in {member}", member=page.label(step.search.member)))
    else:
        yield Heading(_("Points of contraflexure"))
    if not step.points:
        yield _("The moment diagram shows no point at which the bending changes its sense, so there is none.")
        return
    yield _("The bending changes its sense where the moment passes through zero.")
    yield _valued(page, step)
    for each in step.worked:
        yield from _length(page, each, *_zeros(page.n, step, each, "M"))
    for point in step.at_breaks:
        place = _place(page, step, point)
        yield _("The diagram changes sign at the load or joint {distance} from {node} on {member}.", **place)
    for ends in step.unbent:
        start, end = (_("{distance} from {node} on {member}", **_place(page, step, point)) for point in ends)
        yield _(
            "The moment is zero all the way between {start} and {end}, and changes its sign across that stretch, "
            "so both ends are given.",
            start=start,
            end=end,
        )
    yield _("Along each member from the node named first, the points of contraflexure are at")
    yield page.working(_result(page, step, line) for line in step.boxed)


@presents(LeftOpen)
def left_open(step: LeftOpen, page: Page) -> Contents:
    reason = {
        "max moment": _(
            "The place of the largest moment is left open, because it depends on the relative sizes of the symbols."
        ),
        "max deflection": deflection_left_open(may_taper=True),
        "contraflexure": _(
            "The points of contraflexure are left open, because they depend on the relative sizes of the symbols."
        ),
    }[step.search.kind]
    name = step.search.member
    yield Box(blocks_of([reason, _("This concerns the member {member}.", member=page.label(name)) if name else Text()]))


def answer(page: Page, worked: Worked, line: Line) -> Chain | None:
    """A line for the box of answers, if a search found it."""
    steps = (step for step in worked.searches if isinstance(step, Located) and line in step.boxed)
    return next((_result(page, step, line) for step in steps), None)


def _result(page: Page, step: Located, line: Line) -> Chain:
    n = page.n if step.is_exact else page.n.decimal
    if line.dimension != LENGTH or line.sense:
        return replace(page.f, n=n).answer(line)
    is_movement = isinstance(step, Peak) and line == step.answer
    stages = *both_ways(n, line.result), n.evaluated(line.result, LENGTH, is_movement)
    return Chain(n.name(line.named.name), tuple(dict.fromkeys(filter(None, stages))))


def _valued(page: Page, step: Located) -> Text | Paragraph:
    if step.values and not page.n.numeric:
        return _("The place depends on the sizes of the symbols, so their values are put in.")
    return Paragraph()


def _length(page: Page, solved: SearchedCurve, *chains: Chain) -> Contents:
    """Where a curve holds, the free body that gives its moment, and the `chains` that follow from that moment."""
    n, curve, [moment] = page.n, solved.curve, solved.moment.stages
    member, first, second = map(page.label, (curve.member.name, *curve.member.nodes))
    ends = {"start": page.amount(curve.start, LENGTH), "end": page.amount(curve.end, LENGTH)}
    yield _("On {member}, let $x$ run from {node}, between {start} and {end}.", member=member, node=first, **ends)
    yield taken(page, solved.body)
    if solved.ends:
        yield _(
            "Its end moments come from the solution above, and moments about {node} give its end shear:", node=second
        )
        yield page.working(solved.ends)
    yield _("Moments about the cut give $M$:")
    stages = [replace(page.f, n=n.guarded, valued=n.numeric, names=names).term(moment) for names in (True, False)]
    stages.append(n.guarded.polynomial(curve.moment, MOMENT) or "0")
    yield page.working([Chain("M", tuple(dict.fromkeys(stages))), *chains], columns=1)


def _compared(page: Page, step: Peak, heading: Text) -> Contents:
    best, dimension = step.best, step.answer.dimension
    if len(step.candidates) > 1:
        rows = []
        for point in step.candidates:
            n, value = _notation(page.n, step, point), point.value
            size = (n.numeric and n.evaluated(value, dimension)) or short(n, value).quantity(value, dimension)
            rows.append([page.label(point.member.name), distance(n, point.at), maths(size)])
        yield _("The points to compare are these, with $x$ from the node named first:")
        yield Table([_("Member"), maths("x"), heading], rows, "lc")
    if not best.at or best.at == best.member.length:
        node, member = page.label(best.member.nodes[bool(best.at)]), page.label(best.member.name)
        yield _("The largest in size is at the end {node} of {member}:", node=node, member=member)
    else:
        yield _("The largest in size is on {member}, {distance} from {node}:", **_place(page, step, best))
    yield page.working([_result(page, step, step.answer)])


def _place(page: Page, step: Located, point: Point) -> dict[str, Text]:
    member, node = page.label(point.member.name), page.label(point.member.first.name)
    return {"member": member, "node": node, "distance": distance(_notation(page.n, step, point), point.at)}


def _notation(n: Notation, step: Located, *points: Point) -> Notation:
    """Decimals unless the places were found exactly."""
    return n if all(point.is_exact for point in points) and not step.values else n.decimal


def _zeros(n: Notation, step: Located, solved: SearchedCurve, left: str, *stages: str) -> list[Chain]:
    zeros = [str(Chain("x", both_ways(_notation(n, step, point).guarded, point.at))) for point in solved.points]
    return [Chain(left, (*stages, f"0 {IMPLIES} " + r",\quad ".join(zeros)))] if zeros else []


def _values(n: Notation, step: Located, solved: SearchedCurve, letter: str, dimension: Dimension) -> list[Chain]:
    points = ((point, _notation(n, step, point)) for point in solved.points)
    return [Chain(evaluated_at(own.guarded, letter, p.at), both_ways(own, p.value, dimension)) for p, own in points]
