"""The method of joints: the reactions, the zero-force members, each joint in turn, and a last one as the check."""

from __future__ import annotations

from derive.methods.case import Case
from derive.methods.trusses.inspection import inspection
from derive.methods.trusses.joints import Joints, by_joints, last_joint
from derive.methods.trusses.truss import Truss, objection
from derive.steps import Derivation

__all__ = ["derive", "objection"]


def derive(case: Case) -> Derivation:
    truss = Truss(case)
    opening = (*truss.slopes(), *truss.reactions())
    idle = tuple(inspection(truss))
    joints = tuple(by_joints(truss, Joints))
    check = last_joint(truss, joints, [each.node for step in idle for each in step.found])
    return truss.derivation("joints", (*opening, *idle, *joints, *check))
