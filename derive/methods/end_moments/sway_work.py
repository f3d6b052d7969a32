"""The equation of equilibrium that goes with a sway: no work is done when the pin-jointed frame is given that sway."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from derive.exact import Exact, total
from derive.mechanics.sway import Sway
from derive.methods.end_moments.frame import Frame
from derive.methods.statics.balance import resultants
from derive.model import End, Member, MemberCouple, Restraint, Vector
from derive.steps import Name, Named, Number, Term
from derive.steps.sums import added, times


@dataclass(frozen=True)
class SwayWork:
    """Σ (M + M) ψ + the work of the springs + the work of the loads, for a unit sway."""

    sway: Sway
    members: tuple[Member, ...]  # whose chords turn
    springs: tuple[tuple[Restraint, Exact], ...]  # each with its movement
    loads: tuple[Term, ...]

    @property
    def of_loads(self) -> Exact:
        return total(term.value for term in self.loads)

    def moment_terms(self, frame: Frame, moments: Mapping[End, Exact], upper: str = "") -> list[Term]:
        terms = []
        for member in self.members:
            ends = [end for end in member.ends if end not in frame.known or moments[end]]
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
        return terms

    def spring_terms(self, stretch: Mapping[str, Term]) -> list[Term]:
        """`stretch` is how far each spring is drawn out along its reaction, which then acts the other way."""
        return [
            times(-moved, Named(Name("k", spring.node), spring.stiffness) * stretch[spring.name])
            for spring, moved in self.springs
            if spring.name in stretch and spring.stiffness is not None
        ]


def sway_work(frame: Frame, sway: Sway, carrying: Iterable[Member] | None = None) -> SwayWork:
    """`carrying` are the members whose loads count, if not all do."""
    springs = tuple((each, moved) for each in frame.springs if (moved := sway.of(each.node).dot(each.direction)))
    members = tuple(map(frame.structure.member, sway.chords))
    loads = _load_terms(frame, sway, frame.members if carrying is None else carrying)
    return SwayWork(sway, members, springs, tuple(term for term in loads if term.value))


def _load_terms(frame: Frame, sway: Sway, members: Iterable[Member]) -> Iterator[Term]:
    """Each force times the movement along it, and each couple on a member times the member's turn."""
    structure = frame.structure
    for node, move in sway.moves.items():
        for load in frame.loading.at_node(node):
            yield from (_worked(size, direction.dot(move)) for size, _, direction in resultants(structure, load))
    for each in frame.hanging:
        move = sway.of(each.root)
        for force, moved in ((each.force.x, move.x), (each.force.y, move.y)):
            yield _worked(Number(-force), -moved) if force.sign() == -1 else _worked(Number(force), moved)
    for member in members:
        start, chord = sway.of(member.first.name), sway.chord(member.name)
        for load in frame.loading.span(member).forces if start or chord else ():
            if isinstance(load, MemberCouple):
                yield _worked(Number(load.size), chord)
            for size, point, direction in resultants(structure, load):
                lever = point - member.first.position
                yield _worked(size, direction.dot(start + Vector(lever.y, -lever.x) * chord))


def _worked(size: Term, moved: Exact) -> Term:
    if moved.sign() == -1:
        return -_worked(size, -moved)
    return size if moved == 1 else size * moved
