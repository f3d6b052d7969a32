"""A solution as a part of an instructor's own PyLaTeX document."""

from __future__ import annotations

import re
from pathlib import Path

from pylatex import NoEscape, Package
from pylatex.base_classes import Container, Environment

from derive.errors import InputError
from derive.methods.solution.worked import Worked
from derive.publish.solution import solution_body
from derive.publish.templates import STYLES, template_file
from derive.render.latex.gallery import Gallery


class Embedded(Container):  # type: ignore[misc]  # PyLaTeX has no types
    """Sets its own paragraph spacing, within a group."""

    content_separator = "\n"

    def dumps(self) -> str:
        return f"{{\\par\\parindent0pt\\parskip.7ex plus .2ex\\emergencystretch2em\n{self.dumps_content()}\n\\par}}"


def embedded(worked: Worked, figures: Path, templates: Path | None) -> Embedded:
    """The preamble writes the style files, and the figures have full paths, so it compiles in any folder."""
    folder = figures.resolve().as_posix()
    if special := re.search(r'[%#{}\\"]', folder):
        raise InputError.of(f"TeX cannot read {special[0]} in the folder {folder}", "Give another as `figures`.")
    gallery = Gallery(folder)
    made = Embedded(data=[NoEscape(solution_body(worked, gallery, templates))])
    gallery.write(Path())
    for name in STYLES:
        text = template_file(name, templates).read_text(encoding="utf-8").rstrip()
        style = Environment(arguments=NoEscape(name), data=[NoEscape(text)])
        style.latex_name, style.content_separator = "filecontents*", "\n"
        made.packages.add(NoEscape(style.dumps() + "\n"))
    made.packages.add(Package("derive"))
    return made
