"""The formulas and sketches that several topics set in the same way."""

from collections.abc import Iterable, Sequence

from derive.document import Display, Figures, Text, _, maths
from derive.figures.methods.theory import unit_state
from derive.mechanics.forces import Forces
from derive.methods.theory.parts import Relation, WrittenEquation
from derive.present.page import Page
from derive.steps import Line, Name


def written(page: Page, equation: WrittenEquation) -> str:
    return f"{page.formula(equation.left)} = {page.formula(equation.right)}"


def relation(page: Page, each: Relation) -> str:
    bracket = rf"{page.formula(each.factor)}\left({page.f.linear(each.bracket)}\right)"
    return f"{page.formula(each.name)} = {bracket} + {page.f.linear(each.rest)}"


def equals(page: Page, line: Line, stage: int | None = None) -> str:
    """A line's name, and its result or one stage."""
    return f"{page.formula(line.named.name)} = {page.formula(line.result if stage is None else line.stages[stage])}"


def short(page: Page, line: Line) -> str:
    """Without the numbers put in between formula and result."""
    return f"{equals(page, line, 0)} = {page.formula(line.result)}"


def inline(page: Page, line: Line) -> Text:
    return maths(f"{page.formula(line.named.name)} = {page.n.slashed.exact(line.result)}")


def boxed(*results: str) -> Display:
    return Display(r",\qquad ".join(results), boxed=True)


def stacked(equations: Iterable[str], gap: str = ".6ex") -> str:
    rows = rf"\\[{gap}]".join(each.replace(" = ", " &= ", 1) for each in equations)
    return rf"\begin{{aligned}}{rows}\end{{aligned}}"


def so(first: str, second: object) -> Display:
    return Display(rf"{first},\qquad{_('so').in_maths}\qquad {second}.")


def unit_states(page: Page, units: Sequence[Forces], nodes: Sequence[str]) -> Figures:
    """The simply supported span under each unit end moment."""
    places = enumerate(map(page.label, nodes), 1)
    captions = [_("{moment}, from a unit moment at {node}", moment=maths(f"m_{{{i}}}"), node=at) for i, at in places]
    return Figures.of(*(unit_state(unit, page.n) for unit in units), captions=captions)


def flexibility(page: Page) -> Text:
    return maths(page.formula(Name("flexibility")) + r"_{ij} = \int m_i m_j\,dx/EI")
