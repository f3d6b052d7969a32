"""The forces that a grid's `find` asks for. A section is worked in its beam's elevation."""

from __future__ import annotations

from collections.abc import Sequence

from derive.methods.asked.forces import Known, by_section, cut_at, section
from derive.methods.asked.free_body import FreeBody
from derive.methods.grid.grillage import State
from derive.methods.grid.names import line_for, variable
from derive.model import FindForce
from derive.steps import Step


def asked_forces(state: State, finds: Sequence[FindForce]) -> list[Step]:
    grillage = state.grillage
    known = {name: line_for(variable(grillage, force), state(force)) for name, force in grillage.grid.find_forces}
    steps: list[Step] = [Known(known)] if known else []
    for (member, at, letter), asked in by_section(finds).items():
        forces, _ = state.seen(member)
        steps.append(section(FreeBody(forces, cut_at(forces.loading, member, at)), letter, asked))
    return steps
