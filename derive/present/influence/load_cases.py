"""How an envelope's loadings are solved: a unit load on each span, and the load cases as sums of those."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from derive.document import Figures, Heading, Panel, Paragraph, Table, Text, _, maths
from derive.figures.diagrams import force_diagrams
from derive.methods.asked.key_points import key_points
from derive.methods.influence.analysis import Reanalysis, SolvedLoading
from derive.methods.influence.presentations import primary_steps
from derive.methods.influence.steps import LoadCases
from derive.methods.unit_load.tables import SegmentTable
from derive.present import phrases
from derive.present.asked import key_points as peaks
from derive.present.influence import unit_load
from derive.present.influence.ordinates import MOST_SOLVED, figure_width, scaled, value
from derive.present.page import Contents, Page
from derive.present.solution.load_cases import named
from derive.present.unit_load import tables
from derive.steps import INTENSITY, Equation, Line, Linear, Name, dimension_of
from derive.steps.claims import checked
from derive.steps.sums import added
from derive.steps.terms import Number

LONGEST_PLACE = 8  # terms; a peak whose place depends on the ratio of the loads is longer


def unit_loads(step: LoadCases, page: Page) -> Contents:
    """The first span is worked, or at `full` all of them, and a table has the results."""
    loads, analysis = step.loads, step.loads.analysis
    (spans, loadings), releases = zip(*_loadings(step, page), strict=True), analysis.releases
    if not step.is_primary_shown:
        yield from _cited(page, analysis) if step.is_flexibility_known else primary(page, analysis)
    is_dead_solved = bool(loads.permanent and loads.envelope.dead_case and len(spans) > 1)
    if is_dead_solved:
        yield Paragraph()
        yield _("The dead load has been solved above, as the load case {name}.", name=named(loads.envelope.dead_case))
    for index in range(is_dead_solved, len(spans))[: None if page.is_full else 1]:
        yield Paragraph()
        if releases:
            yield _("Take {loading} alone.", loading=loadings[index])
            yield from compatible(page, analysis, checked(loads.parts[index], "the load cases"))
        else:
            yield _("With {loading} alone, equilibrium gives", loading=loadings[index])
            yield page.working(unit_load.equilibrium(page, checked(loads.statics(index), "the load cases")), 1)
    held, scale = (
        unit_load.reacting([each.forces for each in loads.parts[: len(spans)]]),
        unit_load.rigidity(page, analysis.inverse),
    )
    shown = range(len(releases) if len(releases) <= MOST_SOLVED or page.is_full else 0)
    header = [maths(scaled(page, scale, page.formula(loads.solutions[0].load_terms[i].name))) for i in shown]
    header += [page.maths(releases[i].variable.name) for i in shown]
    rows = []
    for span, solution in zip(spans, loads.parts, strict=False):
        numbers = [solution.load_terms[i].value * scale for i in shown] + [solution.redundants[i] for i in shown]
        rows.append([span, *(value(page, x) for x in (*numbers, *map(solution.forces.reaction, held.values())))])
    if loads.envelope.cases:
        yield _("With the redundants known, statics gives the reactions.") if releases else Text()
        yield _("Each loading, before its factor, gives")
    elif releases:
        yield _("With the redundants known, statics gives the reactions. For each position of the unit load:")
    else:
        yield _("For each position of the unit load, the reactions are")
    yield Table([_("Loading") if loads.permanent else _("Load on"), *header, *map(page.maths, held)], rows, "cr")


def _loadings(step: LoadCases, page: Page) -> Iterator[tuple[Text, Text]]:
    """Each that is solved on its own: its name in a table, and in a sentence."""
    envelope = step.loads.envelope
    if step.loads.permanent:
        yield _("Dead"), _("the dead load") if envelope.dead_case else _("a unit uniform load on every span")
    for span in map(page.label, step.loads.spans if envelope.live or not envelope.cases else ()):
        unit = _("a unit uniform load on {member}", member=span)
        yield span, _("the live load on {member}", member=span) if envelope.live_case else unit


def primary(page: Page, analysis: Reanalysis) -> Contents:
    """The redundants and their flexibilities, where no step of an influence line has them."""
    for each in checked(tuple(primary_steps(analysis)), "the primary structure"):
        yield Paragraph()
        yield from (block for block in page.step(each).blocks if not isinstance(block, Heading))


def _cited(page: Page, analysis: Reanalysis) -> Contents:
    """The unit moments are given again, since the load terms measure x from each member's first node."""
    yield Paragraph(_("The redundants, their unit cases and the flexibility coefficients are those found above."))
    units = tuple(release.unit for release in analysis.releases)
    if page.structure.bending and (len(units) <= MOST_SOLVED or page.is_full):
        names = [f"m_{{{number}}}" for number in range(1, len(units) + 1)]
        yield _("With $x$ from each member's first node, the unit moments are:")
        yield from tables.segments(page, SegmentTable(units, analysis.worker.origins), names, False)


