"""Least work: the forces in terms of the redundants, the derivatives of U, and the final forces."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from derive.document import Chain, Figures, Heading, Working, _, maths, plural, standing
from derive.figures.structure import free_body
from derive.methods.castigliano.energy import Varied
from derive.methods.castigliano.least_work import FinalForces, LeastWork, Stationary, StrainEnergy, as_linear
from derive.methods.unit_load.work import Effect
from derive.notation.expressions import bracketed, joined
from derive.present import elimination, phrases
from derive.present.castigliano import energy
from derive.present.force.compatibility import multiplier
from derive.present.formulas import Formulas
from derive.present.page import Contents, Page, presents
from derive.present.unit_load import tables
from derive.steps import Line, Named, Number, sum_of

MOST_WORKED = 4  # equations with their integrals, unless the detail is full
MOST_TABLED = 6  # redundants


@presents(StrainEnergy)
def strain_energy(step: StrainEnergy, page: Page) -> Contents:
    varied, acting = step.varied, {each.redundant: each.variable.name for each in step.releases}
    names = varied.variables
    yield Heading(_("Strain energy"))
    yield plural(
        "Let {redundants} act on the primary structure with the loads, and write every force in terms of it.",
        "Let {redundants} act on the primary structure with the loads, and write every force in terms of them.",
        len(names),
        redundants=phrases.shortened(list(map(page.maths, names))),
    )
    yield Figures.of(free_body.primary(varied.forces, varied.releases, page.n, acting, reactions=False))
    if not page.is_brief and (page.is_full or len(names) <= MOST_TABLED):
        yield from energy.statics(page, varied)
    if page.is_full or len(names) <= MOST_TABLED:
        yield from energy.segments(page, varied.segments, names)
    yield from energy.written_out(page, varied)


@presents(LeastWork)
def least_work(step: LeastWork, page: Page) -> Contents:
    varied, count = step.varied, len(step.conditions)
    names, is_moved = varied.variables, any(each.moved.result for each in step.conditions)
    effects: set[Effect] = {term.effect for each in step.conditions for term in each.terms}
    letter = energy.energy_letter(effects)
    yield Heading(_("Least work"))
    if is_moved:
        why = _(
            "The supports move, so the derivative of {energy} by a redundant is not zero, "
            "but equals the work that a unit change in it makes the reactions do on those movements.",
            energy=maths(letter),
        )
    else:
        why = plural(
            "Nothing moves at the release, so the redundant takes the value that makes {energy} least.",
            "Nothing moves at the releases, so the redundants take the values that make {energy} least.",
            count,
            energy=maths(letter),
        )
    yield standing(why, topic="least work")
    if effects & {"axial", "heat", "misfit"} and varied.members.members and (page.is_full or count <= MOST_TABLED):
        yield _("The axial forces and their derivatives are:")
        pairs = [(0, index) for index in range(1, count + 1) if "axial" in effects]
        yield from tables.members(page, varied.members, energy.axial_headings(page, names), pairs)
    worked = step.conditions if page.is_full or count <= MOST_WORKED else step.conditions[:2]
    yield _("Differentiating term by term, and under the integral sign,") if effects & {"bending"} else _("Hence")
    is_valued = step.solving.scale == 1
    for each in worked:
        chains = [_derivative(page, each, varied, letter, page.fv if is_valued else page.f)]
        if each.moved.result:
            moved = page.f.chain(each.moved)
            chains.append(Chain(rf"\sum {energy.partial(page, 'R', each.release.variable.name)}\,s", moved.rights))
        yield page.working(chains, columns=1)
    yield from energy.legend(page, effects | ({"settlement"} if is_moved else set()))
    yield from [_("The other derivatives are worked in the same way.")] * (len(worked) < count)
    system = step.solving.elimination
    if count == 1:
        if is_moved:
            yield _("Setting the two equal,")
            yield page.working([step.conditions[0].equation], valued=is_valued)
        return
    scale = maths(multiplier(page, step.solving.scale, system.right))
    yield _("The equations are") if is_valued else _("Multiplied by {scale}, the equations are", scale=scale)
    yield from elimination.system(page, system.matrix, system.unknowns, system.right)


def _derivative(page: Page, condition: Stationary, varied: Varied, letter: str, own: Formulas) -> Chain:
    """The formula, the integrals, the value of each, and their sum. Each stage has the figures that give the next."""
    variable, names, scale = condition.release.variable.name, varied.variables, varied.members.scale
    # The bars' term is the sum of their table, which leaves EA out.
    terms = [
        each.term if each.place or scale == 1 else Number(each.term.value * scale) / scale
        for each in condition.terms
        if each.term.value
    ]
    left, forms = energy.partial(page, letter, variable), [as_linear(term.value, names) for term in terms]
    chain = Chain(left, (own.linear(condition.left), *["0"] * (not condition.moved.result)))

    def before(later: Chain, stage: Callable[[Formulas], str]) -> Chain:
        return own.with_enough_figures(lambda f: Chain(left, tuple(dict.fromkeys((stage(f), *later.rights)))))

    def values(f: Formulas) -> str:
        return joined([bracketed(f.linear(each)) if each.coefficients else f.linear(each) for each in forms])

    if len(terms) > 1 and not page.is_brief:
        chain = before(chain, values)
    if not all(isinstance(term, Number) for term in terms):
        chain = before(chain, lambda f: f.term(sum_of(terms)))
    formula = energy.derivative_formula(page, {each.effect for each in condition.terms}, variable)
    return Chain(left, (formula, *chain.rights))


@presents(FinalForces)
def final_forces(step: FinalForces, page: Page) -> Contents:
    def shown(lines: Sequence[Line]) -> Working:
        is_short = page.is_brief or (step.count > MOST_TABLED and not page.is_full)
        return page.working((line.alone if is_short else line for line in lines), valued=True)

    yield Heading(_("Final forces"))
    if step.count:
        yield plural(
            "With the redundant put back into the forces, the reactions are",
            "With the redundants put back into the forces, the reactions are",
            step.count,
        )
    else:
        yield _("Statics then gives the reactions:")
    yield shown([x for x in step.reactions if x.result and not isinstance(x.stages[0], Named)] or step.reactions)
    if step.end_moments:
        if page.structure.kind == "beam":
            yield _("The bending moments at the joints, sagging positive, are")
        else:
            yield _("The end moments, clockwise on the member and named by the near end first, are")
        yield shown(step.end_moments)
    if step.bars:
        yield _("The bar forces are")
        yield shown(step.bars)
