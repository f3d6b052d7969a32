"""Pieces kept between builds, each under a hash of everything it was made from."""

from __future__ import annotations

import hashlib
import os
import shutil
from collections.abc import Collection, Iterable
from dataclasses import replace
from pathlib import Path

from derive.model import Source
from derive.publish.book.pieces import Excerpt, Recipe
from derive.resources import PACKAGE, TEMPLATES


class Cache:
    def __init__(self, directory: Path, templates: Path | None) -> None:
        self.directory = directory
        self._engine = _fingerprint([PACKAGE, TEMPLATES, *filter(None, [templates])])

    def path(self, recipe: Recipe) -> Path:
        """Where the problem's file is, and its comments and layout, make no difference."""
        if problem := recipe.item.problem:  # which keys are its own decides its warnings
            problem = replace(problem, source=Source(choices=dict.fromkeys(sorted(problem.source.choices), ("", None))))
        item = replace(recipe.item, problem=problem, title="", number="", label="", file="", line=None)
        content = repr((self._engine, replace(recipe, item=replace(item, without=frozenset())), sorted(item.without)))
        return self.directory / f"{hashlib.sha256(content.encode(errors='replace')).hexdigest()[:24]}.json"

    def get(self, recipe: Recipe) -> Excerpt | None:
        try:
            piece = Excerpt.load(self.path(recipe))
        except (OSError, ValueError, TypeError, KeyError):
            return None
        return piece if all(file.is_file() for file in self.figures(recipe, piece)) else None

    def figures(self, recipe: Recipe, piece: Excerpt) -> list[Path]:
        return [self.directory / recipe.folder / f"{name}.{kind}" for name in piece.figures for kind in recipe.formats]

    def prepare(self) -> None:
        """A figure's file is named for its description, so all are dropped when the code that draws them changes."""
        stamp = self.directory / "engine"
        if not stamp.is_file() or stamp.read_text() != self._engine:
            shutil.rmtree(self.directory, ignore_errors=True)
            self.directory.mkdir(parents=True, exist_ok=True)
            stamp.write_text(self._engine)

    def keep_only(self, used: Collection[Path]) -> None:
        for path in list(self.directory.rglob("*.*")):
            if path.is_file() and path not in used:
                path.unlink()


def copy_into(folder: Path, files: Iterable[Path]) -> None:
    # Copies, not links: a user who edits a figure must not edit the cache.
    folder.mkdir()
    for file in files:
        shutil.copyfile(file, folder / file.name)


def _fingerprint(folders: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for folder in folders:
        for path in sorted(path for path in folder.rglob("*") if path.suffix in (".py", ".j2", ".po")):
            digest.update(os.fsencode(path.relative_to(folder)) + b"\0" + path.read_bytes())
    return digest.hexdigest()
