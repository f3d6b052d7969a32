"""Integrals over a varying EI, against closed forms from tables and against mpmath's quadrature."""

from fractions import Fraction

import mpmath
import pytest

from derive.errors import InputError
from derive.exact import ONE, PI, ZERO, Polynomial, exact, function, sqrt, symbol
from derive.mechanics.tapered import has_closed_form, runs_out, tapered_integral
from derive.model import Member, Node, Stretch, Vector

x, L, EI, k, a = map(symbol, ["x", "L", "EI", "k", "a"])
t = x / L
UNIT = Polynomial.of(1)
CLOSED = {
    "linear": (1 + t, lambda t: 1 + t),
    "falling": (2 - t, lambda t: 2 - t),
    "cubic haunch": ((1 + t) ** 3, lambda t: (1 + t) ** 3),
    "symbolic cubic haunch": ((1 + (k - 1) * t) ** 3, lambda t: (1 + 1.5 * t) ** 3),
    "parabolic": (1 + t**2, lambda t: 1 + t**2),
    "parabolic haunch": ((1 + k * (1 - t) ** 2) ** 3, lambda t: (1 + 2.5 * (1 - t) ** 2) ** 3),
    "fish belly": (1 + 4 * t * (1 - t), lambda t: 1 + 4 * t * (1 - t)),
    "sum of cubes": (1 + t**3, lambda t: 1 + t**3),
    "reciprocal": (1 / (1 + k * t), lambda t: 1 / (1 + 2.5 * t)),
    "root": (sqrt(1 + t), lambda t: mpmath.sqrt(1 + t)),
    "falling root": (sqrt(2 - t) ** 3, lambda t: (2 - t) ** 1.5),
    "one and a root": (1 + sqrt(t), lambda t: 1 + mpmath.sqrt(t)),
    "hyperbola": (sqrt(1 + t**2), lambda t: mpmath.sqrt(1 + t**2)),
    "ellipse": (sqrt(4 - t**2), lambda t: mpmath.sqrt(4 - t**2)),
    "shifted ellipse": (sqrt(4 - (1 - t) ** 2) ** 3, lambda t: (4 - (1 - t) ** 2) ** 1.5),
    "shifted hyperbola": (1 / sqrt(1 + k * (1 - t) ** 2), lambda t: (1 + 2.5 * (1 - t) ** 2) ** -0.5),
    "falling parabola": ((2 - t**2) ** 2, lambda t: (2 - t**2) ** 2),
    "exponential": (function("exp", k * t), lambda t: mpmath.exp(2.5 * t)),
}
NUMERICAL = {
    "sine": (1 + function("sin", PI * t), lambda t: 1 + mpmath.sin(mpmath.pi * t)),
    "quintic": (1 + t + 3 * t**5, lambda t: 1 + t + 3 * t**5),
    "two haunches": (1 + 3 * (2 * t - 1) ** 6, lambda t: 1 + 3 * (2 * t - 1) ** 6),
    "logarithm": (function("log", 3 + t), lambda t: mpmath.log(3 + t)),
    "root of a cubic": (sqrt(1 + 2 * t**3), lambda t: mpmath.sqrt(1 + 2 * t**3)),
    "two roots": (1 + sqrt(t) + sqrt(1 + t), lambda t: 1 + mpmath.sqrt(t) + mpmath.sqrt(1 + t)),
}
SHAPES = CLOSED | NUMERICAL


def member_with(rigidity):
    return Member("AB", Node("A", Vector()), Node("B", Vector(L)), L, (Stretch(ZERO, L, rigidity),))


@pytest.mark.parametrize("name", SHAPES)
def test_agrees_with_quadrature(name):
    shape, curve = SHAPES[name]
    found = tapered_integral(Polynomial.of(L, -2, 0, 5 / L**2), EI * shape, L / 4, L)
    values = {"L": exact(3), "EI": exact(7), "k": exact(Fraction(5, 2))}
    expected = mpmath.quad(lambda x: (3 - 2 * x + 5 * x**3 / 9) / (7 * curve(x / 3)), [0.75, 3])
    assert float(found.subs(values)) == pytest.approx(float(expected), rel=1e-12)
    assert has_closed_form(member_with(EI * shape)) == (name in CLOSED)


@pytest.mark.parametrize("name", SHAPES)
def test_is_exactly_additive_and_linear(name):
    rigidity, first, second = EI * SHAPES[name][0], Polynomial.of(L, 1), Polynomial.of(0, 3, 1 / L)
    parts = [tapered_integral(p, rigidity, *limits) for p in (first, second) for limits in ((ZERO, L / 3), (L / 3, L))]
    assert sum(parts, ZERO) == tapered_integral(first + second, rigidity, ZERO, L)


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        (1 + t, function("log", exact(2))),
        (2 - t, function("log", exact(2))),
        ((1 + t) ** 3, exact(Fraction(3, 8))),
        (1 + t**2, PI / 4),
        (1 + k * t, function("log", 1 + k) / k),
        (1 + (k - 1) * t, function("log", k) / (k - 1)),
        (sqrt(1 + t), 2 * sqrt(exact(2)) - 2),
        (sqrt(t), exact(2)),
    ],
)
def test_closed_forms_are_those_of_the_tables(shape, expected):
    assert tapered_integral(UNIT, EI * shape, ZERO, L) == expected * L / EI


def test_a_formula_that_is_negative_before_its_stretch():
    assert tapered_integral(UNIT, 4 * t - 1, L / 2, L) == L * function("log", exact(3)) / 4


def test_a_rigidity_that_runs_out_is_finite_only_where_the_moment_does_too():
    assert runs_out(member_with(EI * (1 - t)))
    assert not runs_out(member_with(EI * (2 - t)))
    assert tapered_integral(Polynomial.of(L, -1), EI * (1 - t), ZERO, L) == L**2 / EI
    with pytest.raises(InputError, match="does not stay positive"):
        tapered_integral(UNIT, EI * (1 - t), ZERO, L)
    with pytest.raises(InputError, match=r"Derive cannot integrate.*no closed form"):
        tapered_integral(Polynomial.of(0, 1), EI * function("sin", t), ZERO, L)


@pytest.mark.parametrize(("shape", "end"), [(2 + function("sin", k * t), L), (2 + function("sin", t), a)])
def test_symbols_in_a_numerical_integral_need_values(shape, end):
    with pytest.raises(InputError, match="Give `values`"):
        tapered_integral(UNIT, EI * shape, ZERO, end)


def test_numeric_lengths():
    found = tapered_integral(UNIT, 1 + function("sin", PI * x / 6), ZERO, exact(6))
    assert abs(float(found * PI / 12 - ONE)) < 1e-22


@pytest.mark.parametrize(("size", "end"), [(1, Fraction(8, 10**8)), (10**30, Fraction(1, 10**12))])
def test_a_tiny_integral_is_not_taken_for_a_divergent_one(size, end):
    found = tapered_integral(Polynomial.of(0, 0, 0, 1), size * (2 + function("sin", x)), ZERO, exact(end))
    assert float(found * 8 * size / exact(end) ** 4) == pytest.approx(1, rel=1e-6)
