"""A problem's figure for a notebook."""

from __future__ import annotations

import tempfile
from pathlib import Path

from derive.figures.toolkit.render import render
from derive.model import Problem
from derive.publish.solution import problem_figure


def figure_as_svg(problem: Problem) -> str:
    with tempfile.TemporaryDirectory(prefix="derive-") as scratch:
        path = Path(scratch) / "figure.svg"
        render(problem_figure(problem), path)
        return path.read_text(encoding="utf-8")
