"""A problem made ready for the methods."""

from __future__ import annotations

from dataclasses import dataclass

from derive.mechanics.classification import Classification, classify
from derive.mechanics.equilibrium import Equilibrium
from derive.mechanics.loading import Loading
from derive.mechanics.rigid import require_room
from derive.model import Problem, Settings, Structure


@dataclass(frozen=True)
class Case:
    """A stable structure whose imposed strains it can take."""

    problem: Problem
    loading: Loading
    equilibrium: Equilibrium
    classification: Classification

    @classmethod
    def of(cls, problem: Problem) -> Case:
        equilibrium, loading = Equilibrium(problem.structure), Loading(problem.structure, problem.loads)
        classification = classify(equilibrium)
        require_room(equilibrium, loading)
        return cls(problem, loading, equilibrium, classification)

    @property
    def structure(self) -> Structure:
        return self.problem.structure

    @property
    def settings(self) -> Settings:
        return self.problem.settings

    def unless_determinate(self) -> str | None:
        """The objection of a method for determinate structures."""
        degree = self.classification.static
        return f"the structure is statically indeterminate, to degree {degree}" if degree else None
