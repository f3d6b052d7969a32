"""Equations as plain runs of text, for the programs that cannot show PowerPoint's own and would leave a blank."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from derive.render.html.prose import escape

EQUATION = re.compile(r"<a14:m>(.*?)</a14:m>", re.DOTALL)
_M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_BLANK = "\N{ZERO WIDTH SPACE}"
_SPACE = "\N{NO-BREAK SPACE}"
_TYPED = str.maketrans("⎡⎢⎣⎤⎥⎦┊┈\u2009 ", "┌│└┐│┘│─" + _SPACE * 2)
_SIGNS = frozenset("=+−±×≈≤≥<>⇒")


class Run(NamedTuple):
    text: str
    is_italic: bool = False
    rise: int = 0  # percent of the type's size


Runs = list[Run]


def linear(paragraph: str) -> tuple[str, float]:
    """A paragraph's runs with its equations spelt out. Matrices need a typewriter's letters: so many ems of them."""
    if not ((whole := EQUATION.fullmatch(paragraph)) and "<m:m>" in paragraph):
        return EQUATION.sub(lambda found: _xml(_runs(ElementTree.fromstring(found[1]))), paragraph), 0
    columns = _columns(next(ElementTree.fromstring(whole[1]).iter(f"{_M}oMath")))
    rows: list[Runs] = [[] for _ in range(max(map(len, columns)))]
    for column in columns:
        large, small = (max(each) for each in zip(*map(_letters, column), strict=True))
        blank: list[Runs] = [[]]
        cells = blank * ((len(rows) - len(column)) // 2) + column + blank * len(rows)
        for row, cell in zip(rows, cells, strict=False):
            own = _letters(cell)
            row += [Run(_SPACE * (large - own[0] + 1)), Run(_SPACE * (small - own[1]), rise=30)]
            row += [run._replace(text=run.text.translate(_TYPED)) for run in cell]
    return "<a:br/>".join(map(_xml, rows)), 0.61 * sum(_letters(rows[0]))


def _letters(runs: Runs) -> tuple[int, int]:
    """How many are of full size, and how many are small."""
    small = sum(len(run.text) for run in runs if run.rise)
    return sum(len(run.text) for run in runs) - small, small


def _columns(nodes: Iterable[Element]) -> list[list[Runs]]:
    columns: list[list[Runs]] = [[[]]]
    for node in nodes:
        if (matrix := node if node.tag == f"{_M}m" else node.find(f"{_M}e/{_M}m")) is None:
            columns[-1][0] = _joined([columns[-1][0], _runs(node)])
            continue
        rows = [[_runs(cell) for cell in row] for row in matrix.findall(f"{_M}mr")]
        own = [[row[j] if j < len(row) else [] for row in rows] for j in range(max(map(len, rows)))]
        if matrix is not node:
            left, right = ([[Run(sign)] for sign in x[0] + x[1] * (len(rows) - 2) + x[2]] for x in ("⎡⎢⎣", "⎤⎥⎦"))
            own = [left, *own, right] if len(rows) > 1 else [[[Run("[")]], *own, [[Run("]")]]]
        columns += [*own, [[]]]
    return columns


def _runs(node: Element | None) -> Runs:
    if node is None:
        return []
    kind = node.tag.removeprefix(_M)

    def part(name: str) -> Runs:
        return _runs(node.find(_M + name))

    def scripts() -> Runs:
        return [run._replace(rise=rise) for name, rise in (("sub", -25), ("sup", 30)) for run in _tight(part(name))]

    match kind:
        case "r":
            text = node.findtext(f"{_M}t", "").replace(_BLANK, "")
            return [Run(text, text.isalpha() and node.find(f"{_M}rPr") is None)] * bool(text)
        case "f":
            top, bottom = part("num"), part("den")
            is_single = len([run for run in bottom if not run.rise]) == 1
            return [*_bracketed(top, _is_sum(top)), Run("/"), *_bracketed(bottom, not is_single)]
        case "sSub" | "sSup" | "sSubSup":
            return part("e") + scripts()
        case "nary":
            return [Run(_mark(node, "chr", "∫")), *scripts(), Run(" "), *part("e")]
        case "rad":
            return [*(run._replace(rise=30) for run in part("deg")), Run("√"), *_bracketed(part("e"), True)]
        case "d":
            return [Run(_mark(node, "begChr", "(")), *_joined(map(_runs, node)), Run(_mark(node, "endChr", ")"))]
        case "acc" | "bar":
            return [*part("e"), Run(_mark(node, "chr", "\N{COMBINING OVERLINE}"))]
        case "m" | "mr" | "eqArr":
            between = Run(", " if kind == "mr" else "; ")
            return [run for each in node if not each.tag.endswith("Pr") for run in (between, *_runs(each))][1:]
        case "phant":
            return []
    parts = [(each.tag == f"{_M}f", runs) for each in node if (runs := _runs(each))]
    for at, (is_fraction, runs) in enumerate(parts):
        # Beside a factor, a fraction on one line would be misread.
        before, after = parts[at - 1][1][-1].text if at else "", parts[at + 1][1][0].text if parts[at + 1 :] else ""
        is_factor = bool(re.search(r"[\w)/]$", before) or re.match(r"[\w(∫∑/]", after))
        parts[at] = False, _bracketed(runs, is_fraction and is_factor)
    return _joined(runs for _, runs in parts)


def _joined(parts: Iterable[Runs]) -> Runs:
    """With a space on each side of a sign that stands between two things."""
    found: Runs = []
    for runs in parts:
        is_between = bool(found) and found[-1].text.strip() not in {*_SIGNS, *"([,/"}
        if len(runs) == 1 and runs[0].text in _SIGNS and (is_between or runs[0].text == "="):
            runs = [Run(f" {runs[0].text} ")]
        found += runs
    return found


def _is_sum(runs: Runs) -> bool:
    depth = 0
    for run in runs:
        depth += (run.text == "(") - (run.text == ")")
        if not depth and run.text in (" + ", " − "):
            return True
    return False


def _tight(runs: Runs) -> Runs:
    return [run._replace(text=run.text.strip(" ")) for run in runs]


def _bracketed(runs: Runs, is_needed: bool) -> Runs:
    return [Run("("), *runs, Run(")")] if is_needed else runs


def _mark(node: Element, name: str, usual: str) -> str:
    found = node.find(f"{node.tag}Pr/{_M}{name}")
    return usual if found is None else found.get(f"{_M}val", usual)


def _xml(runs: Runs) -> str:
    return "".join(
        f'<a:r><a:rPr i="{run.is_italic:d}" baseline="{run.rise * 1000}"/><a:t>{escape(run.text)}</a:t></a:r>'
        for run in runs
        if run.text
    )
