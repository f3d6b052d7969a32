"""The shear or moment that goes with an extreme."""

from dataclasses import replace

from derive.document import Text, _, listed
from derive.exact import ZERO
from derive.methods.asked.forces import cut_at
from derive.methods.influence.coincident import Coincident, sides
from derive.methods.influence.critical import Critical
from derive.methods.influence.in_place import at_cut
from derive.methods.influence.steps import Crossing
from derive.present.influence import in_place
from derive.present.influence.ordinates import DASH, value
from derive.present.page import Contents, Page
from derive.steps import MOMENT, Name


def stated(page: Page, beside: Coincident | None) -> Contents:
    if not beside:
        return
    sizes = list(dict.fromkeys(value(page, line.result, line.dimension) for line in beside.lines))
    if beside.force.at is None:
        ends = zip(beside.lines, page.structure.member(beside.force.member).nodes, strict=True)
        moments = (_("{force} at {node}", force=value(page, x.result, MOMENT), node=page.label(n)) for x, n in ends)
        yield _("The moments that go with it are {moments}.", moments=listed(moments))
    elif beside.force.component == "V":
        yield _("The moment that goes with it is {moment}.", moment=sizes[0])
    elif len(sizes) == 1:
        yield _("The shear that goes with it is {shear}.", shear=sizes[0])
    else:
        left, right = sizes
        yield _(
            "The shear that goes with it is {left} just left of the section, and {right} just right.",
            left=left,
            right=right,
        )


def worked(page: Page, step: Crossing, best: Critical) -> Contents:
    """From the reactions and a cut."""
    if not (beside := best.coincident) or page.is_brief:
        yield from stated(page, beside)
        return
    analysis, forces, force, letter = step.analysis, beside.forces, beside.force, step.line.name.index
    page, member = in_place.in_decimals(page, forces), page.structure.member(force.member)
    if force.component == "M":
        claims = list({line.result: line for line in reversed(beside.lines)}.values())[::-1]
        places = [sides(forces, member, force.at or ZERO)[line.named.name] for line in claims]
        claims = claims if len(claims) > 1 else [replace(claims[0], name=Name("V", letter))]
    else:  # a panel has a moment at each end
        ends = (
            {letter: force.at} if force.at is not None else dict(zip(member.nodes, (ZERO, member.length), strict=True))
        )
        claims = [replace(line, name=Name("M", end)) for line, end in zip(beside.lines, ends, strict=True)]
        places = [cut_at(forces.loading, member.name, at) for at in ends.values()]
    cuts = [at_cut(analysis, forces, *pair) for pair in zip(places, claims, strict=True)]
    partner = _("the moment") if force.component == "V" else _("the shear")
    yield _("For {force} that acts at the same time, leave the load there.", force=partner)
    is_first = step.is_cut and best is next(each for each in step.positions if each.coincident)
    if is_first or page.is_full:
        yield from in_place.reactions(page, analysis, forces, step.is_primary_shown or not is_first)
    else:
        yield from in_place.cited_reactions(page, forces, cuts, _("the same working"))
    if force.component == "M" and len(cuts) > 1:
        yield _("The shear jumps at the section, from $V_L$ on its left to $V_R$ on its right.")
    yield from in_place.from_cuts(page, cuts)


def cell(page: Page, beside: Coincident | None, with_unit: bool = False) -> Text:
    """Where the shear jumps, it has its values to the left and to the right."""
    sizes = (value(page, x.result, x.dimension if with_unit else None) for x in (beside.lines if beside else ()))
    return Text(("; ",)).join(dict.fromkeys(sizes)) or DASH
