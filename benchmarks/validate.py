"""Works random structures by every method that applies, and compares them with each other and with PyNite.

python benchmarks/validate.py [COUNT] [--seed S]
"""

from __future__ import annotations

import argparse
import sys
import time
import traceback
from collections import Counter
from itertools import cycle, islice
from pathlib import Path
from random import Random
from typing import Any

import yaml

from derive.errors import VerificationError
from derive.methods.case import Case
from derive.reading import build_problem
from derive.solving import applicable_methods, work

sys.path.insert(0, str(Path(__file__).parents[1]))

from tests.support import pynite, structures

MIX = ("beam", "frame", "truss", "frame", "beam", "determinate beam")


def validate(mapping: dict[str, Any], counts: Counter[str]) -> None:
    problem = build_problem(mapping)
    methods = applicable_methods(Case.of(problem))
    worked = work(problem, methods)  # raises unless they all agree exactly
    counts.update(f"by {method}" for method in methods)
    if pynite.can_model(problem):
        if found := pynite.differences(worked):
            raise VerificationError(f"PyNite differs on {found[:3]}")
        counts["compared with PyNite"] += 1


def as_text(item: Any) -> Any:
    """The mapping as a problem file would spell it."""
    if isinstance(item, dict):
        return {key: as_text(value) for key, value in item.items()}
    if isinstance(item, list):
        return [as_text(value) for value in item]
    return item if isinstance(item, int | str) else str(item)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, nargs="?", default=500)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    random, start = Random(options.seed), time.process_time()
    counts: Counter[str] = Counter(disagreements=0, crashes=0)
    for family in islice(cycle(MIX), options.count):
        while not structures.can_stand(mapping := structures.FAMILIES[family](random)):
            counts["drawn again (unstable, or no room to move)"] += 1
        counts.update(["structures", f"structures: {family}"])
        try:
            validate(mapping, counts)
        except Exception as error:
            counts["disagreements" if isinstance(error, VerificationError) else "crashes"] += 1
            print(yaml.safe_dump(as_text(mapping), default_flow_style=None, sort_keys=False))
            print(traceback.format_exc(limit=-2))
    for name, count in sorted(counts.items()):
        print(f"{count:6}  {name}")
    print(f"{time.process_time() - start:6.0f}  seconds of processor time")
    return int(bool(counts["disagreements"] or counts["crashes"]))


if __name__ == "__main__":
    sys.exit(main())
