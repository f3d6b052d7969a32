"""Which Windows code page a file is in, judged by its words."""

from __future__ import annotations

import locale
import re
import unicodedata
from collections.abc import Sequence

# The commonest letters of each script, which make up about two thirds of any text in it.
COMMON_LETTERS = {"cp1251": "оеаинтсрвл", "cp1253": "αοιετσνηυρςάίόέή", "cp1256": "اليمونرتبة", "cp1255": "יוהלמארתבש"}
# The accented letters of each language, by code page.
WESTERN = ("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíñóúü", "áàâãçéêíóôõúü", "àçèéìíîïòóùúü", "åäæöøéó", "äöõüšž")
ICELANDIC = "áðéíóúýþæö"
ALPHABETS = {
    "cp1252": (*WESTERN, ICELANDIC),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ", "äöüß"),
    "cp1254": ("âçğıİîöşûü",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
}


def code_page(data: bytes) -> str | None:
    """The Windows code page: this computer's own if it has one, else the one in which the words look like words."""
    own = locale.getencoding().lower()
    if own.startswith("cp") and own != "cp65001":
        return own
    foreign = b" ".join(re.findall(rb"(?<![A-Za-z\x80-\xff])[\xb8-\xff]{3,}(?![A-Za-z])", data))
    if foreign:
        shares = {page: _common_share(foreign.decode(page, "replace").split(), page) for page in COMMON_LETTERS}
        best, second = sorted(shares, key=shares.__getitem__, reverse=True)[:2]
        return best if shares[best] > 0.5 and shares[best] - shares[second] > 0.1 else None
    return _latin_page(data)


def _latin_page(data: bytes) -> str | None:
    """Western if it can be. Another page has to be the only one that spells the words."""
    texts = {page: text for page in ALPHABETS if not _is_garbled(text := data.decode(page, "replace"))}
    western = texts.get("cp1252", "")
    # Portuguese has õ only before e, so elsewhere it may be the Hungarian ő.
    may_be_hungarian = re.search("õ(?!e)", western) and re.search("[áéíóú]", western) and "ã" not in western
    if western and _is_spelt(_words(western), WESTERN) and not may_be_hungarian:
        return "cp1252"
    if not re.search("(?i)[áíóúæ]", western) or not re.search("(?i)[ðþ]", western):
        texts.pop("cp1252", None)  # without its vowels, what looks Icelandic is Turkish or Baltic
    for pieces in (lambda text: [text], _words):  # in one language, or else in several, as a class list is
        fitting = {text: page for page, text in texts.items() if _is_spelt(pieces(text), ALPHABETS[page])}
        if fitting:
            return fitting.popitem()[1] if len(fitting) == 1 else None
    # No other page spells them, so a name may mix the letters of several Western languages.
    return "cp1252" if western and _is_spelt([western], ["".join(WESTERN)]) else None


def _words(text: str) -> list[str]:
    return list(set(re.findall(r"\w+", text)))


def _is_spelt(pieces: Sequence[str], alphabets: Sequence[str]) -> bool:
    """Whether each piece keeps to one of the alphabets."""
    allowed = [set(letters + letters.upper() + "ºªµ") for letters in alphabets]
    accented = ({letter for letter in piece if letter.isalpha() and not letter.isascii()} for piece in pieces)
    return all(any(letters <= each for each in allowed) for letters in accented)


def _is_garbled(text: str) -> bool:
    runs = re.findall(r"[^\x00-\x7f\xa0]{4,}", text)
    # Signs inside words, as when the Polish `przęsło` is read as `przês³o`.
    inside = re.findall(r"(?<=[^\W\d_])[^\x00-\x7f](?=[a-z])", text)
    return (
        bool(re.search("[\ufffdƒ†‡‰˜¤¦¨¬¶¸]", text))
        or any(len(run) > 6 or not run.strip("“”„«»").isalpha() for run in runs)
        or any(unicodedata.category(sign) in ("No", "Sc", "So") and sign not in "²°" for sign in inside)
    )


def _common_share(words: list[str], page: str) -> float:
    """The share of a script's commonest letters, counting only words of a likely shape."""
    likely = [
        word for word in words if word.isalpha() and len(word) < 16 and word[1:] in (word[1:].lower(), word.upper()[1:])
    ]
    return sum(letter in COMMON_LETTERS[page] for letter in "".join(likely).lower()) / len("".join(words))
