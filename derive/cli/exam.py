"""`derive exam`."""

from __future__ import annotations

import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from derive.cli import options
from derive.cli.reporting import warn
from derive.errors import InputError
from derive.workers import TIME_LIMIT


def exam(
    file: Annotated[Path, typer.Argument(help="The exam file.", show_default=False)],
    variants: Annotated[
        int | None, typer.Option(metavar="N", help="How many different papers.", show_default="one for each student")
    ] = None,
    seed: Annotated[
        int | None, typer.Option(metavar="S", help="The same seed gives the same papers.", show_default="1")
    ] = None,
    roster: Annotated[Path | None, typer.Option(metavar="CSV", help="Names and IDs, in place of the file's.")] = None,
    to: Annotated[
        list[str] | None, typer.Option(metavar="FORMAT", help="docx adds each paper and key as a Word file.")
    ] = None,
    directory: options.Directory = options.BUILD,
    changes: options.Changes = None,
    templates: options.Templates = None,
    engine: options.Engine = "auto",
    time_limit: options.TimeLimit = TIME_LIMIT,
) -> None:
    """Write an exam's papers, keys and marker's table to DIR/NAME/, with other numbers on each paper."""
    from derive.model import Settings
    from derive.reading.publications.exam import load_exam

    if others := [name for name in options.words(to) if name.strip("-.") not in ("pdf", "docx")]:
        raise InputError.of(f"an exam cannot be written as {others[0]!r}", "Give --to pdf or docx.")
    formats = options.formats(to, templates)
    options.changed(Settings(), changes)  # a mistake in --set is reported once, not for each problem
    read = load_exam(file, roster=roster, adjust=partial(options.changed, changes=changes))

    from derive.publish.exam import write_exam
    from derive.publish.output import Output

    output = Output(directory, templates, engine, time_limit=time_limit, formats=formats)
    written = write_exam(read, file.stem, output, variants, seed)
    warn(written.warnings)
    for fault in dict.fromkeys(written.faults):
        print(f"TeX warns: {fault}", file=sys.stderr)
    papers, keys = (f"{n} {noun}{'s' * (n != 1)}" for n, noun in ((written.papers, "paper"), (written.variants, "key")))
    print(f"{read.title or file}: {papers} and {keys}", *written.notes, f"Written to {written.folder}", sep="\n  ")
