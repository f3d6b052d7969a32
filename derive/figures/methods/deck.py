"""The path of a moving load as a level strip, lined up under the structure so that panels can be stacked."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext

from derive.catalogue import gettext
from derive.exact import Exact
from derive.figures.structure import descriptions, outline
from derive.figures.toolkit.canvas import AXIS, Canvas
from derive.figures.toolkit.description import sentence, series
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Pen
from derive.figures.toolkit.panels import stack
from derive.figures.toolkit.proportions import proportions
from derive.figures.toolkit.scene import Scene, extent_of, fitted, usual_scale
from derive.methods.influence.path import Path
from derive.model import ForceRequest, Member, SectionForce, Structure
from derive.notation import Notation

_MARKED = Pen(2.6)
_STRINGER = Pen(1.1)
FLOOR = 8.0  # the height of the stringers over the girder


class Strip:
    """A path that doubles back or runs upright is unrolled; any other keeps its place in plan."""

    def __init__(self, scene: Scene, path: Path) -> None:
        self.structure, self.n, self.value, self.path = scene.structure, scene.n, scene.value, path
        self.scale, self.zoom = scene.scale, scene.zoom
        self.names = [path[0].nodes[0], *(leg.nodes[1] for leg in path)]
        self.stops = [scene.node(name).real for name in self.names]
        runs = [second - first for first, second in zip(self.stops, self.stops[1:], strict=False)]
        if min(runs) < 1 and max(runs) > -1:
            lengths = [scene.value(leg.member.length) for leg in path]
            left = min(point.real for point in scene.nodes.values())
            width = max(max(point.real for point in scene.nodes.values()) - left, 200.0)
            self.stops = [left + width * sum(lengths[:k]) / sum(lengths) for k in range(len(path) + 1)]
        self.lift = FLOOR if path[0].stringer else 0.0  # of what loads stand on
        self._ends = {leg.member.name: self.stops[k : k + 2][:: leg.sense] for k, leg in enumerate(path)}

    def x(self, member: Member, at: Exact | float) -> complex:
        first, second = self._ends[member.name]
        share = (self.value(at) if isinstance(at, Exact) else at) / self.value(member.length)
        return complex(first + (second - first) * share)

    def scene(self) -> Scene:
        return Scene(self.structure, self.n, self.value, self.scale)

    def axis(self, names: bool = True) -> Canvas:
        canvas = Canvas(self.zoom)
        canvas.line(min(self.stops), max(self.stops), pen=AXIS)
        for name, stop in zip(self.names, self.stops, strict=True):
            canvas.line(stop - 2j, stop + 2j)
            sides = (DOWN, UP, DOWN + LEFT, DOWN + RIGHT, UP + LEFT, UP + RIGHT)
            outer = [LEFT] * (stop == min(self.stops)) + [RIGHT] * (stop == max(self.stops))
            spots = [(stop + side * 2, side) for side in (*outer, *sides)]
            with canvas.telling():
                canvas.label(self.n.label(name) * names, *spots, grey=outline.QUIET, rank=4, optional=True)
        return canvas

    def body(self, names: bool = False, is_repeat: bool = False) -> Canvas:
        """What loads are drawn on: a beam itself, and otherwise the bare strip. A repeat is not described again."""
        if self.structure.kind != "beam":
            canvas = self.axis(names)
            with canvas.telling():
                stringers(canvas, self.path, dict(zip(self.names, map(complex, self.stops), strict=True)))
            return canvas
        scene = self.scene()
        scene.nodes = {name: complex(point.real) for name, point in scene.nodes.items()}
        with scene.telling() if is_repeat else nullcontext():
            stringers(scene, self.path, scene.nodes)
            outline.structure(scene, names)
        return scene

    def title(self, canvas: Canvas, maths: str) -> None:
        """Beside the left end."""
        left = min(canvas.bounds().left - 4, min(self.stops) - 20)
        canvas.label(maths, (complex(left), LEFT), size=9.5)

    def mark(self, canvas: Canvas, force: ForceRequest, letter: str) -> None:
        """Names a section that lies on the path."""
        if isinstance(force, SectionForce) and force.at is not None and force.member in self._ends:
            foot = self.x(self.structure.member(force.member), force.at)
            place = descriptions.where(self.n, self.structure.member(force.member), force.at)
            canvas.say(descriptions.section(letter, place))
            canvas.line(foot - 2j, foot + 2j)
            sides = (DOWN, UP, DOWN + RIGHT, UP + LEFT, DOWN + LEFT, UP + RIGHT)
            canvas.label(letter, *((foot + side * 2, side) for side in sides), rank=2)

    def overview(self, force: ForceRequest, letter: str) -> Drawing:
        """The structure, with the section or bar marked."""
        scene = self.scene()
        stringers(scene, self.path, scene.nodes)
        outline.structure(scene)
        if isinstance(force, SectionForce):
            member = self.structure.member(force.member)
            if member.is_bar or force.at is None:
                scene.say(sentence(gettext("{member} is marked."), member=member.name))
                scene.line(*scene.span(member), pen=_MARKED)
            else:
                section(scene, member, force.at, letter)
        return scene.drawing()


def stringers(canvas: Canvas, path: Path, nodes: Mapping[str, complex]) -> None:
    """Simple spans, which end on a floor beam at each panel point."""
    panels = dict.fromkeys(leg.stringer.nodes for leg in path if leg.stringer)
    if panels:
        points = series(dict.fromkeys(name for panel in panels for name in panel))
        canvas.say(sentence(gettext("Stringers pass the load to the panel points {nodes}."), nodes=points))
    for first, second in ([nodes[name] + UP * FLOOR for name in panel] for panel in panels):
        gap = (second - first) / abs(second - first) * 0.9
        canvas.line(first + gap, second - gap, pen=_STRINGER, role="stringer")
    for foot in (nodes[name] for name in dict.fromkeys(name for panel in panels for name in panel)):
        low, high = foot + UP * 1.6, foot + UP * (FLOOR - 1.1)
        canvas.line(low, high, pen=_STRINGER)
        for flange in (low, high):
            canvas.line(flange + LEFT * 3, flange + RIGHT * 3, pen=Pen(0.8))


def section(scene: Scene, member: Member, at: Exact, letter: str) -> None:
    """One at the end of a member is drawn just inside it."""
    inward = 4 if not at else -4 if at == member.length else 0
    point, top = scene.on(member, at) + scene.along(member) * inward, scene.outside(member)
    scene.say(descriptions.section(letter, descriptions.where(scene.n, member, at)))
    scene.line(point - top * 4.5, point + top * 4.5, pen=Pen(0.8))
    scene.label(letter, (point + top * 4.5, top), (point - top * 4.5, -top), rank=-1)


def stacked(
    structure: Structure, path: Path, n: Notation, panels: Callable[[Strip], Sequence[Drawing]], width: float
) -> Drawing:
    value = proportions(structure)

    def at_scale(scale: float) -> Drawing:
        return stack(panels(Strip(Scene(structure, n, value, scale), path)), gap=7)

    scale = usual_scale(structure, value) * (1.2 if structure.kind == "beam" else 1.0)
    return fitted(at_scale, scale, extent_of(structure, value).width, width, 80)
