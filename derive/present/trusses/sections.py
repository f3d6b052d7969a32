"""A section through a truss: the cut, the free body, and an equation for each bar."""

from __future__ import annotations

from derive.document import Figures, Heading, Paragraph, Text, _, plural, standing
from derive.figures.methods import truss_sections
from derive.methods.asked.free_body import axial_name
from derive.methods.trusses.isolating import Meeting
from derive.methods.trusses.section import Isolated, TrussSection
from derive.present import phrases
from derive.present.page import Contents, Page, presents
from derive.present.statics.equations import sums
from derive.steps import LENGTH

MOST_ABREAST = 13  # bars of a truss that is drawn beside its free body


@presents(TrussSection)
def section(step: TrussSection, page: Page) -> Contents:
    structure, letter = page.structure, page.label(step.letter)
    yield Heading(_("Section {letter}\N{EN DASH}{letter}", letter=letter))
    yield {
        "asked": Text(),
        "needed": _("No one equation gives the force that is asked for, so a bar that is cut with it is found first."),
        "chosen": _("No bar is named, so a section near the middle of the truss is worked."),
        "stuck": _("Every joint that is left has more than two unknowns, so a section opens the way."),
    }[step.purpose]
    yield _(
        "Cut through {bars}, and take the part that holds {nodes}.",
        bars=phrases.names(page, (bar.name for bar in step.cut)),
        nodes=phrases.names(page, step.body.nodes),
    )
    if structure.supports and not any(node in structure.supports for node in step.body.nodes):
        yield _("It has no support, so it needs no reaction.")
    if step.letter == "a":
        yield standing(_("The cut bars are drawn in tension, and clockwise moments count as positive."))
    room = 3.1 if len(structure.bars) <= MOST_ABREAST else 6.3
    yield Figures.of(truss_sections.cut_line(step, page.n, room), truss_sections.free_body(step, page.n))
    placed = {node.name for node in structure.nodes}
    for found, group in zip(step.found, step.solved, strict=True):
        yield Paragraph()
        if found.way.meeting and found.about not in placed:
            placed.add(found.about)
            yield from _located(page, found.way.meeting, found.about)
        yield _reason(page, found)
        if known := [b.name for b in step.cut if b != found.bar and f"{b.name}.N" in group.balances[0].coefficients]:
            bars = phrases.names(page, known)
            yield plural("The force in {bars} is known.", "The forces in {bars} are known.", len(known), bars=bars)
        for bar, node in found.moved:
            yield _(
                "The force in {bar} is resolved at {node}, where one component has no arm.",
                bar=page.label(bar),
                node=page.label(node),
            )
        yield from sums(page, [(group, group.balances[0], group.equations[0])], False)


def _reason(page: Page, found: Isolated) -> Text:
    way, count = found.way, len(found.way.others)
    slots = {
        "others": phrases.names(page, (bar.name for bar in way.others)),
        "force": page.maths(axial_name(found.bar)),
        "centre": page.label(found.about),
    }
    if way.axis == "moment":
        return plural(
            "The line of {others} passes through {centre}, so moments about {centre} give {force}.",
            "The lines of {others} pass through {centre}, so moments about {centre} give {force}.",
            count,
            **slots,
        )
    if not count:
        return _("The only unknown left is {force}, so a sum of forces gives it.", **slots)
    return plural(
        "The forces at right angles to {others} leave it out, and give {force}.",
        "Bars {others} are parallel, so the forces at right angles to them give {force}.",
        count,
        **slots,
    )


def _located(page: Page, meeting: Meeting, letter: str) -> Contents:
    near, far = map(page.label, meeting.ends)
    first, second = (page.amount(gap, LENGTH) for gap in meeting.gaps)
    slots = {"centre": page.label(letter), "first": first, "second": second, "near": near, "far": far}
    bars = phrases.names(page, (meeting.bar.name, meeting.other.name))
    yield _("The lines of {bars} meet at {centre}.", bars=bars, centre=slots["centre"])
    if meeting.other.along.x:
        yield _("Vertically they are {first} apart at {near} and {second} at {far}.", **slots)
    else:
        yield _("Horizontally they are {first} apart at {near} and {second} at {far}.", **slots)
    yield _("Similar triangles give the distances of {centre} from {near} along the axes:", **slots)
    yield page.working(meeting.offsets, columns=2)
