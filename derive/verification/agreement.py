"""Agreement of forces and displacements between methods."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from derive.errors import VerificationError
from derive.exact import Exact
from derive.mechanics.equilibrium import Equilibrium
from derive.mechanics.forces import axial_key
from derive.mechanics.loading import Loading
from derive.mechanics.response import Response
from derive.methods import method_named
from derive.methods.case import Case
from derive.methods.stiffness.analysis import Analysis
from derive.model import Problem, substituted
from derive.steps import Derivation
from derive.verification.sampling import agree, sample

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
    results = results_of(derivations[0].response)
    problem = Problem(case.structure, case.problem.loads)
    is_long = any(value.size > LONGEST_EXACT for value in results.values())
    if is_long and (values := sample(case.loading)):
        try:
            results = {name: value.subs(values) for name, value in results.items()}
            problem = substituted(problem, values)
            loading = Loading(problem.structure, problem.loads)
            case = replace(case, loading=loading, equilibrium=Equilibrium(problem.structure))
        except ZeroDivisionError:  # the values happen to make the shape a mechanism, so the symbols stay
            results = results_of(derivations[0].response)
    if "stiffness" in methods:
        second, response = "force", method_named("force").derive(replace(case, problem=problem)).response
    else:
        second, response = "stiffness", Analysis(problem, case.loading).response
    _compare(derivations[0].method, results, second, results_of(response))


def results_of(response: Response) -> dict[str, Exact]:
    """Every force and displacement, under the name that a message gives it."""
    structure, forces = response.structure, response.forces
    results = {restraint.name: forces.reaction(restraint) for restraint in structure.restraints}
    for member in structure.members:
        results[axial_key(member)] = forces.axial(member)
        for end in () if member.is_bar else member.ends:
            results[f"the moment of {member.name} at {end.node}"] = forces.end_moment(member, end.node)
            results[f"the rotation of {member.name} at {end.node}"] = response.end_rotations[end]
    return results | {f"{each.node}.{each.component}": value for each, value in response.displacements.items()}


def _compare(method: str, results: Mapping[str, Exact], other: str, others: Mapping[str, Exact]) -> None:
    for name in {**results, **others}:
        if name not in results or name not in others or not agree(results[name], others[name]):
            raise VerificationError(f"{method} and {other} disagree on {name}")
