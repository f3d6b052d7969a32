"""An indeterminate beam: statics in terms of its redundants, their values, and the reactions."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby

from derive.document import Chain, Figures, Heading, Text, _, listed, maths, plural, standing
from derive.figures.structure import free_body
from derive.methods.elastic_curve.beam import Beam
from derive.methods.elastic_curve.compatibility import Deduction, R
from derive.methods.elastic_curve.lengthwise import Lengthwise
from derive.methods.elastic_curve.redundants import OpenBalance, OpenBeam, Reactions, Redundants, Solving
from derive.methods.statics.balance import BodyEquation
from derive.model import JointMoment
from derive.notation.expressions import bracketed
from derive.present import elimination, phrases
from derive.present.elastic_curve.given import kinks
from derive.present.elastic_curve.phrases import rigidity, working
from derive.present.page import Contents, Page, presents
from derive.present.peaks import IMPLIES
from derive.steps import RIGIDITY, Line, Linear
from derive.steps.claims import checked


@presents(Lengthwise)
def lengthwise(step: Lengthwise, page: Page) -> Contents:
    yield Heading(_("Horizontal reactions"))
    yield _("What acts along the beam does not bend it, but statics cannot tell how the supports share it.")
    yield standing(
        _(
            "We take the limit of equal, very large $EA$. The length between two supports that hold the beam "
            "does not change, so each takes a horizontal load times its distance from the other, over that length. "
            "A load on a support, or beyond the last, goes wholly to that one."
        )
    )
    yield _("With forces to the right positive,")
    yield page.working(step.lines.values(), 2, valued=True)


@presents(Redundants)
def redundants(step: Redundants, page: Page) -> Contents:
    beam, count = step.beam, len(step.redundants)
    yield Heading(_("Statics, with the redundants unknown") if count else _("Reactions by statics"))
    if step.lengthwise and not step.is_shared:
        yield _("Nothing acts along the beam, so its horizontal reactions are zero.")
    if count:
        named = (
            _("{force} ({name})", force=phrases.force(page, each), name=page.maths(name))
            for each, name in zip(step.redundants, beam.names, strict=True)
        )
        yield plural(
            "Statics leaves one force open. Keep {forces} as an unknown, until the elastic curve gives it.",
            "Statics leaves {count} forces open. Keep {forces} as unknowns, until the elastic curve gives them.",
            count,
            count=phrases.number(count),
            forces=listed(named) if count < 3 else phrases.shortened([*map(page.maths, beam.names)]),
        )
    if joints := [each.node for each in step.redundants if isinstance(each, JointMoment)]:
        yield _("The bending moment at {nodes} is positive if it sags.", nodes=phrases.names(page, joints))
    yield _("The free-body diagram shows the reactions in their positive senses: to the right, upwards and clockwise.")
    yield Figures.of(free_body.whole(beam.beam.forces, page.n, names=True))
    groups = checked(step.balances(), f"the step {step.identity}")
    rows = (
        (balance, chain) for group in groups for balance, chain in zip(group.balances, _sums(page, group), strict=True)
    )
    for _body, run in groupby(rows, lambda row: row[0].body):
        balances, chains = zip(*run, strict=True)
        yield _body_of(page, balances[0])
        yield page.working(chains, columns=1)
    if moving := [(at.deflection, form) for at, form in beam.deflections.items() if form.coefficients] + [
        (at.rotation, form) for at, form in beam.rotations.items() if form.coefficients
    ]:
        yield _("A spring gives way by its reaction over its stiffness, against the sense of that reaction.")
        yield _("With any movement of its base,")
        yield page.working(Chain(page.formula(name), (page.fv.linear(form, True),)) for name, form in moving)
    if beam.kinks and count:
        yield kinks()
        yield page.working((_kink(page, line, beam.kinks[at]) for at, line in beam.states[0].kinks.items()), 1)


@presents(Solving)
def solving(step: Solving, page: Page) -> Contents:
    count = len(step.elimination.unknowns)
    yield Heading(plural("Solving for the redundant", "Solving for the redundants", count))
    yield plural("The condition is", "The conditions are", count)
    yield elimination.one_by_one(page, step.elimination.equations)
    yield from elimination.solved(page, step.elimination)


@presents(Reactions)
def reactions(step: Reactions, page: Page) -> Contents:
    yield Heading(_("The reactions"))
    yield _("Put these values into the results of statics:")
    yield page.working((line.alone if page.is_brief else line for line in step.lines), 2, valued=True)
    if step.springs:
        yield _("The springs give way by their forces over their stiffnesses:")
        yield working(page, step.springs, 2)


def over_rigidity(page: Page, beam: Beam, form: Linear) -> str:
    """A slope or deflection that holds redundants, with 1/EI in front."""
    inner = page.fv.linear(form * beam.scale, constant_first=True)
    return rf"\frac{{1}}{{{rigidity(page, beam)}}}{bracketed(inner)}" if form else inner


def concluded(page: Page, beam: OpenBeam, stated: Chain, each: Deduction[R]) -> Chain:
    """A relation, and what it gives once the areas are put in: a slope or deflection, or a condition times EI."""
    if each.unknown:
        result = f"{page.formula(each.unknown)} = {over_rigidity(page, beam.beam, each.form)}"
    else:
        result = str(page.fv.equation(each.equation(beam)))
    return replace(stated, rights=(*stated.rights[:-1], f"{stated.rights[-1]} {IMPLIES} {result}"))


def multiplied(page: Page, beam: Beam) -> Text:
    EI = f"EI = {page.n.with_unit(beam.scale, RIGIDITY)}" if beam.scale.is_number else rigidity(page, beam)
    return _("With the areas put in, each condition is multiplied by {rigidity}.", rigidity=maths(EI))


def _kink(page: Page, line: Line, form: Linear) -> Chain:
    """The moment at the joint comes from the reactions above."""
    [formula] = line.stages
    stiffness = formula.parts[1].value
    put_in = rf"\frac{{{page.fv.linear(form * stiffness, True)}}}{{{page.formula(stiffness)}}}"
    return Chain(page.formula(line.named.name), (page.f.term(formula), put_in, page.fv.linear(form, True)))


def _sums(page: Page, group: OpenBalance) -> list[Chain]:
    """The last equation is followed by what they give together."""
    chains = []
    found = (f"{page.formula(name)} = {page.fv.linear(group.forms[name], True)}" for name in group.found)
    for balance, left in zip(group.balances, group.lefts, strict=True):
        summed = f"M_{{{page.n.label(balance.about or 'c')}}}" if balance.axis == "moment" else f"F_{balance.axis}"
        is_told = balance is group.balances[-1] and page.fv.term(left) != page.formula(group.found[0])
        result = f" {IMPLIES} " + r",\quad ".join(found) if is_told else ""
        chains.append(page.fv.balance(rf"\textstyle\sum {summed}", left, result))
    return chains


def _body_of(page: Page, balance: BodyEquation) -> Text:
    body = balance.body
    if body.kind == "whole":
        return _("For {structure}:", structure=_("the whole beam"))
    if body.slide:
        return plural(
            "The sliding joint at {node} carries no shear, so for {members}:",
            "The sliding joint at {node} carries no shear, so for the part made of {members}:",
            len(body.members),
            node=page.label(body.slide),
            members=phrases.names(page, body.members),
        )
    if body.release:
        node = next((node for node in body.nodes if node != balance.about), body.nodes[0])
        cut = page.label(balance.about) if balance.about else _("the section")
        return _("Cut the beam at {place}. For the part on the side of {node}:", place=cut, node=page.label(node))
    return plural(
        "The hinge at {node} carries no moment, so for {members}:",
        "The hinge at {node} carries no moment, so for the part made of {members}:",
        len(body.members),
        node=page.label(balance.about),
        members=phrases.names(page, body.members),
    )
