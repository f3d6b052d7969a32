"""Load cases and combinations, each as a problem of its own; and the datums of a structure that could move."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from derive.errors import VerificationError
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.methods.case import Case
from derive.methods.solution.combining import CaseWorked, Combined, Governing
from derive.model.combinations import scaled
from derive.model.datum import datums_of
from derive.steps import Derivation


def check_datums(forces: Forces) -> None:
    for datum in datums_of(forces.structure):
        if forces.reaction(datum):
            raise VerificationError(f"the imagined support {datum.name} carries a force")


def check_combinations(whole: Case, table: Governing, check: Callable[[Case, tuple[Derivation, ...]], None]) -> None:
    """`check` compares an answer with a second method's, which here solves the factored loads directly."""
    problem = whole.problem
    for step in (*table.cases, *table.combinations):
        if isinstance(step, CaseWorked):
            loads, derivation = problem.loads_of(step.name), step.derivation
        else:
            assert isinstance(step, Combined)
            [factors] = [each.factors for each in problem.combinations if each.name == step.name]
            loads = tuple(scaled(load, factor) for name, factor in factors for load in problem.loads_of(name))
            derivation = Derivation("the factored sum", (), step.response)
        case = replace(whole, problem=replace(problem, loads=loads), loading=Loading(whole.structure, loads))
        try:
            check(case, (derivation,))
        except VerificationError as error:
            raise VerificationError(f"under `{step.name}`, {error.args[0]}") from error
