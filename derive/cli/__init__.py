"""The `derive` command. Each subcommand is a module here, which imports its heavy parts only when it runs."""

from __future__ import annotations

import sys
from typing import Annotated

import typer

from derive.cli import solve
from derive.cli.reporting import report
from derive.errors import DeriveError

app = typer.Typer(
    help="Worked solutions of beams, frames and trusses by the hand methods, typeset with diagrams.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command()(solve.solve)


def _print_version(wanted: bool) -> None:
    if wanted:
        from derive import __version__

        print(f"derive {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", help="Print the version.", callback=_print_version)] = False,
) -> None:
    """Declares the options that come before a subcommand."""


def main() -> None:
    try:
        app(prog_name="derive")
    except DeriveError as error:
        sys.exit(report(error))
