"""Characters that word processors and PDFs put in place of the plain ones."""

from __future__ import annotations

import re
import unicodedata

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon "
    "phi chi psi omega"
)
_SMALL = {chr(ord("α") + index): name for index, name in enumerate(_GREEK.split())}
GREEK = _SMALL | {letter.upper(): name.title() for letter, name in _SMALL.items()}

_SPACES = dict.fromkeys([0xA0, *range(0x2000, 0x200B), 0x202F, 0x205F, 0x3000], " ")
_INVISIBLE = dict.fromkeys([0xAD, 0x200B, 0x2060, 0xFEFF])
_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣", "-")
    | dict.fromkeys("×·⋅∙•∗✕\u2062", "*")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys("‘’′´", "'")
    | dict.fromkeys("“”„″", '"')
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("\u200c\u200d\u200e\u200f\u202a\u202b\u202c", "")
    | {"∆": "Δ", "≤": "<=", "≥": ">=", "≠": "!=", "ˆ": "^"}
    # Greek capitals that look like Latin ones are meant as those.
    | dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "ABEZHIKMNOPTYX", strict=True))
)


def plain_spaces(text: str) -> str:
    return text if text.isascii() else text.translate(_SPACES | _INVISIBLE)


def plain(text: str) -> str:
    """A keyword, name or quantity in keyboard characters: `−wL²` becomes `-wL^2`. Greek letters stay."""
    if not text.isascii():
        text = re.sub(r"^\s*[“‘„](.*)[”’“]\s*$", r"\1", plain_spaces(text))
        text = re.sub(r"[⁺⁻⁰¹²³⁴-⁹]+", lambda power: "^" + power[0], text)
        text = re.sub(r"(?<![\d.])(\d{1,9}) ?([¼-¾⅐-⅞])", r"(\1+\2)", text)
        text = re.sub(r"[¼-¾⅐-⅞]", lambda fraction: f"({fraction[0]})", text)
        text = unicodedata.normalize("NFKC", text.translate(_SIGNS)).translate(_SIGNS)
    return " ".join(text.split())


def folded(text: str) -> str:
    """What a key or keyword is compared by: letter case, spaces, `-` and `_` make no difference."""
    return re.sub(r"[ _-]", "", plain(text).casefold())
