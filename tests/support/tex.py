"""Small documents for trying the TeX run, and reading their PDFs back."""

import shutil
from pathlib import Path

import pypdfium2
import pytest

from derive.render.latex.tex import programs

FONTS = Path(__file__).parents[2] / "templates" / "derive-fonts.sty"
# What users' prose expects of a document.
PROSE = r"""\usepackage{amsmath,graphicx,array,longtable,hyperref,bookmark}
\newenvironment{note}{\quote}{\endquote}\def\toprule{\hline}\def\midrule{\hline}\def\bottomrule{\hline}"""

needs_embedded = pytest.mark.skipif(programs.embedded() is None, reason="the embedded TeX does not fit this machine")


def system(engine):
    return pytest.param(engine, marks=pytest.mark.skipif(not programs.installed(engine), reason=f"no {engine}"))


def document(folder, body, preamble="", name="page"):
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copy(FONTS, folder)
    tex = folder / f"{name}.tex"
    start = r"\documentclass{article}\usepackage{derive-fonts}\pagestyle{empty}"
    tex.write_text(f"{start}{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n", encoding="utf-8")
    return tex


def printed(pdf):
    with pypdfium2.PdfDocument(pdf) as pages:
        return " ".join(" ".join(page.get_textpage().get_text_range() for page in pages).split())


def bookmarks(pdf):
    with pypdfium2.PdfDocument(pdf) as pages:
        return [entry.get_title() for entry in pages.get_toc()]


def log_of(tex):
    return tex.with_suffix(".log").read_text(encoding="utf-8")
