"""The constants of a non-prismatic member."""

from collections.abc import Sequence
from dataclasses import replace

from derive.document import Chain, Display, Figures, Heading, Table, Working, _, maths
from derive.figures.structure.overview import problem
from derive.methods.theory.haunches import NonPrismaticStiffness
from derive.model import Temperature
from derive.notation.width import LINE, width
from derive.present.page import Contents, Page, presents
from derive.present.theory.formulas import boxed, flexibility, unit_states
from derive.present.unit_load import tables
from derive.steps import MOMENT, Line, Name, end_moment_name


@presents(NonPrismaticStiffness)
def non_prismatic(step: NonPrismaticStiffness, page: Page) -> Contents:
    member, decimals = step.section.member, replace(page.f, n=page.n.decimal) if step.is_one_term else page.f
    first, second = map(page.label, member.nodes)

    def constants(lines: Sequence[Line], are_integrals: bool = False) -> Working:
        """In decimals where that makes a result one term; otherwise the formula and the result alone."""
        chains = []
        for line in lines:
            chain = (page.f if are_integrals else decimals).chain(line)
            rights, rounded = chain.rights, decimals.n.quantity(line.result, line.dimension)
            if are_integrals and step.is_one_term and rounded != rights[-1]:
                rights = (*(rights if step.section.is_closed else rights[:-1]), rounded)
            chains.append(replace(chain, rights=rights if step.is_one_term else (rights[0], rights[-1])))
        return Working(chains, columns=1)

    def names(*lines: Line) -> list[str]:
        return [page.formula(line.named.name) for line in lines]

    yield _(
        "When the section of a member changes along it, the stiffnesses, carry-over factors and fixed-end moments of a "
        "uniform member no longer apply, and the two ends may each have constants of their own. We derive them for the "
        "member {member} below, with $x$ measured from {node} and with end moments and rotations positive when "
        "clockwise.",
        member=page.label(member.name),
        node=first,
    )
    yield Figures.of(problem(step.fixed, page.n))
    yield Heading(_("Flexibility of the simply supported member"), "topic")
    yield _("Release both end moments, and apply a unit moment at each end in turn.")
    yield unit_states(page, step.units, member.nodes)
    if member.GA:
        yield _("The end rotations are {rule}, plus the like term for shear strain.", rule=flexibility(page))
    else:
        yield _("The end rotations are {rule}.", rule=flexibility(page))
    if not step.section.is_tapered:
        yield _("Each integral is split at the steps in the section.")
    elif step.section.is_closed:
        yield _("The rigidity stays inside the integrals, which here have closed forms.")
    else:
        yield _("No closed form was found for these integrals, so they are evaluated numerically.")
    yield constants(step.flexibility, are_integrals=True)
    yield Heading(_("Stiffnesses and carry-over factors"), "topic")
    d11, d12, d22 = names(*step.flexibility)
    near, far = (page.formula(end_moment_name(member, node)) for node in member.nodes)
    yield _(
        "Turn {near} through one radian with {far} fixed. The end moments must then satisfy", near=first, far=second
    )
    yield Display(rf"{d11}\,{near} + {d12}\,{far} = 1,\qquad {d12}\,{near} + {d22}\,{far} = 0.")
    yield _(
        "The second equation gives the carry-over factor {ratio}, and the first then gives the stiffness {moment}.",
        ratio=maths(f"{far}/{near}"),
        moment=maths(near),
    )
    yield _("Turning {node} gives the other pair in the same way.", node=second)
    yield constants([*step.carry_overs, step.determinant, *step.stiffnesses])
    if step.is_symmetric:
        yield _("This member's two ends have the same constants, as those of a symmetric one must.")
        yield _("A unit rotation of either causes the same moment at the other:")
    else:
        yield _(
            "So {inequality}: the end near the deeper section is the stiffer, and more is carried over towards it than "
            "away from it. Maxwell's reciprocal theorem still ties the two ends together, which makes a useful check:",
            inequality=maths(r" \ne ".join(names(*step.stiffnesses))),
        )
    left, right = map(page.formula, step.reciprocal.stages)
    yield Working([Chain(left, (right, decimals.n.exact(step.reciprocal.result)))])
    yield from (_("With the far end pinned, one equation is enough:"), constants(step.modified))
    yield Heading(_("Fixed-end moments"), "topic")
    if not step.has_own_loads:
        yield _("Take a uniform load of unit size.") if page.n.numeric else _("Take a uniform load.")
    yield _("On the simply supported member the loads cause the moment $M_0$:")
    yield from tables.segments(page, step.segments, ["M_0", "m_1", "m_2"])
    if any(isinstance(load, Temperature) for load in page.problem.loads):
        yield _(r"Its ends turn through $\int m_i M_0\,dx/EI$, and by what the temperature gradient adds:")
    else:
        yield _(r"Its ends turn through $\int m_i M_0\,dx/EI$:")
    yield constants(step.load_terms, are_integrals=True)
    yield from (_("The fixed-end moments are those that turn both ends back:"), constants(step.fixed_end_moments))
    yield Heading(_("Using the constants"), "topic")
    if step.is_one_term and width(decimals.n.number(step.fixed_end_moments[0].result, MOMENT)) < LINE / 3:
        ends = zip(step.stiffnesses, step.carry_overs, step.modified, step.fixed_end_moments, strict=True)
        cells = [[maths(decimals.n.slashed.quantity(line.result, line.dimension)) for line in end] for end in ends]
        header = [
            _("End"),
            _("Stiffness $K$"),
            _("Carry-over from it"),
            _("$K'$, far end pinned"),
            _("Fixed-end moment"),
        ]
        yield Table(header, [[first, *cells[0]], [second, *cells[1]]])
    yield _(
        "These constants take the place of the usual ones in moment distribution, and in the slope-deflection "
        "equation, which becomes"
    )
    stiffness, carried, held = names(step.stiffnesses[0], step.carry_overs[0], step.fixed_end_moments[0])
    own, other = (page.formula(Name("theta", node)) for node in member.nodes)
    yield boxed(rf"{near} = {stiffness}\left[{own} + {carried}\,{other} - (1 + {carried})\,\psi\right] + {held}")
    yield _(r"where $\psi$ is the clockwise rotation of the chord. The other end's equation is alike.")
