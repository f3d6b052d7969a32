"""The values written on a diagram, each said once, and the places of its zeros."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from derive.exact import ZERO, Exact, Polynomial
from derive.figures.diagrams import ordinates
from derive.figures.diagrams.key_values import Component, KeyValue, Zero, zeros
from derive.figures.toolkit import values
from derive.figures.toolkit.canvas import HAIR
from derive.figures.toolkit.drawing import Stroke, Text, dot, unit
from derive.figures.toolkit.obstacles import Box, Obstacles
from derive.figures.toolkit.placing import Label, place
from derive.figures.toolkit.scene import Scene
from derive.model import Member
from derive.steps import LENGTH, dimension_of

MOST_PLACED = 7  # members; with more, the dimensions of zeros would bury the values
SHORT = 14.0  # points, of an ordinate
NEAR, FAR = 6.0, 19.0  # points from a member to a dimension, and to one that clears it


class _Mark(NamedTuple):
    key: KeyValue
    text: str
    offset: float  # points towards the top side
    claims: frozenset[tuple[int, int, str]]  # the points of the curve for which it speaks


def upwards(scene: Scene, member: Member) -> int:
    """-1 for a span that runs to the left, so that a beam's diagrams read alike whichever way its members run."""
    return -1 if scene.structure.kind == "beam" and scene.top(member).imag < 0 else 1


def label_values(scene: Scene, keys: list[KeyValue], component: Component, gains: dict[str, float]) -> None:
    marks = []
    for key in sorted(keys, key=lambda key: key.kind != "level"):
        if text := _text(scene, key, component):
            offset = scene.value(key.value) * gains[key.member.name]
            tips = (scene.on(key.member, key.x + way * key.reach) + scene.top(key.member) * offset for way in (1, -1))
            marks.append(_Mark(key, text, offset, frozenset((round(p.real), round(p.imag), text) for p in tips)))
    sharing = Counter(claim for mark in marks for claim in mark.claims)
    largest = max((abs(mark.offset) for mark in marks), default=0.0) or 1.0
    said: set[tuple[int, int, str]] = set()
    for k, (key, text, offset, claims) in enumerate(marks):
        is_said = not said.isdisjoint(claims)
        said |= claims
        if is_said or (key.rounded and abs(offset) < 1e-9):  # a peak that only touches zero
            continue
        twins = [j for j, mark in enumerate(marks) if j != k and _are_twins(scene, marks[k], mark)]
        if twins and _points_into_corner(scene, marks[k]):
            if twins[0] > k:
                _in_corner(scene, marks[k])
            continue
        is_centred = any(sharing[claim] > 1 for claim in claims) or (
            scene.structure.kind == "beam"
            and key.kind == "end"
            and (component == "V" or len(scene.structure.members_at(key.node)) == 1)
        )
        is_peak = key.kind == "peak" or (key.kind == "break" and not key.lean)
        is_slight = key.kind == "peak" and abs(offset) < 0.06 * largest
        ordinates.mark(
            scene,
            key.member,
            key.x,
            offset,
            text,
            lean=0 if is_centred else key.lean,
            rank=-1 if key.kind == "peak" and not is_slight else int(3 * (1 - abs(offset) / largest)),
            optional=any(j < k for j in twins) or is_slight,
            rule=is_peak,
            behind=_lies_along_a_member(scene, marks[k]),
        )


def _text(scene: Scene, key: KeyValue, component: Component) -> str | None:
    n, member, sense = scene.n, key.member, 1
    if component == "M":
        # On a frame the side tells the sense of a moment, and a sign would depend on how each member is named.
        sense = upwards(scene, member) if scene.structure.kind == "beam" else values.sign_of(n, key.value) or 1
    if key.rounded and not n.numeric:
        return values.in_decimals(n, key.value * sense) if key.value.size <= values.MOST_TERMS else None
    neat = scene.widest if key.kind == "peak" else values.NEAT  # the page works a peak out exactly
    text = values.signed(n, key.value * sense, dimension_of(component), True, scene.widest, neat)
    if text is None and key.node:
        # A clockwise moment on a member's second end is a hogging one.
        sense *= -1 if component == "M" and key.node == member.second.name else 1
        return "-" * (sense < 0) + n.name(values.end_name(component, member, key.node))
    return text


def _are_twins(scene: Scene, first: _Mark, second: _Mark) -> bool:
    """The same value on the two members of a corner."""
    if first.text != second.text or first.key.node != second.key.node or first.claims == second.claims:
        return False
    is_end = first.key.kind == second.key.kind == "end"
    return is_end and sum(not member.is_bar for member in scene.structure.members_at(first.key.node)) == 2


