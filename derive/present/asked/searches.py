"""The largest moment, a member's largest deflection, and the points of contraflexure."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Box, Chain, Heading, Paragraph, Table, Text, _, blocks_of, maths
from derive.methods.asked.curves import Point, across
from derive.methods.asked.searches import Contraflexure, LargestInMember, LargestMoment, LeftOpen, Located, Peak
from derive.methods.solution.worked import Worked
from derive.present.asked.conventions import moment_sign
from derive.present.asked.lengths import length, moment_at, notation, numerically, zero_shear, zeros
from derive.present.page import Contents, Page, presents
from derive.present.peaks import both_ways, deflection_left_open, distance, evaluated_at, short
from derive.steps import LENGTH, MOMENT, Line


@presents(LargestMoment)
def largest_moment(step: LargestMoment, page: Page) -> Contents:
    name = step.search.member
    yield Heading(_("Largest moment in {member}", member=page.label(name)) if name else _("Largest moment"))
    yield _("The moment peaks where the shear is zero, or else at a load or an end, where the diagram gives it.")
    yield moment_sign(page, [page.structure.member(name)] if name else page.structure.flexural)
    yield from _valued(page, step)
    if not step.worked:
        yield _("Here the shear does not pass through zero between those points.")
    for each in step.worked:
        moments = (moment_at(page, step.values, each.curve, point) for point in each.points)
        yield from length(page, each, *zero_shear(page.n, step.values, each.curve, each.points), *moments)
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
    yield from _valued(page, step)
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
        chains += zeros(n, step.values, each.points, "v'")
        for point in each.points:
            own = notation(n, step.values, point)
            chains.append(Chain(evaluated_at(own.guarded, "v", point.at), both_ways(own, point.value, LENGTH)))
        yield from length(page, each, *chains)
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
    yield from _valued(page, step)
    for each in step.worked:
        yield from length(page, each, *zeros(page.n, step.values, each.points, "M"))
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


def _valued(page: Page, step: Located) -> Contents:
    yield numerically((each.curve, each.points) for each in step.worked)
    if step.values and not page.n.numeric:
        yield _("The place depends on the sizes of the symbols, so their values are put in.")
    else:
        yield Paragraph()


def _compared(page: Page, step: Peak, heading: Text) -> Contents:
    best, dimension = step.best, step.answer.dimension
    if len(step.candidates) > 1:
        rows = []
        for point in step.candidates:
            n, value = notation(page.n, step.values, point), point.value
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
    return {"member": member, "node": node, "distance": distance(notation(page.n, step.values, point), point.at)}
