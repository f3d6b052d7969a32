"""One example, exercise, figure or theory section of a book, as LaTeX with its figures drawn."""

from __future__ import annotations

import json
import os
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from derive.errors import Mistake
from derive.methods.classifying import classified_alone
from derive.methods.theory import derive_theory
from derive.methods.worked import Worked
from derive.model import Problem
from derive.model.book import Item
from derive.publish.theory import theory_body
from derive.publish.typesetter import Typesetter
from derive.render.latex.gallery import Gallery
from derive.render.latex.text import prose
from derive.solving import work
from derive.workers import stop_clock

STEP_TEMPLATES = {"classification": "classified", "diagrams": "diagrams", "check": "check"}


@dataclass(frozen=True)
class Piece:
    """It holds no number and no label, so it stays good wherever in the book it moves."""

    title: str
    body: str
    answer: str = ""  # of an exercise
    solution: str = ""  # of an exercise, for the manual
    figures: tuple[str, ...] = ()
    warnings: tuple[Mistake, ...] = ()  # that solving added, with a key and no place

    @classmethod
    def load(cls, path: Path) -> Piece:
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
        piece = Piece(*theory_body(derive_theory(item.topic, item.problem), gallery, item.settings, templates))
    else:
        assert item.problem is not None
        with item.problem.source.located("statement"):
            piece = _from_problem(recipe, item.problem, gallery, templates)
    stop_clock()
    gallery.write(target.parent, recipe.formats)
    replace(piece, figures=tuple(gallery.drawings)).save(target)


def _from_problem(recipe: Recipe, problem: Problem, gallery: Gallery, templates: Path | None) -> Piece:
    item = recipe.item
    with problem.source.located("title"):
        title = prose.title(problem.title)
    if item.kind == "figure" and item.show == "structure":
        return Piece(title, Typesetter.of(problem, gallery, templates).render("book/figure", show=item.show))
    worked = classified_alone(problem) if item.classify else _without(work(problem), item.without)
    added = tuple(replace(each, file="", line=None) for each in worked.warnings if each not in problem.warnings)
    return replace(
        _from_worked(recipe, title, worked, Typesetter.of(worked.problem, gallery, templates)), warnings=added
    )


def _from_worked(recipe: Recipe, title: str, worked: Worked, page: Typesetter) -> Piece:
    item = recipe.item
    if item.kind == "figure":
        return Piece(title, page.render("book/figure", show=item.show, worked=worked))
    solution = "book/classifying" if item.classify else "solution"
    if item.kind == "example":
        return Piece(title, page.render(solution, worked=worked))
    question, answer = (page.render(f"book/{part}", worked=worked, item=item) for part in ("exercise", "answer"))
    return Piece(title, question, answer, page.render(solution, worked=worked) if recipe.with_solution else "")


def _without(worked: Worked, names: frozenset[str]) -> Worked:
    templates = {f"shared/{STEP_TEMPLATES[name]}" for name in names}
    opening, closing, others = (
        tuple(step for step in steps if step.identity not in templates)
        for steps in (worked.opening, worked.closing, worked.supplement.steps)
    )
    return replace(worked, opening=opening, closing=closing, supplement=replace(worked.supplement, steps=others))
