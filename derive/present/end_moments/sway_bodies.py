"""The free bodies that give a sway's equation, or the force that holds it."""

from collections.abc import Iterable

from derive.document import Figures, Paragraph, Text, _, listed, plural
from derive.exact import Exact
from derive.figures.methods import sway_bodies
from derive.methods.end_moments.frame import Frame
from derive.methods.end_moments.sway_bodies import HELD, SwayBody
from derive.methods.end_moments.sway_work import SwayWork
from derive.model import End
from derive.present import phrases
from derive.present.page import Contents, Page
from derive.steps import LENGTH, Line, Name


def centre_name(page: Page, frame: Frame, body: SwayBody) -> Name:
    taken = {node.name for node in page.structure.nodes}
    letter = next((each for each in "OQZ" if each not in taken), "Omega")
    return Name(letter, frame.sway_names[frame.kinematics.sways.index(body.sway)].index)


def cut_free(page: Page, frame: Frame, body: SwayBody, drawn: set[End], holding: Name | None = None) -> Contents:
    """Which part is taken, and its figure. `drawn` gathers the cuts, so that no member is drawn twice."""
    upper = HELD if holding else ""
    if slide := body.sway.slide:
        slots = {"member": page.label(slide.member), "node": page.label(slide.node)}
        yield Paragraph(_("The end of {member} at {node} slides, so the joint takes no shear from it.", **slots))
        yield Figures.of(sway_bodies.legs(frame, [slide], page.n, upper)) if not page.is_brief else Text()
        yield _("Moments about the other end give that shear:")
        return
    nodes, legs = phrases.names(page, body.sway.moves), phrases.names(page, (cut.member for cut in body.legs))
    part = _("joint {node}", node=nodes) if len(body.sway.moves) == 1 else _("the part that joins {nodes}", nodes=nodes)
    yield Paragraph()
    if len(frame.sway_names) > 1:
        name = frame.sway_names[frame.kinematics.sways.index(body.sway)]
        yield _("The sway {name} moves {part}.", name=page.maths(name), part=part)
        part = _("it")
    yield _("Cut {part} free from {legs}.", part=part, legs=legs) if body.legs else _("Take {part} alone.", part=part)
    for end in (end for end in page.structure.slides if end.node in body.sway.moves and not body.sway.at(end)):
        yield _("No shear comes from {member}, which slides there.", member=page.label(end.member))
    centre = centre_name(page, frame, body)
    if body.centre is not None:
        yield from _meeting(page, frame, body, page.maths(centre))
    fresh = [cut for cut in body.legs if drawn.isdisjoint((cut, frame.far(cut)))]
    if not page.is_brief:
        figure = sway_bodies.part(frame, body, page.n, page.formula(centre), holding)
        yield Figures.of(figure, *([sway_bodies.legs(frame, fresh, page.n, upper)] if fresh else []))
    if body.legs and drawn:
        yield plural("As before, the shear at the cut is", "As before, the shears at the cuts are", len(body.legs))
    elif body.legs:
        are_columns = not any(page.structure.member(cut.member).along.x for cut in body.legs)
        yield _(
            "Moments about the far end of {member} give its shear at the cut, positive when it turns the member "
            "clockwise:",
            member=legs if len(body.legs) == 1 else _("each column") if are_columns else _("each cut member"),
        )
    drawn.update(body.legs)


def _meeting(page: Page, frame: Frame, body: SwayBody, centre: Text) -> Contents:
    assert body.centre is not None
    worked = body.meeting
    node = worked.node if worked else body.sway.freedom.node
    offset = body.centre - page.structure.node(node).position
    lines = _("the cut members")
    if any(
        each.direction and not each.stiffness for at in body.sway.moves for each in page.structure.restraints_at(at)
    ):
        lines = _("the cut members and of the rollers' reactions") if body.legs else _("the rollers' reactions")
    if body.legs and body.sway.turns:
        yield _("Each cut puts on it the forces $N$ and $V$, and its end moment reversed.")
    elif body.legs:
        yield _("Its own end moments act on it, and so do the forces $N$ and $V$ from each cut.")

    def distance(size: Exact, line: Line | None) -> dict[str, Text]:
        length = page.maths(line.named.name) if line else page.amount(size * (page.sign(size) or 1), LENGTH)
        return {"length": length, "node": page.label(node)}

    level = distance(offset.x, worked.aside if worked else None)
    upright = distance(offset.y, worked.height if worked else None)
    across = _("{length} to the right of {node}", **level)
    if page.sign(offset.x) == -1:
        across = _("{length} to the left of {node}", **level)
    height = _("{length} above {node}", **upright)
    if page.sign(offset.y) == -1:
        height = _("{length} below {node}", **upright)
    yield _(
        "The lines of {lines} meet at {centre}, {place}, so forces along them have no moment about it.",
        lines=lines,
        centre=centre,
        place=listed(text for text, size in ((across, offset.x), (height, offset.y)) if size),
    )
    if worked:
        if worked.arms:
            yield _("Similar triangles on those lines give its place, and the arm $r$ of the shear at each cut:")
        else:
            yield _("Similar triangles on those lines give its place:")
        yield page.working(filter(None, (worked.height, worked.aside, *worked.arms)), 2)
        return
    levers = {cut.node: body.lever(frame, cut) for cut in body.legs}
    arms = [
        _("{length} at {node}", length=page.amount(lever * (page.sign(lever) or 1), LENGTH), node=page.label(at))
        for at, lever in levers.items()
    ]
    if arms:
        yield plural("The shear's arm is {arms}.", "The shears' arms are {arms}.", len(body.legs), arms=listed(arms))


def summed(page: Page, frame: Frame, body: SwayBody) -> Text:
    """What balances on the part."""
    move = body.sway.of(body.sway.freedom.node)
    if body.sway.slide:
        return _("the forces across the sliding end")
    if body.centre is not None:
        return _("the clockwise moments about {centre}", centre=page.maths(centre_name(page, frame, body)))
    if move.x and move.y:
        return _("the forces square to {member}", member=page.label(body.legs[0].member))
    return _("the horizontal forces") if move.x else _("the vertical forces")


def turning_joints(works: Iterable[SwayWork]) -> Text:
    """What virtual work gains where a sway turns a rigid member."""
    if not any(work.joints for work in works):
        return Text()
    return _(
        r"A joint of a rigid member turns with it by $\theta$. So the other members' end moments there add "
        r"$-\theta\sum M$ to the work, a couple there works through $\theta$, and the rigid member's own moments "
        "drop out."
    )


def why_virtual_work(page: Page, names: list[Name]) -> Text:
    if page.settings.sway_by == "virtual-work":
        return Text()
    return _(
        "In {sways} the joints do not move as one rigid part on legs that are parallel or meet at a point, so virtual "
        "work takes the place of a free body.",
        sways=plural("the sway {names}", "the sways {names}", len(names), names=listed(map(page.maths, names))),
    )
