"""A node that lies on a flexural member looks joined to it, and is not. Bars may pass a node, as a tie does."""

from __future__ import annotations

from collections.abc import Mapping

from derive.exact import exact
from derive.model import Member, Node, symbols_in
from derive.reading.structure.layout import Layout, member_name
from derive.reading.syntax.entry import Entry


def sample_points(layout: Layout) -> dict[str, tuple[float, float]]:
    """The nodes as floats, for some values of the symbols, so that few pairs need an exact test."""
    nodes = [node for node in layout.nodes.values() if node]
    values = {name: exact(101 + 7 * index) / 97 for index, name in enumerate(sorted(symbols_in(nodes)))}
    values |= layout.facts.assumptions.values
    try:
        return {node.name: (float(node.position.x.subs(values)), float(node.position.y.subs(values))) for node in nodes}
    except (ZeroDivisionError, ValueError):  # as for sqrt(L^2 - h^2), where the sample may have h > L
        return {}


def check_passed_nodes(member: Member, entry: Entry, points: Mapping[str, tuple[float, float]], layout: Layout) -> None:
    (x0, y0), (x1, y1) = (points[name] for name in member.nodes)
    run, rise = x1 - x0, y1 - y0
    square = run * run + rise * rise
    for name, (x, y) in points.items():
        if abs((x - x0) * rise - (y - y0) * run) < 1e-9 * square and 0 < (x - x0) * run + (y - y0) * rise < square:
            node = layout.nodes[name]
            if node and name not in member.nodes and _lies_within(node, member, layout):
                remedy = (
                    f"Split it into {member_name(member.first.name, name)} and {member_name(name, member.second.name)}."
                )
                entry.note(f"{member.name} passes through the node {name} without a joint", remedy)
                return


def _lies_within(node: Node, member: Member, layout: Layout) -> bool:
    offset, sign = node.position - member.first.position, layout.facts.assumptions.sign
    distance = offset.dot(member.along)
    return not offset.dot(member.top) and sign(distance) == sign(member.length - distance) == 1
