"""An exam: its problems, what is asked of each, the conditions on its variants, and who sits it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, TypeAlias

from derive.errors import Mistake
from derive.exact import Exact
from derive.model.problem import Problem, Source
from derive.model.requests import Find, ForceRequest
from derive.model.settings import Settings

Values: TypeAlias = Mapping[str, Exact]
DIAGRAMS = ("diagrams", "axial diagram", "shear diagram", "moment diagram", "deflected shape")


@dataclass(frozen=True)
class Student:
    name: str
    id: str = ""


@dataclass(frozen=True)
class Listed:
    """An answer by its place in the JSON: `AB.M_max` is "extremes", "AB", "M_max"."""

    section: str
    place: str
    component: str


@dataclass(frozen=True)
class Operand:
    """One side of a condition: an answer, or an expression in the problem's symbols."""

    subject: ForceRequest | Find | Listed | Exact
    is_size: bool = False  # taken without its sign


@dataclass(frozen=True)
class Requirement:
    kind: Literal["<", "<=", "==", "!=", "whole", "no uplift", "whole fixed-end moments", "whole reactions"]
    operands: tuple[Operand, ...]
    text: str  # as typed
    source: Source


@dataclass(frozen=True)
class Part:
    """A lettered part. One of the kind "written" is in the instructor's own words, and so is its answer."""

    kind: str
    points: Fraction | None = None
    text: str = ""
    answer: str = ""


@dataclass(frozen=True)
class Mark:
    """The points that the instructor gives a step of the key, which is named by its heading or its number."""

    step: str
    points: Fraction
    source: Source


@dataclass(frozen=True)
class Question:
    """A problem as an exam sets it. `read` reads it again with other values, and refuses those that do not fit."""

    file: str
    problem: Problem
    read: Callable[[Values], Problem]
    points: Fraction
    parts: tuple[Part, ...] = ()  # the usual ones if empty
    marks: tuple[Mark, ...] = ()
    conditions: tuple[Requirement, ...] = ()
    room: int = 2  # pages, with the one that states the problem
    table: bool = False  # a blank distribution table
    source: Source = field(default_factory=Source)


@dataclass(frozen=True)
class Moodle:
    questions: Literal["cloze", "numerical"] = "cloze"
    tolerance: Fraction = Fraction(1, 100)  # a share of the right answer


@dataclass(frozen=True)
class Exam:
    questions: tuple[Question, ...]
    title: str = ""
    date: str = ""
    duration: str = ""
    instructions: tuple[str, ...] = ()
    formulas: bool = False
    students: tuple[Student, ...] = ()
    variants: int | None = None
    seed: int = 1
    moodle: Moodle | None = field(default_factory=Moodle)
    settings: Settings = field(default_factory=Settings)
    source: Source = field(default_factory=Source)
    warnings: tuple[Mistake, ...] = field(default=(), compare=False)  # on its own keys; a problem holds its own

    @property
    def points(self) -> Fraction:
        return sum((question.points for question in self.questions), Fraction())
