"""Writes a drawing as PDF, SVG or PNG. Equal drawings give equal bytes, and the files carry no metadata."""

from __future__ import annotations

import cmath
import logging
import math
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

from matplotlib import rc_context
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path as Outline
from matplotlib.transforms import Affine2D

from derive.figures.toolkit.drawing import INCH, Drawing, Stroke, Text
from derive.figures.toolkit.lettering import lettering

NO_METADATA: dict[str, dict[str, None]] = {
    ".pdf": dict.fromkeys(["Creator", "Producer", "CreationDate"]),
    ".svg": dict.fromkeys(["Creator", "Date", "Format", "Type"]),
    ".png": {"Software": None},
}
# What a user's matplotlibrc could otherwise change.
SETTINGS: dict[Any, Any] = {
    "svg.hashsalt": "derive",
    "svg.fonttype": "path",
    "pdf.fonttype": 42,  # viewers draw Type 3 heavier than the text around the figure
    "pdf.use14corefonts": False,
    "savefig.bbox": None,
    "path.simplify": False,
    "path.snap": False,
    "text.hinting": "none",
    "figure.autolayout": False,
    "figure.constrained_layout.use": False,
}


# The Computer Modern files have no dates, which fontTools would warn of at every figure.
logging.getLogger("fontTools.ttLib.tables._h_e_a_d").setLevel(logging.ERROR)


def render(drawing: Drawing, path: Path | str, dpi: float = 200) -> None:
    """The suffix chooses the format. `dpi` is for PNG."""
    suffix = Path(path).suffix.lower()
    if suffix not in NO_METADATA:
        raise ValueError(f"a figure is written as {', '.join(NO_METADATA)}, not as '{suffix}'")
    with rc_context(SETTINGS):
        figure = Figure(figsize=(drawing.width, drawing.height), facecolor="white", frameon=suffix == ".png")
        figure.add_artist(Painter(drawing))
        figure.savefig(path, format=suffix[1:], dpi=dpi, metadata=NO_METADATA[suffix], facecolor="white")


class Painter(Artist):
    """One artist for the whole drawing, since one for each line would take ten times as long."""

    def __init__(self, drawing: Drawing) -> None:
        super().__init__()
        self._drawing = drawing

    def draw(self, renderer: RendererBase) -> None:
        bounds, zoom = self._drawing.bounds, self.figure.dpi / INCH
        to_page = Affine2D().translate(-bounds.left, -bounds.bottom).scale(zoom)
        for _, alike in groupby(self._drawing.strokes, key=lambda stroke: (stroke.pen, stroke.fill)):
            strokes = list(alike)
            # Shaded areas that overlap would cancel out within one path.
            for batch in [strokes] if strokes[0].solid else [[stroke] for stroke in strokes]:
                _paint(renderer, batch, to_page)
        for text in self._drawing.texts:
            _write(renderer, text, bounds.corners[0], zoom, to_page)


def _paint(renderer: RendererBase, strokes: list[Stroke], to_page: Affine2D) -> None:
    pen, fill = strokes[0].pen, strokes[0].fill
    vertices, codes = [], []
    for stroke in strokes:
        vertices += [(point.real, point.imag) for point in stroke.points]
        codes += [Outline.MOVETO] + [Outline.LINETO] * (len(stroke.points) - 1)
        if fill is not None:
            vertices.append((0.0, 0.0))
            codes.append(Outline.CLOSEPOLY)
    context = renderer.new_gc()
    context.set_linewidth(pen.width if pen else 0)
    context.set_joinstyle("round")
    context.set_capstyle("butt" if pen and pen.dashes else "round")
    if pen:
        context.set_foreground((pen.grey,) * 3 + (1.0,), isRGBA=True)
        context.set_dashes(0, pen.dashes or None)
    renderer.draw_path(context, Outline(vertices, codes), to_page, None if fill is None else (fill, fill, fill, 1.0))
    context.restore()


def _write(renderer: RendererBase, text: Text, corner: complex, zoom: float, to_page: Affine2D) -> None:
    runs, rules, ink = lettering(text.maths)

    def to(point: complex) -> complex:
        return text.centre + (point - ink.centre) * text.size * text.along

    context = renderer.new_gc()
    context.set_foreground((text.grey,) * 3 + (1.0,), isRGBA=True)
    angle = math.degrees(cmath.phase(text.along))
    for run in runs:
        at = (to(run.at) - corner) * zoom
        y = renderer.get_canvas_width_height()[1] - at.imag if renderer.flipy() else at.imag
        renderer.draw_text(context, at.real, y, run.characters, _font(run.font, run.size * text.size), angle)
    context.restore()
    for left, bottom, right, top in rules:
        corners = (complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top))
        _paint(renderer, [Stroke(tuple(map(to, corners)), None, text.grey)], to_page)


@cache
def _font(file: str, size: float) -> FontProperties:
    return FontProperties(fname=file, size=size)
