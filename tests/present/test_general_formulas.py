"""A formula in general symbols is true in general, and its symbols are not the problem's."""

from functools import reduce
from operator import mul

import pytest

from derive.exact import symbol
from derive.methods.end_moments.steps import FixedEnd
from derive.methods.stiffness.steps import FixedEndForces
from derive.notation import Notation
from derive.present.formulas import Formulas
from derive.steps import Name, Named, lines_in, sum_of
from derive.steps.terms import Negative, Power, Product, Quotient, Sum
from tests.support.solved import EI, L, P, a, latex, solved, step_of, w

C, phi, b = symbol("C"), symbol("phi"), L - a
FREE = {"L": L, "a": a, "b": b, "P": P, "w": w, "C": C, "M": C, "phi": phi}
TWO_SPANS = "spans: [L, 2*L]\nsupports: [fixed, roller, fixed]\nmembers: {AB: {EI: EI}, BC: {EI: 3*EI}}\n"


def freed(term, earlier):
    """The formula's value with a free symbol for each of its letters."""
    if isinstance(term, Named):
        return earlier[term.name] if term.name in earlier else FREE[term.name.letter]
    parts = [freed(part, earlier) for part in term.parts]
    if isinstance(term, Sum | Product):
        return sum(parts[1:], parts[0]) if isinstance(term, Sum) else reduce(mul, parts)
    if isinstance(term, Quotient | Power):
        return parts[0] / parts[1] if isinstance(term, Quotient) else parts[0] ** term.power
    return -parts[0] if isinstance(term, Negative) else term.value


def formulas_of(load, method, kind, more=""):
    text = f"spans: [6, 4]\nsupports: [fixed, roller, fixed]\nloads: [{{member: AB, {load}}}]\n{more}"
    found = {}
    for line in lines_in([step_of(solved(text, method), kind)]):
        found[line.name] = phi if line.name.letter == "phi" else freed(line.stages[0], found)
    return found


@pytest.mark.parametrize(
    ("load", "shear", "moment"),
    [
        ("point: 10, at: 3", P * b**2 * (3 * a + b) / L**3, P * a * b**2 / L**2),
        ("point: 10, at: 2", P * b**2 * (3 * a + b) / L**3, P * a * b**2 / L**2),
        ("moment: 10, at: 2", -6 * C * a * b / L**3, C * b * (b - 2 * a) / L**2),  # the moment at A vanishes
        ("moment: 10, at: 4", -6 * C * a * b / L**3, C * b * (b - 2 * a) / L**2),
        ("uniform: 10", w * L / 2, w * L**2 / 12),
        ("linear: [0, 10]", 3 * w * L / 20, w * L**2 / 30),
        ("linear: [10, 0]", 7 * w * L / 20, w * L**2 / 20),
    ],
)
def test_fixed_end_forces_hold_for_free_symbols(load, shear, moment):
    found = formulas_of(load, "stiffness", FixedEndForces)
    assert (found[Name("V", "AB", "F")], found[Name("M", "AB", "F")]) == (shear, moment)
    assert formulas_of(load, "slope-deflection", FixedEnd)[Name("FEM", "AB")] == (
        -P * L / 8 if load == "point: 10, at: 3" else -moment  # the formula for a load at midspan has no a or b
    )


def test_shear_strain_stays_in_the_formula_of_a_load_at_midspan():
    found = formulas_of("point: 10, at: 3", "stiffness", FixedEndForces, "members: {AB: {GA: GA}, BC: {}}\n")
    assert found[Name("M", "AB", "F")] == P * a * b * (b + phi * L / 2) / (L**2 * (1 + phi))


def test_a_sum_drops_what_is_absent_but_not_what_cancels():
    first, second, none = Named(Name("M", "A"), P), Named(Name("M", "B"), -P), Named(Name("M", "C"), P - P)
    assert Formulas(Notation()).term(sum_of([first, 2 * none, (first + second) / 2])) == (
        r"M_{A} + \frac{M_{A} + M_{B}}{2}"
    )


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        ("moment-distribution", [r"\frac{4EI_{BC}}{L_{BC}}", r"\frac{w_{BC}L_{BC}^{2}}{12}", "4EI_{NF}/L_{NF}"]),
        ("slope-deflection", [r"\frac{2EI_{NF}}{L_{NF}}", r"\frac{w_{BC}L_{BC}^{2}}{12}"]),
        ("stiffness", [r"\frac{EI_{m}}{L_{m}^3}", r"\frac{w_{BC}L_{BC}}{2}"]),
        ("force", [r"M_0}{EI_{\mathrm{mem}}}"]),
    ],
)
def test_a_letter_that_the_problem_uses_takes_an_index(method, expected):
    page = latex(solved(TWO_SPANS + "loads: [{member: BC, uniform: 2*w}]\n", method)).replace(r"\,", "")
    assert [each for each in expected if each not in page] == []


def test_a_letter_without_a_member_gives_way_to_its_value():
    f = Formulas(Notation(symbols=frozenset({"EI"})))
    assert [f.term(1 / Named(Name("EI"), each)) for each in (EI, 2 * EI)] == [r"\frac{1}{EI}", r"\frac{1}{2EI}"]
