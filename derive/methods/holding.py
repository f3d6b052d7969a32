"""Holding a structure that could move, where its loads do no work on any free movement."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Literal

from derive.errors import InputError
from derive.exact import ONE, ZERO, Exact, LinearSystem, total
from derive.mechanics.classification import require_stable, unstable
from derive.mechanics.equilibrium import Equilibrium
from derive.mechanics.loading import Freedom, Loading
from derive.model import Load, NodeForce, PointLoad, Problem, Structure, substituted, symbols_in
from derive.model.datum import Datum
from derive.model.loads import sizes_of

Mode = Mapping[Freedom, Exact]
NEARLY = 0.01  # of the largest work of one load
HELD_BY: dict[Literal["dx", "dy", "rotation"], Literal["Fx", "Fy", "M"]] = {"dx": "Fx", "dy": "Fy", "rotation": "M"}


def with_datums(problem: Problem, refusal: InputError) -> Problem:
    """An unstable problem with a datum for each free movement. Raises `refusal` if no load acts."""
    if not (problem.travels or any(size for load in problem.loads for size in sizes_of(load))):
        raise refusal
    for trial in _trials(problem):
        equilibrium = Equilibrium(trial.structure)
        modes = equilibrium.kinematics.null_space()
        if modes and not _moves(equilibrium, modes, trial.loads) and (held := _held(trial, modes)):
            break
    else:
        is_special = not Equilibrium(problem.structure).kinematics.free
        raise _driven(trial, equilibrium, modes, trial.loads, " with these values" * is_special) or refusal
    for what, loads in _parts(trial, held):
        if driven := _moves(equilibrium, modes, loads) and _driven(trial, equilibrium, modes, loads):
            raise InputError(replace(each, cause=f"{each.cause} under {what}") for each in driven.mistakes)
    return replace(trial, structure=held)


def _driven(
    problem: Problem, equilibrium: Equilibrium, modes: Sequence[Mode], loads: Sequence[Load], condition: str = ""
) -> InputError | None:
    """The refusal that names a movement which the loads drive, if there is one."""
    from derive.methods.imbalance import imbalance  # it needs statics, which needs a `Case`

    for mode in modes:
        if work := total(_works(equilibrium, mode, loads)):
            motion, left = imbalance(problem, loads, mode, work)
            [mistake] = unstable(motion, condition).mistakes
            remedy = mistake.remedy
            if _nearly_balances(equilibrium, modes, loads):
                remedy = "They nearly balance. If they are meant to, give them and the geometry exactly, as in `8/3`."
            elif not problem.structure.restraints:
                remedy = "Make them balance, or add a support that stops this movement."
            return InputError([replace(mistake, remedy=f"{left} {remedy}")])
    return None


def _trials(problem: Problem) -> Iterator[Problem]:
    """In symbols if they serve, and else with the values that the balance rests on."""
    yield problem
    used = symbols_in((problem.structure.nodes, problem.loads, [each.normal for each in problem.structure.restraints]))
    if values := {name: value for name, value in problem.values.items() if name in used - problem.rigidities}:
        cause = f"the balance of the loads rests on the values of {', '.join(sorted(values))}, so they go in first"
        yield substituted(problem, values).warned(cause, "Set `numbers: first`, if this is meant.", "values")


def _parts(problem: Problem, held: Structure) -> Iterator[tuple[str, Sequence[Load]]]:
    """The loadings that must each balance on their own."""
    for case in problem.cases:
        yield f"the load case `{case.name}`", problem.loads_of(case.name)
    if problem.travels:
        from derive.methods.influence.path import path_of  # slow to import, and seldom needed

        # A member moves as a rigid body, so two places on it stand for all.
        for leg in path_of(replace(problem, structure=held)):
            member = leg.member
            inside = [] if member.is_bar else [PointLoad(member.name, member.length * k / 3, ONE) for k in (1, 2)]
            trials: list[Load] = [*(NodeForce(node, ONE) for node in member.nodes), *inside]
            for load in trials:
                yield f"a load that travels along {member.name}", [load]


def _works(equilibrium: Equilibrium, mode: Mode, loads: Sequence[Load]) -> list[Exact]:
    """Of each load."""
    on_joints = (equilibrium.joint_loads(Loading(equilibrium.structure, (each,))) for each in loads)
    return [total(load * mode.get(freedom, ZERO) for freedom, load in each.items()) for each in on_joints]


def _moves(equilibrium: Equilibrium, modes: Sequence[Mode], loads: Sequence[Load]) -> bool:
    return any(total(_works(equilibrium, mode, loads)) for mode in modes)


def _nearly_balances(equilibrium: Equilibrium, modes: Sequence[Mode], loads: Sequence[Load]) -> bool:
    """As when a cable's sags are typed to three figures."""
    left = [works for mode in modes if total(works := _works(equilibrium, mode, loads))]
    if not left or not all(each.is_number for works in left for each in works):
        return False
    return all(abs(float(total(works))) < NEARLY * max(abs(float(each)) for each in works) for works in left)


def _held(problem: Problem, modes: Sequence[Mode]) -> Structure | None:
    """None if it still moves at its `values`."""
    structure, datums = problem.structure, list[Datum]()
    stopped: LinearSystem[Freedom, int] = LinearSystem(range(len(modes)))
    for freedom, datum in _candidates(problem):
        shares = {index: mode.get(freedom, ZERO) for index, mode in enumerate(modes)}
        if stopped.is_independent(shares):
            stopped.add(freedom, shares)
            datums.append(datum)
    held = replace(structure, restraints=(*structure.restraints, *datums))
    try:
        require_stable(Equilibrium(held))
    except InputError:
        return None
    return held


def _candidates(problem: Problem) -> list[tuple[Freedom, Datum]]:
    """As a teacher would: a roller becomes a pin, and a free body stands on its first and last nodes."""
    structure, loading = problem.structure, Loading(problem.structure, problem.loads)
    names = [node.name for node in structure.nodes]
    nodes = dict.fromkeys((*structure.supports, names[0], names[-1], *names))
    pairs = [
        (Freedom(node, way), Datum(node, component))
        for node, (way, component) in product(nodes, HELD_BY.items())
        if component == "M" or not structure.restraint(node, "R")  # the methods take a sloping roller on its own
    ]
    return sorted(pairs, key=lambda pair: (bool(loading.movement(pair[1])), pair[1].component == "M"))
