"""Maxwell's reciprocal theorem, shown on a structure."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from derive.errors import InputError
from derive.exact import Exact
from derive.mechanics.loading import Loading
from derive.mechanics.primary import Primary
from derive.mechanics.response import Response
from derive.methods.case import Case
from derive.methods.force.redundants import choose
from derive.methods.theory.parts import Agreement
from derive.methods.theory.specimens import L, beam, solved
from derive.methods.unit_load.finding import unit_load
from derive.methods.unit_load.tables import MemberTable, SegmentTable
from derive.methods.unit_load.work import VirtualWork, Work, added_up
from derive.model import DOWN, Find, Load, NodeForce, PointLoad, Problem, Structure
from derive.steps import Name, Step

MOST_TRIED = 24  # places, in the search for two that move each other


@dataclass(frozen=True)
class UnitLoadCase:
    """A unit load, the structure's response to it, and the movement that this causes at the other coordinate."""

    find: Find
    load: Load
    response: Response
    moves_other: Work


@dataclass(frozen=True)
class Maxwell(Step):
    """The tables' states are the two responses, then the two unit loads on the primary structure if there is one."""

    identity = "theory/maxwell"
    coordinates: tuple[UnitLoadCase, UnitLoadCase]
    primary: Primary
    segments: SegmentTable
    members: MemberTable
    agreement: Agreement


def maxwell(problem: Problem | None) -> tuple[Maxwell, Problem]:
    if problem is None:
        problem = Problem(beam("pin", "roller"), finds=(Find("dy", member="AB", at=L / 3), Find("rotation", "A")))
    structure = problem.structure
    case = Case.of(replace(problem, loads=(), redundants=()))
    finds = _two_places(problem)
    loads = [_unit_load(structure, find) for find in finds]
    responses = [solved(structure, load) for load in loads]
    primary = choose(case, None, ()).primary
    virtual = [primary.under(Loading(structure, (load,))) for load in loads]
    states = (*(response.forces for response in responses), *(virtual if primary.releases else ()))
    worker = VirtualWork.among(states)
    first, second = (
        UnitLoadCase(
            finds[own],
            loads[own],
            responses[own],
            added_up(
                Name("flexibility", f"{other + 1}{own + 1}"),
                worker.elastic(virtual[other], responses[own].forces),
                None,
            ),
        )
        for own, other in ((0, 1), (1, 0))
    )
    # Each is checked against the other load's deflected shape, which is the theorem itself.
    measured = _along(responses[1], finds[0]), _along(responses[0], finds[1])
    agreement = Agreement((first.moves_other.value, second.moves_other.value), measured)
    step = Maxwell((first, second), primary, SegmentTable(states, worker.origins), MemberTable(states), agreement)
    return step, problem


def _unit_load(structure: Structure, find: Find) -> Load:
    """Downwards, as loads usually are; otherwise in the displacement's positive sense."""
    load = unit_load(structure, find)
    return replace(load, direction=DOWN) if find.component == "dy" and isinstance(load, NodeForce | PointLoad) else load


def _along(response: Response, find: Find) -> Exact:
    return response.found(find) * (-1 if find.component == "dy" else 1)


def _two_places(problem: Problem) -> tuple[Find, Find]:
    """The problem's first two `find`s, made up with places where a load at one moves the other."""
    structure, asked = problem.structure, list(dict.fromkeys(replace(find, text="") for find in problem.finds))
    if len(asked) > 1:
        return asked[0], asked[1]
    places = list(dict.fromkeys([*asked, *islice(_places(structure), MOST_TRIED)]))
    for first in places:
        response = solved(structure, _unit_load(structure, first))
        if not response.found(first):
            continue
        # Two displacements of different kinds and at different places make the theorem least obvious.
        place = first.node or first.member
        for second in sorted(places, key=lambda f: ((f.node or f.member) == place, f.component == first.component)):
            if second != first and (not second.member or second.member != first.member) and response.found(second):
                return first, second
        if first.member and first not in asked:  # one member with both ends held
            return first, replace(first, at=first.at / 2)
    raise InputError.of(
        "no two points were found that move each other, to show Maxwell's theorem on",
        "Name two displacements, as in `find: [B.dx, C.dy]`.",
        "find",
    )


def _places(structure: Structure) -> Iterator[Find]:
    """Free joints first, then the middles of members, then rotations."""
    free = [node.name for node in structure.nodes if node.name not in structure.supports]
    yield from (Find(each, node) for each in ("dy", "dx") for node in free[: MOST_TRIED // 4])
    for member in structure.flexural[: MOST_TRIED // 4]:
        yield Find("dy" if member.along.x else "dx", member=member.name, at=member.length / 2)
    yield from (Find("rotation", node.name) for node in structure.nodes if structure.turning_member(node.name))
    yield from (Find(each, node) for node in structure.supports for each in ("dx", "dy"))
