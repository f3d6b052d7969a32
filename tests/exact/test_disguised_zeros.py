"""Zeros that only an identity reveals, signs and hashes. SymPy's own arithmetic gives every expected value."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import mpmath
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy import Rational, atan, cos, exp, log, pi, sin, sqrt, tan

from derive.errors import InputError
from derive.exact import Assumptions, approximate, exact, function, identities, symbol
from derive.exact.symbolic import from_sympy
from derive.reading.quantities.expression import parse_expression
from tests.support.properties import seeded

L, a, b, theta, phi = sympy.symbols("L a b theta phi", positive=True)
AT = {L: Rational(7, 3), a: Rational(5, 7), b: Rational(3, 11), theta: Rational(2, 5), phi: Rational(1, 7)}
DEGREE = pi / 180
ODD = Rational(368699, 10000) * DEGREE
EQUAL = {
    "double angle": (cos(40 * DEGREE), 2 * cos(20 * DEGREE) ** 2 - 1),
    "triple angle": (8 * cos(20 * DEGREE) ** 3 - 6 * cos(20 * DEGREE), sympy.S.One),
    "angles and a root": (sin(80 * DEGREE) + sin(40 * DEGREE), sqrt(3) * cos(20 * DEGREE)),
    "heptagon": (cos(pi / 7) - cos(2 * pi / 7) + cos(3 * pi / 7), sympy.S.Half),
    "decimal angle": (sin(2 * ODD), 2 * sin(ODD) * cos(ODD)),
    "nested root": (sqrt(3 + 2 * sqrt(2)), 1 + sqrt(2)),
    "two nested roots": (sqrt(2 + sqrt(3)) + sqrt(2 - sqrt(3)), sqrt(6)),
    "chord": (sqrt(2 - 2 * cos(40 * DEGREE)), 2 * sin(20 * DEGREE)),
    "symbolic chord": (sqrt(2 - 2 * cos(2 * theta)), 2 * sin(theta)),
    "symbolic half angle": (tan(theta / 2), sin(theta) / (1 + cos(theta))),
    "sum of angles": (sin(theta + phi), sin(theta) * cos(phi) + cos(theta) * sin(phi)),
    "shifted angle": (cos(theta + pi / 6), (sqrt(3) * cos(theta) - sin(theta)) / 2),
    "symbolic nested root": (sqrt(a**2 + 2 * sqrt(2) * a * b + 2 * b**2), a + sqrt(2) * b),
    "Machin": (4 * atan(Rational(1, 5)) - atan(Rational(1, 239)), pi / 4),
    "complementary slopes": (atan(a / L) + atan(L / a), pi / 2),
    "logarithms": (log(3 + 2 * sqrt(2)), 2 * log(1 + sqrt(2))),
    "exponentials": (exp(2 * a + b), exp(a) ** 2 * exp(b)),
}
TYPED = [
    ("cos(36 deg)", "(1 + sqrt(5))/4"),
    ("tan(22.5 deg)", "sqrt(2) - 1"),
    ("cos(atan(3/4))", "4/5"),
    ("sin(2*atan(a/L))", "2*a*L/(a^2 + L^2)"),
    ("tan(atan(3/4)/2)", "1/3"),
    ("exp(log(2)/2)", "sqrt(2)"),
    ("exp(2*a)", "exp(a)^2"),
    ("sin(4*atan(1/2) + 4*atan(1/3))", "0"),
    ("log(8*cos(20 deg)^3 - 6*cos(20 deg))", "0"),
    ("cos(90 deg - theta)", "sin(theta)"),
]


@pytest.mark.parametrize(
    "sides",
    [*(tuple(map(str, pair)) for pair in EQUAL.values()), *TYPED],
    ids=[*EQUAL, *(left for left, _ in TYPED)],
)
def test_two_spellings_are_one_number(sides):
    first, second = map(parse_expression, sides)
    assert not first - second
    assert hash(first) == hash(second)
    assert first != second + exact(10) ** -60
    with pytest.raises(ZeroDivisionError):
        1 / (first - second)


def combined(first, second, operator):
    """Each is a SymPy expression with the same number as an `Exact`, perhaps by way of its other spelling."""
    if operator == "/" and is_zero(second[0]):
        return first
    apply = {"+": lambda x, y: x + y, "-": lambda x, y: x - y, "*": lambda x, y: x * y, "/": lambda x, y: x / y}
    return tuple(apply[operator](x, y) for x, y in zip(first, second, strict=True))


def is_zero(expression):
    return abs(decimal(expression)) < 1e-60


def decimal(expression):
    with mpmath.workdps(100):
        return sympy.lambdify([], sympy.sympify(expression).subs(AT).evalf(100, maxn=200), "mpmath")()


def spelt_twice(pairs):
    leaves = [(left, from_sympy(left), from_sympy(right)) for left, right in pairs]
    leaves += [(each, from_sympy(each), from_sympy(each)) for each in (L, Rational(-3, 4), sqrt(2))]
    operators = st.sampled_from("+-*/")
    return st.recursive(
        st.sampled_from(leaves), lambda inner: st.builds(combined, inner, inner, operators), max_leaves=4
    )


@seeded(120)
@given(st.lists(st.sampled_from(list(EQUAL.values())), min_size=1, max_size=2).flatmap(spelt_twice))
def test_arithmetic_agrees_with_sympy(numbers):
    expression, first, second = numbers
    assert first == second
    assert hash(first) == hash(second)
    assert bool(first) != is_zero(expression)
    valued = first.subs({name.name: from_sympy(value) for name, value in AT.items()})
    assert float(valued) == pytest.approx(float(decimal(expression)), rel=1e-12, abs=1e-55)
    if first:
        assert valued.sign() == mpmath.sign(decimal(expression))
        assert first.sign() in (None, valued.sign())


def test_a_zero_that_comes_with_the_values():
    gap = from_sympy(cos(2 * theta) - 2 * cos(phi) ** 2 + 1)
    assert gap
    assert not gap.subs(dict.fromkeys(("theta", "phi"), from_sympy(pi / 9)))


def test_a_fraction_in_disguise_hashes_as_that_fraction():
    assert hash(from_sympy(EQUAL["heptagon"][0]) / 3) == hash(Fraction(1, 6))
    assert len({from_sympy(L * EQUAL["triple angle"][0]), symbol("L")}) == 1


def test_what_is_not_proved_is_an_error(monkeypatch):
    monkeypatch.setattr(identities, "_cancels_as_exponentials", lambda *_: False)
    monkeypatch.setattr(identities, "_simplifies_to_zero", lambda _: False)
    with pytest.raises(InputError, match="cannot be decided whether this is zero"):
        from_sympy(cos(14 * DEGREE) - 2 * cos(7 * DEGREE) ** 2 + 1)


def test_a_number_too_small_for_intervals_is_not_called_zero():
    with pytest.raises(InputError, match="cannot be decided"):
        function("cos", exact(10) ** -500) - 1


@pytest.mark.parametrize(
    ("expression", "sign"),
    [(a**2 - a * b + b**2, 1), (3 * a - a**2 - 3, -1), (a**2 - 3 * a * b + b**2, None), ((a - b) ** 2, None)],
)
def test_signs_that_the_terms_do_not_show(expression, sign):
    assert from_sympy(expression).sign() == sign


def test_a_square_is_zero_where_its_root_is():
    gap = from_sympy(a - b)
    equal = Assumptions((), {"a": exact(2), "b": exact(2)})
    assert equal.sign(gap**2) == 0
    assert equal.magnitude(-(gap**2)) == gap**2
    assert Assumptions().sign(gap**2) is None
    assert Assumptions((-gap,)).sign(gap**2) == 1


def test_threads_do_not_disturb_each_others_precision():
    def digits(index):
        bits = (20, 3000)[index % 2]
        found = approximate(from_sympy(sqrt(2) - 1) ** 30 * function("log", exact(index + 2)), bits)
        return index, bits, found

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            results = list(pool.map(digits, range(60)))
    finally:
        sys.setswitchinterval(interval)
    with mpmath.workprec(3200):
        for index, bits, found in results:
            expected = (mpmath.sqrt(2) - 1) ** 30 * mpmath.log(index + 2)
            assert abs(mpmath.mpf(found.numerator) / found.denominator / expected - 1) < mpmath.mpf(2) ** (1 - bits)


def test_ordinary_problems_solve_without_sympy():
    script = """
import sys
from derive.answer import answer
from derive.reading import build_problem
from derive.solving import work
for nodes in ({"A": [0, 0], "B": ["5*cos(40 deg)", "5*sin(40 deg)"], "C": [9, 0]},
              {"A": [0, 0], "B": ["L", "f"], "C": ["2L", 0]}):
    keys = {"nodes": nodes, "members": ["AB", "BC"], "supports": {"A": "fixed", "C": "pin"}}
    answer(work(build_problem(keys | {"loads": [{"member": "AB", "uniform": "w"}]})))
sys.exit("sympy" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
