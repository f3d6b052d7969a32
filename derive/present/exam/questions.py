"""What a paper asks of a problem, and the blank table that it may offer."""

from collections.abc import Sequence
from dataclasses import replace

from derive.document import Table, Text, _, listed, plural, typed
from derive.mechanics.classification import counted
from derive.mechanics.equilibrium import Equilibrium
from derive.mechanics.loading import Loading
from derive.model.datum import as_built, datums_of
from derive.model.exam import DIAGRAMS, Part
from derive.present import phrases
from derive.present.asked.conventions import beyond_the_usual, conventions
from derive.present.combinations.governing import marks
from derive.present.exam.parts import FOR_DISPLACEMENTS, FORCES, forces_left
from derive.present.influence import task
from derive.present.page import Contents, Page, part
from derive.present.solution.balanced import measured_from
from derive.steps import end_label

WIDEST_TABLE = 8  # member ends side by side in a blank distribution table
MOST_CYCLES = 12


@part("exam/part")
def question(page: Page, part: Part, kinds: Sequence[str], by_sign: bool = False) -> Contents:
    """`kinds` are those of all the parts. `by_sign` is for answers that are typed as signed numbers."""
    problem, kind = page.problem, part.kind
    needing = {"displacements"}
    others = set(problem.methods) - {*FOR_DISPLACEMENTS, "castigliano"}
    if others and others <= {"joints", "sections"}:
        needing.add("bar forces")
    elif others or (problem.methods and not problem.grid and counted(Equilibrium(problem.structure)).static):
        needing |= {*FORCES, *DIAGRAMS} - {"deflected shape"}
    # The first part that needs the methods names them.
    is_first = kind == next((each for each in kinds if each in needing), None)
    methods = listed(map(phrases.method, problem.methods if is_first else ()))
    if kind == "written":
        yield typed(part.text, "statement")
    elif kind == "degree":
        yield _("State the degree of static indeterminacy.")
    elif kind in (*FORCES, "displacements"):
        yield from _find(page, kind, kinds, methods, by_sign)
    elif kind == "combinations":
        yield from _governing(page)
    elif kind == "deflected shape":
        yield _("Sketch the deflected shape.")
    elif kind in DIAGRAMS:
        yield from _draw(page, kind, methods)
    else:
        yield from _influence(page, kind)
    if kind == "displacements" and datums_of(problem.structure):
        yield measured_from(page)
    if problem.cases and kind == next((each for each in kinds if each in (*FORCES, *DIAGRAMS, "displacements")), None):
        yield _("Unless a part speaks of combinations, take all the loads together, unfactored.")
    opening = next((each for each in kinds if each not in ("degree", "written")), None)
    takes_redundants = not {"force", "castigliano"}.isdisjoint(problem.methods)
    if problem.redundants and (is_first and takes_redundants if problem.methods else kind == opening):
        chosen = [phrases.force(page, each) for each in problem.redundants]
        yield plural(
            "Take {forces} as the redundant.", "Take {forces} as the redundants.", len(chosen), forces=listed(chosen)
        )


