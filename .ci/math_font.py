"""Makes templates/html/derive-math.woff2. Usage: python .ci/math_font.py latinmodern-math.otf (needs brotli)."""

import sys

from fontTools import subset
from fontTools.ttLib import TTFont

from derive.publish.web import FONT
from derive.render.html import signs

LATIN = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
GREEK = "".join(map(chr, (*range(0x391, 0x3AA), *range(0x3B1, 0x3CA)))) + "ϵϑϖϱϕ"
TABLES = signs.BINARY, signs.RELATIONS, signs.OPENING, signs.CLOSING, signs.ORDINARY, signs.LARGE, signs.ACCENTS

text = "".join(map(chr, range(0x20, 0x7F))) + GREEK + "\xa0°·’√ℎ⏟"
text += "".join(sign for table in TABLES for sign in table.values())
text += "".join(signs.lettered(each, "ITALIC") for each in LATIN + GREEK) + "𝜖𝜗𝜛𝜚𝜙𝜕𝖳"
text += "".join(signs.lettered(each, "BOLD") for each in LATIN + "0")
font = TTFont(sys.argv[1], recalcTimestamp=False)
subsetter = subset.Subsetter(subset.Options(hinting=False, layout_features=[], desubroutinize=True))
subsetter.populate(text=text)
subsetter.subset(font)
for name in font["name"].names:  # as its licence asks of a changed font
    if name.nameID in (1, 3, 4, 6):
        name.string = "DeriveMath"
font["CFF "].cff.fontNames = ["DeriveMath"]
font.flavor = "woff2"
font.save(FONT)
