"""Writing the equations of compatibility, and solving them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from derive.exact import ZERO, Exact
from derive.methods.force.coefficients import flexibility_name
from derive.methods.force.steps import Compatibility, CompatibilityEquation, Release, Solving
from derive.model import Problem
from derive.steps import Equation, Line, Linear, Name, Named
from derive.steps.elimination import solve_equations
from derive.steps.scaling import common_rigidity


def compatibility(
    problem: Problem,
    releases: Sequence[Release],
    known: Sequence[Sequence[Line]],
    rows: Sequence[Mapping[int, Exact]],
    ground: Sequence[Exact],
) -> Compatibility:
    """For each redundant, `known` holds the primary structure's movements along it, and `ground` its support's."""
    names = [release.variable.name for release in releases]
    conditions = []
    for index, (release, row, movements, movement) in enumerate(zip(releases, rows, known, ground, strict=True)):
        columns, lines = sorted(row), tuple(line for line in movements if line.result)
        left = Linear({names[column]: row[column] for column in columns}, sum((line.result for line in lines), ZERO))
        terms = tuple((flexibility_name(releases, index + 1, column + 1), names[column]) for column in columns)
        equation = Equation(left, Linear(constant=movement))
        conditions.append(CompatibilityEquation(release, lines, terms, movement, equation))
    scale = common_rigidity(problem, [value for row in rows for value in row.values()], power=-1)
    matrix = tuple(tuple(row[column] * scale if column in row else ZERO for column in range(len(rows))) for row in rows)
    right = tuple((each.prescribed - each.equation.left.constant) * scale for each in conditions)
    return Compatibility(tuple(conditions), scale, matrix, right)


def solving(
    step: Compatibility, pairs: Sequence[tuple[int, int]] | None = None, sense: int = 0
) -> tuple[Solving, list[Exact]]:
    """Solves for the redundants. With symmetry, only one of each mirrored pair is an unknown."""
    variables = [condition.release.variable for condition in step.conditions]
    # Each redundant is a sign times another, its source. One that is minus itself is zero.
    images = [(index, 1) for index in range(len(variables))]
    if pairs and sense and all(step.right[i] == sense * sign * step.right[j] for i, (j, sign) in enumerate(pairs)):
        images = [(min(i, j), sense * sign if j <= i else 1) for i, (j, sign) in enumerate(pairs)]
    forms: dict[Name, Linear] = {
        variable.name: Linear() if (source, sign) == (index, -1) else Linear.unknown(variables[source].name) * sign
        for index, (variable, (source, sign)) in enumerate(zip(variables, images, strict=True))
    }
    kept = [index for index, image in enumerate(images) if image == (index, 1)]
    equations = []
    for index in kept:
        terms = (forms[variable.name] * c for variable, c in zip(variables, step.matrix[index], strict=True) if c)
        equations.append(Equation(sum(terms, Linear()), Linear(constant=step.right[index])))
    elimination = solve_equations(equations, [variables[index] for index in kept])
    solution = elimination.solution
    values = [forms[variable.name](solution) for variable in variables]
    cited = []
    for index, (variable, (source, sign)) in enumerate(zip(variables, images, strict=True)):
        if (source, sign) != (index, 1):
            image = Named(variables[source].name, values[source])
            cited.append(variable.line(ZERO if source == index else image if sign == 1 else -image))
    return Solving(step.scale, elimination, tuple(cited), sense), values


def for_the_answer(
    redundants: Sequence[str] = (), load_terms: Sequence[Line] = (), rows: Sequence[Mapping[int, Exact]] = ()
) -> dict[str, object]:
    """The working that goes into the JSON. A determinate structure has the same keys."""
    return {
        "redundants": list(redundants),
        "flexibility": [[row.get(column, ZERO) for column in range(len(rows))] for row in rows],
        "load_terms": [line.result for line in load_terms],
    }
