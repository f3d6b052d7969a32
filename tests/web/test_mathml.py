"""Maths as MathML."""

from xml.etree import ElementTree

import pytest

from derive.document import Matrix
from derive.document.text import OWN_COMMANDS
from derive.render.html import mathml, prose
from derive.render.latex.text import maths_commands as allowed


def shape(source):
    """Elements with their children in brackets, and tokens as their text."""

    def told(element):
        if element.tag in ("mi", "mn", "mo", "mtext"):
            return element.text
        inner = " ".join(filter(None, map(told, element)))
        return inner if element.tag in ("math", "mspace") else f"{element.tag[1:].removeprefix('row')}[{inner}]"

    return told(ElementTree.fromstring(mathml.math(source)))


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r"-\frac{wL^{2}}{8}", "[− frac[[w sup[L 2]] 8]]"),
        (r"13\,932.5\ \mathrm{kN}{\cdot}\mathrm{m}", "[13\u202f932.5 kN ⋅ m]"),
        (r"\frac12x^23", "[frac[1 2] sup[x 2] 3]"),
        (r"M^{(0)}_{A}", "subsup[M A [( 0 )]]"),
        (r"\int_{0}^{L}\theta\,dx", "[subsup[∫ 0 L] θ d x]"),
        (r"\sqrt[3]{x}\left(a\right.", "[root[x 3] [( a]]"),
        (r"\mathbf{K}\Delta x²", "[𝐊 Δ sup[x 2]]"),
        (r"a &= b \\ &< c", "table[tr[td[a] td[[= b]]] tr[td[[]] td[[< c]]]]"),
        (r"\text{<b> \& $x$}", "[<b> &\xa0 x]"),
    ],
)
def test_formulas_keep_their_structure(source, expected):
    assert shape(source) == expected


def test_every_allowed_command_has_a_form():
    singles = {*allowed.SYMBOLS, *allowed.OPERATORS, *allowed.SPACES, *allowed.STYLES, *allowed.ALIASES, *OWN_COMMANDS}
    sources = [f"{each} {{x}}" for each in (*singles, *allowed.CHARACTERS, *allowed.DELIMITERS, *allowed.TEXTS)]
    sources += [each + "{x}" * count for each, count in allowed.FUNCTIONS.items()]
    sources += [rf"\left{each} x \right{each}" for each in allowed.DELIMITERS] + [f"{x}( x" for x in allowed.SIZES]
    names = (*allowed.ENVIRONMENTS, *allowed.ENVIRONMENT_ALIASES)
    sources += [rf"\begin{{{name}}}{'{c}' * (name == 'array')}x\\y\end{{{name}}}" for name in names]
    for source in sources:
        text = "".join(ElementTree.fromstring(mathml.math(source)).itertext())
        assert "\\" not in text or "backslash" in source, source
        assert len(text) > 0, source


def test_a_line_breaks_before_an_equals_sign_or_a_term_and_not_in_brackets():
    def texts(pieces):
        return ["".join(ElementTree.fromstring(mathml.wrapped(each)).itertext()) for each in pieces]

    assert list(map(texts, mathml.stages("M = -a + (b - c) = 3"))) == [["M"], ["=−a", "+(b−c)"], ["=3"]]


def test_code_numbers_stand_on_their_rows_and_columns():
    coded = ElementTree.fromstring(mathml.matrix(Matrix([["a", "b"], ["c", "d"]], beside=[[3, 7]], above=[[3, 7]])))
    assert [["".join(cell.itertext()) for cell in row] for row in coded] == [
        ["", "3", "7"],
        ["", "a", "b", "", "3"],
        ["", "c", "d", "", "7"],
    ]


def test_a_result_after_an_arrow_stays_with_its_name():
    *_equation, last = mathml.stages(r"A - 3 = 0\quad\equalbreak\Rightarrow\quad A = 3")
    assert "".join(ElementTree.fromstring(mathml.wrapped("".join(last))).itertext()) == "⇒A=3"


def test_words_in_another_script_are_marked_with_a_language():
    texts = ["أوجد القوى في DE", "连续梁", "連続ばり", "A beam named 梁", "Δ and θ"]
    assert list(map(prose.language_of, texts)) == ["ar", "zh", "ja", "", ""]
