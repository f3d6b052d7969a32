"""Letters for points within members, which go by them as nodes do."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, count

from derive.exact import ZERO, Exact
from derive.model.loads import Load
from derive.model.problem import Problem, symbols_in
from derive.model.requests import Find, FindForce, SectionForce
from derive.model.structure import Structure

CAPITALS, SMALL = "BCDFGHJKSTUWYZ", "bcdefgjmnsuz"  # none of them stands for a quantity on the page


def spare_letters(structure: Structure, loads: Iterable[Load], finds: Iterable[Find] = ()) -> Iterator[str]:
    """In the case of the nodes' own letters, and never one that differs from a node's by its case alone."""
    nodes = [node.name for node in structure.nodes]
    taken = symbols_in((structure.nodes, tuple(loads))) | {find.point for find in finds}
    taken |= {each for name in nodes for each in (name.lower(), name.upper())}
    letters = SMALL if all(name.islower() for name in nodes) else CAPITALS
    return (name for name in chain(letters, (f"S{number}" for number in count(1))) if name not in taken)


def with_lettered_points(problem: Problem) -> Problem:
    """Names each point whose displacement is asked for. A member's end is named like its end moment."""
    structure, letters = problem.structure, dict[tuple[str, Exact | None], str]()
    spare = spare_letters(structure, problem.loads)

    def lettered(find: Find) -> Find:
        if find.member is None:
            return find
        member = structure.member(find.member)
        if find.at in (ZERO, member.length):
            ends = member.nodes[:: -1 if find.at else 1]
            return replace(find, point=("" if len("".join(ends)) == 2 else ",").join(ends))
        if (find.member, find.at) not in letters:
            letters[find.member, find.at] = next(spare)
        return replace(find, point=letters[find.member, find.at])

    def alike(find: FindForce) -> FindForce:
        place = (find.force.member, find.force.at) if isinstance(find.force, SectionForce) else ("", None)
        return replace(find, point=letters.get(place, find.point))

    finds = tuple(map(lettered, problem.finds))
    return replace(problem, finds=finds, find_forces=tuple(map(alike, problem.find_forces)))
