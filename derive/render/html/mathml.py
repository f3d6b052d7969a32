"""Maths as MathML Core, for the closed set of commands that pages and users' formulas may hold.

Browsers do not break a formula over lines, so one is given as pieces that end where a line may.
"""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from html import escape
from typing import Literal

from derive.document import Matrix
from derive.render.html import signs
from derive.render.latex.text import maths_commands as allowed

Kind = Literal[
    "ordinary", "binary", "relation", "opening", "closing", "punctuation", "prefix", "function", "space", "break"
]

_TOKEN = re.compile(r"\\(?:begin|end)\s*\{[^{}]*\}|\\[A-Za-z]+|\\.|\S", re.DOTALL)
_NUMBER = re.compile(r"(?:\d|\\,(?=\d{3}(?!\d)))*(?:\.\d+)?")
_SCRIPT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+|[₀-₉]+")
_WORDS = re.compile(r"[^\\{}$~]*")
_OPTION = re.compile(r"\[ *-?[\d.]+ *(?:pt|mm|ex|em) *\]")
_ENDS = ("", "}", "&", "\\\\", r"\right", r"\end")
_SIZES = {"big": 1.2, "Big": 1.8, "bigg": 2.4, "Bigg": 3.0}  # in ems
_MARKS = {r"\tension": "(T)", r"\compression": "(C)"}
_TIGHT = ' lspace="0" rspace="0"'
LONGEST_PIECE = 900  # characters of MathML; past it a line may break within brackets too


@dataclass(frozen=True)
class Node:
    markup: str
    kind: Kind = "ordinary"


def math(source: str, is_display: bool = False) -> str:
    """In one piece."""
    return wrapped(row(source), is_display)


def wrapped(markup: str, is_display: bool = False) -> str:
    style = ' displaystyle="true"' * is_display
    return f"<math{style}>{markup}</math>"


@lru_cache(maxsize=8192)
def row(source: str) -> str:
    return _row(_Parser(source).formula())


@lru_cache(maxsize=8192)
def stages(source: str) -> tuple[tuple[str, ...], ...]:
    """A line may break between stages, as before an equals sign; or else within one, between terms or long factors."""
    found, depth, angles = [[""]], 0, 0
    previous: Kind | None = None
    is_result = False  # after an arrow, a name stays with its value
    for node in _Parser(source).formula():
        piece = found[-1][-1]
        is_long = len(piece) > LONGEST_PIECE
        is_factor = (previous, node.kind) == ("closing", "opening") and is_long
        if is_result and node.kind in ("relation", "break"):
            found[-1] += [""] * (node.kind == "relation")
            is_result = node.kind == "break"
        elif piece and not depth and node.kind in ("relation", "break"):
            found.append([""])
        elif piece and not angles and (is_factor or (node.kind == "binary" and (not depth or is_long))):
            found[-1].append("")
        found[-1][-1] += node.markup
        depth += (node.kind == "opening") - (node.kind == "closing")
        angles += node.markup.count("⟨") - node.markup.count("⟩")  # a Macaulay bracket is never split
        previous, is_result = node.kind, is_result or (node.kind == "relation" and "⇒" in node.markup)
    return tuple(tuple(pieces) for pieces in found if any(pieces))


def matrix(block: Matrix, with_codes: bool = True) -> str:
    """Code numbers share the table with the cells, so its brackets are then rules that the style sheet draws."""
    rows = []
    is_coded = with_codes and bool(block.beside)
    for codes in block.above if is_coded else ():
        rows.append("<mtd></mtd>" + "".join(map(_code, codes)))
    for i, cells in enumerate(block.cells):
        own = ""
        for j, cell in enumerate(cells):
            rules = ["below"] * (0 < i == block.split) + ["after"] * (0 < j == block.split)
            own += f'<mtd class="{" ".join(rules)}">{row(cell)}</mtd>' if rules else f"<mtd>{row(cell)}</mtd>"
        if is_coded:
            ends = " first" * (i == 0) + " last" * (i == len(block.cells) - 1)
            own = f'<mtd class="opens{ends}"></mtd>{own}<mtd class="closes{ends}"></mtd>'
            own += "".join(_code(codes[i]) for codes in block.beside)
        rows.append(own)
    table = '<mtable displaystyle="true">' + "".join(f"<mtr>{each}</mtr>" for each in rows) + "</mtable>"
    return table if is_coded else _fenced(table, *("{}" if block.braces else "[]"))


def _code(number: int) -> str:
    return f'<mtd class="code"><mn>{number}</mn></mtd>'


