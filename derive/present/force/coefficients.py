"""The movements of the primary structure along the redundants."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Chain, Heading, Text, _, listed, maths, plural, standing
from derive.methods.force.steps import Coefficient, Coefficients, Imposed
from derive.present.force.phrases import letters
from derive.present.page import Contents, Page, presents
from derive.present.unit_load import tables


@presents(Coefficients)
def coefficients(step: Coefficients, page: Page) -> Contents:
    count, effects, shown = step.count, step.effects, terms_shown(step, page, columns=3)
    formulas = general_formulas(step, page)
    cited = [each for each in shown if each.column and step.is_cited and step.is_loaded]
    worked = shown[: len(shown) - len(cited)]
    yield Heading(_("Displacements of the primary structure"))
    if page.settings.coefficients not in ("integrals", "products"):
        yield _(
            "The {name} method needs a straight primary beam with whole supports or moments released, "
            "so virtual work is used.",
            name=page.settings.coefficients,
        )
    if not step.is_loaded:
        yield _("No load strains the primary structure.")
    yield from tables.unstrained(page)
    if count == 1:
        yield defined(formulas, _("the movement along the redundant"), _("the redundant itself"))
    else:
        yield defined(formulas, _("the movement along redundant $i$"), _("redundant $j$"))
    yield _("By virtual work,")
    # With one redundant and bending alone, each formula runs straight on into its integrals.
    is_joined = count == 1 and effects == {"bending"} and not step.by_products and not page.is_brief
    if not is_joined:
        yield page.working(formulas[:1] if cited else formulas)
    yield from tables.legend(page, effects)
    if "spring" in effects and step.has_released_spring:
        yield _("A released spring adds its own $1/k$, because the movement is measured to its base.")
    if step.by_products and "bending" in effects:
        yield standing(
            _(
                "Each integral is read from the table of products: "
                "a factor for the two shapes, times their ordinates, times the length."
            ),
            later=_("The integrals come from the table of products."),
        )
        if any(part.real and not part.real.M.is_polynomial for each in shown for part in each.work.contributions):
            yield _("A diagram that is no polynomial is not in that table, and is integrated.")
    if "axial" in effects:
        pairs = [(each.row, each.column) for each in worked if "axial" in each.work.effects and not each.mirrors]
        yield standing(
            _("The axial terms are added up member by member, with tension positive:"), later=_("The axial terms are:")
        )
        yield from tables.members(page, step.members, ["N_0", *(f"n_{{{i + 1}}}" for i in range(count))], pairs)
    chains, tabled = [], []
    for each in filter(step.is_written, worked):
        line = each.work.line
        if each.mirrors:
            chain = page.f.chain(each.mirrors)
            rights = (chain.rights[0], chain.rights[-1]) if line.result else chain.rights
            chains.append(Chain(chain.left, rights, _("by symmetry")))
        elif is_tabled(step, page, each):
            tabled.append(each.work)
        else:
            chain = page.f.chain(line.alone if page.is_brief else line)
            formula = formulas[-1 if each.column else 0].rights if is_joined else ()
            chains.append(replace(chain, rights=formula + chain.rights))
    if tabled:
        yield tables.products(page, tabled)
    yield page.working(chains, columns=3 if "bending" not in effects or page.is_brief else 1)
    if cited:
        yield _("The movements under a unit redundant do not depend on the loads, and are those found above:")
        yield page.working(each.work.line.alone for each in cited)
    if len(shown) < len(step.terms):
        yield _("The remaining terms are found in the same way and appear in the equations below.")
    if count > 1:
        if any(each.mirrors and not each.work.value for each in shown):
            yield _("A symmetric case does no work on an antisymmetric one.")
        yield maxwell(page)
    if count > 2 and len(step.flexibility) < count * (count + 1) / 2:
        yield _("A coefficient is zero where its two unit cases load no member in common.")


def general_formulas(step: Coefficients, page: Page) -> list[Chain]:
    """That of a load term, if there is any, and that of a flexibility coefficient."""
    (load, unit), (i, j) = letters(page), ("_1", "_1") if step.count == 1 else ("_i", "_j")
    names = [load + ("_{i0}" if page.settings.notation == "numbered" else "_i"), unit + "_{ij}"]
    if step.count == 1:
        names = [page.formula(each.work.name) for each in step.terms]
    sums = [tables.formula(page, step.effects, i, real) for real in ("M_0", "m" + j)]
    return [Chain(name, (right,)) for name, right in zip(names, sums, strict=True)][not step.is_loaded :]


def defined(formulas: list[Chain], movement: Text, redundant: Text) -> Text:
    *load, unit = (maths(formula.left) for formula in formulas)
    said = {"movement": movement, "unit": unit, "redundant": redundant}
    if not load:
        return _("Let {unit} be {movement} caused by a unit value of {redundant}.", **said)
    return _(
        "Let {load} be {movement} caused by the loads, and {unit} that caused by a unit value of {redundant}.",
        load=load[0],
        **said,
    )


def terms_shown(step: Coefficients, page: Page, columns: int) -> list[Coefficient]:
    """With many redundants, only a corner of the matrix."""
    is_few = page.is_full or step.count <= 3
    return [each for each in step.terms if is_few or (not page.is_brief and each.row <= 2 and each.column <= columns)]


def is_tabled(step: Coefficients, page: Page, coefficient: Coefficient) -> bool:
    return step.by_products and "bending" in coefficient.work.effects and not page.is_brief


def maxwell(page: Page) -> Text:
    d = letters(page)[1]
    return _("By Maxwell's reciprocal theorem, {symmetry}.", symmetry=maths(f"{d}_{{ji}} = {d}_{{ij}}"))


def rigid_movement(page: Page, i: str) -> dict[str, Text]:
    """The slots of a sentence on the supports that move: a unit reaction `r`, and the `formula` it stands in."""
    return {"r": maths(f"r_{i}"), "formula": maths(rf"{letters(page)[0]}_{{{i}s}} = -\sum r_{i}\,s")}


@presents(Imposed)
def imposed(step: Imposed, page: Page) -> Contents:
    effects, i = {effect for work in step.strains for effect in work.effects}, "i" if step.count > 1 else "1"
    causes = [
        (_("temperature"), effects & {"heat", "gradient"}),
        (_("misfit"), "misfit" in effects),
        (_("support movement"), step.movements),
    ]
    yield Heading(listed(cause for cause, acts in causes if acts).capitalised)
    if step.strains:
        yield plural(
            "The imposed strains cause no stress in the primary structure, but move it along the redundant by",
            "The imposed strains cause no stress in the primary structure, but move it along redundant $i$ by",
            step.count,
        )
        yield page.working([Chain(f"{letters(page)[0]}_{{{i}t}}", (tables.formula(page, effects, "_" + i),))])
        yield from tables.legend(page, effects)
        yield page.working((work.line for work in step.strains), columns=1)
    if step.movements:
        yield _("The supports that the primary structure keeps carry it along as a rigid body.")
        yield _(
            "If {r} is a reaction under {load}, and $s$ is that support's movement in the same sense, "
            "virtual work gives {formula}:",
            load=_("unit redundant $i$") if step.count > 1 else _("the unit redundant"),
            **rigid_movement(page, i),
        )
        yield page.working((work.line for work in step.movements), columns=1)
