"""The `derive` command. Each subcommand is a module here, which imports its heavy parts only when it runs."""

from __future__ import annotations

import io
import sys
from typing import Annotated

import typer

from derive import __version__
from derive.cli import book, check, draw, exam, new, solve, theory
from derive.cli.reporting import report
from derive.errors import DeriveError
from derive.workers import as_bug

app = typer.Typer(
    help="Worked solutions of beams, frames and trusses by the hand methods, typeset with diagrams.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (solve.solve, check.check, draw.draw, book.book, exam.exam, theory.theory, new.new, new.schema):
    app.command()(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"derive {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", help="Print the version.", callback=_print_version)] = False,
) -> None:
    """Declares the options that come before a subcommand."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a title may hold what the terminal cannot show
    try:
        app(prog_name="derive")
    except Exception as error:
        sys.exit(report(error if isinstance(error, DeriveError) else as_bug(error)))
