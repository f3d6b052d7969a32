"""`derive book`."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from derive.cli import options
from derive.cli.reporting import warn, written_to
from derive.workers import TIME_LIMIT


def book(
    file: Annotated[Path, typer.Argument(help="The book file.", show_default=False)],
    directory: options.Directory = options.BUILD,
    to: options.Formats = None,
    solutions: Annotated[bool, typer.Option("--solutions", help="Also write the solutions manual.")] = False,
    figures: options.Figures = None,
    templates: options.Templates = None,
    engine: options.Engine = "auto",
    time_limit: options.TimeLimit = TIME_LIMIT,
) -> None:
    """Assemble prose, theory, worked examples and exercises as DIR/NAME.pdf, or as --to says."""
    from derive.publish.book import build_book
    from derive.publish.output import Output
    from derive.reading.publications.book import load_book

    read = load_book(file)
    formats = options.formats(to, templates)
    output = Output(directory, templates, engine, False, options.figure_formats(figures), time_limit, formats)
    built = build_book(replace(read, solutions=solutions or read.solutions), file.stem, output)
    warn(built.warnings)
    print(f"{built.made} of {built.total} pieces were new. {written_to(built.files)}")
