"""Giving the name EI to a rigidity that was typed as a number, so that the page can print 191.67/EI."""

from __future__ import annotations

from dataclasses import replace

from derive.exact import Assumptions, Exact, symbol
from derive.model.problem import Problem, symbols_in

LARGEST_DENOMINATOR = 20  # of one member's rigidity over the least; odder ratios are clearer as plain numbers


def with_named_rigidities(problem: Problem) -> tuple[Problem, dict[str, Exact]]:
    """The problem in terms of EI and EA, and the numbers that those stand for. A grid keeps its own, beside its GJ."""
    structure = problem.structure
    if problem.grid or not problem.is_numeric or symbols_in(structure):
        return problem, {}
    sizes = {
        "EI": [stretch.EI for member in structure.bending for stretch in member.stretches],
        "EA": [member.EA for member in structure.members if member.EA is not None],
    }
    least = {name: min(values, key=float) for name, values in sizes.items() if values}
    named = {name: unit for name, unit in least.items() if all(_is_simple(value / unit) for value in sizes[name])}
    EI, EA = (symbol(name) / named[name] if name in named else 1 for name in sizes)
    members = tuple(
        replace(
            member,
            stretches=tuple(replace(stretch, EI=stretch.EI * EI) for stretch in member.stretches)
            if not member.is_rigid
            else member.stretches,
            EA=member.EA and member.EA * EA,
        )
        for member in structure.members
    )
    assumptions = Assumptions(structure.assumptions.positive, {**problem.values, **named})
    return replace(
        problem,
        structure=replace(structure, members=members, assumptions=assumptions),
        given={**problem.given, **named},
        dimensions={**problem.dimensions, "EI": (1, 2), "EA": (1, 0)},
    ), named


def _is_simple(ratio: Exact) -> bool:
    return ratio.is_rational and ratio.fraction.denominator <= LARGEST_DENOMINATOR
