"""`spans`, `nodes` and `members`: where things are and what joins them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from string import ascii_uppercase

from derive.exact import ZERO, Exact, sqrt
from derive.model import Member, Node, Vector
from derive.reading.quantities.facts import as_order, shown
from derive.reading.structure.layout import Layout, Way, member_name
from derive.reading.syntax import limits
from derive.reading.syntax.entry import Entry, already_reported
from derive.reading.syntax.keys import listing, quoted
from derive.reading.vocabulary import POINT_KEYS


@dataclass(frozen=True)
class Declared:
    """A member, so far without properties: where the file names it, and what it says of it."""

    way: Way
    entry: Entry
    properties: Entry | None = None
    run: tuple[str, ...] = ()  # the nodes of ABC, if it was named as a part of that


def read_geometry(root: Entry, entries: Mapping[str, Entry], layout: Layout) -> list[Declared]:
    spans, nodes, members = entries.get("spans"), entries.get("nodes"), entries.get("members")
    if spans:
        declared = _read_spans(spans, nodes, layout)
        listed: dict[str, Declared] = {}
        for name, properties, run in _listed(members, layout):
            with name.attempt():
                way = layout.way(name)
                if way.member.name in listed:
                    raise name.error(f"the member {way.member.name} is given twice", "Keep one, or merge the two.")
                listed[way.member.name] = Declared(way, name, properties, run)
        return [listed.get(one.way.member.name, one) for one in declared]
    if not nodes:
        raise root.error("there is no structure", "Give `spans: [6, 4]` for a beam, or `nodes` and `members`.")
    places = read_nodes(nodes, layout)
    if not members or not members.value:
        raise (members or nodes).error("there are no members", "Join the nodes, as in `members: [AB, BC]`.")
    declared = read_members(members, layout)
    if layout.all_members_named:
        _check_connected(places, layout)
    return declared


def span_node_name(index: int) -> str:
    """A to Z, then A1 to Z1, and so on."""
    return ascii_uppercase[index % 26] + str(index // 26 or "")


def _declare(entry: Entry, layout: Layout) -> str:
    name = entry.word()
    if not re.fullmatch(rf"[^\W_][\w']{{0,{limits.NAME_CHARACTERS - 1}}}", name):
        remedy = f"Use up to {limits.NAME_CHARACTERS} letters and digits, such as `B` or `N12`."
        raise entry.error(f"{quoted(name)} cannot be the name of a node", remedy)
    if name in layout.nodes:
        raise entry.error(f"the node {name} is given twice", "Give each node a name of its own.")
    layout.declare(name)
    return name


def _read_spans(spans: Entry, nodes: Entry | None, layout: Layout) -> list[Declared]:
    items = spans.items()
    spans.check_count(len(items), limits.MEMBERS, "spans")
    if not items:
        raise spans.error("`spans` is empty", "List the lengths, as in `spans: [6, 4]`.")
    if nodes and any(item.is_mapping for item in nodes.items()):
        raise nodes.error("the geometry is given both by `spans` and by `nodes`", "Keep one of the two.")
    labels = nodes.split() if nodes else [spans.holding(span_node_name(index)) for index in range(len(items) + 1)]
    if nodes and len(labels) != len(items) + 1:
        raise nodes.error(f"{len(items)} spans have {len(items) + 1} nodes, not {len(labels)}", "Name each of them.")
    names = [_declare(label, layout) for label in labels]
    left = layout.nodes[names[0]] = Node(names[0], Vector())
    declared = []
    for item, ends in zip(items, pairwise(names), strict=True):
        layout.members[frozenset(ends)] = None
        with item.attempt():
            length = layout.quantities.length(item)
            if not layout.facts.require(length):
                cause = f"the span {quoted(item.word())} has zero or negative length{layout.facts.because(length)}"
                raise item.error(cause, "Make it positive.")
            right = layout.nodes[ends[1]] = Node(ends[1], Vector(left.position.x + length, ZERO))
            member = layout.members[frozenset(ends)] = Member(
                member_name(*ends), replace(left, name=ends[0]), right, length
            )
            declared.append(Declared(Way(member), item))
            left = right
    # `spans: 4, 5` is one faulty span, but the rest of the file speaks of two.
    layout.all_nodes_named = layout.all_members_named = spans.is_list or bool(declared)
    return declared


def read_nodes(nodes: Entry, layout: Layout) -> dict[str, Entry]:
    pairs = nodes.pairs("nodes: {A: [0, 0], B: [4, 3]}")
    nodes.check_count(len(pairs), limits.NODES, "nodes")
    places: dict[str, Entry] = {}
    taken: dict[Vector, str] = {}
    values = layout.facts.assumptions.values
    for key, entry in pairs:
        with key.attempt():
            name = _declare(key, layout)
            places[name] = key
            x, y = _coordinates(name, entry, layout)
            if (other := taken.setdefault(Vector(x.subs(values), y.subs(values)), name)) != name:
                raise key.error(
                    f"the nodes {other} and {name} coincide at ({shown(x)}, {shown(y)}){layout.facts.because(x, y)}",
                    "Move one of them, or use one node; `hinges` makes it a hinge.",
                )
            layout.nodes[name] = Node(name, Vector(x, y))
    layout.all_nodes_named = len(places) == len(pairs)
    return places


def _coordinates(name: str, entry: Entry, layout: Layout) -> list[Exact]:
    parts = entry.items()
    if entry.is_mapping:
        fields = entry.fields(POINT_KEYS)
        parts = [fields[axis] for axis in POINT_KEYS if axis in fields]
    elif isinstance(entry.value, str) and entry.value.count(",") == 1:
        parts = entry.holding(re.sub(r"^\((.*)\)$", r"\1", entry.word())).split()
    if len(parts) != 2:
        for part in parts:
            layout.quantities.length(part)
        remedy = "Write `[x, y]`, with decimal points and not commas in the numbers."
        raise entry.error(f"the node {name} needs two coordinates, not {len(parts)}", remedy)
    return [layout.quantities.length(part) for part in parts]


def _listed(members: Entry | None, layout: Layout) -> list[tuple[Entry, Entry | None, tuple[str, ...]]]:
    """Each member's name, properties and run, from a list, a mapping or a mix. A key may name several members."""
    listed: list[tuple[Entry, Entry | None]] = []
    for item in members.items() if members else ():
        with item.attempt():
            if item.is_mapping:
                listed += [(name, properties) for key, properties in item.pairs() for name in key.split()]
            elif item.is_list:
                listed.append((item.holding("-".join(node.word() for node in item.items())), None))
            else:
                listed += [(name, None) for name in item.split()]
    runs = ((name, properties, tuple(layout.through(name.word()))) for name, properties in listed)
    return [(piece, properties, run) for name, properties, run in runs for piece in layout.pieces(name)]


