"""What is known before any bending is worked."""

from __future__ import annotations

from itertools import compress

from derive.document import Heading, Text, _, listed
from derive.methods.elastic_curve.given import Given
from derive.present import phrases
from derive.present.elastic_curve.phrases import working
from derive.present.page import Contents, Page, presents


@presents(Given)
def given(step: Given, page: Page) -> Contents:
    topics = _("movement of the supports"), _("change of length"), _("thermal curvature"), _("spring joints")
    yield Heading(listed(compress(topics, (step.moved, step.slides, step.curvatures, step.kinks))).capitalised)
    if step.slides:
        causes = []
        if any(piece.member.EA and piece.axial for piece in step.beam.pieces):
            causes.append(_("$Nl/EA$ under an axial force $N$"))
        if any(piece.free_strain for piece in step.beam.pieces):
            causes.append(
                _(r"$\varepsilon l$ for the free strain $\varepsilon$ of a mean rise in temperature or a misfit")
            )
        yield _("The beam is held lengthwise at {node}.", node=page.label(step.anchor.name))
        if causes:
            yield _("From there each length $l$ adds its own extension: {extensions}.", extensions=listed(causes))
        else:
            yield _("From there each length $l$ adds its own extension: here none.")
        yield working(page, (line for station, line in step.slidings.items() if station.is_node and line.result))
    if step.moved:
        yield _("The elastic curve must meet the supports where they end up.")
        if page.structure.springs:
            yield _("A spring gives way by its reaction over its stiffness, against the sense of that reaction.")
        if step.slides and (sloping := [each.node for each in page.structure.restraints if each.normal]):
            yield _("The roller at {nodes} follows its slope as it slides.", nodes=phrases.names(page, sloping))
        yield working(page, step.moved, 2)
    if step.curvatures:
        yield _("With the bottom warmed by $T_b$ and the top by $T_t$, a beam of depth $d$ curves without any moment.")
        yield _("This adds to $M/EI$:")
        yield working(page, step.curvatures.values())
    if step.kinks:
        yield kinks()
        yield working(page, step.kinks.values())


def kinks() -> Text:
    return _(r"Across a spring joint the slope rises by $\phi$, the sagging moment there over the spring's stiffness.")
