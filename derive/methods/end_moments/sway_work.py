"""The equation of equilibrium that goes with a sway: no work is done when the pin-jointed frame is given that sway."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from derive.exact import ZERO, Exact, total
from derive.mechanics.sway import Sway
from derive.methods.end_moments.frame import Frame, Joint
from derive.methods.statics.balance import resultants
from derive.model import End, Member, MemberCouple, Restraint, Vector
from derive.steps import Name, Named, Number, Term
from derive.steps.sums import added, times


@dataclass(frozen=True)
class SwayWork:
    """Σ (M + M) ψ + the work of the springs + the work of the loads, for a unit sway.

    A joint that turns with a rigid member adds -θ ΣM. The rigid member's own end moments then cancel.
    """

    sway: Sway
    members: tuple[Member, ...]  # whose chords turn
    springs: tuple[tuple[Restraint, Exact], ...]  # each with its movement
    loads: tuple[Term, ...]
    joints: tuple[Joint, ...] = ()  # that turn

    def weights(self, frame: Frame) -> dict[End, Exact]:
        """How far each end's chord turns from its joint."""
        weights = {end: self.sway.chord(member.name) for member in self.members for end in member.ends}
        for joint in self.joints:
            weights |= {end: weights.get(end, ZERO) - self.sway.turn(joint.node) for end in joint.ends}
        return {end: weight for end, weight in weights.items() if weight and end not in frame.rigid_ends}

    @property
    def of_loads(self) -> Exact:
        return total(term.value for term in self.loads)

    def moment_terms(self, frame: Frame, moments: Mapping[End, Exact], upper: str = "") -> list[Term]:
        terms = []
        for member in self.members:
            ends = [end for end in member.ends if frame.counts(end, moments)]
            if ends:
                pair, chord = (
                    added(Named(frame.name("M", end, upper), moments[end]) for end in ends),
                    self.sway.chord(member.name),
                )
                turn = chord * member.length
                if turn in (1, -1):
                    terms.append(pair / member.length if turn == 1 else -(pair / member.length))
                else:
                    terms.append(times(chord, pair))
        for joint in self.joints:
            if joint.ends:
                together = added(Named(frame.name("M", end, upper), moments[end]) for end in joint.ends)
                terms.append(times(-self.sway.turn(joint.node), together))
        return terms

    def spring_terms(self, stretch: Mapping[str, Term]) -> list[Term]:
        """`stretch` is how far each spring is drawn out along its reaction, which then acts the other way."""
        return [
            times(-moved, Named(spring_name(spring), spring.stiffness) * stretch[spring.name])
            for spring, moved in self.springs
            if spring.name in stretch and spring.stiffness is not None
        ]


def spring_name(spring: Restraint) -> Name:
    return Name("k", "r" if spring.component == "M" else spring.node)


def sway_work(frame: Frame, sway: Sway, carrying: Iterable[Member] | None = None) -> SwayWork:
    """`carrying` are the members whose loads count, if not all do."""
    springs = tuple((each, moved) for each in frame.springs if (moved := sway.along(each)))
    members = tuple(map(frame.structure.member, sway.chords))
    loads = _load_terms(frame, sway, frame.members if carrying is None else carrying)
    joints = tuple(joint for joint in frame.tied if joint.node in sway.turns)
    return SwayWork(sway, members, springs, tuple(term for term in loads if term.value), joints)


def _load_terms(frame: Frame, sway: Sway, members: Iterable[Member]) -> Iterator[Term]:
    """Each force times the movement along it, and each couple times the turn of its member or joint."""
    structure = frame.structure
    for node, move in sway.moves.items():
        for load in frame.loading.at_node(node):
            yield from (_worked(size, direction.dot(move)) for size, _, direction in resultants(structure, load))
    for each in frame.hanging:
        move = sway.of(each.root)
        for force, moved in ((each.force.x, move.x), (each.force.y, move.y)):
            yield _worked(Number(-force), -moved) if force.sign() == -1 else _worked(Number(force), moved)
    for joint in frame.tied:
        for couple in (joint.couple, *(-each.moment.result for each in joint.hanging)):
            turn = sway.turn(joint.node)
            yield _worked(Number(-couple), -turn) if couple.sign() == -1 else _worked(Number(couple), turn)
    for member in members:
        start, chord = sway.at(member.ends[0]), sway.chord(member.name)
        for load in frame.loading.span(member).forces if start or chord else ():
            if isinstance(load, MemberCouple):
                yield _worked(Number(load.size), chord)
            for size, point, direction in resultants(structure, load):
                lever = point - member.first.position
                yield _worked(size, direction.dot(start + Vector(lever.y, -lever.x) * chord))


def _worked(size: Term, moved: Exact) -> Term:
    if moved.sign() == -1:
        return -_worked(size, -moved)
    is_small = moved.is_number and float(moved) < 1  # to two places, 0.375 would be out by over one per cent
    return size if moved == 1 else size * Number(moved, guarded=is_small)