def compatible(page: Page, analysis: Reanalysis, solution: SolvedLoading) -> Contents:
    """The redundants under one loading."""
    terms = solution.load_terms
    formula = maths(tables.formula(page, {effect for work in terms for effect in work.effects}, "_i", "M_0"))
    yield from unit_load.primary_loaded(page, solution.loaded, analysis.removed)
    if solution.loaded.carries("M"):
        drawing = force_diagrams.diagram(solution.loaded, "M", page.n, figure_width(page), bare=True, title="")
        yield Figures([Panel(drawing, _("Bending moment {name}", name=maths("M_0")))])
    yield _("It moves the primary structure along redundant $i$ by {formula}:", formula=formula)
    yield page.working([replace(work.line, dimension=None, sense=None) for work in terms], 1)
    names, scale = [each.variable.name for each in analysis.releases], unit_load.rigidity(page, analysis.inverse)
    if len(terms) <= MOST_SOLVED or page.is_full:
        yield _("No release may open, so")
        rows = zip(analysis.matrix, terms, strict=True)
        gaps = (Linear(dict(zip(names, row, strict=True)), work.value) * scale for row, work in rows)
        yield page.working([page.fv.equation(Equation(gap), constant_first=True) for gap in gaps], 1)
    yield _("Compatibility gives")
    yield page.working(replace(Line.of(*pair), guarded=True) for pair in zip(names, solution.redundants, strict=True))


def solved_cases(step: LoadCases, page: Page, is_summed: bool) -> Contents:
    """Each case's reactions, as sums if the unit loads were shown, and the peaks that it governs."""
    loads, states = step.loads, [each.forces for each in step.loads.parts]
    held, is_uniform = unit_load.reacting(states), not loads.envelope.cases
    yield Paragraph()
    for case in step.cases[: None if page.is_full else 1] if is_summed else ():
        if is_uniform:
            yield _(
                "In pattern {number}, each reaction is the sum of the loads times their unit effects:",
                number=case.number,
            )
        else:
            yield _(
                "In pattern {number}, each reaction adds up those of its loadings, with their factors:",
                number=case.number,
            )
        lines = []
        for name, restraint in held.items():
            pairs = zip(loads.multiples(case.pattern), states, strict=True)
            terms = (Number(w) * Number(state.reaction(restraint), guarded=True) for w, state in pairs)
            summed = added(each for each in terms if each.value)
            lines.append(Line(name, (summed,), case.forces.reaction(restraint), dimension_of(restraint.component)))
        yield page.working(checked(lines, "the load cases"), 1, valued=True)
    yield _("The patterns have these loads and reactions:") if is_uniform else _("The patterns have these reactions:")
    rows = [
        [Text((str(case.number),)), *(value(page, x) for x in loads.multiples(case.pattern) * is_uniform)]
        + [value(page, case.forces.reaction(each)) for each in held.values()]
        for case in step.cases
    ]
    spans = list(loads.spans) * is_uniform
    header = [_("Pattern"), *(page.maths(Name("w", span)) for span in spans), *map(page.maths, held)]
    units = [Text(), *[phrases.unit(page, INTENSITY)] * len(spans)]
    units += [phrases.unit(page, dimension_of(each.component)) for each in held.values()]
    yield Table(header, rows, "cr", subheader=units)
    yield from _span_peaks(step, page)


def _span_peaks(step: LoadCases, page: Page) -> Contents:
    values = page.structure.assumptions.values if page.n.numeric else {}
    designs = [each for each in step.designs if each.kind == "span" and each.bound.at.size <= LONGEST_PLACE]
    is_uniform = not step.loads.envelope.cases  # otherwise a peak may be under a load
    found = [
        (case.number, case.forces, replace(each, corners=(), zeros=()))
        for case in step.cases
        if (members := {x.line.named.name.index for x in designs if x.case == case.number})
        for each in key_points(case.forces, values, at_joints=False)
        if any(point.at == x.bound.at or is_uniform for x in designs for point in each.level)
        and each.curve.member.name in members
    ]
    if not found:
        return
    yield _("A span's greatest moment is in the pattern that governs it, where the shear is zero.")
    worked = len(found) if page.is_full else 0 if page.is_brief else 1
    for number, forces, each in found[:worked]:
        yield _("Take pattern {number}.", number=number)
        yield from peaks.worked(page, forces, each, from_reactions=True)
    if others := found[worked:]:
        table = peaks.table(page, [checked(each, "the load cases") for *_case, each in others])
        rows: Sequence[Sequence[Text]] = [[Text((str(x[0]),)), *row] for x, row in zip(others, table.rows, strict=True)]
        yield peaks.lead_in(bool(worked))
        yield Table([_("Pattern"), *table.header], rows, "c" + table.align, 2, subheader=[Text(), *table.subheader])
