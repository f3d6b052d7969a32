"""`derive solve`."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Annotated

import typer

from derive.answer import answer
from derive.cli.reporting import for_each
from derive.reading import load_problem
from derive.solving import work


def solve(
    files: list[Path],
    method: Annotated[list[str] | None, typer.Option("--method")] = None,
    as_json: Annotated[bool, typer.Option("--json")] = False,
    out: Annotated[Path, typer.Option("-o")] = Path("build"),
) -> None:
    """Work problems step by step and typeset them."""

    def one(file: Path) -> None:
        worked = work(load_problem(file), method or ())
        if as_json:
            print(json.dumps(answer(worked)))
            return
        from derive.typeset.document import Output
        from derive.typeset.solution import write_solution

        print(write_solution(worked, file.stem, Output(out)))

    for_each(files, one)
