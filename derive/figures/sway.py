"""Displacement diagrams, and a frame with the props that hold it against sway."""

from __future__ import annotations

from collections.abc import Sequence

from derive.figures import loads as load_symbols
from derive.figures import outline
from derive.figures.canvas import DASHED, THIN
from derive.figures.drawing import RIGHT, UP, Drawing, Pen, unit
from derive.figures.scene import Scene, draw
from derive.figures.supports import hinge, supports
from derive.mechanics.sway import Movement, Sway
from derive.model import Load, Structure
from derive.notation import Notation
from derive.steps import Name

LONGEST = 3  # terms in a label
REACH = 0.24  # of a usual member's length: how far the joint that moves most is drawn to move


def displaced(
    structure: Structure, movement: Movement, n: Notation, name: Name | None = None, width: float = 3.1
) -> Drawing:
    """The chords before and after, with each moving joint's arrow. A sway's arrows are multiples of its `name`."""

    def paint(scene: Scene) -> None:
        before, moves = scene.nodes, _moves(scene, movement)
        shortest = min(abs(end - start) for start, end in map(scene.span, structure.members))
        gain = min(REACH * scene.member_length, 0.4 * shortest, 26) / max(map(abs, moves.values()), default=1)
        outline.members(scene, DASHED)
        supports(scene)
        scene.nodes = {node: at + moves.get(node, 0) * gain for node, at in before.items()}
        outline.members(scene, Pen(1.3))
        for node in movement.moves:
            hinge(scene, scene.node(node), 1.6)
        after, scene.nodes = scene.nodes, before
        for node in movement.moves:
            step = unit(after[node] - before[node])
            scene.arrow(before[node], after[node] - step * 1.5, THIN, 4.5)
            if name is not None and isinstance(movement, Sway):
                middle = (before[node] + after[node]) / 2
                side = max(step * 1j, step * -1j, key=lambda way: way.imag + way.real / 10)
                spots = [(middle + side * 2, side), (after[node] + step * 2, step), (middle - side * 2, -side)]
                is_own = node == movement.freedom.node
                scene.label(_size(scene, movement, node, name), *spots, rank=-is_own, optional=not is_own)
        outline.node_names(scene)

    return draw(structure, n, paint, width=width, size=0.9, margin=50)


def held(
    structure: Structure,
    loads: Sequence[Load],
    sways: Sequence[Sway],
    names: Sequence[Name],
    n: Notation,
    width: float = 4.0,
) -> Drawing:
    """The loads, and a holding force in the positive sense of each sway."""

    def paint(scene: Scene) -> None:
        outline.structure(scene)
        load_symbols.loads(scene, loads)
        for sway, name in zip(sways, names, strict=True):
            node, direction = sway.freedom.node, RIGHT if sway.freedom.component == "dx" else UP
            # On a floor that moves as one, the prop goes at the far end, clear of the wind load.
            level = [each for each, move in sway.moves.items() if move == sway.of(node) and not move.y]
            row = [each for each in level if abs(scene.node(each).imag - scene.node(node).imag) < 0.01]
            node = max(row, key=lambda each: scene.node(each).real, default=node)
            scene.force(scene.node(node), direction, n.name(name), side=direction, pen=Pen(1.4))

    return draw(structure, n, paint, loads=loads, width=width, size=0.85, margin=70)


def _moves(scene: Scene, movement: Movement) -> dict[str, complex]:
    """An overhang goes with the joint that it hangs from."""
    moves = {node: scene.value.vector(move) for node, move in movement.moves.items()}
    waiting = list(moves)
    for node in waiting:
        for member in scene.structure.members_at(node):
            far = member.far(node)
            if far not in moves and far not in movement.nodes:
                moves[far] = moves[node]
                waiting.append(far)
    return moves


def _size(scene: Scene, sway: Sway, node: str, name: Name) -> str:
    """A joint's movement, by its components if it is on a slant. Nothing if they are too long to read."""
    move, n = sway.of(node), scene.n
    if max(move.x.size, move.y.size) > LONGEST:
        return ""
    parts = [
        (n.printer(share * (share.sign() or 1), n.name(name)), arrows[share.sign() == -1])
        for share, arrows in ((move.x, (r"\rightarrow", r"\leftarrow")), (move.y, (r"\uparrow", r"\downarrow")))
        if share
    ]
    return parts[0][0] if len(parts) == 1 else r"\ ".join(f"{size}{{{arrow}}}" for size, arrow in parts)
