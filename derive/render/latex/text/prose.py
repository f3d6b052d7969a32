"""Users' prose as LaTeX: titles and statements, which are plain text with $`maths`$, and Markdown."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from derive.document.text import TYPED_MATHS, paragraphs
from derive.errors import InputError, Mistake
from derive.render.latex.text import maths
from derive.render.latex.text.direction import Atom
from derive.render.latex.text.escaping import mixed, paragraph
from derive.render.latex.text.markdown_syntax import label_of, parse
from derive.render.latex.text.markdown_writer import Reference, Writer


def title(text: str) -> str:
    """One line of text with $`maths`$ in it, safe in headings and bookmarks."""
    return _plain([text])[0]


def statement(text: str) -> str:
    """Text with $`maths`$ in it, in paragraphs."""
    parts = paragraphs(text)
    return "\n\n".join(map(paragraph, _plain(parts), (TYPED_MATHS.sub("", part) for part in parts)))


def markdown(text: str, *, file: str = "", first_line: int = 1, reference: Reference | None = None) -> str:
    """Markdown that starts on `first_line` of `file`. One InputError names all its mistakes.

    `{#label}` after a heading or a displayed formula becomes its \\label; without `reference`, links to it use \\ref.
    """
    writer = Writer(file, first_line, reference or _by_label)
    try:
        latex = writer.blocks(parse(text))
    except RecursionError:
        raise InputError([Mistake("the text is nested too deeply", "Simplify it.", "", file, first_line)]) from None
    if writer.mistakes:
        raise InputError(writer.mistakes)
    return latex


def labels_in(text: str) -> list[str]:
    """The labels that `markdown` defines for this text, in order."""
    return [label for node in parse(text).walk() if (label := label_of(node))]


def _plain(paragraphs: list[str]) -> list[str]:
    mistakes: list[Mistake] = []

    def pieces(text: str) -> Iterator[str | Atom]:
        for place, piece in enumerate(TYPED_MATHS.split(text.strip())):
            try:
                yield Atom(maths.with_bookmark(maths.checked(piece), piece)) if place % 2 else piece
            except InputError as error:
                # Only the caller knows where in its file the text stands.
                mistakes.extend(replace(mistake, line=None) for mistake in error.mistakes)

    written = [mixed(pieces(text)) for text in paragraphs]
    if mistakes:
        raise InputError(mistakes)
    return written


def _by_label(label: str, text: str) -> str:
    return rf"\hyperref[{label}]{{{text}}}" if text else rf"\ref{{{label}}}"
