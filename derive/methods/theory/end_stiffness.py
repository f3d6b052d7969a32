"""The end moments of a uniform member whose end turns or sways, by the conjugate beam and by the force method."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from derive.exact import ONE, ZERO, Exact, Polynomial
from derive.mechanics.flexibility import unit_moments
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.mechanics.response import Response
from derive.methods.theory.parts import Agreement, WrittenEquation, isolated, replaced
from derive.methods.theory.specimens import (
    DELTA,
    EI,
    M_AB,
    M_BA,
    THETA_A,
    UNIFORM,
    L,
    beam,
    end_moments,
    under_end_couple,
    uniform_beam,
)
from derive.methods.unit_load.work import VirtualWork, added_up, settlements
from derive.model import Settlement, Structure, SupportRotation
from derive.steps import Equation, Line, Linear, Name, Named, Number, Step, Term, sum_of
from derive.steps.terms import as_term

X = Polynomial.of(0, 1)


@dataclass(frozen=True)
class Triangle:
    """One end moment's part of the M/EI diagram: its `area` for a unit moment, and its `centroid` from A."""

    moment: Name
    area: Exact
    centroid: Exact


@dataclass(frozen=True)
class Route:
    """The conjugate beam's equations or the force method's, and their solution by substitution."""

    written: tuple[WrittenEquation, ...]
    equations: tuple[Equation, ...]
    carried: Equation | None  # M_BA in terms of M_AB, from the first of two equations
    reduced: Equation  # the last equation, in M_AB alone
    results: tuple[Line, ...]
    agreement: Agreement


@dataclass(frozen=True)
class Held:
    """The member with its far end either fixed or pinned, worked by both methods."""

    response: Response
    triangles: tuple[Triangle, ...]
    conjugate: Route
    force: Route


@dataclass(frozen=True)
class EndMovement(Step):
    fixed: Held
    pinned: Held
    units: tuple[Forces, ...]
    flexibility: tuple[Line, ...]  # d11, d12 and d22
    rigid: tuple[Line, ...]  # the primary structure's end rotations from the movement alone
    constants: tuple[Line, ...]


class EndStiffness(EndMovement):
    identity = "theory/end_stiffness"


class SwayStiffness(EndMovement):
    identity = "theory/sway_stiffness"


def end_stiffness() -> EndStiffness:
    units, flexibility = end_flexibilities(beam("pin", "roller"))
    fixed, pinned = (_held(is_fixed, THETA_A, ZERO, flexibility, ()) for is_fixed in (True, False))
    (near, far), [alone] = fixed.force.results, pinned.force.results
    turn = Named(Name("theta", "A"), THETA_A)
    constants = (
        Line.of(Name("K"), near.named / turn),
        Line.of(Name("COF"), far.named / near.named),
        Line.of(Name("K", upper="'"), alone.named / turn),
    )
    return EndStiffness(fixed, pinned, units, flexibility, (), constants)


def sway_stiffness() -> SwayStiffness:
    units, flexibility = end_flexibilities(beam("pin", "roller"))
    sunk = Loading(units[0].structure, (Settlement("B", DELTA),))
    rigid = tuple(
        added_up(Name("load_term", f"{row}s", place=f"{node},s"), settlements(unit, sunk), None).line
        for row, (node, unit) in enumerate(zip("AB", units, strict=True), 1)
    )
    fixed, pinned = (_held(is_fixed, ZERO, DELTA, flexibility, rigid) for is_fixed in (True, False))
    shears = tuple(Line.of(Name("V"), -sum_of(m.named for m in each.force.results) / L) for each in (fixed, pinned))
    return SwayStiffness(fixed, pinned, units, flexibility, rigid, shears)


