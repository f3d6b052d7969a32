"""The layout of a moment-distribution table: columns grouped by joint, and split between joints if it is wide."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from derive.exact import ONE, Exact
from derive.methods.moment_distribution.factors import Column
from derive.methods.moment_distribution.multiples import symbolic_part
from derive.methods.moment_distribution.table import Precision, rounded
from derive.notation import Notation
from derive.notation.width import LINE, width

PADDING = 1.6  # digits of space around a cell
ROOM = LINE / 0.78  # in small type, and shrunk a little if need be
LONGEST_UNBROKEN = 32  # rows
RULE = r"\hline "


class Entries(NamedTuple):
    """A row. `cells` holds numbers or maths for the columns' keys, or for their joints if it `spans` them."""

    label: str
    cells: Mapping[Hashable, Fraction | Exact | str]
    places: int = 0
    rule: bool = False  # above it
    spans: bool = False
    optional: bool = False  # left out of a part in which it is empty


def fixed(value: Fraction | Exact, places: int) -> str:
    """With all its decimal places, so that a column lines up."""
    digits = abs(int(rounded(value, places) * 10**places))
    whole, rest = divmod(digits, 10**places)
    sign = "-" * (rounded(value, places) < 0)
    return f"{sign}{whole}.{rest:0{places}}" if places else f"{sign}{whole}"


def trimmed(value: Fraction, places: int) -> str:
    text = fixed(value, places)
    return text.rstrip("0").rstrip(".") if "." in text else text


def factor_cells(values: Mapping[Hashable, Fraction], places: int) -> dict[Hashable, str]:
    return {key: trimmed(value, places) for key, value in values.items()}


def joint_table(columns: Sequence[Column], labels: Sequence[str], rows: Sequence[Entries], n: Notation) -> str:
    """`labels` name the two rows of the heading: the joints and the members."""
    texts = [{key: _cell(value, row.places) for key, value in row.cells.items()} for row in rows]
    heads = {each.key: "spring" if each.far == "spring" else f"${n.label(each.name.index)}$" for each in columns}
    widths = {
        key: max(map(_width, [head, *(row.get(key, "") for row in texts)])) + PADDING for key, head in heads.items()
    }
    first = max(width(label) for label in (*labels, *(row.label for row in rows))) + PADDING
    groups = [list(group) for _, group in groupby(columns, key=lambda column: column.joint)]
    sizes = [sum(widths[column.key] for column in group) for group in groups]
    parts = []
    for part in _parts(sizes, ROOM - first):
        own = [groups[index] for index in part]
        keys = [column.key for group in own for column in group]
        joints = [f"${n.label(group[0].joint.node)}$" for group in own]
        top = [_spanning(labels[0], own, joints), _row(labels[1], [rf"\hfill {heads[key]}" for key in keys])]
        body = []
        for row, cells in zip(rows, texts, strict=True):
            filled = [cells.get(group[0].joint, "") for group in own] if row.spans else [cells.get(k, "") for k in keys]
            if any(filled) or not row.optional:
                line = _spanning(row.label, own, filled) if row.spans else _row(row.label, filled)
                body.append(RULE * row.rule + line)
        size = r"\small" * (first + sum(sizes[index] for index in part) > 0.8 * LINE or len(groups) > len(own))
        spec = "l" + "".join("|" + "r" * len(group) for group in own)
        opening = rf"\grid{{{size}\tabcolsep=3.6pt\relax}}{{{spec}}}{{"
        parts += ["\n".join([opening, *top, "}{", *block, "}"]) for block in _blocks(body)]
    return "\n\\pagebreak[0]\\noindent\\par\n".join(parts)


def _blocks(lines: Sequence[str]) -> list[list[str]]:
    """A long table in pieces of about equal length, cut at its rules but never just above the sums."""
    size = len(lines) / -(-len(lines) // LONGEST_UNBROKEN)
    blocks: list[list[str]] = [[]]
    for index, line in enumerate(lines):
        if len(blocks[-1]) >= size and line.startswith(RULE) and index < len(lines) - 3:
            blocks.append([])
        blocks[-1].append(line if blocks[-1] else line.removeprefix(RULE))
    return blocks


def _width(cell: str) -> float:
    """A sign takes less room than a minus between terms."""
    return width(cell) - 0.64 * cell.count("-")


def _cell(value: Fraction | Exact | str, places: int) -> str:
    return f"${value if isinstance(value, str) else fixed(value, places)}$"


def _row(label: str, cells: Sequence[str]) -> str:
    return " & ".join([label, *cells]) + r" \\"


def _spanning(label: str, groups: Sequence[Sequence[Column]], texts: Sequence[str]) -> str:
    rules = ["|"] * (len(groups) - 1) + [""]
    cells = zip(groups, rules, texts, strict=True)
    return _row(label, [rf"\multicolumn{{{len(group)}}}{{c{rule}}}{{{text}}}" for group, rule, text in cells])


def _parts(sizes: Sequence[float], room: float) -> list[list[int]]:
    """As few runs of joints as fit, of about equal width."""

    def filled(most: float) -> list[list[int]]:
        parts: list[list[int]] = [[]]
        for index, size in enumerate(sizes):
            if parts[-1] and sum(sizes[i] for i in parts[-1]) + size > most:
                parts.append([])
            parts[-1].append(index)
        return parts

    return min((filled(room * share / 20) for share in range(10, 21)), key=len)


def closely(n: Notation, precision: Precision) -> Notation:
    """Decimals, to the figures that the holding forces and their multiples are rounded to."""
    return replace(n, printer=replace(n.printer, numeric=True, figures=precision.factor_places + 1, decimals=None))


def percent(share: float) -> str:
    return trimmed(Fraction(share) * 100, 13)


def ratio(stiffness: Exact, whole: Exact, n: Notation) -> str:
    """A stiffness over its joint's, on one line and without the symbols that cancel, such as EI/L."""
    common = symbolic_part(whole) if (stiffness / whole).is_number else ONE
    parts = (n.guarded.exact(value / common) for value in (stiffness, whole))
    return "/".join(f"({text})" if any(sign in text for sign in ("/", "+", "-", r"\times")) else text for text in parts)
