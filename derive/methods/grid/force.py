"""The force method on a grid."""

from __future__ import annotations

from dataclasses import replace

from derive.exact import total
from derive.methods.force.coefficients import flexibility_name, flexibility_rows, load_term_name
from derive.methods.force.compatibility import compatibility, for_the_answer, solving
from derive.methods.force.steps import Coefficient
from derive.methods.grid.grillage import Primary, State
from derive.methods.grid.names import variable
from derive.methods.grid.steps import Coefficients, Compatibility, Redundants, Release, States
from derive.methods.grid.superposition import superposition
from derive.methods.grid.work import Table, settlements
from derive.methods.unit_load.work import added_up
from derive.model import Problem
from derive.steps import (
    ANGLE,
    FORCE,
    LENGTH,
    Name,
    Step,
)


def by_force_method(problem: Problem, primary: Primary, loaded: State) -> tuple[list[Step], State, dict[str, object]]:
    """The steps, the final forces, and the working for the JSON."""
    grid, releases = primary.grillage.grid, _releases(primary)
    table = Table((loaded, *(release.unit for release in releases)), problem.settings.coefficients == "products")
    coefficients = _coefficients(releases, table)
    from_loads = [each.work.line for each in coefficients.load_terms]
    known = [(line, moved.line) for line, moved in zip(from_loads, coefficients.movements, strict=True)]
    rows = flexibility_rows(len(releases), coefficients.flexibility)
    ground = [total(loaded.movement(r) for r in grid.restraints if r.force == each.force) for each in releases]
    equations = compatibility(problem, releases, known, rows, ground)
    solved, values = solving(equations)
    final = superposition(problem, loaded, list(zip(releases, values, strict=True)))
    stated = Compatibility(equations.conditions, equations.scale, equations.matrix, equations.right)
    working = for_the_answer([grid.name_of(release.force) for release in releases], from_loads, rows)
    return [Redundants(releases), States(releases, table), coefficients, stated, solved, final], final.state, working


def _releases(primary: Primary) -> tuple[Release, ...]:
    variables = [variable(primary.grillage, force) for force in primary.releases]
    indices = [each.name.index for each in variables]
    return tuple(
        Release(
            variable=replace(own, name=Name("redundant", str(number), alias=own.name)),
            meaning=own.name,
            place=own.name.index + ("" if indices.count(own.name.index) == 1 else own.name.upper or own.name.letter),
            displacement=LENGTH if own.dimension == FORCE else ANGLE,
            force=force,
            unit=primary.under_unit(force),
        )
        for number, (force, own) in enumerate(zip(primary.releases, variables, strict=True), 1)
    )


def _coefficients(releases: tuple[Release, ...], table: Table) -> Coefficients:
    loaded, load_terms, movements, flexibility = table.states[0], [], [], []
    for row, each in enumerate(releases, 1):
        work = added_up(load_term_name(releases, row), table.elastic(each.unit, loaded), each.displacement)
        load_terms.append(Coefficient(row, 0, work))
        sunk = settlements(each.unit, loaded, [each.force])
        movements.append(added_up(load_term_name(releases, row, "s"), sunk, each.displacement))
        for column, other in enumerate(releases[row - 1 :], row):
            if terms := table.elastic(each.unit, other.unit):
                work = added_up(flexibility_name(releases, row, column), terms, None)
                flexibility.append(Coefficient(row, column, work))
    return Coefficients(releases, tuple(load_terms), tuple(movements), tuple(flexibility))
