"""The horizontal reactions of a beam that several supports hold lengthwise, in the limit of equal, large EA."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from derive.exact import Exact, Polynomial
from derive.mechanics.span import intensity
from derive.methods.case import Case
from derive.methods.elastic_curve.beam import in_order, left_node
from derive.methods.statics.balance import variables
from derive.model import DistributedLoad, NodeForce, PointLoad
from derive.steps import Integral, Line, Number, Step, Term, product_of, sum_of


@dataclass(frozen=True)
class Lengthwise(Step):
    """Each reaction under its restraint's name. They take no part in the bending."""

    identity = "elastic_curve/lengthwise"
    lines: Mapping[str, Line]

    @property
    def values(self) -> dict[str, Exact]:
        return {key: line.result for key, line in self.lines.items()}


def shared_lengthwise(case: Case) -> Lengthwise | None:
    """None if statics gives the horizontal reactions, or no load acts along the beam."""
    structure, names = case.structure, variables(case.structure)
    held = {each.node: each.name for each in structure.restraints if each.component == "Fx"}
    if len(held) < 2:
        return None
    members = in_order(structure)
    nodes = [*map(left_node, members), members[-1].far(left_node(members[-1]))]
    shares = {key: list(_shares(case, nodes, list(held), node)) for node, key in held.items()}
    lines = {key: names[key].line(sum_of(-each for each in terms)) for key, terms in shares.items()}
    return Lengthwise(lines) if any(shares.values()) else None


def _shares(case: Case, nodes: Sequence[str], held: Sequence[str], support: str) -> Iterator[Term]:
    """What one support takes of each load, by the lever rule. The `nodes` are in order from the left."""
    structure, places = case.structure, sorted(map(nodes.index, held))
    x = {node.name: node.position.x for node in structure.nodes}
    for load in case.loading.loads:
        if not isinstance(load, NodeForce | PointLoad | DistributedLoad) or not load.direction.x:
            continue
        if isinstance(load, NodeForce):
            ends, place = [nodes.index(load.node)], Polynomial.of(x[load.node])
        else:
            member = structure.member(load.member)
            ends, place = sorted(map(nodes.index, member.nodes)), Polynomial.of(member.first.position.x, member.along.x)
        before, after = [each for each in places if each <= ends[0]], [each for each in places if each >= ends[-1]]
        beside = [nodes[each] for each in dict.fromkeys(before[-1:] + after[:1])]
        if support not in beside:
            continue
        length, arm = x[beside[-1]] - x[beside[0]], Polynomial.of(1)
        if length:
            arm = Polynomial.of(x[beside[1]]) - place if support == beside[0] else place - Polynomial.of(x[beside[0]])
        if isinstance(load, DistributedLoad):
            push = intensity(load) * load.direction.x
            term: Term = Integral((push, arm) if length else (push,), load.start, load.end)
        else:
            term = product_of(Number(load.size), load.direction.x, arm(load.at if isinstance(load, PointLoad) else 0))
        if term.value:
            yield term / length if length else term
