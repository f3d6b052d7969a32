"""The stiffnesses, carry-over factors and fixed-end moments of a member whose section varies."""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import isclose

from derive.errors import InputError
from derive.exact import ONE, ZERO, Exact, symbol
from derive.mechanics.forces import Forces
from derive.mechanics.span import Span
from derive.methods.end_moments.fixed_end import across
from derive.methods.solution.non_prismatic import Varying, varying
from derive.methods.theory.end_stiffness import end_flexibilities
from derive.methods.theory.parts import Agreement
from derive.methods.theory.specimens import EI, UNIFORM, L, W, beam, end_moments, simply_supported, solved
from derive.methods.unit_load.tables import SegmentTable
from derive.methods.unit_load.work import VirtualWork, added_up
from derive.model import (
    DistributedLoad,
    Load,
    Member,
    Node,
    Problem,
    Stretch,
    SupportRotation,
    Temperature,
    Vector,
)
from derive.model.loads import on_member
from derive.steps import MOMENT, Line, Name, Step, end_label

HAUNCH = replace(UNIFORM, stretches=(Stretch(ZERO, L, EI * (1 + symbol("x") / L) ** 3),))


@dataclass(frozen=True)
class NonPrismaticStiffness(Step):
    """Each pair is for the first end, then the second."""

    identity = "theory/non_prismatic"
    section: Varying
    fixed: Problem
    has_own_loads: bool
    units: tuple[Forces, ...]
    segments: SegmentTable
    flexibility: tuple[Line, ...]
    determinant: Line
    stiffnesses: tuple[Line, ...]
    carry_overs: tuple[Line, ...]
    modified: tuple[Line, ...]  # with the far end pinned
    reciprocal: Line
    load_terms: tuple[Line, ...]
    fixed_end_moments: tuple[Line, ...]
    agreement: Agreement

    @property
    def is_symmetric(self) -> bool:
        """Whether the two ends are equally stiff, to within the error of a numerical integral."""
        ratio = self.stiffnesses[0].result / self.stiffnesses[1].result
        return ratio.is_number and isclose(float(ratio), 1, rel_tol=1e-12)

    @property
    def is_one_term(self) -> bool:
        """Whether each constant is a number times powers of symbols, so that it is best printed as a decimal."""
        values = (line.result for line in (*self.stiffnesses, *self.carry_overs))
        return all(_symbolic_terms(part) == 1 for value in values for part in (value, value.denominator))


def non_prismatic_stiffness(problem: Problem | None) -> tuple[NonPrismaticStiffness, Problem]:
    problem = problem or Problem(beam("fixed", "fixed", HAUNCH))
    member, own = _laid_flat(problem)
    size = ONE if problem.is_numeric else W
    loads = own or (DistributedLoad(member.name, ZERO, member.length, size, size),)
    structure = beam("fixed", "fixed", member, problem.structure.assumptions)
    labels = [end_label(member, node) for node in member.nodes]

    units, flexibility = end_flexibilities(structure)
    first, cross, second = (line.named for line in flexibility)
    determinant = Line.of(Name("Lambda"), first * second - cross**2)
    ends = list(zip(labels, (first, second), (second, first), strict=True))
    stiffnesses = tuple(Line.of(Name("K", label), far / determinant.named) for label, _, far in ends)
    carry_overs = tuple(Line.of(Name("COF", label), -cross / far) for label, _, far in ends)
    modified = tuple(Line.of(Name("K", label, "'"), 1 / near) for label, near, _ in ends)
    reciprocal = Line.of(None, *(k.named * c.named for k, c in zip(stiffnesses, carry_overs, strict=True)))

    loaded, worker = simply_supported(structure, *loads), VirtualWork({member.name: member.first.name})
    load_terms = tuple(
        added_up(
            Name("load_term", f"{row}0", place=node),
            worker.elastic(unit, loaded) + worker.imposed(unit, loaded.loading),
            None,
        ).line
        for row, (node, unit) in enumerate(zip(member.nodes, units, strict=True), 1)
    )
    held = tuple(
        Line.of(Name("FEM", label), -k.named * (near.named + c.named * far.named), dimension=MOMENT)
        for label, k, c, near, far in zip(labels, stiffnesses, carry_overs, load_terms, load_terms[::-1], strict=True)
    )

    turned = [end_moments(solved(structure, SupportRotation(node, ONE))) for node in member.nodes]
    agreement = Agreement(
        tuple(line.result for line in (*stiffnesses, reciprocal, *held)),
        (turned[0][0], turned[1][1], turned[0][1], *end_moments(solved(structure, *loads))),
    )
    fixed = Problem(structure, loads, units=problem.units, settings=problem.settings, source=problem.source)
    segments = SegmentTable((loaded, *units), worker.origins)
    lines = flexibility, determinant, stiffnesses, carry_overs, modified, reciprocal, load_terms, held
    return NonPrismaticStiffness(varying(member), fixed, bool(own), units, segments, *lines, agreement), fixed


def _symbolic_terms(polynomial: Exact) -> int:
    return len({frozenset(pair for pair in term.items() if pair[0].symbols) for _, term in polynomial.terms()})


def _laid_flat(problem: Problem) -> tuple[Member, tuple[Load, ...]]:
    """A non-prismatic member, loaded if there is such a one, turned to lie along x with the loads that bend it."""
    choices = [(each, _bending(problem, each)) for each in problem.structure.members if not each.is_prismatic]
    if not choices:
        raise InputError.of(
            "every member has a uniform section, so there is no non-prismatic one to derive the constants of",
            "Give a member a varying rigidity, as in `AB: {EI: EI*(1 + x/L)}`, or derive this topic without a problem.",
            "members",
        )
    member, loads = next((choice for choice in choices if choice[1]), choices[0])
    first, second = Node(member.first.name, Vector()), Node(member.second.name, Vector(member.length))
    return replace(member, first=first, second=second, hinges=(), EA=None), loads


def _bending(problem: Problem, member: Member) -> tuple[Load, ...]:
    """A gradient comes without its mean, which only stretches the member."""
    loads = across(Span(member, on_member(problem.loads, member.name), problem.structure.assumptions))
    return tuple(
        replace(load, top=(load.top - load.bottom) / 2, bottom=(load.bottom - load.top) / 2)
        if isinstance(load, Temperature)
        else load
        for load in loads
    )
