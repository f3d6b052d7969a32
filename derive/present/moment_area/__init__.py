"""The moment-area theorems: reference tangents, and displacements measured from them."""

from __future__ import annotations

from collections.abc import Sequence

from derive.document import Chain, Figures, Heading, Text, _, plural, standing
from derive.document.text import SPACE
from derive.figures.methods import elastic
from derive.methods.elastic_curve.beam import CrossSection
from derive.methods.elastic_curve.compatibility import Deduction
from derive.methods.elastic_curve.readings import Reading
from derive.methods.moment_area.deviations import Deviations, Theorem
from derive.methods.moment_area.tangents import Reference, Tangents
from derive.present.elastic_curve.phrases import span, working
from derive.present.elastic_curve.redundants import concluded, multiplied, over_rigidity
from derive.present.page import Contents, Page, presents
from derive.steps import Line, Linear

MOST_DRAWN = 4  # deviations in one figure


@presents(Tangents)
def tangents(step: Tangents, page: Page) -> Contents:
    yield Heading(plural("The reference tangent", "The reference tangents", len(step.references)))
    if not step.is_second_use:
        yield from theorems()
        yield standing(_(r"Rotations $\theta$ are positive clockwise, and deflections $\Delta$ upwards."))
    if len(step.references) > 1:
        yield _("The curve has a corner at a hinge, so each part of the beam needs a tangent of its own.")
    if not page.is_brief and step.printed:
        yield Figures.of(elastic.tangents(step, step.printed, page.n, [each.base for each in step.references]))
    yield from references(page, step)


@presents(Deviations)
def deviations(step: Deviations, page: Page) -> Contents:
    beam, forms = step.areas.beam.beam, step.areas.forms
    yield Heading(_("Compatibility by the moment-area theorems"))
    yield from theorems()
    yield standing(_(r"Rotations $\theta$ are positive clockwise, and deflections $\Delta$ upwards."))
    yield multiplied(page, beam)
    if step.curve and 0 < len(drawn := step.drawn(MOST_DRAWN)) <= MOST_DRAWN and not page.is_brief:
        yield Figures.of(elastic.deviated(step.curve, drawn, page.n))
    for each in step.deductions:
        theorem, name = each.relation, page.formula(each.relation.name)
        yield _why(page, each)
        worked = (
            page.f.term(theorem.areas),
            over_rigidity(page, beam, Linear.written_as(theorem.areas).with_forms(forms)),
        )
        stated = concluded(page, step.areas.beam, Chain(name, (page.f.term(theorem.geometry),)), each)
        yield page.working([Chain(name, tuple(dict.fromkeys(worked))), stated], columns=1)


def _why(page: Page, each: Deduction[Theorem]) -> Text:
    theorem = each.relation
    slots = {"base": page.label(theorem.base.station.name), "other": page.label(theorem.other.station.name)}
    if each.unknown and theorem.is_turn:
        return _("The area between {base} and {other} gives {unknown}:", unknown=page.maths(each.unknown), **slots)
    if each.unknown:
        return _(
            "The deviation of {other} from the tangent at {base} gives {unknown}:",
            unknown=page.maths(each.unknown),
            **slots,
        )
    if theorem.is_turn:
        return _("The slopes at {base} and {other} are known, so the area between them must match:", **slots)
    if not theorem.geometry.value and not theorem.geometry.parts:
        return _("The tangent at {base} is level and {other} does not move, so {other} stays on that tangent:", **slots)
    return _("The deviation of {other} from the tangent at {base} must bring the beam to {other}:", **slots)


def theorems() -> Contents:
    yield standing(
        _(
            "By the first theorem, the area of $M/EI$ between two points is the angle through which the tangent turns, "
            "counter-clockwise as we go to the right."
        )
    )
    yield standing(
        _(
            "By the second, the moment of that area about one of the points, $j$, is the height $t_{j/i}$ of $j$ "
            "above the tangent at the other, $i$. This is called its deviation."
        )
    )


def references(page: Page, work: Tangents) -> Contents:
    for each in work.references:
        reason, on = _what_fixes(page, work, each), span(page, each.first, each.last)
        yield _("For {span}: {reason}", span=on, reason=reason) if len(work.references) > 1 else reason.capitalised
        yield working(page, each.lines)


def read(page: Page, work: Tangents, step: Reading) -> Contents:
    node, names = page.label(step.section.station.name), [line.named.name for line in step.lines]
    bases = [work.deviations[name].base for name in names if name in work.deviations]
    if step.find.component == "rotation" or not bases:
        yield _(
            "The area of $M/EI$ between a known tangent and {node} is the angle between the two tangents:", node=node
        )
    else:
        slots = {"base": page.label(bases[-1].station.name), "node": node}
        if _moves(work, bases[-1]):
            yield _("Follow the tangent at {base} as far as {node}, and add the deviation of {node} from it.", **slots)
            if any(name.letter == "theta" for name in names):
                yield _("The first theorem gives the rotation of that tangent.")
        else:
            yield _("The tangent at {base} is level, so the deflection of {node} is its deviation from it.", **slots)
    yield from _drawn(page, work, step.lines)


def surveyed(page: Page, work: Tangents, lines: Sequence[Line]) -> Contents:
    yield _("Each rotation differs from that of a known tangent by the area between them.")
    if any(line.name in work.deviations for line in lines):
        yield _("Each deflection is the height of such a tangent, plus the deviation from it.")
    yield from _drawn(page, work, lines)


def _what_fixes(page: Page, work: Tangents, tangent: Reference) -> Text:
    """It starts in lower case, since it may follow a colon."""
    slots = {"base": page.label(tangent.base.station.name), "other": page.label(tangent.other.name)}
    if tangent.kind == "held" and _moves(work, tangent.base):
        return _("the support at {base} sets the height and the slope of the tangent there.", **slots)
    if tangent.kind == "held":
        return _(
            "the support at {base} keeps the tangent there level, so a deviation from it is a deflection.", **slots
        )
    if tangent.kind == "guided":
        return _(
            "the support at {base} sets the slope of the tangent there, "
            "and the known deflection at {other} sets its height.",
            **slots,
        )
    known = _("no slope is known, but the deflections at {base} and {other} are.", **slots)
    if any(each.is_hinge and each not in work.given.deflections for each in (tangent.base.station, tangent.other)):
        known = _(
            "no slope is known, but the deflections at {base} and {other} are, "
            "since a hinge moves with the part that carries it.",
            **slots,
        )
    hence = _("So the deviation of {other} from the tangent at {base} gives the rotation of that tangent.", **slots)
    return SPACE.join([known, hence])


def _moves(work: Tangents, base: CrossSection) -> bool:
    return bool(work.curve.rotation(base) or work.curve.deflection(base.station))


def _drawn(page: Page, work: Tangents, lines: Sequence[Line]) -> Contents:
    """The lines, after a figure of the deviations among them."""
    if not page.is_brief and 0 < sum(line.name in work.deviations for line in lines) <= MOST_DRAWN:
        yield Figures.of(elastic.tangents(work, lines, page.n))
    yield working(page, lines)
