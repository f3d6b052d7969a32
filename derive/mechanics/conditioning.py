"""Shapes at or near a special one: members that fall in line, or 3.464 typed for 4 cos 30°."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping

from derive.errors import Mistake
from derive.exact import Exact, exact
from derive.mechanics.equilibrium import Equilibrium
from derive.mechanics.forces import Forces, Unknown, axial_key
from derive.mechanics.loading import Loading
from derive.model import Problem, substituted, symbols_in

MOST_AMPLIFIED = 1000  # times the loads


def with_special_shape_settled(problem: Problem) -> Problem:
    """The problem with its geometry's `values` put in early, if they line up members that do not stretch.

    Such members then share a load in a way that the answer for the general shape does not tend to.
    """
    shaping = symbols_in(problem.structure.nodes)
    values = {name: value for name, value in problem.values.items() if name in shaping}
    if not values or problem.grid:
        return problem
    special = substituted(problem, values)
    general, valued = (Equilibrium(each.structure) for each in (problem, special))
    if general.statics(general.rigid).rank == valued.statics(valued.rigid).rank or valued.kinematics.free:
        return problem
    cause = (
        f"the values of {', '.join(sorted(values))} put members or reactions in line, so they go in before the working"
    )
    return special.warned(cause, "Check the values; or set `numbers: first`, if this shape is meant.", "values")


def near_mechanism(forces: Forces, equilibrium: Equilibrium) -> list[Mistake]:
    """A warning if a reaction or an axial force is out of all proportion to the loads."""
    structure, loading = forces.structure, forces.loading
    names = sorted(symbols_in((structure.nodes, structure.members, structure.restraints, loading.loads)))
    values = {name: exact(101 + 7 * index) / 97 for index, name in enumerate(names)} | {**structure.assumptions.values}
    keys = [*(each.name for each in structure.restraints if each.component != "M"), *map(axial_key, structure.members)]

    def size(value: Exact) -> float:
        return abs(float(value.subs(values)))

    def largest(known: Mapping[Unknown, Exact]) -> tuple[float, str]:
        return max(((size(known[key]), key) for key in keys if key in known), default=(0.0, ""), key=lambda p: p[0])

    try:
        force, name = largest(forces.known)
        if force <= MOST_AMPLIFIED * _load([loading], size):
            return []
        # Loads may cancel at the joints, and settlements cause forces of their own: neither is a sign of weakness.
        apart = [Loading(structure, (each,)) for each in loading.loads]
        load = _load(apart, size)
        if any(not each.joint_loads for each in apart):
            force, name = min((force, name), largest(equilibrium.statics().solve(dict(loading.joint_loads.items()))))
    except (ZeroDivisionError, ValueError):  # the values made up for the symbols do not suit this shape
        return []
    if not load or force <= MOST_AMPLIFIED * load:
        return []
    cause = f"the structure is nearly a mechanism: {name} is about {float(f'{force / load:.2g}'):,.0f} times the loads"
    remedy = (
        "Such forces hang on the last digits of the geometry. If members or reactions were meant to be in line, "
        "give the coordinates exactly, as in `4*cos(30 deg)`; otherwise add a support or a member."
    )
    return [Mistake(cause, remedy, "supports")]


def _load(loadings: Iterable[Loading], size: Callable[[Exact], float]) -> float:
    """The sum of the joint loads' sizes. A couple counts as the forces that it puts on its joint's shortest member."""
    found = 0.0
    for loading in loadings:
        for freedom, load in loading.joint_loads.items():
            members = loading.structure.members_at(freedom.node)
            found += size(load) / (min(size(each.length) for each in members) if freedom.component == "rotation" else 1)
    return found
