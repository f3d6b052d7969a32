"""What a problem asks for: redundants, displacements, forces, influence lines, envelopes and moving loads."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Hashable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeVar, cast

from derive.errors import InputError
from derive.exact import ONE, ZERO, Exact
from derive.model import Envelope, Find, ForceRequest, JointMoment, MovingLoad, Reaction, Redundant, SectionForce
from derive.model.combinations import LoadCase
from derive.reading.quantities.expression import symbol_name
from derive.reading.quantities.units import FORCE, INTENSITY, LENGTH, PURE, Dimension
from derive.reading.structure.joints import Joints
from derive.reading.structure.layout import Layout
from derive.reading.structure.runs import located
from derive.reading.syntax import limits
from derive.reading.syntax.entry import BETWEEN_PHRASES, Entry
from derive.reading.syntax.keys import listing, quoted
from derive.reading.vocabulary import (
    DISPLACEMENTS,
    ENVELOPE_KEYS,
    FACTOR_KEYS,
    FORCE_COMPONENTS,
    METHOD_NAMES,
    MOVING_KEYS,
)

Request = TypeVar("Request", bound=Hashable)
Context = TypeVar("Context")
_REQUEST = re.compile(r"(?P<place>[^.]+?) ?\. ?(?P<component>[^ @]+)(?:(?: at |(?: )?@ ?)(?:x ?= ?)?(?P<at>.+))?", re.I)
_PATCH = "`{uniform: 10, length: 5}`"
_ANY_LENGTH = "Without `length`, the load covers whatever is worst."


def read_requests(
    entry: Entry, context: Context, read: Callable[[Entry, Context], Request]
) -> list[tuple[Entry, Request]]:
    requests: dict[object, tuple[Entry, Request]] = {}
    items = entry.split(BETWEEN_PHRASES)
    entry.check_count(len(items), limits.LOADS, "entries")
    for item in items:
        with item.attempt():
            request = read(item, context)
            same = replace(request, text="") if isinstance(request, Find | SectionForce) else request
            if requests.setdefault(same, (item, request))[0] is not item:
                raise item.error(f"{quoted(item.word())} is in `{entry.key}` twice", "Keep one.")
    return list(requests.values())


def request_parts(entry: Entry, example: str) -> tuple[Entry, Entry, Entry | None]:
    match = _REQUEST.fullmatch(entry.word()) if len(entry.word()) < limits.QUANTITY_CHARACTERS else None
    if not match:
        hint = " Use decimal points, not commas." if entry.word().isdigit() else ""
        raise entry.error(f"{quoted(entry.word())} cannot be read in `{entry.key}`", f"Write it as in {example}.{hint}")
    return (
        entry.holding(match["place"]),
        entry.holding(match["component"]),
        entry.holding(match["at"]) if match["at"] else None,
    )


def names_node(place: Entry, at: Entry | None, layout: Layout) -> bool:
    is_member = bool(layout.splits(place.word()))
    if layout.spelt(place.word()):
        if at and not is_member:
            raise place.error(f"{place.word()} is a node, so it has no `at`", "Name a member, or take `at` out.")
        return not at
    return not is_member and not at and len(place.word()) == 1


def unplaced(entry: Entry, example: str) -> InputError:
    return entry.error(f"{quoted(entry.word())} does not say where", f"Add a distance, as in `{example}`.")


def read_force(entry: Entry, joints: Joints, has_panels: bool = False) -> ForceRequest:
    """A reaction, or a force at a section of a member. Between floor beams the shear needs no section."""
    place, component, at = request_parts(entry, "`B.Fy`, `AC.N` or `AB.M at 4`")
    name, layout = component.choice(FORCE_COMPONENTS, "force"), joints.layout
    if names_node(place, at, layout):
        node = layout.node(place)
        held = [restraint.component for restraint in joints.restraints(node)]
        name = held[0] if name == "R" and held in (["Fx"], ["Fy"]) else name
        if name not in held and not ("R" in held and name in ("Fx", "Fy")):
            remedy = f"The reactions at {node} are {', '.join(held)}." if held else f"{node} has no support."
            inside = f"`hinge {node}`" if entry.key == "redundants" else "a member's, as in `BC.M at 0`"
            hint = f" For the bending moment there, write {inside}." if name == "M" else ""
            raise entry.error(f"there is no reaction {node}.{name}", remedy + hint)
        return Reaction(node, cast(Any, name))
    text = _spelling(place.word(), name, at) if layout.through(place.word()) else ""
    place, at = located(place, at, layout)
    way = layout.way(place)
    if name not in ("N", "V", "M") or (way.member.is_bar and name != "N"):
        remedy = "A bar has only N." if way.member.is_bar else "A member has N, V and M."
        raise entry.error(f"{way.name} has no force {name}", remedy)
    if at is None and name == "V" and has_panels:
        return SectionForce(way.member.name, "V", None, _spelling(way.name, name, at))
    if at is None and name != "N":
        raise unplaced(entry, f"{way.name}.{name} at 0")
    distance = layout.distance(at, way) if at else ZERO
    position = way.from_first(distance) if at or (way.backwards and not way.member.is_bar) else None
    return SectionForce(way.member.name, cast(Any, name), position, text or _spelling(way.name, name, at))


def read_redundant(entry: Entry, joints: Joints) -> Redundant:
    hinge = re.fullmatch(r"(?:hinge|moment) (?:at )?([^ .]+)", entry.word(), re.I)
    if not hinge:
        return read_force(entry, joints)
    node = joints.layout.node(entry.holding(hinge[1]))
    rigid = len(joints.rigid(node))
    if not rigid or (rigid == 1 and not any(held.component == "M" for held in joints.restraints(node))):
        remedy = "Choose a joint where members are rigidly joined to each other or to a fixed support."
        raise entry.error(f"{node} is free to turn already, so `hinge {node}` releases nothing", remedy)
    return JointMoment(node)


def read_displacement(entry: Entry, joints: Joints) -> Find:
    place, component, at = request_parts(entry, "`B.dx`, `B.rotation` or `AB.dy at 2`")
    name, layout = cast(Any, component.choice(DISPLACEMENTS, "displacement")), joints.layout
    if names_node(place, at, layout):
        node = layout.node(place)
        if name == "rotation" and sum(member.turns_with(node) for member in joints.members(node)) < 2:
            meeting = joints.members(node)
            turning = [member for member in meeting if member.turns_with(node)]
            if turning and any(member.spring_at(node) for member in meeting):  # springs join the others to the node
                distance = ZERO if turning[0].first.name == node else turning[0].length
                return Find(name, member=turning[0].name, at=distance, text=f"{node}.{name}")
            if sum(not member.is_bar for member in meeting) != 1:
                end = "start" if meeting[0].first.name == node else "end"
                remedy = f"Name one member's end, as in `{meeting[0].name}.rotation at {end}`."
                raise entry.error(f"{node} has no single rotation, since its members turn separately", remedy)
        return Find(name, node, text=f"{node}.{name}")
    text = _spelling(place.word(), name, at) if layout.through(place.word()) else ""
    place, at = located(place, at, layout)
    way = layout.way(place)
    if at is None:
        raise unplaced(entry, f"{way.name}.{name} at middle")
    return Find(
        name,
        member=way.member.name,
        at=way.from_first(layout.distance(at, way)),
        text=text or _spelling(way.name, name, at),
    )


def _spelling(place: str, component: str, at: Entry | None) -> str:
    return f"{place}.{component}" + (f" at {at.word()}" if at else "")


def read_path(entry: Entry, layout: Layout) -> tuple[str, ...]:
    members = [layout.way(name).member for item in entry.split() for name in layout.pieces(item)]
    if len({member.name for member in members}) < len(members):
        raise entry.error("`path` names a member twice", "Name each member once, in the order of travel.")
    reached = set(members[0].nodes) if members else set()
    for member in members[1:]:
        if reached.isdisjoint(member.nodes):
            raise entry.error(
                f"the path breaks before {member.name}", "List members that follow one another, end to end."
            )
        reached = set(member.nodes) - reached
    return tuple(member.name for member in members)


def read_panel_points(entry: Entry, layout: Layout) -> tuple[str, ...]:
    nodes = layout.named_nodes(entry)
    if len(set(nodes)) < len(nodes):
        raise entry.error("`panel_points` names a node twice", "Name each node once.")
    if len(nodes) < 2:
        raise entry.error("a stringer needs two panel points", "Name each node with a floor beam, as in `[A, B, C]`.")
    return tuple(nodes)


def _size(entry: Entry, dimension: Dimension, layout: Layout, or_zero: bool = False) -> Exact:
    return layout.quantities.positive(entry, dimension, "These loads act downward.", or_zero=or_zero)


def read_envelope(entry: Entry, layout: Layout, has_moving: bool, named: Sequence[LoadCase]) -> Envelope:
    """A name that is no load case is a symbol."""
    cases = [case.name for case in named]
    fields = entry.fields(ENVELOPE_KEYS)
    if "live" not in fields and not (has_moving and fields):
        raise entry.error(
            "`envelope` needs `live`", "Write it as in `{dead: 5, live: 8}`, or give `dead` and `moving`."
        )
    factors = fields["factors"].fields(FACTOR_KEYS) if "factors" in fields else {}
    (dead, dead_case), (live, live_case) = (_size_or_case(fields.get(name), layout, cases) for name in FACTOR_KEYS)
    if dead_case and dead_case == live_case:
        raise entry.error(f"the load case {quoted(dead_case)} is both dead and live", "Give each a case of its own.")
    on_dead, on_live = (_size(factors[x], PURE, layout, or_zero=True) if x in factors else ONE for x in FACTOR_KEYS)
    return Envelope(dead, live, on_dead, on_live, dead_case, live_case)


def _size_or_case(entry: Entry | None, layout: Layout, cases: Collection[str]) -> tuple[Exact, str]:
    if entry is None:
        return ZERO, ""
    name = " ".join(entry.text().split()) if cases else ""
    if name in cases:
        if re.fullmatch(r"[\d.]+", name):
            entry.warn(f"{name} is taken as the load case of that name", f"For a load of {name}, rename the case.")
        return ONE, name
    if re.fullmatch(r"[^\W\d][\w ]*", name) and not symbol_name(name):
        with suppress(InputError):
            return _size(entry, INTENSITY, layout, or_zero=True), ""
        raise entry.error(f"no load has the case {quoted(name)}", f"The cases are {listing(map(quoted, cases))}.")
    if twin := next((case for case in cases if case.casefold() == name.casefold()), None):
        entry.warn(f"{name} is taken as a symbol, since no load has that case", f"For the case, write {quoted(twin)}.")
    return _size(entry, INTENSITY, layout, or_zero=True), ""


def read_moving(entry: Entry, layout: Layout) -> MovingLoad:
    fields = entry.fields(MOVING_KEYS) if entry.is_mapping else {"axles": entry}
    axles, spacings = (fields[name].items() if name in fields else [] for name in ("axles", "spacings"))
    if "length" in fields and "uniform" not in fields:
        raise fields["length"].error("`length` is that of a patch, which needs `uniform`", f"Write it as in {_PATCH}.")
    if "length" in fields and axles:
        raise fields["length"].error(
            "a patch with a `length` does not say where the axles stand on it",
            "Take `length` out for a lane load, which covers whatever is worst; or give each load a file of its own.",
        )
    uniform = _size(fields["uniform"], INTENSITY, layout) if "uniform" in fields else ZERO
    if uniform and not (axles or spacings):
        length = layout.quantities.positive(fields["length"], LENGTH, _ANY_LENGTH) if "length" in fields else None
        return MovingLoad((), (), uniform, length)
    entry.check_count(len(axles), limits.AXLES, "axles")
    if len(spacings) == 1 and not fields["spacings"].is_list:
        spacings *= max(len(axles) - 1, 1)
    if len(spacings) != len(axles) - 1:
        remedy = "Give one gap between each two axles, as in `{axles: [40, 160, 160], spacings: [4, 6]}`."
        raise entry.error(f"there are {len(axles)} axles and {len(spacings)} spacings", remedy)
    loads, gaps = (_size(axle, FORCE, layout) for axle in axles), (_size(gap, LENGTH, layout) for gap in spacings)
    return MovingLoad(tuple(loads), tuple(gaps), uniform)


def read_methods(entry: Entry) -> tuple[str, ...]:
    return tuple(dict.fromkeys(item.choice(METHOD_NAMES, "method") for item in entry.split()))
