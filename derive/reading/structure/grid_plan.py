"""A grid's plan. Members are cut where they cross or pass a node, and the pieces are joined into straight beams."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, count, pairwise

from derive.errors import InputError
from derive.exact import ZERO, Assumptions, Exact, symbol
from derive.model import DistributedLoad, Member, MemberCouple, MemberLoad, Node, NodeForce, PointLoad, Stretch
from derive.model.grid import Beam, Joint
from derive.model.loads import FormulaLoad
from derive.reading.quantities.facts import as_order
from derive.reading.structure.geometry import span_node_name
from derive.reading.structure.layout import member_name, node_at
from derive.reading.syntax import limits
from derive.reading.syntax.entry import Entry


@dataclass(frozen=True)
class MemberPart:
    """The part of the member `whole`, as the file gave it, from `start` to `end`."""

    whole: Member
    start: Exact
    end: Exact
    member: Member
    backwards: bool = False

    def local(self, at: Exact) -> Exact:
        return self.end - at if self.backwards else at - self.start

    def turned(self) -> MemberPart:
        member, length = self.member, self.member.length
        mirror = {"x": length - symbol("x")}
        stretches = tuple(Stretch(length - s.end, length - s.start, s.EI.subs(mirror)) for s in member.stretches[::-1])
        turned = replace(member, first=member.second, second=member.first, stretches=stretches)
        return replace(self, member=turned, backwards=True)


class Plan:
    """`entries` are where the file names each member. A crossing that has no node gets the next free name."""

    def __init__(
        self, nodes: Sequence[Node], members: Sequence[Member], entries: Mapping[str, Entry], order: Assumptions
    ) -> None:
        self.nodes, self.order = list(nodes), order
        self.pieces: dict[str, MemberPart] = {}
        self.aliases: dict[str, list[MemberPart]] = {}  # beams and pieces, which the file does not list but may name
        for first, second in combinations(members, 2):
            with entries[second.name].attempt():
                self._add_crossing(first, second)
            entries[second.name].check_count(len(self.nodes), limits.NODES, "nodes and crossings")
        self.crossings = {node.name for node in self.nodes[len(nodes) :]}
        taken: dict[frozenset[str], str] = {}
        for whole in members:
            with entries[whole.name].attempt():
                for piece in self._cut(whole):
                    if (other := taken.setdefault(frozenset(piece.member.nodes), whole.name)) != whole.name:
                        raise InputError.of(f"{whole.name} lies along {other}", "Shorten one, or take it out.")
                    self.pieces[piece.member.name] = piece

    @property
    def members(self) -> list[Member]:
        return [piece.member for piece in self.pieces.values()]

    def joints(self, node: str, is_rigid: bool) -> list[Joint]:
        """Unless the node is rigid, only members in one line are joined. A hinged end stands alone."""
        groups: list[list[Member]] = []
        for member in (each for each in self.members if node in each.nodes):
            joined = (g for g in groups if node not in g[0].hinges and (is_rigid or is_parallel(g[0], member)))
            if node not in member.hinges and (group := next(joined, None)):
                group.append(member)
            else:
                groups.append([member])
        return [Joint(node, tuple(member.name for member in group)) for group in groups]

    def beams(self, joints: Sequence[Joint]) -> list[Beam]:
        """Turns the pieces of each beam to run the way of its first."""
        at = {(joint.node, name): joint for joint in joints for name in joint.members}
        beams: list[Beam] = []
        for name in list(self.pieces):
            if any(name in beam.members for beam in beams):
                continue
            line = [self.pieces[name].member]
            for side in (0, 1):
                while True:
                    last = line[-side]
                    node = last.nodes[side]
                    meeting = (self.pieces[other] for other in at[node, last.name].members if other != last.name)
                    piece = next((each for each in meeting if is_parallel(each.member, last)), None)
                    if piece is None:
                        break
                    if piece.member.nodes[side] == node:
                        piece = self.pieces[piece.member.name] = piece.turned()
                    line.insert(len(line) * side, piece.member)
            nodes = (line[0].first.name, *(member.second.name for member in line))
            title = name if len(line) == 1 else member_name(nodes[0], nodes[-1])
            beams.append(Beam(title, nodes, tuple(member.name for member in line)))
        return beams

    def locate(self, whole: str, at: Exact) -> tuple[Member, Exact]:
        """The piece that holds a point of a member, and the distance along it."""
        *others, last = self.pieces_of(whole)
        piece = next((each for each in others if self.order.compare(at, each.end) <= 0), last)
        return piece.member, piece.local(at)

    def pieces_of(self, whole: str) -> list[MemberPart]:
        return self.aliases.get(whole) or [piece for piece in self.pieces.values() if piece.whole.name == whole]

    def spread(self, load: MemberLoad) -> Iterator[MemberLoad | NodeForce]:
        """A member's load, on its pieces."""
        if isinstance(load, DistributedLoad):
            slope = (load.end_size - load.start_size) / (load.end - load.start)
            for piece in self.pieces_of(load.member):
                limits = self._overlap(piece.start, piece.end, load.start, load.end)
                ends = [(piece.local(at), load.start_size + slope * (at - load.start)) for at in limits]
                if ends:
                    (start, first), (end, second) = ends[::-1] if piece.backwards else ends
                    part = replace(
                        load, member=piece.member.name, start=start, end=end, start_size=first, end_size=second
                    )
                    if isinstance(part, FormulaLoad):
                        along = piece.end - symbol("x") if piece.backwards else piece.start + symbol("x")
                        part = replace(part, shape=part.shape.subs({"x": along}))
                    yield part
            return
        member, at = self.locate(load.member, load.at)
        if isinstance(load, MemberCouple):
            sense = member.along.dot(self.pieces_of(load.member)[0].whole.along)
            yield MemberCouple(member.name, at, load.size * sense)
        elif node := node_at(member, at):
            yield NodeForce(node, load.size, load.direction)
        else:
            yield PointLoad(member.name, at, load.size, load.direction)

    def _add_crossing(self, first: Member, second: Member) -> None:
        sine = first.top.dot(second.along)
        if not sine or not set(first.nodes).isdisjoint(second.nodes):
            return
        offset = second.first.position - first.first.position
        near, far = -offset.dot(second.top) / sine, -offset.dot(first.top) / sine
        gaps = (near, first.length - near, far, second.length - far)
        point = first.point(near)
        if self._all_positive(gaps, f"{first.name} and {second.name} cross") and all(
            node.position != point for node in self.nodes
        ):
            used = {node.name.casefold() for node in self.nodes}
            name = next(name for name in map(span_node_name, count()) if name.casefold() not in used)
            self.nodes.append(Node(name, point))

    def _all_positive(self, gaps: Collection[Exact], question: str) -> bool:
        signs = {gap: self.order.sign(gap) for gap in gaps}
        if {0, -1} & set(signs.values()):
            return False
        for gap, sign in signs.items():
            if sign is None:
                remedy = f"Say so, as in `assume: [{as_order(gap)}]`, or give `values`."
                raise InputError.of(f"the symbols leave open whether {question}", remedy)
        return True

    def _cut(self, whole: Member) -> Iterator[MemberPart]:
        stations = {ZERO: whole.first, whole.length: whole.second}
        for node in self.nodes:
            offset = node.position - whole.first.position
            if node.name not in whole.nodes and not offset.dot(whole.top):
                at = offset.dot(whole.along)
                if self._all_positive((at, whole.length - at), f"{node.name} lies on {whole.name}"):
                    stations[at] = node
        if len(stations) == 2:
            yield MemberPart(whole, ZERO, whole.length, whole)
            return
        inner = self.order.sorted(list(stations)[2:])
        for start, end in pairwise([ZERO, *inner, whole.length]):
            first, second, shift = stations[start], stations[end], {"x": symbol("x") + start}
            stretches = tuple(
                Stretch(limits[0] - start, limits[1] - start, stretch.EI.subs(shift))
                for stretch in whole.stretches
                if (limits := self._overlap(start, end, stretch.start, stretch.end))
            )
            hinges = tuple(node for node in whole.hinges if node in (first.name, second.name))
            member = Member(member_name(first.name, second.name), first, second, end - start, stretches, hinges=hinges)
            yield MemberPart(whole, start, end, member)

    def _overlap(self, start: Exact, end: Exact, other_start: Exact, other_end: Exact) -> tuple[Exact, ...]:
        low = start if self.order.compare(start, other_start) >= 0 else other_start
        high = end if self.order.compare(end, other_end) <= 0 else other_end
        return (low, high) if self.order.compare(low, high) < 0 else ()


def is_parallel(first: Member, second: Member) -> bool:
    return not first.top.dot(second.along)
