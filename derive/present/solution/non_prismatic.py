"""Members whose section changes along them."""

from __future__ import annotations

from derive.document import Chain, Heading, Text, _, listed, maths, plural
from derive.methods.solution.non_prismatic import NonPrismatic
from derive.model import Member
from derive.present import phrases
from derive.present.page import Contents, Page, presents
from derive.steps import LENGTH


@presents(NonPrismatic)
def non_prismatic(step: NonPrismatic, page: Page) -> Contents:
    yield Heading(plural("A member of varying section", "Members of varying section", len(step.members)))
    for index, member in enumerate(each.member for each in step.members):
        slots = {"member": page.label(member.name), "node": page.label(member.first.name), "values": _EI(page, member)}
        if index:
            yield _("Along {member}, with $x$ measured from {node}, it is {values}.", **slots)
        else:
            yield _("The rigidity along {member}, with $x$ measured from {node}, is {values}.", **slots)
    if any(each.is_tapered for each in step.members):
        yield _(
            "The standard results for a uniform member do not hold there: $EI$ has to stay inside every integral of "
            "$M/EI$."
        )
    else:
        yield _(
            "The standard results for a uniform member do not hold there: every integral of $M/EI$ is split at the "
            "steps, and each part takes its own $EI$."
        )
    closed = phrases.names(page, (each.member.name for each in step.members if each.is_tapered and each.is_closed))
    numerical = phrases.names(page, (each.member.name for each in step.members if not each.is_closed))
    if closed and numerical:
        yield _("The integrals along {members} have closed forms, so they are exact.", members=closed)
    elif closed:
        yield _("These integrals have closed forms, so the results are exact.")
    if numerical:
        yield _("No closed form was found for the integrals along {members}.", members=numerical)
        yield _("They are evaluated numerically, to more figures than are printed.")
    for index, each in enumerate(each for each in step.members if each.integrals and not page.is_brief):
        label = page.label(each.member.name)
        if index:
            yield _("and along {member}", member=label)
        else:
            yield _(
                "Each is a sum of multiples of the integrals of $x^n/EI$, of which the first three along {member} are",
                member=label,
            )
        n, length = page.n if each.is_closed else page.n.decimal, page.n.slashed.number(each.member.length)
        yield page.working(
            Chain(rf"\int_0^{{{length}}}\frac{{{top}}}{{EI(x)}}", (n.exact(line.result),))
            for top, line in zip(("dx", r"x\,dx", r"x^2\,dx"), each.integrals, strict=True)
        )


def _EI(page: Page, member: Member) -> Text:
    *others, last = (maths(page.n.rigidity(each.EI)) for each in member.stretches)
    ends = (maths(f"x = {page.n.slashed.quantity(each.end, LENGTH)}") for each in member.stretches)
    values = [_("{value} up to {place}", value=value, place=end) for value, end in zip(others, ends, strict=False)]
    return listed([*values, _("{value} beyond", value=last)]) if others else last
