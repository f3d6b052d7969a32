"""Sets a label in Computer Modern. Mathtext takes milliseconds a label, so it gets only the rare hard ones."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from matplotlib import get_data_path
from matplotlib.font_manager import FontProperties, get_font
from matplotlib.ft2font import LoadFlags

from derive.figures.toolkit.drawing import Bounds

_FONTS = Path(get_data_path(), "fonts", "ttf")
ROMAN, ITALIC, SYMBOLS = (str(_FONTS / f"{name}.ttf") for name in ("cmr10", "cmmi10", "cmsy10"))
SCRIPT = 0.72
_MEASURED_AT = 500.0
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
# Computer Modern has other signs in the places of these characters, Ä and » among them.
_NOT_IN_CM = re.compile(r'\\text\{(\\\}|[^}])*[_"\xa0-\xc4]')
_SPACES = {" ": 0.0, r"\,": 0.17, r"\ ": 0.3, r"\;": 0.28, r"\quad": 1.0, r"\left": 0.0, r"\right": 0.0}
_SIGNS = {
    "-": (SYMBOLS, "\xa1"),
    r"\cdot": (SYMBOLS, "\xa2"),
    "|": (SYMBOLS, "j"),
    r"\times": (SYMBOLS, "\xa3"),
    r"\circ": (SYMBOLS, "\xb1"),
    r"\Delta": (ROMAN, "\xa2"),
    r"\theta": (ITALIC, "\xb5"),
}
_PATH_CODES = {1: ("M", 1), 2: ("L", 1), 3: ("Q", 2), 4: ("C", 3), 79: ("Z", 0)}  # Matplotlib's, with their points
_AROUND = {"=": 0.26, "+": 0.18, "-": 0.18, r"\times": 0.15}


class Run(NamedTuple):
    font: str
    size: float
    characters: str
    at: complex


class Lettering(NamedTuple):
    """At a font size of 1."""

    runs: tuple[Run, ...]
    rules: tuple[Bounds, ...]
    ink: Bounds


class _NotPlainError(Exception):
    pass


@lru_cache(maxsize=4096)
def lettering(maths: str) -> Lettering:
    rules: list[Bounds] = []
    try:
        setter = _Setter(_TOKEN.findall(maths.replace("'", r"^{\prime}"))[::-1])
        setter.group(1.0, 0.0, upright=False)
        runs = setter.runs
    except _NotPlainError:
        runs, rules = _by_mathtext(maths)
    corners = [corner for rule in rules for corner in rule.corners]
    for run in runs:
        at = run.at
        for character in run.characters:
            step, ink = _metrics(run.font, character)
            corners += [at + corner * run.size for corner in ink.corners]
            at += step * run.size
    return Lettering(tuple(runs), tuple(rules), Bounds.around(corners))


def extent(maths: str, size: float) -> complex:
    """The width and height of the ink."""
    ink = lettering(maths).ink
    return complex(ink.width, ink.height) * size


def advance(font: str, character: str) -> float:
    return _metrics(font, character)[0]


def outline(font: str, character: str) -> Iterator[tuple[str, list[complex]]]:
    """At a font size of 1, as the commands of an SVG path with their points."""
    face = get_font(font)
    face.set_size(_MEASURED_AT, 72)
    face.load_char(ord(character), LoadFlags.NO_HINTING)
    vertices, codes = face.get_path()
    points, index = [complex(x, y) / _MEASURED_AT for x, y in vertices], 0
    while index < len(codes):
        letter, count = _PATH_CODES[int(codes[index])]
        yield letter, points[index : index + count]
        index += count or 1


@dataclass
class _Setter:
    tokens: list[str]  # last first
    runs: list[Run] = field(default_factory=list)
    x: float = 0.0
    lean: float = 0.0  # how far the last letter overhangs, which a subscript tucks under
    run_end: complex | None = None

    def group(self, size: float, y: float, upright: bool) -> None:
        previous = ""
        while self.tokens and self.tokens[-1] != "}":
            token = self.tokens[-1]
            if token in "^_":
                self.scripts(size, y, upright)
                continue
            space = _AROUND.get(token, 0.0) * (size == 1 and previous not in ("", "(", "[", *_AROUND))
            self.x += space
            self.item(size, y, upright)
            self.x += space + 0.17 * (token == "," and size == 1)
            previous = previous if token in _SPACES else token
        del self.tokens[-1:]

    def scripts(self, size: float, y: float, upright: bool) -> None:
        start, lean, end = self.x, self.lean, self.x
        while self.tokens and self.tokens[-1] in "^_":
            is_upper = self.tokens.pop() == "^"
            self.x = start if is_upper else start - lean
            self.item(size * SCRIPT, y + size * (0.39 if is_upper else -0.19), upright)
            end = max(end, self.x)
        self.x, self.lean = end + 0.04 * size, 0.0

    def item(self, size: float, y: float, upright: bool) -> None:
        token = self.tokens.pop() if self.tokens else " "
        if token == "{":
            self.group(size, y, upright)
        elif token == r"\mathrm":
            self.item(size, y, True)
        elif token in _SPACES:
            self.x += _SPACES[token] * size
        elif token in _SIGNS:
            self.put(*_SIGNS[token], size, y)
        elif token.isascii() and (token.isalnum() or token in ".,:;()[]/+=*?!"):
            self.put(ITALIC if token.isalpha() and not upright else ROMAN, token, size, y)
        else:
            self.put(*_glyph(token), size, y)

    def put(self, font: str, character: str, size: float, y: float) -> None:
        step, ink = _metrics(font, character)
        at = complex(self.x, y)
        if at == self.run_end and self.runs[-1][:2] == (font, size):
            self.runs[-1] = self.runs[-1]._replace(characters=self.runs[-1].characters + character)
        else:
            self.runs.append(Run(font, size, character, at))
        self.x += step * size
        self.run_end = complex(self.x, y)
        self.lean = max(0.0, ink.right - step + 0.02) * size if font == ITALIC else 0.0
        self.x += self.lean


@cache
def _metrics(font: str, character: str) -> tuple[float, Bounds]:
    face = get_font(font)
    face.set_size(_MEASURED_AT, 72)
    glyph = face.load_char(ord(character))
    left, top = glyph.horiBearingX, glyph.horiBearingY
    ink = Bounds(*(side / 64 / _MEASURED_AT for side in (left, top - glyph.height, left + glyph.width, top)))
    return glyph.linearHoriAdvance / 65536 / _MEASURED_AT, ink


@cache
def _glyph(token: str) -> tuple[str, str]:
    """The font and character of a command that stands for one sign, such as a Greek letter."""
    if token not in (r"\sqrt", r"\frac", r"\text", r"\bar", r"\overline", r"\hat", r"\mathbf"):
        runs, rules = _by_mathtext(token)
        if len(runs) == 1 and len(runs[0].characters) == 1 and not rules:
            return runs[0].font, runs[0].characters
    raise _NotPlainError


def _by_mathtext(maths: str) -> tuple[list[Run], list[Bounds]]:
    size = 100.0
    if r"\frac" not in maths:  # mathtext would set the brackets around a root too high
        maths = re.sub(r"\\(left|right)(?=[][()])", "", maths)
    family = "stix" if _NOT_IN_CM.search(maths) else "cm"
    try:
        parsed = _parser().parse(
            f"${maths}$", 72, FontProperties(size=size, family="STIXGeneral", math_fontfamily=family)
        )
    except ValueError:
        return [Run(str(_FONTS / "STIXGeneral.ttf"), 1.0, re.sub(r"\\[A-Za-z]*|[{}]", "", maths), 0j)], []
    runs = [Run(g[0].fname, g[1] / size, chr(g[2]), complex(g[-2], g[-1]) / size) for g in parsed.glyphs]
    return runs, [Bounds(x / size, y / size, (x + w) / size, (y + h) / size) for x, y, w, h in parsed.rects]


@cache
def _parser() -> Any:
    from matplotlib.mathtext import MathTextParser

    return MathTextParser("path")
