"""A uniform moving load: where a patch stands, and what a lane load covers."""

from derive.document import Chain, Heading, Text, _, listed, maths, standing
from derive.exact import Exact
from derive.methods.influence.absolute import Absolute
from derive.methods.influence.critical import Critical
from derive.methods.influence.lines import InfluenceLine
from derive.methods.influence.patch import Cover
from derive.model import MovingLoad, SectionForce
from derive.present.formulas import Formulas
from derive.present.influence.ordinates import place, value
from derive.present.page import Contents, Page
from derive.present.peaks import IMPLIES
from derive.steps import FORCE, LENGTH


def principle(moving: MovingLoad) -> Contents:
    if not moving.axles:
        yield Heading(_("The patch") if moving.length else _("The uniform load"))
    yield standing(_(r"A uniform load $w$ causes $w\Omega$, where $\Omega$ is the area of an influence line under it."))
    if moving.length:
        yield standing(
            _("As the patch moves, that area gains the ordinate under its front and loses the one under its rear."),
            _("So the force is extreme where the ordinates at the two ends are equal, or where one of them jumps."),
            _("Off the path, the ordinate is zero."),
            later=_("The force is extreme where the ordinates at the patch's ends are equal, or where one jumps."),
        )
    else:
        yield _(
            "The uniform load may have any length, so it covers just those parts of the line that have the sign sought."
        )
        yield _("The axles take their own worst position, and the two effects add.") if moving.axles else Text()


def placed(page: Page, line: InfluenceLine, best: Critical) -> Contents:
    """Leads up to the force."""
    assert best.cover is not None
    cover, extreme = best.cover, _("the largest value") if best.sense > 0 else _("the least value")
    moving, slots = page.problem.moving, {"extreme": extreme, "stretch": stretches(page, cover)}
    if not (moving and moving.length):
        area = value(page, cover.area.result, cover.area.dimension, page.formula(cover.area.named.name))
        yield _("For {extreme}, the uniform load lies {stretch}, where {area}.", area=area, **slots)
        return
    if cover.balance:
        yield from _equal_ends(page, cover, moving.length, extreme)
        yield _("So the patch lies {stretch}, over the area", stretch=slots["stretch"])
    else:
        force, ends = line.force, [(part.member.name, "V", at) for part, at in cover.ends]
        if isinstance(force, SectionForce) and (force.member, force.component, force.at) in ends:
            yield _("For {extreme}, the patch has one end at the section, where the line jumps.", extreme=extreme)
        elif _is_whole(cover, moving.length):
            yield _("For {extreme}, any movement would lose more area than it gains, or as much.", extreme=extreme)
        else:
            yield _("For {extreme}, only a part of the patch is on the path.", extreme=extreme)
        yield _("It lies {stretch}, over the area", stretch=slots["stretch"])
    yield page.working([cover.area], 1, valued=True)


def _is_whole(cover: Cover, length: Exact) -> bool:
    rear, front = (part.leg.distance(at) for part, at in cover.ends)
    return front - rear == length


def _equal_ends(page: Page, cover: Cover, length: Exact, extreme: Text) -> Contents:
    (part, at), (rear, front) = cover.ends[0], cover.balance
    yield _(
        r"For {extreme}, let the rear of the patch stand at {place}, and its front {length} further on. "
        r"The ordinates $\eta_1$ and $\eta_2$ under them must be equal:",
        extreme=extreme,
        place=place(page, part.member, maths("x")),
        length=page.amount(length, LENGTH),
    )
    n, level = page.n.guarded, f"0 {IMPLIES} " + value(page, at, LENGTH, "x").in_maths
    ends = [Chain(rf"\eta_{{{k}}}", (n.polynomial(curve, FORCE),)) for k, curve in ((1, rear), (2, front))]
    yield page.working(ends, 2)
    gap = Formulas(n).with_enough_figures(
        lambda f: Chain(r"\eta_{2} - \eta_{1}", (f.n.polynomial(front - rear, FORCE), level))
    )
    yield page.working([gap], 1)


def stretches(page: Page, cover: Cover) -> Text:
    runs: list[list[Text]] = []
    reached = None
    for part in cover.parts:
        first, last = (place(page, part.member, at) for at in part.limits)
        runs.append([runs.pop()[0] if reached == part.leg.distance(part.limits[0]) else first, last])
        reached = part.leg.distance(part.limits[1])
    return listed(_("between {start} and {end}", start=first, end=last) for first, last in runs)


def at_crown(page: Page, moment: Absolute, name: Text) -> Contents:
    """Why the greatest moment under a uniform load is where it is."""
    trial = moment.trial
    at = place(page, trial.member, trial.section)
    upright = [each.component for each in page.structure.restraints if each.component != "Fx"]
    if len(page.structure.members) == 1 and upright == ["Fy", "Fy"] and trial.section == trial.member.length / 2:
        yield _("On a simple span, {moment} is at the middle, with the load centred there.", moment=name)
        return
    yield _("Within a member, the section must have zero shear, and the load must be at its worst for that section.")
    yield _("These two conditions put {moment} at {place}.", moment=name, place=at)
