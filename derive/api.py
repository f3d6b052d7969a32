"""The public Python API: a thin layer that gives SymPy expressions, and keeps the internal classes free to change."""

from __future__ import annotations

import re
import tempfile
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any, Literal

import sympy

from derive import model
from derive.answer import answer, exact_answer, with_leaves
from derive.errors import InputError, InputWarning, Mistake
from derive.exact import symbol
from derive.methods.worked import Worked
from derive.notation import Notation
from derive.notation.plain import plain_text
from derive.reading import build_problem, load_problem
from derive.solving import work
from derive.steps import lines_in


class Problem:
    """A structure with its loads, from `load` or `build`. In Jupyter it shows as its dimensioned figure."""

    def __init__(self, problem: model.Problem) -> None:
        self._problem = problem

    @property
    def title(self) -> str:
        return self._problem.title

    def __repr__(self) -> str:
        return f"<derive.Problem {self.title!r}>"

    def _repr_svg_(self) -> str:
        from derive.typeset.preview import figure_as_svg

        return figure_as_svg(self._problem)


@dataclass(frozen=True)
class Step:
    """One step of a solution: its heading, its LaTeX, and the quantities it works out, by name."""

    title: str
    latex: str
    results: dict[str, sympy.Expr]


class Solution:
    """A checked solution, from `solve`. In Jupyter it shows as its typeset pages.

    The results have the keys and signs of the JSON answer. Each is a SymPy expression in positive symbols, before
    `values` are put in; `.subs(solution.values)` gives its number.
    """

    def __init__(self, worked: Worked) -> None:
        self._worked = worked

    @cached_property
    def results(self) -> dict[str, Any]:
        """The whole answer."""
        tree: dict[str, Any] = with_leaves(exact_answer(self._worked), lambda value: value.sympy)
        return tree

    @property
    def method(self) -> str:
        return str(self.results["method"])

    @property
    def reactions(self) -> dict[str, dict[str, sympy.Expr]]:
        return dict(self.results["reactions"])

    @property
    def end_moments(self) -> dict[str, dict[str, sympy.Expr]]:
        return dict(self.results["end_moments"])

    @property
    def axial(self) -> dict[str, sympy.Expr]:
        return dict(self.results.get("axial", {}))

    @property
    def displacements(self) -> dict[str, dict[str, sympy.Expr]]:
        return dict(self.results["displacements"])

    @property
    def values(self) -> dict[sympy.Symbol, sympy.Expr]:
        return {symbol(name).sympy: value.sympy for name, value in self._worked.problem.values.items()}

    def diagram(self, member: str, force: Literal["N", "V", "M"] = "M") -> sympy.Expr:
        """Axial force, shear or moment as a function of the symbol x, the distance from the member's first node."""
        members = {each.name: each for each in self._worked.problem.structure.members if not self._worked.problem.grid}
        if member not in members or force not in ("N", "V", "M"):
            remedy = (
                f"Ask for N, V or M of a member of a plane structure, named as in the problem: {', '.join(members)}."
            )
            raise InputError.of(f"there is no diagram of {force} for {member}", remedy)
        x, numbers = symbol("x"), self._worked.stand_ins
        *others, last = self._worked.response.forces.diagram(members[member])
        pieces = [(part.force(force)(x).subs(numbers).sympy, x.sympy <= part.end.sympy) for part in others]
        return sympy.Piecewise(*pieces, (last.force(force)(x).subs(numbers).sympy, True))

    @cached_property
    def steps(self) -> list[Step]:
        from derive.typeset.gallery import Gallery
        from derive.typeset.page import Page

        page, n = Page.of(self._worked.problem, Gallery("figures")), Notation.of(self._worked.problem).slashed
        steps = []
        for step in self._worked.steps:
            if latex := page.step(step):
                heading = re.search(r"\\step\{(.*)\}", latex)
                results = {plain_text(n.name(line.name)): line.result.sympy for line in lines_in(step) if line.name}
                steps.append(Step(plain_text(heading[1].replace("$", "")) if heading else "", latex, results))
        return steps

    def to_json(self) -> dict[str, Any]:
        """What `derive solve --json` prints, as plain data."""
        return answer(self._worked)

    def write_pdf(
        self, path: str | PathLike[str], *, templates: str | PathLike[str] | None = None, engine: str = "auto"
    ) -> Path:
        """Writes the PDF, with its .tex and figures beside it, and returns its path."""
        from derive.typeset.document import Output
        from derive.typeset.solution import write_solution

        target = Path(path)
        stem = target.stem if target.suffix.lower() == ".pdf" else target.name
        output = Output(target.parent, None if templates is None else Path(templates), engine)
        return write_solution(self._worked, stem, output)

    def __repr__(self) -> str:
        return f"<derive.Solution {self._worked.problem.title!r} by {self.method}>"

    def _repr_html_(self) -> str:
        from derive.typeset.preview import pages_as_html

        with tempfile.TemporaryDirectory(prefix="derive-") as scratch:
            return pages_as_html(self.write_pdf(Path(scratch) / "solution.pdf"))


def load(path: str | PathLike[str]) -> Problem:
    """Reads a problem file."""
    problem = load_problem(Path(path))
    _warn(problem.warnings)
    return Problem(problem)


def build(keys: Mapping[str, Any] | None = None, /, **more: Any) -> Problem:
    """A problem from the keys of a problem file. A quantity may be text, a number or a SymPy expression."""
    problem = build_problem({**(keys or {}), **more})
    _warn(problem.warnings)
    return Problem(problem)


def solve(
    problem: Problem | Mapping[str, Any] | str | PathLike[str], method: str | Sequence[str] | None = None
) -> Solution:
    """Works a problem, its keys or its file, by the method or methods given, else by its own or a fitting one."""
    if isinstance(problem, Problem):
        read = problem._problem
    else:
        read = build_problem(problem) if isinstance(problem, Mapping) else load_problem(Path(problem))
        _warn(read.warnings)
    worked = work(read, [method] if isinstance(method, str) else method or ())
    _warn(each for each in worked.warnings if each not in read.warnings)
    return Solution(worked)


def _warn(doubts: Iterable[Mistake]) -> None:
    for doubt in doubts:
        warnings.warn(str(doubt), InputWarning, stacklevel=3)  # at the caller of the public function
