"""Tiny shapes for the rows of a product-integral table."""

from __future__ import annotations

from derive.catalogue import gettext
from derive.exact import Exact, Polynomial
from derive.figures.diagrams.descriptions import sides
from derive.figures.diagrams.ordinates import sample
from derive.figures.toolkit.canvas import BEHIND, PALE, THIN, Canvas
from derive.figures.toolkit.drawing import INCH, Drawing, Pen
from derive.figures.toolkit.proportions import Proportions
from derive.model import Structure
from derive.notation import Notation


def shape(
    polynomial: Polynomial, start: Exact, end: Exact, n: Notation, width: float = 0.6, height: float = 0.3
) -> Drawing:
    """The curve between its limits, on the side that `moment_side` gives a positive moment."""
    value = Proportions(Structure((), (), (), n.assumptions))
    first, last = value(start), value(end)
    points = sample(value.curve(polynomial), first, last, 16)
    sense = -1 if n.settings.moment_side == "tension" else 1
    heights = [0.0, *(height for _, height in points)]
    gain = sense * (height * INCH - 5) / ((max(heights) - min(heights)) or 1.0)
    length = width * INCH - 3.1
    curve = [complex(length * k / (len(points) - 1), y * gain) for k, (_, y) in enumerate(points)]
    canvas = Canvas()
    kinds = gettext("A rectangle."), gettext("A straight line."), gettext("A parabola."), gettext("A curve.")
    canvas.say(kinds[max(0, min(polynomial.degree, 3))], sides(heights))
    canvas.shape(0j, *curve, length + 0j, fill=PALE, pen=THIN, layer=BEHIND)
    canvas.line(0j, length + 0j, pen=Pen(1.0))
    return canvas.drawing()
