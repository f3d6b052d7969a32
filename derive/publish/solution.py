"""A worked problem as a document of its own."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from derive.document import Document, blocks_of, typed
from derive.figures.toolkit.drawing import Drawing
from derive.methods.solution.worked import Worked
from derive.model import Problem
from derive.notation import Notation
from derive.present.page import Page
from derive.present.proofreading import proofread
from derive.present.solution.outline import solution
from derive.present.solution.statement import drawing
from derive.publish.formats import Edition, publish
from derive.publish.output import Output
from derive.publish.typesetter import Typesetter
from derive.render.latex.gallery import Gallery
from derive.render.latex.text import prose


def problem_figure(problem: Problem) -> Drawing:
    with problem.source.located():
        return drawing(problem, Notation.of(problem))


def solution_body(worked: Worked, gallery: Gallery, templates: Path | None = None) -> str:
    with worked.problem.source.located("statement"):
        return Typesetter.of(worked.problem, gallery, templates).render("solution", worked=worked)


def solution_document(worked: Worked) -> Document:
    problem = worked.problem
    page = Page(Notation.of(problem), problem)
    check_prose(problem)
    with problem.source.located("statement"):
        blocks = blocks_of(solution(page, worked))
    proofread(blocks, page.n)
    return Document(typed(problem.title, "title"), blocks, problem.settings, partial(drawing, problem, page.n))


def check_prose(problem: Problem) -> None:
    """TeX's reader finds the mistakes in users' maths for every format."""
    with problem.source.located("title"):
        prose.title(problem.title)
    with problem.source.located("statement"):
        prose.statement(problem.statement)


def solution_edition(worked: Worked) -> Edition:
    def latex(gallery: Gallery, templates: Path | None) -> tuple[str, str]:
        with worked.problem.source.located("title"):
            title = prose.title(worked.problem.title)
        return title, solution_body(worked, gallery, templates)

    return Edition(latex, partial(solution_document, worked), worked.problem.settings)


def write_solution(worked: Worked, stem: str, output: Output) -> Path:
    """The first of the output's formats."""
    return publish(solution_edition(worked), stem, output)[0]
