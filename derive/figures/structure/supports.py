"""Support symbols. `ground` is the direction from the node to what holds it."""

from __future__ import annotations

import cmath
import math

from derive.figures.structure import descriptions
from derive.figures.toolkit.canvas import BEHIND, CURVE, HAIR, PALE, SHADE, THIN, WHITE, Canvas, widest_gap
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, UP, Pen, dot
from derive.figures.toolkit.scene import Scene

HATCH = Pen(0.4, 0.2)
SPRING = 22.0


def supports(scene: Scene) -> None:
    for node in scene.structure.supports:
        support(scene, node)


def support(scene: Scene, node: str, give: complex = 0j) -> None:
    """The symbols for what holds a node. `give` is how far the node has moved on its springs."""
    scene.say(descriptions.support(scene, node))
    at, restraints = scene.node(node), scene.structure.restraints_at(node)
    held = [scene.value.vector(r.direction) for r in restraints if r.component != "M" and r.stiffness is None]
    turning = scene.structure.restraint(node, "M")
    is_clamped = turning is not None and turning.stiffness is None
    taken = scene.leaving(node)
    if len(held) > 1:
        taken.append(ground_of(scene, node))
        if is_clamped:
            wall(scene, _draw_post(scene, node, taken[-1], is_plate=True), taken[-1])
        else:
            pin(scene, at, taken[-1])
    elif held:
        taken.append(side_of(scene, node, held[0]))
        (slider if is_clamped else roller)(scene, _draw_post(scene, node, taken[-1], is_clamped), taken[-1])
    elif is_clamped:
        clamp(scene, at)
    for restraint in restraints:
        if restraint.stiffness is not None and restraint.component != "M":
            taken.append(side_of(scene, node, scene.value.vector(restraint.direction)))
            spring(scene, _draw_post(scene, node, taken[-1]), taken[-1], max(10.0, SPRING - dot(give, taken[-1])))
    if turning is not None and not is_clamped:
        free = widest_gap(taken, UP + LEFT / 2)
        coil(scene, at, max((LEFT, RIGHT, UP, DOWN), key=lambda side: round(dot(side, free), 3)))


def post(scene: Scene, node: str, ground: complex, is_plate: bool = False) -> complex:
    """From the node to where a symbol starts: a short way off if it would otherwise lie along a member."""
    clearance = scene.clearance(node, ground)
    if clearance < 0.1:
        is_alone = sum(each.component != "M" for each in scene.structure.restraints_at(node)) == 1
        return side_of(scene, node, ground * 1j) * (15 if is_alone else -15) * scene.zoom
    return ground * 5 * scene.zoom * (is_plate and clearance < 1.1)


def _draw_post(scene: Scene, node: str, ground: complex, is_plate: bool = False) -> complex:
    at = scene.node(node)
    if reach := post(scene, node, ground, is_plate):
        scene.line(at, at + reach, pen=Pen(1.9))
    return at + reach


def ground_of(scene: Scene, node: str) -> complex:
    """For a pin or a wall. A pin stands on the ground unless a member is in the way."""
    turning = scene.structure.restraint(node, "M")
    is_wall = turning is not None and turning.stiffness is None
    if not is_wall and scene.clearance(node, DOWN) > 0.65:
        return DOWN
    return max((DOWN, LEFT, RIGHT, UP), key=lambda side: scene.clearance(node, side) + 0.15 * (side == DOWN))


def side_of(scene: Scene, node: str, line: complex) -> complex:
    """Which way along a line there is room at a node: below or to the left unless a member is there."""
    usual = line if dot(line, DOWN + 0.01 * LEFT) > 0 else -line
    enough = 0.4 if abs(line.imag) > 0.5 else 2.0
    is_free = scene.clearance(node, usual) >= min(enough, scene.clearance(node, -usual))
    return usual if is_free else -usual


def hatching(canvas: Canvas, at: complex, ground: complex, half: float, pen: Pen = CURVE) -> None:
    """A surface through `at`, `half` points to each side, with the ground beyond it."""
    across, depth = ground * 1j * canvas.zoom, ground * 3.8 * canvas.zoom
    canvas.line(at - across * half, at + across * half, pen=pen)
    count = round(2 * half / 3.1)
    for k in range(count):
        start = at + across * (half - (2 * half - 3.0) * k / (count - 1))
        canvas.line(start, start + depth - across * 3.0, pen=HATCH)


def pin(canvas: Canvas, at: complex, ground: complex = DOWN) -> None:
    _triangle(canvas, at, ground, 12.0)
    hatching(canvas, at + ground * 12 * canvas.zoom, ground, 10.0)


