"""Agreement of forces and displacements between methods."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from derive.errors import DeriveError, VerificationError
from derive.exact import Exact
from derive.mechanics.equilibrium import Equilibrium
from derive.mechanics.forces import axial_key
from derive.mechanics.grillage import Grillage
from derive.mechanics.loading import Loading
from derive.mechanics.primary import value_of
from derive.mechanics.response import Response, response_to
from derive.mechanics.tapered import is_tapered, runs_out
from derive.methods import method_named
from derive.methods.case import Case
from derive.methods.stiffness.analysis import Analysis
from derive.methods.stiffness.grid import GridAnalysis
from derive.model import Problem, substituted
from derive.steps import Derivation
from derive.verification.sampling import sample

LONGEST_EXACT = 12  # terms in a result; the second method is quicker at random values where there are more


def check_derivations(derivations: Sequence[Derivation]) -> None:
    first, *others = derivations
    for other in others:
        _compare(first.method, results_of(first.response), other.method, results_of(other.response))


def check_second_method(case: Case, derivations: Sequence[Derivation]) -> None:
    """The stiffness method checks the others, and the force method checks it, unless both were worked already."""
    methods = {each.method for each in derivations}
    if "stiffness" in methods and len(methods) > 1:
        return
    method, response = derivations[0].method, derivations[0].response
    results = results_of(response)
    if any(map(runs_out, case.structure.members)):
        # Such a member has no stiffness matrix. Forces that balance are right if their strains fit together.
        _compare(method, results, "the strains", results_of(response_to(response.forces, case.equilibrium)))
    elif not _agrees_at_random(case, method, results):
        _compare(method, results, *_second_opinion(case, method))


def _agrees_at_random(case: Case, method: str, results: Mapping[str, Exact]) -> bool:
    """False leaves the verdict to the exact comparison, since the values may have made the shape a special one."""
    if any(map(is_tapered, case.structure.members)) or all(value.size <= LONGEST_EXACT for value in results.values()):
        return False
    if not (values := sample(case.loading)):
        return False
    try:
        problem = substituted(Problem(case.structure, case.loading.loads), values)
        structure = problem.structure
        equilibrium = structure.equilibrium if isinstance(structure, Grillage) else Equilibrium(structure)
        numeric = Case(problem, Loading(structure, problem.loads), equilibrium, case.classification)
        _compare(
            method, {name: value.subs(values) for name, value in results.items()}, *_second_opinion(numeric, method)
        )
    except (ArithmeticError, ValueError, DeriveError):
        return False
    return True


def _second_opinion(case: Case, method: str) -> tuple[str, dict[str, Exact]]:
    """Without the file's own redundants, requests and settings."""
    if isinstance(case.structure, Grillage):
        return "stiffness", results_of(GridAnalysis(case.structure, case.loading).response)
    problem = Problem(case.structure, case.problem.loads)
    if method == "stiffness":
        return "force", results_of(method_named("force").derive(replace(case, problem=problem)).response)
    return "stiffness", results_of(Analysis(problem, case.loading).response)


def results_of(response: Response) -> dict[str, Exact]:
    """Every force and displacement, under the name that a message gives it."""
    structure, forces = response.structure, response.forces
    if isinstance(structure, Grillage):
        return _grid_results(structure, response)
    results = {restraint.name: forces.reaction(restraint) for restraint in structure.restraints}
    for member in structure.members:
        results[axial_key(member)] = forces.axial(member)
        for end in () if member.is_bar else member.ends:
            results[f"the moment of {member.name} at {end.node}"] = forces.end_moment(member, end.node)
            results[f"the rotation of {member.name} at {end.node}"] = response.end_rotations[end]
    return results | {f"{x.member or x.node}.{x.component}": value for x, value in response.displacements.items()}


def _grid_results(grillage: Grillage, response: Response) -> dict[str, Exact]:
    """Of a joint that is free to spin, only the slopes of its members are settled."""
    results = {force.name: value_of(response.forces, force) for force in grillage.unknowns}
    results |= {f"the rotation of {end.member} at {end.node}": turn for end, turn in response.end_rotations.items()}
    for each, value in response.displacements.items():
        if each.component == "dy" or grillage.grid.stacks[each.node][each.level] not in grillage.equilibrium.spinning:
            results[f"{each.node}.{each.component.replace('dy', 'dz')}" + " below" * each.level] = value
    return results


def _compare(method: str, results: Mapping[str, Exact], other: str, others: Mapping[str, Exact]) -> None:
    for name in {**results, **others}:
        if name not in results or name not in others or results[name] != others[name]:
            raise VerificationError(f"{method} and {other} disagree on {name}")
