"""A plane structure in words, for a problem with no statement of its own."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Literal, TypeAlias, assert_never

from derive.document import Text, _, listed, maths, plural
from derive.exact import Exact
from derive.mechanics.equilibrium import Equilibrium
from derive.model import Restraint
from derive.model.datum import as_set
from derive.present import phrases
from derive.present.page import Contents, Page, part
from derive.present.solution.givens import properties
from derive.present.solution.loads import described
from derive.steps import ANGLE, FORCE, INTENSITY, MOMENT, RIGIDITY, Dimension

MOST_LISTED = 4  # loads
Support: TypeAlias = Literal["fixed", "pin", "roller", "guided", "sloping", "other"]
SUPPORTS: dict[tuple[str, ...], Support] = {
    ("Fx", "Fy", "M"): "fixed",
    ("Fx", "Fy"): "pin",
    ("Fy",): "roller",
    ("Fx", "M"): "guided",
    ("R",): "sloping",
}


@part("shared/description")
def description(page: Page) -> Contents:
    equilibrium = Equilibrium(page.structure)
    page = replace(page, subject=as_set(page.problem))
    problem, structure = page.problem, page.structure
    yield _supports(page)
    carried, imposed = ([], []) if problem.cases else described(page)  # cases are stated one by one
    if len(carried) > MOST_LISTED:
        yield _("It carries the loads shown.")
    elif carried:
        yield _("It carries {loads}.", loads=listed(carried))
    if structure.kind == "mixed":
        count, bars = len(structure.bars), phrases.names(page, (bar.name for bar in structure.bars))
        yield plural("Member {bars} is a pin-ended bar.", "Members {bars} are pin-ended bars.", count, bars=bars)
    if imposed:
        yield _("{Clauses}.", clauses=listed(imposed))
    yield from _joints(page)
    yield from properties(page)
    if (
        problem.finds
        or problem.methods
        or structure.rigid_members
        or len(equilibrium.columns) > len(equilibrium.freedoms)
    ):
        yield from _rigidities(page)


def _supports(page: Page) -> Text:
    structure, kinds = page.structure, []
    for node, restraints in structure.supports.items():
        if components := tuple(sorted(each.component for each in restraints if each.stiffness is None)):
            kinds.append((SUPPORTS.get(components, "other"), node))
    held = listed(_held(kind, phrases.names(page, at), len(at)) for kind, at in phrases.grouped(kinds).items())
    alike = phrases.grouped((replace(spring, node=""), spring.node) for spring in structure.springs)
    extras = [_springs(page, spring, nodes) for spring, nodes in alike.items()]
    if not structure.restraints:
        held = _("without supports")
    elif not held:
        held, extras = _("held by {springs}", springs=listed(extras)), []
    if hinges := dict.fromkeys(node for member in structure.flexural for node in member.hinges):
        extras.append(plural("a hinge at {nodes}", "hinges at {nodes}", len(hinges), nodes=phrases.names(page, hinges)))
    slots = {"structure": phrases.structure(page), "held": held}
    if extras:
        return _("{Structure} shown is {held}, with {springs_and_hinges}.", springs_and_hinges=listed(extras), **slots)
    return _("{Structure} shown is {held}.", **slots)


def _joints(page: Page) -> Contents:
    structure = page.structure
    if rigid := [each.name for each in structure.rigid_members if each.EA is None]:
        names = phrases.names(page, rigid)
        yield plural("Member {members} is rigid.", "Members {members} are rigid.", len(rigid), members=names)
    if straight := [each.name for each in structure.rigid_members if each.EA]:
        names = phrases.names(page, straight)
        yield plural("Member {members} does not bend.", "Members {members} do not bend.", len(straight), members=names)
    for end in structure.slides:
        yield _(
            "A sliding joint joins {member} to {node}, and passes no shear.",
            member=page.label(end.member),
            node=page.label(end.node),
        )
    for stiffness, ends in phrases.grouped((k, end) for end, k in structure.joint_springs.items()).items():
        yield plural(
            "A rotational spring of stiffness {k} joins {ends}.",
            "Rotational springs of stiffness {k} join {ends}.",
            len(ends),
            k=page.amount(stiffness, MOMENT / ANGLE),
            ends=listed(_("{member} to {node}", member=page.label(x.member), node=page.label(x.node)) for x in ends),
        )


def _held(kind: Support, nodes: Text, count: int) -> Text:
    match kind:
        case "fixed":
            return _("fixed at {nodes}", nodes=nodes)
        case "pin":
            return _("pinned at {nodes}", nodes=nodes)
        case "roller":
            return plural("on a roller at {nodes}", "on rollers at {nodes}", count, nodes=nodes)
        case "guided":
            return _("guided at {nodes}", nodes=nodes)
        case "sloping":
            return plural("on a sloping roller at {nodes}", "on sloping rollers at {nodes}", count, nodes=nodes)
        case "other":
            return _("held as shown at {nodes}", nodes=nodes)
        case _:
            assert_never(kind)


def _springs(page: Page, spring: Restraint, nodes: list[str]) -> Text:
    match spring.component:
        case "M":
            name, dimension = plural("a rotational spring", "rotational springs", len(nodes)), MOMENT / ANGLE
        case "Fx":
            name, dimension = plural("a horizontal spring", "horizontal springs", len(nodes)), INTENSITY
        case "Fy" | "R":
            name, dimension = plural("a spring", "springs", len(nodes)), INTENSITY
        case _:
            assert_never(spring.component)
    assert spring.stiffness is not None
    k = page.amount(spring.stiffness, dimension)
    return _("{springs} of stiffness {k} at {nodes}", springs=name, k=k, nodes=phrases.names(page, nodes))


def _rigidities(page: Page) -> Contents:
    members, flexural = page.structure.members, page.structure.flexural
    prismatic = {each.name: each.EI for each in page.structure.bending if each.is_prismatic}
    uniform = _values(page, prismatic, len(flexural), RIGIDITY)
    if varying := [each for each in flexural if not each.is_prismatic]:
        is_tapered = any("x" in stretch.EI.symbols for each in varying for stretch in each.stretches)
        origin = page.label(varying[0].first.name) if len(varying) == 1 else _("the first node in each member's name")
        slots = {"values": uniform, "members": phrases.names(page, (each.name for each in varying)), "origin": origin}
        if uniform and is_tapered:
            yield _(
                "The flexural rigidity is {values}; in {members} it varies as shown, with $x$ measured from {origin}.",
                **slots,
            )
        elif uniform:
            yield _("The flexural rigidity is {values}; in {members} it varies as shown.", **slots)
        elif is_tapered:
            yield _("The flexural rigidity varies as shown, with $x$ measured from {origin}.", **slots)
        else:
            yield _("The flexural rigidity varies as shown.")
    elif uniform:
        yield _("The flexural rigidity is {values}.", values=uniform)
    if axial := _values(page, {each.name: each.EA for each in members if each.EA}, len(members), FORCE):
        yield _("The axial rigidity is {values}.", values=axial)
    if shear := _values(page, {each.name: each.GA for each in members if each.GA}, len(members), FORCE):
        yield _("The shear rigidity is {values}.", values=shear)


def _values(page: Page, rigidities: Mapping[str, Exact], possible: int, dimension: Dimension) -> Text:
    """Each value with its members, unless these are all the `possible` ones."""
    values = []
    for rigidity, members in phrases.grouped((each, member) for member, each in rigidities.items()).items():
        value = maths(page.n.rigidity(rigidity) if rigidity.symbols else page.n.with_unit(rigidity, dimension))
        if len(members) < possible:
            values.append(_("{value} in {members}", value=value, members=phrases.names(page, members)))
        else:
            values.append(_("{value} throughout", value=value) if possible > 1 else value)
    return listed(values)
