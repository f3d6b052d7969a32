"""Building a book: the pieces that changed are made in parallel, and then TeX sets the whole."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from pathlib import Path

from derive.errors import DeriveError, InputError, Mistake
from derive.methods.theory import TOPICS_ON_A_PROBLEM
from derive.model.book import Book, Item
from derive.notation import Notation
from derive.publish.book.cache import Cache, copy_into
from derive.publish.book.pieces import Excerpt, Recipe, explained_once, make_piece
from derive.publish.book.text import Manuscript
from derive.publish.output import Output, load_typesetter, write_styles, write_tex
from derive.publish.progress import progress
from derive.publish.staging import staged
from derive.publish.typesetter import Typesetter
from derive.render.latex.gallery import Gallery
from derive.render.latex.tex.engine import compile_pdf, reuse_auxiliary_files
from derive.workers import run_jobs

TEX_SECONDS_PER_ITEM = 2  # added to TeX's time limit


class ItemsError(DeriveError):
    """Some examples or exercises could not be made. The exit status is that of the first."""

    def __init__(self, failures: list[tuple[Item, DeriveError]]) -> None:
        super().__init__("\n".join(_described(item, error) for item, error in failures))
        self.status = failures[0][1].status


@dataclass(frozen=True)
class Built:
    pdfs: list[Path]
    made: int  # pieces that were not in the cache
    total: int
    warnings: tuple[Mistake, ...]


def build_book(book: Book, stem: str, output: Output) -> Built:
    """Writes STEM.pdf, and STEM-solutions.pdf if the book asks for it. A failure leaves earlier outputs whole."""
    text, gallery = Manuscript(book), Gallery.beside(stem)
    formats = ("pdf", *output.figure_formats)
    recipes = [Recipe(item, gallery.folder, book.solutions and item.kind == "exercise", formats) for item in book.items]
    with staged(output.directory) as scratch:
        cache = Cache(output.directory / ".derive-cache" / gallery.folder.removesuffix("-figures"), output.templates)
        cache.prepare()
        pieces, made = _pieces(recipes, cache, output)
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
    warnings = list(book.warnings)
    for item, piece in zip(book.items, pieces, strict=True):
        if item.problem and item.kind == "theory" and item.topic not in TOPICS_ON_A_PROBLEM:
            remedy = f"Take it out: only {' and '.join(TOPICS_ON_A_PROBLEM)} are shown on one."
            warnings.append(Mistake(f"`problem` has no effect on {item.topic}", remedy, "", item.file, item.line))
        if item.problem:
            warnings += item.problem.source.placed((*item.problem.warnings, *piece.warnings))
    return Built([output.directory / f"{name}.pdf" for name in names.values()], made, len(recipes), tuple(warnings))


def _pieces(recipes: list[Recipe], cache: Cache, output: Output) -> tuple[list[Excerpt], int]:
    missing = {cache.path(recipe): recipe for recipe in recipes if cache.get(recipe) is None}
    if missing:
        load_typesetter()
    jobs = [partial(make_piece, recipe, output.templates, path) for path, recipe in missing.items()]
    errors = {}
    with progress("Solving and drawing", len(jobs)) as advance:
        for index, outcome in run_jobs(jobs, output.time_limit):
            if outcome is not None:
                errors[index] = outcome
            advance()
    if errors:
        items = [recipe.item for recipe in missing.values()]
        raise ItemsError([(items[index], errors[index]) for index in sorted(errors)])
    return [Excerpt.load(cache.path(recipe)) for recipe in recipes], len(missing)


def _described(item: Item, error: DeriveError) -> str:
    if isinstance(error, InputError):
        error = InputError(each.placed(item.file, item.line) for each in error.mistakes)
    source = item.problem.source.file if item.problem else item.topic
    return f"{item.file}:{item.line}: {item.kind} {item.number} ({source}) failed\n{error}".replace("  (", " (", 1)