def end_flexibilities(structure: Structure) -> tuple[tuple[Forces, ...], tuple[Line, ...]]:
    """A member's states under unit end moments, and d11, d12 and d22 by virtual work."""
    [member] = structure.members
    units = tuple(under_end_couple(structure, node, ONE) for node in member.nodes)
    worker, lines = VirtualWork({member.name: member.first.name}), []
    for i, j in ((0, 0), (0, 1), (1, 1)):
        places = [member.nodes[i], member.nodes[j]]
        name = Name("flexibility", f"{i + 1}{j + 1}", place=("," * (len("".join(places)) > 2)).join(places))
        lines.append(added_up(name, worker.elastic(units[i], units[j]), None).line)
    return units, tuple(lines)


def _held(is_fixed: bool, turn: Exact, sway: Exact, flexibility: Sequence[Line], rigid: Sequence[Line]) -> Held:
    movement = SupportRotation("A", turn) if turn else Settlement("B", sway)
    response = uniform_beam("fixed", "fixed" if is_fixed else "roller", movement)
    known = dict(zip((M_AB, M_BA)[: 1 + is_fixed], end_moments(response), strict=False))
    triangles = tuple(
        Triangle(name, unit.integral(0, L) / EI, (unit * X).integral(0, L) / unit.integral(0, L))
        for name, unit in zip(known, unit_moments(UNIFORM), strict=False)
    )
    conjugate = _by_conjugate_beam(triangles, turn, sway, known)
    return Held(response, triangles, conjugate, _by_force(flexibility, rigid, turn, known))


def _by_conjugate_beam(triangles: Sequence[Triangle], turn: Exact, sway: Exact, known: Mapping[Name, Exact]) -> Route:
    """The conjugate beam's shear at A is the slope there, and its moment at B is the deflection."""

    def resultant(each: Triangle) -> Term:
        sense = each.area.sign() or 1
        size = Named(each.moment, known[each.moment]) * L / (L / each.area * sense)
        return size if sense > 0 else -size

    def balance(arms: Sequence[Exact], right: Exact) -> tuple[WrittenEquation, Equation]:
        pairs = list(zip(triangles, arms, strict=True))
        left = sum_of(resultant(each) if arm == 1 else resultant(each) * arm for each, arm in pairs)
        form = Linear({each.moment: each.area * arm for each, arm in pairs})
        return WrittenEquation(left, as_term(right)), Equation(form, Linear(constant=right))

    if len(triangles) == 1:  # about B, since the slope there is not known
        return _route([balance([L - triangles[0].centroid], turn * L - sway)], known)
    sums = [balance([each.centroid for each in triangles], sway), balance([ONE, ONE], turn)]
    return _route(sums if turn else sums[::-1], known)


def _by_force(flexibility: Sequence[Line], rigid: Sequence[Line], turn: Exact, known: Mapping[Name, Exact]) -> Route:
    pairs = []
    for row, rotation in enumerate((turn, ZERO)[: len(known)]):
        own = dict(zip(known, flexibility[row:], strict=False))
        start = [line.named for line in rigid[row : row + 1]]
        written = sum_of([*start, *(line.named * Named(name, known[name]) for name, line in own.items())])
        form = Linear({name: line.result for name, line in own.items()}, sum_of(start).value)
        pairs.append((WrittenEquation(written, as_term(rotation)), Equation(form, Linear(constant=rotation))))
    if len(pairs) == 2 and turn:
        pairs.reverse()  # the equation without a right side gives the carry-over
    return _route(pairs, known)


def _route(pairs: Sequence[tuple[WrittenEquation, Equation]], known: Mapping[Name, Exact]) -> Route:
    written, equations = zip(*pairs, strict=True)
    last, far = equations[-1], None
    if len(equations) == 2:
        far = isolated(equations[0].left - equations[0].right, M_BA)
        last = Equation(replaced(last.left, M_BA, far), last.right)
    near = isolated(last.left - last.right, M_AB).constant
    results = [Line.of(M_AB, Number(near)), *([] if far is None else [Line.of(M_BA, far({M_AB: near}))])]
    carried = None if far is None else Equation(Linear.unknown(M_BA), far)
    agreement = Agreement(tuple(line.result for line in results), tuple(known.values()))
    return Route(written, equations, carried, last, tuple(results), agreement)
