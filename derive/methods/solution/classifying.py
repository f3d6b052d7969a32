"""A structure classified and no more, for questions on determinacy. Here a mechanism is an answer, not a mistake."""

from __future__ import annotations

from dataclasses import dataclass

from derive.mechanics.classification import Classification, counted, movements
from derive.mechanics.equilibrium import Equilibrium
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.mechanics.response import Response, chord_rotation
from derive.methods.solution.standard_steps import Classified
from derive.methods.solution.worked import Worked
from derive.model import Problem
from derive.steps import Step


@dataclass(frozen=True)
class Mechanism(Step):
    identity = "shared/mechanism"
    count: Classification
    modes: int
    motion: Response
    movements: dict[str, list[str]]


def classified_alone(problem: Problem) -> Worked:
    structure = problem.structure
    equilibrium = Equilibrium(structure)
    count = counted(equilibrium)
    step: Step = Classified(structure, count)
    if modes := equilibrium.kinematics.null_space():
        rotations = {end: chord_rotation(member, modes[0]) for member in structure.flexural for end in member.ends}
        motion = Response(Forces(Loading(structure), {}), modes[0], rotations)
        step = Mechanism(count, len(modes), motion, movements(modes[0]))
    return Worked(problem, count, (step,), (), ())
