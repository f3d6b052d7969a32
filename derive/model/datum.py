"""Imagined restraints, for a structure that could move but whose loads balance."""

from __future__ import annotations

from dataclasses import dataclass, replace

from derive.model.problem import Problem
from derive.model.requests import Find
from derive.model.structure import Restraint, Structure


@dataclass(frozen=True)
class Datum(Restraint):
    """Stops one free movement. It carries nothing, and only settles what displacements are measured from."""

    @property
    def displacement(self) -> Find:
        """The one that it makes zero."""
        return Find("dx" if self.component == "Fx" else "dy" if self.component == "Fy" else "rotation", self.node)


def datums_of(structure: Structure) -> tuple[Datum, ...]:
    return tuple(each for each in structure.restraints if isinstance(each, Datum))


def as_built(structure: Structure) -> Structure:
    """With its real supports alone."""
    if not (datums := datums_of(structure)):
        return structure
    return replace(structure, restraints=tuple(each for each in structure.restraints if each not in datums))


def as_set(problem: Problem) -> Problem:
    return replace(problem, structure=as_built(problem.structure)) if datums_of(problem.structure) else problem
