"""The public Python API: a thin layer that gives SymPy expressions, and keeps the internal classes free to change."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import sympy

from derive.answer import answer, exact_answer, with_leaves
from derive.errors import InputError, InputWarning, Mistake
from derive.exact import ONE, Exact, symbol
from derive.methods.solution.worked import Worked
from derive.notation import Notation
from derive.notation.plain import plain_text
from derive.reading.problem import problem_from
from derive.reading.quantities.expression import symbol_name
from derive.reading.substitution import Substitution
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.tree import build_tree, load_tree
from derive.solving import work
from derive.steps import Linear, Name, lines_in
from derive.steps import Step as WorkedStep

if TYPE_CHECKING:
    from pylatex.base_classes import Container


class Problem:
    """A structure with its loads, from `load` or `build`. In Jupyter it shows as its dimensioned figure."""

    def __init__(self, root: Entry) -> None:
        self._root, self._problem = root, problem_from(root)

    @property
    def title(self) -> str:
        return self._problem.title

    def __repr__(self) -> str:
        return f"<derive.Problem {self.title!r}>"

    def _repr_svg_(self) -> str:
        from derive.publish.preview import figure_as_svg

        return figure_as_svg(self._problem)


@dataclass(frozen=True)
class Step:
    """One step of a solution: its heading, its LaTeX, the quantities it works out, and its equations and matrices.

    The unknowns of the equations are plain symbols, named as in `results`: `sympy.Symbol("X_1")`.
    """

    title: str
    latex: str
    results: dict[str, sympy.Expr]
    equations: list[sympy.Eq] = field(default_factory=list)
    matrices: dict[str, sympy.Matrix] = field(default_factory=dict)


class Solution:
    """A checked solution, from `solve`. In Jupyter it shows as its typeset pages.

    The results have the keys and signs of the JSON answer. Each is a SymPy expression in positive symbols, before
    `values` are put in; `.subs(solution.values)` gives its number, and `solution.subs` puts values into all of them.
    """

    def __init__(self, worked: Worked, origin: Substitution, methods: Sequence[str]) -> None:
        self._worked, self._origin, self._methods = worked, origin, methods
        # The page calls a rigidity EI even when it is a number. A value that `subs` put in must not come back so.
        self._put_in = {
            name: value
            for name, value in worked.stand_ins.items()
            if name in origin.images or name not in origin.stand_ins
        }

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
        values = self._worked.problem.values
        return {symbol(name).sympy: value.sympy for name, value in values.items() if name not in self._put_in}

    def subs(self, values: Mapping[Any, Any] | Iterable[tuple[Any, Any]]) -> Solution:
        """The problem worked and checked again with these quantities in place of its symbols, which match by name."""
        origin = self._origin.then({str(name): quantity for name, quantity in dict(values).items()})
        worked = work(origin.problem, self._methods)
        _warn(each for each in worked.warnings if each not in self._worked.warnings)
        return Solution(worked, origin, self._methods)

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
        from derive.publish.typesetter import Typesetter
        from derive.render.latex.gallery import Gallery

        page, n = Typesetter.of(self._worked.problem, Gallery("figures")), Notation.of(self._worked.problem).slashed
        return [self._step(step, latex, n) for step in self._worked.steps if (latex := page.step(step))]

    def _step(self, step: WorkedStep, latex: str, n: Notation) -> Step:
        def number(value: Exact) -> sympy.Expr:
            return value.subs(self._put_in).sympy

        def unknown(name: Name) -> sympy.Expr:
            return number(name.times) * sympy.Symbol(plain_text(n.name(replace(name, times=ONE))))

        def side(form: Linear) -> sympy.Expr:
            return sympy.Add(
                *(number(c) * unknown(name) for name, c in form.coefficients.items()), number(form.constant)
            )

        heading = re.search(r"\\step\{(.*)\}", latex)
        return Step(
            plain_text(heading[1].replace("$", "")) if heading else "",
            latex,
            {plain_text(n.name(line.name)): number(line.result) for line in lines_in(step) if line.name},
            [sympy.Eq(side(each.left), side(each.right), evaluate=False) for each in step.stated_equations()],
            {name: sympy.Matrix(with_leaves(rows, number)) for name, rows in step.stated_matrices().items() if rows},
        )

    def to_json(self) -> dict[str, Any]:
        """What `derive solve --json` prints, as plain data."""
        return answer(self._worked)

    def write_pdf(
        self, path: str | PathLike[str], *, templates: str | PathLike[str] | None = None, engine: str = "auto"
    ) -> Path:
        """Writes the PDF, with its .tex and figures beside it, and returns its path."""
        from derive.publish.output import Output
        from derive.publish.solution import write_solution

        target = Path(path)
        stem = target.stem if target.suffix.lower() == ".pdf" else target.name
        output = Output(target.parent, _checked(templates), engine)
        return write_solution(self._worked, stem, output)

    def to_pylatex(
        self, *, figures: str | PathLike[str] = "build/figures", templates: str | PathLike[str] | None = None
    ) -> Container:
        """An object to append to a PyLaTeX `Document`, which brings its packages. It draws its `figures` there."""
        from derive.publish.embedding import embedded

        return embedded(self._worked, Path(figures), _checked(templates))

    def __repr__(self) -> str:
        return f"<derive.Solution {self._worked.problem.title!r} by {self.method}>"

    def _repr_html_(self) -> str:
        from derive.publish.solution import solution_document
        from derive.publish.web import embedded

        return embedded(solution_document(self._worked))


def load(path: str | PathLike[str]) -> Problem:
    """Reads a problem file."""
    problem = Problem(load_tree(Path(path)))
    _warn(problem._problem.warnings)
    return problem


def build(keys: Mapping[str, Any] | None = None, /, **more: Any) -> Problem:
    """A problem from the keys of a problem file. A quantity may be text, a number or a SymPy expression."""
    problem = Problem(build_tree({**(keys or {}), **more}))
    _warn(problem._problem.warnings)
    return problem


def solve(
    problem: Problem | Mapping[str, Any] | str | PathLike[str], method: str | Sequence[str] | None = None
) -> Solution:
    """Works a problem, its keys or its file, by the method or methods given, else by its own or a fitting one."""
    if not isinstance(problem, Problem):
        problem = Problem(build_tree(problem) if isinstance(problem, Mapping) else load_tree(Path(problem)))
        _warn(problem._problem.warnings)
    read, methods = problem._problem, (method,) if isinstance(method, str) else tuple(method or ())
    worked = work(read, methods)
    _warn(each for each in worked.warnings if each not in read.warnings)
    return Solution(worked, Substitution(problem._root, read, read, stand_ins=worked.stand_ins), methods)


def symbols(names: str | Iterable[str]) -> Any:
    """The SymPy symbols that results use, as `sympy.symbols` gives them: `L, w = derive.symbols("L w")`."""

    def spelt(name: str) -> sympy.Symbol:
        return symbol(symbol_name(name) or name).sympy

    return sympy.symbols(names, cls=spelt)


def _checked(templates: str | PathLike[str] | None) -> Path | None:
    from derive.publish.templates import Templates

    folder = None if templates is None else Path(templates)
    _warn(Templates.of(folder).warnings(), depth=4)
    return folder


def _warn(doubts: Iterable[Mistake], depth: int = 3) -> None:
    for doubt in doubts:
        warnings.warn(str(doubt), InputWarning, stacklevel=depth)  # at the caller of the public function
