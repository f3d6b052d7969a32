"""Users' text as LaTeX that prints it as typed. The commands that are not LaTeX's own are in derive-fonts.sty."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from derive.render.latex.text.characters import is_built_in, script_of
from derive.render.latex.text.direction import Atom, ordered, reads_right_to_left

_SPELLINGS = {
    **{special: "\\" + special for special in "%&_#$"},
    # Braced, or a command before them would take them for its star or its optional argument.
    **{bracket: "{" + bracket + "}" for bracket in "[]*"},
    "{": r"\textbraceleft{}",
    "}": r"\textbraceright{}",
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "\N{NO-BREAK SPACE}": "~",
    "\N{NARROW NO-BREAK SPACE}": "~",
    "\N{FIGURE SPACE}": "~",
    "\N{HYPHEN}": "-",
    "\N{NON-BREAKING HYPHEN}": r"\mbox{-}",
    "\N{FIGURE DASH}": "–",
    "\N{HORIZONTAL BAR}": "—",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0305\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328\u0331",
        "`'^~==u.\"rHvdckb",
        strict=True,
    )
)
_LIGATURES = {"--", "–-", ",,", "<<", ">>", "‘‘", "’’", "!‘", "?‘"}
_JOINERS = "\N{ZERO WIDTH JOINER}\N{ZERO WIDTH NON-JOINER}"
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufe00-\ufe0f\ufeff]")
_SPACES = re.compile(r"[^\S\u00a0\u202f\u2007]+")
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_NEVER_STARTS_A_LINE = "、。，．：；！？）」』】》〉ー"
_NEVER_ENDS_A_LINE = "（「『【《〈"
_LONGEST_WORD = 28


def escape(text: str) -> str:
    """One line of LaTeX that prints `text`, safe in any argument, table cell, heading or bookmark.

    Line ends and tabs become spaces, and other control characters show as their code, like [U+0007].
    """
    return mixed([text])


def mixed(pieces: Iterable[str | Atom]) -> str:
    """Like `escape`, for text with finished LaTeX (maths, emphasis) in it."""
    atoms = [atom for piece in pieces for atom in ([piece] if isinstance(piece, Atom) else _atoms(piece))]
    if any(atom.script == "Greek" for atom in atoms):
        # Polytonic Greek needs another font; its plain letters should match.
        atoms = [
            replace(atom, script="Greek") if len(atom.latex) == 1 and script_of(atom.latex) == "Greek" else atom
            for atom in atoms
        ]
    return ordered(atoms, _joined, escape)


def paragraph(latex: str, typed: str) -> str:
    """Escaped text as a paragraph of its own, which is set flush right if the words `typed` read from the right."""
    return rf"\rtlparagraph{{{latex}}}" if reads_right_to_left(typed) else latex


def _atoms(text: str) -> Iterator[Atom]:
    text = _SPACES.sub(" ", _INVISIBLE.sub("", text))
    text = unicodedata.normalize("NFC", _CONTROLS.sub(lambda found: f"[U+{ord(found[0]):04X}]", text))
    clusters: list[str] = []
    for character in text:
        if character in _JOINERS and not (clusters and not is_built_in(clusters[-1][0])):
            continue
        if clusters and (character in _JOINERS or unicodedata.category(character).startswith("M")):
            clusters[-1] += character
        else:
            clusters.append(character)
    for before, cluster, after in zip(["", *clusters], clusters, [*clusters[1:], ""], strict=False):
        if cluster == "'" and before.isalpha() and after.isalpha():
            yield Atom("'", cluster)  # An apostrophe, not feet or a prime.
        else:
            yield from _spelled(cluster)


def _spelled(cluster: str) -> Iterator[Atom]:
    if cluster in _SPELLINGS or (len(cluster) == 1 and is_built_in(cluster)):
        yield Atom(_SPELLINGS.get(cluster, cluster), cluster)
        return
    base, *marks = list(unicodedata.normalize("NFD", cluster))
    plain = unicodedata.normalize("NFKC", cluster)
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        dotless = base in "ij" and unicodedata.combining(marks[0]) == 230
        yield Atom("\\" + _ACCENTS[marks[0]] + "{" + ("\\" + base if dotless else base) + "}", base)
    elif plain != cluster and all(map(is_built_in, plain)) and script_of(cluster[0]) != "CJK":
        # The ligatures and italic letters that come with text pasted from a PDF or from Word's equations.
        for character in plain:
            yield from _spelled(character)
    elif is_built_in(cluster[0]) and not cluster[0].isalpha():
        yield from _spelled(cluster[0])
        yield from _spelled(cluster[1:])
    else:
        deciding = next(character for character in cluster if not is_built_in(character))
        yield Atom(cluster, cluster, script_of(deciding))


def _joined(atoms: Sequence[Atom]) -> str:
    """Keep the fonts' ligatures from changing the text, let long words break, and name each stretch's script."""
    pieces: list[tuple[str, str]] = []
    for is_word, group in groupby(atoms, key=lambda atom: atom.typed != " " and atom.script != "CJK"):
        run = list(group)
        for place, atom in enumerate(run, len(pieces)):
            too_long = is_word and len(run) > _LONGEST_WORD
            pieces.append((atom.script, (_between(atoms[place - 1], atom, too_long) if place else "") + atom.latex))
    for place in range(1, len(pieces) - 1):
        if pieces[place][1] == " " and pieces[place - 1][0] == pieces[place + 1][0]:
            pieces[place] = (pieces[place - 1][0], " ")
    stretches = ((script, "".join(latex for _, latex in run)) for script, run in groupby(pieces, lambda p: p[0]))
    return "".join(rf"\inscript{{{script}}}{{{latex}}}" if script else latex for script, latex in stretches)


def _between(before: Atom, after: Atom, may_break: bool) -> str:
    if " " in (before.typed, after.typed):
        return ""
    if "CJK" in (before.script, after.script):
        return "" if after.typed in _NEVER_STARTS_A_LINE or before.typed in _NEVER_ENDS_A_LINE else r"\maybreak{}"
    if may_break and after.kind != "R":
        return r"\maybreak{}"
    return r"\unligated{}" if {before.typed + after.typed, before.latex + after.latex} & _LIGATURES else ""
