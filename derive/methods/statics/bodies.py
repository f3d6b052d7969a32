"""The free bodies and equations worth trying on a determinate structure, the handiest first."""

from __future__ import annotations

from collections.abc import Iterator

from derive.mechanics.loading import Loading
from derive.methods.statics.balance import BodyEquation, FreeBody, balance
from derive.model import Member, Structure


def candidate_equations(loading: Loading) -> list[BodyEquation]:
    structure = loading.structure
    equations = list(_rigid_body(loading, FreeBody.whole(structure), list(structure.supports)))
    for hinge, member in ((node, each) for each in structure.flexural for node in each.hinges):
        for cut_bars in (False, True) if structure.bars else (False,):
            part = _reached(structure, member, hinge, cut_bars)
            if all(
                structure.member(name).is_pinned(hinge)
                for name in part.members
                if hinge in structure.member(name).nodes
            ):
                equations.append(balance(loading, part, "moment", hinge))
    if structure.bars:
        for part in dict.fromkeys(_reached(structure, member, "", cut_bars=True) for member in structure.flexural):
            equations += _rigid_body(loading, part, list(part.nodes))
        for node in structure.nodes:
            if all(member.is_bar for member in structure.members_at(node.name)):
                equations += [balance(loading, FreeBody("joint", (node.name,)), axis) for axis in ("y", "x")]
    return equations


def _rigid_body(loading: Loading, body: FreeBody, centres: list[str]) -> Iterator[BodyEquation]:
    yield balance(loading, body, "moment", centres[0])
    yield balance(loading, body, "y")
    yield balance(loading, body, "x")
    for centre in centres[1:]:
        yield balance(loading, body, "moment", centre)


def _reached(structure: Structure, start: Member, stop: str, cut_bars: bool) -> FreeBody:
    """What hangs together with a member, short of the node `stop`."""
    nodes: set[str] = set()
    members, waiting = {start.name}, [start]
    while waiting:
        for node in set(waiting.pop().nodes) - nodes - {stop}:
            nodes.add(node)
            met = [each for each in structure.members_at(node) if not (cut_bars and each.is_bar)]
            waiting += [each for each in met if each.name not in members]
            members.update(each.name for each in met)
    in_order = tuple(node.name for node in structure.nodes if node.name in nodes)
    return FreeBody("part", in_order, tuple(member.name for member in structure.members if member.name in members))
