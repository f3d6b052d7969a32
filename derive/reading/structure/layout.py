"""Nodes and members by name, and positions along members. Everything that refers to the geometry goes through here."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from derive.errors import InputError
from derive.exact import ZERO, Exact
from derive.model import Member, Node, symbols_in
from derive.reading.quantities.facts import shown
from derive.reading.quantities.reader import Quantities
from derive.reading.syntax import limits
from derive.reading.syntax.entry import Entry, already_reported
from derive.reading.syntax.keys import Words, listing, quoted

PLACES = Words({"start": "", "middle": "mid, midspan, midpoint, centre, center", "end": ""})


@dataclass(frozen=True)
class Way:
    """A member as an entry names it: BA is AB, `backwards`."""

    member: Member
    backwards: bool = False

    @property
    def name(self) -> str:
        return member_name(*self.member.nodes[::-1]) if self.backwards else self.member.name

    @property
    def sense(self) -> int:
        return -1 if self.backwards else 1

    def from_first(self, distance: Exact) -> Exact:
        return self.member.length - distance if self.backwards else distance


def member_name(first: str, second: str) -> str:
    return first + second if len(first) == len(second) == 1 else f"{first}-{second}"


def node_at(member: Member, at: Exact) -> str | None:
    return member.first.name if not at else member.second.name if at == member.length else None


class Layout:
    """A node or member that could not be read is held as None, so that entries that name it are not blamed too."""

    def __init__(self, quantities: Quantities) -> None:
        self.quantities, self.facts = quantities, quantities.facts
        self.nodes: dict[str, Node | None] = {}
        self.members: dict[frozenset[str], Member | None] = {}
        self.all_nodes_named = self.all_members_named = False
        self._by_case: dict[str, list[str]] = defaultdict(list)
        self._numeric: dict[str, list[Exact]] = defaultdict(list)
        self._symbolic: dict[str, list[Exact]] = defaultdict(list)

    @cached_property
    def _symbols(self) -> frozenset[str]:
        return symbols_in(list(self.nodes.values()))

    def declare(self, name: str) -> None:
        self.nodes[name] = None
        self._by_case[name.casefold()].append(name)

    def spelt(self, name: str) -> str | None:
        """A node's name as it was declared. Letter case matters only where it tells two nodes apart."""
        alike = self._by_case.get(name.casefold(), [])
        return name if name in alike else alike[0] if len(alike) == 1 else None

    def node(self, entry: Entry) -> str:
        name = self.spelt(entry.word())
        if name is None:
            if not self.all_nodes_named:
                raise already_reported()
            raise entry.error(f"there is no node {quoted(entry.word())}", f"The nodes are {listing(self.nodes)}.")
        return name

    def is_all(self, entry: Entry) -> bool:
        """Whether a list of nodes or members is just the word `all`."""
        words = [item.word() for item in entry.split()]
        return len(words) == 1 and words[0].lower() == "all" and not self.spelt(words[0]) and not self.splits(words[0])

    def named_nodes(self, entry: Entry) -> list[str]:
        return list(self.nodes) if self.is_all(entry) else [self.node(item) for item in entry.split()]

    def splits(self, name: str) -> list[tuple[str, str]]:
        """The pairs of nodes that a member's name could stand for."""
        parts = re.split(r" ?-+>? ?| to | ", name)
        halves = [parts] if len(parts) > 1 else [[name[:cut], name[cut:]] for cut in range(1, min(len(name), 40))]
        named = [[self.spelt(part) for part in half] for half in halves if len(half) == 2]
        return [(first, second) for first, second in named if first and second]

    def through(self, name: str) -> list[str]:
        """The nodes of a run such as ABC, if the name can be read so in just one way and is not that of a member."""
        if self.splits(name) or self.spelt(name):
            return []
        parts = re.split(r" ?-+>? ?| to | ", name)
        # Each reading of the rest of the name, from its end backwards. Two are enough to tell that it is in doubt.
        readings: dict[int, list[list[str]]] = {len(name): [[]]}
        for start in reversed(range(len(name) if len(parts) == 1 and len(name) <= limits.MEMBERS else 0)):
            heads = ((end, self.spelt(name[start:end])) for end in readings if end - start <= limits.NAME_CHARACTERS)
            readings[start] = [[node, *rest] for end, node in heads if node for rest in readings[end]][:2]
        found = readings.get(0, []) if len(parts) == 1 else [[self.spelt(part) or "" for part in parts]]
        # No member joins a node to itself, so `all` is not the run A, L, L.
        found = [nodes for nodes in found if all(first != second for first, second in pairwise(nodes))]
        return found[0] if len(found) == 1 and len(found[0]) > 2 and all(found[0]) else []

    def pieces(self, entry: Entry) -> list[Entry]:
        """The name of each member in a run, or else the entry itself."""
        nodes = self.through(entry.word())
        joiner = "" if len(entry.word()) == len("".join(nodes)) else "-"
        return [entry.holding(joiner.join(pair)) for pair in pairwise(nodes)] or [entry]

    def ends(self, entry: Entry) -> tuple[str, str]:
        pairs = self.splits(entry.word())
        pairs = [pair for pair in pairs if self.all_members_named and frozenset(pair) in self.members] or pairs
        if len(pairs) > 1:
            spellings = " or ".join(f"`{first}-{second}`" for first, second in pairs)
            raise entry.error(f"the member {quoted(entry.word())} can be read two ways", f"Write {spellings}.")
        if not pairs:
            if not self.all_nodes_named:
                raise already_reported()
            if self.through(entry.word()):
                names = listing(piece.word() for piece in self.pieces(entry))
                raise entry.error(
                    f"{quoted(entry.word())} is several members, and one is needed", f"Name one of {names}."
                )
            remedy = f"Name a member by its two nodes, as `AB` or `N1-N2`. The nodes are {listing(self.nodes)}."
            raise entry.error(f"{quoted(entry.word())} is not a member: it does not name two nodes", remedy)
        return pairs[0]

    def way(self, entry: Entry) -> Way:
        first, second = self.ends(entry)
        member = self.members.get(frozenset((first, second)))
        if member is None:
            if frozenset((first, second)) in self.members or not self.all_members_named:
                raise already_reported()
            names = listing(member.name for member in self.members.values() if member)
            raise entry.error(f"there is no member {quoted(entry.word())}", f"The members are {names}.")
        return Way(member, member.first.name != first)

    def distance(self, entry: Entry, way: Way) -> Exact:
        """A position on a member, measured from the end that is named first."""
        member, word = way.member, entry.word()
        symbols = self._symbols | self.facts.assumptions.values.keys()
        if word in self.nodes and word[0].isupper() and word not in symbols:  # nodes 1 and a look like distances
            if word not in member.nodes:
                remedy = f"Name {' or '.join(member.nodes)}, or give a distance from {member.nodes[way.backwards]}."
                raise entry.error(f"{entry.key}: the node {word} is not an end of {way.name}", remedy)
            return way.from_first(ZERO if word == member.first.name else member.length)
        if place := word[:1].isalpha() and PLACES.meant(word):
            return member.length * list(PLACES).index(place) / 2
        distance = self.quantities.length(entry)
        if "L" in distance.symbols - symbols:
            cause = f"{entry.key}: L has no value here, and {way.name} is {shown(member.length)} long"
            raise entry.error(cause, "Give the distance itself, or write `middle`.")
        if not all(self.facts.require(gap, or_zero=True) for gap in (distance, member.length - distance)):
            cause = f"{entry.key}: {quoted(word)} is off {way.name}, which is {shown(member.length)} long"
            start = member.nodes[way.backwards]
            remedy = f"Give a distance from {start}, between 0 and {shown(member.length)}."
            raise entry.error(cause + self.facts.because(distance, member.length), remedy)
        return distance

    def mark_all(self, member: Member, item: object) -> None:
        """Marks wherever a load or a request stands, starts or ends on the member."""
        for key in ("at", "start", "end"):
            if position := getattr(item, key, None):
                self.mark(member, position)

    def mark(self, member: Member, position: Exact) -> None:
        """Refuses a position whose order among the member's others is unknown. Call it once all facts are in."""
        numeric, symbolic = self._numeric[member.name], self._symbolic[member.name]
        if not position or position == member.length or position in symbolic:
            return
        try:
            for other in symbolic if position.is_number else numeric + symbolic:
                self.facts.assumptions.compare(other, position)
        except InputError as error:
            raise InputError.of(f"on {member.name}, {error.mistakes[0].cause}", error.mistakes[0].remedy) from None
        (numeric if position.is_number else symbolic).append(position)
