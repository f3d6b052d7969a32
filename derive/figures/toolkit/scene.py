"""A structure laid out on a canvas, and the choice of its scale."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from statistics import median

from derive.catalogue import gettext
from derive.exact import Exact
from derive.figures.toolkit.canvas import Canvas, widest_gap
from derive.figures.toolkit.description import sentence
from derive.figures.toolkit.drawing import HALF_WIDTH, INCH, TEXT_WIDTH, UP, Bounds, Drawing, Fit, dot, unit
from derive.figures.toolkit.placing import Spot
from derive.figures.toolkit.proportions import Proportions, proportions
from derive.model import Load, Member, Structure, Vector
from derive.notation import Notation

ROOMY_MEMBER = 52.0  # points; where members are shorter, symbols and lettering shrink
TALLEST = 400.0


class Scene(Canvas):
    def __init__(self, structure: Structure, n: Notation, value: Proportions, scale: float) -> None:
        self.member_length = scale * median(value(member.length) for member in structure.members)
        super().__init__(max(0.62, min(1.0, self.member_length / ROOMY_MEMBER)))
        self.structure, self.n, self.value, self.scale = structure, n.slashed, value, scale
        # Both may be changed before drawing, to displace nodes or pull members apart.
        self.nodes = {node.name: self.page(node.position) for node in structure.nodes}
        self.ends: dict[str, tuple[complex, complex]] = {}

    @property
    def is_crowded(self) -> bool:
        return self.zoom < 0.85

    @property
    def widest(self) -> float:
        """The longest value, in ems, that is worth printing on members of this length."""
        return max(10.5, min(20.0, self.member_length / 10.5))

    def page(self, position: Vector) -> complex:
        return self.value.vector(position) * self.scale

    def node(self, name: str) -> complex:
        return self.nodes[name]

    def place_of(self, point: complex) -> str:
        if node := next((name for name, at in self.nodes.items() if abs(at - point) < 0.5), ""):
            return node
        for member in self.structure.members:
            start, end = self.span(member)
            if abs(point - start) + abs(point - end) < abs(end - start) + 0.01:
                return sentence(gettext("a point of {member}"), member=member.name)
        return ""

    def span(self, member: Member) -> tuple[complex, complex]:
        return self.ends.get(member.name) or (self.nodes[member.first.name], self.nodes[member.second.name])

    def on(self, member: Member, at: Exact | float) -> complex:
        """The point `at` from the member's first node, in the model's lengths."""
        start, end = self.span(member)
        return start + (end - start) * (self.value(at) if isinstance(at, Exact) else at) / self.value(member.length)

    def along(self, member: Member) -> complex:
        start, end = self.span(member)
        return unit(end - start)

    def top(self, member: Member) -> complex:
        return self.along(member) * 1j

    def reading(self, member: Member) -> complex:
        """The direction of text written along the member."""
        along = self.along(member)
        return along if dot(along, 1 + 0.01j) > 0 else -along

    def outside(self, member: Member) -> complex:
        """The normal that points away from the middle of the structure, or upwards."""
        away = sum(self.span(member)) / 2 - Bounds.around(list(self.nodes.values())).centre + UP - 0.1
        return self.top(member) * (1 if dot(self.top(member), away) > 0 else -1)

    def beside(self, member: Member, side: complex | None = None, both: bool = True) -> list[Spot]:
        """Spots along a member from its middle outwards, on one side and then on the other."""
        start, end = self.span(member)
        side = side or self.outside(member)
        groups = ((0.25,), (0.75, 0.2, 0.8)) if self.is_crossed(member) else ((0.5,), (0.38, 0.62, 0.27, 0.73))
        sides = (side, -side) if both else (side,)
        return [(start + (end - start) * share + each, each) for group in groups for each in sides for share in group]

    def is_crossed(self, member: Member) -> bool:
        """Whether another member passes near its middle, as in a braced panel."""
        start, end = self.span(member)
        for other in self.structure.members:
            a, b = ((point - start) / (end - start) for point in self.span(other))
            if a.imag * b.imag < -1e-9 and abs(a.real + (b.real - a.real) * a.imag / (a.imag - b.imag) - 0.5) < 0.2:
                return True
        return False

    def leaving(self, node: str) -> list[complex]:
        """The directions in which members leave a node."""
        members = self.structure.members_at(node)
        return [self.value.vector(each.along) * (1 if each.first.name == node else -1) for each in members]

    def open_side(self, node: str, prefer: complex = UP) -> complex:
        return widest_gap(self.leaving(node), prefer)

    def clearance(self, node: str, direction: complex) -> float:
        """From 0 along a member, through 1 at right angles to the nearest, to 2 opposite the only one."""
        return round(1 - max((dot(direction, each) for each in self.leaving(node)), default=-1.0), 6)


def draw(
    structure: Structure,
    n: Notation,
    paint: Callable[[Scene], None],
    *,
    loads: Sequence[Load] = (),
    width: float = TEXT_WIDTH,
    size: float = 1.0,
    margin: float = 50.0,
    least: float = 0.0,
) -> Drawing:
    """Paints at `size` times the usual scale, or smaller to fit `width`.

    `margin` is the room that labels will need beside the nodes, and `least` the length wanted for a typical member,
    both in points.
    """
    value = proportions(structure, loads)

    def at_scale(scale: float) -> Drawing:
        scene = Scene(structure, n, value, scale)
        paint(scene)
        return scene.drawing()

    extent, typical = extent_of(structure, value), median(value(member.length) for member in structure.members)
    scale = min(max(usual_scale(structure, value) * size, least / typical), TALLEST / max(extent.height, 1e-9))
    return adjustable(at_scale, scale, extent.width, width, margin, nodes_of(structure, value))


def extent_of(structure: Structure, value: Proportions) -> Bounds:
    return Bounds.around(list(nodes_of(structure, value)))


def usual_scale(structure: Structure, value: Proportions) -> float:
    extent = extent_of(structure, value)
    lengths = [value(member.length) for member in structure.members]
    if structure.kind == "beam":
        return max((150 + 55 * len(lengths)) / extent.width, 70 / median(lengths))
    wide, tall = max(extent.width, 1e-9), max(extent.height, 1e-9)
    roomy = (72 if len(lengths) < 12 else 62) / median(lengths)
    return min(max(min(230 / wide, 94 / tall), roomy), TALLEST / tall)


def fitted(
    at_scale: Callable[[float], Drawing], scale: float, extent: float, width: float, margin: float = 50
) -> Drawing:
    """The drawing at `scale` points to a unit of length, or less if need be. `extent` is the model's width."""
    room, extent = width * INCH, max(extent, 1e-9)
    scale = min(scale, max(room - margin * min(1.0, room / 300), 0.55 * room) / extent)
    drawing = at_scale(scale)
    for _ in range(3):
        excess = drawing.bounds.width - room
        smaller = max(scale - (excess + 2) / extent, 0.35 * room / extent)
        if excess <= 0 or smaller >= scale:
            break
        scale, drawing = smaller, at_scale(smaller)
    if drawing.bounds.width > room:  # the labels alone are too wide
        factor = (room - 0.1) / drawing.bounds.width
        drawing, scale = drawing.moved(0j, factor), scale * factor
    return replace(drawing, scale=scale)


def adjustable(
    at_scale: Callable[[float], Drawing],
    scale: float,
    extent: float,
    width: float,
    margin: float,
    nodes: tuple[complex, ...],
) -> Drawing:
    """As `fitted`, for a figure of a whole structure, which may have to take the scale of others beside it."""
    drawing = fitted(at_scale, scale, extent, width, margin)
    redrawn = partial(fitted, at_scale, extent=extent, width=min(width, HALF_WIDTH), margin=margin)
    return replace(drawing, fit=Fit(nodes, redrawn, is_tight=drawing.scale < scale))


def nodes_of(structure: Structure, value: Proportions) -> tuple[complex, ...]:
    return tuple(value.vector(node.position) for node in structure.nodes)
