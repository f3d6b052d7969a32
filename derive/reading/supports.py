"""`supports`, as one restraint for each reaction component."""

from __future__ import annotations

from typing import Literal

from derive.model import Restraint, Vector
from derive.reading.entry import Entry, already_reported
from derive.reading.keys import quoted
from derive.reading.layout import Layout
from derive.reading.units import INTENSITY, MOMENT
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
    named = by_node(supports, layout)
    for key, entry in named:
        with key.attempt():
            node = layout.node(key)
            if node in found:
                raise key.error(f"the support at {node} is given twice", "Keep one, or merge the two.")
            found[node] = None
            found[node] = _restraints(node, entry, layout)
    # A support at a misspelt node may have been meant for any node that has none.
    return {node: found.get(node) for node in layout.nodes if node in found or len(found) < len(named)}


def by_node(supports: Entry, layout: Layout) -> list[tuple[Entry, Entry]]:
    items = supports.items()
    if not supports.is_list or all(item.is_mapping for item in items):
        return [(node, entry) for key, entry in supports.pairs("{A: fixed, B: roller}") for node in key.split()]
    if len(items) != len(layout.nodes):
        remedy = "Give one for each node, with `free` for none, or name the nodes: `{A: fixed, B: roller}`."
        raise supports.error(f"{len(items)} supports are listed for {len(layout.nodes)} nodes", remedy)
    return [(item.holding(node), item) for node, item in zip(layout.nodes, items, strict=True)]


def _restraints(node: str, entry: Entry, layout: Layout) -> list[Restraint]:
    before = len(entry.document.mistakes)
    fields = entry.fields(SUPPORT_KEYS) if entry.is_mapping else {"fix" if entry.is_list else "type": entry}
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
            stiffness = layout.quantities.read(fields[spring], MOMENT if spring == "kr" else INTENSITY)
            if freedom in held and kind != "roller":
                remedy = f"List only what is rigidly held, as in `{{fix: [...], {spring}: ...}}`."
                raise entry.error(f"{node} is both held and sprung in {freedom}", remedy)
            if not layout.facts.require(stiffness):
                cause = (
                    f"{spring}: {quoted(fields[spring].word())} is zero or negative{layout.facts.because(stiffness)}"
                )
                raise fields[spring].error(cause, "Make it positive, or take the spring out.")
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
