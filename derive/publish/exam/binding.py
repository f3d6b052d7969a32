"""Many documents in one TeX run, which costs little more than one, and their PDFs cut apart and bound together."""

from __future__ import annotations

import hashlib
import io
import re
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import accumulate, groupby, pairwise
from pathlib import Path

import pypdfium2

from derive.errors import BugError
from derive.figures.toolkit.album import render_pages
from derive.figures.toolkit.drawing import Drawing
from derive.model import Settings
from derive.notation import Notation
from derive.publish.output import Output, standalone
from derive.publish.typesetter import Typesetter
from derive.render.latex.gallery import Gallery
from derive.render.latex.tex.engine import compile_pdf
from derive.render.latex.tex.texlog import faults_in

_PAGE_COUNT = re.compile(r"^derive-exam-pages=(\d+)$", re.MULTILINE)  # templates/exam/batch writes it to the log
_STAMP = re.compile(rb"/CreationDate ?\(D:[^()]*\)")
_IDENTIFIER = re.compile(rb"/ID ?\[ ?<([0-9A-Fa-f]{32})> ?<([0-9A-Fa-f]{32})>")


class Album(Gallery):
    """A gallery whose figures are the pages of one file, named `folder`. A document takes only the pages it shows."""

    def include(self, drawing: Drawing) -> str:
        self.drawings[drawing.digest] = drawing
        return rf"\includegraphics[page={list(self.drawings).index(drawing.digest) + 1}]{{{self.folder}.pdf}}"

    def write(self, directory: Path, formats: tuple[str, ...] = ("pdf",)) -> None:
        if self.drawings:
            render_pages(self.drawings.values(), directory / f"{self.folder}.pdf")


@dataclass(frozen=True)
class Pages:
    pdf: Path
    indices: range


def typeset(documents: Sequence[str], tex: Path, settings: Settings, output: Output) -> tuple[list[Pages], list[str]]:
    """Where each document stands in the PDF, and the faults that TeX let pass."""
    page = Typesetter(Notation(settings=settings), Gallery(""), None, output.templates)
    tex.write_text(standalone(page.render("exam/batch", documents=documents), "", settings, output.templates), "utf-8")
    pdf = compile_pdf(tex, output.engine, output.time_limit)
    log = tex.with_suffix(".log").read_text(encoding="utf-8")
    counts = [int(count) for count in _PAGE_COUNT.findall(log)]
    with closing(pypdfium2.PdfDocument(pdf)) as whole:
        if len(counts) != len(documents) or sum(counts) != len(whole):
            raise BugError(f"the pages of {tex.name} cannot be told apart")
    ranges = [Pages(pdf, range(*limits)) for limits in pairwise([0, *accumulate(counts)])]
    return ranges, [str(fault) for fault in faults_in(log)]


def bind(documents: Sequence[Pages], target: Path, duplex: bool = False) -> None:
    """With `duplex`, a blank page follows each document with an odd count, so that the next starts a fresh sheet."""
    with closing(pypdfium2.PdfDocument.new()) as bound:
        # Pages that are imported together share their fonts.
        for pdf, run in groupby(documents, key=lambda each: each.pdf):
            with closing(pypdfium2.PdfDocument(pdf)) as source:
                bound.import_pages(source, [index for each in run for index in each.indices])
        end = 0
        for each in documents if duplex else ():
            end += len(each.indices)
            if end % 2:
                bound.new_page(*bound.get_page_size(end - 1), index=end).close()
                end += 1
        stream = io.BytesIO()
        bound.save(stream)
    target.write_bytes(_reproducible(stream.getvalue()))


def _reproducible(pdf: bytes) -> bytes:
    """Without the time and the random identifier. Every length is kept, so the cross-reference table still holds."""
    pdf = _STAMP.sub(lambda stamp: b" " * len(stamp[0]), pdf)
    found = _IDENTIFIER.search(pdf, max(0, pdf.rfind(b"trailer")))
    if found is None:
        return pdf
    digest = hashlib.sha256(pdf[: found.start()]).hexdigest()[:32].encode()
    return pdf[: found.start()] + found[0].replace(found[1], digest).replace(found[2], digest) + pdf[found.end() :]
