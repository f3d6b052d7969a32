from fractions import Fraction

import pytest

from derive.exact import ONE, Polynomial, exact, sqrt, symbol
from derive.model import Settings, Units
from derive.notation import Notation
from derive.notation.decimals import decimal
from derive.notation.expressions import Printer, bracketed
from derive.notation.plain import plain_text
from derive.present.formulas import Formulas
from derive.render.latex.tables import table
from derive.render.latex.working import breakable
from derive.steps import FORCE, LENGTH, MOMENT, Equation, Line, Linear, Name, Named
from derive.steps.elimination import Variable, solve_equations
from tests.support.solved import EA, EI, L, P, a, b, w

STIFF = frozenset({"EI", "EA"})
SYMBOLIC = Notation(Printer(rigidities=STIFF, lengths=frozenset("Lab")))
NUMERIC = Notation(Printer(numeric=True, rigidities=STIFF), units=Units("kN", "m"))


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (w * L**2 / 8, r"\frac{wL^{2}}{8}"),
        (4 * EI / L, r"\frac{4EI}{L}"),
        (-P * a * b**2 / L**2, r"-\frac{Pab^{2}}{L^{2}}"),
        (P * a * (L - a) / L, r"\frac{Pa(L - a)}{L}"),
        (L**3 / (3 * EI) + L / EA, r"\frac{L^{3}}{3EI} + \frac{L}{EA}"),
        (a - L, "a - L"),
        (L / sqrt(L**2 + a**2), r"\frac{L}{\sqrt{L^{2} + a^{2}}}"),
        (P * a**3 / (a**3 + b**3), r"\frac{Pa^{3}}{a^{3} + b^{3}}"),
        (ONE, "1"),
    ],
)
def test_symbolic_values_print_in_an_engineers_order(value, text):
    assert SYMBOLIC.exact(value) == text


@pytest.mark.parametrize(
    ("value", "figures", "decimals", "text"),
    [
        (Fraction(2046875, 6), 4, None, r"341\,146"),
        (Fraction(12, 10**6), 4, None, r"1.2\times 10^{-5}"),
        (Fraction(5, 2), 4, None, "2.5"),
        (Fraction(99996, 1000), 4, None, "100"),
        (Fraction(-1, 8), 2, None, "-0.13"),
        (Fraction(200, 9), 4, 1, "22.2"),
        (Fraction(-1, 1000), 4, 2, "-0.001"),
    ],
)
def test_decimals(value, figures, decimals, text):
    assert decimal(value, figures, decimals) == text


def test_EI_stays_a_symbol_on_a_numeric_page():
    assert NUMERIC.number(exact(Fraction(575, 3)) / EI) == r"\frac{191.67}{EI}"
    assert NUMERIC.quantity(5 / EI, LENGTH) == r"\frac{5\ \mathrm{kN}{\cdot}\mathrm{m}^{3}}{EI}"


def test_a_polynomial_has_no_ones_or_zeros():
    assert NUMERIC.polynomial(Polynomial.of(0, 1, Fraction(-1, 2))) == "x - 0.5x^{2}"


def test_a_line_shows_formula_numbers_and_result():
    formula = -(Named(Name("w"), exact(20)) * Named(Name("L"), exact(6)) ** 2 / 12)
    chain = Formulas(NUMERIC).chain(Line.of(Name("M", "AB"), formula, dimension=MOMENT, sense="turn"))
    unit = r"\ \mathrm{kN}{\cdot}\mathrm{m}"
    assert chain.rights == (
        r"-\frac{wL^{2}}{12}",
        r"-\frac{(20)(6)^{2}}{12}",
        rf"-60{unit},\ \equalbreak\text{{that is}}\ 60{unit}\;\anticlockwise",
    )


def test_a_negative_value_that_is_put_in_gets_brackets():
    formula = Named(Name("A"), exact(5)) + Named(Name("B"), exact(-3))
    assert Formulas(NUMERIC).chain(Line.of(None, formula, dimension=FORCE)).rights[1] == "5 + (-3)"


def test_the_named_notation():
    name = Name("flexibility", "11", place="BB")
    assert (Notation().name(name), Notation(settings=Settings(notation="named")).name(name)) == ("d_{11}", "f_{BB}")


def test_names_cannot_act_as_commands():
    assert "\\input" not in SYMBOLIC.label(r"\input{x}")


def test_plain_text():
    assert plain_text(SYMBOLIC.slashed.exact(-3 * w * L**2 * symbol("alpha") / 8)) == "-3 alpha wL^2/8"


@pytest.mark.parametrize(
    ("matrix", "way"),
    [
        ([[2]], "division"),
        ([[2, 1], [1, 3]], "determinants"),
        ([[2, 0, 1], [0, 5, 0], [1, 0, 3]], "determinants"),
        ([[4, 1, 2], [1, 5, 1], [2, 1, 6]], "reduction"),
        ([[4, 1, 0], [1, 5, 1], [0, 1, 6]], "reduction"),
        ([[4, 1, 0, 0], [1, 4, 1, 0], [0, 1, 4, 1], [0, 0, 1, 4]], "matrix"),
    ],
)
def test_small_systems_show_their_arithmetic(matrix, way):
    names = [Name("X", str(index)) for index in range(len(matrix))]
    wanted = {name: exact(index - 1) for index, name in enumerate(names)}
    forms = [Linear({name: exact(c) for name, c in zip(names, row, strict=True) if c}) for row in matrix]
    found = solve_equations(
        [Equation(form, Linear(constant=form(wanted))) for form in forms], list(map(Variable, names))
    )
    assert (found.way, found.solution, found.holds) == (way, wanted, True)


def test_a_long_sum_may_break_but_not_inside_a_fraction():
    marked = breakable(r"\frac{a + b}{c} + " * 12 + "d")
    assert (marked.count(r"\sumbreak"), marked.count(r"{a + b}")) == (12, 12)


def test_a_wide_table_is_split_and_repeats_its_first_column():
    text = table(["Bar", *(f"column {index}" for index in range(20))], [["AB", *["$123.456$"] * 20]])
    assert text.count(r"\grid") == text.count("AB") > 1
    assert text.count("123.456") == 20


def test_a_bare_number_over_a_product_is_bracketed_and_nothing_is_bracketed_twice():
    assert [SYMBOLIC.slashed.exact(each) for each in (1 / (2 * L), 1 / L, P / (2 * L))] == ["1/(2L)", "1/L", "P/2L"]
    assert [bracketed(each) for each in ("(x + 3)", "(2)(3)")] == ["(x + 3)", "((2)(3))"]
