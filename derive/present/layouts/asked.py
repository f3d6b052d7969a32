"""How the forces and searches of `find` are printed."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Chain
from derive.exact import Exact
from derive.mechanics.grillage import Grillage
from derive.mechanics.loading import Loading
from derive.methods.asked.curves import Point, Solved, across
from derive.methods.asked.forces import cut_at, jump
from derive.methods.asked.searches import Contraflexure, Located, Peak
from derive.methods.worked import Worked
from derive.model import FindForce, Member, Problem, Reaction, SectionForce
from derive.notation import Notation
from derive.notation.width import width
from derive.present.formulas import Formulas
from derive.present.layouts.largest import is_surd, short
from derive.steps import FORCE, LENGTH, MOMENT, Dimension, Line

LONGEST_PLACE = 10  # characters; a longer one is written M(x)


def beyond_the_usual(problem: Problem) -> list[FindForce]:
    """Without the reactions and bar forces, which every task asks for."""

    def is_usual(find: FindForce) -> bool:
        force, structure = find.force, problem.structure
        if isinstance(force, Reaction):
            return structure.restraint(force.node, force.component) is not None
        return force.at is None and structure.member(force.member).is_bar

    return [find for find in problem.find_forces if not is_usual(find)]


def bent_members(problem: Problem) -> list[Member]:
    """Those for which an asked shear or moment needs a sign."""
    forces = (find.force for find in problem.find_forces)
    names = [force.member for force in forces if isinstance(force, SectionForce) and force.component != "N"]
    for search in (each for each in problem.searches if each.kind == "max moment"):
        names += [search.member] if search.member else [member.name for member in problem.structure.flexural]
    return list(map(problem.structure.member, dict.fromkeys(names)))


def sag(members: list[Member]) -> bool:
    """Whether a positive moment is a sagging one in all of them."""
    return all(member.along.x.sign() == 1 for member in members)


def on_loads(problem: Problem) -> list[tuple[str, str]]:
    """The letter of each section at which an asked force jumps, and the node on the side that counts."""
    found: dict[str, str] = {}
    for find in problem.find_forces:
        if isinstance(force := find.force, SectionForce) and force.at is not None:
            loading = Loading(problem.structure, problem.loads)
            if problem.grid:
                loading = Loading(Grillage.of(problem.structure, problem.grid), problem.grid.loads)
            cut = cut_at(loading, force.member, force.at)
            found |= {find.point: cut.member.first.name} if jump(loading, cut, force.component).value else {}
    return list(found.items())


def direction(member: Member) -> str:
    way = across(member)
    return "up" if not way.x else "right" if not way.y else "square"


def is_searched(worked: Worked, line: Line) -> bool:
    return _step_of(worked, line) is not None


def answer(f: Formulas, worked: Worked, line: Line) -> Chain:
    step = _step_of(worked, line)
    assert step is not None
    return result(f, step, line)


def result(f: Formulas, step: Located, line: Line) -> Chain:
    """In decimals unless the places were found exactly."""
    points = [step.best] if isinstance(step, Peak) else step.points if isinstance(step, Contraflexure) else ()
    is_exact = all(point.is_exact for point in points) and not step.values
    n = f.n if is_exact else f.n.decimal
    if line.dimension != LENGTH or line.sense:
        return replace(f, n=n).answer(line)
    is_movement = isinstance(step, Peak) and line == step.answer
    stages = *_both_ways(n, line.result, LENGTH), n.evaluated(line.result, LENGTH, is_movement)
    return Chain(n.name(line.named.name), tuple(dict.fromkeys(filter(None, stages))))


def moment_peak(f: Formulas, step: Located, each: Solved) -> list[Chain]:
    """M(x), where V = dM/dx is zero, and the moment there."""
    shear = f.n.guarded.polynomial(each.curve.slope, FORCE)
    return [_moment(f, each), *_roots(f.n, step, each, "V = dM/dx", shear), *_values(f.n, step, each, "M", MOMENT)]


def moment_zeros(f: Formulas, step: Located, each: Solved) -> list[Chain]:
    return [_moment(f, each), *_roots(f.n, step, each, "M")]


def deflection(f: Formulas, step: Located, each: Solved) -> list[Chain]:
    """M(x), the slope and the deflection that integrating it gives, and the deflection where the slope is zero."""
    n, curve = f.n, each.curve
    chains = [_moment(f, each)]
    if not curve.is_fitted:
        rigidity = n.rigidity(curve.rigidity)
        front = rigidity if curve.rigidity.size <= 2 and "/" not in rigidity else f"({rigidity})"
        for name, shape in (("v'", curve.slope), ("v", curve.shape)):
            chains.append(Chain(rf"{front}\,{name}", (n.guarded.polynomial(shape * curve.rigidity, MOMENT) or "0",)))
    return [*chains, *_roots(n, step, each, "v'"), *_values(n, step, each, "v", LENGTH)]


def candidates(n: Notation, step: Peak) -> list[list[str]]:
    """The rows of the table of points to compare."""
    dimension = step.answer.dimension
    rows = []
    for point in step.candidates:
        own = _notation(n, step, point)
        value = (own.numeric and own.evaluated(point.value, dimension)) or short(own, point.value).quantity(
            point.value, dimension
        )
        cells = n.label(point.member.name), distance(n, step, point), value
        rows.append([f"${cell}$" for cell in cells])
    return rows


def distance(n: Notation, step: Located, point: Point) -> str:
    return short(_notation(n, step, point), point.at).slashed.quantity(point.at, LENGTH)


def _step_of(worked: Worked, line: Line) -> Located | None:
    return next((step for step in worked.searches if isinstance(step, Located) and line in step.boxed), None)


def _notation(n: Notation, step: Located, point: Point) -> Notation:
    return n if point.is_exact and not step.values else n.decimal


def _moment(f: Formulas, each: Solved) -> Chain:
    n, [term] = f.n, each.moment.stages
    printer = replace(f, n=n.guarded, valued=n.numeric)
    stages = [replace(printer, names=names).term(term) for names in (True, False)]
    return Chain("M", tuple(dict.fromkeys((*stages, n.guarded.polynomial(each.curve.moment, MOMENT) or "0"))))


def _both_ways(n: Notation, value: Exact, dimension: Dimension) -> tuple[str, ...]:
    """A surd is followed by its decimal form."""
    return tuple(dict.fromkeys(each.quantity(value, dimension) for each in (n, n.decimal if is_surd(value) else n)))


def _roots(n: Notation, step: Located, each: Solved, left: str, *stages: str) -> list[Chain]:
    roots = (Chain("x", _both_ways(_notation(n, step, point).guarded, point.at, LENGTH)) for point in each.points)
    text = r",\quad ".join(map(str, roots))
    return [Chain(left, (*stages, rf"0 \quad\equalbreak\Rightarrow\quad {text}"))] if text else []


def _values(n: Notation, step: Located, each: Solved, letter: str, dimension: Dimension) -> list[Chain]:
    chains = []
    for point in each.points:
        own = _notation(n, step, point)
        at = short(own, point.at).guarded.slashed.number(point.at)
        left = f"{letter}({at if width(at) < LONGEST_PLACE else 'x'})"
        chains.append(Chain(left, _both_ways(own, point.value, dimension)))
    return chains
