"""Commands and environments by PyLaTeX, around text that is LaTeX already."""

from __future__ import annotations

from pylatex import Command, NoEscape
from pylatex.base_classes import Environment


def command(name: str, *arguments: str) -> str:
    return str(Command(name, arguments=[*map(NoEscape, arguments)]).dumps())


def environment(name: str, body: str, *arguments: str) -> str:
    made = Environment(arguments=[*map(NoEscape, arguments)] or None, data=[NoEscape(body)])
    made.latex_name, made.content_separator = name, "\n"
    return str(made.dumps())
