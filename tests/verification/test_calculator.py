"""Every printed `=` holds from its printed digits, and the check of that can fail."""

import random
import re
from dataclasses import replace
from fractions import Fraction

import pytest

from derive.document import Chain, Display, Matrix, Table, Text, Working, maths
from derive.errors import VerificationError
from derive.exact import Polynomial, exact, sqrt
from derive.figures.toolkit import canvas
from derive.methods.case import Case
from derive.notation import Notation
from derive.present import formulas, proofreading
from derive.present.formulas import Formulas
from derive.present.peaks import IMPLIES
from derive.publish import typesetter
from derive.reading import build_problem, read_problem
from derive.render.latex.gallery import Gallery
from derive.solving import applicable_methods, work
from derive.steps import FORCE, LENGTH, MOMENT, Integral, Line, Name, Number
from derive.verification.calculator import Calculator
from tests.support.solved import EI, L, latex, w
from tests.support.structures import FAMILIES, can_stand

BEAM = "units: kip, ft\nspans: [10]\nsupports: [fixed, roller]\nloads: [{member: AB, uniform: 1}]\n"
THAT_IS = r",\ \equalbreak\text{that is}\ "


def printer(more=""):
    return Formulas(Notation.of(read_problem(BEAM + more)))


def number(text):
    return Number(exact(Fraction(text)))


@pytest.mark.parametrize(
    ("maths", "verdicts"),
    [
        ("0.27/0.49 = 0.5455", [False]),
        ("0.26667/0.48889 = 0.5455", [True]),
        ("-1643 + 1541 = -102.7", [False]),
        (r"\Delta = 0.01528 - 0.001798 = 0.1618\ \mathrm{in}", [False]),
        (r"\Delta = 0.01528 - 0.001798 = 0.01348\ \mathrm{ft} = 0.1618\ \mathrm{in}\;\rightarrow", [True, True]),
        (r"\Delta = 0.01348\ \mathrm{m} = 13.50\ \mathrm{mm}", [False]),
        (r"M = -\frac{wL^{2}}{8} = \frac{wL^{2}}{8}\;\anticlockwise", [False]),
        (r"M = -(3)(4) = -12" + THAT_IS + r"12\;\anticlockwise", [True]),
        (r"K = \frac{4EI}{L} = \frac{4EI}{2L}", [False]),
        (r"K = \frac{4EI}{L_{AB}} = \frac{4EI}{2L} = \frac{2EI}{L}", [True]),
        (r"d = \frac{1}{2EI}\int_{0}^{18}(-30 - x)^{2}\,dx = \frac{13\,932\ \mathrm{ft}^{3}}{EI}", [True]),
        (r"d = \frac{1}{2EI}\int_{0}^{18}(-30 - x)^{2}\,dx = \frac{13\,934\ \mathrm{ft}^{3}}{EI}", [False]),
        (r"t = \frac{1728}{EI} - 0.01536 = 0.01344\ \mathrm{m}", [True]),
        (r"t = \frac{1728}{EI} - 0.01536 = 0.01346\ \mathrm{m}", [False]),
        (r"e = (1.2\times 10^{-5})(3) = 3.8\times 10^{-5}", [False]),
        ("F = 0.012 - 0.011 = 0", [False]),
        (r"F = 3A_{y} - 6.5 = 0\quad\Rightarrow\quad A_{y} = 2.167", [True]),
        (r"F = 3A_{y} - 6.5 = 0\quad\Rightarrow\quad A_{y} = 2.169", [False]),
        (r"M = \frac{EI}{2}(\theta_{B} - 0.001) = 0.5EI\,\theta_{B} - 30", [True]),
        (r"M = 6 - 5x + x^{2} = 0\quad\Rightarrow\quad x = 2.001,\quad x = 2.998", [True, False]),
        (r"M = 2.25 - 3x + x^{2} = 0\quad\Rightarrow\quad x = 1.5", [True]),
        (r"d = \int_{0}^{2}\frac{x}{EI(1 + x)}\,dx = \frac{0.90139}{EI}", [True]),  # 2 - ln 3
        (r"d = \int_{0}^{2}\frac{x}{EI(1 + x)}\,dx = \frac{0.90141}{EI}", [False]),
        (r"R = \int_{0}^{4}\sqrt{x}\,dx + \int_{0}^{1}\sin (\pi x)\,dx = 5.97", [True]),  # 16/3 + 2/π
        (r"D = \int_{0}^{x}(0.5s)\,ds = 0.26x^{2}", [True]),
        (r"D = \int_{0}^{x}(0.5s)\,ds = 0.27x^{2}", [False]),
        (r"F = N_{L0\text{-}U1}(0.6) + 82.5 = 0\quad\Rightarrow\quad N_{L0\text{-}U1} = -137.7", [False]),
        (r"x = 2.13,\quad x = 13.82", []),
        ("2X_{1} + 3 = 5X_{1}", []),
        (r"V = 3 - 2x = 0", []),
        (r"y = \cosh 2 = 1", []),
        ("y = 1/2(3 + 1) = 2", []),
    ],
)
def test_the_calculator_judges_what_it_can_read_and_skips_the_rest(maths, verdicts):
    calculator = Calculator({"EI": Fraction(60000), "w": None, "L": None}, is_exact="L" in maths)
    assert [each.holds for each in calculator.equalities(maths)] == verdicts


