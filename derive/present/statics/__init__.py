"""The page of a determinate structure's equations of equilibrium."""

from __future__ import annotations

from itertools import groupby

from derive.document import Figures, Heading, _, plural
from derive.figures.structure import free_body
from derive.methods.statics import Statics
from derive.methods.statics.balance import BodyEquation
from derive.present import phrases
from derive.present.page import Contents, Page, presents


@presents(Statics)
def equations(step: Statics, page: Page) -> Contents:
    yield Heading(_("Reactions and bar forces by statics") if page.structure.bars else _("Reactions by statics"))
    yield _("The free-body diagram shows the reactions in their positive senses: to the right, upwards and clockwise.")
    if page.structure.bars:
        yield _("Bar forces are positive in tension.")
    yield Figures.of(free_body.whole(step.forces, page.n, names=True))
    previous = None
    for group in step.solved:
        first, *others = map(page.f.chain, group.results)
        for body, run in groupby(zip(group.balances, group.equations, strict=True), lambda pair: pair[0].body):
            chains = []
            for balance, line in run:
                if body != previous:
                    yield from _body(step, page, balance)
                previous, is_alone = body, page.fv.term(line.stages[0]) == first.left
                left = {"x": "F_x", "y": "F_y", "moment": f"M_{{{page.n.label(balance.about)}}}"}[balance.axis]
                result = "" if others or is_alone else rf"\quad\equalbreak\Rightarrow\quad {first}"
                chains.append(page.fv.balance(rf"\textstyle\sum {left}", line.stages[0], result))
            yield page.working(chains, columns=1)
        if others:
            yield _("Solved together, these give")
            yield page.working(group.results)
    if not step.is_complete:
        yield _(
            "No simple cut isolates the remaining forces, so they come from the equations of all the joints, "
            "solved together."
        )


def _body(step: Statics, page: Page, balance: BodyEquation) -> Contents:
    body, members = balance.body, phrases.names(page, balance.body.members)
    if body.kind == "whole":
        kinds = {"beam": _("the whole beam"), "frame": _("the whole frame"), "truss": _("the whole truss")}
        yield _("For {structure}:", structure=kinds.get(page.structure.kind, _("the whole structure")))
    elif body.kind == "joint":
        yield _("At joint {node}:", node=page.label(body.nodes[0]))
        if page.is_full:
            yield Figures.of(free_body.joint(step.forces, body.nodes[0], page.n, width=2))
    elif balance.about and balance.about not in body.nodes:
        yield plural(
            "The hinge at {node} carries no moment, so for {members}:",
            "The hinge at {node} carries no moment, so for the part made of {members}:",
            len(body.members),
            node=page.label(balance.about),
            members=members,
        )
    else:
        yield _("For {members}, with the bars cut:", members=members)
