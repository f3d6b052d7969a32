"""What symmetry says about the redundants."""

from __future__ import annotations

from collections.abc import Sequence

from derive.exact import Exact
from derive.mechanics.forces import Forces, Unknown, axial_key
from derive.mechanics.symmetry import Mirror
from derive.model import End


def mirror_pairs(units: Sequence[Forces], mirror: Mirror) -> list[tuple[int, int]] | None:
    """For each unit state, the one that is its mirror image and the sign between them. None if one has no image."""
    by_keys: dict[frozenset[Unknown], list[int]] = {}
    for index, unit in enumerate(units):
        by_keys.setdefault(frozenset(unit.known), []).append(index)
    pairs = []
    for unit in units:
        image = _mirrored(unit, mirror)
        matches = (
            (index, sign)
            for index in by_keys.get(frozenset(image), [])
            for sign in (1, -1)
            if all(units[index].known[key] == sign * value for key, value in image.items())
        )
        if (match := next(matches, None)) is None:
            return None
        pairs.append(match)
    return pairs


def _mirrored(unit: Forces, mirror: Mirror) -> dict[Unknown, Exact]:
    structure = unit.structure
    image: dict[Unknown, Exact] = {}
    for member in map(structure.member, unit.stressed):
        twin = structure.member(mirror.members[member.name])
        image[axial_key(twin)] = unit.axial(member)
        image |= {End(twin.name, mirror.nodes[node]): -unit.end_moment(member, node) for node in member.nodes}
    for restraint in structure.restraints:
        if reaction := unit.reaction(restraint):
            held, sign = mirror.restraint(structure, restraint)
            image[held.name if held else ""] = sign * reaction
    return {key: value for key, value in image.items() if value}
