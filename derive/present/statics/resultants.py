"""The resultant of each load that is a formula in x, and where it acts."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Chain, Heading, Paragraph, _, maths, plural
from derive.methods.statics.formula_loads import Resultants
from derive.present.page import Contents, Page, presents
from derive.steps import Line


@presents(Resultants)
def resultants(step: Resultants, page: Page) -> Contents:
    count = len(step.loads)
    yield Heading(plural("Resultant of the varying load", "Resultants of the varying loads", count))
    yield _("The resultant $W$ is the area under the load, and $S$ is the first moment of that area.")
    if any(each.load.share != 1 for each in step.loads):
        yield _("A load on the projected length is first multiplied by the projection over the member's length.")
    for index, each in enumerate(step.loads):
        member = page.structure.member(each.load.member)
        slots = {"member": page.label(member.name), "node": page.label(member.first.name)}
        yield from [Paragraph()] * (index > 0)
        yield _("On {member}, with $x$ from {node}:", **slots)
        lines = [_shown(page, line, index) for line in (each.force, each.moment, each.place) if line]
        yield page.working(lines, columns=1)
        if each.pair and each.pair.result:
            yield _(
                "The resultant is zero, so the load is a couple: a force {force} in its own direction at the far end "
                "of the load, and an opposite one at the near end.",
                force=page.maths(each.pair.named.name),
            )
            yield page.working([each.pair])
    yield _(
        "Where a section at $x$ cuts a load, the part on the free body is integrated likewise, over a distance {dummy} "
        "that is measured as $x$ is.",
        dummy=maths(page.n.dummy),
    )


def _shown(page: Page, line: Line, index: int) -> Line | Chain:
    line = replace(line, guarded=True)
    return line.alone if page.is_brief and index else line
