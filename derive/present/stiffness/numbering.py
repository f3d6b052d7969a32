"""The degrees of freedom and their code numbers."""

from collections.abc import Sequence

from derive.document import Figures, Heading, Table, Text, _, in_context, listed, maths, plural, standing
from derive.document.text import series
from derive.figures.methods.numbering import has_arrows, numbering
from derive.methods.stiffness.steps import Numbering
from derive.present import phrases
from derive.present.page import Contents, Page, presents
from derive.steps import LENGTH


def codes(numbers: Sequence[int]) -> Text:
    if len(numbers) > 3 and numbers[-1] - numbers[0] + 1 == len(numbers):
        return in_context("a run of numbers", "{first} to {last}", first=numbers[0], last=numbers[-1])
    return listed(Text((str(number),)) for number in numbers)


def sloping_rollers(page: Page) -> Text:
    return phrases.names(page, [each.node for each in page.structure.restraints if each.component == "R"])


@presents(Numbering)
def degrees_of_freedom(step: Numbering, page: Page) -> Contents:
    structure, c = page.structure, step.coordinates
    turns = [each for each in c.all if each.axis == "rotation"]
    yield Heading(_("Degrees of freedom"))
    if c.bending_only:
        yield _("Nothing acts along the beam, so each node needs only its vertical displacement and its rotation.")
    elif not structure.flexural:
        yield _("Each joint can move in $x$ and in $y$.")
    elif structure.bars:
        yield _("Each node can move in $x$ and in $y$, and can turn unless only bars meet there.")
    else:
        yield _("Each node can move in $x$ and in $y$, and can turn.")
    if hinged := dict.fromkeys(e.node for e in turns if e.member and structure.member(e.member).is_pinned(e.node)):
        yield plural(
            "At the hinge {nodes} each pinned end has a rotation of its own.",
            "At the hinges {nodes} each pinned end has a rotation of its own.",
            len(hinged),
            nodes=phrases.names(page, hinged),
        )
    for own in (each for each in c.all if each.member):
        member = structure.member(own.member or "")
        slots = {"member": page.label(member.name), "node": page.label(own.node), "own": page.maths(own.name)}
        if own.axis == "slide":
            yield _("The end of {member} slides at {node}, so it has its own movement {own} across it.", **slots)
        elif member.spring_at(own.node):
            yield _("A spring joins {member} to {node}, so that end has its own rotation {own}.", **slots)
    if sloping := sloping_rollers(page):
        yield _(
            "At {nodes} the axes are turned to lie along and across the roller's surface, so that the roller holds "
            "just one displacement.",
            nodes=sloping,
        )
    if c.free:
        yield _order(len(c.free), codes(c.free), codes(c.held))
    else:
        yield _("The supports hold every degree of freedom ({held}).", held=codes(c.held))
    if structure.springs:
        yield _("A displacement on a spring counts as free.")
    if turns:
        yield standing(
            _(
                "Within this method rotations and moments are positive *counter-clockwise*; "
                "they are converted at the end."
            ),
            later=_("Rotations and moments are positive *counter-clockwise*."),
        )
    drawing = numbering(structure, c, page.n)
    if has_arrows(drawing):
        caption = standing(_("Member numbers are boxed. Grey arrows are held."))
    else:
        axes = [maths("" if c.bending_only else "x"), maths("y"), _("rotation") if turns else Text()]
        caption = _("Code numbers are in the order {axes}.", axes=series(axes))
    yield Figures.of(drawing, captions=[caption])
    if page.is_full or (not page.is_brief and len(step.elements) > 1):
        cosines, rows = [] if c.bending_only else [_("$c$ (cosine)"), _("$s$ (sine)")], []
        for each in step.elements:
            member, number = each.member, Text((str(each.number),))
            ends = _("{start} to {end}", start=page.label(member.first.name), end=page.label(member.second.name))
            sizes = map(page.maths, (member.length, member.along.x, member.along.y)[: 1 + len(cosines)])
            rows.append([number, ends, *sizes, series(Text((str(code),)) for code in each.codes)])
        length = phrases.with_unit(page, maths("L"), LENGTH)
        yield Table([_("Member"), _("Runs from"), length, *cosines, _("Code numbers")], rows)


def _order(count: int, free: Text, held: Text) -> Text:
    if not held:  # the structure rests on springs alone
        return _("The free degrees of freedom are numbered first ({free}).", free=free)
    return plural(
        "The free degree of freedom is numbered first ({free}), then those that the supports hold ({held}).",
        "The free degrees of freedom are numbered first ({free}), then those that the supports hold ({held}).",
        count,
        free=free,
        held=held,
    )
