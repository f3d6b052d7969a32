"""A worked problem as a document of its own."""

from __future__ import annotations

from pathlib import Path

from derive.figures.toolkit.drawing import Drawing
from derive.methods.solution.worked import Worked
from derive.model import Problem
from derive.notation import Notation
from derive.present.solution.statement import drawing
from derive.publish.output import Output, write_document
from derive.publish.typesetter import Typesetter
from derive.render.latex.gallery import Gallery
from derive.render.latex.text import prose


def problem_figure(problem: Problem) -> Drawing:
    with problem.source.located():
        return drawing(problem, Notation.of(problem))


def solution_body(worked: Worked, gallery: Gallery, templates: Path | None = None) -> str:
    with worked.problem.source.located("statement"):
        return Typesetter.of(worked.problem, gallery, templates).render("solution", worked=worked)


def write_solution(worked: Worked, stem: str, output: Output) -> Path:
    problem, gallery = worked.problem, Gallery.beside(stem)
    with problem.source.located("title"):
        title = prose.title(problem.title)
    body = solution_body(worked, gallery, output.templates)
    return write_document(stem, body, title, problem.settings, gallery, output)
