"""The statement of a problem, what it asks for, and its dimensioned figure."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Figures, Paragraph, Text, _, listed, maths, typed
from derive.document.text import paragraphs
from derive.figures.structure import grid, overview
from derive.figures.toolkit.drawing import TEXT_WIDTH, Drawing
from derive.methods.solution.standard_steps import Diagrams
from derive.methods.solution.worked import Worked
from derive.methods.statics import Statics
from derive.model import Problem, SectionForce
from derive.model.datum import as_set
from derive.notation import Notation
from derive.notation.lengths import sloping_lengths
from derive.present import phrases
from derive.present.asked.conventions import beyond_the_usual
from derive.present.page import Contents, Page, part
from derive.present.solution import givens
from derive.present.solution.description import description
from derive.present.solution.load_cases import load_cases


@part("shared/statement")
def statement(page: Page, worked: Worked | None = None, task: Text | None = None, drawn: bool = True) -> Contents:
    """The question is made from `worked`, or else it is `task`."""
    problem, n = page.problem, page.n
    if problem.statement:
        yield typed(problem.statement, "statement")
        if len(paragraphs(problem.statement)) > 1:
            yield Paragraph()
        yield from givens.properties(page)
    elif problem.grid:
        from derive.present.grid import description as on_grid

        yield from on_grid.description(page)
    else:
        yield from description(page)
    yield from givens.values(page)
    in_full = replace(n.slashed.printer, short_roots=())
    for member in sloping_lengths(problem).values() if n.printer.short_roots else ():
        length = maths(f"{n.exact(member.length)} = {in_full(member.length)}")
        yield _("Write {length} for the length of {member}.", length=length, member=page.label(member.name))
    yield from load_cases(page)
    if task:
        yield task
    elif task is None and worked and not problem.statement:
        yield from _question(page, worked)
    if drawn:
        yield Figures.of(drawing(problem, n))


def drawing(problem: Problem, n: Notation, width: float = TEXT_WIDTH) -> Drawing:
    return grid.problem(problem, n, width) if problem.grid else overview.problem(as_set(problem), n, width)


def _question(page: Page, worked: Worked) -> Contents:
    if page.problem.grid:
        from derive.present.grid import description as on_grid

        yield from on_grid.task(page, worked)
    elif worked.is_loaded:
        yield from _under_given_loads(page, worked)
    if page.problem.combinations:
        yield _("Do so under all the loads, unfactored, and then find the governing values of the combinations.")
    elif page.problem.cases:
        yield _("Do so under all the loads, and then find the results of each load case.")
    if worked.supplement.steps:
        from derive.present.influence.task import task  # slow to import, and seldom needed

        yield from task(page)


def _under_given_loads(page: Page, worked: Worked) -> Contents:
    problem, names = page.problem, [each.method for each in worked.derivations]
    forces = [_("the end moments")] if worked.end_moments else []
    forces += [_("the support moments")] * bool(worked.support_moments)
    forces += [_("the reactions")] * bool(worked.reactions) + [_("the bar forces")] * bool(page.structure.bars)
    forces = forces or [_("the internal forces")]
    forces += [phrases.force(page, find.force) for find in beyond_the_usual(problem)]
    forces += [phrases.search(page, search) for search in problem.searches if search.kind != "max deflection"]
    moves = [phrases.displacement(page, find) for find in problem.finds]
    moves += [phrases.search(page, search) for search in problem.searches if search.kind == "max deflection"]
    is_named = len(page.structure.members) == 1 and any(each.kind == "max deflection" for each in problem.searches)
    moves += [_("the largest deflection")] if (worked.largest or problem.largest_deflection) and not is_named else []
    is_beam = page.structure.kind == "beam"
    diagrams = _("the shear and moment diagrams") if is_beam else _("the axial force, shear and moment diagrams")
    slots = {"methods": listed(map(phrases.method, names)), "results": listed(forces + moves), "diagrams": diagrams}
    is_drawn = page.structure.flexural and any(isinstance(step, Diagrams) for step in worked.closing)
    if all(isinstance(each.steps[0], Statics) for each in worked.derivations):  # the methods give no force
        if set(names) <= {"virtual-work", "castigliano"} and not problem.finds:
            forces, moves = forces + moves, []
        elif not moves:
            moves = [_("the slopes and deflections at the nodes")]
        slots["results"] = listed(forces)
        yield _("Find {results}, and draw {diagrams}.", **slots) if is_drawn else _("Find {results}.", **slots)
        if moves:
            yield _("Then use {methods} to find {results}.", methods=slots["methods"], results=listed(moves))
    elif set(names) <= {"joints", "sections"}:
        asked = [each.force for each in problem.find_forces if isinstance(each.force, SectionForce)]
        own = [phrases.force(page, each) for each in asked] if names == ["sections"] else []
        yield _("Use {methods} to find {results}.", methods=slots["methods"], results=listed(own or forces))
        if moves:
            yield _(
                "Then use {methods} to find {results}.", methods=phrases.method("virtual-work"), results=listed(moves)
            )
    elif is_drawn:
        yield _("Use {methods} to find {results}, and draw {diagrams}.", **slots)
    else:
        yield _("Use {methods} to find {results}.", **slots)
    if problem.redundants and {"force", "castigliano"} & set(names):
        yield _("Release {forces}.", forces=listed(phrases.force(page, each) for each in problem.redundants))
