"""Lines of working, aligned on their first equals sign. TeX breaks the long ones at the places marked here."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from derive.notation.width import LINE, width
from derive.render.latex.commands import command, environment

WIDEST_LEFT = 0.62 * LINE  # a wider left side is not aligned, since it may need breaking itself
GUTTER = 4  # digits between columns
_PLACES = re.compile(r"\\left(?![a-z])|\\right(?![a-z])|\\[lr]angle|\\.|[{}()]| [-+] ")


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
        groups += (token in ("{", r"\left", r"\langle")) - (token in ("}", r"\right", r"\rangle"))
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
    left = max(map(width, lefts), default=0)
    sizes = [left + width(" = ".join(("", *chain.rights)) + chain.note) for chain in chains]
    count, groups = _abreast(sizes, columns if is_aligned else 1)
    cells = [_cell(chain, is_aligned) for chain in chains]
    rows = [
        r"\workrow{" + "".join(rf"\workcell{{{count}}}{cells[i]}" for i in group) + "}"
        if len(group) > 1
        else rf"\workline{cells[group[0]]}"
        for group in groups
    ]
    # A page neither ends on the first line nor starts with the last.
    last = len(rows) - 1
    rows = [row + r"\nobreak" * (keep if i == last else i in (0, last - 1)) for i, row in enumerate(rows)]
    measured = sorted(lefts, key=lambda left: (-width(left), left))[:6]
    return environment("working", "\n".join(["".join(command("widest", left) for left in measured), *rows]))


def run_on(chain: Row) -> str:
    """A line of working as the end of the paragraph before it."""
    return rf"\enspace\roomy{{$\displaystyle {' = '.join(filter(None, (chain.left, *chain.rights)))}$}}\par"


def _abreast(sizes: Sequence[float], most: int) -> tuple[int, list[list[int]]]:
    """The number of columns, and the lines in each row. A line that is too wide for a column has a row to itself."""

    def rows(count: int) -> list[list[int]]:
        runs = groupby(range(len(sizes)), key=lambda i: count if sizes[i] + GUTTER <= (LINE - 4) / count else 1)
        sized = ((list(run), step) for step, run in runs)
        return [run[start : start + step] for run, step in sized for start in range(0, len(run), step)]

    even = max(1, min(most, len(sizes), int((LINE - 4) / (max(sizes) + GUTTER))))
    even = 2 if even == 3 and len(sizes) == 4 else even
    fewest = min(range(1, max(1, most) + 1), key=lambda count: len(rows(count)))
    count = fewest if len(rows(fewest)) <= len(rows(even)) - 2 else even  # uneven rows must be worth it
    return count, rows(count)


def _cell(chain: Row, is_aligned: bool) -> str:
    right = r" \equalbreak = ".join(map(breakable, chain.rights))
    note = rf"\worknote{{{chain.note}}}" if chain.note else ""
    if not is_aligned and chain.left:
        return rf"{{}}{{{breakable(chain.left)} \equalbreak = {right}{note}}}"
    return rf"{{{chain.left}}}{{{'{} = ' if chain.left else ''}{right}{note}}}"
