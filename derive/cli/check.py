"""`derive check`."""

from __future__ import annotations

from functools import partial
from pathlib import Path

import typer

from derive.cli import options
from derive.cli.reporting import Done, run_for_files
from derive.methods.case import Case
from derive.methods.solution.unheeded import with_unheeded
from derive.model import Problem
from derive.reading import load_problem
from derive.solving import applicable_methods, fitting_method, require_applies
from derive.workers import TIME_LIMIT


def check(files: options.Files, time_limit: options.TimeLimit = TIME_LIMIT) -> None:
    """Validate and classify problems without solving them."""
    raise typer.Exit(run_for_files(files, [partial(_checked, file) for file in files], time_limit))


def _checked(file: Path) -> Done:
    problem = load_problem(file)
    problem, text = _examined(problem)
    return Done(f"{file}: no mistakes\n{text}", problem.warnings)


def _examined(problem: Problem) -> tuple[Problem, str]:
    """The problem with its warnings, and its description."""
    from derive.cli.summary import classified
    from derive.methods.force.redundants import choose
    from derive.methods.influence.path import path_of

    with problem.source.located():
        case = Case.of(problem)
        if problem.travels:
            path_of(problem)  # refuses a broken path, and panel points that are off it
        if case.redundants:
            choose(case, None, case.redundants)
        for name in problem.methods:
            require_applies(case, name)
        methods = ", ".join(applicable_methods(case))
        problem = with_unheeded(case.problem, case, problem.methods or [fitting_method(case)])
    return problem, f"{classified(problem, case.classification)}\n  Methods that apply: {methods}"
