"""The answer as JSON."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from derive.exact import Exact
from derive.methods.worked import Worked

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
    if worked.classification is None:
        return {"format": FORMAT, **worked.supplement.answer}
    response, structure = worked.response, worked.problem.structure
    forces, count = response.forces, worked.classification
    displacements = {}
    for node in structure.nodes:
        moved, turned = response.translation(node.name), response.rotation(node.name)
        displacements[node.name] = {"dx": moved.x, "dy": moved.y} | ({} if turned is None else {"rotation": turned})
    extremes: dict[str, dict[str, Exact]] = {}
    for member, pair in worked.extremes.items():
        for key, extreme in zip(("M_max", "M_min"), pair, strict=True):
            if extreme is not None:
                extremes.setdefault(member, {}).update({key: extreme.value, f"{key}_at": extreme.at})
    return {
        "format": FORMAT,
        "method": worked.derivations[0].method,
        "indeterminacy": {"static": count.static, "kinematic": count.kinematic},
        "reactions": {node: forces.reactions_at(node) for node in structure.supports},
        "end_moments": {m.name: {node: forces.end_moment(m, node) for node in m.nodes} for m in structure.flexural},
        "axial": {member.name: forces.axial(member) for member in structure.members},
        "displacements": displacements,
        "end_rotations": {
            m.name: {end.node: response.end_rotations[end] for end in m.ends} for m in structure.flexural
        },
        "extremes": extremes,
        "found": {find.name: line.result for find, line in worked.found.items()},
        "working": {key: value for each in reversed(worked.derivations) for key, value in each.working.items()},
        **worked.supplement.answer,
    }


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
