import random
import re
from contextlib import suppress

import pytest

from derive.errors import InputError
from derive.render.latex.tex.engine import compile_pdf
from derive.render.latex.text import maths_commands as allowed
from derive.render.latex.text.maths import checked, plain
from tests.support.tex import document, printed, system

AMSMATH = r"\usepackage{amsmath}"


def set_all(folder, formulas, engine="auto"):
    body = "\n".join(rf"${formula}$\par" for formula in formulas) + " end"
    return printed(compile_pdf(document(folder, body, AMSMATH), engine))


@pytest.mark.parametrize("engine", ["auto", system("pdflatex")])
def test_everything_on_the_list_compiles(tmp_path, engine):
    singles = allowed.CHARACTERS | allowed.SYMBOLS | allowed.OPERATORS | allowed.SPACES | allowed.STYLES
    sources = [
        *(f"x {single} y" for single in [*sorted(singles), *allowed.ALIASES] if single != r"\mbox"),
        *(rf"\left{sign} x \middle{sign} \right{sign} {sign}" for sign in sorted(allowed.DELIMITERS)),
        *(f"{size}(" for size in sorted(allowed.SIZES)),
        *(rf"{operator}\limits_a^b" for operator in sorted(allowed.OPERATORS)),
        *(name + "{A}" * count for name, count in allowed.FUNCTIONS.items()),
        *(rf"{name}{{50\% à $x$}}" for name in [*sorted(allowed.TEXTS), r"\mbox"]),
        *(
            rf"\begin{{{name}}}{'{c}' * (name == 'array')} [a] \\ [b] \end{{{name}}}"
            for name in [*allowed.ENVIRONMENTS, *allowed.ENVIRONMENT_ALIASES]
        ),
        r"\begin{bmatrix}" + "&".join("x" * 12) + r"\end{bmatrix}",
        r"\begin{array}{c|c}\hline a & b \\[2pt] \hline \end{array}",
    ]
    assert set_all(tmp_path, map(checked, sources), engine).endswith("end")


def test_whatever_is_accepted_compiles(tmp_path):
    tokens = [*"xx2{{}}^_'&[]*$.~%θé²°", *re.findall(r"\S+", r"\\ \frac \sqrt \left( \right) \text \hat \sum \limits")]
    tokens += [r"\rm ", r"\,", r"\big", r"\mathrm ", r"\operatorname", r"\begin{cases}", r"\end{cases}", r"\dots "]
    draw = random.Random(1)
    accepted = set()
    while len(accepted) < 1500:
        with suppress(InputError):
            accepted.add(checked(" ".join(draw.choices(tokens, k=draw.randint(1, 7)))))
    assert set_all(tmp_path, sorted(accepted)).endswith("end")


@pytest.mark.parametrize(
    ("source", "latex"),
    [
        (r"\frac12 wL^2", r"\frac{1}{2}wL^{2}"),
        ("w₁ × L² ≤ θ", r"w_{1}\times L^{2}\leq θ"),
        (r"5\% + 5%", r"5\%+5\%"),
        (r"\text{ in m² }", r"\text{ in m² }"),
        (r"a &= b \\ &= c", r"{\begin{aligned}[c]a & =b \\  & =c\end{aligned}}"),
    ],
)
def test_spelling(source, latex):
    assert checked(source) == latex


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        *(
            (rf"x + \{name}{{a}}", rf"\{name} is not allowed")
            for name in ("input", "write", "csname", "def", "catcode")
        ),
        (r"\text{\input{a}}", r"\input is not allowed"),
        (r"\text{$\directlua{a}$}", r"\directlua is not allowed"),
        ("^^5cinput", "^^ is not allowed"),
        (r"\begin{filecontents}{a}", "filecontents is not allowed"),
        (r"\end{document}", "closes nothing"),
        (r"\begin{array}{@{x}c}", "needs its columns"),
        (r"\begin{cases} a \end{matrix}", "is closed by"),
        (r"\begin{cases} a & b & c \end{cases}", "3 columns"),
        (r"\frac{a}{b", "} is missing"),
        (r"\text{a", "} is missing"),
        ("a}", "} closes nothing"),
        (r"\left( a", r"\right is missing"),
        (r"\frac{a}", "lacks an argument"),
        ("a^b^c", "two ^"),
        ("a $ b", "$ is not allowed"),
        ("#1", "# is not allowed"),
        ("a\\", "\\ is not allowed"),
        ("{" * 500, "nested"),
        (r"\thetta", r"Did you mean \theta?"),
    ],
)
def test_refusals(source, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        checked(source)


def test_plain_text_for_bookmarks():
    assert plain(r"\theta_{B} \leq \frac{a+b}{2}\,\sin\Lambda") == "θ_B ≤ (a+b)/2sinΛ"
