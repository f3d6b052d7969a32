"""The answer as JSON."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from derive.exact import Exact
from derive.mechanics.extremes import Extreme
from derive.mechanics.forces import Forces
from derive.mechanics.grillage import Grillage
from derive.mechanics.primary import value_of
from derive.mechanics.response import Response
from derive.methods.solution.balanced import without_datums
from derive.methods.solution.combining import Loaded
from derive.methods.solution.grid_results import shares
from derive.methods.solution.worked import Worked
from derive.model import Structure, Vector
from derive.model.datum import datums_of

FORMAT = 1


def exact_answer(worked: Worked) -> dict[str, Any]:
    """The answer's tree, with exact numbers as its leaves."""
    tree = _tree(worked)
    if worked.is_rounded:
        tree["rounded"] = True
    if largest := worked.largest:
        tree["largest_deflection"] = {"member": largest.member.name, "at": largest.at, "dy": largest.value}
        if worked.problem.largest_deflection:
            tree["found"]["max deflection"] = largest.value
    tree["found"] = tree["found"] | {name: line.result for step in worked.asked for name, line in step.found.items()}
    if worked.searches:
        tree["places"] = {
            step.search.name: step.places and [{"member": member, "at": at} for member, at in step.places]
            for step in worked.searches
        }
    return with_leaves(tree, lambda value: value.subs(worked.stand_ins)) if worked.stand_ins else tree


def _tree(worked: Worked) -> dict[str, Any]:
    response, structure = without_datums(worked.response), worked.problem.structure
    count, solved = worked.classification, response.structure
    outer, inner = _of_grid(solved, response) if isinstance(solved, Grillage) else _of_plane(response)
    return {
        "format": FORMAT,
        "method": worked.derivations[0].method,
        "indeterminacy": {"static": count.static, "kinematic": count.kinematic},
        **_stability(structure),
        **outer,
        "end_moments": _end_moments(structure, response.forces),
        **inner,
        "end_rotations": {
            m.name: {end.node: response.end_rotations[end] for end in m.ends} for m in structure.flexural
        },
        "extremes": _extremes(worked.extremes),
        "found": {find.name: line.result for find, line in worked.found.items()},
        "working": {key: value for each in reversed(worked.derivations) for key, value in each.working.items()},
        **worked.supplement.answer,
        **_by_load_case(worked),
    }


def _stability(structure: Structure) -> dict[str, Any]:
    """Nothing for a stable structure."""
    held = [each.displacement.name for each in datums_of(structure)]
    return {"stability": {"class": "unstable", "mechanisms": len(held), "measured_from": held}} if held else {}


def _end_moments(structure: Structure, forces: Forces) -> dict[str, dict[str, Exact]]:
    return {m.name: {node: forces.end_moment(m, node) for node in m.nodes} for m in structure.flexural}


def _extremes(pairs: Mapping[str, tuple[Extreme | None, Extreme | None]]) -> dict[str, dict[str, Exact]]:
    extremes: dict[str, dict[str, Exact]] = {}
    for member, pair in pairs.items():
        for key, extreme in zip(("M_max", "M_min"), pair, strict=True):
            if extreme is not None:
                extremes.setdefault(member, {}).update({key: extreme.value, f"{key}_at": extreme.at})
    return extremes


def _by_load_case(worked: Worked) -> dict[str, Any]:
    if not (table := worked.governing):
        return {}

    def tree(loaded: Loaded) -> dict[str, Any]:
        response = without_datums(loaded.response)
        outer, inner = _of_plane(response)
        moments = _end_moments(response.structure, response.forces)
        return {**outer, "end_moments": moments, **inner, "extremes": _extremes(loaded.extremes)}

    groups = {"cases": table.cases, "combinations": table.combinations}
    return {key: {each.name: tree(each) for each in group} for key, group in groups.items()}


def _of_plane(response: Response) -> tuple[dict[str, Any], dict[str, Any]]:
    """The entries that come before the end moments, and those that come after."""
    structure, forces, displacements = response.structure, response.forces, {}
    for node in structure.nodes:
        moved, turned = response.translation(node.name), response.rotation(node.name)
        displacements[node.name] = {"dx": moved.x, "dy": moved.y} | ({} if turned is None else {"rotation": turned})
    reactions = {node: forces.reactions_at(node) for node in structure.supports}
    axial = {member.name: forces.axial(member) for member in structure.members}
    return {"reactions": reactions}, {"axial": axial, "displacements": displacements}


def _of_grid(grillage: Grillage, response: Response) -> tuple[dict[str, Any], dict[str, Any]]:
    grid, forces = grillage.grid, response.forces
    reactions: dict[str, dict[str, Exact]] = {}
    for node in grillage.supports:
        held = {each: value_of(forces, each.force) for each in grid.restraints if each.node == node}
        reactions[node] = {each.force.component: value for each, value in held.items()}
        if couples := [each.axis * value for each, value in held.items() if each.axis]:
            couple = sum(couples, Vector())
            reactions[node] |= {"Mx": couple.x, "My": couple.y}
    contacts = [
        {
            "node": each.upper.node,
            "upper": grid.beam(each.upper.members[0]).name,
            "lower": grid.beam(each.lower.members[0]).name,
            "force": value_of(forces, each.force),
        }
        for each in grid.contacts
    ]
    shared: dict[str, dict[str, Exact]] = {}
    for share in shares(forces):
        shared.setdefault(share.node, {})[share.beam.name] = share.line.result
    displacements = {node: {"dz": response.translation(node).y} for node in grid.stacks}
    for node, stack in grid.stacks.items():
        if len(stack) == 1 and stack[0] not in grillage.equilibrium.spinning:
            displacements[node] |= {"rx": response.turn(node).x, "ry": response.turn(node).y}
    beams = {beam.name: list(beam.members) for beam in grid.beams}
    torques = {member.name: forces.axial(member) for member in grillage.plan.members}
    outer = {"beams": beams, "reactions": reactions, "contact_forces": contacts, "shares": shared}
    return outer, {"torques": torques, "displacements": displacements}


def answer(worked: Worked) -> dict[str, Any]:
    """Plain data, ready for `json.dumps`."""
    tree: dict[str, Any] = quantities(exact_answer(worked), worked.problem.values)
    return tree


def quantities(item: object, values: Mapping[str, Exact]) -> Any:
    """A tree with each exact number as {"exact": ..., "value": ...}."""

    def quantity(value: Exact) -> dict[str, object]:
        number = value.subs(values)
        return {"exact": str(value), "value": float(number) if number.is_number else None}

    return with_leaves(item, quantity)


def with_leaves(item: object, convert: Callable[[Exact], object]) -> Any:
    if isinstance(item, Exact):
        return convert(item)
    if isinstance(item, Mapping):
        return {key: with_leaves(value, convert) for key, value in item.items()}
    return [with_leaves(value, convert) for value in item] if isinstance(item, list | tuple) else item
