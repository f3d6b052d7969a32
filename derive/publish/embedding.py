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

# The page may be narrower than Derive's own, so short lines of working that no longer fit side by side wrap.
OPENING = r"""\par\parindent0pt\parskip.7ex plus .2ex\emergencystretch2em\makeatletter
\renewcommand*\workcell[3]{\sbox\derive@box{\makebox[\derive@left][r]{$\displaystyle#2$}$\displaystyle#3$\quad}%
  \dimen@\dimexpr(\linewidth-1.6em)/#1\relax\ifdim\wd\derive@box<\dimen@\makebox[\dimen@][l]{\usebox\derive@box}%
  \else\usebox\derive@box\fi\hskip0pt}\makeatother"""


class Embedded(Container):  # type: ignore[misc]  # PyLaTeX has no types
    """Sets its own paragraph spacing, within a group."""

    content_separator = "\n"

    def dumps(self) -> str:
        return f"{{{OPENING}\n{self.dumps_content()}\n\\par}}"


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
        is_own = template_file(name, templates) != template_file(name, None)
        style = Environment(options="overwrite" if is_own else None, arguments=NoEscape(name), data=[NoEscape(text)])
        style.latex_name, style.content_separator = "filecontents*", "\n"
        made.packages.add(NoEscape(style.dumps() + "\n"))
    made.packages.add(Package("derive"))
    return made
