"""Members, hinges and node names."""

from __future__ import annotations

from collections.abc import Iterable

from derive.figures.canvas import BAR, MEMBER, SHADE, THIN
from derive.figures.drawing import DOWN, LEFT, RIGHT, UP, Pen, dot
from derive.figures.scene import Scene
from derive.figures.supports import hinge, supports
from derive.model import Member

_COMPASS = (UP + LEFT, UP + RIGHT, DOWN + LEFT, DOWN + RIGHT, UP, LEFT, RIGHT, DOWN)


def structure(scene: Scene, names: bool = True) -> None:
    members(scene)
    hinges(scene)
    supports(scene)
    if names:
        node_names(scene)


def members(scene: Scene, pen: Pen | None = None, only: Iterable[Member] | None = None) -> None:
    """With a `pen`, every member is a plain line."""
    for member in scene.structure.members if only is None else only:
        if pen is None and not member.is_prismatic:
            _varying(scene, member)
        else:
            scene.line(*scene.span(member), pen=pen or pen_of(scene, member))


def pen_of(scene: Scene, member: Member) -> Pen:
    return Pen(round((BAR if member.is_bar else MEMBER).width * (1 + scene.zoom) / 2, 2))


def hinges(scene: Scene, radius: float = 2.4) -> None:
    """On the node where everything turns freely, and else just inside the pinned member."""
    frame = scene.structure
    for node in frame.nodes:
        meeting, rigid = frame.members_at(node.name), frame.rigid_at(node.name)
        pinned = [member for member in meeting if member.is_pinned(node.name)]
        if (
            pinned
            and len(rigid) + bool(frame.restraint(node.name, "M")) <= 1
            and (len(meeting) > 1 or not frame.restraint(node.name, "M"))
        ):
            hinge(scene, scene.node(node.name), radius * (0.85 if all(m.is_bar for m in meeting) else 1))
            continue
        for member, direction in zip(meeting, scene.leaving(node.name), strict=True):
            if member in pinned:
                hinge(scene, scene.node(node.name) + direction * (radius + 1.2), radius)


def node_names(scene: Scene, grey: float = 0.0, rank: int = 1, optional: bool = False) -> None:
    for node in scene.structure.nodes:
        at, is_beam = scene.node(node.name), scene.structure.kind == "beam"
        best = UP if is_beam else scene.open_side(node.name, UP + LEFT / 2)
        sides = sorted(_COMPASS, key=lambda side: -round(dot(side, best) / abs(side), 3))
        if is_beam:
            ends = [-scene.leaving(node.name)[0]] if len(scene.leaving(node.name)) == 1 else []
            sides = [UP, *ends, UP + RIGHT, UP + LEFT, DOWN, DOWN + RIGHT, DOWN + LEFT]
        spots = [(at + side / abs(side) * 1.5, side) for side in sides]
        spots += [(at + complex(6.5 * x, 1.5 * y) * scene.zoom, complex(x, y)) for y in (-1, 1) for x in (1, -1)]
        scene.label(scene.n.label(node.name), *spots, grey=grey, rank=rank, optional=optional)


def _varying(scene: Scene, member: Member) -> None:
    """A stepped or tapered member, deeper where it is stiffer."""
    profile = []
    for stretch in member.stretches:
        start, end = scene.value(stretch.start), scene.value(stretch.end)
        steps = 12 if "x" in stretch.EI.symbols else 1
        xs = [start + (end - start) * k / steps for k in range(steps + 1)]
        profile += [(scene.on(member, x), abs(scene.value(stretch.EI, x)) ** 0.5) for x in xs]
    deepest = max(depth for _, depth in profile) or 1.0
    half = [(point, scene.top(member) * (0.5 + 2.7 * (depth / deepest) ** 2)) for point, depth in profile]
    scene.shape(
        *(p + h for p, h in half), *(p - h for p, h in reversed(half)), fill=SHADE, pen=THIN._replace(width=0.7)
    )
