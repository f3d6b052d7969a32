"""`derive.symbols` and `Solution.subs`, against closed forms."""

import pytest
import sympy
from sympy import Rational, pi, sqrt

import derive
from tests.support.solved import shipped

L, w, P, Q, a, b, EI, E, I, x, theta = derive.symbols("L w P Q a b EI E I x θ")  # noqa: E741
PROPPED = {"spans": ["L"], "supports": ["fixed", "roller"], "loads": [{"member": "AB", "uniform": "w"}]}
TWO_LOADS = {
    "spans": ["L"],
    "supports": ["pin", "roller"],
    "loads": [{"member": "AB", "point": "P", "at": "a"}, {"member": "AB", "point": "Q", "at": "b"}],
}


@pytest.fixture(scope="module")
def propped():
    return derive.solve(PROPPED)


def turn(solution):
    return solution.displacements["B"]["rotation"]


def test_symbols_are_those_of_the_results(propped):
    assert propped.reactions["B"]["Fy"].subs({L: 8, w: 2}) == 6
    assert (derive.symbols("L"), theta) == sympy.symbols("L theta", positive=True)


@pytest.mark.parametrize("name", [L, sympy.Symbol("L"), sympy.Symbol("L", real=True), "L"])
def test_a_symbol_matches_by_name(propped, name):
    assert propped.subs({name: 8}).reactions["B"]["Fy"] == 3 * w
    assert propped.reactions["B"]["Fy"] == 3 * w * L / 8


def test_everything_has_the_values_in(propped, tmp_path):
    solution = propped.subs({L: 8, w: 2.5, EI: 4000})
    assert solution.to_json()["reactions"]["B"]["Fy"] == {"exact": "15/2", "value": 7.5}
    assert turn(solution) == -Rational(5, 2) * 8**3 / (48 * 4000)
    assert sympy.expand(solution.diagram("AB")) == -20 + 25 * x / 2 - 5 * x**2 / 4
    step = next(step for step in solution.steps if "d_11" in step.results)
    assert step.results["d_11"] == step.matrices["flexibility"][0] == Rational(8**3, 3 * 4000)
    assert solution.values == {}
    assert "7.5" in solution.write_pdf(tmp_path / "beam.pdf").with_suffix(".tex").read_text()


def test_expressions_go_in_at_once_and_in_turn(propped):
    assert propped.subs({L: 2 * sympy.Symbol("a"), w: "P/a"}).reactions["B"]["Fy"] == 3 * P / 4
    assert propped.subs({L: 2 * L}).subs([(L, 4)]).reactions["B"]["Fy"] == 3 * w
    swapped = derive.solve(TWO_LOADS | {"assume": ["a < b"]}).subs({a: b, b: a})
    assert sympy.expand(swapped.reactions["B"]["Fy"] - (P * b + Q * a) / L) == 0


@pytest.mark.parametrize("size", [0, -8])
def test_a_load_may_be_zero_or_reversed(propped, size):
    assert propped.subs({w: size}).reactions["B"]["Fy"] == 3 * size * L / 8


@pytest.mark.parametrize("order", [{"assume": ["a < b"]}, {"values": {"L": 10, "a": 2, "b": 5}}])
def test_values_that_change_the_order_of_positions(order):
    solution = derive.solve(TWO_LOADS | order).subs({L: 10, a: 8, b: 4, P: 5, Q: 10})
    assert [solution.diagram("AB").subs(x, at) for at in (4, 6, 8)] == [28, 22, 16]


def test_values_that_are_left_stay_values():
    solution = derive.solve(PROPPED | {"values": {"L": 6, "w": 10}}).subs({L: 8})
    assert solution.values == {w: 10}
    assert solution.to_json()["reactions"]["B"]["Fy"] == {"exact": "3*w", "value": 30}


def test_values_that_make_a_mechanism():
    arch = {"type": "truss", "nodes": {"A": [0, 0], "B": [4, "a"], "C": [8, "b"]}, "members": ["AB", "BC"]}
    solution = derive.solve(arch | {"supports": {"A": "pin", "C": "pin"}, "loads": [{"node": "B", "point": "P"}]})
    for values in ({a: 3, b: 6}, {b: 2 * a}):
        with pytest.raises(derive.InputError, match="unstable"):
            solution.subs(values)


def test_modulus_and_section(propped):
    assert turn(propped.subs({E: 200, I: 3})) == -w * L**3 / (48 * 600)
    assert turn(propped.subs({E: 200}).subs({I: 3})) == -w * L**3 / (48 * 600)
    given = derive.solve(PROPPED | {"units": "kN, m", "values": {"E": "200 GPa", "I": "1e-4"}})
    assert turn(given.subs({EI: 5})) == -w * L**3 / 240
    stiffer = given.subs({I: "3e8 mm^4"})
    assert turn(stiffer).subs(stiffer.values) == -w * L**3 / (48 * 60000)


def test_a_rigidity_typed_as_a_number():
    solution = derive.solve(PROPPED | {"spans": [6], "loads": [{"member": "AB", "uniform": 8}], "EI": 900})
    assert turn(solution.subs(solution.values)) == turn(solution) == Rational(-36, 900)
    assert turn(solution.subs({EI: 36})) == -1


def test_an_angle():
    keys = {"spans": ["L"], "supports": {"A": "fixed"}, "loads": [{"node": "B", "point": "P", "direction": "theta"}]}
    solution = derive.solve(keys)
    assert solution.subs({theta: pi / 6}).reactions["A"]["Fx"] == -sqrt(3) * P / 2
    assert solution.subs({theta: "120 deg"}).reactions["A"]["Fx"] == P / 2
    assert derive.solve(keys | {"values": {"theta": 30}}).subs({theta: 60}).reactions["A"]["Fx"] == -P / 2
    with pytest.raises(derive.InputError, match="degrees or in radians"):
        solution.subs({theta: 30})


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"l": 8}, "no symbol l.*\n.*EI, L"),
        ({L: 0}, "0 < L"),
        ({EI: -1}, "0 < EI"),
        ({L: 4, a: 5}, "5"),
        ({a: 2 * L}, "a < L"),
        ({P: x}, "cannot depend on x"),
        ({EI: 1, E: 2, I: 3}, "both"),
        ({L: None}, "L"),
    ],
)
def test_refusals(values, words):
    with pytest.raises(derive.InputError, match=words):
        derive.solve(TWO_LOADS | {"loads": TWO_LOADS["loads"][:1]}).subs(values)


@pytest.mark.parametrize("name", ["tapered-two-spans", "braced-panel", "symbolic-portal"])
def test_a_solution_with_its_own_values(name):
    solution = derive.solve(shipped(name))
    valued = solution.subs(solution.values)
    for node, held in solution.reactions.items():
        for component, value in held.items():
            assert sympy.simplify(valued.reactions[node][component] - value.subs(solution.values)) == 0
