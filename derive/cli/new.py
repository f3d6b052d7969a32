"""`derive new` and `derive schema`: a quick way in."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Annotated, Literal

import typer

from derive.errors import InputError
from derive.resources import TEMPLATES


def new(
    kind: Annotated[
        Literal["beam", "frame", "truss", "exam", "book"], typer.Argument(help="What to start.", case_sensitive=False)
    ],
    file: Annotated[Path | None, typer.Argument(help="The file to write.", show_default="KIND.yaml")] = None,
) -> None:
    """Write a commented starter file that runs as it is."""
    target = Path(f"{kind}.yaml") if file is None else file / f"{kind}.yaml" if file.is_dir() else file
    target = target if target.suffix else target.with_suffix(".yaml")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with target.open("xb") as stream:
            stream.write((TEMPLATES / "starters" / f"{kind}.yaml").read_bytes())
    except FileExistsError:
        raise InputError.of(f"{target} exists already", f"Give another name, as in `derive new {kind} mine`.") from None
    except OSError as error:
        raise InputError.of(f"cannot write {target}: {error.strerror}", "Choose another place.") from None
    print(f"Written to {target}. Next: derive {kind if kind in ('exam', 'book') else 'solve'} {target}")


def schema(
    kind: Annotated[Literal["problem", "book", "exam"], typer.Argument(help="The kind of file.")] = "problem",
) -> None:
    """Print a file's JSON Schema, which gives completion and checking in an editor."""
    from derive.reading.publications.book import book_schema
    from derive.reading.publications.exam import exam_schema
    from derive.reading.schema import problem_schema

    print(json.dumps({"problem": problem_schema, "book": book_schema, "exam": exam_schema}[kind](), indent=1))
