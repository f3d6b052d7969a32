"""Drawings as inline SVG. Letters are outlines, defined once for a page, so that a figure needs no font."""

from __future__ import annotations

import cmath
import hashlib
import math
import re
from dataclasses import dataclass, field
from functools import cache
from html import escape
from itertools import groupby

from derive.figures.toolkit.description import spoken
from derive.figures.toolkit.drawing import Drawing, Stroke, Text
from derive.figures.toolkit.lettering import advance, lettering, outline

PIXELS_PER_POINT = 1.6  # so that labels are as large beside the page's text as they are in print
_OTHER_SCRIPTS = re.compile("[\u0400-\u1fff\u2c00-\U0010ffff]")


@dataclass
class Pictures:
    """The figures of one page, which must also hold their `definitions`."""

    glyphs: dict[str, str] = field(default_factory=dict)

    def svg(self, drawing: Drawing, alternative: str) -> str:
        bounds = drawing.bounds
        box = " ".join(map(_number, (bounds.left, -bounds.top, bounds.width, bounds.height)))
        width, height = (round(side * PIXELS_PER_POINT) for side in (bounds.width, bounds.height))
        return (
            f'<svg role="img" aria-label="{escape(alternative)}" viewBox="{box}" width="{width}" height="{height}" '
            f'stroke-linejoin="round" stroke-linecap="round">{"".join(_paths(drawing))}'
            f"{''.join(map(self._label, drawing.texts))}</svg>"
        )

    @property
    def definitions(self) -> str:
        paths = "".join(f'<path id="{name}" d="{data}"/>' for name, data in sorted(self.glyphs.items()))
        return f'<svg class="glyphs" aria-hidden="true" width="0" height="0"><defs>{paths}</defs></svg>' * bool(paths)

    def _label(self, text: Text) -> str:
        turn = -math.degrees(cmath.phase(text.along))
        place = f"translate({_point(text.centre)})" + f"rotate({_number(turn)})" * bool(turn)
        if _OTHER_SCRIPTS.search(text.maths):  # which only the browser can shape, and has fonts for
            look = f'font-size="{_number(text.size)}" text-anchor="middle" dominant-baseline="central"'
            return f'<text transform="{place}" fill="{_grey(text.grey)}" {look}>{escape(spoken(text.maths))}</text>'
        runs, rules, ink = lettering(text.maths)
        shapes = []
        for run in runs:
            at = run.at - ink.centre
            for character in run.characters:
                name, self.glyphs[name] = _glyph(run.font, character)
                scale = f"scale({run.size * text.size / 1000:.5g})"
                shapes.append(f'<use href="#{name}" transform="translate({_point(at * text.size)}){scale}"/>')
                at += advance(run.font, character) * run.size
        for rule in rules:
            low, high = ((corner - ink.centre) * text.size for corner in rule.corners)
            shapes.append(f'<path d="M{_point(low)}H{_number(high.real)}V{_number(-high.imag)}H{_number(low.real)}Z"/>')
        return f'<g transform="{place}" fill="{_grey(text.grey)}">{"".join(shapes)}</g>'


def _paths(drawing: Drawing) -> list[str]:
    paths: list[str] = []
    for _, alike in groupby(drawing.strokes, key=lambda stroke: (stroke.pen, stroke.fill)):
        strokes = list(alike)
        # Shaded areas that overlap would cancel out within one path.
        paths += map(_path, [strokes] if strokes[0].solid else [[stroke] for stroke in strokes])
    return paths


def _path(strokes: list[Stroke]) -> str:
    pen, fill = strokes[0].pen, strokes[0].fill
    data = "".join("M" + " ".join(map(_point, stroke.points)) + "Z" * (fill is not None) for stroke in strokes)
    look = f'fill="{"none" if fill is None else _grey(fill)}"'
    if pen:
        look += f' stroke="{_grey(pen.grey)}" stroke-width="{_number(pen.width)}"'
        if pen.dashes:
            look += f' stroke-linecap="butt" stroke-dasharray="{" ".join(map(_number, pen.dashes))}"'
    return f'<path {look} d="{data}"/>'


@cache
def _glyph(font: str, character: str) -> tuple[str, str]:
    """Its name and its path, a thousand units to the em. The name is of its shape, so pages can be put together."""
    data = "".join(
        letter + " ".join(f"{point.real * 1000:.0f} {-point.imag * 1000:.0f}" for point in points)
        for letter, points in outline(font, character)
    )
    return "g" + hashlib.sha256(data.encode()).hexdigest()[:7], data


def _point(point: complex) -> str:
    return f"{_number(point.real)} {_number(-point.imag)}"


def _number(value: float) -> str:
    return f"{round(value, 2) + 0.0:g}"


def _grey(level: float) -> str:
    return "#" + f"{round(level * 255):02x}" * 3