def test_terms_carry_the_fewest_figures_that_give_the_result():
    assert str(printer().chain(Line.of(None, number("1541.04") - number("1643.76")))) == "1541 - 1643.8 = -102.7"
    assert str(printer().chain(Line.of(None, number("1541.04") + number("1643.76")))) == "1541 + 1644 = 3185"
    assert str(printer("decimals: 1").chain(Line.of(None, number("2.251") * number("30.04")))) == "(2.25)(30.04) = 67.6"


def test_with_fixed_decimals_a_rounded_number_keeps_its_zeros():
    n = printer("decimals: 1").n
    assert [n.exact(number(each).value) for each in ("1.033", "1", "10.96")] == ["1.0", "1", "11.0"]


def test_an_integral_carries_figures_in_its_limits_and_coefficients():
    # The integral of 1 - 2x/c from 0 to b is b - b²/c.
    line = Line.of(None, Integral((Polynomial.of(1, Fraction(-2000, 1415)),), exact(0), sqrt(exact(2)), EI))
    stage, result = printer().chain(line).rights
    assert result == rf"\frac{{{2**0.5 - 2 / 1.415:.5g}}}{{EI}}"
    end, slope = map(float, re.findall(r"1\.4\d+", stage))
    assert end - slope * end**2 / 2 == pytest.approx(2**0.5 - 2 / 1.415, abs=1.5e-8)


def test_a_change_of_unit_is_a_stage_of_its_own():
    line = Line.of(None, number("0.01528") - number("0.001798"), dimension=LENGTH, sense="x")
    assert printer().chain(line).rights[1:] == (r"0.01348\ \mathrm{ft}", r"0.1618\ \mathrm{in}\;\rightarrow")


def test_a_sense_is_not_an_equality():
    line = Line.of(Name("M", "A"), -w * L**2 / 8, dimension=MOMENT, sense="turn")
    size = r"\frac{wL^{2}}{8}"
    assert Formulas(Notation()).chain(line).rights == (rf"-{size}{THAT_IS}{size}\;\anticlockwise",)


def test_a_line_with_too_few_figures_is_refused(monkeypatch):
    monkeypatch.setattr(formulas, "carrying", lambda *_: 0)
    with pytest.raises(VerificationError, match=r"1001 - 1000 = 0\.9"):
        printer().chain(Line.of(None, number("1001.3") - number("1000.36"), dimension=FORCE))


