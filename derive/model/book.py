"""A book: chapters of prose, theory, figures, worked examples and exercises."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from derive.errors import Mistake
from derive.model.problem import Problem
from derive.model.settings import Settings

OPTIONAL_STEPS = ("classification", "diagrams", "check")


@dataclass(frozen=True)
class Prose:
    """Markdown, which starts on `line` of `file`."""

    text: str
    file: str
    line: int


@dataclass(frozen=True)
class Item:
    """Something that the engine makes. `number` is as printed, such as "3.2"; theory has none."""

    kind: Literal["example", "exercise", "figure", "theory"]
    problem: Problem | None
    settings: Settings
    topic: str = ""
    title: str = ""  # in place of the problem's or the topic's own
    without: frozenset[str] = frozenset()  # of OPTIONAL_STEPS
    classify: bool = False  # ask only for stability and the degree of indeterminacy
    show: Literal["structure", "reactions", "moment", "shear", "deflected"] = "structure"
    number: str = ""
    label: str = ""
    file: str = ""
    line: int | None = None


Content: TypeAlias = Prose | Item


@dataclass(frozen=True)
class Chapter:
    title: str
    number: str  # a letter for an appendix
    label: str
    content: tuple[Content, ...]  # the exercises come last
    file: str = ""
    line: int | None = None

    @property
    def exercises(self) -> list[Item]:
        return [each for each in self.content if isinstance(each, Item) and each.kind == "exercise"]


@dataclass(frozen=True)
class Book:
    title: str
    chapters: tuple[Chapter, ...]
    appendices: tuple[Chapter, ...] = ()
    subtitle: str = ""
    preface: tuple[Content, ...] = ()
    answers: bool = True
    solutions: bool = False
    settings: Settings = field(default_factory=Settings)
    file: str = ""
    warnings: tuple[Mistake, ...] = field(default=(), compare=False)  # on its own keys; a problem holds its own

    @property
    def content(self) -> list[Content]:
        return [*self.preface, *(each for chapter in (*self.chapters, *self.appendices) for each in chapter.content)]

    @property
    def items(self) -> list[Item]:
        return [each for each in self.content if isinstance(each, Item)]
