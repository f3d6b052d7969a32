"""The joints of a truss, each with its free body and its equations."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from derive.document import (
    Beside,
    Content,
    Figures,
    Heading,
    Table,
    Working,
    _,
    blocks_of,
    listed,
    maths,
    plural,
    standing,
)
from derive.document.text import series
from derive.figures.structure import free_body
from derive.mechanics.forces import Forces
from derive.methods.statics import Simultaneous
from derive.methods.trusses.joints import AllJoints, JointCheck, Joints, OneJoint, RemainingJoints
from derive.model import Reaction
from derive.notation.width import width
from derive.present.page import Contents, Page, presents
from derive.present.statics.equations import SUMS, WIDEST_BESIDE, sums
from derive.steps import force_name

MOST_DRAWN = 14  # joints, unless the detail is full


@presents(Joints)
def joints(step: Joints, page: Page) -> Contents:
    yield Heading(_("The joints, continued") if step.is_resumed else _("The joints"))
    if not step.is_resumed:
        yield standing(
            _("A joint has two equations, so each is taken when it has no more than two unknowns."),
            _("Bar forces are drawn as tensions, pulling on the joint, so a negative one is a compression."),
        )
    yield from _one_by_one(step, page)


@presents(OneJoint)
def one_joint(step: OneJoint, page: Page) -> Contents:
    yield Heading(_("Joint {node}", node=page.label(step.solved[0].balances[0].body.nodes[0])))
    yield _("Here the cut goes round a single joint, with the bar forces drawn as tensions.")
    yield from _one_by_one(step, page)


@presents(RemainingJoints)
def remaining(step: RemainingJoints, page: Page) -> Contents:
    yield Heading(_("The remaining bars, continued") if step.is_resumed else _("The remaining bars"))
    yield _(r"They come from $\sum F_x = 0$ and $\sum F_y = 0$ at the joints, taken in this order:")
    if page.is_full:
        yield from _one_by_one(step, page)
        return
    rows = []
    for node, groups in _by_joint(step):
        answers = (page.f.answer(line) for group in groups for line in group.results)
        rows.append([page.label(node), series(maths(str(each)) for each in answers)])
    yield Table([_("Joint"), _("Gives")], rows, "cl")


@presents(AllJoints)
def together(step: AllJoints, page: Page) -> Contents:
    yield Heading(_("Simultaneous equations"))
    yield _(
        "Every joint that is left has more than two unknowns, and no section isolates a bar. "
        "So the joints' equations are solved together, with the bar forces positive in tension."
    )
    for group in step.solved:
        for body, run in groupby(zip(group.balances, group.equations, strict=True), lambda pair: pair[0].body):
            yield _("At joint {node}:", node=page.label(body.nodes[0]))
            yield from sums(page, [(group, *pair) for pair in run], False)


@presents(JointCheck)
def check(step: JointCheck, page: Page) -> Contents:
    node, pairs = step.sums.balances[0].body.nodes[0], zip(step.sums.balances, step.sums.equations, strict=True)
    yield Heading(_("Check at joint {node}", node=page.label(node)))
    said = plural(
        "This equation of joint {node} has not been used, and the forces that were found must satisfy it:",
        "The equations of joint {node} have not been used, and the forces that were found must satisfy them:",
        len(step.sums.balances),
        node=page.label(node),
    )
    chains = (page.fv.balance(rf"\textstyle\sum {SUMS[x.axis]}", line.stages[0], r"\;\checked") for x, line in pairs)
    yield from _with_figure(page, step.forces, node, [said, page.working(chains, columns=1)], not page.is_brief)


def _by_joint(step: Joints) -> list[tuple[str, list[Simultaneous]]]:
    return [(node, list(run)) for node, run in groupby(step.solved, lambda group: group.balances[0].body.nodes[0])]


def _one_by_one(step: Joints, page: Page) -> Contents:
    for index, (node, groups) in enumerate(_by_joint(step)):
        found = [line.named.name for group in groups for line in group.results]
        slots = {"node": page.label(node), "forces": listed(map(page.maths, found))}
        rows = [(group, *pair) for group in groups for pair in zip(group.balances, group.equations, strict=True)]
        said = _("*Joint {node}* gives {forces}:", **slots)
        if rows[0][1].axis == "across":
            said = _(
                "At *joint {node}* two unknown bars are in line, and the forces across them give {forces}:", **slots
            )
        is_open = any(force_name(Reaction(node, x.component)) in found for x in page.structure.restraints_at(node))
        is_drawn = page.is_full or (not page.is_brief and index < MOST_DRAWN)
        yield from _with_figure(page, step.forces, node, [said, *sums(page, rows, False)], is_drawn, is_open)


def _with_figure(
    page: Page, forces: Forces, node: str, contents: Sequence[Content], is_drawn: bool, is_open: bool = False
) -> Contents:
    blocks = blocks_of(contents)
    if not is_drawn:
        yield from blocks
        return
    joint = free_body.joint(forces, node, page.n, 1.8, is_support_open=is_open)
    chains = (chain for block in blocks if isinstance(block, Working) for chain in block.chains)
    fits = all(width(piece) < WIDEST_BESIDE for chain in chains for piece in str(chain).split(r"\equalbreak"))
    yield from [Beside([joint], blocks)] if fits else [blocks[0], Figures.of(joint), *blocks[1:]]
