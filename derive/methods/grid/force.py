"""The force method on a grid."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from derive.exact import ZERO, Exact, total
from derive.methods.force.steps import Coefficient, Solving
from derive.methods.force.superposition import as_factor
from derive.methods.grid.grillage import Primary, State
from derive.methods.grid.names import line_for, variable
from derive.methods.grid.steps import (
    Coefficients,
    Compatibility,
    Condition,
    Redundants,
    Release,
    Share,
    States,
    Superposition,
)
from derive.methods.grid.work import Table, settlements
from derive.methods.scaling import common_rigidity
from derive.methods.unit_load.work import added_up
from derive.methods.writing import times
from derive.model import NodeForce, Problem
from derive.model.grid import GridForce
from derive.steps import (
    ANGLE,
    FORCE,
    LENGTH,
    MOMENT,
    Equation,
    Line,
    Linear,
    Name,
    Named,
    Number,
    Step,
    Term,
    sum_of,
)
from derive.steps.elimination import solve_equations


def by_force_method(problem: Problem, primary: Primary, loaded: State) -> tuple[list[Step], State, dict[str, object]]:
    """The steps, the final forces, and the working for the JSON."""
    releases = tuple(_release(primary, force, number) for number, force in enumerate(primary.releases, 1))
    table = Table((loaded, *(release.unit for release in releases)), problem.settings.coefficients == "products")
    coefficients = _coefficients(releases, table)
    equations = _compatibility(problem, coefficients, loaded)
    names = [release.variable.name for release in releases]
    rows = (
        Equation(Linear({name: c for name, c in zip(names, row, strict=True) if c}), Linear(constant=right))
        for row, right in zip(equations.matrix, equations.right, strict=True)
    )
    elimination = solve_equations(list(rows), [release.variable for release in releases])
    final = _superposition(
        problem, loaded, [(release, elimination.solution[release.variable.name]) for release in releases]
    )
    working: dict[str, object] = {
        "redundants": [primary.grillage.grid.name_of(force) for force in primary.releases],
        "flexibility": [[c.equation.left.coefficients.get(name, ZERO) for name in names] for c in equations.conditions],
        "load_terms": [term.work.value for term in coefficients.load_terms],
    }
    solving = Solving(equations.scale, elimination, (), 0)
    return (
        [Redundants(releases), States(releases, table), coefficients, equations, solving, final],
        final.state,
        working,
    )


def _release(primary: Primary, force: GridForce, number: int) -> Release:
    own = variable(primary.grillage, force)
    return Release(
        force, replace(own, name=Name("redundant", str(number), alias=own.name)), own.name, primary.under_unit(force)
    )


def _name(releases: Sequence[Release], row: int, column: int | str) -> Name:
    """d_ij; or D_i0 and D_is, whose `column` is "0" or "s"."""

    def place(number: int) -> str:
        meaning = releases[number - 1].meaning
        is_alone = sum(each.meaning.index == meaning.index for each in releases) == 1
        return meaning.index + ("" if is_alone else meaning.upper or meaning.letter)

    index = f"{row}{',' * (len(releases) > 9)}{column}"
    if isinstance(column, str):
        return Name("load_term", index, place=place(row) + ",s" * (column == "s"))
    return Name(
        "flexibility", index, place=("," * (len(place(row) + place(column)) > 2)).join(map(place, (row, column)))
    )


def _coefficients(releases: tuple[Release, ...], table: Table) -> Coefficients:
    loaded, load_terms, movements, flexibility = table.states[0], [], [], []
    for row, each in enumerate(releases, 1):
        dimension = LENGTH if each.variable.dimension == FORCE else ANGLE
        work = added_up(_name(releases, row, "0"), table.elastic(each.unit, loaded), dimension)
        load_terms.append(Coefficient(row, 0, work))
        movements.append(added_up(_name(releases, row, "s"), settlements(each.unit, loaded, [each.force]), dimension))
        for column, other in enumerate(releases[row - 1 :], row):
            if terms := table.elastic(each.unit, other.unit):
                flexibility.append(Coefficient(row, column, added_up(_name(releases, row, column), terms, None)))
    return Coefficients(releases, tuple(load_terms), tuple(movements), tuple(flexibility))


def _compatibility(problem: Problem, step: Coefficients, loaded: State) -> Compatibility:
    releases = step.releases
    matrix = [[ZERO] * len(releases) for _ in releases]
    for each in step.flexibility:
        matrix[each.row - 1][each.column - 1] = matrix[each.column - 1][each.row - 1] = each.work.value
    conditions = []
    for index, (release, row) in enumerate(zip(releases, matrix, strict=True)):
        known = [work.line.named for work in (step.load_terms[index].work, step.movements[index]) if work.value]
        columns = {column: releases[column].variable.name for column, value in enumerate(row) if value}
        left = Linear({name: row[column] for column, name in columns.items()}, total(each.value for each in known))
        ground = total(loaded.movement(r) for r in loaded.grillage.grid.restraints if r.force == release.force)
        terms = tuple((_name(releases, index + 1, column + 1), name) for column, name in columns.items())
        equation = Equation(left, Linear(constant=ground))
        conditions.append(Condition(release, tuple(each.name for each in known), terms, equation))
    scale = common_rigidity(problem, [value for row in matrix for value in row if value], power=-1)
    right = tuple(each.equation.collected.right.constant * scale for each in conditions)
    return Compatibility(tuple(conditions), scale, tuple(tuple(c * scale for c in row) for row in matrix), right)


def _superposition(problem: Problem, loaded: State, solved: Sequence[tuple[Release, Exact]]) -> Superposition:
    grillage = loaded.grillage

    def summed(force: GridForce, sense: int = 1) -> Term:
        terms: list[Term] = [Number(loaded(force) * sense, guarded=True)]
        for release, amount in solved:
            if share := release.unit(force) * sense:
                terms.append(times(share, as_factor(problem, release.variable.name, amount), guarded=True))
        return sum_of(terms)

    sums = {force: summed(force) for force in grillage.actions}
    state = State(grillage, loaded.loads, {force: term.value for force, term in sums.items()})

    def lines(kind: str) -> tuple[Line, ...]:
        shown = (force for force in sums if force.kind == kind and (kind != "torque" or state(force)))
        return tuple(line_for(variable(grillage, force), sums[force]) for force in shown)

    moments = (Line.of(name, summed(force, sense), dimension=MOMENT) for name, force, sense in sections(state))
    names = tuple(release.variable.name for release, _ in solved)
    return Superposition(
        names, lines("reaction"), lines("contact"), tuple(shares(state)), tuple(moments), lines("torque"), state
    )


def sections(state: State) -> Iterator[tuple[Name, GridForce, int]]:
    """The beams' bending moments at their nodes: each one's name, an end moment, and the sign that makes it sag."""
    for beam in state.grillage.grid.beams:
        for index, node in enumerate(beam.nodes):
            sides = [(index - 1, -1), (index, 1)]
            ends = [(GridForce("M", node, beam.members[i]), sense) for i, sense in sides if 0 <= i < len(beam.members)]
            is_continuous = len({state(force) * sense for force, sense in ends}) == 1
            for force, sense in ends[:1] if is_continuous else ends:
                if state(force):
                    yield Name("M", node, beam.name if is_continuous else force.member), force, sense


def shares(state: State) -> Iterator[Share]:
    """If all the loads stand on crossings, what each beam there takes: the force from above less that from below."""
    grillage, grid = state.grillage, state.grillage.grid
    supported = {each.node for each in grid.restraints}
    crossings = [
        node
        for node, stack in grid.stacks.items()
        if len(stack) > 1 and node not in supported and all(len(grid.beams_at(joint)) == 1 for joint in stack)
    ]
    if not all(isinstance(load, NodeForce) and load.node in crossings for load in state.loads):
        return
    for node in filter(state.node_force, crossings):
        forces = [contact.force for contact in grid.contacts if contact.upper.node == node]
        pushes = [Number(-state.node_force(node)), *(Named(variable(grillage, f).name, state(f)) for f in forces)]
        for index, joint in enumerate(grid.stacks[node]):
            [beam], above = grid.beams_at(joint), pushes[index]
            term = above - pushes[index + 1] if index < len(forces) else above
            yield Share(node, beam, Line.of(Name("P", node, beam.name), term, dimension=FORCE))
