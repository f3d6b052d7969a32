"""The method of sections, for the bars in `find`. The joints give the others, which the answer holds too."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from derive.methods.case import Case
from derive.methods.trusses.cutting import Cutter, Move
from derive.methods.trusses.joints import OneJoint, RemainingJoints, at_joint, by_joints
from derive.methods.trusses.section import Purpose, section
from derive.methods.trusses.truss import Truss, objection
from derive.model import SectionForce
from derive.steps import Derivation, Step

__all__ = ["derive", "objection"]


def derive(case: Case) -> Derivation:
    truss = Truss(case)
    return truss.derivation("sections", _steps(truss))


def _steps(truss: Truss) -> Iterator[Step]:
    cutter, count = Cutter(truss), 0
    asked = [find.force.member for find in truss.case.problem.find_forces if isinstance(find.force, SectionForce)]
    moves = cutter.plan(asked) if asked else _through_the_middle(cutter)
    yield from truss.slopes()
    yield from truss.reactions(truss.open_reactions(node for move in moves for node in move.side.nodes))
    for side, run in groupby(moves, lambda move: move.side):
        own = [move for move in dict.fromkeys(run) if move.bar not in cutter.known]
        if own and side.is_joint:
            solved = at_joint(truss, side.nodes[0])
            yield OneJoint(truss.forces, solved)
        elif own:
            purpose: Purpose = "asked" if any(move.bar in asked for move in own) else "needed" if asked else "chosen"
            yield section(cutter, own, count, purpose)
            count += 1
    yield from truss.reactions()
    yield from by_joints(truss, RemainingJoints, count)


def _through_the_middle(cutter: Cutter) -> list[Move]:
    """Of the sections that give most bars, the one that comes nearest to halving the truss."""
    structure = cutter.structure
    sides = sorted(cutter.sections(), key=lambda side: abs(2 * len(side.nodes) - len(structure.nodes)))
    return cutter.best(sides, [bar.name for bar in structure.bars], frozenset())
