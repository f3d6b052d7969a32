"""How rigid members move, and the bars and springs with them."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Figures, Heading, Paragraph, Text, _, listed, maths, plural
from derive.figures.methods.displaced import rigid_bodies
from derive.methods.solution.rigid_movement import Body, RigidGeometry, RigidMovement
from derive.present import elimination, phrases
from derive.present.page import Contents, Page, presents
from derive.present.particulars import drawn_for
from derive.steps import LENGTH, Equation, Line, Linear, displacement_name


@presents(RigidMovement)
def rigid_movement(step: RigidMovement, page: Page) -> Contents:
    yield Heading(_("Movement of the rigid members"))
    if not step.is_introduced:
        yield from _geometry(step, page)
    yield from _found(step, page)


@presents(RigidGeometry)
def rigid_geometry(step: RigidGeometry, page: Page) -> Contents:
    yield Heading(_("Geometry of the movement"))
    yield from _geometry(step.movement, page)


def _geometry(step: RigidMovement, page: Page) -> Contents:
    yield from (_body(step, body, page) for body in step.bodies)
    if links := [bar.name for bar in page.structure.bars if bar.EA is None]:
        yield plural(
            "The link {links} keeps its length, so its two ends move equally along it.",
            "The links {links} keep their lengths, so the two ends of each move equally along it.",
            len(links),
            links=phrases.names(page, links),
        )
    moves = {freedom: each.name for freedom, each in step.nodes.items() if step.values[each.name]}
    angles = {body.members[0]: body.angle for body in step.bodies if step.values[body.angle]}
    if moves:
        yield drawn_for(page, step.response.forces.loading)
        yield Figures.of(rigid_bodies(step.response, moves, angles, page.n))
    unknowns = listed(page.maths(each.name) for each in step.unknowns)
    if step.relations:
        yield _(
            "Movements are small, and positive to the right, upwards and clockwise. In terms of {unknowns},",
            unknowns=unknowns,
        )
        yield page.working(step.relations)
    if step.ties:
        yield from _ties(step, page)


def _body(step: RigidMovement, body: Body, page: Page) -> Text:
    slots = {"members": phrases.names(page, (each.name for each in body.members)), "angle": page.maths(body.angle)}
    moving = {freedom.node for freedom, each in step.nodes.items() if step.forms[each.name]}
    slides = {node for member in body.members for node in member.slides}
    count, still = len(body.members), [node for node in body.nodes if node not in moving | slides]
    if not step.forms[body.angle]:
        return plural(
            "{members} is rigid, and is held so that it cannot turn.",
            "{members} form one rigid body, which is held so that it cannot turn.",
            count,
            **slots,
        )
    if still and not any(member.EA for member in body.members):
        return plural(
            "{members} is rigid, so it can only turn about {node}. Each point moves by the angle {angle} times its "
            "distance from there.",
            "{members} form one rigid body, which can only turn about {node}. Each point moves by the angle {angle} "
            "times its distance from there.",
            count,
            node=page.label(still[0]),
            **slots,
        )
    return plural(
        "{members} is rigid, so all of it turns through one angle {angle} as it moves.",
        "{members} form one rigid body, so all of it turns through one angle {angle} as it moves.",
        count,
        **slots,
    )


def _ties(step: RigidMovement, page: Page) -> Contents:
    yield Paragraph()
    if not all(tie.is_spring for tie in step.ties):
        yield _(r"A bar's elongation $\delta$ is the movement of its ends apart, along the bar.")
    if any(tie.is_spring for tie in step.ties):
        yield _(r"A spring's $\delta$ is the movement of its node against the reaction.")
    yield page.working(Equation(Linear.unknown(tie.name), tie.geometry) for tie in step.ties)
    if step.proportions:
        yield _("So they keep a fixed proportion, whatever the load:")
        yield page.working(step.proportions)


def _found(step: RigidMovement, page: Page) -> Contents:
    if not (step.ties and step.solved):
        return
    yield _("The forces found above give")
    yield page.working((tie.strain for tie in step.ties), columns=1, valued=True)
    yield from elimination.solved(page, step.solved)
    found = step.solved.solution
    if step.spare:
        count, names = len(step.spare), listed(page.maths(tie.name) for tie in step.spare)
        yield plural(
            "Geometry then gives the same {names} as its force does:",
            "Geometry then gives the same {names} as their forces do:",
            count,
            names=names,
        )
        lines = (Line.of(tie.name, tie.geometry.put_in(found), dimension=LENGTH) for tie in step.spare)
        yield page.working((replace(page.fv.chain(line), note=maths(r"\checked")) for line in lines), columns=1)
    moved = [each for each in step.nodes.values() if step.values[each.name] and each.name not in found]
    if not page.is_full and (asked := {displacement_name(each) for each in page.problem.finds if step.gives(each)}):
        moved = [each for each in moved if each.name in asked]
    elif page.is_brief:
        moved = []
    if moved:
        yield _("The joints move by")
        yield page.working((each.line(step.forms[each.name].put_in(found)) for each in moved), columns=2, valued=True)
