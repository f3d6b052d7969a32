"""`derive theory`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from derive.cli import options
from derive.cli.reporting import Done, run_for_files, written_to
from derive.errors import InputError
from derive.model import Settings
from derive.reading import load_problem
from derive.workers import TIME_LIMIT, stop_clock

if TYPE_CHECKING:
    from derive.publish.output import Output


def theory(
    topics: Annotated[
        list[str] | None, typer.Argument(metavar="[TOPIC]...", help="Topics, or `all`. With none, they are listed.")
    ] = None,
    problem: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The structure for maxwell and non-prismatic-stiffness.")
    ] = None,
    directory: options.Directory = options.BUILD,
    to: options.Formats = None,
    changes: options.Changes = None,
    templates: options.Templates = None,
    engine: options.Engine = "auto",
    time_limit: options.TimeLimit = TIME_LIMIT,
) -> None:
    """Derive a standard result or a reference table from first principles, as DIR/TOPIC.pdf."""
    from derive.methods.theory import TOPICS, TOPICS_ON_A_PROBLEM, require_topic

    chosen = list(dict.fromkeys(each for name in topics or () for each in (TOPICS if name == "all" else [name])))
    for topic in chosen:
        require_topic(topic)
    if problem is not None and set(chosen).isdisjoint(TOPICS_ON_A_PROBLEM):
        raise InputError.of("no topic was named that uses --problem", f"Name {' or '.join(TOPICS_ON_A_PROBLEM)}.")
    if not chosen:
        from derive.present.theory import title_of

        print("\n".join(f"{topic:<{max(map(len, TOPICS))}}  {title_of(topic).plain}" for topic in TOPICS))
        return
    options.changed(Settings(), changes)  # a mistake in these is reported once, not for each topic
    files = [problem if topic in TOPICS_ON_A_PROBLEM else None for topic in chosen]
    from derive.publish.output import Output

    output = Output(directory, templates, engine, time_limit=time_limit, formats=options.formats(to, templates))
    write = partial(_written, changes=changes, output=output)
    jobs = [partial(write, topic, file) for topic, file in zip(chosen, files, strict=True)]
    names = [file or Path(topic) for topic, file in zip(chosen, files, strict=True)]
    raise typer.Exit(run_for_files(names, jobs, time_limit))


def _written(topic: str, file: Path | None, *, changes: Sequence[str] | None, output: Output) -> Done:
    from derive.methods.theory import derive_theory
    from derive.publish.formats import publish
    from derive.publish.theory import theory_edition

    problem = None if file is None else load_problem(file)
    settings = options.changed(problem.settings if problem else Settings(), changes)
    derived = derive_theory(topic, problem and replace(problem, settings=settings))
    stop_clock()
    stem = topic if file is None else f"{file.stem}-{topic}"
    written = publish(theory_edition(derived, settings), stem, output)
    return Done(written_to(written), problem.warnings if problem else ())
