"""A moving load left where it stands: the reactions, and forces from a cut."""

from collections.abc import Sequence
from dataclasses import replace

from derive.document import Text, _, listed
from derive.mechanics.forces import Forces
from derive.methods.influence.analysis import Reanalysis
from derive.methods.influence.in_place import CutForce
from derive.methods.solution.results import reaction_results
from derive.model import NodeForce
from derive.present.asked.forces import taken
from derive.present.influence import load_cases
from derive.present.influence.ordinates import MOST_SOLVED, is_unwieldy, value
from derive.present.page import Contents, Page
from derive.present.statics import cases
from derive.steps import FORCE, Named
from derive.steps.claims import checked


def in_decimals(page: Page, forces: Forces) -> Page:
    """A place that is the root of an equation would fill a page in symbols with surds or long fractions."""
    return replace(page, n=page.n.decimal) if any(map(is_unwieldy, forces.known.values())) else page


def is_by_hand(page: Page, analysis: Reanalysis) -> bool:
    return not page.is_brief and not analysis.is_tapered and (page.is_full or len(analysis.releases) <= MOST_SOLVED)


def reactions(page: Page, analysis: Reanalysis, forces: Forces, is_primary_shown: bool) -> Contents:
    yield from _passed_on(page, forces)
    if analysis.releases and not is_by_hand(page, analysis):
        yield _("Compatibility and statics give")
        yield page.working([line for line in reaction_results(forces) if line.result], valued=True)
        return
    if analysis.releases:
        yield from () if is_primary_shown else load_cases.primary(page, analysis)
        yield from load_cases.compatible(page, analysis, checked(analysis.solve(forces.loading), "the moving load"))
        yield _("Statics gives the rest.")
    yield from cases.equations(page, forces, analysis.removed, "", is_unit=False)


def cited_reactions(page: Page, forces: Forces, cuts: Sequence[CutForce], source: Text) -> Contents:
    """Those that the free bodies use, where their equations have been shown for another position."""
    yield from _passed_on(page, forces)
    leaves = (leaf for cut in cuts for leaf in cut.line.stages[0].leaves())
    used = {leaf.name for leaf in leaves if isinstance(leaf, Named)}
    if lines := [line for line in reaction_results(forces) if line.name in used]:
        sizes = (value(page, x.result, x.dimension, page.formula(x.named.name)) for x in lines)
        yield _("{Source} gives {reactions}.", source=source, reactions=listed(sizes))


def from_cuts(page: Page, cuts: Sequence[CutForce]) -> Contents:
    runs: dict[Text, list[CutForce]] = {}
    for cut in cuts:
        runs.setdefault(taken(page, cut.body), []).append(cut)
    for sentence, run in runs.items():
        yield sentence
        if run[0].cited:
            yield _("Its end moments follow from the redundants, and moments about its far end give the shear.")
            yield page.working(run[0].cited, valued=True)
        yield page.working([cut.line for cut in run], 1, valued=True)


def _passed_on(page: Page, forces: Forces) -> Contents:
    if passed := [load for load in forces.loading.loads if isinstance(load, NodeForce)]:
        each = (_("{force} at {node}", force=value(page, x.size, FORCE), node=page.label(x.node)) for x in passed)
        yield _("By the lever rule, the deck passes on {forces}.", forces=listed(each))
