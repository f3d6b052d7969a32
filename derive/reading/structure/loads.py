"""`loads`: forces, couples, support movements, misfit and temperature."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from derive.exact import ONE, ZERO, Exact
from derive.model import (
    DistributedLoad,
    Load,
    MemberCouple,
    Misfit,
    NodeCouple,
    NodeForce,
    PointLoad,
    Settlement,
    SupportRotation,
    Temperature,
    Vector,
)
from derive.reading.quantities.facts import shown
from derive.reading.quantities.units import EXPANSION, FORCE, INTENSITY, LENGTH, MOMENT, PURE, TEMPERATURE
from derive.reading.structure.directions import read_direction
from derive.reading.structure.formula_loads import read_formula, shaped
from derive.reading.structure.joints import Joints
from derive.reading.structure.layout import Way, node_at
from derive.reading.structure.runs import by_member
from derive.reading.syntax import limits
from derive.reading.syntax.entry import Entry, already_reported
from derive.reading.syntax.keys import Keys
from derive.reading.vocabulary import GRADIENT_KEYS, LOAD_KEYS, SENSES

_DISTRIBUTED = ("member", "from", "to", "direction", "projected")
# Each kind of load: the dimension of its size, and the keys that may go with it.
KINDS = {
    "point": (FORCE, ("node", "member", "at", "direction")),
    "moment": (MOMENT, ("node", "member", "at", "direction")),
    "uniform": (INTENSITY, _DISTRIBUTED),
    "linear": (INTENSITY, _DISTRIBUTED),
    "distributed": (INTENSITY, _DISTRIBUTED),
    "settlement": (LENGTH, ("node", "direction")),
    "rotation": (PURE, ("node", "direction")),
    "misfit": (LENGTH, ("member",)),
    "temperature": (TEMPERATURE, ("member", "alpha", "depth")),
}


def read_loads(entry: Entry, joints: Joints) -> list[tuple[Entry, Load]]:
    loads: list[tuple[Entry, Load]] = []
    entry.check_count(len(entry.items()), limits.LOADS, "loads")
    for item in entry.items():
        with item.attempt():
            for load in (x for part in by_member(item, joints.layout) for x in _LoadEntry(part, joints).loads()):
                loads.append((item, load))
                if len(loads) > limits.LOADS:
                    break
        entry.check_count(len(loads), limits.LOADS, "loads")
    return loads


def load_fields(entry: Entry, keys: Keys) -> dict[str, Entry]:
    if not entry.is_mapping:
        raise entry.error("this is not a load", "Write each load as in `- {member: AB, uniform: 5}`.")
    return entry.fields(keys)


def warn_of_zero(entry: Entry) -> None:
    entry.warn(f"this load has no effect, since `{entry.key}` is zero", "Give it a size, or take the load out.")


class _LoadEntry:
    """One entry of `loads`, which may name several members, nodes or positions."""

    def __init__(self, entry: Entry, joints: Joints) -> None:
        self.entry, self.joints, self.layout = entry, joints, joints.layout
        self.read = self.layout.quantities.read
        before = len(entry.document.mistakes)
        self.fields = load_fields(entry, LOAD_KEYS)
        kinds = [name for name in self.fields if name in KINDS]
        if not kinds and len(entry.document.mistakes) > before:
            raise already_reported()
        if not kinds:
            raise entry.error("this load has no size", f"Give one of: {', '.join(KINDS)}.")
        if len(kinds) > 1:
            raise entry.error(
                f"this load is both `{kinds[0]}` and `{kinds[1]}`", "Give each an entry of its own, after a `-`."
            )
        self.kind = kinds[0]
        self.sizes: list[Exact] = []
        with entry.attempt():
            self.sizes = self._sizes()
        self._check_keys()
        if self.sizes and not any(self.sizes):
            warn_of_zero(self.fields[self.kind])

    def loads(self) -> Iterator[Load]:
        on_member: dict[str, Callable[[Way], Iterator[Load]]] = {
            "point": self._concentrated,
            "moment": self._concentrated,
            "uniform": self._distributed,
            "linear": self._distributed,
            "distributed": self._distributed,
            "temperature": self._temperature,
            "misfit": lambda way: iter([Misfit(way.member.name, self.size)]),
        }
        if "node" in self.fields:
            yield from map(
                self._at_node, self._distinct("node", [self.layout.node(name) for name in self.fields["node"].split()])
            )
            return
        if self.layout.is_all(self.fields["member"]):
            ways = [Way(member) for member in self.layout.members.values() if member]
        else:
            ways = [self.layout.way(name) for name in self.fields["member"].split()]
            self._distinct("member", [way.member.name for way in ways])
        for way in ways:
            yield from on_member[self.kind](way)

    @property
    def size(self) -> Exact:
        return self.sizes[0] if self.sizes else ONE  # after a faulty size, the rest of the entry is still checked

    def _sizes(self) -> list[Exact]:
        entry, dimension = self.fields[self.kind], KINDS[self.kind][0]
        if self.kind == "distributed":
            return [read_formula(entry, self.layout.quantities)]
        parts = [entry]
        if self.kind == "linear":
            parts = entry.items()
        elif self.kind == "temperature" and entry.is_mapping:
            sides = entry.fields(GRADIENT_KEYS)
            if len(sides) != 2:
                raise entry.error("a gradient needs `top` and `bottom`", "Write it as in `{top: 10, bottom: 40}`.")
            parts = [sides["top"], sides["bottom"]]
        sizes = [self.read(part, dimension) for part in parts]
        if self.kind == "linear" and len(sizes) != 2:
            raise entry.error(
                f"`linear` needs two sizes, not {len(sizes)}", "Give its start and end, as in `[0, 6.5]`."
            )
        return sizes

    def _check_keys(self) -> None:
        fields, allowed = self.fields, KINDS[self.kind][1]
        places = [name for name in ("node", "member") if name in allowed]
        if sum(name in fields for name in ("node", "member")) != 1 or not any(name in fields for name in places):
            wanted = " or ".join(f"`{name}`" for name in places)
            raise self.entry.error(
                f"`{self.kind}` needs {'either ' * (len(places) > 1)}{wanted}", "Say in this way where it acts."
            )
        for name in fields:
            if name not in (*allowed, self.kind, "case") or (name == "at" and "node" in fields):
                where = " at a node" if name in allowed else ""
                fields[name].note(
                    f"`{name}` does not go with `{self.kind}`{where}",
                    f"Take it out. `{self.kind}` takes: {', '.join(allowed)}.",
                )

    def _distinct(self, key: str, names: list[str]) -> list[str]:
        if not names or len(set(names)) < len(names):
            raise self.fields[key].error(
                f"`{key}` {'repeats a name' if names else 'is empty'}", f"Name each loaded {key} once."
            )
        return names

    def _direction(self, way: Way | None = None) -> Vector:
        return read_direction(self.fields.get("direction"), self.layout.quantities, way)

    def _clockwise(self) -> Exact:
        sense = self.fields["direction"].choice(SENSES, "sense of turning") if "direction" in self.fields else "cw"
        return self.size if sense == "cw" else -self.size

    def _at_node(self, node: str) -> Load:
        if self.kind == "point":
            return NodeForce(node, self.size, self._direction())
        if self.kind == "moment":
            couple = NodeCouple(node, self._clockwise())
            if not self.joints.rigid(node):
                remedy = "Put it on the end of one flexural member, as in `{member: AB, moment: M, at: end}`."
                raise self.entry.error(f"every member is pinned at {node}, so nothing there takes a couple", remedy)
            return couple
        if self.kind == "rotation":
            turn = SupportRotation(node, self._clockwise())
            if not any(held.component == "M" for held in self.joints.restraints(node)):
                raise self.entry.error(
                    f"{node} is not held against rotation, so it cannot be turned", "Fix it, or give it a spring `kr`."
                )
            if not self.joints.rigid(node):
                cause = f"turning the support at {node} has no effect, since every member is pinned there"
                self.entry.warn(cause, "Join a member rigidly to it, or take the load out.")
            return turn
        direction = self._direction()
        if not any(held.component == "R" or held.direction.dot(direction) for held in self.joints.restraints(node)):
            cause = f"{node} cannot settle, since no support holds it in that direction"
            raise self.entry.error(cause, "Check the node, `direction` and `supports`.")
        return Settlement(node, self.size, direction)

    def _concentrated(self, way: Way) -> Iterator[Load]:
        member = way.member
        if "at" not in self.fields or not self.fields["at"].items():
            remedy = f"Add its distance from {member.nodes[way.backwards]}, as in `at: 2` or `at: middle`."
            raise self.entry.error(f"`{self.kind}` on a member needs `at`", remedy)
        for place in self.fields["at"].items():
            at = way.from_first(self.layout.distance(place, way))
            node = node_at(member, at)
            if self.kind == "moment":
                self._refuse_on_bar(way, "a couple")
                rigid = node and member.turns_with(node)
                yield (
                    NodeCouple(node, self._clockwise())
                    if node and rigid
                    else MemberCouple(member.name, at, self._clockwise())
                )
            elif node and node not in member.slides:
                yield NodeForce(node, self.size, self._direction(way))
            else:
                yield PointLoad(member.name, at, self.size, self._across_or_along(way))

    def _distributed(self, way: Way) -> Iterator[Load]:
        member, facts = way.member, self.layout.facts
        direction, share = self._across_or_along(way), ONE
        start = self.layout.distance(self.fields["from"], way) if "from" in self.fields else ZERO
        end = self.layout.distance(self.fields["to"], way) if "to" in self.fields else member.length
        if not facts.require(end - start):
            cause = f"this load runs from {shown(start)} to {shown(end)}{facts.because(start, end)}"
            raise self.entry.error(cause, f"Make `from` less than `to`; both count from {member.nodes[way.backwards]}.")
        if "projected" in self.fields and self.fields["projected"].boolean():
            across = facts.assumptions.magnitude(member.top.dot(direction))
            if not across:
                fault = "is not known" if across is None else "is zero"
                raise self.entry.error(
                    f"the projection of {way.name} across this load {fault}",
                    "Check `direction` and `assume`, or take `projected` out.",
                )
            share = across
        ends = [(way.from_first(start), self.size), (way.from_first(end), self.sizes[-1] if self.sizes else ONE)]
        (start, start_size), (end, end_size) = ends[:: way.sense]
        load = DistributedLoad(member.name, start, end, start_size, end_size, direction, share)
        is_formula = "x" in self.size.symbols
        yield shaped(load, self.size, way, self.fields[self.kind], self.layout.quantities) if is_formula else load

    def _temperature(self, way: Way) -> Iterator[Load]:
        fields = self.fields
        if "alpha" not in fields:
            raise self.entry.error(
                "`temperature` needs `alpha`", "Add the coefficient of expansion, as in `alpha: 1.2e-5`."
            )
        alpha = self.read(fields["alpha"], EXPANSION)
        depth = self.layout.quantities.positive(fields["depth"], LENGTH) if "depth" in fields else None
        top, bottom = (self.size, self.sizes[-1] if self.sizes else ONE)[:: way.sense]
        if not alpha:
            warn_of_zero(fields["alpha"])
        if depth and top == bottom and self.sizes:
            remedy = "For a gradient, write it as in `temperature: {top: 10, bottom: 40}`. Or take `depth` out."
            fields["depth"].warn("`depth` has no effect, since the rise in temperature is uniform", remedy)
        if top != bottom:
            self._refuse_on_bar(way, "a temperature gradient")
            if depth is None:
                raise self.entry.error(
                    "a temperature gradient needs `depth`", "Add the section's depth, as in `depth: 0.5`."
                )
        quantities = self.layout.quantities
        unit = quantities.typed_unit(quantities.measure(fields["depth"], LENGTH).unit) if depth else None
        yield Temperature(way.member.name, top, bottom, alpha, depth if top != bottom else None, unit)

    def _across_or_along(self, way: Way) -> Vector:
        direction = self._direction(way)
        if way.member.is_bar and way.member.top.dot(direction):
            self._refuse_on_bar(way, "a load across it")
        return direction

    def _refuse_on_bar(self, way: Way, what: str) -> None:
        if way.member.is_bar:
            remedy = "Load its nodes, or make it a flexural member with `type: beam` and a `hinge` at each end."
            raise self.entry.error(f"{way.name} is a bar, which cannot take {what}", remedy)
