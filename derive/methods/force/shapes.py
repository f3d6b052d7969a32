"""How the primary structure moves in each case that the force method adds up."""

from __future__ import annotations

from dataclasses import dataclass

from derive.exact import Exact, total
from derive.mechanics.flexibility import deformations
from derive.mechanics.forces import Forces
from derive.mechanics.primary import Primary, opened_by
from derive.mechanics.response import Response, fitted_together
from derive.model import Redundant
from derive.steps import Line


@dataclass(frozen=True)
class Cases:
    """What the picture of the method needs. Its shapes are worked out only when it is drawn."""

    primary: Primary
    real: Forces
    movements: tuple[tuple[Line, ...], ...]  # along each redundant: from the loads, the strains and the supports


@dataclass(frozen=True)
class Shape:
    """`gaps` are the movements that the released forces work on, measured from the ground where that moves."""

    response: Response
    gaps: dict[Redundant, Exact]


def shape_of(forces: Forces, primary: Primary) -> Shape:
    strains, gaps = deformations(forces), {}
    for release in primary.releases:
        gaps[release] = total(force * strains[key] for key, force in primary.under_unit(release).known.items())
    for release, gap in gaps.items():
        for key, share in opened_by(forces.structure, release).items():
            strains[key] -= gap * share
    return Shape(fitted_together(forces, strains, primary.equilibrium), gaps)
