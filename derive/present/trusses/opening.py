"""What comes before a truss's joints and sections: its slopes, its reactions and its zero-force members."""

from __future__ import annotations

from typing import assert_never

from derive.document import Chain, Figures, Heading, Paragraph, Table, Text, _, maths, plural, standing
from derive.figures.structure import free_body
from derive.methods.asked.free_body import axial_name
from derive.methods.statics import Statics
from derive.methods.trusses.inspection import Idle, ZeroForce
from derive.methods.trusses.truss import Slopes, TrussReactions
from derive.present import phrases
from derive.present.page import Contents, Page, presents
from derive.present.statics.equations import solved
from derive.steps import LENGTH


@presents(Slopes)
def slopes(step: Slopes, page: Page) -> Contents:
    yield Heading(_("Slopes of the bars"))
    yield standing(
        _("The force in a sloping bar has horizontal and vertical components in proportion to its run and rise:")
    )
    header = [_("Bars"), *(phrases.with_unit(page, each, LENGTH) for each in (_("Run"), _("Rise"), _("Length")))]
    rows = []
    for bars in step.groups:
        bar, names = bars[0], phrases.shortened([page.label(each.name) for each in bars], most=6)
        reach = bar.second.position - bar.first.position
        run, rise = (size * (page.n.assumptions.sense(size) or 1) for size in (reach.x, reach.y))
        rows.append([names, *map(page.maths, (run, rise, bar.length, run / bar.length, rise / bar.length))])
    yield Table([*header, _("Run/length"), _("Rise/length")], rows, "lc")


@presents(TrussReactions)
def reactions(step: TrussReactions, page: Page) -> Contents:
    if step.is_rest:
        yield Heading(_("The remaining reactions"))
    else:
        yield Heading(_("Reactions"))
        yield standing(
            _("The reactions are drawn in their positive senses, to the right and upwards; moments are clockwise.")
        )
        if step.is_partial:
            yield _("Only those that act on the free bodies below are needed yet.")
        yield Figures.of(free_body.whole(step.forces, page.n, names=True))
    yield from solved(Statics(step.forces, step.solved, True), page)
    if not step.is_partial and any(each.name not in step.forces.known for each in page.structure.restraints):
        yield _("The whole truss gives no more, so the other reactions are left to the joints.")


@presents(ZeroForce)
def zero_force(step: ZeroForce, page: Page) -> Contents:
    yield Heading(_("Zero-force members"))
    for each in step.found:
        yield Paragraph()
        if each.without:
            yield plural(
                "Leave out {bars}, which carries nothing.",
                "Leave out {bars}, which carry nothing.",
                len(each.without),
                bars=phrases.names(page, (bar.name for bar in each.without)),
            )
        yield _rule(page, each)


def _rule(page: Page, idle: Idle) -> Text:
    slots = {
        "node": page.label(idle.node),
        "bars": phrases.names(page, (bar.name for bar in idle.bars)),
        "line": phrases.names(page, (bar.name for bar in idle.in_line)),
        "zero": maths(str(Chain("", (*(page.formula(axial_name(bar)) for bar in idle.bars), "0")))),
    }
    match idle.rule:
        case "alone" if len(idle.bars) == 1:
            return _("Joint {node} has no load and only the bar {bars}, so {zero}.", **slots)
        case "alone":
            return _("Joint {node} has no load and only two bars, {bars}, which are not in line, so {zero}.", **slots)
        case "line":
            return _(
                "Joint {node} has no load, and {line} are in line. Only {bars} acts across that line, so {zero}.",
                **slots,
            )
        case "load" if idle.in_line:
            return _(
                "At joint {node} the external force acts along {line}. Only {bars} acts across that line, so {zero}.",
                **slots,
            )
        case "load":
            return _("At joint {node} only {bars} acts across the line of the external forces, so {zero}.", **slots)
        case _:
            assert_never(idle.rule)
