"""How many inner pages are left a quarter empty. The goal is at most one in fifty.

`python -m benchmarks.pages` builds and measures the textbook, its solutions manual and the single solutions of
problems/. Given PDFs, or folders of them, it measures those.
"""

from __future__ import annotations

import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

import numpy
import pypdfium2

from benchmarks.timing import DERIVE, ROOT, command

QUARTER, GOAL = 1 / 4, 1 / 50
BOOK_MARGINS, SOLUTION_MARGINS = (0.9, 0.85), (0.8, 0.7)  # inches above and below the text
DOTS = 36  # to the inch


def empty_shares(file: Path) -> dict[int, float]:
    """The tallest blank band of each inner page, as a share of the text's height, by the page's number in the PDF.

    The last page is not an inner one, and nor are a book's title page, contents and the last pages of its chapters.
    """
    with pypdfium2.PdfDocument(file) as pdf:
        starts = [entry.get_dest().get_index() for entry in pdf.get_toc() if entry.level == 0]
        above, below = (round(inches * DOTS) for inches in (BOOK_MARGINS if starts else SOLUTION_MARGINS))
        shares = {}
        for index in range(min(starts, default=0), len(pdf) - 1):
            if index + 1 not in starts:
                text = pdf[index].render(scale=DOTS / 72, grayscale=True).to_numpy()[above:-below]
                inked = numpy.flatnonzero(text.reshape(len(text), -1).min(axis=1) < 240)
                shares[index + 1] = float(numpy.diff([0, *inked, len(text)]).max()) / len(text)
        return shares


def report(title: str, files: Iterable[Path]) -> bool:
    pages = [(f"{file.stem} p{page}", share) for file in files for page, share in empty_shares(file).items()]
    empty = [f"{place} ({share:.0%})" for place, share in pages if share >= QUARTER]
    print(f"{title}: {len(empty)} of {len(pages)} inner pages are a quarter empty", *empty, sep="\n  ", flush=True)
    return len(empty) <= GOAL * len(pages)


def built(folder: Path) -> list[Path]:
    problems = ROOT / "problems"
    command(*DERIVE, "book", problems / "book/textbook.yaml", "--solutions", "-o", folder)()
    for file in sorted(problems.glob("*/*.yaml")):
        if file.parent.name not in ("book", "exams"):
            command(*DERIVE, "solve", file, "-o", folder / "solutions")()
    return [folder / "textbook.pdf", folder / "textbook-solutions.pdf", folder / "solutions"]


def main(given: list[str]) -> int:
    with tempfile.TemporaryDirectory() as folder:
        paths = list(map(Path, given)) or built(Path(folder))
        met = [report(path.name, sorted(path.glob("*.pdf")) if path.is_dir() else [path]) for path in paths]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
