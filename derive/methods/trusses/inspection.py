"""Zero-force members, by inspection of the joints."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from derive.exact import ZERO
from derive.mechanics.forces import axial_key
from derive.methods.trusses.truss import Truss
from derive.model import Member, Vector
from derive.steps import Step


@dataclass(frozen=True)
class Idle:
    """What one joint shows. Its `rule` is that the `bars` are left alone there, or that all else acts along one line.

    That line holds the bars `in_line`, and with the rule "load" a load or a reaction too.
    """

    node: str
    bars: tuple[Member, ...]
    rule: Literal["alone", "line", "load"]
    in_line: tuple[Member, ...]
    without: tuple[Member, ...]  # the joint's bars that were found idle before


@dataclass(frozen=True)
class ZeroForce(Step):
    identity = "trusses/zero_force"
    found: tuple[Idle, ...]


def inspection(truss: Truss) -> Iterator[ZeroForce]:
    """Each bar that is found idle may leave another so, so the joints are gone over until nothing is new."""
    found: list[Idle] = []
    nodes = [node.name for node in truss.structure.nodes]
    nodes.sort(key=lambda node: node in truss.structure.supports or bool(truss.loading.force(node)))  # plainest first
    count = -1
    while count < len(found):
        count = len(found)
        for idle in filter(None, (_idle_at(truss, node) for node in nodes)):
            found.append(idle)
            truss.values |= dict.fromkeys(map(axial_key, idle.bars), ZERO)
    if found:
        yield ZeroForce(tuple(found))


def _idle_at(truss: Truss, node: str) -> Idle | None:
    meeting, held = truss.structure.members_at(node), truss.structure.restraints_at(node)
    bars = truss.open_bars(meeting)
    without = tuple(bar for bar in meeting if bar not in bars)
    reaction = sum((each.direction * truss.values.get(each.name, ZERO) for each in held), Vector())
    unknown = (each.direction for each in held if each.name not in truss.values)
    outside = [force for force in (truss.loading.force(node), reaction, *unknown) if force]
    if not outside and (len(bars) == 1 or (len(bars) == 2 and bars[0].along.moment(bars[1].along))):
        return Idle(node, tuple(bars), "alone", (), without)
    for bar in bars if len(bars) <= 3 else ():
        others = tuple(each for each in bars if each is not bar)
        line, *rest = [*(each.along for each in others), *outside]
        if line.moment(bar.along) and not any(line.moment(each) for each in rest):
            return Idle(node, (bar,), "load" if outside else "line", others, without)
    return None
