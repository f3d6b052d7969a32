"""A displacement by Castigliano's theorem."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Figures, Heading, Text, _, maths, standing
from derive.figures.structure import free_body
from derive.mechanics.primary import value_of
from derive.methods.castigliano.displacement import Derivative
from derive.present import phrases
from derive.present.castigliano import energy
from derive.present.page import Contents, Page, presents
from derive.present.unit_load import tables
from derive.steps import FORCE, MOMENT


@presents(Derivative)
def derivative(step: Derivative, page: Page) -> Contents:
    varied, work, effects = step.varied, step.work, step.work.effects
    [variable], forces = varied.variables, varied.forces
    name, dimension = page.formula(variable), MOMENT if step.find.component == "rotation" else FORCE
    setting = maths(f"{name} = {page.n.slashed.quantity(step.size, dimension)}")
    put_in = f"{name}={page.n.slashed.number(step.size, dimension)}"
    yield Heading(phrases.displacement_title(page, step.find))
    yield _variable(step, page)
    if varied.releases:
        why = _(
            "The energy is stationary in the redundants, so they may keep their values while {variable} varies, "
            "and it acts on the primary structure.",
            variable=maths(name),
        )
        yield standing(why, later=_("The redundants keep their values."))
        acting = {each: value for each in varied.releases if (value := value_of(forces, each))}
        yield Figures.of(free_body.primary(forces, varied.releases, page.n, acting, reactions=False))
    else:
        yield Figures.of(free_body.whole(forces, page.n, names=True))
    if not page.is_brief:
        yield from energy.statics(page, varied, with_cut=page.is_full or step.find == page.problem.finds[0])
    if effects & {"bending", "gradient"}:
        yield from energy.segments(page, step.segments, [variable], put_in)
    if effects & {"axial", "heat", "misfit"} and step.members.members:
        yield _("The axial forces and their derivatives are:")
        pairs = [(2, 1)] if "axial" in effects else []
        yield from tables.members(page, step.members, energy.axial_headings(page, [variable], put_in), pairs)
    if not work.contributions:
        yield _("The energy does not change with {variable} where {setting}, so", variable=maths(name), setting=setting)
        yield page.working([(step.turned or work.line).alone])
        return
    yield from energy.written_out(page, varied)
    why = _("By Castigliano's theorem the movement along a force is the derivative of the energy by that force.")
    yield standing(why)
    yield _("Taken at {setting}, the derivative is", setting=setting)
    theorem = energy.partial(page, energy.energy_letter(effects), variable)
    theorem += energy.derivative_formula(page, ["settlement"], variable) * ("settlement" in effects)
    *apart, whole = tables.chains(page, work)  # with the formulas of virtual work, which give way to these
    *causes, formula = (energy.derivative_formula(page, each.effects, variable) for each in (*work.causes, work))
    apart = [replace(chain, left=left) for chain, left in zip(apart, causes, strict=True)]
    yield page.working([*apart, replace(whole, rights=(theorem, formula, *whole.rights[1:]))], columns=1)
    yield from energy.legend(page, effects)
    if step.turned:
        if step.find.component == "dx":
            yield _("{variable} acts to the left, and displacements count to the right:", variable=maths(name))
        else:
            yield _("{variable} acts downwards, and displacements count upwards:", variable=maths(name))
        yield page.working([step.turned], columns=1)


def _variable(step: Derivative, page: Page) -> Text:
    slots = {"place": phrases.place(page, step.find), "variable": page.maths(step.varied.variables[0])}
    if step.size and step.find.component == "rotation":
        size = page.amount(step.size, MOMENT)
        return _(
            "Call the couple at {place} {variable}, clockwise, and give it its value {size} last.", size=size, **slots
        )
    if step.size:
        size = page.amount(step.size, FORCE)
        return _(
            "The load at {place} acts along this displacement. Call it {variable}, and give it its value {size} last.",
            size=size,
            **slots,
        )
    return {
        "dx": _(
            "No load acts along this displacement, so add a dummy force {variable} to the right at {place}.", **slots
        ),
        "dy": _("No load acts along this displacement, so add a dummy upward force {variable} at {place}.", **slots),
        "rotation": _("No couple acts there, so add a dummy clockwise couple {variable} at {place}.", **slots),
    }[step.find.component]
