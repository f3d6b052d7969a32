"""Castigliano's theorem: least work for the redundants, and ∂U/∂Q for each requested displacement."""

from __future__ import annotations

from derive.mechanics.response import response_to
from derive.mechanics.symmetry import find_mirror
from derive.methods.case import Case
from derive.methods.castigliano.displacement import by_castigliano
from derive.methods.castigliano.least_work import by_least_work
from derive.methods.force.redundants import choose
from derive.methods.statics import by_statics
from derive.steps import Derivation, Step


def objection(case: Case) -> str | None:
    return None


def derive(case: Case) -> Derivation:
    choice = choose(case, find_mirror(case.structure), case.redundants)
    if choice.primary.releases:
        steps, forces = by_least_work(case, choice)
    else:
        statics = by_statics(case)
        steps, forces = list[Step]([statics]), statics.forces
    steps += [by_castigliano(case, find, forces, choice.primary) for find in case.problem.finds]
    working = {"redundants": [each.name for each in choice.redundants]}
    return Derivation("castigliano", tuple(steps), response_to(forces, case.equilibrium), working)
