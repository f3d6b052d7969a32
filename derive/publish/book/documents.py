"""A book's examples, exercises, figures and theory as blocks, for every format but PDF."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

from derive.catalogue import worded_by
from derive.document import Block, Figures, Text, blocks_of, typed
from derive.errors import Mistake
from derive.methods.theory import derive_theory
from derive.model.book import Item
from derive.notation import Notation
from derive.present.book import items
from derive.present.page import Page
from derive.publish.book.pieces import added_warnings, worked_for
from derive.publish.solution import check_prose, solution_document
from derive.publish.templates import Templates
from derive.publish.theory import theory_document


@dataclass(frozen=True)
class Passage:
    """The `body` of an exercise is its question."""

    title: Text
    body: tuple[Block, ...]
    answer: tuple[Block, ...] = ()
    solution: tuple[Block, ...] = ()
    warnings: tuple[Mistake, ...] = ()


def passage(item: Item, with_solution: bool, templates: Path | None) -> Passage:
    with worded_by(Templates.of(templates).catalogue):
        made = _passage(item, with_solution)
    return replace(made, title=typed(item.title, "title") or made.title)


def _passage(item: Item, with_solution: bool) -> Passage:
    if item.kind == "theory":
        topic = theory_document(derive_theory(item.topic, item.problem), item.settings)
        return Passage(topic.title, tuple(topic.blocks))
    assert item.problem is not None
    check_prose(item.problem)
    title = typed(item.problem.title, "title")
    if item.kind == "figure" and item.show == "structure":
        return Passage(title, (Figures.of(items.figure(Page(Notation.of(item.problem), item.problem), item, None)),))
    worked = worked_for(item, item.problem)
    page, warnings = Page(Notation.of(worked.problem), worked.problem), added_warnings(worked, item.problem)
    if item.kind == "figure":
        note = items.figure_note(page, item, worked)
        return Passage(title, (Figures.of(items.figure(page, item, worked), captions=[note]),), warnings=warnings)
    solution: tuple[Block, ...] = ()
    if item.kind == "example" or with_solution:
        solution = blocks_of(items.classifying(page, worked) if item.classify else solution_document(worked).blocks)
    if item.kind == "example":
        return Passage(title, solution, warnings=warnings)
    question = blocks_of([*items.exercise(page, worked, item), Figures.of(items.exercise_figure(page))])
    return Passage(title, question, blocks_of(items.answer(page, worked, item)), solution, warnings)
