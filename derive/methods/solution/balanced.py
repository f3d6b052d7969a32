"""The step which shows that loads do no work on the free movements of an unstable structure."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from derive.exact import ONE, ZERO
from derive.mechanics.classification import Classification, counted, movements
from derive.mechanics.equilibrium import Equilibrium
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Freedom, Loading
from derive.mechanics.response import Response, response_to
from derive.methods.case import Case
from derive.methods.imbalance import unresisted
from derive.methods.statics.balance import Axis, FreeBody, balance
from derive.model import Find, Load, Settlement, SupportRotation
from derive.model.datum import Datum, as_built, datums_of
from derive.steps import Line, Name, Step, Term, displacement_name
from derive.steps.sums import added, signed_product
from derive.steps.terms import Negative


@dataclass(frozen=True)
class FreeMovement:
    """A unit movement along `datum`, with the other datums held.

    `works` has the work of all the loads, under no name, or else that of each load case.
    """

    datum: Datum
    motion: Response
    sizes: tuple[Line, ...]  # the other movements that loads work on
    works: tuple[tuple[str, Line], ...]

    @property
    def ways(self) -> dict[str, list[str]]:
        return movements(self.motion.displacements)

    @property
    def holds(self) -> bool:
        return not any(line.result for _, line in self.works)


@dataclass(frozen=True)
class LoadSum:
    """The forces or the moments of all the loads, or of those of one load `case`."""

    case: str
    axis: Axis
    about: str
    line: Line

    @property
    def holds(self) -> bool:
        return not self.line.result


@dataclass(frozen=True)
class Balanced(Step):
    """`count` is that of the structure without its datums. One that can only move as a whole has `sums`, not works."""

    identity = "shared/balanced"
    weight = 1
    count: Classification
    movements: tuple[FreeMovement, ...]
    sums: tuple[LoadSum, ...] = ()


def balanced(case: Case) -> Balanced | None:
    if not (datums := datums_of(case.structure)):
        return None
    problem, found = case.problem, []
    groups = {each.name: problem.loads_of(each.name) for each in problem.cases} | {"": problem.loads_of_no_case}
    groups = {name: loads for name, loads in groups.items() if loads}
    built, sums = as_built(case.structure), list[LoadSum]()
    if len(unresisted(Loading(built, ()))) == len(datums):
        for name, loads in groups.items():
            balances = unresisted(Loading(built, loads))
            sums += [LoadSum(name, each.axis, each.about, Line.of(None, each.written({}, {}))) for each in balances]
    for datum in datums:
        moved = (
            SupportRotation(datum.node, ONE) if datum.component == "M" else Settlement(datum.node, ONE, datum.direction)
        )
        motion = without_datums(response_to(Forces(Loading(case.structure, (moved,)), {}), case.equilibrium), ())
        terms = {name: list(_work(motion, loads)) for name, loads in groups.items() if not sums}
        sizes = {size.name: size for each in terms.values() for size, _ in each}
        sizes.pop(displacement_name(datum.displacement), None)
        works = tuple((name, Line.of(None, added(term for _, term in each))) for name, each in terms.items())
        found.append(FreeMovement(datum, motion, tuple(sizes.values()), works))
    return Balanced(counted(Equilibrium(built)), tuple(found), tuple(sums))


def without_datums(response: Response, loads: tuple[Load, ...] | None = None) -> Response:
    """The same forces and displacements, on the structure as it is built."""
    if not datums_of(response.structure):
        return response
    loading = Loading(as_built(response.structure), response.forces.loading.loads if loads is None else loads)
    return replace(response, forces=Forces(loading, response.forces.known))


def _work(motion: Response, loads: tuple[Load, ...]) -> Iterator[tuple[Line, Term]]:
    """Each term with the movement in it. A member's loads work on its first end's translation and on its turn."""
    structure = motion.structure
    loading, whole, bodies = Loading(structure, loads), FreeBody.whole(structure), []
    for node in (each.name for each in structure.nodes if loading.at_node(each.name)):
        turn = Line.of(Name("theta", node), motion.displacements.get(Freedom(node, "rotation"), ZERO))
        bodies.append((tuple(loading.at_node(node)), node, node, motion.translation(node), turn))
    for member in loading.loaded:
        moved, angle = motion.along(member, member.length / 2)
        moved, node = moved + member.top * (angle * member.length / 2), member.first.name
        point = node if moved == motion.translation(node) else member.name  # they part at a slide
        bodies.append((loading.span(member).forces, node, point, moved, Line.of(Name("psi", member.name), angle)))
    for own, node, point, moved, turn in bodies:
        sizes: dict[Axis, Line] = {
            "x": Line.of(displacement_name(Find("dx", point)), moved.x),
            "y": Line.of(displacement_name(Find("dy", point)), moved.y),
            "moment": turn,
        }
        for axis, size in sizes.items():
            for term in balance(Loading(structure, own), whole, axis, node).loads if size.result else ():
                is_negative = isinstance(term, Negative)
                product = signed_product(-term if is_negative else term, -size.result if is_negative else size.result)
                yield from [(size, product)] if term.value else ()
