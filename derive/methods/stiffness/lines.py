"""An analysis written out as steps. Each sum is formed again from its printed terms, and must give the same."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from derive.exact import ONE, ZERO, Exact
from derive.methods.solution.results import force_result
from derive.methods.stiffness import free_movement, steps
from derive.methods.stiffness.analysis import MOST_BY_HAND, Analysis
from derive.methods.stiffness.matrix import Column, MatrixSum
from derive.methods.stiffness.members import MOMENTS, TENSION, Element
from derive.model import Reaction, SectionForce
from derive.steps import (
    ANGLE,
    FORCE,
    MOMENT,
    Dimension,
    Equation,
    Line,
    Linear,
    Name,
    Named,
    Number,
    Sense,
    Term,
    end_label,
    end_moment_name,
    force_name,
    product_of,
    sum_of,
)
from derive.steps.terms import Negative

LONGEST_PUT_IN = 10  # terms in a symbolic displacement; longer ones go by their names


def assembly(analysis: Analysis) -> steps.Assembly:
    coordinates = analysis.coordinates
    entries: dict[tuple[int, int], list[Term]] = {}
    forces: dict[int, list[Term]] = {}

    def index(i: int, j: int) -> str:
        return f"{i},{j}" if max(i, j) > 9 else f"{i}{j}"

    for each in analysis.elements:
        for i, j, value in each.stiffness.terms():
            if i <= j:
                entries.setdefault((i, j), []).append(Named(Name("k", index(i, j), f"({each.number})"), value))
        for code, value in each.fixed_forces.items():
            if value:
                forces.setdefault(code, []).append(Named(Name("q", f"0,{code}", f"({each.number})"), value))
    for end, matrix in analysis.joint_springs.items():
        name = Name("k", end_label(analysis.loading.structure.member(end.member), end.node))
        for i, j, value in matrix.terms():
            if i == j:
                entries.setdefault((i, j), []).append(Named(name, value))
    for sprung in coordinates.all:
        if sprung.spring is not None:
            spring = Named(Name("k", "s"), sprung.spring)
            entries.setdefault((sprung.code, sprung.code), []).append(spring)
            if ground := sprung.ground(analysis.loading):
                forces.setdefault(sprung.code, []).append(-spring * Named(Name("s"), ground))
    shared = tuple(
        (i, j, _line(Name("K", index(i, j)), terms, analysis.stiffness.at(i, j)))
        for (i, j), terms in sorted(entries.items())
        if len(terms) > 1
    )
    fixed = tuple(
        _line(Name("Q", f"0,{code}"), terms, analysis.fixed_forces[code], coordinates[code].force)
        for code, terms in sorted(forces.items())
        if len(terms) > 1 or terms[0].parts
    )
    springs_move = any(analysis.loading.movement(each) for each in analysis.loading.structure.springs)
    return steps.Assembly(
        coordinates, analysis.stiffness, shared, fixed, _supports_move(analysis), springs_move, analysis.scale
    )


def rigid_members(analysis: Analysis) -> steps.RigidMembers:
    coordinates, constraints = analysis.coordinates, analysis.constraints

    def form(row: Column, constant: Exact = ZERO) -> Linear:
        return Linear(
            {coordinates[code].name: row[code] for code in sorted(row, key=lambda c: row[c].sign() == -1)}, constant
        )

    conditions, straight, growth, curvatures = [], [], list[Line](), list[Line]()
    for row, (each, force) in constraints.sources.items():
        equation = Equation(form(constraints.matrix.entries[row]), Linear(constant=constraints.growth[row]))
        span = analysis.loading.span(each.member)
        if force == TENSION:
            conditions.append((each, equation))
            growth += free_movement.growth(span)
        else:
            straight.append((each, equation * each.member.length))
            curvatures += free_movement.curvature(span) if force == MOMENTS[0] else ()
    ties = tuple(
        Equation(Linear.unknown(coordinates[c].name), form(constraints.basis.entries[c], constraints.offset[c]))
        for c in constraints.tied
    )
    return steps.RigidMembers(
        coordinates, constraints, tuple(conditions), ties, tuple(straight), tuple(growth), tuple(curvatures)
    )


def displacements(analysis: Analysis) -> steps.Displacements:
    coordinates, constraints, moved = analysis.coordinates, analysis.constraints, analysis.displacements

    scale = analysis.scale

    def result(code: int) -> Line:
        line = Line.of(coordinates[code].name, moved[code], dimension=coordinates[code].displacement)
        return replace(line, guarded=scale == 1 or not scale.symbols.isdisjoint((moved[code] * scale).symbols))

    def scaled(code: int) -> Line:
        return replace(Line.of(replace(coordinates[code].name, times=scale), moved[code] * scale), guarded=True)

    return steps.Displacements(
        equations=MatrixSum(analysis.reduced, analysis.independent, {}, analysis.right),
        is_reduced=bool(constraints.tied),
        has_offset=any(constraints.offset.values()),
        scale=analysis.scale,
        elimination=analysis.elimination,
        scaled=tuple(map(scaled, analysis.reduced.rows)),
        independent=tuple(map(result, analysis.reduced.rows)),
        tied=tuple(result(code) for code in constraints.tied if moved[code]),
        reduction=tuple(_reduction(analysis)),
    )


def _reduction(analysis: Analysis) -> Iterator[Line]:
    """Each entry of AᵀKA and of the right side, as a sum over the displacements that move together."""
    constraints, kept = analysis.constraints, analysis.reduced.rows
    if not constraints.has_moments or len(kept) > MOST_BY_HAND:
        return
    modes = constraints.basis.transposed().entries
    locked = analysis.stiffness.times(constraints.offset, analysis.fixed_forces)
    for i in kept:
        for j in (j for j in kept if j >= i):
            terms = [
                product_of(*map(_guarded, (modes[i][row], entry, modes[j][column])))
                for row, column, entry in analysis.stiffness.part(modes[i], modes[j]).terms()
            ]
            line = _line(Name("K", f"{i}{',' * (j > 9)}{j}", "*"), terms, analysis.reduced.at(i, j))
            yield replace(line, guarded=True)
    for i in kept:
        terms = [_times(share, analysis.loads[code] - locked[code]) for code, share in modes[i].items()]
        yield replace(_line(Name("Q", str(i), "*"), terms, analysis.right[i]), guarded=True)


def axial_forces(analysis: Analysis) -> steps.AxialForces:
    tensions, sources = analysis.tensions, analysis.constraints.sources
    names = {row: _holding_name(*source) for row, source in sources.items()}
    rows = tuple(
        (
            code,
            Linear({names[number]: share for number, share in row.items()}),
            Line.of(
                None,
                sum_of([analysis.loads[code], *_resisting(analysis, code, -1)]),
                dimension=analysis.coordinates[code].force,
            ),
        )
        for code, row in tensions.balance.entries.items()
    )
    sharing, bending = list[Equation](), list[Equation]()
    for index, row in enumerate(tensions.sharing):
        equation = Equation(Linear({names[key]: c for key, c in row.items()}), Linear(constant=tensions.shared[index]))
        (sharing if all(sources[key][1] == TENSION for key in row) else bending).append(equation)
    results = tuple(
        Line.of(names[row], value, dimension=FORCE, sense="axial")
        if sources[row][1] == TENSION
        else Line.of(names[row], value, dimension=MOMENT)
        for row, value in tensions.values.items()
    )
    return steps.AxialForces(tensions, rows, tuple(sharing), results, tuple(bending))


def reactions(analysis: Analysis) -> steps.Reactions:
    coordinates, tensions = analysis.coordinates, analysis.tensions.values
    pulls = analysis.constraints.matrix.transposed().entries
    held, springs, has_tensions = [], [], False
    for each in coordinates.all:
        code, name = each.code, Name("R", str(each.code))
        if each.is_held:
            axial = {number: share for number, share in pulls[code].items() if tensions[number]}
            has_tensions |= bool(axial)
            terms = [term for term in (*_resisting(analysis, code), Number(-analysis.loads[code])) if term.value]
            by_name = not terms or _is_long(analysis)
            for number, share in axial.items():
                named = Named(_holding_name(*analysis.constraints.sources[number]), tensions[number])
                terms.append(_times(share, named if by_name else named.value))
            held.append(_line(name, terms, analysis.reactions[code], each.force))
        elif each.spring is not None:
            moved, ground = Named(each.name, analysis.displacements[code]), each.ground(analysis.loading)
            force = -Named(Name("k", "s"), each.spring) * (moved - Named(Name("s"), ground) if ground else moved)
            springs.append(_line(name, [force], analysis.reactions[code], each.force))
    return steps.Reactions(
        scale=_cancelled(analysis),
        held=tuple(held),
        springs=tuple(springs),
        has_tensions=has_tensions,
        has_direct_loads=any(analysis.loads[code] for code in coordinates.held),
        has_fixed_forces=any(analysis.fixed_forces[code] for code in coordinates.held),
        supports_move=_supports_move(analysis),
    )


def member_forces(analysis: Analysis) -> steps.MemberForces:
    pairs = list(zip(analysis.elements, analysis.end_forces, strict=True))
    bars = tuple(_bar_force(analysis, each, forces) for each, forces in pairs if each.member.is_bar)
    flexural = tuple(pair for pair in pairs if not pair[0].member.is_bar)
    has_locked_bars = any(each.member.is_bar and each.fixed.forces for each in analysis.elements)
    return steps.MemberForces(analysis.coordinates, flexural, bars, has_locked_bars, _is_long(analysis), analysis.scale)


def conversion(analysis: Analysis) -> steps.Conversion:
    response, structure = analysis.response, analysis.loading.structure
    supported = {each.support.name: each for each in analysis.coordinates.all if each.support is not None}
    supports, moments, hinges = [], [], []
    for restraint in structure.restraints:
        line = force_result(Reaction(restraint.node, restraint.component), response.forces.reaction(restraint))
        if each := supported.get(restraint.name):
            found = Named(Name("R", str(each.code)), analysis.reactions[each.code])
            line = replace(line, stages=(found if each.sense > 0 else -found,))
        supports.append(line)
    for member in structure.flexural:
        for end in member.ends:
            if moment := response.forces.end_moment(member, end.node):
                moments.append(Line.of(end_moment_name(member, end.node), moment, dimension=MOMENT))
            if structure.turning_member(end.node) is None:
                each = analysis.coordinates.rotation(member, end.node)
                stage = -Named(each.name, analysis.displacements[each.code])
                name = Name("theta", end_label(member, end.node))
                hinges.append(Line(name, (stage,), response.end_rotations[end], ANGLE, "turn"))
    return steps.Conversion(tuple(supports), tuple(moments), tuple(hinges))


def _bar_force(analysis: Analysis, bar: Element, forces: MatrixSum) -> Line:
    """EA/L times the elongation, less the thrust that a locked bar has."""
    scale = _cancelled(analysis)
    stretch = sum_of(_times(share, _moved(analysis, code)) for code, share in bar.elongation.items())
    stiffness = _guarded(bar.local.at(1, 1) / scale)
    elastic = -(stiffness * -stretch) if isinstance(stretch, Negative) else stiffness * stretch
    terms = [elastic, Number(-forces.added.get(1, ZERO))]
    return _line(force_name(SectionForce(bar.member.name, "N")), terms, -forces.result[1], FORCE, "axial")


def _resisting(analysis: Analysis, code: int, sign: int = 1) -> Iterator[Term]:
    """One row of KD + Q₀, with the rigidity cancelled from each product."""
    scale = _cancelled(analysis)
    for column, entry in sorted(analysis.stiffness.entries[code].items()):
        if analysis.displacements[column]:
            yield _times(entry * sign / scale, _moved(analysis, column))
    yield _guarded(analysis.fixed_forces[code] * sign)


def _is_long(analysis: Analysis) -> bool:
    return not analysis.problem.is_numeric and analysis.longest > LONGEST_PUT_IN


def _cancelled(analysis: Analysis) -> Exact:
    return ONE if _is_long(analysis) else analysis.scale


def _moved(analysis: Analysis, code: int) -> Term:
    value = analysis.displacements[code]
    return Named(analysis.coordinates[code].name, value) if _is_long(analysis) else _guarded(value * analysis.scale)


def _supports_move(analysis: Analysis) -> bool:
    return any(analysis.displacements[code] for code in analysis.coordinates.held)


def _times(factor: Exact, value: Exact | Term) -> Term:
    is_negative = factor.sign() == -1
    size, number = -factor if is_negative else factor, _guarded(value)
    product = number if size == 1 else _guarded(size) * number
    return -product if is_negative else product


def _guarded(value: Exact | Term) -> Term:
    return Number(value, guarded=True) if isinstance(value, Exact) else value


def _holding_name(element: Element, force: int) -> Name:
    """A load along the member makes its axial force vary, and then the unknown is the mean."""
    if force != TENSION:
        return Name("M", end_label(element.member, element.member.nodes[MOMENTS.index(force)]), "'")
    name = force_name(SectionForce(element.member.name, "N"))
    return replace(name, upper="m") if element.fixed.forces.keys() & {1, 4} else name


def _line(
    name: Name, terms: Iterable[Term], result: Exact, dimension: Dimension | None = None, sense: Sense | None = None
) -> Line:
    return Line(name, (sum_of(terms),), result, dimension, sense)
