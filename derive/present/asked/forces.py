"""Forces that the method has found already, and those at a section."""

from __future__ import annotations

from derive.document import Figures, Heading, Text, _
from derive.figures.structure.cut import free_body
from derive.methods.asked.forces import ForcesAtCut, Known
from derive.methods.asked.free_body import FreeBody
from derive.present import phrases
from derive.present.asked.conventions import moment_sign
from derive.present.page import Contents, Page, presents


@presents(Known)
def known(step: Known, page: Page) -> Contents:
    yield Heading(_("Forces asked for"))
    if step.is_resolved:
        yield _("These follow from the forces found above.")
        yield _("The reaction of a sloping roller is resolved along the axes.")
    else:
        yield _("These are among the forces found above.")
    for member in step.varying:
        name, node = page.label(member.name), page.label(member.first.name)
        yield _("The axial force varies along {member}, and is given at {node}.", member=name, node=node)
    yield page.working(step.distinct)


@presents(ForcesAtCut)
def section(step: ForcesAtCut, page: Page) -> Contents:
    cut, member = step.body.cut, step.body.cut.member
    letter, name, first, second = map(page.label, (step.letter, member.name, *member.nodes))
    place = phrases.point(page, member.name, cut.at)
    yield Heading(_("Forces at section {section}", section=letter))
    if not cut.at or cut.at == member.length:
        yield _("The section {section} lies just inside {end}.", section=letter, end=place)
    else:
        yield _("The section {section} is at {place}.", section=letter, place=place)
    yield taken(page, step.body)
    if step.shear:
        yield _(
            "The end forces come from the solution above, and moments about {second} give the shear at {first}:",
            first=first,
            second=second,
        )
        yield page.working([*step.cited, step.shear])
    elif step.cited:
        yield _("The axial force at {node} comes from the solution above:", node=first)
        yield page.working(step.cited)
    if not page.is_brief and step.has_length:
        yield Figures.of(free_body(step, page.n))
    if "N" in step.components:
        yield _("The forces along {member} give the axial force, which is positive in tension.", member=name)
    if "V" in step.components:
        yield _(
            "The forces across {member} give the shear, "
            "which is positive where the moment rises from {first} towards {second}.",
            member=name,
            first=first,
            second=second,
        )
    if "M" in step.components:
        yield _("Moments about the cut give the bending moment.")
        yield moment_sign(page, [member])
    if step.beyond:
        yield _("A load stands on the section, so the cut is first made just on the side of {node}.", node=first)
    yield page.working(step.lines, columns=1)
    if step.beyond:
        yield _("Just on the side of {node}, the cut has passed that load:", node=second)
        yield page.working(step.beyond, columns=1)


def taken(page: Page, body: FreeBody) -> Text:
    slots = {"member": page.label(body.cut.member.name), "node": page.label(body.end)}
    if body.bars:
        return _(
            "Cut {member} and the bars that cross to the other side, "
            "and take the part that holds {node} as a free body.",
            **slots,
        )
    if body.nodes:
        return _("Cut {member}, and take all that lies on the side of {node} as a free body.", **slots)
    return _("Take the length of {member} from {node} to the cut as a free body.", **slots)
