"""`make bench`: each speed goal, measured beside its yardstick in one run. Arguments choose some of the groups."""

from __future__ import annotations

import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import yaml
from sympy.core.cache import clear_cache

from benchmarks import peer, structures
from benchmarks.timing import DERIVE, ROOT, Row, command, peak_megabytes, seconds, side_by_side
from derive.methods.case import Case
from derive.reading import build_problem
from derive.solving import applicable_methods, work

LONGEST = 10  # seconds for a large problem


def written(folder: Path, keys: structures.Keys) -> Path:
    file = folder / f"problem-{len(list(folder.iterdir()))}.yaml"
    file.write_text(yaml.safe_dump(keys, sort_keys=False))
    return file


def worked(keys: structures.Keys, *methods: str) -> None:
    """Reading, all the steps, and verification."""
    clear_cache()
    work(build_problem(keys), methods)


def by_peer(count: int) -> None:
    clear_cache()
    peer.reactions(count)


def spans(folder: Path) -> Iterator[Row]:
    for count in (5, 10, 20):
        times = side_by_side(partial(worked, structures.equal_spans(count)), partial(by_peer, count))
        yield Row(f"{count} equal spans, in process, against SymPy's `Beam`", *times, goal=1 / 3)
    ours = command(*DERIVE, "solve", written(folder, structures.equal_spans(20)), "--json")
    times = side_by_side(ours, command(sys.executable, peer.__file__, 20))
    yield Row("20 spans to JSON, whole process, against the `Beam` script", *times, goal=0.8)


def pdf(folder: Path) -> Iterator[Row]:
    ours = command(*DERIVE, "solve", ROOT / "problems/force/portal-two-redundants.yaml", "-o", folder)
    imports = command(sys.executable, "-c", "import sympy, matplotlib.backends.backend_pdf")
    yield Row("The portal to PDF, against importing SymPy and Matplotlib", *side_by_side(ours, imports), goal=3.5)


def growth(folder: Path) -> Iterator[Row]:
    sizes = [structures.equal_spans(count) for count in (200, 20)]
    long, short = (partial(worked, keys, "slope-deflection") for keys in sizes)
    yield Row("200 spans by slope-deflection, in process, against 20", *side_by_side(long, short, runs=3), goal=30)
    most, least = (
        peak_megabytes(*DERIVE, "solve", written(folder, keys), "--json", "--method", "slope-deflection")
        for keys in sizes
    )
    yield Row("The same, peak memory of the process", most, least, goal=3, unit="MB")


def large(folder: Path) -> Iterator[Row]:
    for title, keys in (
        ("Six symbolic spans", structures.six_symbolic_spans()),
        ("5 storeys, 3 bays", structures.building()),
        ("60 bars, 10 redundants", structures.braced_truss()),
        ("5 storeys, 3 bays, EI and EA symbols", structures.building() | {"EA": "EA"}),
        ("36 bars, six roots", structures.truss_with_many_roots()),
        ("Symbolic gable", structures.symbolic_gable()),
    ):
        for method in applicable_methods(Case.of(build_problem(keys))):
            run = command(*DERIVE, "solve", written(folder, keys), "--json", "--method", method)
            yield Row(f"{title}, {method}, to JSON", seconds(run), LONGEST, goal=1)
    run = command(*DERIVE, "solve", written(folder, structures.envelope(12)), "-o", folder)
    yield Row("A 12-span envelope, to PDF", seconds(run), LONGEST, goal=1)


def book(folder: Path) -> Iterator[Row]:
    problems = shutil.copytree(ROOT / "problems", folder / "problems")
    build = command(*DERIVE, "book", problems / "book/textbook.yaml", "-o", folder / "build")
    from_nothing = seconds(build)
    edited = problems / "force/portal-two-redundants.yaml"
    edited.write_text(edited.read_text().replace("point: 10", "point: 12"))
    yield Row("The textbook after one edit, against from nothing", seconds(build), from_nothing, goal=0.25)


def exam(folder: Path) -> Iterator[Row]:
    from benchmarks.exam import measure

    found = measure()
    yield Row("100 exam variants, against one `derive solve`", found["exam"], found["solve"], goal=25)
    yield Row("The same, peak memory of a process", found["memory"], 1000, goal=1, unit="MB")


GROUPS: dict[str, Callable[[Path], Iterator[Row]]] = {
    group.__name__: group for group in (spans, pdf, growth, large, book, exam)
}


def main(chosen: list[str]) -> int:
    if set(chosen) - set(GROUPS):
        print(f"Choose from: {', '.join(GROUPS)}", file=sys.stderr)
        return 2
    print("| work | Derive | yardstick | ratio | goal | |\n| --- | --- | --- | --- | --- | --- |")
    missed = 0
    for name in chosen or GROUPS:
        with tempfile.TemporaryDirectory() as folder:
            for row in GROUPS[name](Path(folder)):
                print(row, flush=True)
                missed += not row.is_met
    print(f"\nGoals missed: {missed}")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
