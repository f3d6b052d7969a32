"""The structure with one restraint released, whose displaced shape is the influence line."""

from dataclasses import replace
from typing import assert_never

from derive.document import Figures, Heading, Panel, Text, _, maths, standing
from derive.exact import ONE, ZERO
from derive.figures.methods import influence
from derive.mechanics.primary import on_primary
from derive.methods.influence.integration import can_integrate, integrated
from derive.methods.influence.lines import InfluenceLine
from derive.methods.influence.muller_breslau import Released
from derive.methods.influence.steps import Principle
from derive.model import ForceRequest, Reaction, SectionForce
from derive.present import phrases
from derive.present.influence import ordinates, unit_load
from derive.present.influence.integration import integration
from derive.present.influence.ordinates import in_x
from derive.present.page import Contents, Page, presents
from derive.present.unit_load import tables
from derive.steps.claims import checked


@presents(Principle)
def principle(step: Principle, page: Page) -> Contents:
    yield Heading(_("Müller-Breslau's principle"))
    yield _(
        "Release the restraint that carries a force, and let that force move {structure} in its positive sense.",
        structure=phrases.structure(page),
    )
    if page.settings.influence_by == "sketch":
        yield _(
            "By virtual work, the upward deflection of the load's path then has the shape of the force's "
            "influence line."
        )
    else:
        yield _(
            "By virtual work, the upward deflection of the load's path then has the shape of the force's "
            "influence line; it is the line itself once the movement at the release is scaled to one."
        )
        yield _("Distances $x$ are measured from {origin}.", origin=ordinates.origin(page, step.path))
    yield from ordinates.sign_convention(page, step.path)


def sketched(page: Page, line: InfluenceLine, released: Released) -> Contents:
    yield _("{Release} and {push}.", **_releasing(page, line.force))
    if not released.opening:
        yield _(
            "What is left is a mechanism, so its parts move without bending and the line is made of straight pieces."
        )
    elif page.structure.kind == "truss":
        yield _("What is left is still stable, so it has to strain its bars.")
    elif line.is_straight:
        yield _("What is left is still stable, so it has to bend.")
    else:
        yield _("What is left is still stable, so it has to bend, and the line is curved.")
    yield standing(_("The force is positive where the path rises and negative where it sinks."))
    width = ordinates.figure_width(page)
    drawings = influence.released(released, page.n, line.name, width), influence.shape(released, page.n, width)
    yield Figures.of(*drawings, captions=[_caption(page), _("Its displaced shape")])


