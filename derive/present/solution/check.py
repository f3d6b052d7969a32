"""The closing checks of equilibrium and compatibility."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from derive.document import Content, Heading, Paragraph, _, beside, blocks_of, listed, maths, standing
from derive.exact import ONE
from derive.figures.structure import free_body
from derive.methods.solution.compatibility import Closure, Gap
from derive.methods.solution.standard_steps import Check
from derive.notation.width import LINE, width
from derive.present import phrases
from derive.present.page import Contents, Page, presents
from derive.present.unit_load import tables

MOST_LINES = 6  # of sums in symbols
FIRST_CASES = 3  # unit cases that the force method always sets out


@presents(Check)
def check(step: Check, page: Page) -> Contents:
    if step.sums or step.closure:
        yield Heading(_("Check"))
    if step.sums:
        yield from _equilibrium(step, page)
    if step.closure:
        yield from compatibility(page, step.closure, _unit_case)


def _equilibrium(step: Check, page: Page) -> Contents:
    summed, tick = {"x": "F_x", "y": "F_y", "moment": f"M_{{{page.n.label(step.about)}}}"}, maths(r"\checked")
    sums = [replace(page.fv.chain(line), left=rf"\textstyle\sum {summed[axis]}", note=tick) for axis, line in step.sums]
    if page.n.numeric:
        yield _("The loads and reactions on the whole structure must balance, to within the rounding:")
    elif width("".join(map(str, sums))) < MOST_LINES * LINE:
        yield _("The loads and reactions on the whole structure must balance:")
    else:
        yield _(
            "With the reactions above, the forces and the moments on the whole structure add up to zero exactly; "
            "the sums are too long to print."
        )
        return
    yield page.working(sums, columns=2 if len(sums) == 2 else 1, keep=not step.closure)


def compatibility(page: Page, closure: Closure, unit_case: Callable[[Page, Closure, Gap], Contents]) -> Contents:
    """`unit_case` sets out the virtual and the final forces."""
    yield Paragraph()
    if closure.is_long:
        yield _("The final forces are too long to print a check of compatibility.")
        return
    yield standing(
        _("Wrong forces can balance too in an indeterminate structure, so compatibility is checked as well.")
    )
    for gap in closure.gaps:
        force = phrases.force(page, gap.redundant)
        if gap is closure.gaps[0] and not closure.is_shown and 1 < len(released := closure.selection.redundants) <= 4:
            names = listed(phrases.force(page, each) for each in released)
            yield _("Releasing {forces} leaves a primary structure.", forces=names)
        yield _("By virtual work, the final forces must leave no gap where {force} is released.", force=force)
        if not gap.work.contributions:
            yield _("Nothing that its unit value stresses is strained, so there is none.")
            continue
        yield from unit_case(page, closure, gap)
        *apart, total = tables.chains(page, gap.work)
        if gap is closure.gaps[0]:
            yield from tables.legend(page, gap.work.effects)
        yield page.working([*apart, replace(total, note=maths(r"\checked"))], columns=1, keep=gap is closure.gaps[-1])


def _unit_case(page: Page, closure: Closure, gap: Gap) -> Contents:
    effects, selection = gap.work.effects, closure.selection
    tabled: list[Content] = []
    if effects & {"bending", "gradient"}:
        tabled += tables.segments(page, gap.segments, ["M", "m"], "shear" in effects)
    if effects & {"axial", "heat", "misfit"} and gap.members.members:
        tabled += tables.members(page, gap.members, ["N", "n"], [(1, 0)] if "axial" in effects else [])
    if closure.is_shown and selection.redundants.index(gap.redundant) < FIRST_CASES:
        yield _("Its unit case is that of the force method, and capital letters stand for the final forces:")
        if effects != {"bending"} or len(gap.segments.rows) != 1:  # one integral shows both moments itself
            yield from tabled
        return
    yield _("A unit value of it acts on the primary structure shown, and capital letters stand for the final forces:")
    room, acting = 3.1 if len(page.structure.members) <= 6 else 4.7, {gap.redundant: ONE}
    drawing = free_body.primary(gap.virtual, selection.primary.releases, page.n, acting, width=room, bare=True)
    yield from beside(drawing, blocks_of(tabled))
