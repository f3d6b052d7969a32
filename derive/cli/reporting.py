"""Results and errors on the terminal."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from derive.errors import DeriveError, Mistake
from derive.workers import run_jobs


class Done(NamedTuple):
    """What a job has to say: `text` on standard output, and `warnings` on standard error."""

    text: str
    warnings: tuple[Mistake, ...] = ()


def warn(warnings: Iterable[Mistake]) -> None:
    for warning in dict.fromkeys(warnings):
        print(warning.as_warning, file=sys.stderr, flush=True)


def written_to(files: Iterable[Path]) -> str:
    return f"Written to {' and '.join(map(str, files))}"


def report(error: DeriveError, file: Path | None = None) -> int:
    """Prints the error and returns the exit status that goes with it."""
    message = str(error)
    print(message if file is None or file.name in message else f"{file}: {message}", file=sys.stderr)
    return error.status


def run_for_files(
    files: Sequence[Path],
    jobs: Sequence[Callable[[], Done]],
    time_limit: float,
    then: Callable[[Path, str], None] | None = None,
) -> int:
    """Prints each job's text in the files' order. A failure stops no other file; the first gives the exit status.

    `then` is told of each file as soon as it is done, with its error if it failed.
    """
    finished: dict[int, Done | DeriveError] = {}
    heard: set[Mistake] = set()
    statuses: list[int] = []
    for index, result in run_jobs(jobs, time_limit):
        finished[index] = result
        if then:
            then(files[index], "" if isinstance(result, Done) else str(result))
        while len(statuses) in finished:
            outcome = finished.pop(len(statuses))
            if isinstance(outcome, Done):
                print(outcome.text, flush=True)
                warn(each for each in outcome.warnings if each not in heard)  # several jobs may read one file
                heard.update(outcome.warnings)
            statuses.append(0 if isinstance(outcome, Done) else report(outcome, files[len(statuses)]))
    return next(filter(None, statuses), 0)
