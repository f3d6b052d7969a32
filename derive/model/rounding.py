"""Keeping the algebra in bounds when the members' lengths hold many different square roots.

Every new root can double the terms of an exact answer. So each member's rigidities are multiplied by its length over
that length's decimal value, a factor within 1e-24 of one. L/EI and L/EA become rational, while the geometry, and so
equilibrium, stays exact, and all methods still solve one and the same structure.
"""

from __future__ import annotations

from dataclasses import replace
from decimal import Context
from fractions import Fraction

from derive.exact import Exact, exact, sqrt
from derive.exact.spelling import split_roots
from derive.model.problem import Problem
from derive.model.structure import Member

MOST_PRIMES = {"truss": 8, "other": 4}  # under the roots; a frame's equations are fuller
MOST_ROOTS = 4  # different ones, however many primes they hold
FIGURES = 25


def with_rounded_roots(problem: Problem) -> Problem:
    """The problem itself if it has few enough roots, or is a grid."""
    structure = problem.structure
    radicands = [_radicand(member.length) for member in structure.members]
    roots = set(radicands) - {1}
    primes = {atom for each in roots for atom in sqrt(exact(each)).atoms}
    if (
        problem.grid
        or len(roots) <= MOST_ROOTS
        or len(primes) <= MOST_PRIMES["other" if structure.flexural else "truss"]
    ):
        return problem
    members = tuple(map(_rounded, structure.members, radicands))
    return replace(problem, structure=replace(structure, members=members))


def are_alike(first: Exact, second: Exact) -> bool:
    """Whether two rigidities are equal but for this rounding."""
    difference = first / second - 1
    return difference.is_number and abs(float(difference)) < 10.0 ** (3 - FIGURES)


def _radicand(length: Exact) -> int:
    return split_roots(length.terms()[0][1])[0] if length.size == 2 else 1


def _rounded(member: Member, radicand: int) -> Member:
    factor = sqrt(exact(radicand)) / Fraction(Context(prec=FIGURES).sqrt(radicand))
    return replace(
        member,
        stretches=tuple(replace(stretch, EI=stretch.EI * factor) for stretch in member.stretches),
        EA=member.EA and member.EA * factor,
        GA=member.GA and member.GA * factor,
    )
