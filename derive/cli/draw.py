"""`derive draw`."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Annotated, Literal

import typer

from derive.cli import options
from derive.cli.reporting import Done, run_for_files
from derive.reading import load_problem
from derive.workers import TIME_LIMIT, stop_clock


def draw(
    files: options.Files,
    directory: options.Directory = options.BUILD,
    suffix: Annotated[Literal["pdf", "svg", "png"], typer.Option("--format", help="The kind of file.")] = "pdf",
) -> None:
    """Draw just the dimensioned figure, as DIR/NAME-figure.pdf, to check a model. It need not be stable."""
    targets = [directory / f"{stem}-figure.{suffix}" for stem in options.output_stems(files)]
    jobs = [partial(_drawn, file, target) for file, target in zip(files, targets, strict=True)]
    raise typer.Exit(run_for_files(files, jobs, TIME_LIMIT))


def _drawn(file: Path, target: Path) -> Done:
    from derive.figures.toolkit.render import render
    from derive.publish.solution import problem_figure
    from derive.publish.staging import staged

    problem = load_problem(file)
    drawing = problem_figure(problem)
    stop_clock()
    with staged(target.parent) as scratch:
        render(drawing, scratch / target.name)
    return Done(f"Written to {target}", problem.warnings)
