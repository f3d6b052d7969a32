"""100 variants of one problem, papers and keys, against one `derive solve` of it."""

from __future__ import annotations

import tempfile
import time
from pathlib import Path

from benchmarks.timing import DERIVE, ROOT, command, peak_megabytes, seconds

PROBLEM = ROOT / "problems/exams/midterm-sway-frame.yaml"
VARIANTS = 100


def measure() -> dict[str, float]:
    """The seconds of each whole command, their ratio, and the megabytes of the exam's largest process."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / PROBLEM.name).write_bytes(PROBLEM.read_bytes())
        (folder / "exam.yaml").write_text(f"title: Quiz\nproblems:\n  - {{file: {PROBLEM.name}, points: 20}}\n")
        one = command(*DERIVE, "solve", PROBLEM, "--set", "numbers=first", "-o", folder)
        solve = min(seconds(one) for _ in range(3))
        start = time.perf_counter()
        memory = peak_megabytes(*DERIVE, "exam", folder / "exam.yaml", "--variants", VARIANTS, "-o", folder)
        exam = time.perf_counter() - start
    return {"exam": exam, "solve": solve, "ratio": exam / solve, "memory": memory}


if __name__ == "__main__":
    print(measure())
