"""The shear or moment that goes with an extreme."""

from derive.document import Text, _, listed
from derive.methods.asked.forces import cut_at, section
from derive.methods.asked.free_body import free_body
from derive.methods.influence.coincident import Coincident
from derive.methods.solution.results import reaction_results
from derive.model import NodeForce
from derive.present.asked.forces import taken
from derive.present.influence.ordinates import DASH, value
from derive.present.page import Contents, Page
from derive.present.statics import cases
from derive.steps import FORCE, MOMENT
from derive.steps.claims import checked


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


def worked(page: Page, beside: Coincident, letter: str, is_determinate: bool) -> Contents:
    """From the reactions and a cut."""
    forces, force = beside.forces, beside.force
    partner = _("the moment") if force.component == "V" else _("the shear")
    yield _("For {force} that acts at the same time, leave the load there.", force=partner)
    if passed := [load for load in forces.loading.loads if isinstance(load, NodeForce)]:
        each = (_("{force} at {node}", force=value(page, x.size, FORCE), node=page.label(x.node)) for x in passed)
        yield _("By the lever rule, the deck passes on {forces}.", forces=listed(each))
    if is_determinate:
        yield from cases.equations(page, forces, (), "", is_unit=False)
    else:
        yield _("The redundants follow from their values under the unit load, and statics then gives")
        yield page.working([line for line in reaction_results(forces) if line.result], valued=True)
    member, at = page.structure.member(force.member), force.at
    if at is None:  # a panel is cut at the far end of its member
        at, letter = member.length, member.second.name
    body = free_body(forces, cut_at(forces.loading, member.name, at), is_determinate)
    cut = checked(section(body, letter, {"M" if force.component == "V" else "V": ()}), "the coincident force")
    yield taken(page, body)
    yield _("A load stands on the section, so the cut is made on each side of it.") if cut.beyond else Text()
    yield page.working([*cut.cited, *filter(None, [cut.shear]), *cut.lines, *cut.beyond], 1, valued=True)
    yield from stated(page, beside)


def cell(page: Page, beside: Coincident | None, with_unit: bool = False) -> Text:
    """Where the shear jumps, it has its values to the left and to the right."""
    sizes = (value(page, x.result, x.dimension if with_unit else None) for x in (beside.lines if beside else ()))
    return Text(("; ",)).join(dict.fromkeys(sizes)) or DASH