def test_a_chain_made_by_hand_gets_a_warning_unless_it_asks_for_figures(caplog):
    def written(f):
        return Chain("R", (f.term(number("1001.3") - number("1000.36")), "0.94"))

    page = typesetter.Typesetter.of(read_problem(BEAM), Gallery("figures"))
    assert "1001.3 - 1000.36" in page.latex([Working([printer().with_enough_figures(written)])])
    assert not caplog.text
    assert "1001 - 1000" in page.latex([Working([written(printer())])])
    assert "warning: 1001 - 1000 = 0.94 does not hold" in caplog.text


def test_a_column_carries_the_figures_that_give_its_sum(caplog):
    def table(*cells):
        return Table([Text()], [[maths(cell)] for cell in (*cells, "0.94")], summed=[0])

    page = typesetter.Typesetter.of(read_problem(BEAM), Gallery("figures"))
    cells = printer().adding_up([number("1001.3").value, number("-1000.36").value], "0.94")
    assert cells == ["1001.3", "-1000.36"]
    page.latex([table(*cells)])
    assert not caplog.text
    page.latex([table("1001", "-1000")])
    assert "(1001) + (-1000) = 0.94 does not hold" in caplog.text


@pytest.mark.parametrize(
    ("block", "verdicts"),
    [
        (Table([], [], claims=["S = (0.83)(12)(5) = 50.04"]), [False]),
        (Working([Chain("M", ("2 - x^{2}",)), Chain("M", (f"0 {IMPLIES} x = 1.416",))]), [False]),
        (
            Display(
                [
                    *(Matrix([["V"], ["M"]]), " = ", "EI", Matrix([["2", "1"], ["1", "3"]])),
                    *(r"\frac{1}{EI}", Matrix([["1.5"], ["-2"]]), " + ", Matrix([["4"], ["0"]])),
                    *(" = ", Matrix([["5"], ["-4.7"]])),
                ]
            ),
            [True, False],
        ),
    ],
)
def test_table_rows_roots_and_matrix_products_are_judged(block, verdicts):
    assert [each.holds for each in proofreading.equalities([block], printer().n)] == verdicts


def test_two_sums_agree_term_by_term():
    # With one decimal both products would be 66: right in total, and each out by ten units.
    first, second = number("2.231") * number("30.04"), number("2.231") * number("30.03")
    line = Line.of(None, first - second + number("100"), Number(first.value) - Number(second.value) + number("100"))
    products, terms, _total = printer("decimals: 1").chain(line).rights
    a, b, c, d = map(float, re.findall(r"\(([\d.]+)\)", products))
    assert [a * b, c * d] == pytest.approx(list(map(float, re.findall(r"[\d.]+", terms)))[:2], abs=0.1)


@pytest.fixture
def judged(monkeypatch):
    """The equalities of every page that is set. Labels are not placed, since that takes most of the time."""
    found = []
    monkeypatch.setattr(typesetter, "proofread", lambda blocks, n: found.extend(proofreading.equalities(blocks, n)))
    monkeypatch.setattr(canvas, "place", lambda *_: None)
    return found


def set_with(worked, **settings):
    latex(replace(worked, problem=replace(worked.problem, settings=replace(worked.problem.settings, **settings))))


@pytest.mark.parametrize("seed", range(12))
def test_random_structures_hold_as_printed_for_any_figures_or_decimals(seed, judged):
    chance, make = random.Random(seed), list(FAMILIES.values())[seed % len(FAMILIES)]
    mapping = next(each for each in iter(lambda: make(chance), None) if can_stand(each))
    problem = build_problem(mapping)
    worked = work(problem, [chance.choice(applicable_methods(Case.of(problem)))])
    set_with(worked, figures=chance.randint(2, 12))
    set_with(worked, decimals=chance.randint(0, 4), detail="full")
    assert judged
    assert [str(each) for each in judged if not each.holds] == []
