"""`supports`, as one restraint for each reaction component."""

from __future__ import annotations

from typing import Literal

from derive.exact import Exact
from derive.model import Restraint, Vector
from derive.reading.quantities.units import INTENSITY, MOMENT
from derive.reading.structure.layout import Layout
from derive.reading.syntax.entry import Entry, already_reported
from derive.reading.syntax.keys import Keys
from derive.reading.vocabulary import FREEDOMS, SUPPORT_KEYS, SUPPORT_TYPES

HELD = {"fixed": ("x", "y", "rotation"), "pin": ("x", "y"), "roller": ("y",), "guided": ("x", "rotation")}
COMPONENTS: dict[str, tuple[Literal["Fx", "Fy", "M"], str]] = {
    "x": ("Fx", "kx"),
    "y": ("Fy", "ky"),
    "rotation": ("M", "kr"),
}


def read_supports(supports: Entry, layout: Layout) -> dict[str, list[Restraint] | None]:
    """By node, in the order of the nodes; None for a support that could not be read."""
    found: dict[str, list[Restraint] | None] = {}
    named = _by_node(supports, layout)
    for node, entry in _distinct(named, layout):
        found[node] = None
        with entry.attempt():
            found[node] = _restraints(node, entry, layout)
    # A support at a misspelt node may have been meant for any node that has none.
    return {node: found.get(node) for node in layout.nodes if node in found or len(found) < len(named)}


def each_support(supports: Entry, layout: Layout) -> list[tuple[str, Entry]]:
    """Each supported node, with what the file says of it."""
    return _distinct(_by_node(supports, layout), layout)


def support_fields(entry: Entry, keys: Keys) -> dict[str, Entry]:
    return entry.fields(keys) if entry.is_mapping else {"fix" if entry.is_list else "type": entry}


def read_spring(node: str, entry: Entry, freedom: str, is_held: bool, layout: Layout) -> Exact:
    if is_held:
        remedy = f"List only what is rigidly held, as in `{{fix: [...], {entry.key}: ...}}`."
        raise entry.error(f"{node} is both held and sprung in {freedom}", remedy)
    return layout.quantities.positive(entry, MOMENT if freedom == "rotation" else INTENSITY, "Or take the spring out.")


def _distinct(named: list[tuple[Entry, Entry]], layout: Layout) -> list[tuple[str, Entry]]:
    found: dict[str, Entry] = {}
    for key, entry in named:
        with key.attempt():
            node = layout.node(key)
            if node in found:
                raise key.error(f"the support at {node} is given twice", "Keep one, or merge the two.")
            found[node] = entry
    return list(found.items())


def _by_node(supports: Entry, layout: Layout) -> list[tuple[Entry, Entry]]:
    items = supports.items()
    if not supports.is_list or all(item.is_mapping for item in items):
        return [(node, entry) for key, entry in supports.pairs("{A: fixed, B: roller}") for node in key.split()]
    if len(items) != len(layout.nodes):
        remedy = "Give one for each node, with `free` for none, or name the nodes: `{A: fixed, B: roller}`."
        raise supports.error(f"{len(items)} supports are listed for {len(layout.nodes)} nodes", remedy)
    return [(item.holding(node), item) for node, item in zip(layout.nodes, items, strict=True)]


def _restraints(node: str, entry: Entry, layout: Layout) -> list[Restraint]:
    before = len(entry.document.mistakes)
    fields = support_fields(entry, SUPPORT_KEYS)
    kind = fields["type"].choice(SUPPORT_TYPES, "support") if "type" in fields else None
    held = set(HELD.get(kind or "", ()))
    if "fix" in fields:
        listed = {item.choice(FREEDOMS) for item in fields["fix"].split()}
        if held and held != listed:
            raise entry.error(f"the support at {node} has a `type` and a `fix` that differ", "Keep one of the two.")
        held = listed
    restraints = []
    if "angle" in fields:
        if kind != "roller" or fields.keys() & {"kx", "ky"}:
            raise fields["angle"].error(
                "only a roller without kx or ky has an `angle`", "Write `{type: roller, angle: 30}`."
            )
        surface = layout.quantities.heading(fields["angle"])
        cos, sin = surface.x, surface.y
        held = set() if cos and sin else {"y" if cos else "x"}
        restraints += [] if held else [Restraint(node, "R", normal=Vector(-sin, cos))]
    for freedom, (component, spring) in COMPONENTS.items():
        if spring in fields:
            stiffness = read_spring(node, fields[spring], freedom, freedom in held and kind != "roller", layout)
            restraints.append(Restraint(node, component, stiffness))
        elif freedom in held:
            restraints.append(Restraint(node, component))
    if len(entry.document.mistakes) > before and not restraints:
        raise already_reported()
    if not restraints and kind != "free":
        raise entry.error(
            f"the support at {node} holds nothing", "Give it a `type`, `fix`, or a spring such as `{ky: 500}`."
        )
    return restraints
