import math
import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from derive.exact import ONE, PI, Assumptions, cos_sin, exact, function, sqrt, symbol, total
from derive.exact.symbolic import from_sympy

L, a, f = map(symbol, "Laf")
AT = {"L": 7, "a": 2, "f": 3}
LEAVES = [
    (L, 7.0),
    (a, 2.0),
    (exact(Fraction(-3, 4)), -0.75),
    (sqrt(exact(2)), math.sqrt(2)),
    (sqrt(exact(15)), math.sqrt(15)),
    (sqrt(L**2 + f**2), math.sqrt(58)),
    (cos_sin(Fraction(20))[1], math.sin(math.radians(20))),
]


def combined(first, second, operator):
    if operator == "/" and abs(second[1]) < 1e-6:
        return first
    apply = {"+": lambda x, y: x + y, "-": lambda x, y: x - y, "*": lambda x, y: x * y, "/": lambda x, y: x / y}
    return apply[operator](first[0], second[0]), apply[operator](first[1], second[1])


expressions = st.recursive(
    st.sampled_from(LEAVES), lambda inner: st.builds(combined, inner, inner, st.sampled_from("+-*/")), max_leaves=7
)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(expressions)
def test_arithmetic_spelling_and_conversions_agree_with_floats(pair):
    value, expected = pair
    close = pytest.approx(expected, rel=1e-8, abs=1e-8)
    assert float(value.subs({name: exact(number) for name, number in AT.items()})) == close
    assert eval(str(value), vars(math) | AT) == close
    assert float(value.sympy.subs({sympy.Symbol(name, positive=True): n for name, n in AT.items()})) == close
    assert pickle.loads(pickle.dumps(value)) == value


def test_equal_numbers_are_equal_however_they_were_reached():
    root = sqrt(exact(2))
    assert (L**2 - a**2) / (L - a) == L + a
    assert 1 / (1 + root) == root - 1
    assert sqrt(exact(8)) == 2 * root
    assert sqrt(exact(6)) == root * sqrt(exact(3))
    assert sqrt(L**2 / 4 + f**2) ** 2 == L**2 / 4 + f**2
    assert function("log", exact(12)) == 2 * function("log", exact(2)) + function("log", exact(3))
    assert len({L * a / a, L, (L + a) - a}) == 1
    assert not root * root - 2


@pytest.mark.parametrize("degrees", [0, 15, 20, 30, 45, 70, 90, 135, 200, -30, 337])
def test_a_direction_has_exactly_unit_length(degrees):
    cos, sin = cos_sin(Fraction(degrees))
    assert cos**2 + sin**2 == 1
    assert complex(float(cos), float(sin)) == pytest.approx(1j ** (degrees / 90))


def test_a_long_sum_of_roots_stays_in_the_denominator():
    primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29]
    roots = total(sqrt(exact(prime)) for prime in primes)
    assert len(str(1 / roots)) < 200
    assert float(1 / roots) == pytest.approx(1 / sum(map(math.sqrt, primes)))
    assert roots * (1 / roots) == 1


def test_cancellation_does_not_spoil_the_decimal_value():
    assert float((sqrt(exact(2)) - 1) ** 80) == pytest.approx((math.sqrt(2) - 1) ** 80, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("value", "sign"),
    [
        (L - a, None),
        (L + a, 1),
        (-L / (a + 1), -1),
        ((L - a) ** 2 * -f, None),
        (sqrt(L**2 + f**2) - L, 1),
        (3 - PI, -1),
    ],
)
def test_sign(value, sign):
    assert value.sign() == sign


def test_the_root_of_a_square_needs_a_sign():
    with pytest.raises(ValueError, match="sign"):
        sqrt((L - a) ** 2)


def test_spelling():
    assert str(3 * symbol("w") * L / 8) == "3*L*w/8"
    assert str(-ONE / (2 * L)) == "-1/(2*L)"


def test_from_sympy():
    length = sympy.Symbol("L")
    assert from_sympy(sympy.sqrt(2) * length**2 / 8 + sympy.log(2)) == sqrt(exact(2)) * L**2 / 8 + function(
        "log", 2 * ONE
    )


def test_adding_a_rational_keeps_a_numerator_free_of_squared_roots():
    root = sqrt(exact(2))
    value = 1 / (L + root) * (1 / (a + root))
    assert (value + 1) - ((L + root) * (a + root) + 1) * value == 0


@pytest.mark.parametrize("angle", [symbol("theta"), PI / 9])
def test_lengths_from_sines_and_cosines(angle):
    cos, sin = function("cos", angle), function("sin", angle)
    acute = Assumptions((cos, sin)).sign
    assert sqrt((L * cos) ** 2 + (L * sin) ** 2) == L
    assert sqrt((L * sin) ** 2, acute) == L * sin
    assert sqrt((L / sin) ** 2, acute) == L / sin
    assert sqrt(1 + function("tan", angle) ** 2, acute) == 1 / cos


def test_a_squared_sine_cancels():
    sin = function("sin", symbol("theta"))
    assert str(L * sin * sin * (1 / sin) ** 2) == "L"
