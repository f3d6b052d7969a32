import shutil
import string
import unicodedata

import pypdfium2
import pytest

from derive.render.latex.tex import fonts
from derive.render.latex.tex.engine import compile_pdf
from derive.render.latex.tex.texlog import faults_in
from derive.render.latex.text.characters import BUILT_IN
from derive.render.latex.text.escaping import escape
from tests.support.tex import PROSE, bookmarks, document, log_of, printed, system

TYPED = [
    r"50% & a_b #1 $5 {x} ~ ^ < > | \ end",
    r"\input{secret} \end{document} ^^5c \\",
    "\"quoted\" -- --- ,, << >> `` '' !` ?` 12'",
    "[first] *",
    "*second]",
    "Poutre à béquille, Träger, Łódź, Dvořák, Việt",
    "θ ≤ Δ − 5 × 10⁴ kN·m² at 30° “so” ‘it’",
]


def squeezed(text):
    return "".join(text.split())


@pytest.mark.parametrize("engine", ["auto", system("pdflatex")])
def test_text_prints_as_typed_in_headings_contents_cells_and_bookmarks(tmp_path, engine):
    lines = [escape(text) for text in TYPED]
    table = r"\begin{tabular}{l}" + r"\\".join(lines) + r"\end{tabular}"
    body = r"\tableofcontents" + "".join(rf"\subsubsection[{line}]{{{line}}}" for line in lines) + table
    pdf = compile_pdf(document(tmp_path, body, PROSE), engine)
    assert bookmarks(pdf) == TYPED
    page = squeezed(printed(pdf))
    assert [page.count(squeezed(text)) for text in TYPED] == [3] * len(TYPED)


def test_no_pair_of_ascii_signs_fuses(tmp_path):
    pairs = [first + second for first in string.punctuation for second in string.punctuation]
    pdf = compile_pdf(document(tmp_path, r"\raggedright " + escape(" x".join(pairs))))
    assert squeezed(printed(pdf)) == "x".join(pairs)


@pytest.mark.parametrize("engine", ["auto", system("lualatex"), system("xelatex")])
def test_every_built_in_character_has_an_outline_glyph_in_every_face(tmp_path, engine):
    everything = " ".join(sorted(BUILT_IN))
    faces = ("normalfont", "bfseries", "itshape", "ttfamily", "sffamily")
    tex = document(tmp_path, r"\raggedright" + "".join(rf"{{\{face} {escape(everything)}\par}}" for face in faces))
    assert "αβγδεζηθ" in squeezed(printed(compile_pdf(tex, engine)))
    assert faults_in(log_of(tex)) == []
    assert "pk>" not in log_of(tex)


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("one\n\n\ttwo\r\n", "one two "),
        ("a\x07b\udc80", "a{[}U+0007{]}b{[}U+DC80{]}"),
        ("\ufeffso\u00adft\u200b 5\u00a0m", "soft 5~m"),
        ("e\u0301 x\u0304 ǐ", r"é \={x} \v{\i}"),
        ("ﬁxed 𝑤𝐿", "fixed wL"),
        ("Maxwell's", "Maxwell's"),
        ("Две балки AB", r"\inscript{Cyrillic}{Две балки} AB"),
        ("梁，柱", r"\inscript{CJK}{梁，\maybreak{}柱}"),
        ("梁12.5", r"\inscript{CJK}{梁}\maybreak{}12.5"),
        ("a אב b", r"a \righttoleft{\inscript{Hebrew}{אב}} b"),
        ("אב 1.5 גד", r"\righttoleft{\inscript{Hebrew}{אב} \lefttoright{1.5} \inscript{Hebrew}{גד}}"),
        ("(א) f(x)", r"\righttoleft{\mirrored{(}{)}\inscript{Hebrew}{א}\mirrored{)}{(} \lefttoright{f(x)}}"),
    ],
)
def test_spelling(text, latex):
    assert escape(text) == latex


def test_any_character_is_kept_as_a_built_in_one_or_given_a_script():
    for code in range(0x80, 0x3100):
        character = chr(code)
        latex = escape(character)
        if not latex:
            assert unicodedata.category(character) == "Cf"
        elif r"\inscript" not in latex:
            assert all(c.isascii() or c in BUILT_IN for c in latex)


def test_a_long_word_breaks(tmp_path):
    tex = document(tmp_path, escape("See " + "folder/W" * 30 + " and " + "M" * 200))
    compile_pdf(tex)
    assert faults_in(log_of(tex)) == []


@pytest.mark.parametrize("engine", [system("lualatex"), system("xelatex")])
def test_other_scripts_are_set_in_their_own_direction(tmp_path, engine):
    tex = document(tmp_path, escape("Балка") + r"\par " + escape("אב 12 ג") + r"\par " + escape("سلام") + r"\par Рама")
    try:
        pdf = compile_pdf(tex, engine)
    except fonts.FontError:
        pytest.skip("no font for these scripts")
    with pypdfium2.PdfDocument(pdf) as pages:
        page = pages[0].get_textpage()
        left = {page.get_text_range(i, 1): page.get_charbox(i)[0] for i in range(page.count_chars())}
    assert left["ג"] < left["1"] < left["2"] < left["ב"] < left["א"]
    assert "Балка" in printed(pdf)
    assert "Рама" in printed(pdf)


@pytest.mark.skipif(not shutil.which("fc-list"), reason="no fontconfig")
def test_a_character_that_no_font_has_is_named():
    with pytest.raises(fonts.FontError, match=r"U\+E0FFF.*\n.*Install a font"):
        fonts.choices({"Symbols": "\U000e0fff"})
