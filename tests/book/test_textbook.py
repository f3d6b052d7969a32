"""Our own book builds cleanly. Since it holds nearly every shipped problem, this also tests their pages."""

import re
import shutil

import pypdfium2
import pytest

from derive.publish.book import build_book
from derive.publish.output import Output
from derive.reading.publications.book import load_book
from derive.render.latex.tex.engine import compile_pdf
from derive.render.latex.tex.texlog import faults_in
from tests.support.solved import PROBLEMS, ROOT

# What a page must never print, as it would stand in the LaTeX.
UNTIDY = {
    "a negative zero": r"-0(\.0+)?(?![\d.])",
    "two signs together": r"[-+] +[-+] *\d",
    "a float's exponent": r"\de[-+]\d",
    "a Python object": r"\bNone\b|<derive\.|Undefined|\*\*",
}


def test_the_textbook(tmp_path):
    book = load_book(ROOT / "problems/book/textbook.yaml")
    assert len(book.chapters) == 10
    assert all(chapter.exercises for chapter in book.chapters)
    [pdf] = build_book(book, "textbook", Output(tmp_path, time_limit=600)).files
    assert faults_in((tmp_path / "textbook.log").read_text()) == []
    assert len(pypdfium2.PdfDocument(pdf.read_bytes())) > 100
    latex = re.sub(r"\\includegraphics\{.*?\}", "", (tmp_path / "textbook.tex").read_text())
    assert {
        fault: found[0] for fault, pattern in UNTIDY.items() if (found := re.search(f".{{30}}(?:{pattern})", latex))
    } == {}

    if not shutil.which("pdflatex"):
        pytest.skip("the book is sound with the embedded pdflatex; the system has none to try")
    compile_pdf(tmp_path / "textbook.tex", "pdflatex", time_limit=600)
    assert faults_in((tmp_path / "textbook.log").read_text()) == []


def test_enough_problems_are_shipped_under_distinct_names():
    assert len({path.stem for path in PROBLEMS}) == len(PROBLEMS) >= 60
