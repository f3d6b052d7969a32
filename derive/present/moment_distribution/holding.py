"""The forces that hold the structure against sway in one distribution."""

from dataclasses import replace

from derive.document import Display, Paragraph, Working, _, plural
from derive.methods.end_moments.sway_bodies import BodyBalance, sway_body
from derive.methods.end_moments.sway_work import SwayWork
from derive.methods.moment_distribution.steps import Distribution
from derive.model import End
from derive.present import phrases
from derive.present.end_moments.sway_bodies import cut_free, summed, turning_joints, why_virtual_work
from derive.present.page import Contents, Page
from derive.steps import LENGTH, Line


def holding_forces(step: Distribution, page: Page) -> Contents:
    forces = [replace(line, sense=None) for line in step.work.holding]
    worked = [(balance, force) for balance, force in zip(step.work.balances, forces, strict=True) if balance]
    others = [index for index, balance in enumerate(step.work.balances) if not balance]
    if step.work.stage.number:
        yield from _swayed(step, page, worked)
    else:
        drawn = set[End]()
        for balance, force in worked:
            yield from _held(step, page, balance, force, drawn)
        frame = step.plan.frame
        by_work = [index for index in others if not sway_body(frame, step.plan.works[index].sway)]
        if alike := [forces[index] for index in others if index not in by_work]:
            yield from (_("In the same way, with the shears put in,"), _listed(step, page, alike))
        if by_work:
            yield Paragraph(why_virtual_work(page, [frame.sway_names[index] for index in by_work]))
            yield from _by_work(page, [step.plan.works[index] for index in by_work])
        others = by_work
    if others:
        yield from [_("and")] if step.work.stage.number and worked else ()
        yield _listed(step, page, [forces[index] for index in others])


def _held(step: Distribution, page: Page, balance: BodyBalance, force: Line, drawn: set[End]) -> Contents:
    assert force.name is not None
    frame, body = step.plan.frame, balance.body
    yield from cut_free(page, frame, body, drawn, force.name)
    yield from [page.working(balance.shears, 2, valued=True)] if balance.shears else ()
    slots = {"forces": summed(page, frame, body), "holding": page.maths(force.name)}
    if body.sway.slide:
        yield _("Only {holding} is there to supply it, so", **slots)
    elif body.rate == 1:
        yield _("On the free body, {forces} balance, so", **slots)
    elif body.centre is None:
        share = page.maths(1 / body.rate)
        yield _("On the free body, {forces} balance. They include {share} of {holding}, so", share=share, **slots)
    else:
        arm = page.amount((page.sign(body.rate) or 1) / body.rate, LENGTH)
        yield _("On the free body, {forces} balance. The arm of {holding} is {arm}, so", arm=arm, **slots)
    yield page.working([force], 1, valued=True)


def _swayed(step: Distribution, page: Page, worked: list[tuple[BodyBalance, Line]]) -> Contents:
    count, structure = len(step.plan.works), phrases.structure(page)
    shears = [line for balance, _force in worked for line in balance.shears]
    if shears:
        yield _("The same free bodies, without the loads, give the shears")
        yield page.working(shears, 2, valued=True)
    if any(work.springs for work in step.plan.works):
        yield plural(
            "In the same way, the force that holds {structure} in this position, against its springs too, is",
            "In the same way, the forces that hold {structure} in this position, against its springs too, are",
            count,
            structure=structure,
        )
    else:
        yield plural(
            "In the same way, the force that holds {structure} in this position is",
            "In the same way, the forces that hold {structure} in this position are",
            count,
            structure=structure,
        )
    if worked:
        yield page.working((force for _balance, force in worked), 1, valued=True)


def _by_work(page: Page, works: list[SwayWork]) -> Contents:
    count, joints = len(works), r" + \sum\theta\sum M" * any(work.joints for work in works)
    yield plural("The holding force follows by virtual work.", "The holding forces follow by virtual work.", count)
    yield _(
        r"In a unit sway of {mechanism} each end moment works through its chord's rotation $\psi$, and each load "
        "$P$ through its own movement $u$. The total is zero, so",
        mechanism=_("the pin-jointed beam") if page.structure.kind == "beam" else _("the pin-jointed frame"),
    )
    yield Display(r"R = -\sum (M_{NF} + M_{FN})\,\psi" + joints + r" - \sum P\,u.")
    yield turning_joints(works)


def _listed(step: Distribution, page: Page, forces: list[Line]) -> Working:
    """Straight from the end moments. An assumed sway gives the results alone where there are many."""
    works, is_swayed = step.plan.works, step.work.stage.number > 0
    has_terms = step.work.tables or any(work.springs or len(work.loads) > 1 for work in works)
    is_short = not has_terms or (is_swayed and (page.is_brief or (not page.is_full and len(works) > 3)))
    lines = (line.alone if is_short or not line.result else line for line in forces)
    return page.working(lines, 3 if is_short else 1, valued=True)
