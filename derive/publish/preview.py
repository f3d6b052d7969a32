"""Figures and pages for a notebook."""

from __future__ import annotations

import base64
import io
import tempfile
from pathlib import Path

import pypdfium2

from derive.figures.toolkit.render import render
from derive.model import Problem
from derive.publish.solution import problem_figure

PIXELS_PER_POINT = 2


def figure_as_svg(problem: Problem) -> str:
    with tempfile.TemporaryDirectory(prefix="derive-") as scratch:
        path = Path(scratch) / "figure.svg"
        render(problem_figure(problem), path)
        return path.read_text(encoding="utf-8")


def pages_as_html(pdf: Path) -> str:
    images = []
    for number, page in enumerate(pypdfium2.PdfDocument(pdf.read_bytes()), 1):
        picture = io.BytesIO()
        page.render(scale=PIXELS_PER_POINT).to_pil().save(picture, "png")
        data = base64.b64encode(picture.getvalue()).decode()
        images.append(f'<img alt="Page {number}" style="width:100%;max-width:52em" src="data:image/png;base64,{data}">')
    return f"<div>{''.join(images)}</div>"