def _inside(scene: Scene, node: str) -> complex:
    members = scene.structure.members_at(node)
    return sum((way for member, way in zip(members, scene.leaving(node), strict=True) if not member.is_bar), 0j)


def _points_into_corner(scene: Scene, mark: _Mark) -> bool:
    return dot(scene.top(mark.key.member) * mark.offset, _inside(scene, mark.key.node)) > 0.1 * abs(mark.offset)


def _lies_along_a_member(scene: Scene, mark: _Mark) -> bool:
    """A short ordinate inside a corner, at whose tip a label would seem to be the other member's."""
    if mark.key.kind != "end" or not 0 < abs(mark.offset) < SHORT:
        return False
    outward = unit(scene.top(mark.key.member) * mark.offset)
    return scene.clearance(mark.key.node, outward) < 0.3 < scene.clearance(mark.key.node, -outward)


def _in_corner(scene: Scene, mark: _Mark) -> None:
    """One label for two ordinates that overlap inside a corner."""
    at, inward = scene.node(mark.key.node), unit(_inside(scene, mark.key.node))
    spots = [(at + inward * abs(mark.offset) * share, inward) for share in (0.8, 1.0, 1.2, 1.45)]
    scene.label(mark.text, *spots, (at, -inward), size=scene.font_size - 0.5, strict=True)


def mark_zeros(scene: Scene, member: Member, parts: list[tuple[Exact, Exact, Polynomial]], gain: float) -> None:
    """Dimensions each change of sign from the first node, as the page's x runs, or for want of room from the other."""
    n = scene.n
    if len(scene.structure.flexural) > MOST_PLACED:
        return
    found: list[tuple[Zero, float]] = []
    for start, end, curve in parts:
        rate = scene.value.curve(curve.derivative())
        found += [(zero, ordinates.value_at(rate, zero.x)) for zero in zeros(curve, start, end, n, scene.value)]
    for k, (zero, slope) in enumerate(found):
        if zero.at is None:
            continue
        point = scene.on(member, zero.x)
        empty = scene.top(member) * (1 if slope * gain > 0 else -1)  # the side that is free just before the zero
        tries = [(ZERO, empty, NEAR)] * (k == 0) + [(ZERO, -empty, FAR), (ZERO, empty, FAR)][:: 1 if k else -1]
        tries += [(ZERO, empty, NEAR)] * (k > 0) + [(member.length, -empty, NEAR)] * (k == len(found) - 1)
        for origin, side, reach in tries:
            distance = (zero.at - origin) * (-1 if origin else 1)
            if zero.rounded and not n.numeric:
                text: str | None = values.in_decimals(n, distance)
            else:
                text = values.signed(n, distance, LENGTH, widest=scene.widest)
            if text and _dimension(scene, scene.on(member, origin), point, side, reach, text):
                if not any(isinstance(hit, Text) for hit in scene.obstacles.hits(Box(point, 1.6 + 1.6j))):
                    scene.circle(point, 1.4, 0.0, None)
                break


def _dimension(scene: Scene, start: complex, end: complex, side: complex, reach: float, text: str) -> bool:
    """Draws a small dimension if there is room for it."""
    a, b = start + side * reach, end + side * reach
    ticks = [(start + side * 2, a + side * 2), (end + side * 2, b + side * 2)]
    boxes = [Box.between(a, b, 1.4), *(Box.between(foot - side * 0.6, tip + side * 0.6, 0.6) for foot, tip in ticks)]
    if abs(b - a) < 4 or any(isinstance(hit, Text) for box in boxes for hit in scene.obstacles.hits(box)):
        return False
    crossed = scene.obstacles.hits(Box.between(a + (b - a) * 0.06, b - (b - a) * 0.06, 1.0))
    if any(not isinstance(hit, Stroke) or hit.role != "diagram" or abs(b - a) < 25 for hit in crossed):
        return False
    spots = tuple((a + (b - a) * share + side * 0.5, side) for share in (0.5, 0.3, 0.7))
    spots += ((a + side * 0.5, side + unit(b - a)), (b + side * 0.5, side + unit(a - b)))
    placed = place(Label(text, spots, scene.font_size - 1.5, grey=0.2, optional=True), scene.obstacles)
    if placed is None or dot(placed.text.centre - a, side) < 0:
        return False
    own = Obstacles()
    for line in (*ticks, (a, b)):
        own.add_line(*line, 1.0)
    if not own.is_free(Box.of(placed.text)):
        return False
    scene.write(placed.text)
    for points in (*ticks, (a, b)):
        scene.line(*points, pen=HAIR)
    if abs(b - a) > 9:
        scene.arrowhead(a, unit(a - b), 3.2, HAIR.grey)
        scene.arrowhead(b, unit(b - a), 3.2, HAIR.grey)
    return True
