"""The unit load at one station after another."""

from dataclasses import replace

from derive.document import Figures, Heading, Table, Text, _, maths, plural
from derive.exact import ZERO
from derive.figures.diagrams import force_diagrams
from derive.figures.structure import free_body
from derive.methods.asked.forces import cut_at, section
from derive.methods.asked.free_body import free_body as free_body_at
from derive.methods.influence.points import LoadStation
from derive.methods.influence.steps import Points
from derive.model import SectionForce
from derive.present import phrases
from derive.present.asked.forces import taken
from derive.present.influence import ordinates, unit_load
from derive.present.influence.ordinates import MOST_SOLVED, place, value
from derive.present.page import Contents, Page, presents
from derive.present.statics import cases
from derive.steps.claims import checked


@presents(Points)
def points(step: Points, page: Page) -> Contents:
    is_on_bars, noun = all(leg.deck for leg in step.path), phrases.structure(page)
    if is_on_bars:
        yield Heading(_("The unit load at each panel point"))
        yield _("{Structure} is solved afresh with the load at each panel point in turn.", structure=noun)
    else:
        yield Heading(_("The unit load point by point"))
        yield _("{Structure} is solved afresh with the load at each station in turn.", structure=noun)
        origin = ordinates.origin(page, step.path)
        yield _("A station within a member is given by its distance from {origin}.", origin=origin)
    if step.stations[0].expected is None:
        yield _("With this $EI$ the integrals have no closed form, so the lines have no equations.")
    yield from ordinates.sign_convention(page, step.path)
    if step.path[0].stringer:
        step = replace(step, stations=tuple(x for x in step.stations if x.node in page.problem.panel_points))
    sample = next((each for each in step.stations if each.node not in page.structure.supports), step.stations[0])
    yield from _at_each_station(step, page, sample)
    if not page.is_brief and (is_on_bars or not step.releases):
        yield _("The figure shows one of these solutions.")
        forces, width = sample.solution.forces, ordinates.figure_width(page)
        if page.structure.kind == "truss":
            drawing, caption = force_diagrams.bar_forces(forces, page.n, width, bare=True), _("Bar forces")
        else:
            drawing, caption = (
                force_diagrams.diagram(forces, "M", page.n, width, bare=True, title=""),
                _("Bending moment"),
            )
        captions = [_("Unit load at {place}", place=place(page, sample.member, sample.at)), caption]
        yield Figures.of(free_body.whole(forces, page.n, width, bare=True), drawing, captions=captions)
        yield from () if step.releases else _by_statics(step, page, sample)
    if any(len(values) > 1 for station in step.stations for values in station.ordinates):
        yield _("Where a line jumps, the table has two values: as the load arrives, and as it leaves.")
    yield _table(step, page)


def _at_each_station(step: Points, page: Page, sample: LoadStation) -> Contents:
    count = len(step.releases)
    if count > MOST_SOLVED:
        yield _(
            "Each time, virtual work gives the movements of the primary structure, "
            "the {count} equations of compatibility give the redundants, and statics gives the rest.",
            count=count,
        )
    elif count:
        yield plural(
            "Each time, virtual work gives the movement of the primary structure, and compatibility the redundant:",
            "Each time, virtual work gives the movements of the primary structure, and compatibility the redundants:",
            count,
        )
        yield from unit_load.redundants(page, step.releases, step.inverse)
        if not page.is_brief:
            yield _("Put the load at {place}, for instance.", place=place(page, sample.member, sample.at))
            yield from unit_load.primary_loaded(page, sample.solution.loaded, step.removed)
            yield _("So")
            yield page.working([work.line for work in sample.solution.load_terms], 1)
        yield plural(
            "Each force is then its value in the primary structure, marked $0$, plus what the redundant adds:",
            "Each force is then its value in the primary structure, marked $0$, plus what the redundants add:",
            count,
        )
        pairs = zip(step.lines, step.shares, strict=True)
        yield page.working([ordinates.superposition(page, line, step.releases, shares) for line, shares in pairs], 2)
    elif page.structure.kind == "truss":
        yield _(
            "Each time, the equations of the whole truss give the reactions, "
            "and those of the joints give the bar forces."
        )
    else:
        whole = {"beam": _("the whole beam"), "frame": _("the whole frame")}
        yield _(
            "Each time, the equations of {whole} give the reactions, and a cut at the section gives the force there.",
            whole=whole.get(page.structure.kind, _("the whole structure")),
        )


def _by_statics(step: Points, page: Page, sample: LoadStation) -> Contents:
    """One row of the table: the equations of equilibrium, and a cut at each section."""
    forces = sample.solution.forces
    yield cases.senses(page)
    yield from cases.equations(page, forces, (), "", is_unit=True)
    said = None
    for line in step.lines:
        if isinstance(force := line.force, SectionForce) and not page.structure.member(force.member).is_bar:
            body = free_body_at(forces, cut_at(forces.loading, force.member, force.at or ZERO), True)
            cut = checked(section(body, line.name.index, {force.component: ()}), "the table of ordinates")
            if said != (said := taken(page, body)):
                yield said
            lines = [*cut.cited, *filter(None, [cut.shear]), *cut.lines, *cut.beyond]
            yield page.working([replace(each, dimension=None) for each in lines], 1)


def _table(step: Points, page: Page) -> Table:
    solutions, scale = [each.solution for each in step.stations], unit_load.rigidity(page, step.inverse)
    columns = [[_("Load at"), *(place(page, each.member, each.at, in_table=True) for each in step.stations)]]
    shown = step.releases if len(step.releases) <= MOST_SOLVED else ()
    for i in range(len(shown)):
        name = ordinates.scaled(page, scale, page.formula(solutions[0].load_terms[i].name))
        columns.append([maths(name), *(value(page, each.load_terms[i].value * scale) for each in solutions)])
    for i, release in enumerate(shown):
        columns.append([page.maths(release.variable.name), *(value(page, each.redundants[i]) for each in solutions)])
    for reaction, held in ({} if step.releases else unit_load.reacting([each.forces for each in solutions])).items():
        if all(line.name != reaction for line in step.lines):
            columns.append([page.maths(reaction), *(value(page, each.forces.reaction(held)) for each in solutions)])
    for i, line in enumerate(step.lines):
        cells = (Text(("; ",)).join(value(page, side) for side in each.ordinates[i]) for each in step.stations)
        columns.append([ordinates.per_unit_load(page, page.maths(line.name), line), *cells])
    header, *rows = zip(*columns, strict=True)
    return Table(header, rows, "lr")
