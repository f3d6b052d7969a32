"""Stability, and the degrees of static and kinematic indeterminacy."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from derive.document import Display, Figures, Heading, Text, _, listed, maths, plural
from derive.figures.diagrams import deflected
from derive.mechanics.classification import Classification
from derive.methods.solution.classifying import Mechanism
from derive.methods.solution.standard_steps import Classified
from derive.model.datum import datums_of
from derive.present import phrases
from derive.present.page import Contents, Page, part, presents


@part("shared/classified")
def classified(page: Page, step: Classified, alone: bool = False) -> Contents:
    """It is `alone` where it answers the whole question."""
    c = step.count
    if not alone:
        yield Heading(_("Degree of indeterminacy"))
    is_held = bool(datums_of(page.structure))
    if is_held:
        yield _("Here the imagined supports count among the reactions.")
    yield from count(page, c)
    yield _under_these_loads(page, c) if is_held else _static(page, c)
    if c.static and c.axial:
        yield _axial(c)
    if c.unbent:
        yield plural(
            "The rigid members leave {count} redundant that strains nothing.",
            "The rigid members leave {count} redundants that strain nothing.",
            c.unbent,
            count=phrases.number(c.unbent),
        )
    if alone or page.is_full or (c.static and not page.is_brief):
        yield _kinematic(c)
        if page.structure.rigid_members:
            yield _("The rigid members tie these together, and leave {degree}.", degree=c.kinematic)


@part("shared/mechanism")
def mechanism(page: Page, step: Mechanism, alone: bool = True) -> Contents:
    yield from count(page, step.count)
    slots = {"structure": phrases.structure(page), "motion": motion(page, step.movements)}
    if step.count.static < 0:
        yield _(
            "There are fewer unknown forces than equations, so {structure} is unstable: {motion}, "
            "with no member strained.",
            **slots,
        )
    else:
        yield _(
            "The count gives enough unknown forces, but they are badly placed, and {structure} is unstable: {motion}, "
            "with no member strained.",
            **slots,
        )
    if step.modes > 1:
        yield _("That is one of {count} independent ways in which it can move.", count=phrases.number(step.modes))
    yield Figures.of(deflected.shape(step.motion, page.n))


def motion(page: Page, movements: Mapping[str, Sequence[str]]) -> Text:
    """A clause that says how a mechanism moves."""

    def clause(way: str, nodes: Text) -> Text:
        return {
            "horizontally": _("{nodes} can move horizontally", nodes=nodes),
            "vertically": _("{nodes} can move vertically", nodes=nodes),
            "on a slant": _("{nodes} can move on a slant", nodes=nodes),
            "slide": _("the joint at {nodes} can slide", nodes=nodes),
            "turn": _("{nodes} can turn", nodes=nodes),
        }[way]

    first, *others = (clause(way, phrases.names(page, nodes)) for way, nodes in movements.items())
    return _("{motion}, while {others}", motion=first, others=listed(others)) if others else first


# A book's templates call for these three by name, so they are parts as well.
presents(Classified)(lambda step, page: classified(page, step))
presents(Mechanism)(lambda step, page: mechanism(page, step))
part("shared/motion")(lambda page, movements: iter([motion(page, movements)]))


@part("shared/count")
def count(page: Page, c: Classification) -> Contents:
    """Unknown forces less equations."""
    pin = "p" if c.joints else "j"
    m, b, r = maths(f"m = {c.flexural}"), maths(f"b = {c.bars}"), maths(f"r = {c.reactions}")
    j, p, hinges = maths(f"j = {c.joints}"), maths(f"{pin} = {c.pins}"), maths(f"c = {c.releases}")
    members = plural("{m} member", "{m} members", c.flexural, m=m)
    if c.bars:
        members = plural("{m} flexural member", "{m} flexural members", c.flexural, m=m)
    joints, pins = plural("{j} joint", "{j} joints", c.joints, j=j), plural("{j} joint", "{j} joints", c.pins, j=p)
    if c.joints and c.pins:
        held = plural("{j} joint held against turning", "{j} joints held against turning", c.joints, j=j)
        joints = _("{j} joints of flexural members", j=j) if c.flexural else held
        pins = plural("{p} joint of bars alone", "{p} joints of bars alone", c.pins, p=p)
    releases = plural(
        "{c} condition of zero moment at hinges", "{c} conditions of zero moment at hinges", c.releases, c=hinges
    )
    if page.subject and page.structure.slides:
        releases = plural(
            "{c} condition at hinges and sliding joints",
            "{c} conditions at hinges and sliding joints",
            c.releases,
            c=hinges,
        )
    terms = [
        (c.flexural, members, "3m + ", f"3({c.flexural}) + "),
        (c.bars, plural("{b} bar", "{b} bars", c.bars, b=b), "b + ", f"{c.bars} + "),
        (True, plural("{r} reaction", "{r} reactions", c.reactions, r=r), "r", f"{c.reactions}"),
        (c.joints, joints, " - 3j", f" - 3({c.joints})"),
        (c.pins, pins, f" - 2{pin}", f" - 2({c.pins})"),
        (c.releases, releases, " - c", f" - {c.releases}"),
    ]
    names, letters, numbers = zip(*(term for is_counted, *term in terms if is_counted), strict=True)
    yield _("With {counts},", counts=listed(names))
    yield Display(f"i = {''.join(letters)} = {''.join(numbers)} = {c.static}.")


def _static(page: Page, c: Classification) -> Text:
    slots: dict[str, Text | int] = {"structure": phrases.structure(page), "degree": c.static}
    if not c.static:
        return _(
            "No part can move without straining a member or a support, so {structure} is stable and statically "
            "determinate.",
            **slots,
        )
    if c.internal and c.external:
        return _(
            "{Structure} is stable and statically indeterminate to degree {degree}: {external} external and "
            "{internal} internal.",
            **slots | {"external": c.external, "internal": c.internal},
        )
    if c.internal:
        return _(
            "{Structure} is stable and statically indeterminate to degree {degree}, internally: statics gives the "
            "reactions but not the member forces.",
            **slots,
        )
    return _(
        "{Structure} is stable and statically indeterminate to degree {degree}, externally: it has {reactions} more "
        "than statics can find.",
        reactions=plural("{count} reaction", "{count} reactions", c.static, count=phrases.number(c.static)),
        **slots,
    )


def _under_these_loads(page: Page, c: Classification) -> Text:
    if not c.static:
        return _("So statics gives all the forces that these loads cause.")
    return plural(
        "So under these loads {structure} has {count} force more than statics can find.",
        "So under these loads {structure} has {count} forces more than statics can find.",
        c.static,
        count=phrases.number(c.static),
        structure=phrases.structure(page),
    )


def _axial(c: Classification) -> Text:
    if c.static == 1:
        return _("This is an axial force, which causes no bending in members that do not stretch.")
    axial = plural(
        "{count} of these is an axial force, which causes no bending in members that do not stretch",
        "{count} of these are axial forces, which cause no bending in members that do not stretch",
        c.axial,
        count=phrases.number(c.axial),
    )
    if (rest := c.static - c.axial) <= 0:
        return _("{Clauses}.", clauses=axial)
    return plural(
        "{Axial}, so {count} remains for bending.", "{Axial}, so {count} remain for bending.", rest, axial=axial
    )


def _kinematic(c: Classification) -> Text:
    if not c.flexural:
        joints = c.pins + c.joints
        free = maths(f"2({joints}) - {2 * joints - c.translations} = {c.translations}")
        return _(
            "Its joints have {count} unknown displacements, which is its degree of kinematic indeterminacy.", count=free
        )
    turns, moves, sways = map(phrases.number, (c.rotations, c.translations, c.sways))
    slots: dict[str, Text | int] = {
        "rotations": plural("{count} unknown rotation", "{count} unknown rotations", c.rotations, count=turns),
        "translations": plural(
            "{count} unknown translation", "{count} unknown translations", c.translations, count=moves
        ),
        "degree": c.with_axial_strain,
    }
    if c.sways == c.translations:
        return _(
            "Kinematically it has {rotations} and {translations}, so its degree is {degree}, with or without axial "
            "strain.",
            **slots,
        )
    return plural(
        "Kinematically it has {rotations} and {translations}, so its degree is {degree}; without axial strain "
        "{count} translation remains and the degree is {less}.",
        "Kinematically it has {rotations} and {translations}, so its degree is {degree}; without axial strain "
        "{count} translations remain and the degree is {less}.",
        c.sways,
        count=sways,
        less=c.without_axial_strain,
        **slots,
    )