def worked(page: Page, line: InfluenceLine, released: Released, is_model: bool) -> Contents:
    """For a mechanism, this leads up to the line's table of equations; otherwise it ends with its own."""
    n, force, gap, width = page.n, line.force, released.opening, ordinates.figure_width(page)
    clauses, (opening, unit_opening) = _releasing(page, force), _opening(page, force)
    body = Panel(influence.released(released, n, ONE if gap else line.name, width), _caption(page))
    shape = Panel(influence.shape(released, n, width), _("Displaced shape"))
    if not gap:
        yield _("{Release} and {push}.", **clauses)
        yield _("What is left is a mechanism, so its parts move without bending.")
        yield Figures([body, shape])
        yield _(
            "With {gap} made one, geometry gives the rise of the path, which needs no further scaling:", gap=opening
        )
        return
    if isinstance(force, SectionForce) and force.component != "N":
        yield _("{Release} and {push} of size one.", **clauses)
    elif force.component == "M":
        yield _("{Release} and {push} with a unit moment.", **clauses)
    else:
        yield _("{Release} and {push} with a unit force.", **clauses)
    if degree := released.redundancy:
        yield _(
            "What is left is still indeterminate, to degree {degree}, and the force method gives the forces shown.",
            degree=degree,
        )
    else:
        yield _("What is left is determinate, and statics gives the forces shown.")
    yield Figures([body, *unit_load.unit_forces(page, on_primary(released.forces, [released.force])), shape])
    if not degree and (page.is_full or ((is_model or force == page.problem.influence[0]) and not page.is_brief)):
        yield from unit_load.unit_case(page, released.forces, [force])
    yield _("By virtual work, {gap} is", gap=opening)
    is_worked = page.is_full or (not page.is_brief and len(gap.contributions) <= 4)
    chain = page.f.chain(gap.line if is_worked else gap.line.alone)
    yield page.working([replace(chain, rights=(tables.formula(page, gap.effects, "", "m"), *chain.rights))])
    if page.structure.kind == "truss":
        yield _(r"The changes in the bars' lengths give the upward deflection $\delta(x)$ of the path.")
    else:
        yield _(r"Integrating the curvature $m/EI$ twice gives the upward deflection $\delta(x)$ of the path.")
    scale, name = unit_load.rigidity(page, [[ONE / gap.value]]), page.maths(line.name)
    if is_model or (page.is_full and can_integrate(released)):
        yield from integration(page, checked(integrated(released, scale), "the released shape"), opening)
    ratio = maths(rf"{n.name(line.name)} = \delta(x)/{n.name(gap.name)}")
    if page.problem.panel_points:
        yield _("Scaled to {gap}, it is {ratio} for a load on the girder itself:", gap=unit_opening, ratio=ratio)
    else:
        yield _("Scaled to {gap}, it is {ratio}:", gap=unit_opening, ratio=ratio)
    header = [maths(ordinates.scaled(page, scale, r"\delta(x)")), ordinates.per_unit_load(page, name, line)]
    rises = ((part.reach, part.displacement.y) for part in released.shape)
    yield ordinates.by_reach(page, header, [(r, [in_x(n, y * scale, None), in_x(n, y / gap.value)]) for r, y in rises])


def _releasing(page: Page, force: ForceRequest) -> dict[str, Text]:
    """Two clauses: what frees the force, and how it is then applied."""
    match force:
        case Reaction():
            node = page.label(force.node)
            release, push = {
                "Fx": (_("free {node} to slide horizontally", node=node), _("push it to the right")),
                "Fy": (_("free {node} to move vertically", node=node), _("lift it")),
                "M": (_("free {node} to turn", node=node), _("turn it clockwise")),
                "R": (_("free {node} to move", node=node), _("push it off its surface")),
            }[force.component]
            if len(page.structure.restraints_at(force.node)) == 1:
                release = _("remove the support at {node}", node=node)
        case SectionForce():
            at = phrases.point(page, force.member, force.at or ZERO)
            release, push = {
                "M": (_("put a hinge at {place}", place=at), _("apply a pair of positive moments")),
                "V": (
                    _("put a slider, which passes moment but no shear, at {place}", place=at),
                    _("apply a pair of positive shears"),
                ),
                "N": (
                    _("put a sleeve, which passes no axial force, at {place}", place=at),
                    _("draw the two ends together"),
                ),
            }[force.component]
            if page.structure.member(force.member).is_bar:
                release = _("cut bar {member}", member=page.label(force.member))
        case _:
            assert_never(force)
    return {"release": release, "push": push}


def _opening(page: Page, force: ForceRequest) -> tuple[Text, Text]:
    """The movement at the release, and the same of size one."""
    if isinstance(force, SectionForce):
        return {
            "M": (_("the kink at the hinge"), _("a unit kink at the hinge")),
            "V": (_("the slip at the slider"), _("a unit slip at the slider")),
            "N": (_("the overlap at the cut"), _("a unit overlap at the cut")),
        }[force.component]
    at = page.label(force.node)
    if force.component == "M":
        return _("the rotation at {place}", place=at), _("a unit rotation at {place}", place=at)
    return _("the movement at {place}", place=at), _("a unit movement at {place}", place=at)


def _caption(page: Page) -> Text:
    captions = {"beam": _("Released beam"), "frame": _("Released frame"), "truss": _("Released truss")}
    return captions.get(page.structure.kind, _("Released structure"))
