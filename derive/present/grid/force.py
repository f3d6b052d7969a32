"""The force method on a grid, from its coefficients to its final forces."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from derive.document import Display, Heading, Working, _, maths, plural
from derive.methods.force.steps import Coefficients, Compatibility, GridSuperposition
from derive.model.grid import GridForce
from derive.present import elimination, phrases
from derive.present.force import coefficients as plane
from derive.present.force.compatibility import in_symbols, multiplier, requirement
from derive.present.force.phrases import gap, letters
from derive.present.page import Contents, Page, presents
from derive.present.unit_load import tables
from derive.steps import Line


@presents(Coefficients, on_grid="grid/coefficients")
def coefficients(step: Coefficients, page: Page) -> Contents:
    formulas, shown = plane.general_formulas(step, page), plane.terms_shown(step, page, columns=2)
    yield Heading(_("Displacements of the primary structure"))
    if (name := page.settings.coefficients) not in ("integrals", "products"):
        yield _("The {name} method needs a single straight primary beam, so virtual work is used.", name=name)
    if step.count == 1:
        yield plane.defined(formulas, gap(page, step.releases[0].redundant), _("the redundant"))
    else:
        yield plane.defined(formulas, _("the movement along redundant $i$"), _("redundant $j$"))
    if any(release.is_contact for release in step.releases):
        yield _(
            "A gap between two beams is the rise of the upper one plus the drop of the lower, "
            "so the sums run over both."
        )
    is_both = step.effects >= {"axial", "bending"}
    yield _("By virtual work, in bending and in torsion,") if is_both else _("By virtual work,")
    yield page.working(formulas)
    yield from tables.legend(page, step.effects)
    lines = []
    for each in filter(step.is_written, shown):
        if plane.is_tabled(step, page, each):
            yield tables.products(page, [each.work])
        else:
            lines.append(each.work.line.alone if page.is_brief else each.work.line)
    yield page.working(lines, columns=3 if page.is_brief else 1)
    if not shown:
        yield _("The terms are found in this way and appear in the equations below.")
    elif len(shown) < len(step.terms):
        yield _("The remaining terms are found in the same way and appear in the equations below.")
    if step.count > 1:
        yield plane.maxwell(page)
    if step.movements:
        said = plane.rigid_movement(page, "i" if step.count > 1 else "1")
        yield _("The supports that the primary structure keeps carry it along as they move.")
        yield _("If {r} is a reaction under the unit redundant and $s$ is that support's rise, {formula}:", **said)
        yield page.working((work.line for work in step.movements), columns=1)


@presents(Compatibility, on_grid="grid/compatibility")
def compatibility(step: Compatibility, page: Page) -> Contents:
    (first, *others), chains = step.conditions, in_symbols(step, page)
    yield Heading(_("Compatibility"))
    if not all(each.release.is_contact for each in step.conditions):
        yield requirement(step, page)
    elif others:
        yield _("The beams stay in contact, so every gap between them is zero:")
    elif isinstance(pair := first.release.redundant, GridForce):
        yield _("The two beams stay in contact at {node}, so the gap between them is zero:", node=page.label(pair.node))
    if not others:
        plain, valued = (f.equation(first.equation, constant_first=True) for f in (page.f, page.fv))
        if step.scale == 1 and valued != plain:
            plain = replace(valued, note=_("(with the rigidities put in)"))
        yield page.working([*chains, plain], columns=1)
        return
    load, unit = letters(page)
    general = Display(rf"{load}_{{i}} + \sum_j {unit}_{{ij}} X_j = {'s_i' if step.is_moved else 0}")
    yield page.working(chains, columns=1) if chains else general
    if step.scale == 1:
        yield _("With the values put in, the flexibility matrix and the right sides are")
    else:
        yield _(
            "With the values put in and each equation multiplied by {scale}, "
            "the flexibility matrix and the right sides are",
            scale=maths(multiplier(page, step.scale, step.right)),
        )
    yield from elimination.system(page, step.matrix, step.unknowns, step.right)


@presents(GridSuperposition)
def superposition(step: GridSuperposition, page: Page) -> Contents:
    def shown(lines: Sequence[Line]) -> Working:
        is_short = page.is_brief or (len(step.redundants) > 4 and not page.is_full)
        return page.working((line.alone if is_short else line for line in lines), columns=3 if is_short else 2)

    yield Heading(_("Superposition"))
    yield plural(
        "Each force is its value in the primary structure under the loads, "
        "plus {name} times its value under the unit redundant.",
        "Each force is its value in the primary structure under the loads, "
        "plus each redundant times its value in that unit case.",
        len(step.redundants),
        name=page.maths(step.redundants[0]),
    )
    yield _("The reactions are")
    yield shown(step.reactions)
    if step.contacts:
        yield plural("and the force between the beams is", "and the forces between the beams are", len(step.contacts))
        yield shown(step.contacts)
    if any(page.n.assumptions.sign(line.result) == -1 for line in step.contacts):
        yield _("A negative contact force is a pull: there the beams have to be tied together.")
    for node in sorted(dict.fromkeys(share.node for share in step.shares), key=str.lower):
        shares = [share for share in step.shares if share.node == node]
        beams = phrases.names(page, (share.beam.name for share in shares))
        yield _("The beams {beams} share the load at {node} as", beams=beams, node=page.label(node))
        yield page.working((share.line for share in shares), columns=1)
    if step.moments:
        yield _("The bending moments at the nodes, with sagging positive and the beam as a superscript, are")
        yield shown(step.moments)
    if step.torques:
        yield _("The torques are")
        yield shown(step.torques)
