"""An instructor's gettext catalogues, read and checked against Derive's own list of messages."""

from __future__ import annotations

import difflib
import gettext
import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

import polib

from derive.catalogue import Catalogue
from derive.document.text import MARKS, OWN_COMMANDS
from derive.errors import InputError, Mistake
from derive.reading.syntax.decoding import read_text
from derive.render.latex.text import maths
from derive.resources import TEMPLATES

MESSAGES = TEMPLATES / "messages" / "derive.pot"
_LINE = re.compile(r'|#.*|(msg[\w\[\]]+\s*)?"([^"\\]|\\.)*"')
_OWN = re.compile("|".join(map(re.escape, OWN_COMMANDS)))


def read_catalogues(files: Sequence[Path]) -> tuple[Catalogue, list[Mistake]]:
    """All of them as one, with a warning for each entry that has no effect. InputError if one cannot be used."""
    forms: dict[tuple[str, str], tuple[str, ...]] = {}
    form_for, warnings, mistakes = Catalogue().form_for, [], []
    for file in files:
        catalogue = _parsed(file)
        if rule := re.search(r"plural *= *([^;]+)", catalogue.metadata.get("Plural-Forms", "")):
            try:
                form_for = gettext.c2py(rule[1].strip())
            except ValueError:
                mistakes.append(Mistake("Plural-Forms cannot be read", "Mend it, or take it out.", "", str(file), 1))
        for entry in catalogue:
            key = entry.msgctxt or "", entry.msgid
            plurals = {int(index): text for index, text in entry.msgstr_plural.items()}
            texts = [plurals.get(index, "") for index in range(max(plurals, default=-1) + 1)] or [entry.msgstr]
            if entry.obsolete or not any(texts):
                continue
            if doubt := _doubt(entry, key in forms):
                warnings.append(doubt.placed(str(file), entry.linenum or 1))
                continue
            if entry.msgstr_plural and (
                lacking := {*map(form_for, range(200))} - {n for n, t in enumerate(texts) if t}
            ):
                cause = f'"{entry.msgid}" has no msgstr[{min(lacking)}], so the English stands for that form'
                warnings.append(Mistake(cause, "Give every form.", "", str(file), entry.linenum or 1))
            try:
                forms[key] = tuple(_checked(text, _known()[key]) for text in texts)
            except InputError as error:
                mistakes += [Mistake(m.cause, m.remedy, "", str(file), entry.linenum or 1) for m in error.mistakes]
    if mistakes:
        raise InputError(mistakes)
    return Catalogue(forms, form_for), warnings


def _parsed(file: Path) -> polib.POFile:
    """polib drops the last letter of a string that is not closed, and would read \\theta as a tab and "heta"."""
    lines = [re.sub(r"\$[^$]+\$", _with_doubled_backslashes, line) for line in read_text(file).split("\n")]
    number = next((n for n, line in enumerate(lines, 1) if not _LINE.fullmatch(line.strip())), None)
    try:
        if number is None:
            return polib.pofile("\n".join([*lines, ""]))
    except OSError as error:
        number = int(found[1]) if (found := re.search(r"line (\d+)", str(error))) else None
    remedy = 'Write msgid "Derive\'s words" and msgstr "your words" on lines of their own, with \\" for a quote inside.'
    raise InputError([Mistake("this is not a gettext entry", remedy, "", str(file), number)])


def _with_doubled_backslashes(formula: re.Match[str]) -> str:
    return re.sub(r'\\\\|\\(?!")', r"\\\\", formula[0])


@cache
def _known() -> dict[tuple[str, str], polib.POEntry]:
    return {(entry.msgctxt or "", entry.msgid): entry for entry in polib.pofile(str(MESSAGES))}


def _doubt(entry: polib.POEntry, is_repeated: bool) -> Mistake | None:
    name = f'"{entry.msgid}"'
    if (own := _known().get((entry.msgctxt or "", entry.msgid))) is None:
        by_words = {words: context for context, words in _known()}
        remedy = f"Copy its entry from {MESSAGES}."
        for near in difflib.get_close_matches(entry.msgid, by_words, 1, 0.7):
            remedy = f'Did you mean "{near}"' + (f', after msgctxt "{by_words[near]}"?' if by_words[near] else "?")
        return Mistake(f"Derive has no message {name}, so this entry has no effect", remedy)
    if entry.fuzzy:
        return Mistake(f"{name} is marked fuzzy, so it is not used", "Check it, and take out the mark.")
    if bool(own.msgid_plural) != bool(entry.msgstr_plural):
        remedy = "Give msgid_plural, msgstr[0] and msgstr[1]." if own.msgid_plural else "Give one msgstr."
        return Mistake(f"{name} has {'a' if own.msgid_plural else 'no'} plural, so this entry has no effect", remedy)
    return Mistake(f"{name} is reworded twice, and the first is used", "Keep one entry.") if is_repeated else None


def _checked(text: str, own: polib.POEntry) -> str:
    """With its maths written out afresh, as all users' maths is."""
    allowed = {*slots_in(own.msgid), *slots_in(own.msgid_plural), *["count"] * bool(own.msgid_plural)}
    for slot in set(slots_in(text)) - allowed:
        remedy = f"Its slots are {', '.join(f'{{{each}}}' for each in sorted(allowed))}." if allowed else "It has none."
        raise InputError.of(f'"{own.msgid}" has no slot {{{slot}}}', remedy)

    is_drawn = any(place.startswith(("figures", "notation")) for place, _ in own.occurrences)
    if is_drawn and (mark := re.search(r"[$*\\^~]", text)):
        raise InputError.of(
            f'"{own.msgid}" stands in figures or formulas, and cannot hold {mark[0]}', "Use plain words."
        )

    def rewritten(mark: re.Match[str]) -> str:
        if not mark["maths"]:
            return f"*{MARKS.sub(rewritten, mark['emphasis'])}*" if mark["emphasis"] else mark[0]
        latex = maths.checked(_OWN.sub(r"\\star ", mark["maths"]))
        return mark[0] if _OWN.search(mark[0]) and mark[0] in own.msgid + own.msgid_plural else f"${latex}$"

    return MARKS.sub(rewritten, text)


def slots_in(message: str) -> Iterator[str]:
    for mark in MARKS.finditer(message):
        yield from [mark["slot"].lower()] if mark["slot"] else slots_in(mark["emphasis"] or "")
