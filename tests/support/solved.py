"""Shorthand for working a problem in a test."""

from pathlib import Path

from derive.exact import symbol
from derive.publish.typesetter import Typesetter
from derive.reading import load_problem, read_problem
from derive.render.latex.gallery import Gallery
from derive.solving import work

ROOT = Path(__file__).parents[2]
PROBLEMS = sorted(path for path in ROOT.glob("problems/*/*.yaml") if path.parent.name not in ("book", "exams"))
L, w, P, EI, EA, a, b, h = map(symbol, ["L", "w", "P", "EI", "EA", "a", "b", "h"])


def shipped(name):
    return next(path for path in PROBLEMS if path.stem == name)


def solved(source, method="force"):
    """`source` is a problem's text, or the name of a shipped one."""
    return work(read_problem(source) if "\n" in source else load_problem(shipped(source)), [method])


def reaction(worked, name):
    node, component = name.split(".")
    return worked.response.forces.reactions_at(node)[component]


def step_of(worked, kind):
    [step] = [step for step in worked.steps if isinstance(step, kind)]
    return step


def latex(worked):
    return " ".join(Typesetter.of(worked.problem, Gallery("figures")).render("solution", worked=worked).split())
