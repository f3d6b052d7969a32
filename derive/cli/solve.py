"""`derive solve`."""

from __future__ import annotations

import json
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from derive.answer import answer
from derive.cli import options
from derive.cli.following import Follower
from derive.cli.reporting import Done, run_for_files, warn, written_to
from derive.cli.watching import Watcher
from derive.errors import Mistake
from derive.methods.solution.worked import Worked
from derive.model import METHODS
from derive.reading import load_problem
from derive.solving import work
from derive.workers import TIME_LIMIT

if TYPE_CHECKING:
    from derive.publish.output import Output


def solve(
    files: options.Files,
    method: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help=f"{', '.join(METHODS)}. Repeat it to compare methods.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the answer as JSON and write no file.")] = False,
    directory: options.Directory = options.BUILD,
    to: options.Formats = None,
    changes: options.Changes = None,
    watch: Annotated[bool, typer.Option("--watch", help="Solve again whenever a file is saved.")] = False,
    fragment: Annotated[bool, typer.Option("--fragment", help="Write a .tex to \\input, and no PDF.")] = False,
    figures: options.Figures = None,
    templates: options.Templates = None,
    engine: options.Engine = "auto",
    time_limit: options.TimeLimit = TIME_LIMIT,
) -> None:
    """Work problems step by step, and typeset each as DIR/NAME.tex and DIR/NAME.pdf, or as --to says."""
    files = list({file.resolve(): file for file in files}.values())
    solved = partial(_solved, methods=options.words(method), changes=changes)
    followers = {}
    if as_json:
        if to:
            warn([Mistake("--to has no effect with --json", "Take one of them out.")])
        jobs = [partial(_as_json, partial(solved, file), len(files) == 1) for file in files]
    else:
        from derive.publish.output import Output, load_typesetter

        formats, kinds = options.formats(to, templates), options.figure_formats(figures)
        if "pdf" not in formats and (fragment or figures):
            name = "--fragment" if fragment else "--figures"
            warn([Mistake(f"{name} has no effect without a PDF", "Add pdf to --to, or take it out.")])
        load_typesetter(formats)
        output = Output(directory, templates, engine, fragment, kinds, time_limit, formats)
        stems = dict(zip(files, options.output_stems(files), strict=True))
        jobs = [partial(_typeset, partial(solved, file), stem, output) for file, stem in stems.items()]
        if watch and "html" in formats:
            followers = {file: Follower(directory / f"{stem}.html") for file, stem in stems.items()}
    then = (lambda file, mistakes: followers[file].show(mistakes)) if followers else None
    watcher = Watcher(files)
    try:
        status = run_for_files(files, jobs, time_limit, then)
        for changed in watcher.saved() if watch else ():
            run_for_files([files[index] for index in changed], [jobs[index] for index in changed], time_limit, then)
    finally:
        for follower in followers.values():
            follower.stop()
    raise typer.Exit(status)


def _solved(file: Path, methods: list[str], changes: list[str] | None) -> Worked:
    problem = load_problem(file)
    source = replace(problem.source, choices={**problem.source.choices, **options.choices(changes)})
    return work(replace(problem, settings=options.changed(problem.settings, changes), source=source), methods)


def _as_json(solved: partial[Worked], is_alone: bool) -> Done:
    """Several files give one object a line."""
    worked = solved()
    return Done(json.dumps(answer(worked), indent=1 if is_alone else None), worked.warnings)


def _typeset(solved: partial[Worked], stem: str, output: Output) -> Done:
    from derive.cli.summary import summary
    from derive.publish.formats import publish
    from derive.publish.solution import solution_edition

    worked = solved()
    text = summary(worked)
    return Done(f"{text}\n  {written_to(publish(solution_edition(worked), stem, output))}", worked.warnings)
