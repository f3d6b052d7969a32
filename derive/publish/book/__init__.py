"""Building a book: its pieces are made in parallel, and then put together in each format."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TypeVar

from derive.catalogue import worded_by
from derive.errors import DeriveError, InputError, Mistake
from derive.methods.theory import TOPICS_ON_A_PROBLEM
from derive.model.book import Book, Item
from derive.notation import Notation
from derive.publish.book.cache import Cache, copy_into
from derive.publish.book.documents import Passage, passage
from derive.publish.book.pieces import Excerpt, Recipe, explained_once, make_piece
from derive.publish.book.text import Manuscript
from derive.publish.output import Output, load_typesetter, write_styles, write_tex
from derive.publish.progress import progress
from derive.publish.staging import staged
from derive.publish.templates import Templates
from derive.publish.typesetter import Typesetter
from derive.render.latex.gallery import Gallery
from derive.render.latex.tex.engine import compile_pdf, reuse_auxiliary_files
from derive.workers import run_jobs

T = TypeVar("T")

BINDERS = {"html": "site", "slides": "deck", "docx": "word", "pptx": "powerpoint"}  # the module of each format but PDF
TEX_SECONDS_PER_ITEM = 2  # added to TeX's time limit


class ItemsError(DeriveError):
    """Some examples or exercises could not be made. The exit status is that of the first."""

    def __init__(self, failures: list[tuple[Item, DeriveError]]) -> None:
        super().__init__("\n".join(_described(item, error) for item, error in failures))
        self.status = failures[0][1].status


@dataclass(frozen=True)
class Built:
    files: list[Path]
    made: int  # pieces that were not in the cache
    total: int
    warnings: tuple[Mistake, ...]


def build_book(book: Book, stem: str, output: Output) -> Built:
    """Writes the book, and its solutions manual if it asks for one. A failure leaves earlier outputs whole."""
    text, files, made = Manuscript(book), list[Path](), len(book.items)
    pieces: Sequence[Excerpt | Passage] = ()
    with staged(output.directory) as scratch, worded_by(Templates.of(output.templates).catalogue):
        if "pdf" in output.formats:
            files, pieces, made = _typeset(text, scratch, stem, output)
        if others := [name for name in output.formats if name != "pdf"]:
            load_typesetter(others)
            jobs = [partial(passage, item, book.solutions, output.templates) for item in book.items]
            pieces = passages = _made(book.items, jobs, output)
            by_item = dict(zip(map(id, book.items), passages, strict=True))
            for name in others:
                files += import_module(f"{__name__}.{BINDERS[name]}").write_book(book, by_item, scratch, stem, output)
    warnings = list(book.warnings)
    for item, piece in zip(book.items, pieces, strict=True):
        if item.problem and item.kind == "theory" and item.topic not in TOPICS_ON_A_PROBLEM:
            remedy = f"Take it out: only {' and '.join(TOPICS_ON_A_PROBLEM)} are shown on one."
            warnings.append(Mistake(f"`problem` has no effect on {item.topic}", remedy, "", item.file, item.line))
        if item.problem:
            warnings += item.problem.source.placed((*item.problem.warnings, *piece.warnings))
    return Built([output.directory / file.name for file in files], made, len(book.items), tuple(warnings))


def _typeset(text: Manuscript, scratch: Path, stem: str, output: Output) -> tuple[list[Path], list[Excerpt], int]:
    """The PDFs, their pieces, and how many of those were not in the cache."""
    book, gallery, formats = text.book, Gallery.beside(stem), ("pdf", *output.figure_formats)
    recipes = [Recipe(item, gallery.folder, book.solutions and item.kind == "exercise", formats) for item in book.items]
    cache = Cache(output.directory / ".derive-cache" / gallery.folder.removesuffix("-figures"), output.templates)
    cache.prepare()
    if missing := {cache.path(recipe): recipe for recipe in recipes if cache.get(recipe) is None}:
        load_typesetter()
    jobs = [partial(make_piece, recipe, output.templates, path) for path, recipe in missing.items()]
    _made([recipe.item for recipe in missing.values()], jobs, output)
    pieces = [Excerpt.load(cache.path(recipe)) for recipe in recipes]
    figures = {file for recipe, piece in zip(recipes, pieces, strict=True) for file in cache.figures(recipe, piece)}
    copy_into(scratch / gallery.folder, figures)
    write_styles(scratch, output.templates, "derive-book.sty")

    page = Typesetter(Notation(settings=book.settings), gallery, None, output.templates)
    by_item = {id(recipe.item): piece for recipe, piece in zip(recipes, explained_once(pieces), strict=True)}
    names = {"book/book": stem} | ({"book/manual": f"{stem}-solutions"} if book.solutions else {})
    with progress("Typesetting", len(names)) as advance:
        for template, name in names.items():
            source = page.render(template, book=book, written=text.written, piece=lambda item: by_item[id(item)])
            tex = scratch / f"{name}.tex"
            write_tex(tex, source + "\n")
            reuse_auxiliary_files(tex, output.directory)
            compile_pdf(tex, output.engine, output.time_limit + TEX_SECONDS_PER_ITEM * len(recipes))
            advance()
    cache.keep_only(figures | set(map(cache.path, recipes)))
    return [scratch / f"{name}.pdf" for name in names.values()], pieces, len(missing)


def _made(items: Sequence[Item], jobs: Sequence[Callable[[], T]], output: Output) -> list[T]:
    outcomes = {}
    with progress("Solving and drawing", len(jobs)) as advance:
        for index, outcome in run_jobs(jobs, output.time_limit):
            outcomes[index] = outcome
            advance()
    ordered = [outcomes[index] for index in range(len(jobs))]
    if failures := [(item, each) for item, each in zip(items, ordered, strict=True) if isinstance(each, DeriveError)]:
        raise ItemsError(failures)
    return [each for each in ordered if not isinstance(each, DeriveError)]


def _described(item: Item, error: DeriveError) -> str:
    if isinstance(error, InputError):
        error = InputError(each.placed(item.file, item.line) for each in error.mistakes)
    source = item.problem.source.file if item.problem else item.topic
    return f"{item.file}:{item.line}: {item.kind} {item.number} ({source}) failed\n{error}".replace("  (", " (", 1)
