"""Load cases, and the envelopes of their moments and shears."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import compress

from derive.catalogue import gettext
from derive.exact import Exact
from derive.figures.diagrams import ordinates
from derive.figures.diagrams.force_diagrams import paint_diagram
from derive.figures.diagrams.ordinates import Samples
from derive.figures.methods.deck import FLOOR, stringers
from derive.figures.structure import loads as load_symbols
from derive.figures.structure import outline
from derive.figures.structure.bands import band
from derive.figures.toolkit import values
from derive.figures.toolkit.canvas import AXIS, BEHIND, PALE, THIN
from derive.figures.toolkit.description import shows
from derive.figures.toolkit.drawing import TEXT_WIDTH, UP, Drawing, Pen
from derive.figures.toolkit.panels import stack
from derive.figures.toolkit.proportions import proportions
from derive.figures.toolkit.scene import Scene, draw, extent_of, fitted, usual_scale
from derive.methods.influence.design import LoadCase
from derive.methods.influence.envelope import Arc, Component, PartlyLoaded
from derive.methods.influence.path import Path, sagging
from derive.methods.influence.steps import Envelopes
from derive.model import Load, Member, SectionForce
from derive.notation import Notation
from derive.steps import dimension_of

BOLD = Pen(1.35)
CASE = Pen(0.35, 0.42)
ARC_STEPS = 12


@shows(lambda: gettext("A pattern of load, above its moment diagram."))
def load_case(
    case: LoadCase, path: Path, n: Notation, width: float = TEXT_WIDTH, named: Sequence[Load] | None = None
) -> Drawing:
    """The spans that carry live load, or else the loads of a `named` load case, over the case's moment diagram."""
    structure = case.forces.structure
    value = proportions(structure, case.forces.loading.loads)

    def at_scale(scale: float) -> Drawing:
        body, moments = Scene(structure, n, value, scale), Scene(structure, n, value, scale)
        stringers(body, path, body.nodes)
        outline.structure(body, names=structure.kind != "beam")
        load_symbols.loads(body, named or (), bare=True)
        for leg in compress(path, case.pattern) if named is None else ():
            start, end = (point + UP * (1.3 + FLOOR * bool(leg.stringer)) for point in body.span(leg.member))
            band(body, start, end, (9.0, 9.0))
        if not structure.flexural:
            return body.drawing()
        paint_diagram(moments, case.forces, "M", places=False, names=False)
        return stack([body.drawing(), moments.drawing()], gap=3)

    return fitted(at_scale, usual_scale(structure, value), extent_of(structure, value).width, width, 30)


@shows(lambda: gettext("The diagrams of all the patterns, within their envelope."))
def envelope(step: Envelopes, component: Component, n: Notation, width: float = TEXT_WIDTH) -> Drawing:
    """The cases thin and the envelope bold. Each design value has the number of its case in brackets."""
    structure = step.cases[0].forces.structure
    is_beam = structure.kind == "beam"

    def paint(scene: Scene) -> None:
        members = structure.flexural
        bounds = {
            (member.name, sense): _sampled(scene, step.arcs[member.name, component, sense])
            for member in members
            for sense in (1, -1)
        }
        for part in step.partly_loaded if component == "V" else ():
            for sense in (1, -1):
                bounds[part.member.name, sense] = _widened(scene, step.arcs[part.member.name, "V", sense], part, sense)
        largest = max(abs(height) for samples in bounds.values() for _, height in samples)
        gain = ordinates.usual_height(scene) * (1.9 if is_beam else 1.5) / largest if largest else 0.0
        gain *= -1 if component == "M" and n.settings.moment_side == "tension" else 1
        gains = {each.name: gain * (sagging(each, structure) if component == "V" else 1) for each in members}
        outline.members(scene, AXIS._replace(width=0.9), members)
        outline.members(scene, THIN, structure.bars)
        for member in members:
            upper, lower = (_points(scene, member, bounds[member.name, sense], gains[member.name]) for sense in (1, -1))
            scene.shape(*upper, *lower[::-1], fill=PALE + 0.03, pen=None, layer=BEHIND, solid=False)
            for case in step.cases:
                samples = _sampled(
                    scene, [Arc(x.start, x.end, x.force(component)) for x in case.forces.diagram(member)]
                )
                scene.line(*_points(scene, member, samples, gains[member.name]), pen=CASE, layer=-1)
            for points in (upper, lower):
                scene.line(*points, pen=BOLD, role="envelope")
                for end, foot in zip((points[0], points[-1]), scene.span(member), strict=True):
                    scene.line(foot, end, pen=CASE, layer=-1)
        outline.hinges(scene, 1.9)
        _design_values(scene, step, component, gains)
        outline.node_names(scene, outline.QUIET, rank=5, optional=True)
        ordinates.title(scene, values.titled(n, component, dimension_of(component)), len(members) < 7)

    loads = step.cases[0].forces.loading.loads
    return draw(structure, n, paint, loads=loads, width=width, size=1.3 if is_beam else 1.5, margin=60)


def _sampled(scene: Scene, arcs: Sequence[Arc]) -> Samples:
    return ordinates.sample_pieces(((arc.start, arc.end, arc.curve) for arc in arcs), scene.value)


def _widened(scene: Scene, arcs: Sequence[Arc], part: PartlyLoaded, sense: int) -> Samples:
    """A shear envelope for whole spans, with what it gains when the member's own live load may stop at the section."""
    beyond, whole = scene.value.coefficients(part.beyond), scene.value.coefficients(part.whole)
    samples = []
    for arc in arcs:
        start, end, curve = scene.value(arc.start), scene.value(arc.end), scene.value.coefficients(arc.curve)
        for x in (start + (end - start) * k / ARC_STEPS for k in range(ARC_STEPS + 1)):
            far, both = ordinates.value_at(beyond, x) * sense, ordinates.value_at(whole, x) * sense
            gained = max(far, 0) + max(both - far, 0) - max(both, 0)
            samples.append((x, ordinates.value_at(curve, x) + gained * sense))
    return samples


def _points(scene: Scene, member: Member, samples: Samples, gain: float) -> list[complex]:
    return [scene.on(member, x) + scene.top(member) * height * gain for x, height in samples]


def _design_values(scene: Scene, step: Envelopes, component: Component, gains: dict[str, float]) -> None:
    marked: set[tuple[str, Exact | None, int]] = set()
    for design in step.designs:
        force = design.force
        if design.kind == "asked" or not isinstance(force, SectionForce) or force.component != component:
            continue
        text = values.signed(scene.n, design.line.result, design.line.dimension, bare=True)
        text = text or scene.n.name(design.line.named.name)
        if (force.member, force.at, design.sense) in marked:
            continue
        marked.add((force.member, force.at, design.sense))
        member, x = scene.structure.member(force.member), scene.value(design.bound.at)
        offset = scene.value(design.bound.value) * gains[member.name]
        scene.circle(scene.on(member, x) + scene.top(member) * offset, 1.7, 0.0, None)
        lean = 0 if scene.structure.kind == "beam" or design.kind == "span" else -1 if force.at else 1
        ordinates.mark(scene, member, x, offset, rf"{text}\ [{design.case}]", lean)
