"""MathML as pandoc needs it, in lines that fit: Office shows an equation whole, and LibreOffice never breaks one."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from derive.document import Matrix
from derive.render.html import mathml, signs
from derive.render.html.prose import escape

GAP = '<mspace width="2.0em"></mspace>'
INDENT = 2.5  # ems, of a line that continues another
WIDEST_PIECE = 36  # ems that are never opened up, however narrow the place
Stages = Sequence[Sequence[str]]  # as `mathml.stages` gives them

# Pandoc drops a blank text and LibreOffice a space, so these, which are no characters, stand for them on the way.
_NOTHING, _EM = "\ufdd0", "\ufdd1"
_BRACKETS = {"(": ")", "[": "]", "{": "}", "⟨": "⟩"}
_BETWEEN = frozenset("=+−±∓×⋅∗≈≠≤≥<>/:⇒")
_ENDS_A_TERM = frozenset("=+−≈≤≥<>,⇒")
_ENDS_A_CLAUSE = re.compile(r'<mspace width="[12]\.0em"></mspace>$')
_IMPLIES = re.compile(r"⇒</mo><mspace[^<>]*></mspace>$")
_LETTER_LIKE = frozenset("|‖↻↺✓%&#_$!∗′")
_ROWS = ("mrow", "mtd", "msqrt")


class Extent(NamedTuple):
    """An estimate, in ems."""

    width: float
    height: float


@lru_cache(maxsize=8192)
def equation(markup: str, is_display: bool = False) -> str:
    tree = _mended(ElementTree.fromstring(f"<mrow>{markup}</mrow>"))
    row = ElementTree.tostring(tree, "unicode", short_empty_elements=False)
    return f'<math display="{"block" if is_display else "inline"}">{row}</math>'


def spaced(xml: str) -> str:
    """Pandoc's equations, with the spaces that their marks stood for."""
    return xml.replace(_NOTHING, "\N{ZERO WIDTH SPACE}").replace(_EM, "\N{NO-BREAK SPACE}" * 3)


def words(text: str) -> str:
    return f"<mtext>{escape(text)}</mtext>" * bool(text)


def lines(stages: Stages, room: float) -> list[str]:
    """Broken before equals signs, and between terms only where one side is longer than a line."""
    found, used = [""], 0.0
    for stage in _clauses(stages, room - INDENT):
        is_whole = extent("".join(stage)).width <= room - INDENT
        for place, piece in enumerate(["".join(stage)] if is_whole else _opened(stage, max(room, WIDEST_PIECE))):
            size = extent(piece).width
            if used > room / 8 and (used + size > room or (not is_whole and not place and used > room / 3)):
                found.append("")
                used = INDENT
            found[-1] += piece
            used += size
    return [line for line in found if line]


def _opened(pieces: Sequence[str], room: float) -> list[str]:
    """A fraction or a bracket that no line can hold is given term by term, and the fraction with a slash."""

    def flat(node: Element) -> list[Element]:
        if _extent(node).width <= room / 2 or node.tag not in ("mrow", "mfrac"):
            return [node]
        if node.tag == "mrow":
            return [each for child in node for each in flat(child)]
        top, bottom = ([_leaf("mo", "("), *flat(each), _leaf("mo", ")")] for each in node)
        return [_leaf("mo", "["), *top, _leaf("mo", "/"), *bottom, _leaf("mo", "]")]

    found = []
    for piece in pieces:
        if extent(piece).width <= room:
            found.append(piece)
            continue
        found.append("")
        for node in flat(ElementTree.fromstring(f"<mrow>{piece}</mrow>")):
            found += [""] * (_sign(node) in ("+", "−", "/") and node.get("form") != "prefix")
            node.attrib.pop("stretchy", None)
            found[-1] += ElementTree.tostring(node, "unicode")
    return found


def _clauses(stages: Stages, room: float) -> Iterator[Sequence[str]]:
    """Formulas that share a line, as an equation and what it implies, part before any of them is broken."""
    stages = list(stages)
    for at in reversed(range(len(stages) - 1)):
        if _IMPLIES.search(stages[at][-1]):  # it goes with what follows
            first, *rest = stages.pop(at + 1)
            stages[at] = [*stages[at][:-1], stages[at][-1] + first, *rest]
    ends = [at + 1 for at, stage in enumerate(stages) if _ENDS_A_CLAUSE.search(stage[-1])]
    for start, end in pairwise([0, *ends, len(stages)]):
        whole = "".join(piece for stage in stages[start:end] for piece in stage)
        yield from [[whole]] if extent(whole).width <= room else stages[start:end]


def matrix(block: Matrix) -> str:
    """Code numbers keep in line only as cells of the same grid, so the brackets between are then built of pieces."""
    rows = [list(map(mathml.row, cells)) for cells in block.cells]
    above = [[words(str(code)) for code in codes] for codes in block.above]
    beside = [[words(str(codes[i])) for codes in block.beside] for i in range(len(rows))]
    if 0 < (at := block.split) < len(rows[0]):
        rows, above = (
            [[*row[:at], sign, *row[at:]] for row in each] for each, sign in ((rows, words("┊")), (above, ""))
        )
    if 0 < at < len(rows):
        rows.insert(at, [words("┈")] * len(rows[0]))
        beside.insert(at, [""] * len(block.beside))
    if not block.beside:
        left, right = (f'<mo stretchy="true">{sign}</mo>' for sign in ("{}" if block.braces else "[]"))
        return f"<mrow>{left}{_grid(rows)}{right}</mrow>"
    ends = ["[]"] if len(rows) == 1 else ["⎡⎤", *["⎢⎥"] * (len(rows) - 2), "⎣⎦"]
    body = [[words(end[0]), *row, words(end[1]), *codes] for end, row, codes in zip(ends, rows, beside, strict=True)]
    return _grid([*(["", *codes, *[""] * (1 + len(block.beside))] for codes in above), *body])


