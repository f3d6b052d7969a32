"""`derive check`."""

from __future__ import annotations

from functools import partial
from pathlib import Path

import typer

from derive.cli import options
from derive.cli.reporting import Done, run_for_files
from derive.methods.case import Case
from derive.model import Problem
from derive.reading import load_problem
from derive.solving import applicable_methods, require_applies
from derive.workers import TIME_LIMIT


def check(files: options.Files, time_limit: options.TimeLimit = TIME_LIMIT) -> None:
    """Validate and classify problems without solving them."""
    raise typer.Exit(run_for_files(files, [partial(_checked, file) for file in files], time_limit))


def _checked(file: Path) -> Done:
    problem = load_problem(file)
    return Done(f"{file}: no mistakes\n{_described(problem)}", problem.warnings)


def _described(problem: Problem) -> str:
    from derive.cli.summary import classified
    from derive.methods.force.redundants import choose

    with problem.source.located():
        case = Case.of(problem)
        if case.redundants:
            choose(case, None, case.redundants)
        for name in problem.methods:
            require_applies(case, name)
        methods = ", ".join(applicable_methods(case))
    return f"{classified(problem, case.classification)}\n  Methods that apply: {methods}"
