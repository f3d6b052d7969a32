"""Members, hinges and node names."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from derive.figures.structure import descriptions
from derive.figures.structure.supports import hinge, slide, spring_joint, supports
from derive.figures.toolkit.canvas import BAR, MEMBER, SHADE, THIN
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, UP, Pen, dot, unit
from derive.figures.toolkit.scene import Scene
from derive.model import Member

QUIET = 0.35  # the grey of node names in a figure that is about its values
RIGID = Pen(3.8)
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
    return Pen(round((BAR if member.is_bar else RIGID if member.is_rigid else MEMBER).width * (1 + scene.zoom) / 2, 2))


def hinges(scene: Scene, radius: float = 2.4, only: Collection[str] | None = None) -> None:
    """On the node where everything turns freely, and else just inside each pinned member. Slides and springs too."""
    frame = scene.structure
    for node in scene.nodes if only is None else only:
        scene.say(descriptions.joints(scene, node))
        meeting, at = frame.members_at(node), scene.node(node)
        for member, direction in zip(meeting, scene.leaving(node), strict=True):
            if node in member.slides:
                slide(scene, joint_place(scene, member, node), direction)
            if member.spring_at(node) is not None:
                spring_joint(
                    scene, joint_place(scene, member, node) + direction * 9 * (node in member.slides), direction
                )
        pinned = [member for member in meeting if member.is_pinned(node)]
        if pinned and len(frame.rigid_at(node)) <= 1 and not frame.restraint(node, "M"):
            hinge(scene, at, radius * (0.85 if all(member.is_bar for member in meeting) else 1))
            continue
        gap = 3.2 if len(frame.rigid_at(node)) > 1 else 1.2  # or it would seem to cut a member that runs through
        for member, direction in zip(meeting, scene.leaving(node), strict=True):
            if member in pinned:
                hinge(scene, at + direction * (radius + gap), radius)


def joint_place(scene: Scene, member: Member, node: str) -> complex:
    """Where a slide or a spring is drawn: on a node that only joins two members in line, or else just inside."""
    frame, leaving = scene.structure, scene.leaving(node)
    meeting = frame.members_at(node)
    special = sum(node in each.slides or not each.turns_with(node) for each in meeting)
    is_in_line = len(meeting) == 2 and abs(sum(leaving)) < 1e-6
    if is_in_line and special == 1 and node not in (*frame.supports, *member.hinges):
        return scene.node(node)
    return scene.node(node) + leaving[meeting.index(member)] * (8 + 3 * (node in member.hinges)) * scene.zoom


def node_names(
    scene: Scene, grey: float = 0.0, rank: int = 1, optional: bool = False, only: Collection[str] | None = None
) -> None:
    for node in scene.nodes if only is None else only:
        at, leaving = scene.node(node), scene.leaving(node)
        if scene.structure.kind == "beam":
            ends = [-leaving[0]] * (len(leaving) == 1)
            sides = [UP, *ends, UP + RIGHT, UP + LEFT, DOWN, DOWN + RIGHT, DOWN + LEFT]
        else:
            best = scene.open_side(node, UP + LEFT / 2)
            if len(leaving) == 1 and best.imag < -0.9:  # beside a column's foot, clear of a title below
                best = scene.outside(scene.structure.members_at(node)[0])
            sides = sorted(_COMPASS, key=lambda side: -round(dot(unit(side), best), 3))
        is_walled = len(leaving) == 1 and not scene.is_clear(at + leaving[0] * 8j, at + leaving[0] * 9j)
        if is_walled and not optional and scene.structure.restraint(node, "M"):  # in front of a wall, not behind it
            corners = [leaving[0] * (1 + 1j), leaving[0] * (1 - 1j)]
            sides = [
                *sorted(corners, key=lambda side: -dot(side, scene.outside(scene.structure.members_at(node)[0]))),
                *sides,
            ]
        spots = [(at + unit(side) * 1.5, side) for side in sides]
        spots += [(at + complex(5.5 * x, 1.5 * y) * scene.zoom, complex(x, y)) for y in (-1, 1) for x in (1, -1)]
        if scene.is_crowded and node in scene.structure.supports:
            spots.insert(1, (at + DOWN * 16 * scene.zoom, DOWN))
        scene.label(scene.n.label(node), *spots, grey=grey, rank=rank, optional=optional)
        is_marked = any(node in each.slides or each.spring_at(node) for each in scene.structure.members_at(node))
        if len(leaving) == 2 and abs(sum(leaving)) < 1e-6 and node not in scene.structure.supports and not is_marked:
            scene.line(at - leaving[0] * 2.3j, at + leaving[0] * 2.3j)  # nothing else shows where the node is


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
