"""A displacement that was asked for."""

from derive.document import Heading, _, maths
from derive.methods.stiffness.steps import Displacement
from derive.present import phrases
from derive.present.page import Contents, Page, presents
from derive.steps import Named


@presents(Displacement)
def displacement(step: Displacement, page: Page) -> Contents:
    find, is_rotation = step.find, step.find.component == "rotation"
    yield Heading(phrases.displacement_title(page, find))
    if not find.node:
        yield from _within_member(step, page)
    elif is_rotation:
        yield _(r"This is read from $\mathbf{D}$, with its sign changed to make clockwise positive:")
    elif any(isinstance(leaf, Named) for leaf in step.line.stages[0].leaves()):
        yield _(r"This is read from $\mathbf{D}$:")
    else:
        yield _("Nothing moves the joint that way:")
    yield page.working([*step.parts, step.line], columns=1)


def _within_member(step: Displacement, page: Page) -> Contents:
    member, component = page.structure.member(step.find.member or ""), step.find.component
    yield _(
        "The point lies between nodes, so we start from the displacement of {node} and add the strains of {member} up "
        "to $x = a$.",
        node=page.label(member.first.name),
        member=page.label(member.name),
    )
    if member.is_rigid:
        yield _("A rigid member does not bend under load, so it only moves and turns with its first end.")
    elif component == "rotation" and step.is_heated:
        yield _(
            r"Counter-clockwise, the rotation is $\theta_0 + \int_0^a M/EI\,dx$, plus the free curvature times $a$, so "
            "clockwise"
        )
    elif component == "rotation":
        yield _(r"Counter-clockwise, the rotation is $\theta_0 + \int_0^a M/EI\,dx$, so clockwise")
    elif member.is_bar:
        yield _("The bar stays straight; $u$ is the movement along it and $v$ that across it.")
    else:
        across = member.top.y if component == "dy" else member.top.x
        if not across or any(line.named.name.letter == "u" for line in step.parts):
            yield _("Along the member it moves by {u}.", u=maths("u = u_0" + r" + \int_0^a N/EA\,dx" * bool(member.EA)))
        if across:
            v = r"v = v_0 + \theta_0 a + \int_0^a M(a - x)/EI\,dx" + r" - \int_0^a V/GA\,dx" * bool(member.GA)
            yield _("Across the member it moves by {v}, with $M$ from the end forces.", v=maths(v))
        if step.is_heated:
            yield _("The free strain from temperature or misfit is added.")
