"""The page of a determinate structure's equations of equilibrium."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby

from derive.document import Beside, Figures, Heading, Text, Working, _, blocks_of, listed, plural
from derive.figures.structure import free_body
from derive.mechanics.primary import value_of
from derive.methods.statics import CaseStatics, Simultaneous, Statics
from derive.methods.statics.balance import BodyEquation, variables
from derive.methods.statics.bodies import is_anchor
from derive.model.datum import as_built, datums_of
from derive.notation.width import width
from derive.present import phrases
from derive.present.page import Contents, Page, presents
from derive.steps import Line, Name

MOST_JOINTS = 2  # that are drawn, unless the detail is full
WIDEST_BESIDE = 62  # digits, of an equation that stands beside its joint
SUMS = {"x": "F_x", "y": "F_y", "along": r"F_{\parallel}", "across": r"F_{\perp}"}


@presents(Statics)
def equations(step: Statics, page: Page) -> Contents:
    yield Heading(_("Reactions and bar forces by statics") if page.structure.bars else _("Reactions by statics"))
    if not (as_built(page.structure).restraints or page.structure.bars):
        yield _("The loads balance, so the imagined supports carry nothing.")
        return
    yield _("The free-body diagram shows the reactions in their positive senses: to the right, upwards and clockwise.")
    if page.structure.bars:
        yield _("Bar forces are positive in tension.")
    yield Figures.of(free_body.whole(step.forces, page.n, names=True))
    yield from solved(step, page)
    if not step.is_complete:
        yield _(
            "No simple cut isolates the remaining forces, so they come from the equations of all the joints, "
            "solved together."
        )


def solved(step: Statics | CaseStatics, page: Page, is_unit: bool = False) -> Contents:
    """Each free body with its equations. The forces of a unit case have no units."""
    names = {key: each.name for key, each in step.names.items()} if isinstance(step, CaseStatics) else None
    given = step.given if isinstance(step, CaseStatics) else None
    most = 0 if page.is_brief else len(page.structure.nodes) if page.is_full else MOST_JOINTS - is_unit
    joints: list[str] = []
    groups, idle = _worth_writing(step, is_unit)
    rows = ((group, *pair) for group in groups for pair in zip(group.balances, group.equations, strict=True))
    for body, run in groupby(rows, lambda row: None if _is_anchored(step, row[0]) else row[1].body):
        equations = list(run)
        if body is None:
            yield from _anchors(page, [group for group, *_rest in equations], is_unit)
            continue
        yield _body(step, page, equations[0][1])
        blocks = blocks_of(sums(page, equations, is_unit))
        if body.kind != "joint" or body.nodes[0] in joints or len(joints) == most:
            yield from blocks
            continue
        joints += body.nodes
        joint = free_body.joint(step.forces, body.nodes[0], page.n, 1.8, names, is_unit, given=given)
        chains = (chain for block in blocks if isinstance(block, Working) for chain in block.chains)
        fits = all(width(str(chain)) < WIDEST_BESIDE for chain in chains)
        yield from [Beside([joint], blocks)] if fits else [Figures.of(joint), *blocks]
    if idle and not is_unit:
        yield plural(
            "The reaction {reactions} has nothing to balance, so it is zero.",
            "The reactions {reactions} have nothing to balance, so they are zero.",
            len(idle),
            reactions=listed(page.maths(name) for name in idle),
        )


def _worth_writing(step: Statics | CaseStatics, is_unit: bool) -> tuple[list[Simultaneous], list[Name]]:
    """The equations, less those for imagined supports under loads that balance; and the reactions that need none."""
    structure = step.forces.structure
    names = step.names if isinstance(step, CaseStatics) else variables(structure)
    imagined = {names[each.name].name for each in datums_of(structure) if each.name in names}
    groups = [
        group
        for group in step.solved
        if (is_unit and not group.is_idle) or any(x.result or x.named.name not in imagined for x in group.results)
    ]
    idle = [group.results[0].named.name for group in groups if group.is_idle]
    if not structure.bars or (len(idle) < 2 and not imagined):
        return groups, []
    return [group for group in groups if not group.is_idle], idle


def _is_anchored(step: Statics | CaseStatics, group: Simultaneous) -> bool:
    """Whether it gives a reaction that is just the force of a level or upright bar."""
    structure, [balance, *others] = step.forces.structure, group.balances
    if others or balance.body.kind != "joint" or balance.loads or group.results[0].sense == "axial":
        return False
    return is_anchor(structure, balance.body.nodes[0]) and all(c * c == 1 for c in balance.coefficients.values())


def _anchors(page: Page, groups: list[Simultaneous], is_unit: bool) -> Contents:
    nodes = dict.fromkeys(group.balances[0].body.nodes[0] for group in groups)
    lines = (group.results[0] for group in groups)
    yield plural(
        "The support at {nodes} holds one bar, so its reaction is that bar's force:",
        "The supports at {nodes} hold one bar each, so each reaction is that bar's force:",
        len(nodes),
        nodes=phrases.names(page, nodes),
    )
    yield page.working(replace(each, dimension=None) if is_unit else _plainly(page, each) for each in lines)


def sums(page: Page, equations: list[tuple[Simultaneous, BodyEquation, Line]], is_unit: bool) -> Contents:
    chains = []
    for group, balance, line in equations:
        results = [replace(each, dimension=None) if is_unit else _plainly(page, each) for each in group.results]
        first, *others = map(page.f.chain, results)
        written = page.fv.term(line.stages[0])
        left = SUMS.get(balance.axis) or f"M_{{{page.n.label(balance.about) if balance.about else 'c'}}}"
        result = "" if others or written == first.left else rf"\quad\equalbreak\Rightarrow\quad {first}"
        chains.append(page.fv.balance(rf"\textstyle\sum {left}", line.stages[0], result))
        if others and balance is group.balances[-1]:
            yield from (page.working(chains, columns=1), _("Solved together, these give"), page.working(results))
            chains = []
    if chains:
        yield page.working(chains, columns=1)


def _plainly(page: Page, line: Line) -> Line:
    """A force in terms of a variable, such as a redundant, has no sense yet."""
    return line if line.result.symbols <= page.n.symbols else replace(line, sense=None)


def _body(step: Statics | CaseStatics, page: Page, balance: BodyEquation) -> Text:
    body, members = balance.body, phrases.names(page, balance.body.members)
    if body.kind == "whole":
        kinds = {"beam": _("the whole beam"), "frame": _("the whole frame"), "truss": _("the whole truss")}
        return _("For {structure}:", structure=kinds.get(phrases.kind(page), _("the whole structure")))
    if body.kind == "joint":
        return _("At joint {node}:", node=page.label(body.nodes[0]))
    if body.release:
        return _(
            "{Force} is {value}, so for the part on the side of {node}:",
            force=phrases.force(page, body.release),
            value=page.maths(value_of(step.forces, body.release)),
            node=page.label(next((node for node in body.nodes if node != balance.about), body.nodes[0])),
        )
    if body.slide:
        return plural(
            "The sliding joint at {node} carries no shear, so for {members}:",
            "The sliding joint at {node} carries no shear, so for the part made of {members}:",
            len(body.members),
            node=page.label(body.slide),
            members=members,
        )
    if balance.about and balance.about not in body.nodes:
        return plural(
            "The hinge at {node} carries no moment, so for {members}:",
            "The hinge at {node} carries no moment, so for the part made of {members}:",
            len(body.members),
            node=page.label(balance.about),
            members=members,
        )
    if body.stubs:
        return _("For the part that holds {nodes}, as far as the cuts:", nodes=phrases.names(page, body.nodes))
    return _("For {members}, with the bars cut:", members=members)
