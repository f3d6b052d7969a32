"""Running jobs in processes of their own, in parallel and within a time limit.

Algebra that blows up sits in one long library call, which no signal or thread can interrupt; a process can be ended.
"""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import time
import traceback
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from derive.errors import BugError, DeriveError, TooLongError

T = TypeVar("T")

TIME_LIMIT = 60.0  # seconds of algebra for one job
GRACE = 3.0  # seconds that an interrupted job gets to clear away its scratch files
MOST_ON_WINDOWS = 61  # it waits on 63 handles at most, and Python may add its own

_to_parent: list[Connection] = []  # holds one connection inside a job's process
_clean_ups: list[Callable[[], object]] = []  # what this job would leave undone if it were killed


@dataclass
class _Running:
    index: int
    process: Any
    deadline: float | None
    clean_ups: list[Callable[[], object]] = field(default_factory=list)


def stop_clock() -> None:
    """Called by a job once its algebra is done and before it writes files. TeX has a time limit of its own."""
    for connection in _to_parent:
        connection.send(None)


@contextmanager
def if_killed(clean_up: Callable[[], object]) -> Iterator[None]:
    """The parent calls `clean_up`, which must be picklable, if the job dies inside the block.

    No `finally` runs in a job that Windows ends, or that the system kills for lack of memory.
    """

    def tell(clean_ups: list[Callable[[], object]]) -> None:
        for connection in _to_parent:
            _clean_ups[:] = clean_ups
            with suppress(OSError):  # the parent may be gone
                connection.send(clean_ups)

    outer = _clean_ups.copy()
    tell([*outer, clean_up])
    try:
        yield
    finally:
        tell(outer)


def run_jobs(
    jobs: Sequence[Callable[[], T]], time_limit: float = TIME_LIMIT, processes: int | None = None
) -> Generator[tuple[int, T | DeriveError], None, None]:
    """Yields each job's index with its result or error, as they finish. Jobs and results must be picklable.

    On Linux the processes are forked, so whatever the caller has imported is not imported again. Leaving the loop
    early ends the jobs that are still running.
    """
    context: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    waiting = list(enumerate(jobs))[::-1]
    running: dict[Connection, _Running] = {}
    try:
        while waiting or running:
            while waiting and len(running) < _at_once(processes):
                index, job = waiting.pop()
                receiver, sender = context.Pipe(duplex=False)
                process = context.Process(target=_run, args=(job, sender), daemon=True)
                process.start()
                sender.close()
                running[receiver] = _Running(index, process, time.monotonic() + time_limit)
            deadlines = [each.deadline for each in running.values() if each.deadline is not None]
            ready = wait(list(running), max(0, min(deadlines) - time.monotonic()) if deadlines else None)
            for receiver, each in list(running.items()):
                if outcome := _outcome(receiver, each, receiver in ready, time_limit):
                    del running[receiver]
                    _end(receiver, each)
                    yield each.index, outcome[0]
    finally:
        for each in running.values():
            each.process.terminate()
        for receiver, each in running.items():
            each.process.join(0 if each.deadline else GRACE)
            _end(receiver, each)


def _end(receiver: Connection, job: _Running) -> None:
    job.process.kill()
    job.process.join()
    with receiver, suppress(EOFError, OSError):
        while receiver.poll():
            _receive(receiver, job)
    for clean_up in reversed(job.clean_ups):
        with suppress(OSError):
            clean_up()


def _outcome(receiver: Connection, job: _Running, is_ready: bool, time_limit: float) -> tuple[Any] | None:
    if not is_ready:
        is_late = job.deadline is not None and time.monotonic() > job.deadline
        return (TooLongError(f"the algebra did not finish within {time_limit:g} s"),) if is_late else None
    try:
        return _receive(receiver, job)
    except (EOFError, OSError):
        return (TooLongError("the work stopped short, most likely for lack of memory"),)


def _receive(receiver: Connection, job: _Running) -> tuple[Any] | None:
    """A job sends a list for its clean-ups, None to stop its clock, and last a tuple that holds its outcome."""
    message: list[Callable[[], object]] | tuple[Any] | None = receiver.recv()
    if isinstance(message, list):
        job.clean_ups = message
        return None
    job.deadline = None
    return message


def _run(job: Callable[[], object], sender: Connection) -> None:
    _to_parent[:] = [sender]
    _clean_ups.clear()
    # The parent hears Ctrl-C and ends its jobs, which then unwind and remove their scratch folders.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda _number, _frame: sys.exit(1))
    try:
        outcome = job()
    except DeriveError as error:
        outcome = error
    except Exception as error:
        outcome = as_bug(error)
    sys.stdout.flush()
    sender.send((outcome,))


def as_bug(error: Exception) -> BugError:
    if os.environ.get("DERIVE_TRACEBACK"):
        traceback.print_exception(error)
    return BugError(f"{type(error).__name__}: {error}")


def _at_once(processes: int | None) -> int:
    wanted = processes or _cores()
    return min(wanted, MOST_ON_WINDOWS) if sys.platform == "win32" else wanted


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