def _row(nodes: list[Node]) -> str:
    markups = [node.markup for node in nodes if node.markup]
    return markups[0] if len(markups) == 1 else f"<mrow>{''.join(markups)}</mrow>"


def _operator(sign: str, attributes: str = "") -> str:
    return f"<mo{attributes}>{escape(sign)}</mo>"


def _fenced(markup: str, left: str, right: str = "") -> str:
    opening, closing = (
        _operator(sign, f' form="{form}" stretchy="true"') if sign else ""
        for sign, form in ((left, "prefix"), (right, "postfix"))
    )
    return f"<mrow>{opening}{markup}{closing}</mrow>"


def _text(words: str, style: str = "") -> str:
    """Spaces at the ends of an mtext would be dropped."""
    words = re.sub(r"^ | $", "\N{NO-BREAK SPACE}", re.sub(r"\s+", " ", words))
    look = f' class="{style}"' * bool(style)
    return f"<mtext{look}>{escape(words)}</mtext>" if words else ""


def _space(size: float) -> str:
    return f'<mspace width="{size}em"></mspace>' if size else ""


class _Parser:
    """It trusts its source: a user's formula has passed `latex.text.maths.checked` before it gets here."""

    def __init__(self, source: str) -> None:
        self.source = _SCRIPT.sub(_as_script, unicodedata.normalize("NFC", source))
        self.position = 0
        self.alphabet: str | None = None
        self.is_small = False  # large operators are set as in a line of text

    def formula(self) -> list[Node]:
        rows = self.rows()
        if len(rows) == 1 and len(rows[0]) == 1:
            return rows[0][0]
        return [Node(self.table(rows, "rl" if any(len(cells) > 1 for cells in rows) else "c"))]

    def peek(self) -> str:
        found = _TOKEN.search(self.source, self.position)
        token = found[0] if found else ""
        if token.endswith("}") and token.startswith((r"\begin", r"\end")):
            return token[: token.index("{")].rstrip()
        return "\\ " if token[1:].isspace() else allowed.ALIASES.get(token, token)

    def take(self) -> str:
        """Moves past the next token, and returns it as it was typed."""
        found = _TOKEN.search(self.source, self.position)
        self.position = found.end() if found else len(self.source)
        return found[0] if found else ""

    def matched(self, pattern: re.Pattern[str]) -> str:
        found = pattern.match(self.source, self.position)
        self.position = found.end() if found else self.position
        return found[0] if found else ""

    def rows(self) -> list[list[list[Node]]]:
        rows = [[self.sequence()]]
        while (token := self.peek()) in ("&", "\\\\"):
            self.take()
            if token != "&":
                self.matched(_OPTION)
                rows.append([])
            rows[-1].append(self.sequence())
        return rows[:-1] if len(rows) > 1 and rows[-1] == [[]] else rows

    def sequence(self, until: str = "") -> list[Node]:
        nodes: list[Node] = []
        alphabet = self.alphabet
        while (token := self.peek()) not in (*_ENDS, until):
            if token in allowed.STYLES or token in (r"\limits", r"\nolimits", r"\hline"):
                self.take()
                self.alphabet = signs.ALPHABETS.get(token, self.alphabet)
                self.is_small = token == r"\textstyle" or (self.is_small and token != r"\displaystyle")
                continue
            before = next((node.kind for node in reversed(nodes) if node.kind not in ("space", "break")), None)
            node = Node("<mrow></mrow>") if token in ("^", "_") else self.atom(before)
            nodes.append(self.scripted(node, token))
            if node.kind == "function" and self.peek() not in ("(", r"\left", *_ENDS):
                nodes.append(Node(_space(0.17), "space"))
            if signs.SPACES.get(token, 0) >= 1:
                nodes.append(Node("", "break"))
        self.alphabet = alphabet
        return nodes

    def scripted(self, base: Node, token: str) -> Node:
        scripts, markup = {}, base.markup
        while (mark := self.peek()) in ("^", "_", "'"):
            self.take()
            if mark == "'":
                markup = f"<mrow>{markup}{_operator('′', _TIGHT)}</mrow>"
            else:
                scripts[mark] = self.argument()
        if not scripts:
            return Node(markup, base.kind)
        is_stacked = token in (r"\sum", r"\prod", r"\lim", r"\max", r"\min", r"\overbrace", r"\underbrace")
        tags = ("munder", "mover", "munderover") if is_stacked and not self.is_small else ("msub", "msup", "msubsup")
        tag = tags[2 if len(scripts) == 2 else "^" in scripts]
        return Node(
            f"<{tag}>{markup or '<mrow></mrow>'}{scripts.get('_', '')}{scripts.get('^', '')}</{tag}>", base.kind
        )

    def argument(self) -> str:
        return self.atom(None, is_single=True).markup or "<mrow></mrow>"

    def atom(self, before: Kind | None, is_single: bool = False) -> Node:
        """`before` is the kind of what precedes it, which tells a minus sign from a subtraction."""
        token, typed = self.peek(), self.take()
        if token == "{":
            inner = self.sequence()
            self.take()
            return Node(_row(inner))
        if token.isdigit() or (token == "." and self.source[self.position : self.position + 1].isdigit()):
            digits = token + ("" if is_single else self.matched(_NUMBER)).replace(r"\,", "\N{NARROW NO-BREAK SPACE}")
            return Node(f"<mn>{''.join(signs.lettered(each, self.alphabet or '') for each in digits)}</mn>")
        if letter := (token if len(token) == 1 and token.isalpha() else signs.greek(token)):
            return self.letter(letter, is_single)
        if token in signs.SPACES:
            return Node(_space(signs.SPACES[token]), "space")
        if token == r"\equalbreak":
            return Node("", "break")
        if token in _MARKS:
            return Node(_text(_MARKS[token]))
        return self.sign(token, before) or self.command(token, typed)

    def letter(self, letter: str, is_single: bool) -> Node:
        if self.alphabet is None and not "Α" <= letter <= "Ω":
            return Node(f"<mi>{letter}</mi>")
        letter += "" if is_single or self.alphabet != "" else self.matched(re.compile("[A-Za-z]*"))
        return Node(f'<mi mathvariant="normal">{signs.lettered(letter[0], self.alphabet or "")}{letter[1:]}</mi>')

    def sign(self, token: str, before: Kind | None) -> Node | None:
        fixed = ' stretchy="false"'
        if token in signs.BINARY:
            if before in ("ordinary", "closing"):
                return Node(_operator(signs.BINARY[token], ' form="infix"'), "binary")
            return Node(_operator(signs.BINARY[token], ' form="prefix"' + _TIGHT), "prefix")
        if token in signs.RELATIONS:
            # An arrow that ends a result gives its sense, and stays with it.
            is_sense = "arrow" in token and token[1].islower() and self.peek() in (*_ENDS, ",", ".")
            attributes = fixed + (_TIGHT if is_sense else ' form="infix"')
            return Node(_operator(signs.RELATIONS[token], attributes), "ordinary" if is_sense else "relation")
        if token in signs.OPENING:
            return Node(_operator(signs.OPENING[token], fixed + _TIGHT), "opening")
        if token in signs.CLOSING:
            return Node(_operator(signs.CLOSING[token], fixed + _TIGHT), "closing")
        if token in signs.PUNCTUATION:
            return Node(_operator(signs.PUNCTUATION[token], ' lspace="0" rspace="0.17em"'), "punctuation")
        if token in signs.ORDINARY:
            return Node(_operator(signs.ORDINARY[token], fixed + _TIGHT))
        if token in signs.LARGE:
            return Node(_operator(signs.LARGE[token], ' largeop="false"' * self.is_small), "prefix")
        if token in allowed.OPERATORS or token == r"\bmod":
            return Node(f"<mi>{token[1:].removeprefix('b')}</mi>", "function")
        return None

    def command(self, token: str, typed: str) -> Node:
        if token in signs.ALPHABETS:
            outer, self.alphabet = self.alphabet, signs.ALPHABETS[token]
            markup, self.alphabet = self.argument(), outer
            return Node(markup, "function" if token == r"\operatorname" else "ordinary")
        if token in allowed.TEXTS:
            return Node(self.text({r"\textit": "italic", r"\textbf": "bold"}.get(token, "")))
        if token in allowed.SIZES:
            size = _SIZES[token[1:].rstrip("lr")]
            kind: Kind = "opening" if token[-1] == "l" else "closing" if token[-1] == "r" else "ordinary"
            attributes = f' stretchy="true" symmetric="true" minsize="{size}em" maxsize="{size}em"{_TIGHT}'
            return Node(_operator(self.delimiter(), attributes), kind)
        if token == r"\left":
            left, inner = self.delimiter(), _row(self.sequence(until=r"\middle"))
            while self.take() == r"\middle":
                inner += _operator(self.delimiter(), ' stretchy="true"') + _row(self.sequence(until=r"\middle"))
            return Node(_fenced(inner, left, self.delimiter()))
        if token == r"\begin":
            return Node(self.environment(typed[typed.index("{") + 1 : -1].strip()))
        if token == r"\mathopen":
            return Node(self.argument(), "prefix")
        if token in allowed.FUNCTIONS:
            return Node(self.function(token))
        if len(token) > 1:
            raise ValueError(f"MathML has no form of {token}, in {self.source}")
        return Node(_text(token))

    def function(self, token: str) -> str:
        index = ""
        if token == r"\sqrt" and self.peek() == "[":
            self.take()
            index = _row(self.sequence(until="]"))
            self.take()
        first, *others = (self.argument() for _ in range(allowed.FUNCTIONS[token]))
        second = "".join(others)
        if token in signs.ACCENTS:
            is_wide = token.startswith((r"\wide", r"\over"))
            accent = _operator(signs.ACCENTS[token], f' stretchy="{str(is_wide).lower()}"')
            return f'<mover accent="true">{first}{accent}</mover>'
        if token in signs.UNDER:
            return f'<munder accentunder="true">{first}{_operator(signs.UNDER[token])}</munder>'
        return {
            r"\frac": f"<mfrac>{first}{second}</mfrac>",
            r"\dfrac": f'<mfrac displaystyle="true">{first}{second}</mfrac>',
            r"\tfrac": f'<mfrac displaystyle="false">{first}{second}</mfrac>',
            r"\binom": _fenced(f'<mfrac linethickness="0">{first}{second}</mfrac>', "(", ")"),
            r"\overset": f"<mover>{second}{first}</mover>",
            r"\stackrel": f"<mover>{second}{first}</mover>",
            r"\underset": f"<munder>{second}{first}</munder>",
            r"\sqrt": f"<mroot>{first}{index}</mroot>" if index else f"<msqrt>{first}</msqrt>",
            r"\boxed": f'<mrow class="boxed">{first}</mrow>',
            r"\phantom": f"<mphantom>{first}</mphantom>",
            r"\hphantom": f'<mpadded height="0" depth="0"><mphantom>{first}</mphantom></mpadded>',
            r"\vphantom": f'<mpadded width="0"><mphantom>{first}</mphantom></mpadded>',
            r"\xrightarrow": f"<mover>{_operator('→')}{first}</mover>",
        }[token]

    def delimiter(self) -> str:
        token = self.peek()
        self.take()
        known = {".": "", "<": "⟨", ">": "⟩"}
        return (signs.OPENING | signs.CLOSING | signs.ORDINARY | signs.RELATIONS | known)[token]

    def text(self, style: str) -> str:
        self.take()
        markup, words, depth = "", "", 1
        while depth:
            words += self.matched(_WORDS)
            token = self.peek()
            if token in ("{", "}", "", "$"):
                self.take()
                depth += {"{": 1, "$": 0}.get(token, -1)
                if token == "$":
                    markup, words = markup + _text(words, style) + _row(self.sequence(until="$")), ""
                    self.take()
            elif token in signs.SPACES or token[1:] in ("%", "&", "#", "_", "$", "{", "}"):
                self.take()
                words += " " if token in signs.SPACES else token[1]
            else:
                markup, words = markup + _text(words, style) + self.argument(), ""
        return f"<mrow>{markup}{_text(words, style)}</mrow>" if markup else _text(words, style)

    def environment(self, given: str) -> str:
        name = allowed.ENVIRONMENT_ALIASES.get(given, given)
        columns = re.sub("[^lcr]", "", self.matched(re.compile(r"\s*\{[^{}]*\}"))) if name == "array" else ""
        table = self.table(self.rows(), columns or {"aligned": "rl", "cases": "l"}.get(name, "c"))
        self.take()
        return _fenced(table, *signs.FENCES[name]) if name in signs.FENCES else table

    def table(self, rows: list[list[list[Node]]], columns: str) -> str:
        sides = {"l": "left", "c": "center", "r": "right"}

        def cells(own: list[list[Node]]) -> str:
            placed = zip(own, columns * len(own), strict=False)
            return "".join(f'<mtd columnalign="{sides[side]}">{_row(cell)}</mtd>' for cell, side in placed)

        return '<mtable displaystyle="true">' + "".join(f"<mtr>{cells(each)}</mtr>" for each in rows) + "</mtable>"


def _as_script(found: re.Match[str]) -> str:
    return ("_" if "₀" <= found[0][0] <= "₉" else "^") + "{" + unicodedata.normalize("NFKC", found[0]) + "}"
