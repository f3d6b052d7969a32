"""From joint to joint, with a section or simultaneous equations where no joint can be taken next."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from derive.errors import VerificationError
from derive.mechanics.forces import Forces
from derive.methods.statics import Simultaneous
from derive.methods.statics.balance import BodyEquation, FreeBody, balance
from derive.methods.trusses.cutting import Cutter
from derive.methods.trusses.isolating import isolation
from derive.methods.trusses.section import section
from derive.methods.trusses.truss import Balanced, Truss, reached
from derive.steps import Line, Step


@dataclass(frozen=True)
class Joints(Balanced):
    """Joints taken one at a time. `is_resumed` if other joints came before these."""

    identity = "trusses/joints"
    weight = 8
    is_resumed: bool = False


class RemainingJoints(Joints):
    """The bars that the sections were not taken for."""

    identity = "trusses/remaining"
    weight = 2


class OneJoint(Joints):
    """A joint among sections."""

    identity = "trusses/joint"
    weight = 3


class AllJoints(Balanced):
    """A complex truss: the equations of the joints that are left, solved together."""

    identity = "trusses/together"
    weight = 8


@dataclass(frozen=True)
class JointCheck(Step):
    """A joint's equations that no force was found from."""

    identity = "trusses/check"
    weight = 1
    forces: Forces
    sums: Simultaneous  # with no results


def at_joint(truss: Truss, node: str) -> tuple[Simultaneous, ...]:
    """All that the joint gives. Of three unknown bars, two in line leave the third to the forces across them."""
    equations, bars = _equations(truss, node), truss.open_bars(truss.structure.members_at(node))
    for bar in bars if len(bars) == 3 else ():
        way = isolation(bar, [each for each in bars if each is not bar], truss.structure.assumptions, at_joint=True)
        if way and way.axis == "across":
            equations.append(balance(truss.loading, FreeBody("joint", (node,)), "across", given=way.given))
    return truss.solve(equations)


def by_joints(truss: Truss, kind: type[Joints], sections: int = 0) -> Iterator[Balanced]:
    """Every force that is still open. So many `sections` have been taken already."""
    structure, is_resumed = truss.structure, False
    while True:
        if solved := tuple(_joint_by_joint(truss)):
            yield kind(truss.forces, solved, is_resumed)
            is_resumed = True
        if len(truss.values) == len(truss.unknown):
            return
        cutter = Cutter(truss)
        if moves := cutter.best(cutter.sections(), [bar.name for bar in structure.bars], cutter.known):
            yield section(cutter, moves[:1], sections, "stuck")  # one bar is enough for the joints to go on
            sections += 1
        elif solved := truss.solve(each for node in structure.nodes for each in _equations(truss, node.name)):
            yield AllJoints(truss.forces, solved)
        else:
            raise VerificationError("the joints' equations do not give the forces of the truss")


def last_joint(truss: Truss, steps: Sequence[Step], inspected: Sequence[str]) -> Iterator[JointCheck]:
    """There is none to spare where the joints had to give the reactions too."""
    groups = (group for step in steps if isinstance(step, Balanced) for group in step.solved)
    used = {(each.body.nodes, each.axis) for group in groups for each in group.balances}
    spare = []
    for node in truss.structure.nodes:
        unused = (each for each in _equations(truss, node.name) if (each.body.nodes, each.axis) not in used)
        sums = [(each, Line.of(None, term)) for each in unused if (term := each.written(truss.values, {})).parts]
        spare += [((node.name not in inspected, len(sums)), sums)] if sums else []
    if spare:
        balances, lines = zip(*max(spare, key=lambda pair: pair[0])[1], strict=True)
        yield JointCheck(truss.forces, Simultaneous(balances, lines, ()))


def _joint_by_joint(truss: Truss) -> Iterator[Simultaneous]:
    """From the first joint that can be taken, a support if possible, each time to the nearest one that can."""
    structure = truss.structure

    def unknowns(node: str) -> int:
        return len(truss.open_bars(structure.members_at(node))) + len(truss.open_reactions([node]))

    nodes = sorted((node.name for node in structure.nodes), key=lambda node: node not in structure.supports)
    start = next((node for node in nodes if 0 < unknowns(node) <= 2), nodes[0])
    nodes = list(dict.fromkeys([*reached(structure, start), *nodes]))
    while nodes := [node for node in nodes if unknowns(node)]:
        ready = sorted((node for node in nodes if unknowns(node) <= 3), key=lambda node: unknowns(node) > 2)
        if not (solved := next(filter(None, (at_joint(truss, node) for node in ready)), None)):
            return
        yield from solved


def _equations(truss: Truss, node: str) -> list[BodyEquation]:
    body = FreeBody("joint", (node,))
    return [balance(truss.loading, body, "y"), balance(truss.loading, body, "x")]
