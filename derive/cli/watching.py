"""Noticing that files have been saved. Polling works on every file system and however an editor saves."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

INTERVAL = 0.25  # seconds


class Watcher:
    """Make it before the first build, so that a save during that build is not missed."""

    def __init__(self, files: Sequence[Path]) -> None:
        self._files = files
        self._seen = [_stamp(file) for file in files]

    def saved(self) -> Iterator[list[int]]:
        """The indices of the files that changed, each time some do, until Ctrl-C."""
        print("Watching for changes. Press Ctrl-C to stop.", file=sys.stderr, flush=True)
        while True:
            time.sleep(INTERVAL)
            stamps = [_stamp(file) for file in self._files]
            # A file that is missing is in the middle of being saved.
            changed = [index for index, stamp in enumerate(stamps) if stamp and stamp != self._seen[index]]
            for index in changed:
                self._seen[index] = stamps[index]
            if changed:
                yield changed


def _stamp(file: Path) -> tuple[int, int] | None:
    try:
        status = file.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
