"""Lines of working, aligned on their first equals sign. TeX breaks the long ones at the places marked here."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from derive.notation.width import LINE, width
from derive.render.latex.commands import command, environment

WIDEST_LEFT = 0.62 * LINE  # a wider left side is not aligned, since it may need breaking itself
_PLACES = re.compile(r"\\left(?![a-z])|\\right(?![a-z])|\\.|[{}()]| [-+] ")


class Row(NamedTuple):
    left: str
    rights: tuple[str, ...]
    note: str


def breakable(maths: str) -> str:
    """Allows a break before each + and - outside all groups and, at a higher cost, within and between brackets."""
    groups = brackets = 0

    def marked(match: re.Match[str]) -> str:
        nonlocal groups, brackets
        token = match[0]
        groups += (token in ("{", r"\left")) - (token in ("}", r"\right"))
        brackets += (token == "(") - (token == ")")
        if groups:
            return token
        if token in (" + ", " - "):
            return (r" \rarebreak" if brackets else r" \sumbreak") + token
        return (
            r")\rarebreak " if token == ")" and maths.startswith(("(", r"\biggl(", r"\left("), match.end()) else token
        )

    if width(maths) < LINE / 4:
        return maths
    return _PLACES.sub(marked, maths).replace(r"\Big/", r"\rarebreak\Big/")


def working(chains: Sequence[Row], columns: int = 3, keep: bool = False) -> str:
    """Short lines are set side by side, in up to `columns` columns. `keep` holds the last to what follows it."""
    if not chains:
        return ""
    is_aligned = all(width(chain.left) <= WIDEST_LEFT for chain in chains)
    lefts = {chain.left for chain in chains} if is_aligned else set()
    widest = max(map(width, lefts), default=0) + max(width(" = ".join(("", *c.rights)) + c.note) for c in chains)
    count = max(1, min(columns, len(chains), int((LINE - 4) / (widest + 5)))) if is_aligned else 1
    count = 2 if count == 3 and len(chains) == 4 else count
    cells = [_cell(chain, is_aligned) for chain in chains]
    if count == 1:
        rows = [rf"\workline{cell}" for cell in cells]
    else:
        groups = (cells[start : start + count] for start in range(0, len(cells), count))
        rows = [r"\workrow{" + "".join(rf"\workcell{{{count}}}{cell}" for cell in group) + "}" for group in groups]
    # A page neither ends on the first line nor starts with the last.
    last = len(rows) - 1
    rows = [row + r"\nobreak" * (keep if i == last else i in (0, last - 1)) for i, row in enumerate(rows)]
    measured = sorted(lefts, key=lambda left: (-width(left), left))[:6]
    return environment("working", "\n".join(["".join(command("widest", left) for left in measured), *rows]))


def _cell(chain: Row, is_aligned: bool) -> str:
    right = r" \equalbreak = ".join(map(breakable, chain.rights))
    note = rf"\worknote{{{chain.note}}}" if chain.note else ""
    if not is_aligned and chain.left:
        return rf"{{}}{{{breakable(chain.left)} \equalbreak = {right}{note}}}"
    return rf"{{{chain.left}}}{{{'{} = ' if chain.left else ''}{right}{note}}}"
