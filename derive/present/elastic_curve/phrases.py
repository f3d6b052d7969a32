"""How a beam's lengths, lettered points and rigidity are named."""

from __future__ import annotations

from collections.abc import Iterable

from derive.document import Paragraph, Text, Working, _, listed
from derive.exact import Exact
from derive.methods.elastic_curve.beam import Beam, Station
from derive.present import phrases
from derive.present.page import Page
from derive.steps import Line

MOST_LOCATED = 3  # lettered points; more are left to the figure


def span(page: Page, first: Station, last: Station) -> Text:
    if len(first.name + last.name) == 2:
        return page.label(first.name + last.name)
    return Text(("\N{EN DASH}",)).join([page.label(first.name), page.label(last.name)])


def rigidity(page: Page, beam: Beam, own: Exact | None = None) -> str:
    """The one that multiplies both sides of the equations: the beam's scale, unless a method has its `own`."""
    scale = own or beam.scale
    text = page.n.slashed.exact(scale)
    return "EI" if scale.is_number else f"({text})" if scale.size > 2 else text


def letters(page: Page, beam: Beam) -> Text | Paragraph:
    """Where the lettered points are. Without any, the paragraph ends here."""
    clauses = []
    for piece in (each for each in beam.pieces if not each.left.is_node):
        letter, place = page.label(piece.left.name), phrases.point(page, piece.member.name, piece.at)
        if piece.at + piece.at == piece.member.length:
            clauses.append(_("{letter} is at {place}", letter=letter, place=place))
        else:
            clauses.append(_("{letter} is {distance}", letter=letter, distance=place))
    if len(clauses) > MOST_LOCATED:
        return _("The figure letters the points within the members.")
    return _("Point {clauses}.", clauses=listed(clauses)) if clauses else Paragraph()


def working(page: Page, lines: Iterable[Line], columns: int = 1) -> Working:
    """A brief page has only the results."""
    return page.working(line.alone for line in lines) if page.is_brief else page.working(lines, columns)
