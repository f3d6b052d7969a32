"""The place and size of a beam's largest deflection."""

from __future__ import annotations

from dataclasses import replace
from typing import assert_never

from derive.document import Box, Chain, Figures, Heading, Table, Text, _, blocks_of, maths
from derive.figures.methods import elastic
from derive.methods.asked.largest_deflection import Candidate, LargestDeflection, Undecided
from derive.methods.conjugate_beam.reactions import ConjugateStatics
from derive.methods.double_integration.solved import SolvedCurve
from derive.methods.elastic_curve.beam import RIGHT
from derive.methods.macaulay.curve import BracketCurve
from derive.methods.moment_area.tangents import Tangents
from derive.notation import Notation
from derive.present import double_integration, macaulay
from derive.present.elastic_curve.phrases import letters, rigidity, span, working
from derive.present.page import Contents, Page, presents
from derive.present.peaks import IMPLIES, both_ways, deflection_left_open, distance, evaluated_at, short
from derive.steps import LENGTH, MOMENT


@presents(LargestDeflection)
def largest(step: LargestDeflection, page: Page) -> Contents:
    yield Heading(_("Largest deflection"))
    if not step.best.value:
        yield _("The beam does not deflect anywhere.")
        return
    yield from searched(page, step)
    if not page.is_brief:
        yield Figures.of(elastic.largest(replace(step, best=_from_left_end(step, step.best)), page.n))


def searched(page: Page, step: LargestDeflection) -> Contents:
    """Over the whole beam, or one member of it."""
    beam, best, n = step.curve.beam, step.best, _notation(page, step, step.best)
    if any(station.springs or station.slides for station in beam.stations):
        yield _("The deflection peaks where the slope is zero, or else at an end or a joint.")
    elif any(station.is_hinge for station in beam.stations):
        yield _("The deflection peaks where the slope is zero, or else at an end or a hinge.")
    else:
        yield _("The deflection peaks where the slope is zero, or else at an end.")
    if step.is_valued and not page.n.numeric:
        yield _("Its place depends on the sizes of the symbols, so their values are put in.")
    if len(step.candidates) == 1 and best.station:
        if beam.is_end(best.station) or best.station.has_corner or best.station.slides:
            yield _("Of these points, only {node} moves.", node=page.label(best.station.name))
        else:
            yield _("Here the slope is zero at {node}.", node=page.label(best.station.name))
    if not step.work and not all(station.is_node for station in beam.stations):
        yield letters(page, beam)
    if step.work and step.lines:
        match step.work:
            case Tangents():
                yield _("From the known tangents,")
                yield working(page, step.lines)
            case ConjugateStatics():
                if lines := [line for line in step.lines if line.named.name.letter != "theta"]:
                    yield _("From the conjugate beam,")
                    yield working(page, lines, 2)
            case SolvedCurve():
                yield _("From the equation of the curve,")
                yield double_integration.values(page, step.work, step.lines)
            case BracketCurve():
                yield _("From the equation of the curve,")
                yield macaulay.values(page, step.work, step.lines)
            case _:
                assert_never(step.work)
    for point in step.cited:
        where = span(page, point.segment.left, point.segment.right)
        yield _("The zero of the slope within {span}, and the deflection there, were found above.", span=where)
    for point in step.worked:
        yield _("The slope is zero within {span}.", span=span(page, point.segment.left, point.segment.right))
        yield from _curve_explained(page, step, point)
        yield from _level_point(page, step, point)
    if len(step.candidates) > 1:
        yield _("The points to compare are these, with upward deflections positive:")
        yield Table([_("Point"), _("Deflection")], [_row(page, step, point) for point in step.candidates], "lc")
    member = page.label(step.member.name)
    place = {"distance": distance(n, step.at), "node": page.label(step.member.first.name)}
    if best.station:
        yield _("The largest deflection occurs at {node}:", node=page.label(best.station.name))
    elif step.at + step.at == step.member.length:
        yield _("The largest deflection occurs at the middle of {member}:", member=member)
    elif len(page.structure.members) > 1:
        yield _("The largest deflection occurs {distance} from {node} on {member}:", member=member, **place)
    else:
        yield _("The largest deflection occurs {distance} from {node}:", **place)
    yield page.working([replace(page.f, n=short(n, best.value)).answer(step.answer)])


@presents(Undecided)
def undecided(step: Undecided, page: Page) -> Contents:
    tapers = any("x" in each.EI.symbols for member in page.structure.members for each in member.stretches)
    yield Box(blocks_of([deflection_left_open(tapers), _("It lies where the slope is zero, or at an end or a hinge.")]))


