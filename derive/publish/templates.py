"""Jinja2 templates, Derive's and an instructor's. They write << expression >>, <% statement %> and <# comment #>."""

from __future__ import annotations

import difflib
import re
import traceback
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

import jinja2

from derive.catalogue import Catalogue
from derive.errors import DeriveError, InputError, Mistake
from derive.present.page import PARTS, PRESENTERS, load
from derive.publish import template_names
from derive.resources import TEMPLATES

if TYPE_CHECKING:
    from derive.publish.typesetter import Typesetter

SUFFIX = ".tex.j2"
STYLES = ("derive-fonts.sty", "derive.sty")
SLIDE_STYLE = "derive-slides.sty"
WEB_SHELL, WEB_STYLE = "html/page.html.j2", "html/derive.css"
# The first release's macros and clauses, which only an instructor's own templates can call on.
LIBRARIES = (
    "/words",
    "shared/elimination",
    "shared/motion",
    "unit_load/tables",
    "exam/solution",
    "exam/margin",
    "exam/moodle",
)
RECAST = ("exam/room", "book/figure", "book/exercise")  # shells whose names are not the first release's
_MEANT = re.compile(r"\.(j2|pot?|sty|tex|css)(\.txt)?$", re.IGNORECASE)
REWORD = "To change wording, put the messages in a catalogue (.po) in this folder: see docs/templates.md."


