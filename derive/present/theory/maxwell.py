"""Maxwell's reciprocal theorem, shown on a structure."""

from dataclasses import replace

from derive.document import Figures, Heading, Text, Working, _, listed, maths
from derive.figures.diagrams.force_diagrams import diagram
from derive.figures.methods.displaced import coordinates, reciprocal
from derive.methods.theory.maxwell import Maxwell
from derive.model import Find
from derive.notation.width import LINE, width
from derive.present import phrases
from derive.present.page import Contents, Page, presents
from derive.present.theory.formulas import boxed
from derive.present.unit_load import tables
from derive.steps import Name


@presents(Maxwell)
def maxwell(step: Maxwell, page: Page) -> Contents:
    (one, two), structure, n, released = step.coordinates, page.structure, page.n, step.primary.releases
    d21, d12 = (page.formula(each.moves_other.line.named.name) for each in step.coordinates)
    kind, room = phrases.structure(page), 3.1 if len(structure.members) <= 8 else 6.3
    yield _(
        "In a linearly elastic structure, the displacement at one place caused by a unit load at another equals the "
        "displacement at the second caused by a unit load at the first."
    )
    yield _("A couple may stand for either load, with a rotation for its displacement.")
    yield _("We show this on {structure} below.", structure=kind)
    first, second = _coordinate(page, one.find), _coordinate(page, two.find)
    yield _("Coordinate\u00a01 is {first}, and coordinate\u00a02 is {second}.", first=first, second=second)
    name = maths(page.formula(Name("flexibility")) + "_{ij}")
    yield _("Then {name} is the displacement at coordinate $i$ under a unit load at coordinate $j$.", name=name)
    if not page.is_brief:
        yield Figures.of(coordinates(structure, (one.load, two.load), n), captions=[_("The two coordinates")])
    shapes = (reciprocal(a.response, a.load, b.find, d, n, room) for a, b, d in ((one, two, d21), (two, one, d12)))
    yield Figures.of(*shapes, captions=[_("A unit load at 1"), _("A unit load at 2")])
    yield Heading(_("The forces under each unit load"), "topic")
    if released:
        yield _(
            "{Structure} is statically indeterminate, and the force method gives its true forces under the two loads, "
            "written here with capitals.",
            structure=kind,
        )
    else:
        yield _("{Structure} is statically determinate, so statics gives the forces under each load.", structure=kind)
    if len(released) > 3:
        yield _(
            "Virtual forces need only be in equilibrium, so for those, in small letters, we put the same loads on the "
            "primary structure."
        )
    elif released:
        yield _(
            "Virtual forces need only be in equilibrium, so for those, in small letters, we put the same loads on the "
            "primary structure that is left without {redundants}.",
            redundants=listed(phrases.force(page, each) for each in released),
        )
    moments = ["M_1", "M_2", "m_1", "m_2"] if released else ["m_1", "m_2"]
    effects = {*one.moves_other.effects, *two.moves_other.effects}
    if structure.flexural and not page.is_brief:
        yield Figures.of(
            *(diagram(each.response.forces, "M", n, room, True, moments[i]) for i, each in enumerate((one, two)))
        )
    if structure.flexural:
        yield from tables.segments(page, step.segments, moments, "shear" in effects)
    if "axial" in effects:
        forces = [tables.renamed(moment, "N") for moment in moments]
        yield from tables.members(page, step.members, forces, [(3, 0), (2, 1)] if released else [(1, 0)])
    yield Heading(_("The two displacements"), "topic")
    for work, virtual, real, sentence in (
        (
            one.moves_other,
            "_2",
            moments[0],
            _("For the displacement at 2 under the load at 1, the virtual load goes at 2:"),
        ),
        (
            two.moves_other,
            "_1",
            moments[1],
            _("For the displacement at 1 under the load at 2, the two loads change roles:"),
        ),
    ):
        chain, formula = page.f.chain(work.line), tables.formula(page, work.effects, virtual, real)
        yield from (sentence, Working([replace(chain, rights=(formula, *chain.rights))]))
    value = page.formula(one.moves_other.line.result)
    yield from (_("The two are equal:"), boxed(f"{d12} = {d21}" + f" = {value}" * (width(value) < LINE / 2)))
    yield Heading(_("Why it always holds"), "topic")
    if released:
        yield _(
            "The true forces are in equilibrium too, so they could have served as the virtual ones. Both displacements "
            "would then be the same sum of products of two sets of forces, with only the order of the factors changed."
        )
    else:
        yield _(
            "Both displacements are the same sum of products of two sets of forces, with only the order of the "
            "factors changed."
        )
    yield _(
        "Nothing in this depends on the structure or on the two places. It is why flexibility and stiffness matrices "
        "are symmetric, and why an influence line can be drawn as a deflected shape."
    )


def _coordinate(page: Page, find: Find) -> Text:
    return {
        "dx": _("the displacement to the right at {place}", place=phrases.place(page, find)),
        "dy": _("the downward displacement at {place}", place=phrases.place(page, find)),
        "rotation": _("the clockwise rotation at {place}", place=phrases.place(page, find)),
    }[find.component]
