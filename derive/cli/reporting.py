"""Errors on the terminal."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from pathlib import Path

import typer

from derive.errors import DeriveError


def report(error: DeriveError, file: Path | None = None) -> int:
    """Prints the error and returns the exit status that goes with it."""
    message = str(error)
    print(message if file is None or file.name in message else f"{file}: {message}", file=sys.stderr)
    return error.status


def for_each(files: Iterable[Path], action: Callable[[Path], None]) -> None:
    """A file that fails does not stop the others. The exit status is that of the first failure."""
    statuses = []
    for file in files:
        try:
            action(file)
        except DeriveError as error:
            statuses.append(report(error, file))
    if statuses:
        raise typer.Exit(statuses[0])
