"""The problem as frozen dataclasses. They are changed by copying, with `dataclasses.replace`.

Signs: x is to the right and y is up. Couples, end moments and rotations are positive clockwise. Along a member, from
its first node to its second, `top` is the left side.
"""

from derive.model.grid import Grid
from derive.model.loads import (
    DOWN,
    DistributedLoad,
    Load,
    MemberCouple,
    MemberLoad,
    Misfit,
    NodeCouple,
    NodeForce,
    PointLoad,
    Settlement,
    SupportRotation,
    Temperature,
)
from derive.model.problem import METHODS, Problem, Source, Units, substituted, symbols_in
from derive.model.requests import (
    Envelope,
    Find,
    FindForce,
    ForceRequest,
    JointMoment,
    MovingLoad,
    Reaction,
    Redundant,
    Search,
    SectionForce,
)
from derive.model.settings import Settings
from derive.model.structure import End, Member, Node, Restraint, Stretch, Structure, Vector

__all__ = [
    "DOWN",
    "METHODS",
    "DistributedLoad",
    "End",
    "Envelope",
    "Find",
    "FindForce",
    "ForceRequest",
    "Grid",
    "JointMoment",
    "Load",
    "Member",
    "MemberCouple",
    "MemberLoad",
    "Misfit",
    "MovingLoad",
    "Node",
    "NodeCouple",
    "NodeForce",
    "PointLoad",
    "Problem",
    "Reaction",
    "Redundant",
    "Restraint",
    "Search",
    "SectionForce",
    "Settings",
    "Settlement",
    "Source",
    "Stretch",
    "Structure",
    "SupportRotation",
    "Temperature",
    "Units",
    "Vector",
    "substituted",
    "symbols_in",
]
