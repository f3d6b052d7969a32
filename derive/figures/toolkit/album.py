"""Many drawings as the pages of one PDF. Embedding the fonts is most of the cost of a figure, and is then done once."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from matplotlib import rc_context
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

from derive.figures.toolkit.drawing import Drawing
from derive.figures.toolkit.render import NO_METADATA, SETTINGS, Painter


def render_pages(drawings: Iterable[Drawing], path: Path) -> None:
    with rc_context(SETTINGS), PdfPages(path, metadata=NO_METADATA[".pdf"]) as pages:
        for drawing in drawings:
            figure = Figure(figsize=(drawing.width, drawing.height), frameon=False)
            figure.add_artist(Painter(drawing))
            pages.savefig(figure)
