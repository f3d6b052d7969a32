"""The free bodies and equations worth trying on a determinate structure, the handiest first."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product

from derive.exact import ONE, ZERO, Exact
from derive.mechanics.loading import Loading
from derive.mechanics.primary import hinged_member
from derive.methods.statics.balance import Axis, BodyEquation, FreeBody, balance
from derive.methods.statics.cuts import Cut, Stub
from derive.model import JointMoment, Member, MemberCouple, PointLoad, Redundant, SectionForce, Structure


def is_anchor(structure: Structure, node: str) -> bool:
    """Whether it is a support that one bar meets, and nothing else."""
    return node in structure.supports and [each.is_bar for each in structure.members_at(node)] == [True]


@dataclass(frozen=True)
class Parts:
    """The ways to take a structure apart. In a primary structure, the `released` forces have known values."""

    loading: Loading
    released: Mapping[Redundant, Exact] = field(default_factory=dict)

    @property
    def structure(self) -> Structure:
        return self.loading.structure

    @cached_property
    def cuts(self) -> dict[Cut, dict[str, Redundant]]:
        """The sections at which forces are released, with those forces by component."""
        cuts: dict[Cut, dict[str, Redundant]] = {}
        for force in self.released:
            if isinstance(force, SectionForce):
                cut = Cut(self.structure.member(force.member), force.at or ZERO, after=not force.at)
                cuts.setdefault(cut, {})[force.component] = force
            elif isinstance(force, JointMoment) and (member := hinged_member(self.structure, force)):
                is_last = force.node == member.second.name
                cuts.setdefault(Cut(member, member.length if is_last else ZERO, is_last), {})["M"] = force
        return cuts

    @cached_property
    def severed(self) -> dict[str, Cut]:
        """The members that are cut right through."""
        return {cut.member.name: cut for cut, forces in self.cuts.items() if cut.member.is_bar or len(forces) == 3}

    def stub(self, cut: Cut, side: int) -> Stub:
        member, at = cut.member, cut.at
        loads = list(cut.loads_on(side, self.loading))
        for component, force in self.cuts[cut].items():
            if size := self.released[force]:
                direction = (member.along if component == "N" else -member.top) * (ONE * side)
                on_face = MemberCouple(member.name, at, -size * side)
                loads.append(on_face if component == "M" else PointLoad(member.name, at, size, direction))
        return Stub(member, at, side, tuple(loads))

    def reached(self, start: str, cut_bars: bool, stop: str = "", but: Member | None = None) -> FreeBody:
        """What hangs together with the node `start`, short of the node `stop` and without the member `but`."""
        structure, nodes, members = self.structure, [start], set[str]()
        for node in nodes:
            for each in structure.members_at(node):
                if each != but and each.name not in self.severed and not (cut_bars and each.is_bar):
                    members.add(each.name)
                    nodes += {each.far(node)} - {stop, *nodes}
        stubs = (
            self.stub(cut, side)
            for cut in self.severed.values()
            for side, node in zip((1, -1), cut.member.nodes, strict=True)
            if node in nodes and not cut.member.is_bar
        )
        in_order = tuple(node.name for node in structure.nodes if node.name in nodes)
        return FreeBody("part", in_order, tuple(m.name for m in structure.members if m.name in members), tuple(stubs))

    def equations(self) -> list[BodyEquation]:
        loading, structure = self.loading, self.structure
        equations = sorted(self._at_releases(), key=lambda each: len(each.body.nodes))
        if self.severed and not structure.bars and len(self._pieces) > 1:
            equations += self._of_pieces()
        if structure.flexural and (anchors := [node for node in structure.supports if is_anchor(structure, node)]):
            # The members give the force in each bar, and the bar gives the reaction at its far end.
            equations += [*self._of_pieces(), *(each for node in anchors for each in self._at_joint(node))]
        equations += self._rigid_body(FreeBody.whole(structure), list(structure.supports))
        for hinge, member in ((node, each) for each in structure.flexural for node in each.hinges):
            for cut_bars in (False, True) if structure.bars else (False,):
                part = self.reached(member.far(hinge), cut_bars, hinge)
                meeting = (each for each in structure.members_at(hinge) if each.name in part.members)
                if all(each.is_pinned(hinge) for each in meeting):
                    equations.append(balance(loading, part, "moment", hinge))
        equations += self._at_slides()
        if structure.bars:
            equations += self._of_pieces()
        for node in structure.nodes:
            if all(member.is_bar for member in structure.members_at(node.name)):
                equations += self._at_joint(node.name)
        return equations

    def _at_joint(self, node: str) -> list[BodyEquation]:
        """Of bars alone. Moments about it give that of a fixed support."""
        joint = FreeBody("joint", (node,))
        moments = [balance(self.loading, joint, "moment", node)] if self.structure.restraint(node, "M") else []
        return [balance(self.loading, joint, "y"), balance(self.loading, joint, "x"), *moments]

    @cached_property
    def _pieces(self) -> list[FreeBody]:
        """What the flexural members fall into, once the bars and the severed members are cut."""
        pieces: list[FreeBody] = []
        for node in (node for member in self.structure.flexural for node in member.nodes):
            if not any(node in each.nodes for each in pieces):
                pieces.append(self.reached(node, cut_bars=True))
        return pieces

    def _of_pieces(self) -> Iterator[BodyEquation]:
        for piece in self._pieces:
            held_first = sorted(piece.nodes, key=lambda node: bool(piece.stubs) and node not in self.structure.supports)
            yield from self._rigid_body(piece, held_first)

    def _rigid_body(self, body: FreeBody, centres: list[str]) -> Iterator[BodyEquation]:
        yield balance(self.loading, body, "moment", centres[0])
        yield balance(self.loading, body, "y")
        yield balance(self.loading, body, "x")
        for centre in centres[1:]:
            yield balance(self.loading, body, "moment", centre)

    def _at_slides(self) -> Iterator[BodyEquation]:
        """Each side of a sliding joint balances across the member, if nothing else joins it to the other."""
        structure = self.structure
        for end, cut_bars in product(structure.slides, (False, True) if structure.bars else (False,)):
            member, top = structure.member(end.member), structure.member(end.member).top
            own = self.reached(member.far(end.node), cut_bars, end.node)
            if [each for each in structure.members_at(end.node) if each.name in own.members] == [member]:
                axis: Axis = "y" if not top.x else "across" if top.y else "x"
                for part in (own, self.reached(end.node, cut_bars, but=member)):
                    if part.members:
                        yield balance(self.loading, replace(part, slide=end.node), axis, given=top)

    def _at_releases(self) -> Iterator[BodyEquation]:
        """A hinge or a slide gives each side one equation, which the forces that it still carries stay out of."""
        partial = (cut for cut in self.cuts if cut.member.name not in self.severed)
        for cut, side, cut_bars in product(partial, (1, -1), (False, True) if self.structure.bars else (False,)):
            member = cut.member
            near, far = member.nodes[::side]
            part = self.reached(near, cut_bars, but=member)
            for component, force in self.cuts[cut].items() if far not in part.nodes else ():
                body = replace(part, stubs=(*part.stubs, self.stub(cut, side)), release=force)
                direction = member.along if component == "N" else member.top
                slanting: Axis = "along" if component == "N" else "across"
                axis: Axis = "y" if not direction.x else slanting if direction.y else "x"
                end = member.first.name if not cut.at else member.second.name if cut.at == member.length else ""
                yield balance(self.loading, body, "moment" if component == "M" else axis, end)
