"""The M/EI diagram by parts, and its table of areas and centroids."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Figures, Heading, Table, Text, _, listed, maths, plural
from derive.exact import Exact
from derive.figures.methods.areas import by_parts, with_redundants
from derive.methods.elastic_curve.areas import AreaPart, Areas
from derive.methods.elastic_curve.compatibility import OpenAreas
from derive.methods.elastic_curve.heights import end_moments
from derive.present import phrases
from derive.present.elastic_curve.phrases import letters, span
from derive.present.page import Contents, Page, presents
from derive.steps import LENGTH


@presents(Areas)
def diagram(step: Areas, page: Page) -> Contents:
    yield Heading(_("The $M/EI$ diagram by parts"))
    if not step.parts:
        yield _("The bending moment is zero throughout, so there are no areas and the beam stays straight.")
        yield letters(page, step.beam)
        return
    yield _("The curvature of the beam is $M/EI$.")
    yield _("It is drawn with sagging upwards, and split into shapes whose areas and centroids are known.")
    yield from explained(page, step)
    yield letters(page, step.beam)
    yield from heights(page, step)
    yield Figures.of(by_parts(step, page.n, not page.is_brief))
    yield from tabulated(page, step)


@presents(OpenAreas)
def open_diagram(step: OpenAreas, page: Page) -> Contents:
    count = len(step.beam.variables)
    yield Heading(plural("The $M/EI$ diagram with the redundant", "The $M/EI$ diagram with the redundants", count))
    yield plural(
        "By superposition, $M/EI$ is that of the loads with the redundant at zero, plus that of the redundant alone.",
        "By superposition, $M/EI$ is that of the loads with the redundants at zero, plus that of each redundant alone.",
        count,
    )
    yield _("It is drawn with sagging upwards, and split into shapes whose areas and centroids are known.")
    yield from explained(page, step.states[0])
    yield letters(page, step.beam.beam)
    yield from (Figures.of(each) for each in with_redundants(step, page.n))
    yield from tabulated(page, replace(step.states[0], parts=step.parts))


def heights(page: Page, areas: Areas) -> Contents:
    if not page.is_brief and (lines := end_moments(areas.beam)):
        yield _("Cuts give the sagging moments at the ends of the parts.")
        if any(line.named.name.upper for line in lines):
            yield _("The mark $-$ is for just left of a point, and $+$ for just right of it.")
        yield page.working(lines, columns=2)


def explained(page: Page, areas: Areas) -> Contents:
    """How the parts come about."""
    kinds, cantilevers = {part.shape.kind for part in areas.parts if part.shape}, []
    for part in areas.parts:
        left, right = part.piece.left, part.piece.right
        is_overlaid = len(areas.between(left, right)) > 1 + bool(part.piece.free_curvature)
        if is_overlaid and part.shape and "spandrel" in part.shape.kind:
            tip = page.label((left if part.shape.peak else right).name)
            cantilevers.append(_("on {span} from {node}", span=span(page, left, right), node=tip))
    if {"parabola", "triangle"} <= kinds:
        yield _(
            "A uniform load $w$ on a length $b$ gives the parabola of a simple span, of height $wb^2/8EI$, "
            "and a moment at the end of a length gives a triangle."
        )
    elif "parabola" in kinds:
        yield _("A uniform load $w$ on a length $b$ gives the parabola of a simple span, of height $wb^2/8EI$.")
    elif any(part.shape and part.shape.is_folded for part in areas.parts):
        yield _("The height of a triangle is its largest moment over the rigidity.")
    elif "triangle" in kinds and not cantilevers:
        yield _("The height of a triangle is the moment at its tall end over the rigidity.")
    if cantilevers:
        yield _(
            "The moment is built up as for a cantilever, {places}: "
            "a moment at that end gives a rectangle, a shear there gives a triangle, and the load gives spandrels.",
            places=listed(dict.fromkeys(cantilevers)),
        )
    elif kinds & {"spandrel", "cubic spandrel"}:
        yield _("The distributed load gives a spandrel, which is level where the shear is zero.")
    if "general spandrel" in kinds:
        yield _("A spandrel of degree $n$ has the area $bh/(n + 1)$, with its centroid $b/(n + 2)$ from its tall end.")
    if "temperature" in kinds:
        yield _(r"The thermal curvature $\kappa$ is added as a rectangle.")


def tabulated(page: Page, areas: Areas) -> Contents:
    origin, rows, blank, unit = areas.beam.stations[0], [], Text(), phrases.unit(page, LENGTH)
    portions = [part for portion in areas.portions.values() for part in portion.parts]
    is_valued = any(page.n.needs_values(part.area.result) for part in areas.parts)  # then none keeps its EI
    if portions:
        yield _(
            "Below the table's last rule is what lies between a support and {points}, for use with a cut there.",
            points=phrases.names(page, (station.name for station in areas.portions)),
        )
    for part in (*areas.parts, *portions):
        piece, on = part.piece, span(page, part.piece.left, part.piece.right)
        if not part.shape and not piece.is_tapered:
            yield _(
                "On {span} the moment has no standard shape, so the area and its first moment $Q$ about {node} are "
                "integrated, with $x$ from that end. The centroid lies $Q/A$ from it.",
                span=on,
                node=page.label(piece.left.name),
            )
            yield page.working(part.integrals, columns=1)
        elif not part.shape and not page.is_brief:
            yield _(
                "On {span} the rigidity varies, so the area and its first moment $Q$ about {node} are integrated, "
                "with $x$ from that end. The centroid lies $Q/A$ from it.",
                span=on,
                node=page.label(piece.left.name),
            )
            per = f"/{page.formula(part.redundant)}" if part.redundant else ""
            yield page.working((replace(x, left=x.left + per) for x in map(page.f.chain, part.integrals)), columns=1)
        shape, height, area = _shape(page, part, is_valued)
        centroid = maths(page.n.guarded.number(part.centroid - origin.x))
        rows.append([page.maths(part.named.name), on, shape, page.maths(piece.length), height, area, centroid])
    header = [_("Part"), _("On"), _("Shape"), _("Base $b$"), _("Height $h$"), _("Area")]
    header.append(_("Centroid from {node}", node=page.label(origin.name)))
    rules = [len(areas.parts)] if portions else []
    yield Table(header, rows, "cclc", rules=rules, subheader=[blank, blank, blank, unit, blank, blank, unit])


def _shape(page: Page, part: AreaPart, is_valued: bool) -> tuple[Text, Text, Text]:
    """Its name, height and area."""

    def size(value: Exact) -> str:
        value = page.n.valued(value) if is_valued else value
        return page.n.printer(page.n.shown(value), page.formula(part.redundant) if part.redundant else "")

    if not part.shape:
        return _("integrated"), Text(("\N{EN DASH}",)), maths(size(part.area.result))
    name = {
        "rectangle": _("rectangle"),
        "triangle": _("triangle"),
        "parabola": _("parabola"),
        "half parabola": _("half parabola"),
        "spandrel": _("spandrel"),
        "cubic spandrel": _("cubic spandrel"),
        "general spandrel": _("spandrel of degree {degree}", degree=maths(str(part.shape.outline.degree))),
        "temperature": _("temperature"),
    }[part.shape.kind]
    share = part.shape.fullness.fraction
    factor = "" if share == 1 else rf"\tfrac{{{share.numerator}}}{{{share.denominator}}}"
    return name, maths(size(part.height)), maths(f"{factor}bh = {size(part.area.result)}")