def _curve_explained(page: Page, step: LargestDeflection, point: Candidate) -> Contents:
    """How the method gets the slope and the deflection at x. Double integration has them already."""
    left, lines = point.segment.left, step.curve.lines
    node = page.label(left.name)
    turn, rise = lines[step.curve.beam.section(left, RIGHT).rotation], lines[left.deflection_on(RIGHT)]
    if not step.work:
        yield _("Measure $x$ from {node}, where the rotation and the deflection are", node=node)
        yield page.working([turn, rise])
        if point.segment.member.GA:
            yield _(
                "From these, integrating $M/EI$ gives the slope $v'$, less the shear strain $V/GA$, "
                "and then the deflection $v$."
            )
        else:
            yield _("From these, integrating $M/EI$ gives the slope $v'$ and then the deflection $v$.")
    elif isinstance(step.work, BracketCurve):
        if any(0 < each.station.index <= left.index for each in step.work.integrals.terms):
            yield _("Open out the brackets that count there.")
    elif not isinstance(step.work, SolvedCurve) and point is not step.worked[0]:
        yield _("Measure $x$ from {node}, and go on as before.", node=node)
    elif isinstance(step.work, Tangents):
        theta, start = page.formula(turn.named.name), page.formula(rise.named.name) if rise.result else ""
        yield _(
            "With $x$ from {node}, let $A(x)$ be the area of $M/EI$ as far as $x$, "
            "and $t(x)$ its moment about that point.",
            node=node,
        )
        slope, deflection = maths(f"v' = A(x) - {theta}"), maths(f"v = {start} - {theta}x + t(x)")
        yield _("The slope is {slope} and the deflection is {deflection}.", slope=slope, deflection=deflection)
        yield _("The height of the diagram at $x$ is the curvature $v''$.")
    elif isinstance(step.work, ConjugateStatics):
        yield _(
            "With $x$ from {node}, add the elastic load as far as $x$ to the conjugate shear and moment there.",
            node=node,
        )
        yield _("The load is the curvature $v''$, the shear is the slope $v'$, and the moment is the deflection $v$.")


def _level_point(page: Page, step: LargestDeflection, point: Candidate) -> Contents:
    beam, n, is_integrated = step.curve.beam, _notation(page, step, point), isinstance(step.work, SolvedCurve)
    index = double_integration.subscript(beam, beam.segments.index(point.segment) + 1) if is_integrated else ""
    x, v = f"x{index}", f"v{index}"
    if isinstance(step.work, BracketCurve):
        point, is_integrated = _from_left_end(step, point), False
    chains = [Chain(x, both_ways(n.guarded, point.x))]
    if point.segment.is_tapered:
        yield _("Since $EI$ varies, the zero and the deflection there are found in decimals.")
    else:
        if not point.is_exact:
            yield _("The zero has no simple closed form, so it is found in decimals.")
        assert point.slope is not None and point.deflection is not None
        own, scale = (page.n.decimal, beam.scale.subs(n.values)) if step.is_valued else (page.n, beam.scale)
        slope, shape = point.slope * scale, own.guarded.polynomial(point.deflection * scale, MOMENT, x)
        EI, zero = rigidity(page, beam), f"0 {IMPLIES} {chains[0]}"
        f, left = replace(page.f, n=own.guarded), rf"{EI}\,v'{index}"
        chains = [f.with_enough_figures(lambda f: Chain(left, (f.n.polynomial(slope, MOMENT, x), zero)))]
        if not isinstance(step.work, SolvedCurve | BracketCurve) and not point.segment.member.GA:
            chains.insert(0, Chain(rf"{EI}\,v''", (own.guarded.polynomial(slope.derivative(), MOMENT, x) or "0",)))
        chains += [] if is_integrated else [Chain(rf"{EI}\,{v}", (shape,))]
    yield page.working([*chains, Chain(evaluated_at(n.guarded, v, point.x, x), both_ways(n, point.value))], columns=1)


def _from_left_end(step: LargestDeflection, point: Candidate) -> Candidate:
    """With x measured from the end of the beam, if it is so in the working."""
    if not isinstance(step.work, BracketCurve):
        return point
    beam = step.curve.beam
    start = (point.segment.left.x - beam.stations[0].x).subs(
        beam.structure.assumptions.values if step.is_valued else {}
    )
    slope, deflection = (each and each.shifted(-start) for each in (point.slope, point.deflection))
    segment = replace(point.segment, left=beam.stations[0])
    return replace(point, segment=segment, x=point.x + start, slope=slope, deflection=deflection)


def _row(page: Page, step: LargestDeflection, point: Candidate) -> list[Text]:
    n = page.n.decimal if step.is_valued or step.worked or step.cited else page.n
    size = maths((n.numeric and n.evaluated(point.value, LENGTH)) or n.quantity(point.value, LENGTH))
    if point.station and point.station.slides:
        node = page.label(point.station.name)
        return [
            _("just right of {node}", node=node) if point.side == RIGHT else _("just left of {node}", node=node),
            size,
        ]
    if point.station:
        return [page.label(point.station.name), size]
    point = _from_left_end(step, point)
    reach = distance(_notation(page, step, point), point.x)
    return [_("{distance} from {node}", distance=reach, node=page.label(point.segment.left.name)), size]


def _notation(page: Page, step: LargestDeflection, point: Candidate) -> Notation:
    return page.n if point.is_exact and not step.is_valued else page.n.decimal
