import numpy
import pytest

from derive.errors import InputError
from derive.exact import (
    ONE,
    ZERO,
    Assumptions,
    InconsistentError,
    LinearSystem,
    Polynomial,
    exact,
    solve_square,
    sqrt,
    symbol,
)

L, a, b = map(symbol, "Lab")


def test_facts_order_positions():
    known = Assumptions((L - a, L - b, b - a))
    assert known.sorted([L, b, a, ZERO, a / 2, b]) == [0, a / 2, a, b, L]
    assert known.sign(L**2 - a * b) == 1
    assert known.sign(L - 2 * a) is None


def test_a_bound_by_a_number():
    assert Assumptions((6 - a,)).sign(7 - a) == 1
    assert Assumptions((6 - a,)).sign(5 - a) is None


def test_values_decide_what_facts_do_not():
    known = Assumptions((), {"a": exact(3), "b": exact(2)})
    assert known.compare(a, b) == 1
    assert known.sign_in_general(a - b) is None


def test_an_open_order_asks_for_an_assumption():
    with pytest.raises(InputError, match="assume"):
        Assumptions((L - a, L - b)).compare(a, b)


def test_contradiction():
    assert Assumptions((a - b, b - a)).contradictory
    assert not Assumptions((a - b,)).contradictory


def test_rank_null_space_and_inconsistency():
    system = LinearSystem("xyz", {1: {"x": ONE, "y": L}, 2: {"y": ONE, "z": -ONE}, 3: {"x": ONE, "z": L}}, ordered=True)
    assert (system.rank, system.free, system.dependent) == (2, ["z"], [3])
    assert system.null_space() == [{"x": -L, "y": 1, "z": 1}]
    with pytest.raises(InconsistentError):
        system.solve({3: ONE})


@pytest.mark.parametrize("primes", [(2, 3), (2, 3, 5, 7, 11, 13, 17)])
def test_square_systems_with_roots_match_numpy(primes):
    roots = [sqrt(exact(prime)) for prime in primes]
    matrix = [[sum(roots[(i + j) % 2 :]) * (5 if i == j else 1) + i for j in range(3)] for i in range(3)]
    right = [ONE, roots[0], exact(-2)]
    expected = numpy.linalg.solve(numpy.array(matrix, dtype=float), numpy.array(right, dtype=float))
    assert list(map(float, solve_square(matrix, right))) == pytest.approx(expected)


def test_polynomials():
    curve = Polynomial.of(0, L, -1)
    assert curve.integral(0, L) == L**3 / 6
    assert curve.shifted(L, -1) == curve
    assert curve.derivative()(L / 2) == 0
    assert Polynomial.in_symbol(symbol("x") * (L - symbol("x")), "x") == curve
    assert Polynomial.in_symbol(1 / symbol("x"), "x") is None
