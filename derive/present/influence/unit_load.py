"""The unit load at a distance x: statics, or the force method."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from derive.document import Chain, Display, Figures, Heading, Panel, Paragraph, Table, Text, _, maths
from derive.exact import ONE, Exact, Polynomial
from derive.figures.diagrams import force_diagrams
from derive.figures.structure import free_body
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.mechanics.primary import on_primary
from derive.methods.force.coefficients import flexibility_name
from derive.methods.force.steps import Release
from derive.methods.influence.analysis import Reanalysis, SolvedLoading
from derive.methods.influence.equations import Travelled
from derive.methods.influence.steps import ByCompatibility, ByStatics, Flexibility
from derive.methods.statics import CaseStatics, Statics, of_case
from derive.methods.unit_load.tables import SegmentTable
from derive.methods.unit_load.work import Work
from derive.model import Reaction, Redundant, Restraint
from derive.notation.expressions import bracketed, joined
from derive.present import phrases
from derive.present.force.phrases import gap, letters
from derive.present.formulas import Formulas
from derive.present.influence import ordinates
from derive.present.influence.ordinates import MOST_SOLVED, in_x, limits, scaled
from derive.present.page import Contents, Page, presents
from derive.present.statics import cases
from derive.present.unit_load import tables
from derive.steps import LENGTH, Integral, Name, Number, Rows, force_name
from derive.steps.scaling import common_rigidity

MOST_GROUPS = 12  # of equations, which take in the reactions of any structure that is solved by hand


@presents(ByStatics)
def statics(step: ByStatics, page: Page) -> Contents:
    yield Heading(_("Reactions to the unit load"))
    yield _("Let the load stand at a distance $x$, measured from {origin}.", origin=ordinates.origin(page, step.path))
    yield from ordinates.sign_convention(page, step.path)
    shown = () if page.is_brief else step.solved if page.is_full or len(step.solved) <= 3 else step.solved[:1]
    for reach, solved in shown:
        on = page.label(reach.member.name)
        yield _("Equilibrium gives") if len(step.solved) == 1 else _("With the load on {member},", member=on)
        yield page.working(equilibrium(page, solved), 1)
    if len(shown) < len(step.solved):
        yield _("The same equations serve for the other members:") if shown else _("Equilibrium gives")
        n, held = ordinates.for_straight_lines(page.n, page.problem), reacting([each[1].forces for each in step.solved])
        rows = [
            [page.label(reach.member.name), *(maths(in_x(n, solved.forces.reaction(each))) for each in held.values())]
            for reach, solved in step.solved
        ]
        yield Table([_("Load on"), *map(page.maths, held)], rows)


def equilibrium(page: Page, solved: Statics | CaseStatics) -> Iterator[Chain]:
    n = ordinates.for_straight_lines(page.n, page.problem)
    for group in (each for each in solved.solved if each.balances[0].body.kind != "joint" or page.is_full):
        results = r",\quad\equalbreak ".join(f"{n.name(x.named.name)} = {in_x(n, x.result)}" for x in group.results)
        for count, (balance, line) in enumerate(zip(group.balances, group.equations, strict=True), 1):
            summed = {"x": "F_x", "y": "F_y", "moment": f"M_{{{n.label(balance.about)}}}"}[balance.axis]
            written, body = replace(page.fv, n=n).term(line.stages[0]), balance.body
            has_results = count == len(group.balances) and written != n.name(group.results[0].named.name)
            zero = rf"0\quad\equalbreak\Rightarrow\quad {results}" if has_results else "0"
            note = _("(on {body})", body=phrases.names(page, body.members or body.nodes))
            if balance.axis != "x" or page.structure.kind != "beam" or has_results:
                yield Chain(rf"\textstyle\sum {summed}", (written, zero), Text() if body.kind == "whole" else note)


@presents(Flexibility)
def flexibility(step: Flexibility, page: Page) -> Contents:
    count, works = len(step.releases), [each.work for each in step.coefficients]
    effects, f = {effect for work in works for effect in work.effects}, letters(page)[1]
    is_worked = page.is_full or (count <= MOST_SOLVED and not page.is_brief)
    yield Heading(_("Flexibility of the primary structure"))
    yield _(
        "The movements caused by a unit value of {redundant} do not depend on where the load stands, "
        "so they are found once.",
        redundant=_("the redundant") if count == 1 else _("each redundant"),
    )
    yield Paragraph() if is_worked or page.is_brief else _("The first two unit cases are drawn.")
    for i, release in enumerate(() if page.is_brief else step.releases[: None if is_worked else 2], 1):
        width = ordinates.figure_width(page)
        body = free_body.primary(release.unit, step.removed, page.n, {release.redundant: ONE}, width=width, bare=True)
        caption = _("Under {load}", load=maths(f"{page.formula(release.variable.name)} = 1"))
        yield Figures([Panel(body, caption), *unit_forces(page, on_primary(release.unit, step.removed), f"_{{{i}}}")])
        if i == 1 or page.is_full:
            yield from unit_case(page, release.unit, step.removed, i, is_first=i == 1)
    yield _("By virtual work,")
    if count == 1:
        yield page.working([Chain(page.formula(works[0].name), (tables.formula(page, effects, "_1", "m_1"),))])
    else:
        yield page.working([Chain(f + "_{ij}", (tables.formula(page, effects, "_i", "m_j"),))])
    yield from tables.legend(page, effects)
    if is_worked and "axial" in effects:
        pairs = [(each.row - 1, each.column - 1) for each in step.coefficients if "axial" in each.work.effects]
        yield from tables.members(page, step.members, [f"n_{{{i + 1}}}" for i in range(count)], pairs)
    columns = 4 if not is_worked else 1 if "bending" in effects else 3
    yield page.working([work.line if is_worked else work.line.alone for work in works], columns)
    symmetry = maths(f"{f}_{{ji}} = {f}_{{ij}}")
    if len(works) < count * (count + 1) / 2:
        yield _("By Maxwell's reciprocal theorem, {symmetry}; the others are zero.", symmetry=symmetry)
    elif count > 1:
        yield _("By Maxwell's reciprocal theorem, {symmetry}.", symmetry=symmetry)


def unit_case(
    page: Page, forces: Forces, removed: Sequence[Redundant], number: int = 0, is_first: bool = True
) -> Contents:
    """Its equations of equilibrium, and its moment at a cut. Without a `number`, its forces have a prime."""
    mark, moment = (f"({number})", f"m_{{{number}}}") if number else ("'", "m")
    if is_first:
        yield _("A raised number tells the unit case.") if number and removed else _("A prime marks this unit case.")
        yield cases.senses(page)
    yield from cases.equations(page, forces, removed, mark, is_unit=True)
    if forces.carries("M"):
        origins = {member.name: member.first.name for member in page.structure.flexural}
        table = SegmentTable((Forces(Loading(forces.structure), {}), forces), origins)
        yield from cases.moments(page, table, removed, {1: moment})
    yield Paragraph()


def primary_loaded(page: Page, loaded: Forces, removed: Sequence[Redundant], along: str = "x") -> Contents:
    """The reactions and moments that go into the load terms. `along` is the letter for a distance along a member."""
    if along == "x":
        yield _("On the primary structure, its forces are marked $(0)$.")
        yield from cases.equations(page, loaded, removed, "(0)", is_unit=True)
    else:
        yield _("Equilibrium of the primary structure, whose forces are marked $(0)$, gives")
        yield page.working(equilibrium(page, of_case(loaded, removed, "(0)", False, MOST_GROUPS)), 1)
    rows = [
        [page.label(member.name), limits(page, part), maths(page.n.polynomial(part.M, None, along))]
        for member in loaded.structure.flexural
        for part in loaded.diagram(member)
        if part.M and part.start != part.end
    ]
    if rows:
        yield _(
            "Moments about a cut at the distance {distance} from a member's first node then give", distance=maths(along)
        )
        yield Table([_("Member"), phrases.with_unit(page, maths(along), LENGTH), maths("M_0")], rows, "ccl")


@presents(ByCompatibility)
def compatibility(step: ByCompatibility, page: Page) -> Contents:
    releases, count, first = step.releases, len(step.releases), step.releases[0]
    effects = {effect for each in step.travelled for work in each.load_terms for effect in work.effects}
    term = letters(page)[0] + ("_{i0}" if page.settings.notation == "numbered" else "_i")
    term = page.formula(step.travelled[0].load_terms[0].name) if count == 1 else term
    yield Heading(_("The unit load on the primary structure"))
    yield _(
        "Let the load stand at a distance $x$, and let $s$ run along the members, both measured from {origin}.",
        origin=ordinates.origin(page, step.path),
    )
    yield from ordinates.sign_convention(page, step.path)
    along = _("the redundant") if count == 1 else _("redundant $i$")
    yield _("The load moves the primary structure along {redundant} by", redundant=along)
    yield Display(f"{term} = {tables.formula(page, effects, '_1' if count == 1 else '_i', 'M_0').replace('dx', 'ds')}.")
    if "bending" in effects:
        yield _("Since $M_0$ has a corner under the load, the integral is split there.")
    yield from _load_terms(step, page)
    yield Heading(_("Compatibility"))
    if count > 1:
        equation = maths(rf"{term} + \sum_j {letters(page)[1]}_{{ij}}X_j = 0")
        yield _("No release may open, wherever the load stands: {equation}.", equation=equation)
    else:
        product = page.formula(flexibility_name(releases, 1, 1)) + page.formula(first.variable.name)
        opening = gap(page, first.redundant)
        opening = _("{gap}, measured at the spring's base,", gap=opening) if first.is_spring else opening
        equation = maths(f"{term} + {product} = 0")
        yield _("{Gap} must be zero wherever the load stands: {equation}. So", gap=opening, equation=equation)
    if count > MOST_SOLVED and not page.is_full:
        yield _(
            "The {count} equations have the same left sides for every position, so they are solved once, "
            "for each $X_j$ as a sum of multiples of the {term}.",
            count=count,
            term=maths(term),
        )
        yield _("Each force below is then written straight in terms of the {term}.", term=maths(term))
        return
    yield _("Solved once and for all, these equations give") if count > 1 else Text()
    yield from redundants(page, releases, step.inverse)
    yield _("and with the load terms put in,")
    rows = [(each.reach, [in_x(page.n, value) for value in each.redundants]) for each in step.travelled]
    yield ordinates.by_reach(page, [page.maths(each.variable.name) for each in releases], rows)


def _load_terms(step: ByCompatibility, page: Page) -> Contents:
    """Those for a few positions are worked, and the rest are tabled."""
    scale, count = rigidity(page, step.inverse), len(step.releases)
    worked: Sequence[Travelled] = () if step.is_tapered or page.is_brief else step.travelled
    if not page.is_full and len(worked) * count > 2:
        worked = [each for each in worked if any(each.movements)][:1]
    for each in worked:
        reach, on = each.reach, page.label(each.reach.member.name)
        if page.is_full or each is worked[0]:
            yield _("Put the load on {member}, with $x$ from {limits}.", member=on, limits=limits(page, reach))
            yield from primary_loaded(page, each.loaded, step.removed, "s")
            yield _("So")
        elif reach.start or reach.end != reach.member.length:
            yield _("With the load on {member}, for $x$ from {limits},", member=on, limits=limits(page, reach))
        else:
            yield _("With the load on {member},", member=on)
        works = (work for work in each.load_terms if work.value or count == 1)
        chains = [page.f.with_enough_figures(partial(_load_term, page, work, scale)) for work in works]
        yield page.working(chains, 1) if chains else _("all are zero.")
    if others := [each for each in step.travelled if each not in worked]:
        yield _("The other positions are worked in the same way:") if worked else _("The integrals come to")
        terms = [
            (each.reach, [scaled(page, scale, page.formula(work.name)), in_x(page.n, movement * scale, None)])
            for each in others
            for work, movement in zip(each.load_terms, each.movements, strict=True)
            if movement or count == 1
        ]
        table = ordinates.by_reach(page, [_("Term"), _("Value")], terms)
        rules = [i for i in range(1, len(terms)) if terms[i][0] != terms[i - 1][0]]
        rows = [row if not i or i in rules else [Text(), Text(), *row[2:]] for i, row in enumerate(table.rows)]
        yield Table(table.header, rows, "cccl", 3, rules if count > 1 else ()) if rows else _("all are zero.")


def at_x(page: Page, analysis: Reanalysis, solution: SolvedLoading) -> Contents:
    """The redundants under a train whose place is x."""
    scale = rigidity(page, analysis.inverse)
    yield from primary_loaded(page, solution.loaded, analysis.removed, "s")
    yield _("By virtual work, the primary structure moves by")
    terms = (partial(_load_term, page, work, scale) for work in solution.load_terms)
    yield page.working(map(page.f.with_enough_figures, terms), 1)
    yield _("No release may open, so")
    chains = []
    for release, row, size in zip(analysis.releases, analysis.inverse, solution.redundants, strict=True):
        summed = (page.fv if scale == 1 else page.f).linear(ordinates.through_load_terms(analysis.releases, row, -1))
        chains.append(Chain(page.formula(release.variable.name), (summed, in_x(page.n, size))))
    yield page.working(chains, 1)


def _load_term(page: Page, work: Work, scale: Exact, f: Formulas) -> Chain:
    """A load term times `scale`, with its integrals in s because x is where the load stands."""
    n, terms, moved = f.n, [], work.value * scale
    curve = Polynomial.in_symbol(moved, "x")
    # Beside a spring, EI gets its number in some powers of x, so it must have it in all.
    f = replace(f, valued=any(map(n.needs_values, curve.coefficients if curve else [moved])))
    for term in (each.term for each in work.contributions):
        if isinstance(term, Integral):
            integral = rf"\int_{{{n.slashed.number(term.start)}}}^{{{n.slashed.number(term.end)}}}"
            front, factors = scale / term.rigidity, (n.polynomial(factor, None, "s") for factor in term.factors)
            body = "".join(f"[{text}]" if "(" in text and "frac" not in text else bracketed(text) for text in factors)
            factor = f.term(1 / Number(1 / front)) if f.put_in(front) != front else n.exact(front)
            terms.append(rf"{'' if front == ONE else factor}{integral}{body}\,ds")
        elif term.value:
            terms.append(f.term(term) if scale == ONE else n.exact(f.put_in(scale)) + bracketed(f.term(term)))
    result = in_x(page.n, f.put_in(moved), None)
    return Chain(scaled(page, scale, n.name(work.name)), (joined(terms), result) if terms else (result,))


def redundants(page: Page, releases: Sequence[Release], inverse: Rows) -> Contents:
    """Each as a sum of multiples of the load terms."""
    f = page.fv if rigidity(page, inverse) == 1 else page.f
    sums = (f.linear(ordinates.through_load_terms(releases, row, -1)) for row in inverse)
    yield page.working([Chain(page.formula(x.variable.name), (s,)) for x, s in zip(releases, sums, strict=True)], 2)


def rigidity(page: Page, inverse: Rows) -> Exact:
    """What displacements are multiplied by in tables: EI, EA, or one if they mix rigidities."""
    return common_rigidity(page.problem, [entry for row in inverse for entry in row if entry])


def reacting(states: Sequence[Forces]) -> dict[Name, Restraint]:
    held = (each for each in states[0].structure.restraints if any(state.reaction(each) for state in states))
    return {force_name(Reaction(each.node, each.component)): each for each in held}


def unit_forces(page: Page, forces: Forces, index: str = "") -> Iterator[Panel]:
    """The moments of a unit case, or failing those its bar forces."""
    if forces.carries("M"):
        drawing = force_diagrams.diagram(forces, "M", page.n, ordinates.figure_width(page), bare=True, title="")
        yield Panel(drawing, _("Bending moment {name}", name=maths("m" + index)))
    elif page.structure.bars:
        drawing = force_diagrams.bar_forces(forces, page.n, ordinates.figure_width(page), bare=True)
        yield Panel(drawing, _("Bar forces {name}", name=maths("n" + index)))
