"""The largest moment, a member's largest deflection, and the points of contraflexure."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Box, Chain, Heading, Paragraph, Table, Text, _, blocks_of, listed, maths
from derive.methods.asked.curves import Point, across
from derive.methods.asked.searches import Contraflexure, LargestInMember, LargestMoment, LeftOpen, Located, Peak
from derive.methods.solution.worked import Worked
from derive.model import MemberCouple
from derive.present.asked.conventions import moment_sign
from derive.present.asked.lengths import length, moment_at, notation, numerically, reach, zero_shear, zeros
from derive.present.page import Contents, Page, presents
from derive.present.peaks import both_ways, deflection_left_open, distance, evaluated_at, short
from derive.steps import FORCE, LENGTH, MOMENT, Line


@presents(LargestMoment)
def largest_moment(step: LargestMoment, page: Page) -> Contents:
    name = step.search.member
    yield _moment_heading(page, name)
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
    if step.is_of_beam:
        yield _("The largest deflection of the beam, found above, lies in {member}.", member=page.label(member.name))
        return
    if step.on_curve and step.on_curve.value:
        from derive.present.elastic_curve.largest import searched

        yield from searched(page, step.on_curve)
        yield from _tied(page, step)
        return
    if not across(member).x:
        yield _("The deflection $v$ is positive upwards.")
    elif not across(member).y:
        yield _("The deflection $v$ is positive to the right.")
    else:
        yield _("The deflection $v$ is the movement square to the member, positive towards its upper side.")
    yield _("It peaks where the slope $v'$ is zero, or else at an end.")
    yield from _valued(page, step)
    if step.response.forces.loading.span(member).curvature:
        yield _("The curvature is $M/EI$ together with that of the temperature gradient.")
    near, far = map(page.label, member.nodes)
    if step.closing:
        for each in step.worked:
            yield from length(page, each)
        yield _(
            "The slope at {near} must bring the curve to the known deflection of {far}. The deviation of {far} from "
            "the tangent at {near} is the moment of the curvature about {far}:",
            near=near,
            far=far,
        )
        yield page.working(step.closing[:2])
        yield page.working(step.closing[2:], columns=1)
    else:
        yield _("At {node}, the deflected shape has", node=near)
        yield page.working(step.start)
    yield _("Integrating the curvature from {node} gives the slope and then the deflection.", node=near)
    if len(step.worked) > 1:
        yield _("Each length starts with the slope and the deflection at which the last one ends.")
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
        if not step.closing:
            yield from length(page, each, *chains)
        elif chains:
            yield reach(page, curve) if len(step.worked) > 1 else Text()
            yield page.working(chains, columns=1)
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
        yield _sign_change(page, step, point)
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
    if step.candidates or step.undecided:
        yield _moment_heading(page, name)
    yield Box(blocks_of([reason, _("This concerns the member {member}.", member=page.label(name)) if name else Text()]))
    if step.candidates:
        rows = [
            [page.label(each.member.name), distance(n, each.at), maths(n.quantity(each.value, MOMENT))]
            for each in step.candidates
            for n in [notation(page.n, {}, each)]
        ]
        yield _("The points to compare are these, with $x$ from the node named first:")
        yield Table([_("Member"), maths("x"), _("Moment")], rows, "lc")
    for curve in step.undecided:
        yield _("The moment also peaks where the shear is zero, if that happens within the following length.")
        yield reach(page, curve)
        shapes = (("M", curve.moment, MOMENT), ("V", curve.slope, FORCE))
        yield page.working((Chain(left, (page.n.polynomial(of, unit),)) for left, of, unit in shapes), columns=1)


def is_remark(worked: Worked, line: Line) -> bool:
    """Whether the box gives a line only as a remark on another: a peak's place, or a peak that is there already."""
    peaks, largest = [step for step in worked.searches if isinstance(step, Peak)], worked.largest
    if largest and line == largest.answer:
        is_repeated = any(isinstance(step, LargestInMember) and step.is_of_beam for step in peaks)
        return is_repeated and len(worked.problem.structure.members) == 1
    return bool(largest and line == largest.place) or any(line == step.marked[1] for step in peaks)


def answer(page: Page, worked: Worked, line: Line) -> Chain | None:
    """A line for the box of answers, if a search found it."""
    steps = (step for step in worked.searches if isinstance(step, Located) and line in step.boxed)
    if (step := next(steps, None)) is None:
        return None
    chain = _result(page, step, line)
    if isinstance(step, Peak):
        same = (each for each in step.ties if page.sign(each.value * step.best.value) != -1)
        return replace(chain, note=listed(_at(page, step, each) for each in (step.best, *same)))
    if isinstance(step, Contraflexure):
        member = step.points[step.boxed.index(line)].member
        slots = {"node": page.label(member.first.name), "member": page.label(member.name)}
        return replace(chain, note=_("contraflexure in {member}, from {node}", **slots))
    return chain


def _moment_heading(page: Page, member: str | None) -> Heading:
    return Heading(_("Largest moment in {member}", member=page.label(member)) if member else _("Largest moment"))


def _at(page: Page, step: Located, point: Point) -> Text:
    if not point.at or point.at == point.member.length.subs(step.values):
        return _("at {node}", node=page.label(point.member.nodes[bool(point.at)]))
    place = _place(page, step, point)
    if sum(each.first == point.member.first for each in page.structure.members) > 1:
        return _("at {distance} from {node} on {member}", **place)
    return _("at {distance} from {node}", distance=place["distance"], node=place["node"])


def _tied(page: Page, step: Peak) -> Contents:
    if step.ties:
        yield _("It has the same size {places}.", places=listed(_at(page, step, each) for each in step.ties))


def _sign_change(page: Page, step: Contraflexure, point: Point) -> Text:
    member, place = point.member, _place(page, step, point)
    if not point.at or point.at == member.length.subs(step.values):
        return _("The diagram changes sign at {node}.", node=page.label(member.nodes[bool(point.at)]))
    loads = step.response.forces.loading.span(member).forces
    if any(isinstance(load, MemberCouple) and load.at.subs(step.values) == point.at for load in loads):
        return _("The diagram changes sign at the couple, {distance} from {node} on {member}.", **place)
    return _("The diagram changes sign just where the loading changes, {distance} from {node} on {member}.", **place)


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
    yield from _tied(page, step)


def _place(page: Page, step: Located, point: Point) -> dict[str, Text]:
    member, node = page.label(point.member.name), page.label(point.member.first.name)
    return {"member": member, "node": node, "distance": distance(notation(page.n, step.values, point), point.at)}
