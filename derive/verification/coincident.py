"""The shear or moment that is said to go with an extreme, against an independent solution for the same loads."""

from __future__ import annotations

from collections.abc import Sequence

from derive.exact import ZERO, Exact
from derive.mechanics.forces import Forces
from derive.methods.influence.coincident import Coincident
from derive.methods.influence.path import sagging
from derive.steps import Line
from derive.verification.deck import NUDGE, Deck

Weighted = Sequence[tuple[float, Forces]]  # solutions that are added up, each with its multiple


def check_coincident(deck: Deck, claim: Coincident | None, solved: Weighted, load: float, after: bool = False) -> None:
    if claim:
        check_beside(deck, claim.force.member, claim.force.at or ZERO, claim.lines, solved, load, after)


def check_beside(
    deck: Deck, name: str, at: Exact, lines: Sequence[Line], solved: Weighted, load: float, after: bool = False
) -> None:
    """A shear is read beyond any load on the section, in the member that carries straight on if this one ends there."""
    member, sag = deck.structure.member(name), sagging(deck.problem.structure.member(name), deck.problem.structure)
    length, section = float(member.length), deck.number(at)
    for line in lines:
        is_shear = line.named.name.letter == "V"
        side = (sag if line.named.name.index == "R" else -sag) if is_shear else 1 if after else -1
        x, holder = (length if line.named.name.index == "end" else section) + side * 3 * NUDGE * length, member
        if not 0 < x < length and is_shear:
            node = member.nodes[side > 0]
            others = (each for each in deck.structure.members_at(node) if each.name != name and not each.is_bar)
            holder = next(each for each in others if not each.along.dot(member.top))
            x = float(holder.length) * (3 * NUDGE if holder.first.name == node else 1 - 3 * NUDGE)
        place = deck.place(holder.name, x)
        direct = sum(size * float(forces.inside(holder, "V" if is_shear else "M", place)) for size, forces in solved)
        what = f"the {'shear' if is_shear else 'moment'} that goes with an extreme in {name}"
        deck.require(line.result, direct, deck.slack(line.named.name.letter, load), what)
