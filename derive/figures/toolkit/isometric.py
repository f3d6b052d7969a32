"""A grid's plan seen from above and to one side, so that vertical forces stay vertical on the page."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Collection
from itertools import combinations
from statistics import median

from derive.figures.structure import outline, supports
from derive.figures.toolkit.canvas import ARROW, BEHIND, FORCE_PEN, SHADE, THIN
from derive.figures.toolkit.description import way as in_words
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, UP, Bounds, Drawing, Pen, dot, unit
from derive.figures.toolkit.proportions import Proportions, proportions
from derive.figures.toolkit.scene import Scene, fitted
from derive.model import Structure, Vector
from derive.model.grid import Grid, GridCouple, GridForce
from derive.notation import Notation

# Where x and y point on the page, in degrees. Later views serve skew plans that the first shows badly.
VIEWS = ((-14, 38), (-12, 52), (-8, 62), (-26, 26), (-36, 16))
DEPTH = 0.82  # the foreshortening of y
TALLEST = 260.0


class Isometric(Scene):
    def __init__(self, plan: Structure, grid: Grid, n: Notation, value: Proportions, scale: float) -> None:
        self.grid, self.axes = grid, _view(plan, value)
        super().__init__(plan, n, value, scale)
        self._beneath: dict[complex, float] = {}  # how far each support's symbol reaches below its node

    def project(self, point: complex) -> complex:
        return point.real * self.axes[0] + point.imag * self.axes[1]

    def page(self, position: Vector) -> complex:
        return self.project(self.value.vector(position)) * self.scale

    def leaving(self, node: str) -> list[complex]:
        return [self.along(each) * (1 if each.first.name == node else -1) for each in self.structure.members_at(node)]

    def force(
        self,
        point: complex,
        direction: complex,
        maths: str = "",
        *,
        side: complex | None = None,
        length: float = ARROW,
        pen: Pen = FORCE_PEN,
    ) -> None:
        """It stays on its point even across other beams: moved clear of them, it would seem to act somewhere else."""
        self._say_arrow(point, maths, in_words(direction))
        direction = unit(direction)
        outward = -direction if side is None else unit(side)
        near = point + outward * (2 + self._beneath.get(point, 0.0) * (outward.imag < 0))
        far = near + outward * (length * self.zoom + 6 * (length > ARROW))  # well clear of a distributed load
        self.arrow(*((near, far) if dot(outward, direction) > 0 else (far, near)), pen)
        self.label(maths, (far, outward), (far - outward * 4, RIGHT), (far - outward * 4, LEFT))

    def beams(self, pen: Pen | None = None) -> None:
        """A beam is broken where another passes over it, and has a dot where it is rigidly joined to one."""
        for member in self.structure.members:
            ends = []
            for node, inward in zip(member.nodes, (self.along(member), -self.along(member)), strict=True):
                joint, top = self.grid.joint(node, member.name), self.grid.stacks[node][0]
                is_under = joint != top and len(top.members) > 1 and node not in member.hinges
                ends.append(self.node(node) + inward * 4.5 * is_under)
            self.line(*ends, pen=pen or outline.pen_of(self, member))
        for joint in self.grid.joints if pen is None else ():
            if len(self.grid.beams_at(joint)) > 1:
                self.circle(self.node(joint.node), 2.1, 0.0, None)
            elif len(joint.members) == 1 and joint != self.grid.stacks[joint.node][-1]:
                inward = self.along(member := self.structure.member(joint.members[0]))
                supports.hinge(
                    self, self.node(joint.node) + inward * (4 if joint.node == member.first.name else -4), 2.0
                )

    def supports(self, without: Collection[GridForce] = ()) -> None:
        for node, at in self.nodes.items():
            held = {r.force.component: r for r in self.grid.restraints if r.node == node and r.force not in without}
            turns = {name for name, each in held.items() if each.axis and not each.stiffness}
            is_wall = "Fz" in held and not held["Fz"].stiffness and ("M" in turns or len(turns) == 2)
            member = self.structure.members_at(node)[0]
            across = unit(self.page(member.top)) * self.zoom
            if is_wall:
                corners = (across * x + UP * y * self.zoom for x, y in ((-10, -8), (10, -8), (10, 8), (-10, 8)))
                self.shape(*(at + corner for corner in corners), fill=SHADE, pen=THIN, layer=BEHIND)
                self._beneath[at] = 9 * self.zoom
            elif "Fz" in held:
                (supports.spring if held["Fz"].stiffness else supports.pin)(self, at)
                self._beneath[at] = (26 if held["Fz"].stiffness else 16) * self.zoom
            if turns == {"T"}:
                self.line(*(at + across * x + UP * y for x, y in ((-4, 7), (-4, 0), (4, 0), (4, 7))), pen=Pen(1.1))
            elif turns and not is_wall:
                supports.clamp(self, at)
            if "M" in held and held["M"].stiffness:
                supports.coil(self, at, -self.leaving(node)[0])

    def turning(self, at: complex, axis: complex, maths: str) -> None:
        """A couple, as a double-headed arrow along its axis."""
        axis, length = unit(axis), 24 * self.zoom
        aside = max(axis * 1j, axis * -1j, key=lambda side: dot(side, UP)) * 6
        ways = [(at + way * gap, way) for gap in (3, 13) for way in (axis, -axis)]
        ways += [(at + shift + way * 5, way) for shift in (aside, -aside) for way in (axis, -axis)]
        near, way = next((w for w in ways if self.is_clear(w[0] + w[1] * 4, w[0] + w[1] * length, 1.5)), ways[0])
        far = near + way * length
        tail, tip = (near, far) if way == axis else (far, near)
        self.arrow(tail, tip, FORCE_PEN, 5.5)
        self.arrowhead(tip - axis * 4.5, axis, 5.5)
        self.label(maths, (far, way), (far - way * 5, UP), (far - way * 5, DOWN))


def _view(plan: Structure, value: Proportions) -> tuple[complex, complex]:
    views = [(cmath.rect(1, math.radians(x)), cmath.rect(DEPTH, math.radians(y))) for x, y in VIEWS]
    ways = {
        cmath.rect(1, round(cmath.phase(value.vector(member.along) ** 2 + 1e-9j) / 2, 2)) for member in plan.members
    }

    def clarity(view: tuple[complex, complex]) -> float:
        """1 if no member is near the vertical or near another's direction."""
        seen = [way.real * view[0] + way.imag * view[1] for way in ways]
        spreads = (abs(unit(a / b).imag) / 0.62 for a, b in combinations(seen, 2))
        return min(1.0, *(abs(each.real) / 0.45 for each in seen), *spreads)

    return max(views, key=clarity)


def grid_proportions(plan: Structure, grid: Grid) -> Proportions:
    """One set of values for the views and the elevations, so that the page can say what they are."""
    return proportions(plan, [load for load in grid.loads if not isinstance(load, GridCouple)])


def draw(
    plan: Structure, grid: Grid, n: Notation, paint: Callable[[Isometric], None], width: float, size: float = 1.0
) -> Drawing:
    value = grid_proportions(plan, grid)

    def at_scale(scale: float) -> Drawing:
        scene = Isometric(plan, grid, n, value, scale)
        paint(scene)
        return scene.drawing()

    extent = Bounds.around(list(Isometric(plan, grid, n, value, 1.0).nodes.values()))
    typical = median(value(member.length) for member in plan.members)
    scale = min(size * max(230 / max(extent.width, 1e-9), 80 / typical), TALLEST / max(extent.height, 1e-9))
    return fitted(at_scale, scale, extent.width, width, 70)
