"""Symbols, and the names of nodes and members, as maths."""

from __future__ import annotations

import re
import unicodedata

from derive.catalogue import gettext, pgettext

GREEK = frozenset(
    "alpha beta gamma delta epsilon varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi "
    "varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".split()
)
GREEK_LETTERS = {
    name: unicodedata.lookup(f"GREEK {'CAPITAL' if name[0].isupper() else 'SMALL'} LETTER {spelt}")
    for name in GREEK
    for spelt in [name.removeprefix("var").replace("ambda", "amda")]
}
UPRIGHT = frozenset(["FEM", "DF", "CO", "COF", "max", "min", "abs"])


def symbol(name: str) -> str:
    """`w1`, `L_AB` or `alpha`."""
    match = re.fullmatch(r"([A-Za-z]+)_?(.*)", name)
    if match is None:
        return plain(name)
    stem, suffix = match.groups()
    return letter(stem) + (f"_{{{letter(suffix)}}}" if suffix else "")


def letter(text: str) -> str:
    if text in GREEK:
        return f"\\{text} "
    return rf"\mathrm{{{text}}}" if text in UPRIGHT else plain(text)


def abbreviation(text: str) -> str:
    """As `letter`, for the parts of Derive's own names, whose English a catalogue may reword."""
    if text not in UPRIGHT:
        return letter(text)
    worded = {"FEM": gettext("FEM"), "DF": gettext("DF"), "CO": gettext("CO"), "COF": gettext("COF")}
    worded |= {"max": pgettext("index", "max"), "min": pgettext("index", "min"), "abs": pgettext("index", "abs")}
    return upright(worded[text])


def axial_mark(sign: int) -> str:
    return pgettext("tension", "(T)") if sign > 0 else pgettext("compression", "(C)")


def upright(words: str) -> str:
    """Words as maths that both TeX and a figure set as they were typed."""
    if re.fullmatch(r"[A-Za-z() ]+", words):
        return r"\mathrm{" + words.replace(" ", r"\ ") + "}"
    return words and as_text(words)


def as_text(words: str) -> str:
    return r"\text{" + re.sub(r"[%&#_${}]", r"\\\g<0>", re.sub(r"[\\^~]", "", words)) + "}"


def plain(text: str) -> str:
    """Users' names stay text: nothing in them can act as a command."""
    return "".join(map(_character, text))


def _character(character: str) -> str:
    if character.isascii():
        if character.isalnum() or character in ",'+/()*":
            return character
        return {"-": r"\text{-}", " ": r"\ ", "_": r"\_", ".": "{.}"}.get(character, "?")
    words = unicodedata.name(character, "").split()
    if words[:1] == ["GREEK"] and len(words) == 4:
        name = words[-1].lower().replace("lamda", "lambda")
        name = name.capitalize() if words[1] == "CAPITAL" else name
        if name in GREEK:
            return f"\\{name} "
    return rf"\text{{{character}}}"
