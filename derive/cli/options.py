"""Options that several commands share."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Literal

import typer

from derive.cli.reporting import warn
from derive.errors import InputError
from derive.model import Settings
from derive.reading.settings import SETTING_KEYS, read_settings
from derive.reading.syntax.keys import Keys
from derive.reading.syntax.tree import build_tree

BUILD = Path("build")
FORMATS = ("pdf", "html", "slides", "docx", "pptx")


def _checked(folder: Path | None) -> Path | None:
    if folder:
        from derive.publish import templates

        warn(templates.Templates.of(folder).warnings())
    return folder


Files = Annotated[list[Path], typer.Argument(help="Problem files.", show_default=False)]
Directory = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write to.")]
Templates = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR", exists=True, file_okay=False, callback=_checked, help="Your own templates, styles and wording."
    ),
]
Engine = Annotated[Literal["auto", "embedded", "pdflatex", "lualatex", "xelatex"], typer.Option(help="The TeX to use.")]
TimeLimit = Annotated[
    float, typer.Option(metavar="SECONDS", min=0.1, help="Stop the algebra of a problem, or TeX, after this long.")
]
Figures = Annotated[list[str] | None, typer.Option(metavar="FORMAT", help="Also write the figures as svg or png.")]
Formats = Annotated[
    list[str] | None, typer.Option("--to", metavar="FORMAT", help=f"Any of {', '.join(FORMATS)}; pdf if none is given.")
]
Changes = Annotated[
    list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Change a setting, such as detail=full.")
]


def words(given: list[str] | None) -> list[str]:
    """The keywords of a repeated option, which may also be separated by commas."""
    return [
        word.strip().lower().replace("_", "-").replace(" ", "-") for text in given or () for word in text.split(",")
    ]


def formats(given: list[str] | None, templates: Path | None) -> tuple[str, ...]:
    """Warns of the templates that they cannot honour."""
    from derive.publish.templates import Templates

    chosen = tuple(dict.fromkeys(name.strip("-.") for name in words(given))) or ("pdf",)
    if unknown := [name for name in chosen if name not in FORMATS]:
        raise InputError.of(f"nothing can be written as {unknown[0]!r}", f"Give --to any of {', '.join(FORMATS)}.")
    if {"docx", "pptx"} & set(chosen):
        from derive.render.office import pandoc

        pandoc.program()  # or say how to install it, before any work
    warn(Templates.of(templates).unheeded_in(chosen))
    return chosen


def figure_formats(given: list[str] | None) -> tuple[str, ...]:
    if unknown := [name for name in words(given) if name not in ("pdf", "svg", "png")]:
        raise InputError.of(f"figures cannot be written as {unknown[0]!r}", "Use pdf, svg or png.")
    return tuple(words(given))


def changed(settings: Settings, changes: Sequence[str] | None) -> Settings:
    """The settings with those of --set put over them."""
    if not changes:
        return settings
    pairs = [change.partition("=") for change in changes]
    try:
        if wrong := [key for key, equals, _ in pairs if not equals]:
            raise InputError.of(f"'{wrong[0]}' has no value", "Write KEY=VALUE, as in --set detail=full.")
        root = build_tree({key: value for key, _, value in pairs})
        settings = read_settings(root.fields(Keys(*SETTING_KEYS)), settings)
        root.document.finish()
    except InputError as error:
        raise InputError(replace(mistake, file="--set", line=None) for mistake in error.mistakes) from None
    return settings


def choices(changes: Sequence[str] | None) -> dict[str, tuple[str, None]]:
    """The keys of --set, for `Source.choices`."""
    keys = (Keys(*SETTING_KEYS).meant(change.partition("=")[0]) for change in changes or ())
    return {key: ("--set", None) for key in keys if key}


def output_stems(files: Sequence[Path]) -> list[str]:
    """Each file's stem. Files that would share one get their folder's name in front, and then a number."""
    stems = _distinct([file.stem for file in files], [f"{file.resolve().parent.name}-{file.stem}" for file in files])
    while len({stem.casefold() for stem in stems}) < len(stems):
        stems = _distinct(stems, [f"{stem}-{number}" for number, stem in enumerate(stems, 1)])
    return stems


def _distinct(stems: list[str], longer: list[str]) -> list[str]:
    counts = Counter(stem.casefold() for stem in stems)  # many file systems ignore case
    return [other if counts[stem.casefold()] > 1 else stem for stem, other in zip(stems, longer, strict=True)]
