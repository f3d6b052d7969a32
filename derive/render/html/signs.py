"""The characters of the commands that maths may hold."""

from __future__ import annotations

import unicodedata
from functools import cache


def _signs(pairs: str) -> dict[str, str]:
    return {"\\" + pair[1:]: pair[0] for pair in pairs.split()}


BINARY = {"+": "+", "-": "−", "*": "∗"} | _signs(
    "±pm ∓mp ×times ÷div ⋅cdot ∗ast ⋆star ∘circ ∙bullet ⊕oplus ⊗otimes ⊙odot ∩cap ∪cup ∧wedge ∨vee ∖setminus †dagger"
)
RELATIONS = {sign: sign for sign in "=<>:"} | _signs(
    "≤le ≤leq ≥ge ≥geq ≠ne ≠neq ≪ll ≫gg ≈approx ∼sim ≃simeq ≅cong ≡equiv ∝propto ≐doteq ∈in ∉notin ⊂subset ⊆subseteq "
    "⊃supset ⊥perp ∥parallel ∣mid →to ←gets ↦mapsto →rightarrow ←leftarrow ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow "
    "⇔Leftrightarrow ⟶longrightarrow ⟵longleftarrow ⟹Longrightarrow ⟸Longleftarrow ⟺Longleftrightarrow ⟹implies ⟺iff "
    "↕updownarrow ↗nearrow ↘searrow ↙swarrow ↖nwarrow ↑uparrow ↓downarrow"
)
OPENING = {"(": "(", "[": "["} | _signs("{{ {lbrace ⟨langle |lvert ‖lVert ⌊lfloor ⌈lceil")
CLOSING = {")": ")", "]": "]"} | _signs("}} }rbrace ⟩rangle |rvert ‖rVert ⌋rfloor ⌉rceil")
PUNCTUATION = {",": ",", ";": ";", r"\colon": ":"}
ORDINARY = {sign: sign for sign in "/|.!?"} | _signs(
    "‖| |vert ‖Vert \\backslash ∞infty ∂partial ∇nabla ′prime ℓell ∠angle △triangle ⊤top ⊥bot ∀forall ∃exists ¬neg "
    "∅emptyset ıimath ȷjmath …dots …ldots ⋯cdots ⋮vdots ⋱ddots %% && ## __ $$ ↻clockwise ↺anticlockwise ✓checked"
)
LARGE = _signs("∑sum ∏prod ∫int ∬iint ∭iiint ∮oint")
ACCENTS = _signs(
    "^hat ^widehat ¯bar ‾overline →vec →overrightarrow ~tilde ~widetilde ˙dot ¨ddot ˇcheck ˘breve ⏞overbrace"
)
UNDER = _signs("_underline ⏟underbrace")
SPACES = {r"\,": 0.17, r"\thinspace": 0.17, r"\:": 0.22, r"\;": 0.28, "\\ ": 0.33, "~": 0.33, r"\!": 0.0}
SPACES |= {r"\enspace": 0.5, r"\quad": 1.0, r"\qquad": 2.0}  # in ems
FENCES = {"pmatrix": "()", "bmatrix": "[]", "Bmatrix": "{}", "vmatrix": "||", "Vmatrix": "‖‖", "cases": "{"}
# Unicode's mathematical alphabets, by command. Upright letters are the ordinary ones.
ALPHABETS = {r"\mathrm": "", r"\rm": "", r"\operatorname": "", r"\mathit": "ITALIC", r"\it": "ITALIC"}
ALPHABETS |= {r"\mathbf": "BOLD", r"\bf": "BOLD", r"\boldsymbol": "BOLD ITALIC", r"\mathsf": "SANS-SERIF"}
ALPHABETS |= {r"\mathtt": "MONOSPACE", r"\mathcal": "SCRIPT"}
_VARIANTS = _signs("ϵepsilon εvarepsilon ϑvartheta ϖvarpi ϱvarrho ςvarsigma ϕphi φvarphi")


@cache
def greek(command: str) -> str:
    """Empty for any other command."""
    name = command[1:].removeprefix("var").replace("ambda", "amda")
    try:
        case = "CAPITAL" if name[:1].isupper() else "SMALL"
        return _VARIANTS.get(command) or unicodedata.lookup(f"GREEK {case} LETTER {name}")
    except KeyError:
        return ""


@cache
def lettered(character: str, alphabet: str) -> str:
    """As it is, where Unicode has no such letter."""
    name = unicodedata.name(character, "").replace("LATIN ", "").replace("GREEK ", "").replace("LETTER ", "")
    for prefix in (f"MATHEMATICAL {alphabet}", alphabet) if alphabet else ():
        try:
            return unicodedata.lookup(f"{prefix} {name}")
        except KeyError:
            continue
    return character
