"""Jinja2 templates, Derive's and an instructor's. They write << expression >>, <% statement %> and <# comment #>."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

import jinja2

from derive.catalogue import Catalogue
from derive.errors import InputError, Mistake
from derive.publish import template_names
from derive.resources import TEMPLATES

if TYPE_CHECKING:
    from derive.publish.typesetter import Typesetter

SUFFIX = ".tex.j2"


@dataclass(frozen=True)
class Templates:
    overrides: Path | None

    @staticmethod
    @lru_cache(maxsize=8)
    def of(overrides: Path | None) -> Templates:
        return Templates(overrides)

    @property
    def folders(self) -> list[Path]:
        return [*filter(None, [self.overrides]), TEMPLATES]

    @cached_property
    def names(self) -> frozenset[str]:
        files = (file.relative_to(folder) for folder in self.folders for file in folder.rglob(f"*{SUFFIX}"))
        return frozenset(file.as_posix().removesuffix(SUFFIX) for file in files)

    @cached_property
    def catalogue(self) -> Catalogue:
        return Catalogue()

    @cached_property
    def environment(self) -> jinja2.Environment:
        environment = jinja2.Environment(
            loader=jinja2.FileSystemLoader(self.folders),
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
            return template.render({**template_names.of_page(typesetter), **context}).strip()
        except jinja2.TemplateError as error:
            if self.overrides is None:
                raise
            raise _mistake(error, self.overrides) from None


def template_file(name: str, overrides: Path | None) -> Path:
    return overrides / name if overrides and (overrides / name).is_file() else TEMPLATES / name


def _mistake(error: Exception, overrides: Path) -> InputError:
    file, line = getattr(error, "filename", None), getattr(error, "lineno", None)
    trace = error.__traceback__
    while trace and not isinstance(error, jinja2.TemplateSyntaxError):
        if trace.tb_frame.f_code.co_filename.endswith(".j2"):
            file, line = trace.tb_frame.f_code.co_filename, trace.tb_lineno
        trace = trace.tb_next
    remedy = "Mend the template, or take it out of the folder to use Derive's own."
    return InputError([Mistake(f"the template cannot be used: {error}", remedy, "", file or str(overrides), line)])
