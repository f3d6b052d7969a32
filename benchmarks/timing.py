"""Timing two things side by side."""

from __future__ import annotations

import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parent.parent
DERIVE = [sys.executable, "-m", "derive"]


@dataclass(frozen=True)
class Row:
    """`ours` may be at most `goal` times `against`."""

    work: str
    ours: float
    against: float
    goal: float
    unit: str = "s"

    @property
    def is_met(self) -> bool:
        return self.ours <= self.goal * self.against

    def __str__(self) -> str:
        ours, against = (float(f"{amount:.3g}") for amount in (self.ours, self.against))
        figures = f"{ours:g} {self.unit} | {against:g} {self.unit} | {self.ours / self.against:.2g}"
        return f"| {self.work} | {figures} | {self.goal:.2g} | {'met' if self.is_met else 'MISSED'} |"


def seconds(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def side_by_side(ours: Callable[[], object], against: Callable[[], object], runs: int = 5) -> tuple[float, float]:
    """The best time of each. They take turns, so that a busy spell slows both."""
    pairs = [(seconds(ours), seconds(against)) for _ in range(runs)]
    return min(first for first, _ in pairs), min(second for _, second in pairs)


def command(*words: object) -> Callable[[], object]:
    return lambda: subprocess.run(list(map(str, words)), check=True, capture_output=True)


def peak_megabytes(*words: object) -> float:
    """The largest resident size of a command's processes, measured from a small parent so that ours does not count."""
    script = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, capture_output=True);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    peak = int(subprocess.run([sys.executable, "-c", script, *map(str, words)], check=True, capture_output=True).stdout)
    return peak / (1e6 if sys.platform == "darwin" else 1e3)
