"""Which characters Latin Modern can print, under every engine, and which script the others belong to."""

from __future__ import annotations

import unicodedata


def _between(first: str, last: str) -> str:
    return "".join(map(chr, range(ord(first), ord(last) + 1)))


# LaTeX itself knows some of these; templates/derive-fonts.sty sets up the rest.
BUILT_IN = frozenset(
    _between("¡", "ž")
    + "ȘșȚțƠơƯư"
    + _between("Ạ", "ỹ")
    + _between("Α", "Ρ")
    + _between("Σ", "ώ")
    + "΄ΆΈΉΊΌΎΏΐϑϕϖϱϵ"
    + "–—‘’‚“”„‹›†‡•…‰‖⁄€₡₤₦₩₫₱℃℉№™ℓʼʻ˚←↑→↓↔↕↖↗↘↙⇐⇒⇔⟶⟹⟨⟩"
    + "−∓≤≥⩽⩾≦≧≠≈≃≅≡∼∝≪≫∞∂∇∆∑∏∫∮√∠⊥⟂∥∣⋅∙∘∗∕∶⋯⋮′″‴∈∉⊂⊃∪∩∧∨∀∃∅⌀⊕⊗⊙△▽○●◦∴"
    + "⁰⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱ₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓᵢⱼₙ⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
) - frozenset("ĸŉ")

# The scripts that derive-fonts.sty knows, by the first word of their characters' Unicode names.
_SCRIPTS = {
    name.upper(): name
    for name in (
        *("Arabic", "Armenian", "Bengali", "CJK", "Cyrillic", "Devanagari", "Ethiopic", "Georgian", "Greek"),
        *("Gujarati", "Gurmukhi", "Hangul", "Hebrew", "Kannada", "Khmer", "Lao", "Latin", "Malayalam", "Myanmar"),
        *("Oriya", "Sinhala", "Syriac", "Tamil", "Telugu", "Thaana", "Thai", "Tibetan"),
    )
}


def is_built_in(character: str) -> bool:
    return character.isascii() or character in BUILT_IN or character == "\N{NO-BREAK SPACE}"


def script_of(character: str) -> str:
    """The group of characters that share a font with this one; "Symbols" takes all that belong to no script."""
    words = unicodedata.name(character, "").replace("-", " ").removeprefix("EXTENDED ").split()
    if words and words[0] in _SCRIPTS:
        return _SCRIPTS[words[0]]
    wide = unicodedata.east_asian_width(character) in ("W", "F", "H") and unicodedata.category(character) != "So"
    return "CJK" if words and wide else "Symbols"
