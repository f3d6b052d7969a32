"""The working of each load case and of each combination."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from derive.document import Block, Figures, Heading, Panel, Paragraph, Section, _, listed, maths, standing
from derive.figures.diagrams import force_diagrams
from derive.figures.structure import free_body, overview
from derive.mechanics.forces import Forces
from derive.methods.asked.key_points import key_points
from derive.methods.asked.searches import LargestMoment
from derive.methods.force.steps import Coefficients, Redundants
from derive.methods.solution.balanced import without_datums
from derive.methods.solution.combining import CaseWorked, Combined
from derive.methods.statics import Statics
from derive.methods.unit_load.finding import UnitLoad
from derive.model import Problem
from derive.notation import Notation
from derive.notation.givens import as_given
from derive.present import phrases
from derive.present.asked import key_points as peaks
from derive.present.asked.conventions import moment_sign
from derive.present.asked.lengths import notation
from derive.present.page import Contents, Page, presents
from derive.present.particulars import drawn_for
from derive.present.peaks import distance
from derive.present.solution.load_cases import factored_sum, named
from derive.steps import Step
from derive.steps.claims import checked

HALF, FULL = 3.1, 6.3  # inches, for two figures on a line or one
MOST_SUMS = 8  # of a combination, unless the page is full


@presents(CaseWorked)
def case(step: CaseWorked, page: Page) -> Contents:
    forces, own = without_datums(step.response).forces, _page(page, step.problem)
    short = own if page.is_full else _page(page, replace(step.problem, settings=replace(page.settings, detail="brief")))
    yield Heading(_("Load case {name}", name=named(step.name)))
    if isinstance(step.derivation.steps[0], Statics):  # its free body shows the loads
        yield _("The loads of this case act alone, unfactored.")
    else:
        method = phrases.method(step.derivation.method)
        yield _("The loads of this case act alone, unfactored, and are worked by {method}.", method=method)
        yield Figures.of(overview.loaded(forces.structure, step.problem.loads, own.n, _room(page)))
    for place, each in enumerate((*step.derivation.steps, *step.asked)):
        if place not in step.repeats:
            yield from _within(own, [each])
        elif isinstance(each, UnitLoad | Coefficients):
            yield from _within(own, [replace(each, is_cited=True)])
        elif not isinstance(each, Redundants):
            yield from _within(short, [each])
    if forces.carries("M"):
        yield Paragraph(_("By statics, the case has this moment diagram:"))
        yield Figures.of(force_diagrams.diagram(forces, "M", own.n, _room(page), places=False))


@presents(Combined)
def combination(step: Combined, page: Page) -> Contents:
    forces, room = without_datums(step.response).forces, _room(page)
    yield Heading(_("Combination {name}", name=named(step.name)))
    yield _("Each load, and so each result at a given place, is {sum}.", sum=factored_sum(page, step.combination))
    decimals = {as_given(page.n, x, None): page.n.slashed.exact(x) for _name, x in step.combination.factors}
    if fractions := [maths(f"{key} = {x}") for key, x in decimals.items() if "/" in x and "/" not in key]:
        yield _("As fractions, {factors}.", factors=listed(fractions))
    sums = [line for line in step.results if line.stages[0].parts]
    if shown := sums if page.is_full else sums[:MOST_SUMS] if step.is_first or not page.is_brief else []:
        yield page.working(shown, columns=2)
    if len(shown) < len(sums):
        yield _("The table of results has all these sums.")
    yield Paragraph(drawn_for(page, forces.loading))
    panels = [Panel(free_body.whole(forces, page.n, width=room), _("Factored loads and reactions"))]
    if not page.structure.flexural:
        panels.append(Panel(force_diagrams.bar_forces(forces, page.n, width=room)))
    elif forces.carries("M"):
        panels += [Panel(force_diagrams.diagram(forces, each, page.n, room, places=False)) for each in ("V", "M")]
    yield Figures(panels)
    yield from _peaks(step, page, forces)
    for search in step.searches:
        yield from _largest_moment(page, search) if isinstance(search, LargestMoment) else _within(page, [search])


def _largest_moment(page: Page, step: LargestMoment) -> Contents:
    """The diagram and its peaks have the values to compare."""
    best, n = step.best, notation(page.n, step.values, step.best)
    place = {"member": page.label(best.member.name), "node": page.label(best.member.first.name)}
    place["distance"] = distance(n, best.at)
    yield Paragraph()
    if step.search.member:
        yield _("In {member}, the moment of largest size under this combination is {distance} from {node}:", **place)
    else:
        yield _("The moment of largest size under this combination is on {member}, {distance} from {node}:", **place)
    yield page.working([replace(page.f, n=n).answer(step.answer)])


def _page(page: Page, problem: Problem) -> Page:
    return replace(page, n=Notation.of(problem), subject=problem)


def _room(page: Page) -> float:
    most = 5 if page.structure.kind != "beam" else 2 if page.n.numeric else 1
    return HALF if len(page.structure.members) <= most else FULL


def _peaks(step: Combined, page: Page, forces: Forces) -> Contents:
    values = page.structure.assumptions.values if page.n.numeric else {}
    points = (replace(each, zeros=()) for each in key_points(forces, values, at_joints=False))
    if not (found := [checked(each, "the combinations") for each in points if each.peaks]):
        return
    yield Paragraph()
    if step.is_first:
        yield standing(
            _(
                "The cases have their peaks in different places, so those cannot be added. The peaks of a combination "
                "come from its own diagram, where the shear is zero or changes its sign."
            )
        )
        yield moment_sign(page, list(dict.fromkeys(each.curve.member for each in found)))
    worked = len(found) if page.is_full else int(step.is_first and not page.is_brief)
    for each in found[:worked]:
        yield from peaks.worked(page, forces, each, from_reactions=True)
    if found[worked:]:
        yield from (peaks.lead_in(bool(worked)), peaks.table(page, found[worked:]))


def _within(page: Page, steps: Iterable[Step]) -> Contents:
    """Steps as parts of another, so without their numbers."""

    def lowered(block: Block) -> Block:
        if isinstance(block, Section):
            return replace(block, blocks=tuple(map(lowered, block.blocks)))
        return replace(block, level="topic") if isinstance(block, Heading) else block

    return (block for step in steps for block in map(lowered, page.step(step).blocks))
