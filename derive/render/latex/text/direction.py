"""Orders text that mixes right-to-left scripts with Latin names and numbers.

TeX leaves this to the author. These are the rules of Unicode's bidirectional algorithm that prose needs: the first
letter sets the direction, punctuation between two stretches of one direction joins them, numbers read left to right.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

# One letter for each atom: Left-to-right, Right-to-left, Digit, "." may stand in a number, "(" and ")" any bracket.
_KINDS = {"L": "L", "R": "R", "AL": "R", "EN": "D", "AN": "D", "CS": ".", "ES": ".", "ET": "D"}
_LEFT_TO_RIGHT = re.compile(r"L(?:[^R]*[LD])?|D(?:\.?D)*")
_RIGHT_TO_LEFT = re.compile(r"R(?:[^L]*[RD])?")
_MIRRORS = dict(zip("()[]{}<>«»≤≥", ")(][}{><»«≥≤", strict=True))


@dataclass(frozen=True)
class Atom:
    """A character with its accents, or a finished piece of LaTeX. `typed` decides the direction it reads in."""

    latex: str
    typed: str = "x"
    script: str = ""

    @property
    def kind(self) -> str:
        if self.typed in ("(", "[", "{", ")", "]", "}"):
            return "(" if self.typed in "([{" else ")"
        kinds = [_KINDS.get(unicodedata.bidirectional(character), " ") for character in self.typed]
        return next((kind for kind in kinds if kind in "LR"), kinds[0] if kinds else " ")


def reads_right_to_left(typed: str) -> bool:
    return Atom("", typed).kind == "R"


def ordered(atoms: Sequence[Atom], join: Callable[[Sequence[Atom]], str], spell: Callable[[str], str]) -> str:
    """`join` gives the LaTeX of a stretch of one direction, and `spell` that of one character."""
    kinds = "".join(atom.kind for atom in atoms)

    def leftwards(start: int, end: int) -> str:
        pieces = [
            rf"\lefttoright{{{join(atoms[i:j])}}}" if inner else join([turned(atom) for atom in atoms[i:j]])
            for i, j, inner in _stretches(_LEFT_TO_RIGHT, kinds, start, end)
        ]
        return rf"\righttoleft{{{''.join(pieces)}}}"

    def turned(atom: Atom) -> Atom:
        if atom.script or atom.kind == "R" or atom.typed.isspace():
            return atom
        shown = spell(_MIRRORS[atom.typed]) if atom.typed in _MIRRORS else None
        # Boxed one by one, because XeTeX turns words round but not the characters in them.
        return replace(atom, latex=rf"\mirrored{{{atom.latex}}}{{{shown}}}" if shown else rf"\mbox{{{atom.latex}}}")

    if re.match(r"[^L]*R", kinds):
        return leftwards(0, len(atoms))
    stretches = _stretches(_RIGHT_TO_LEFT, kinds, 0, len(atoms))
    return "".join(leftwards(i, j) if inner else join(atoms[i:j]) for i, j, inner in stretches)


def _stretches(pattern: re.Pattern[str], kinds: str, start: int, end: int) -> list[tuple[int, int, bool]]:
    """Cut start..end into the pattern's matches and what lies between. A match takes the brackets that it left open."""
    stretches: list[tuple[int, int, bool]] = []
    while found := pattern.search(kinds, start, end):
        stop = found.end()
        while stop < end and kinds[stop] == ")" and found[0].count("(") > kinds.count(")", found.start(), stop):
            stop += 1
        stretches += [(start, found.start(), False), (found.start(), stop, True)]
        start = stop
    return [*stretches, (start, end, False)]
