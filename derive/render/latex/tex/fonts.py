"""Finds, on the system, a font for each script of a document that Latin Modern lacks."""

from __future__ import annotations

import re
import shutil
import subprocess
import unicodedata
from pathlib import Path

from derive.errors import DeriveError
from derive.render.latex.text.characters import is_built_in, script_of

HOW_TO_INSTALL = (
    "Install a font that has them, such as Noto (sudo apt-get install fonts-noto-core fonts-noto-cjk), "
    "or take them out of the text."
)

_INPUT = re.compile(r"\\(?:input|include)\{([^{}]+)\}")
_COMMENT = re.compile(r"(\\.)|%.*")
# Faces that sit well beside Latin Modern, best first.
_PREFERRED = ("CMU Serif", "Amiri", "Noto Naskh", "Noto Serif", "Serif", "Roman", "Song", "Noto Sans", "DejaVu Sans")


class FontError(DeriveError):
    """No font on this machine has some character of the text."""


def foreign_characters(tex: Path) -> dict[str, str]:
    """The characters that pdflatex cannot set, by script, in a document and the files it inputs."""
    characters: set[str] = set()
    files = [tex]
    for file in files:
        source = _COMMENT.sub(r"\1", file.read_text(encoding="utf-8", errors="replace"))
        characters.update(source)
        for name in _INPUT.findall(source):
            candidates = (tex.parent / name, tex.parent / f"{name}.tex")
            files += [path for path in candidates if path not in files and path.is_file()]
    scripts: dict[str, str] = {}
    for character in sorted(characters):
        if not character.isascii() and not is_built_in(character):
            script = script_of(character)
            scripts[script] = scripts.get(script, "") + character
    return scripts


def choices(foreign: dict[str, str]) -> str:
    """TeX that tells derive-fonts.sty which family to take. Without fontconfig it tries well-known names itself."""
    finder = shutil.which("fc-list") if foreign else None
    if finder is None:
        return ""
    return "".join(
        rf"\expandafter\def\csname derive@family@{script.lower()}\endcsname{{{_family(finder, script, characters)}}}"
        for script, characters in foreign.items()
    )


def describe(foreign: dict[str, str]) -> str:
    return " and ".join(
        ", ".join(f"{c} (U+{ord(c):04X} {unicodedata.name(c, 'unnamed').lower()})" for c in characters[:3])
        if script == "Symbols"
        else f"{'Chinese or Japanese' if script == 'CJK' else script} text ({characters[:8]})"
        for script, characters in foreign.items()
    )


def _family(finder: str, script: str, characters: str) -> str:
    families = _families_with(finder, characters)
    if not families:
        lacking = "".join(c for c in characters[:20] if not _families_with(finder, c)) or characters
        raise FontError(f"no font on this machine has {describe({script: lacking})}\n  {HOW_TO_INSTALL}")

    def rank(family: str) -> tuple[int, bool, int, str]:
        place = next((i for i, name in enumerate(_PREFERRED) if name in family), len(_PREFERRED))
        return place, not family.endswith(" SC"), len(family), family

    return min(families, key=rank)


def _families_with(finder: str, characters: str) -> set[str]:
    # Joiners steer the shaping and need no glyph.
    codes = " ".join(f"{ord(c):x}" for c in characters if unicodedata.category(c) != "Cf") or "20"
    command = [finder, "--format", "%{family[0]}\n", f":charset={codes}:outline=true:color=false"]
    listing = subprocess.run(command, capture_output=True, check=False).stdout.decode(errors="replace")
    return {family for family in listing.splitlines() if re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9 .-]*", family)}
