"""`ABC` in a load or a request: the members AB and BC, with distances measured along both from A."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

from derive.exact import ZERO, Exact, symbol
from derive.model import Member
from derive.reading.quantities.facts import shown
from derive.reading.quantities.units import INTENSITY
from derive.reading.structure.layout import Layout, Way
from derive.reading.syntax.entry import Entry
from derive.reading.vocabulary import LOAD_KEYS


@dataclass(frozen=True)
class Run:
    layout: Layout
    entry: Entry

    @cached_property
    def names(self) -> list[Entry]:
        return self.layout.pieces(self.entry)

    @cached_property
    def offsets(self) -> list[Exact]:
        """The distance of each node from the first."""
        return list(accumulate((self.layout.way(name).member.length for name in self.names), initial=ZERO))

    def distance(self, entry: Entry) -> Exact:
        nodes, member = self.layout.through(self.entry.word()), self.layout.way(self.names[0]).member
        if entry.word() in nodes[1:-1] and entry.word()[0].isupper():
            return self.offsets[nodes.index(entry.word())]
        first, last = (replace(member.first, name=name) for name in (nodes[0], nodes[-1]))
        return self.layout.distance(entry, Way(Member(self.entry.word(), first, last, self.offsets[-1])))

    def located(self, entry: Entry) -> tuple[Entry, Entry]:
        """The member that a position is on, and the position along it. A node belongs to the member before it."""
        at, compare = self.distance(entry), self.layout.facts.assumptions.compare
        index = next((i for i, end in enumerate(self.offsets[1:-1]) if compare(at, end) <= 0), len(self.names) - 1)
        return self.names[index], replace(entry, value=at - self.offsets[index])


def located(place: Entry, at: Entry | None, layout: Layout) -> tuple[Entry, Entry | None]:
    """A request's member and position, which may be given along a run."""
    return Run(layout, place).located(at) if at and layout.through(place.word()) else (place, at)


def by_member(load: Entry, layout: Layout) -> Iterator[Entry]:
    """An entry of `loads`, as several if it names a run."""
    keys = load.pairs() if load.is_mapping else []
    names = [name for key, value in keys if LOAD_KEYS.meant(key.word()) == "member" for name in value.split()]
    if not any(layout.through(name.word()) for name in names):
        yield load
        return
    fields = load.fields(LOAD_KEYS)
    pieces = [layout.way(piece).member.name for name in names for piece in layout.pieces(name)]
    if len(set(pieces)) < len(pieces):
        raise fields["member"].error("`member` repeats a name", "Name each loaded member once.")
    for name in names:
        shares = _shares(Run(layout, name), fields) if layout.through(name.word()) else [{"member": name}]
        yield from (load.holding_fields(fields | own) for own in shares)


def _shares(run: Run, fields: Mapping[str, Entry]) -> Iterator[dict[str, Entry]]:
    """For each member that it reaches, the fields that differ from the whole load's."""
    if "misfit" in fields:
        remedy = f"Name the member that is too long, as in `{run.names[0].word()}`."
        raise run.entry.error(f"{run.entry.word()} is several members, and a `misfit` is that of one", remedy)
    if "at" in fields and fields["at"].items():
        yield from (dict(zip(("member", "at"), run.located(at), strict=True)) for at in fields["at"].items())
    elif fields.keys() & {"uniform", "linear", "distributed"}:
        yield from _spread(run, fields)
    else:
        yield from ({"member": name} for name in run.names)


def _spread(run: Run, fields: Mapping[str, Entry]) -> Iterator[dict[str, Entry]]:
    facts, read = run.layout.facts, run.layout.quantities.read
    start = run.distance(fields["from"]) if "from" in fields else ZERO
    end = run.distance(fields["to"]) if "to" in fields else run.offsets[-1]
    if not facts.require(end - start):
        cause = f"this load runs from {shown(start)} to {shown(end)}{facts.because(start, end)}"
        raise run.entry.error(cause, f"Make `from` less than `to`; both count along {run.entry.word()}.")
    for name, near, far in zip(run.names, run.offsets, run.offsets[1:], strict=False):
        if facts.assumptions.compare(start, far) >= 0 or facts.assumptions.compare(end, near) <= 0:
            continue
        limits = facts.assumptions.sorted([start, near])[-1], facts.assumptions.sorted([end, far])[0]
        own = {key: replace(name, value=at - near) for key, at in zip(("from", "to"), limits, strict=True)}
        if "linear" in fields and len(sizes := fields["linear"].items()) == 2:
            first, last = (read(size, INTENSITY) for size in sizes)
            ends = [replace(sizes[0], value=first + (last - first) * (at - start) / (end - start)) for at in limits]
            own["linear"] = replace(fields["linear"], value=ends)
        if near and "distributed" in fields:
            formula = read(fields["distributed"], None, with_x=True)
            if "x" in formula.symbols:
                own["distributed"] = replace(fields["distributed"], value=formula.subs({"x": symbol("x") + near}))
        yield own | {"member": name}
