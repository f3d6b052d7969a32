"""The steps that open and close every solution, whatever the method."""

from __future__ import annotations

from dataclasses import dataclass

from derive.mechanics.classification import Classification
from derive.mechanics.forces import Forces
from derive.mechanics.grillage import Grillage
from derive.mechanics.response import Response
from derive.methods.case import Case
from derive.methods.solution.compatibility import Closure
from derive.methods.statics.balance import Axis, FreeBody, balance
from derive.methods.statics.grid import grid_body
from derive.model import Structure
from derive.model.datum import as_built
from derive.steps import (
    Line,
    Step,
)


@dataclass(frozen=True)
class Classified(Step):
    identity = "shared/classified"
    weight = 1
    structure: Structure
    count: Classification


@dataclass(frozen=True)
class Diagrams(Step):
    identity = "shared/diagrams"
    weight = 4
    response: Response
    from_reactions: bool = True  # False if the method gives the end moments, which a cut may then start from


@dataclass(frozen=True)
class Check(Step):
    """The equilibrium of the whole structure under the loads and the reactions that were found.

    An indeterminate structure has a `closure` too.
    """

    identity = "shared/check"
    weight = 1
    about: str
    sums: tuple[tuple[str, Line], ...]  # each with its `Axis`, or in a grid that of `GridBody`
    closure: Closure | None = None


def check(case: Case, forces: Forces, has_force_method: bool) -> Check:
    structure, count = forces.structure, case.classification
    closure = Closure(case, forces, has_force_method) if count.elastic > 0 else None
    if isinstance(structure, Grillage):
        body = grid_body(forces, structure.grid.beams, structure.restraints[-1].node)
        return Check(body.about, body.sums, closure)
    if not as_built(structure).restraints:  # the balance of its loads opens the solution
        return Check("", (), closure)
    reactions = {restraint.name: forces.reaction(restraint) for restraint in structure.restraints}
    # Statics starts with moments about the first support, so the last one makes a real check.
    about, whole = list(structure.supports)[-1], FreeBody.whole(structure)
    axes: tuple[Axis, ...] = ("x", "y", "moment")
    sums = ((axis, balance(forces.loading, whole, axis, about).written(reactions, {})) for axis in axes)
    return Check(about, tuple((axis, Line.of(None, term)) for axis, term in sums if term.parts), closure)