@lru_cache(maxsize=8192)
def extent(markup: str) -> Extent:
    return _extent(ElementTree.fromstring(f"<mrow>{markup}</mrow>"))


def _extent(node: Element) -> Extent:
    if node.tag == "mspace":
        return Extent(float(node.get("width", "0").removesuffix("em")), 0)
    if not len(node):
        text = node.text or ""
        size = sum(0.35 if each in ".,()[] \xa0" else 1 if "\u2e80" < each < "\uffff" else 0.62 for each in text)
        size += {"mo": 0.1 if text in "()[],." else 0.75, "mi": 0.2 * text.isupper()}.get(node.tag, 0)
        return Extent(size, 2.2 if text in ("∫", "∑") else 1.2)
    if node.tag == "mtable":
        rows = [list(map(_extent, row)) for row in node]
        columns = (max(row[j].width for row in rows if j < len(row)) for j in range(max(map(len, rows))))
        return Extent(sum(each + 0.9 for each in columns), sum(max(x.height for x in row) + 0.15 for row in rows))
    widths, heights = zip(*map(_extent, node), strict=True)
    if node.tag == "mfrac":
        return Extent(max(widths) + 0.4, sum(heights) + 0.1)
    if node.tag in ("msub", "msup", "msubsup"):
        return Extent(widths[0] + 0.72 * max(widths[1:]), heights[0] + 0.1 * sum(heights[1:]))
    if node.tag in ("munder", "mover", "munderover"):
        return Extent(max(widths), heights[0] + 0.5 * sum(heights[1:]))
    return Extent(sum(widths) + (node.tag in ("msqrt", "mroot")), max(heights))


def _grid(rows: Iterable[Iterable[str]]) -> str:
    cells = ("".join(f"<mtd>{cell}</mtd>" for cell in row) for row in rows)
    return f"<mtable>{''.join(f'<mtr>{row}</mtr>' for row in cells)}</mtable>"


def _mended(node: Element) -> Element:
    """Pandoc would slant upright letters, and drop the spaces among words."""
    text = node.text or ""
    name = unicodedata.name(text[0], "") if text and node.get("mathvariant") else ""
    if name.startswith(("MATHEMATICAL BOLD CAPITAL", "MATHEMATICAL BOLD SMALL")):
        return _leaf("mtext", unicodedata.normalize("NFKC", text), mathvariant="bold")
    if node.tag == "mspace" and (ems := int(_extent(node).width)):
        return _leaf("mtext", _EM * ems)
    is_sign = node.tag == "mo" and text in _LETTER_LIKE and node.get("stretchy") != "true"
    if node.tag == "mtext" or is_sign or name.startswith("LATIN"):
        return _leaf("mtext", text.replace(" ", "\N{NO-BREAK SPACE}"))
    if node.get("columnalign") == "right":  # pandoc would align it with ampersands, which only Office hides
        node.set("columnalign", "left")
    children = list(map(_mended, node))
    if node.tag in _ROWS:
        is_fenced = len(children) > 1 and children[0].get("stretchy") == "true" and not children[0].get("minsize")
        node[:] = children if is_fenced else _operands(_bracketed(children))
    else:
        node[:] = [_leaf("mtext", each.text or "") if _sign(each) in _BETWEEN else each for each in children]
    return node


def _bracketed(nodes: Sequence[Element]) -> list[Element]:
    """Each pair of brackets as one thing, which is what a power after it applies to. An odd one is only a letter."""
    found: list[Element] = []
    opened: list[int] = []
    for node in nodes:
        base = node[0] if node.tag in ("msub", "msup", "msubsup") else node
        if _sign(base) in _BRACKETS.values() and opened:
            start = opened.pop()
            left, right = (_leaf("mo", _sign(each), stretchy="true") for each in (found[start], base))
            found[start:] = [_row([left, *_operands(found[start + 1 :]), right])]
            if base is not node:
                node[0], found[start] = _row([_leaf("mtext", _NOTHING), found[start]]), node
            continue
        if _sign(base) in _BRACKETS.values():
            base.tag, base.attrib = "mtext", {}
        opened += [len(found)] * (_sign(node) in _BRACKETS)
        found.append(node)
    for start in opened:
        found[start] = _leaf("mtext", _sign(found[start]))
    return found


def _operands(nodes: Sequence[Element]) -> list[Element]:
    """An integral holds its whole term, and a sign has something on each side, as LibreOffice requires."""
    found = list(nodes)
    for at in reversed(range(len(found))):
        if found[at].tag not in _ROWS and len(found[at]) and _sign(found[at][0]) in signs.LARGE.values():
            end = next((i for i in range(at + 2, len(found)) if _sign(found[i]) in _ENDS_A_TERM), len(found))
            found[at + 1 : end] = [_row(_operands(found[at + 1 : end]))]
    seen = [each for each in found if each.tag != "mspace"]
    lacks_left = not seen or (_sign(seen[0]) in _BETWEEN and seen[0].get("form") != "prefix")
    lacks_right = bool(seen) and _sign(seen[-1]) in _BETWEEN
    nothing = [_leaf("mtext", _NOTHING)]
    return nothing * lacks_left + found + nothing * lacks_right


def _sign(node: Element) -> str:
    return node.text or "" if node.tag == "mo" else ""


def _leaf(tag: str, text: str, **attributes: str) -> Element:
    node = Element(tag, attributes)
    node.text = text
    return node


def _row(nodes: Iterable[Element]) -> Element:
    node = Element("mrow")
    node.extend(nodes)
    return node
