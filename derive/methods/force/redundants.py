"""Choosing the redundants: the user's, then those a teacher would take."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from derive.errors import InputError
from derive.exact import ZERO, LinearSystem
from derive.mechanics.classification import describe_motion
from derive.mechanics.forces import Forces
from derive.mechanics.primary import Primary, terms_of, value_of
from derive.mechanics.rigid import self_stresses, unbent_states
from derive.mechanics.symmetry import Mirror
from derive.methods.case import Case
from derive.methods.force.grid import grid_primary
from derive.model import JointMoment, Member, Reaction, Redundant, Restraint, SectionForce

MOST_REACTIONS = 2  # beyond this, a beam's support moments give far shorter equations than its reactions


@dataclass(frozen=True)
class Selection:
    """`axial` and `unbent` redundants strain nothing in rigid members, so compatibility leaves them out."""

    primary: Primary
    redundants: tuple[Redundant, ...]
    axial: tuple[Redundant, ...]
    unbent: tuple[Redundant, ...] = ()


def choose(case: Case, mirror: Mirror | None, given: Sequence[Redundant]) -> Selection:
    if given and not case.classification.static:
        cause = f"the {'grid' if case.problem.grid else 'structure'} is statically determinate, so it has no redundants"
        raise InputError.of(cause, "Take `redundants` out.", "redundants")
    if case.problem.grid:
        primary = grid_primary(case, given)
        return Selection(primary, tuple(primary.releases), ())
    primary = Primary(case.equilibrium)
    for redundant in given:
        if not primary.release(redundant):
            raise _refusal(case, primary, redundant, choose(case, mirror, ()))
    axial = _axial_releases(case, primary)
    unbent = _unbent_releases(case, primary, axial)
    for candidate in _candidates(case, mirror):
        if primary.is_determinate:
            break
        primary.release(candidate)
    elastic = tuple(each for each in primary.releases if each not in (*axial, *unbent))
    return Selection(primary, elastic, tuple(axial), tuple(unbent))


def _axial_releases(case: Case, primary: Primary) -> list[Redundant]:
    """Releases that rid the structure of its rigid self-stresses. The user's serve only where no others can."""
    if not case.classification.axial:
        return []
    structure = case.structure
    sideways = [Reaction(each.node, "Fx") for each in reversed(structure.restraints) if each.component == "Fx"]
    along = [SectionForce(member.name, "N") for member in reversed(structure.members)]
    others = [Reaction(each.node, each.component) for each in reversed(structure.restraints)]
    new: Iterator[Redundant] = chain(sideways if structure.kind == "beam" else [], along, others)
    return _opening(self_stresses(case.equilibrium), primary, new)


def _unbent_releases(case: Case, primary: Primary, axial: Sequence[Redundant]) -> list[Redundant]:
    """The same for the self-stresses that have moments in rigid members."""
    if not case.classification.unbent:
        return []
    states = [*self_stresses(case.equilibrium), *unbent_states(case.equilibrium)]
    return _opening(states, primary, _candidates(case, None), axial)[len(axial) :]


def _opening(
    states: Sequence[Forces], primary: Primary, new: Iterable[Redundant], first: Sequence[Redundant] = ()
) -> list[Redundant]:
    """A release for each self-stress: the `first`, then `new` ones, and last those that the primary structure has."""
    fixed: LinearSystem[Redundant, int] = LinearSystem(range(len(states)))
    given = [(each, True) for each in reversed(primary.releases)]
    chosen: list[Redundant] = []
    for candidate, is_released in chain(((each, True) for each in first), ((each, False) for each in new), given):
        shares = {index: value_of(state, candidate) for index, state in enumerate(states)}
        if fixed.is_independent(shares) and (is_released or primary.release(candidate)):
            fixed.add(candidate, shares)
            chosen.append(candidate)
    return chosen


def _candidates(case: Case, mirror: Mirror | None) -> Iterator[Redundant]:
    structure = case.structure
    degree = case.classification.elastic
    supports = [node.name for node in structure.nodes if node.name in structure.supports]
    walls = [node for node in supports if len(structure.supports[node]) == 3]
    yield from map(_reaction, structure.springs)
    if structure.kind == "mixed":
        yield from (SectionForce(bar.name, "N") for bar in structure.bars)
    if structure.kind == "beam" and (degree > MOST_REACTIONS or len(walls) > 1):
        for node in supports:
            yield Reaction(node, "M") if structure.restraint(node, "M") else JointMoment(node)
    if mirror and structure.kind == "frame" and degree > MOST_REACTIONS:
        # A cut on the axis separates the symmetric redundants from the antisymmetric one.
        for member in structure.flexural:
            if mirror.members[member.name] == member.name and member.name in mirror.reversed:
                yield from _cut(case, member)
    if walls:
        # The first wall stays, so that the primary structure is a cantilever.
        yield from (_reaction(each) for node in supports if node != walls[0] for each in structure.supports[node])
    yield from (Reaction(node, "Fy") for node in supports[1:-1])
    yield from (Reaction(node, component) for component in ("Fx", "M", "Fy") for node in reversed(supports))
    yield from map(_reaction, structure.restraints)
    diagonals_first = sorted(structure.bars, key=lambda bar: bool(bar.along.x and bar.along.y))[::-1]
    yield from (SectionForce(bar.name, "N") for bar in diagonals_first)
    for member in sorted(structure.flexural, key=lambda member: bool(member.along.y)):
        yield from _cut(case, member)


def _reaction(restraint: Restraint) -> Reaction:
    return Reaction(restraint.node, restraint.component)


def _cut(case: Case, member: Member) -> Iterator[Redundant]:
    """At mid-span, unless symbols leave open which side of it a load is on."""
    middle = member.length / 2
    is_placed = all(case.structure.assumptions.sign(at - middle) is not None for at in case.loading.span(member).breaks)
    for component in ("N", "V", "M"):
        yield SectionForce(member.name, component, middle if is_placed else ZERO)


def _refusal(case: Case, primary: Primary, redundant: Redundant, working: Selection) -> InputError:
    if not terms_of(case.structure, redundant):
        cause = f"{redundant.name} cannot be a redundant: the structure carries no such force"
    elif redundant in primary.releases:
        cause = f"the redundant {redundant.name} is named twice"
    else:
        after = f" as well as {', '.join(each.name for each in primary.releases)}" if primary.releases else ""
        cause = f"releasing {redundant.name}{after} leaves a mechanism{_motion(case, primary, redundant)}"
    choice = ", ".join(each.name for each in working.redundants or working.unbent or working.axial)
    return InputError.of(cause, f"Choose others, such as `redundants: [{choice}]`.", "redundants")


def _motion(case: Case, primary: Primary, redundant: Redundant) -> str:
    """By virtual work, a node moves in the mechanism exactly where a load on it needs the released force."""
    for candidate in _candidates(case, None):
        primary.release(candidate)
    mode = {freedom: value_of(primary.under_joint_load(freedom), redundant) for freedom in case.equilibrium.freedoms}
    return f" in which {describe_motion(mode)}" if any(mode.values()) else ""
