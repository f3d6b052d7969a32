"""The strain energy and its derivatives: their formulas, and the tables that they are worked from."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

from derive.document import Chain, Display, Heading, Paragraph, _, listed, maths, standing
from derive.methods.castigliano.energy import Varied
from derive.methods.unit_load.tables import SegmentTable
from derive.methods.unit_load.work import CAUSES, Effect
from derive.present.page import Contents, Page
from derive.present.statics import cases
from derive.present.unit_load import tables
from derive.present.unit_load.tables import OWN
from derive.steps import MOMENT, Name, sum_of

MOST_WRITTEN, MOST_VARIABLES = 8, 4  # in a strain energy that is written out, unless the detail is full
IMPOSED: set[Effect] = {"heat", "gradient", "misfit"}


def partial(page: Page, force: str, variable: Name) -> str:
    return rf"\frac{{\partial {force}}}{{\partial {page.formula(variable)}}}"


def energy_letter(effects: Collection[Effect]) -> str:
    return "U" if IMPOSED.isdisjoint(effects) else "U^{*}"


def energy_formula(page: Page, effects: Collection[Effect]) -> str:
    terms = {
        "bending": r"+\sum\int\frac{M^2}{2EI}\,dx",
        "shear": r"+\sum\int\frac{V^2}{2GA}\,dx",
        "axial": r"+\sum\int\frac{N^2}{2EA}\,dx" if tables.axial_varies(page) else r"+\sum\frac{N^2 L}{2EA}",
        "spring": r"+\sum\frac{R^2}{2k}",
        "joint": r"+\sum\frac{M^2}{2k_r}",
        "heat": r"+\sum N\,\alpha\,\Delta T\,L",
        "gradient": r"+\sum\frac{\alpha\,(T_b - T_t)}{h}\int M\,dx",
        "misfit": r"+\sum N\,e",
    }
    return _chosen(page, terms, effects)


def derivative_formula(page: Page, effects: Collection[Effect], variable: Name) -> str:
    m, v, n, r = (partial(page, force, variable) for force in "MVNR")
    axial = rf"\int\frac{{N}}{{EA}}\,{n}\,dx" if tables.axial_varies(page) else rf"\frac{{N L}}{{EA}}\,{n}"
    terms = {
        "bending": rf"+\sum\int\frac{{M}}{{EI}}\,{m}\,dx",
        "shear": rf"+\sum\int\frac{{V}}{{GA}}\,{v}\,dx",
        "axial": rf"+\sum{axial}",
        "spring": rf"+\sum\frac{{R}}{{k}}\,{r}",
        "joint": rf"+\sum\frac{{M}}{{k_r}}\,{m}",
        "heat": rf"+\sum {n}\,\alpha\,\Delta T\,L",
        "gradient": rf"+\sum\frac{{\alpha\,(T_b - T_t)}}{{h}}\int {m}\,dx",
        "misfit": rf"+\sum {n}\,e",
        "settlement": rf"-\sum {r}\,s",
    }
    return _chosen(page, terms, effects)


def for_reference(page: Page, has_beams: bool, has_bars: bool) -> Contents:
    """For an exam's formula sheet."""
    effects: list[Effect] = ["bending"] * has_beams
    effects += ["axial"] * has_bars
    variable = Name("Q")
    yield Heading(_("Castigliano's theorem"), "topic")
    yield _("The movement along a force $Q$ is the derivative of the strain energy by it:")
    theorem = rf"\Delta = {partial(page, 'U', variable)} = {derivative_formula(page, effects, variable)}"
    yield Display(rf"U = {energy_formula(page, effects)}, \qquad {theorem}.")
    yield _("For a redundant, that movement is zero or the settlement of its support.")


def statics(page: Page, varied: Varied, with_cut: bool = True) -> Contents:
    """The equations that give the forces in terms of the variables, and a cut that gives a moment."""
    table = replace(varied.segments, only=1) if len(varied.variables) == 1 else varied.segments
    yield cases.senses(page)
    yield from cases.equations(page, varied.forces, varied.releases, "", is_unit=False)
    if with_cut:
        yield from cases.moments(page, table, varied.releases, {0: "M"})
    yield Paragraph()


