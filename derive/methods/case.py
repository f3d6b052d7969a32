"""A problem made ready for the methods."""

from __future__ import annotations

from dataclasses import dataclass

from derive.errors import InputError
from derive.mechanics.classification import Classification, classify
from derive.mechanics.equilibrium import Equilibrium
from derive.mechanics.grillage import Grillage, classify_grid
from derive.mechanics.loading import Loading
from derive.mechanics.rigid import require_room
from derive.methods.holding import with_datums
from derive.model import Find, Problem, Redundant, Settings, Structure
from derive.model.grid import GridFind


@dataclass(frozen=True)
class Case:
    """A stable structure whose imposed strains it can take. Datums make one stable if its loads balance."""

    problem: Problem
    loading: Loading
    equilibrium: Equilibrium
    classification: Classification

    @classmethod
    def of(cls, problem: Problem) -> Case:
        if problem.grid:
            joints = Grillage.of(problem.structure, problem.grid).equilibrium
            case = cls(problem, Loading(joints.structure, problem.grid.loads), joints, classify_grid(joints))
            joints.require_resisted(case.loading, "loads")
            return case
        equilibrium, loading = Equilibrium(problem.structure), Loading(problem.structure, problem.loads)
        try:
            classification = classify(equilibrium)
        except InputError as refusal:
            return cls.of(with_datums(problem, refusal))
        require_room(equilibrium, loading)
        return cls(problem, loading, equilibrium, classification)

    @property
    def structure(self) -> Structure:
        return self.equilibrium.structure

    @property
    def redundants(self) -> tuple[Redundant, ...]:
        """Those that the file names."""
        return (self.problem.grid or self.problem).redundants

    @property
    def finds(self) -> tuple[Find | GridFind, ...]:
        return (self.problem.grid or self.problem).finds

    @property
    def settings(self) -> Settings:
        return self.problem.settings

    def unless_determinate(self) -> str | None:
        """The objection of a method for determinate structures."""
        degree = self.classification.static
        if degree and self.problem.grid:
            return "this grid is statically indeterminate"
        return f"the structure is statically indeterminate, to degree {degree}" if degree else None
