"""Adding the redundants' effects to those of the loads."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest

from derive.exact import ONE, ZERO, Exact, LinearSystem
from derive.mechanics.forces import Forces, Unknown, axial_key
from derive.mechanics.primary import value_of
from derive.mechanics.rigid import axial_area, axial_product, self_stresses, unbent_states
from derive.mechanics.span import overlay
from derive.methods.case import Case
from derive.methods.force.steps import AxialSharing, MomentSharing, Release, Superposition
from derive.methods.statics.balance import variables
from derive.methods.unit_load.tables import SegmentTable
from derive.model import Problem, Redundant
from derive.steps import (
    FORCE,
    MOMENT,
    Equation,
    Integral,
    Line,
    Linear,
    Name,
    Named,
    Number,
    Term,
    dimension_of,
    sum_of,
)
from derive.steps.elimination import Variable, solve_equations
from derive.steps.names import end_moment_name
from derive.steps.sums import times
from derive.steps.terms import Negative

Multiples = list[tuple[Exact, Forces]]


def axial_sharing(case: Case, forces: Forces, axial: Sequence[Redundant]) -> tuple[AxialSharing | None, Multiples]:
    """The amounts of the rigid self-stresses, for equal EA. No step if they are all zero."""
    states = self_stresses(case.equilibrium)
    if not any(axial_product(state, forces) for state in states):
        return None, []
    states = _one_for_each(states, axial)
    names = [Name("Y", str(index)) for index in range(1, len(states) + 1)]
    equations = []
    for state in states:
        row = {name: c for name, other in zip(names, states, strict=True) if (c := axial_product(state, other))}
        equations.append(Equation(Linear(row, axial_product(state, forces))))
    elimination = solve_equations(equations, [Variable(name, FORCE) for name in names])
    members = tuple(each for each in case.structure.members if any(state.axial(each) for state in states))
    table = tuple((axial_area(forces, each), *(state.axial(each) for state in states)) for each in members)
    amounts = [(elimination.solution[name], state) for name, state in zip(names, states, strict=True)]
    return AxialSharing(tuple(axial), members, table, elimination), amounts


def moment_sharing(
    case: Case,
    forces: Forces,
    axial: Sequence[Redundant],
    unbent: tuple[Redundant, ...],
    releases: Sequence[Release],
) -> tuple[MomentSharing, Multiples]:
    """The amounts of the self-stresses in rigid members, for equal EI."""
    every = [*self_stresses(case.equilibrium), *unbent_states(case.equilibrium)]
    states = [forces, *_one_for_each(every, [*axial, *unbent])[len(axial) :]]
    rigid, numbers = [each for each in case.structure.members if each.is_rigid], range(1, len(states))

    def integral(i: int, j: int) -> Line:
        diagrams = ((states[i].diagram(member), states[j].diagram(member)) for member in rigid)
        pairs = (pair for both in diagrams for pair in overlay(*both, case.structure.assumptions))
        terms = [Integral((unit.M, other.M), unit.start, unit.end) for unit, other in pairs if unit.M and other.M]
        return Line.of(Name("c", f"{i}{',' * (len(states) > 10)}{j}"), sum_of(terms))

    lines = {(i, j): integral(i, j) for i in numbers for j in (0, *numbers[i - 1 :])}
    names = {i: Name("Z", str(i)) for i in numbers}
    rows = ({names[j]: lines[min(i, j), max(i, j)].result for j in numbers} for i in numbers)
    equations = [
        Equation(Linear({name: c for name, c in row.items() if c}, lines[i, 0].result)) for i, row in enumerate(rows, 1)
    ]
    kinds = (dimension_of(getattr(each, "component", "M")) for each in unbent)
    elimination = solve_equations(equations, list(map(Variable, names.values(), kinds)))
    table = SegmentTable(tuple(states), {member.name: member.first.name for member in rigid}, of_rigid=True)
    amounts = [(elimination.solution[names[i]], states[i]) for i in numbers]
    changed = tuple(x for x in releases if any(amount and value_of(state, x.redundant) for amount, state in amounts))
    return MomentSharing(unbent, table, tuple(lines.values()), changed, elimination), amounts


def _one_for_each(states: Sequence[Forces], axial: Sequence[Redundant]) -> list[Forces]:
    """The same self-stresses, recombined so that each is one in its own redundant and zero in the others."""
    rows = {each: {index: value_of(state, each) for index, state in enumerate(states)} for each in axial}
    system = LinearSystem(range(len(states)), rows)
    nothing = Forces(states[0].loading, {})
    return [nothing.plus(zip(system.solve({each: ONE}).values(), states, strict=True)) for each in axial]


def sums_of(
    problem: Problem, loaded: Forces, multiples: Multiples, redundants: Sequence[Name], sense: int = 1
) -> dict[Unknown, Term]:
    """Each force, times `sense`, as its value under the loads plus the multiples of its unit values."""
    terms: dict[Unknown, list[Term]] = {key: [Number(each * sense, guarded=True)] for key, each in loaded.known.items()}
    for (amount, unit), name in zip_longest(multiples, redundants):
        # A symbolic redundant is written by name first, since its value may be too long to put in.
        factor = Named(name, amount) if name and not problem.is_numeric else Number(amount, guarded=True)
        for key, share in unit.known.items() if amount else ():
            terms.setdefault(key, []).append(times(share * sense, factor, guarded=True))
    return {key: sum_of(parts) for key, parts in terms.items()}


def superposition(case: Case, loaded: Forces, multiples: Multiples, redundants: Sequence[Name]) -> Superposition:
    structure, sums = loaded.structure, sums_of(case.problem, loaded, multiples, redundants)
    lines = {key: each.line(sums.get(key, ZERO)) for key, each in variables(structure).items()}
    ends = [(member, end) for member in structure.flexural for end in member.ends if end in sums and sums[end].value]
    if structure.bars and not (structure.bending or structure.joint_springs):
        ends = []  # nothing bends, so the primary structure's moments were not worked out
    names = {end: end_moment_name(member, end.node) for member, end in ends}
    if structure.kind == "beam":
        # Along a beam it is enough to know the bending moment just right of each inner joint.
        starts = (member.first.name for member in structure.flexural if member.along.x == 1)
        inner = {node for node in starts if len(structure.members_at(node)) == 2 and not loaded.loading.couple(node)}
        inner -= {restraint.node for restraint in structure.restraints if restraint.component == "M"}
        names = {end: Name("M", end.node) for member, end in ends if end.node in inner and end == member.ends[0]}
    # The tables hold bending moments, of which a clockwise moment at a second node is the negative.
    seconds = [end for member, end in ends if end in names and end == member.ends[1]]
    if seconds:
        bending = sums_of(case.problem, loaded, multiples, redundants, -1)
        sums |= {end: Negative(bending[end]) for end in seconds}
    return Superposition(
        count=len(redundants),
        first=next(iter(redundants), None),
        reactions=tuple(lines[restraint.name] for restraint in structure.restraints),
        end_moments=tuple(Line.of(name, sums[end], dimension=MOMENT) for end, name in names.items()),
        bars=tuple(lines[axial_key(bar)] for bar in structure.bars),
        forces=Forces(loaded.loading, {key: term.value for key, term in sums.items()}),
    )