def segments(page: Page, table: SegmentTable, variables: Sequence[Name], put_in: str = "") -> Contents:
    """The states are the forces, their derivatives, and last the forces with the variable `put_in`, as in Q = 0."""
    rows = [row for row in table.rows if any(row.moments)]
    columns = []
    if page.structure.kind != "beam":
        columns.append([_("Tension if $+$"), *(tables.bottom_side(row.member) for row in rows)])
    if len({page.n.rigidity(row.rigidity) for row in rows}) > 1:
        columns.append([maths("EI"), *(maths(page.n.rigidity(row.rigidity)) for row in rows)])
    for force in "MV" if any(row.member.GA for row in rows) else "M":
        rates = (rf"\partial {force}/\partial {page.formula(each)}" for each in variables)
        for state, name in enumerate([force, *rates, *[f"{force}_{{{put_in}}}"] * bool(put_in)]):
            curves = ((row.moments if force == "M" else row.shears)[state] for row in rows)
            columns.append([maths(name), *(maths(page.n.polynomial(each, MOMENT)) for each in curves)])
    if rows:
        if page.structure.kind == "beam":
            yield _(
                "With $x$ measured from the origin named, and sagging positive, the moments and their derivatives are:"
            )
        else:
            yield _("With $x$ measured from the origin named, the moments and their derivatives are:")
        yield tables.by_segment(page, rows, columns)


def axial_headings(page: Page, variables: Sequence[Name], put_in: str = "") -> list[str]:
    """As fractions, since a member table sets them side by side in the headings of its products."""
    return ["N", *(partial(page, "N", each) for each in variables), *[f"N_{{{put_in}}}"] * bool(put_in)]


def written_out(page: Page, varied: Varied) -> Contents:
    """U with this structure's forces in it, and what imposed strains add to it."""
    effects = {each.effect for terms in varied.derivatives for each in terms}
    terms = varied.energy() if page.is_full or len(varied.variables) <= MOST_VARIABLES else []
    stages = [energy_formula(page, {each.effect for each in terms} or effects.intersection(CAUSES[0]))]
    if terms and (page.is_full or len(terms) <= MOST_WRITTEN):
        is_valued = any(page.n.needs_values(force, MOMENT) for force in varied.forces.known.values())
        stages.append(replace(page.f, valued=is_valued).term(sum_of(each.term for each in terms)))
    yield _("The strain energy is")
    yield page.working([Chain("U", tuple(stages))], columns=1)
    if imposed := effects & IMPOSED:
        why = _("The forces also work through the imposed strains, so it is the complementary energy that serves:")
        yield standing(why, later=_("The complementary energy is"))
        yield page.working([Chain(energy_letter(imposed), ("U + " + energy_formula(page, imposed),))], columns=1)


def legend(page: Page, effects: Collection[Effect]) -> Contents:
    """For the letters that virtual work's legend has no place for, or names otherwise."""
    meanings = {
        "spring": _("$R$ is a reaction and $k$ its spring's stiffness"),
        "settlement": _("$s$ is the movement of a support in the sense of its reaction $R$"),
    }
    used = [meaning for effect, meaning in meanings.items() if effect in effects]
    if OWN in energy_formula(page, effects) and OWN not in energy_formula(page, IMPOSED.intersection(effects)):
        used.append(_(r"the index $\mathrm{mem}$ marks each member's own length or rigidity"))
    if used:
        yield standing(_("In these sums {meanings}.", meanings=listed(used)))
    yield from tables.legend(page, {*IMPOSED, "joint"}.intersection(effects))


def _chosen(page: Page, terms: dict[str, str], effects: Collection[Effect]) -> str:
    return page.n.general("".join(term for effect, term in terms.items() if effect in effects), OWN).lstrip("+") or "0"