def blank_tables(page: Page) -> list[Table]:
    """For moment distribution: each joint over the member ends that meet there, in as many tables as it takes."""
    structure = page.structure
    tables: list[dict[str, list[str]]] = [{}]
    count = 2 * len(structure.flexural)
    widest = -(-count // -(-count // WIDEST_TABLE))
    for node in (node.name for node in structure.nodes):
        if ends := [end_label(member, node) for member in structure.members_at(node) if not member.is_bar]:
            used = sum(map(len, tables[-1].values()))
            if used and (used >= widest or used + len(ends) > WIDEST_TABLE):
                tables.append({})
            tables[-1][node] = ends
    cycles = [_("Balance"), _("Carry-over")] * min(page.settings.cycles or 4, MOST_CYCLES)
    names = [_("Stiffness"), _("DF"), _("FEM"), *cycles[:-1], _("Total")]
    blanks = []
    for joints in tables:
        labels = [page.label(end) for ends in joints.values() for end in ends]
        groups = [(_("Joint"), 1), *((page.label(node), len(ends)) for node, ends in joints.items())]
        blanks.append(Table([_("End"), *labels], [[name, *[Text()] * len(labels)] for name in names], groups=groups))
    return blanks


def _find(page: Page, kind: str, kinds: Sequence[str], methods: Text, by_sign: bool) -> Contents:
    slots = {"methods": methods, "results": listed(_wanted(page, kind, kinds))}
    if kind == "end moments" and methods:
        yield _("Use {methods} to find the member end moments, taking clockwise as positive.", **slots)
    elif kind == "end moments":
        yield _("Find the member end moments, taking clockwise as positive.")
    elif kind != "bar forces" or by_sign:
        yield _("Use {methods} to find {results}.", **slots) if methods else _("Find {results}.", **slots)
    elif methods:
        yield _("Use {methods} to find {results}, and say whether it is tension or compression.", **slots)
    else:
        yield _("Find {results}, and say whether it is tension or compression.", **slots)
    if kind == "displacements":
        yield from conventions(page)
    for bar in Loading(page.structure, page.problem.loads).varying if kind == "bar forces" else ():
        if bar.is_bar:
            yield _("Give the force in {bar} at {node}.", bar=page.label(bar.name), node=page.label(bar.first.name))


def _governing(page: Page) -> Contents:
    problem, structure = page.problem, as_built(page.structure)
    wanted = [_("the reactions")] * bool(structure.restraints) + [_("the bar forces")] * bool(structure.bars)
    wanted += [_("the end moments"), _("the peak moment within each member that has one")] * bool(structure.flexural)
    wanted += [phrases.displacement(page, each) for each in problem.finds]
    wanted += [phrases.force(page, each.force) for each in beyond_the_usual(problem)]
    wanted += [phrases.search(page, each) for each in problem.searches if each.kind != "contraflexure"]
    wanted += [_("the largest deflection in each member")] * problem.largest_deflection
    if len(problem.combinations) == 1:
        yield _("Under the combination, find {results}.", results=listed(wanted))
    else:
        yield _("Over all the combinations, find the governing values of {results}.", results=listed(wanted))
        yield _("Where the sense differs between combinations, give the largest value in each sense.")
    yield marks(may_reverse=len(problem.combinations) > 1)


def _wanted(page: Page, kind: str, kinds: Sequence[str]) -> list[Text]:
    problem, grid, bars = page.problem, page.problem.grid, page.structure.bars
    if kind == "bar forces":
        is_one = len(bars) == 1
        return [_("the force in the bar {bar}", bar=page.label(bars[0].name)) if is_one else _("the force in each bar")]
    if kind == "reactions":
        contacts = [_("the forces between the beams where they cross")] if grid and grid.contacts else []
        moments = [_("the bending moments at the supports (sagging positive)")] * ("three-moment" in problem.methods)
        return [*moments, _("the reactions"), *contacts]
    wanted = [phrases.displacement(page, each) for each in (grid or problem).finds]
    wanted += [phrases.force(page, each) for _name, each in (grid.find_forces if grid else ())]
    forces = forces_left(problem, kinds)
    if not (wanted or forces or problem.searches):  # the file asks for this part, and it has nothing else
        forces = list(problem.find_forces)
    wanted += [phrases.force(page, each.force) for each in forces]
    return wanted + [phrases.search(page, each) for each in (() if grid else problem.searches)]


def _draw(page: Page, kind: str, methods: Text) -> Contents:
    in_plane = _("the axial force, shear and moment diagrams")
    diagrams = {
        "diagrams": _("the shear and moment diagrams") if page.structure.kind == "beam" else in_plane,
        "axial diagram": _("the axial force diagram"),
        "shear diagram": _("the shear diagram"),
        "moment diagram": _("the moment diagram"),
    }[kind]
    if grid := page.problem.grid if kind == "diagrams" else None:
        diagrams = _("the shear, moment and torque diagrams") if grid.torsion else _("the shear and moment diagrams")
    slots = {"methods": methods, "diagrams": diagrams}
    if kind != "diagrams" and methods:
        yield _("Use {methods} to draw {diagrams}, with its key values.", **slots)
    elif kind != "diagrams":
        yield _("Draw {diagrams}, with its key values.", **slots)
    elif methods and not grid:
        yield _("Use {methods} to draw {diagrams}, with their key values.", **slots)
    else:
        yield _("Draw {diagrams}, with their key values.", **slots)
    if kind in ("diagrams", "moment diagram") and not grid:
        is_tension = page.settings.moment_side == "tension"
        yield _("Plot moments on the tension side.") if is_tension else _("Plot moments on the compression side.")


def _influence(page: Page, kind: str) -> Contents:
    problem = page.problem
    if kind == "influence lines":
        yield from task.task(replace(page, subject=replace(problem, envelope=None, moving=None)))
    elif kind == "envelope":
        yield from task.task(replace(page, subject=replace(problem, influence=(), moving=None)))
    else:
        yield from task.floor(page) if not (problem.influence or problem.envelope) else ()
        yield from task.moving_load(page)
    if kind == ("moving load" if problem.moving else "envelope"):
        yield from task.combination(page)
