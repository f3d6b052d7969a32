"""Results and errors on the terminal."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from derive.errors import DeriveError
from derive.workers import run_jobs


def report(error: DeriveError, file: Path | None = None) -> int:
    """Prints the error and returns the exit status that goes with it."""
    message = str(error)
    print(message if file is None or file.name in message else f"{file}: {message}", file=sys.stderr)
    return error.status


def run_for_files(files: Sequence[Path], jobs: Sequence[Callable[[], str]], time_limit: float) -> int:
    """Prints each job's text in the files' order. A failure stops no other file; the first gives the exit status."""
    finished: dict[int, str | DeriveError] = {}
    statuses: list[int] = []
    for index, result in run_jobs(jobs, time_limit):
        finished[index] = result
        while len(statuses) in finished:
            outcome = finished.pop(len(statuses))
            if isinstance(outcome, str):
                print(outcome, flush=True)
            statuses.append(0 if isinstance(outcome, str) else report(outcome, files[len(statuses)]))
    return next(filter(None, statuses), 0)
