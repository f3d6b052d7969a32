"""A grid, its loads and the question asked of it in words, for a problem with no statement of its own."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from derive.document import Text, _, listed, maths, plural
from derive.exact import Exact
from derive.methods.solution.standard_steps import Diagrams
from derive.methods.solution.worked import Worked
from derive.model import Member
from derive.present import phrases
from derive.present.grid.loads import loads
from derive.present.page import Contents, Page, part
from derive.present.solution.givens import properties
from derive.steps import ANGLE, INTENSITY, LENGTH, MOMENT, RIGIDITY

SUPPORTS = {("Fz",): "simple", ("Fz", "T"): "fork", ("Fz", "M", "T"): "fixed", ("Fz", "Mx", "My"): "fixed"}


@part("grid/description")
def description(page: Page) -> Contents:
    grid, members = page.grid, page.structure.members
    yield plural(
        "The horizontal beam {names} is {held}.",
        "The beams {names} lie in a horizontal plane, and are {held}.",
        len(grid.beams),
        names=phrases.names(page, (beam.name for beam in grid.beams)),
        held=listed(_supports(page)),
    )
    if rigid := [joint.node for joint in grid.joints if len(grid.beams_at(joint)) > 1]:
        yield _("They are rigidly joined at {nodes}.", nodes=phrases.names(page, rigid))
    yield from _contacts(page)
    yield from loads(page)
    yield from properties(page)
    bending = _rigidities(page, {each.name: each.EI if each.is_prismatic else None for each in members})
    yield _("The flexural rigidity is {values}.", values=bending)
    torsion = _rigidities(page, {each.name: grid.GJ[each.name] for each in members if each.name in grid.GJ})
    if len(grid.GJ) == len(members):
        yield _("The torsional rigidity is {values}.", values=torsion)
    elif torsion:
        yield _("The torsional rigidity is {values}; the other members carry no torque.", values=torsion)
    elif rigid:
        yield _("Torsional stiffness is neglected.")


@part("grid/task")
def task(page: Page, worked: Worked) -> Contents:
    grid, count = page.grid, len(page.grid.contacts)
    items = [plural("the force between the beams", "the forces between the beams", count)] if count else []
    items += [_("the reactions"), *(phrases.displacement(page, find) for find in grid.finds)]
    items += [phrases.force(page, force) for _name, force in grid.find_forces if force.kind == "torque"]
    wanted = listed([*items, *(phrases.force(page, find.force) for find in page.problem.find_forces)])
    if worked.classification.static:
        asked = _("Use the force method to find {wanted}", wanted=wanted)
    elif grid.finds:
        asked = _("Use statics and virtual work to find {wanted}", wanted=wanted)
    else:
        asked = _("Find {wanted}", wanted=wanted)
    if not any(isinstance(step, Diagrams) for step in worked.closing):
        yield _("{asked}.", asked=asked)
    elif worked.response.forces.carries("N"):
        yield _("{asked}, and draw the shear, moment and torque diagrams.", asked=asked)
    else:
        yield _("{asked}, and draw the shear and moment diagrams.", asked=asked)


def _supports(page: Page) -> Iterator[Text]:
    grid, kinds = page.grid, []
    for node, restraints in groupby((each for each in grid.restraints if not each.stiffness), lambda each: each.node):
        held = tuple(each.force.component for each in restraints)
        is_fixed = held == ("Fz", "M") and grid.GJ.keys().isdisjoint(grid.stacks[node][-1].members)
        kinds.append(("fixed" if is_fixed else SUPPORTS.get(held, "other"), node))
    for kind, nodes in phrases.grouped(kinds).items():
        at = phrases.names(page, nodes)
        yield {
            "fixed": _("fixed at {nodes}", nodes=at),
            "simple": _("simply supported at {nodes}", nodes=at),
            "fork": _("simply supported and held against twisting at {nodes}", nodes=at),
            "other": _("held as shown at {nodes}", nodes=at),
        }[kind]
    for spring in grid.restraints:
        if spring.stiffness:
            k, at = page.amount(spring.stiffness, MOMENT / ANGLE if spring.axis else INTENSITY), page.label(spring.node)
            if spring.axis:
                yield _("held by a rotational spring of stiffness {k} at {nodes}", k=k, nodes=at)
            else:
                yield _("held by a spring of stiffness {k} at {nodes}", k=k, nodes=at)


def _contacts(page: Page) -> Contents:
    contacts, resting = page.grid.contacts, []
    for each in contacts:
        upper, lower, node = phrases.beam(page, each.upper), phrases.beam(page, each.lower), page.label(each.upper.node)
        resting.append(_("{upper} rests on {lower} at {node}", upper=upper, lower=lower, node=node))
    if len(contacts) > 3:
        at = phrases.names(page, dict.fromkeys(each.upper.node for each in contacts))
        yield _("At {nodes} one beam rests on another, and only a vertical force passes between them.", nodes=at)
    elif contacts:
        yield _("Beam {resting}, so that only a vertical force passes between them.", resting=listed(resting))


def _rigidities(page: Page, values: dict[str, Exact | None]) -> Text:
    """From each member's value, which is None for an EI that varies."""
    parts: list[Text] = []
    for value, names in phrases.grouped((value, name) for name, value in values.items()).items():
        if value is None:
            parts += (_stepped(page, page.structure.member(name)) for name in names)
            continue
        size, beams = maths(page.n.slashed.with_unit(value, RIGIDITY)), phrases.names(page, page.grid.in_beams(names))
        if len(names) == len(page.structure.members):
            return _("{value} throughout", value=size)
        parts.append(_("{value} in {members}", value=size, members=beams))
    return listed(parts)


def _stepped(page: Page, member: Member) -> Text:
    n = page.n.slashed
    law = maths(n.exact(member.stretches[-1].EI))
    for stretch in member.stretches[-2::-1]:
        value, end = maths(n.exact(stretch.EI)), maths(f"x = {n.quantity(stretch.end, LENGTH)}")
        law = _("{value} up to {end} and then {rest}", value=value, end=end, rest=law)
    name, node = page.label(member.name), page.label(member.first.name)
    return _("{value} in {member} ($x$ from {node})", value=law, member=name, node=node)
