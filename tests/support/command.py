"""Runs `derive` in a process of its own. Importing the libraries is most of the cost of a short run."""

import multiprocessing
import os
import subprocess
import sys
import tempfile
from pathlib import Path

TIMEOUT = 300
LOADED = ["derive.cli", "derive.publish.solution", "derive.publish.web", "derive.figures.toolkit.render"]


def cold(arguments, folder):
    """As a user would."""
    command = [sys.executable, "-m", "derive", *map(str, arguments)]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=TIMEOUT, check=False)


def warm(arguments, folder):
    """Forked from a process that has done nothing but the imports."""
    if sys.platform != "linux":
        return cold(arguments, folder)
    context, arguments = multiprocessing.get_context("forkserver"), list(map(str, arguments))
    context.set_forkserver_preload(LOADED)
    with tempfile.TemporaryDirectory() as scratch:
        streams = [Path(scratch, name) for name in ("out", "err")]
        process = context.Process(target=_run, args=(arguments, folder, dict(os.environ), streams))
        process.start()
        process.join(TIMEOUT)
        process.kill()
        return subprocess.CompletedProcess(arguments, process.exitcode, *(each.read_text() for each in streams))


def _run(arguments, folder, environment, streams):
    from derive.__main__ import main

    os.chdir(folder)
    os.environ.update(environment)
    for number, file in enumerate(streams, 1):
        os.dup2(os.open(file, os.O_WRONLY | os.O_CREAT | os.O_APPEND), number)
    sys.argv = ["derive", *arguments]
    main()