def read_members(members: Entry, layout: Layout) -> list[Declared]:
    before = len(members.document.mistakes)
    listed = _listed(members, layout)
    members.check_count(len(listed), limits.MEMBERS, "members")
    named = []
    for entry, properties, run in listed:
        with entry.attempt():
            first, second = layout.ends(entry)
            if first == second:
                raise entry.error(f"the member {quoted(entry.word())} has zero length", "Join two different nodes.")
            if frozenset((first, second)) in layout.members:
                raise entry.error(f"the member between {first} and {second} is given twice", "Keep one of the two.")
            layout.members[frozenset((first, second))] = None
            named.append((entry, properties, run, first, second))
    layout.all_members_named = layout.all_nodes_named and len(members.document.mistakes) == before
    declared = []
    for entry, properties, run, first, second in named:
        with entry.attempt():
            start, end = layout.nodes[first], layout.nodes[second]
            if start is None or end is None:
                raise already_reported()
            # The name keys the answer, so it keeps the hyphen, or the lack of one, that the file gave it.
            name = first + second if len(entry.word()) == len(first + second) else f"{first}-{second}"
            member = Member(name, start, end, _length(name, end.position - start.position, entry, layout))
            layout.members[frozenset((first, second))] = member
            declared.append(Declared(Way(member), entry, properties, run))
    return declared


def _length(name: str, offset: Vector, entry: Entry, layout: Layout) -> Exact:
    try:
        length = sqrt(offset.dot(offset), sign=layout.facts.assumptions.sense)
    except ValueError:
        gap = offset.x or offset.y
        remedy = f"Say which does, as in `assume: [{as_order(gap)}]`, or give `values`."
        raise entry.error(f"the length of {name} is not known, since either end could come first", remedy) from None
    if not layout.facts.require(length):
        raise entry.error(f"{name} has zero length{layout.facts.because(offset.x, offset.y)}", "Move one of its nodes.")
    return length


def connected_parts(nodes: Iterable[str], members: Iterable[Iterable[str]]) -> dict[str, list[str]]:
    """For each node, all those that members link it to."""
    parts = {name: [name] for name in nodes}
    for first, second in members:
        larger, smaller = sorted((parts[first], parts[second]), key=len, reverse=True)
        if larger is not smaller:
            larger += smaller
            parts.update(dict.fromkeys(smaller, larger))
    return parts


def _check_connected(places: Mapping[str, Entry], layout: Layout) -> None:
    parts = connected_parts(places, layout.members)
    main = max(parts.values(), key=len)
    for name, part in parts.items():
        if len(part) == 1:
            places[name].note(f"no member meets the node {name}", "Join it with a member, or take it out.")
        elif part is not main and name == min(part):
            cause = f"the nodes {listing(sorted(part))} are not connected to the rest of the structure"
            places[name].note(cause, "Add the missing member, or give each structure a file of its own.")
