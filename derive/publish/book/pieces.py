"""One example, exercise, figure or theory section of a book, as LaTeX with its figures drawn."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from derive.catalogue import worded_by
from derive.errors import Mistake
from derive.methods.solution.classifying import classified_alone
from derive.methods.solution.worked import Worked
from derive.methods.theory import derive_theory
from derive.model import Problem
from derive.model.book import Item
from derive.present.book import items
from derive.publish.templates import Templates
from derive.publish.theory import theory_body
from derive.publish.typesetter import Typesetter
from derive.render.latex.gallery import Gallery
from derive.render.latex.standing import Explained
from derive.render.latex.text import prose
from derive.solving import work
from derive.workers import stop_clock


@dataclass(frozen=True)
class Excerpt:
    """It holds no number and no label, so it stays good wherever in the book it moves.

    The standing explanations of a worked solution are only marked, until `explained_once` settles them.
    """

    title: str
    body: str
    answer: str = ""  # of an exercise
    solution: str = ""  # of an exercise, for the manual
    note: str = ""  # of a figure, under its caption
    figures: tuple[str, ...] = ()
    warnings: tuple[Mistake, ...] = ()  # that solving added, with a key and no place

    @classmethod
    def load(cls, path: Path) -> Excerpt:
        fields = json.loads(path.read_text(encoding="utf-8"))
        warnings = tuple(Mistake(**each) for each in fields["warnings"])
        return cls(**fields | {"figures": tuple(fields["figures"]), "warnings": warnings})

    def save(self, path: Path) -> None:
        partial = path.with_suffix(f".{os.getpid()}")
        partial.write_text(json.dumps(asdict(self)), encoding="utf-8")
        partial.replace(path)


@dataclass(frozen=True)
class Recipe:
    """All that a piece depends on, besides Derive itself and the templates."""

    item: Item
    folder: str  # of the figures
    with_solution: bool
    formats: tuple[str, ...]


def make_piece(recipe: Recipe, templates: Path | None, target: Path) -> None:
    """Saves the piece as `target`, and its figures in their folder beside it."""
    item, gallery = recipe.item, Gallery(recipe.folder)
    if item.kind == "theory":
        piece = Excerpt(*theory_body(derive_theory(item.topic, item.problem), gallery, item.settings, templates))
    else:
        assert item.problem is not None
        with item.problem.source.located("statement"), worded_by(Templates.of(templates).catalogue):
            piece = _from_problem(recipe, item.problem, gallery, templates)
    stop_clock()
    gallery.write(target.parent, recipe.formats)
    replace(piece, figures=tuple(gallery.drawings)).save(target)


def explained_once(pieces: Iterable[Excerpt]) -> list[Excerpt]:
    """The pieces, which are in the book's order. The solutions manual is a volume of its own."""
    book, manual = Explained(), Explained()
    return [replace(each, body=book.settled(each.body), solution=manual.settled(each.solution)) for each in pieces]


def worked_for(item: Item, problem: Problem) -> Worked:
    return classified_alone(problem) if item.classify else items.without(work(problem), item.without)


def added_warnings(worked: Worked, problem: Problem) -> tuple[Mistake, ...]:
    return tuple(replace(each, file="", line=None) for each in worked.warnings if each not in problem.warnings)


def _from_problem(recipe: Recipe, problem: Problem, gallery: Gallery, templates: Path | None) -> Excerpt:
    item = recipe.item
    with problem.source.located("title"):
        title = prose.title(problem.title)
    if item.kind == "figure" and item.show == "structure":
        return Excerpt(title, _figure(Typesetter.of(problem, gallery, templates), item, None))
    worked = worked_for(item, problem)
    page = Typesetter.of(worked.problem, gallery, templates)
    added = added_warnings(worked, problem)
    if item.kind == "figure":
        note = page.latex([items.figure_note(page.page, item, worked)])
        return Excerpt(title, _figure(page, item, worked), note=note, warnings=added)
    solution = ""
    if item.kind == "example" or recipe.with_solution:
        name = "book/classifying" if item.classify else "solution"
        solution = replace(page, for_book=True).render(name, worked=worked)
    if item.kind == "example":
        return Excerpt(title, solution, warnings=added)
    question, drawing = page.latex(items.exercise(page.page, worked, item)), items.exercise_figure(page.page)
    body = page.render("book/exercise", worked=worked, item=item, question=question, drawing=drawing)
    return Excerpt(title, body, page.latex(items.answer(page.page, worked, item)), solution, warnings=added)


def _figure(page: Typesetter, item: Item, worked: Worked | None) -> str:
    return page.render("book/figure", show=item.show, worked=worked, drawing=items.figure(page.page, item, worked))