def roller(canvas: Canvas, at: complex, ground: complex = DOWN) -> None:
    _triangle(canvas, at, ground, 8.2)
    step = ground * canvas.zoom
    for offset in (-3.3j, 3.3j):
        canvas.circle(at + step * (10.05 + offset), 1.75 * canvas.zoom, layer=0)
    hatching(canvas, at + step * 12, ground, 10.0)


def slope_mark(canvas: Canvas, at: complex, ground: complex, name: str = "") -> None:
    """The angle between a sloping roller's surface and the horizontal."""
    surface = max(ground * 1j, ground * -1j, key=lambda direction: direction.imag)
    level = RIGHT if surface.real > 0 else LEFT
    angle = cmath.phase(surface / level)
    if 1e-3 < abs(angle) < math.pi / 2 - 1e-3:
        corner = at + (ground * 12 + surface * 10) * canvas.zoom
        canvas.line(corner + surface * 17, corner, corner + level * 17, pen=HAIR)
        canvas.line(*(corner + level * cmath.rect(13, angle * k / 6) for k in range(7)), pen=HAIR)
        spot = corner + level * cmath.rect(16, angle / 2), level
        canvas.label(name or rf"{math.degrees(abs(angle)):.4g}^\circ", spot, size=canvas.font_size - 1)


def wall(canvas: Canvas, at: complex, ground: complex = LEFT) -> None:
    hatching(canvas, at, ground, 12.0, Pen(1.1))


def slider(canvas: Canvas, at: complex, ground: complex = LEFT) -> None:
    """A guided support: a plate that rolls along a wall without turning."""
    step = ground * canvas.zoom
    canvas.line(at - step * 8.5j, at + step * 8.5j, pen=Pen(1.5))
    for offset in (-5.2j, 0, 5.2j):
        canvas.circle(at + step * (2.8 + offset), 1.8 * canvas.zoom, layer=0)
    hatching(canvas, at + step * 4.9, ground, 12.0)


def clamp(canvas: Canvas, at: complex) -> None:
    """Holds rotation alone."""
    canvas.shape(*(at + (4.2 + 4.2j) * canvas.zoom * 1j**k for k in range(4)), fill=SHADE, pen=CURVE, layer=BEHIND)


def spring(canvas: Canvas, at: complex, ground: complex = DOWN, length: float = SPRING) -> None:
    step = ground * canvas.zoom
    zigzag = [complex(4 + (length - 7) * (k + 0.5) / 6, 3.6 * (-1) ** k) for k in range(6)]
    canvas.line(*(at + step * point for point in (0, 4, *zigzag, length - 3, length)), pen=Pen(0.7))
    hatching(canvas, at + step * length, ground, 8.0)


def coil(canvas: Canvas, at: complex, ground: complex = LEFT) -> None:
    """A rotational spring."""
    step = ground * canvas.zoom
    spiral = [at + step * cmath.rect(1.5 + 7.0 * k / 48, math.tau * 2 * (k / 48 - 1)) for k in range(49)]
    canvas.line(*spiral, at + step * 14, pen=THIN)
    hatching(canvas, at + step * 14, ground, 6.0)


def hinge(canvas: Canvas, at: complex, radius: float = 2.4) -> None:
    canvas.circle(at, radius * (1 + canvas.zoom) / 2, WHITE, Pen(0.7))


def slide(canvas: Canvas, at: complex, along: complex) -> None:
    """A joint of two plates with rollers between them."""
    step = along * canvas.zoom
    canvas.shape(
        *(at + step * each for each in (2.2 + 7j, 2.2 - 7j, -2.2 - 7j, -2.2 + 7j)), fill=WHITE, pen=None, layer=1
    )
    for side in (1, -1):
        canvas.line(at + step * (2.2 * side - 7j), at + step * (2.2 * side + 7j), pen=Pen(1.3), layer=2)
        canvas.circle(at + step * 3.8j * side, 1.6 * canvas.zoom)


def spring_joint(canvas: Canvas, at: complex, along: complex) -> None:
    """A rotational spring within a member."""
    step = along * canvas.zoom
    canvas.circle(at, 4.8 * canvas.zoom, WHITE, None, layer=1)
    canvas.line(*(at + step * cmath.rect(5.6 * k / 48, math.tau * 2.5 * (k / 48 - 1)) for k in range(49)), layer=2)


def _triangle(canvas: Canvas, at: complex, ground: complex, height: float) -> None:
    step = ground * canvas.zoom
    canvas.shape(
        at, at + step * complex(height, 6.0), at + step * complex(height, -6.0), fill=PALE, pen=Pen(0.7), layer=-1
    )