@dataclass(frozen=True)
class Templates:
    """`files` are those in the instructor's folder, with the times at which they were saved."""

    overrides: Path | None = None
    files: tuple[tuple[Path, int], ...] = ()

    @staticmethod
    def of(overrides: Path | None) -> Templates:
        """The same object, with its compiled templates, until a file changes."""
        if overrides and not overrides.is_dir():
            raise InputError.of(f"there is no folder of templates {overrides}", "Check its name.")
        found = (file for depth in range(3) for file in overrides.glob("[!.]*/" * depth + "[!.]*")) if overrides else ()
        files = sorted(file for file in found if _MEANT.search(file.name) and file.is_file())
        return _kept(Templates(overrides, tuple((file, file.stat().st_mtime_ns) for file in files)))

    @cached_property
    def names(self) -> frozenset[str]:
        """Of all templates, Derive's and the instructor's."""
        return _shells() | self._own.keys()

    @property
    def catalogue(self) -> Catalogue:
        return self._catalogues[0]

    def warnings(self) -> list[Mistake]:
        """Of each file and entry that has no effect. InputError if a catalogue cannot be used."""
        if not self.files:
            return []
        load()
        known = {*_shells(), *PARTS, *(name for name, _ in PRESENTERS.values())} - set(LIBRARIES)
        sources = "".join(file.read_text(encoding="utf-8", errors="replace") for file in self._own.values())
        found = []
        for file in (file for file, _ in self.files if file.suffix.lower() != ".po"):
            name = file.relative_to(self.overrides or "").as_posix().removesuffix(SUFFIX)
            is_called = bool(re.search(rf"[\"']{re.escape(name)}({SUFFIX})?[\"']", sources))
            if file.suffix == ".tex" and name.removesuffix(".tex") not in known:
                continue  # such as the instructor's own notes
            is_style = name in (*STYLES, "derive-book.sty", SLIDE_STYLE, WEB_SHELL, WEB_STYLE)
            if name.endswith(LIBRARIES) or not (name in known or is_style or is_called):
                cause = "Derive's pages do not use this file"
                found.append(Mistake(cause, _replacement(name, known), "", str(file)))
        return found + self._catalogues[1]

    def unheeded_in(self, formats: Collection[str]) -> list[Mistake]:
        """A template for a step or a part writes LaTeX, so other formats keep Derive's own."""
        others = " or ".join(name for name in formats if name != "pdf")
        remedy = f"It shapes the PDF alone. {REWORD}"
        parts = (file for name, file in self._own.items() if others and (name not in _shells() or name == "solution"))
        return [Mistake(f"this template has no effect on {others}", remedy, "", str(file)) for file in parts]

    @cached_property
    def _own(self) -> dict[str, Path]:
        named = ((file.relative_to(self.overrides or "").as_posix(), file) for file, _ in self.files)
        return {name.removesuffix(SUFFIX): file for name, file in named if name.endswith(SUFFIX)}

    @cached_property
    def _catalogues(self) -> tuple[Catalogue, list[Mistake]]:
        if not (files := [file for file, _ in self.files if file.suffix.lower() == ".po"]):
            return Catalogue(), []
        from derive.publish.catalogues import read_catalogues

        return read_catalogues(files)

    @cached_property
    def environment(self) -> jinja2.Environment:
        environment = jinja2.Environment(
            loader=jinja2.FileSystemLoader([*filter(None, [self.overrides]), TEMPLATES, TEMPLATES / "released"]),
            block_start_string="<%",
            block_end_string="%>",
            variable_start_string="<<",
            variable_end_string=">>",
            comment_start_string="<#",
            comment_end_string="#>",
            trim_blocks=True,
            lstrip_blocks=True,
            undefined=jinja2.StrictUndefined,
            finalize=template_names.printed,
            extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"],
        )
        template_names.add_to(environment)
        return environment

    def render(self, name: str, typesetter: Typesetter, context: Mapping[str, object]) -> str:
        try:
            template = self.environment.get_template(name + SUFFIX)
            latex = template.render({**template_names.of_page(typesetter), **context}).strip()
            # A comment on the last line would swallow whatever is put after it.
            return re.sub(r"(?:(?<!\\)%[^\n]*\s*)+\Z", "", latex).strip() if name in self._own else latex
        except DeriveError:
            raise
        except Exception as error:
            if mistake := self._mistake(error, self._own.get(name)):
                raise InputError([mistake]) from None
            raise

    def _mistake(self, error: Exception, rendered: Path | None) -> Mistake | None:
        """None if no template of the instructor's was running."""
        places = [(Path(frame.filename), frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
        if isinstance(error, jinja2.TemplateSyntaxError):
            places.append((Path(error.filename or ""), error.lineno))
        own = {file.resolve(): file for file, _ in self.files}
        file, line = next(((own[f.resolve()], n) for f, n in places[::-1] if f.resolve() in own), (rendered, None))
        cause = f"there is no template {error.name}" if isinstance(error, jinja2.TemplateNotFound) else error
        remedy = f"Keep to the names that docs/templates.md lists, or take the file out to use Derive's own. {REWORD}"
        if file and file.as_posix().removesuffix(SUFFIX).endswith(RECAST):
            remedy = f"If it was copied from an earlier release, start again from the one in {TEMPLATES}."
        return Mistake(f"the template cannot be used: {cause}", remedy, "", str(file), line) if file else None


def template_file(name: str, overrides: Path | None) -> Path:
    return overrides / name if overrides and (overrides / name).is_file() else TEMPLATES / name


@lru_cache(maxsize=8)
def _kept(templates: Templates) -> Templates:
    return templates


@cache
def _shells() -> frozenset[str]:
    names = (file.relative_to(TEMPLATES).as_posix().removesuffix(SUFFIX) for file in TEMPLATES.rglob(f"*{SUFFIX}"))
    return frozenset(name for name in names if not name.startswith("released/"))


def _replacement(name: str, known: set[str]) -> str:
    if name.endswith(LIBRARIES):
        return REWORD
    if name.endswith((".css", ".html.j2")):
        return f"Web pages take {WEB_SHELL} and {WEB_STYLE}."
    if name.endswith(".sty"):
        return f"The styles are {', '.join(STYLES)}, {SLIDE_STYLE} and derive-book.sty."
    if "." in name.rpartition("/")[2]:
        return f"A catalogue's name ends in .po, and a template's in {SUFFIX}."
    folder, _, last = name.rpartition("/")
    near = [each for each in known if each.endswith(f"/{last}") and not folder]
    others = near or difflib.get_close_matches(name, known, 1, 0.85) or [x for x in known if x.startswith(f"{folder}/")]
    return f"The templates that can take its place are {', '.join(sorted(others))}." if others else REWORD
