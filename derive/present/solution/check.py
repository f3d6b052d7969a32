"""The closing check of equilibrium."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Heading, _, maths
from derive.methods.solution.standard_steps import Check
from derive.notation.width import LINE, width
from derive.present.page import Contents, Page, presents

MOST_LINES = 6  # of sums in symbols


@presents(Check)
def check(step: Check, page: Page) -> Contents:
    if not step.sums:
        return
    yield Heading(_("Check"))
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
    yield page.working(sums, columns=2 if len(sums) == 2 else 1, keep=True)
