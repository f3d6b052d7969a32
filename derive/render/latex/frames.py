"""Slides in the commands of derive-slides.sty."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from derive.document import Text
from derive.render.latex.commands import command, environment
from derive.render.latex.writer import Writer
from derive.render.slides import Slide

CAPTIONED = r"\raisebox{\depth}{\shortstack{%s\\\scriptsize\color{derivegrey}%s}}"


def frames(slides: Iterable[Slide], writer: Writer, name: Text) -> str:
    """`name` stands at the foot of each slide that does not have it as its heading."""
    return "\n\n".join(_frame(slide, writer, name) for slide in slides)


def title_frame(writer: Writer, above: Text, title: Text, below: Text) -> str:
    return command("titleslide", *map(writer.text, (above, title, below)))


def _frame(slide: Slide, writer: Writer, name: Text) -> str:
    titles = (writer.text(each.title) for each in (slide, replace(slide, continued=True)))
    foot = r"\qquad ".join(writer.text(each) for each in (name, slide.part) if each and each != slide.heading)
    picture = writer.gallery.include(slide.structure) if slide.structure else ""
    if picture and slide.caption:
        picture = CAPTIONED % (picture, writer.text(slide.caption))
    places = ("", picture) if slide.below else (picture, "")
    return environment("slide", writer.blocks(slide.blocks), *titles, foot, *places)
