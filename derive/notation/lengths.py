"""Letters for the lengths of sloping members, whose roots would crowd every line."""

from __future__ import annotations

from derive.exact import Exact
from derive.exact.number import from_atom
from derive.exact.ring import Atom
from derive.model import Member, Problem, symbols_in


def sloping_lengths(problem: Problem) -> dict[str, Member]:
    """A letter for each length such as sqrt(L² + f²), with the first member that has it."""
    members: dict[Atom, Member] = {}
    for member in problem.structure.members:
        roots = [atom for atom in member.length.atoms if atom.function == "sqrt" and atom.symbols]
        if len(roots) == 1 and member.length.size == 2 and len(member.length.atoms) == 1:
            members.setdefault(roots[0], member)
    taken = {name[0] for name in symbols_in(problem)} if members else set()
    letter = next((letter for letter in "suvz" if letter not in taken), "s_")
    return {letter + str(i) * (len(members) > 1 or "_" in letter): each for i, each in enumerate(members.values(), 1)}


def root_in_terms_of(length: Exact, letter: Exact) -> tuple[Atom, Exact]:
    [root] = length.atoms
    return root, letter * from_atom(root) / length
