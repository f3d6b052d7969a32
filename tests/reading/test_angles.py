"""Symbols that stand for angles."""

import pytest

from derive.errors import InputError
from derive.exact import PI, exact, function, sqrt, symbol
from derive.reading import build_problem, read_problem
from tests.support.reading import BEAM, mistakes, read, written

SLOPING = BEAM | {"spans": "[4]", "supports": "{A: pin, B: {type: roller, angle: theta}}"}
BARS = {
    "type": "truss",
    "nodes": "{A: [-L*tan(theta), L], B: [0, L], C: [L*tan(theta), L], D: [0, 0]}",
    "members": "[AD, BD, CD]",
    "supports": "{A: pin, B: pin, C: pin}",
}
COS, SIN = (function(name, symbol("theta")) for name in ("cos", "sin"))


def normal(problem):
    vector = problem.structure.restraints[-1].normal
    return vector.x, vector.y


def test_an_angle_without_a_value_is_acute():
    structure = read(BARS).structure
    assert structure.members[0].length == symbol("L") / COS
    assert [structure.assumptions.sign(each) for each in (COS, SIN, SIN / COS, COS - SIN)] == [1, 1, 1, None]


def test_an_angle_with_a_value_may_be_obtuse():
    assert read(BARS, values="{theta: 120 deg}").structure.members[0].length == -symbol("L") / COS


@pytest.mark.parametrize(("key", "value"), [("values", "30"), ("vary", "[30 deg, 45]"), ("vary", "{from: 30, to: 30}")])
def test_a_bare_angle_under_a_sine_is_refused(key, value):
    found = mistakes(written(BARS, **{key: f"{{theta: {value}}}"}))
    assert {(mistake.line, "degrees or in radians" in mistake.cause) for mistake in found} == {(5, True)}


def test_a_bare_angle_from_python_is_refused():
    with pytest.raises(InputError, match="degrees or in radians"):
        build_problem({"spans": ["sin(a)"], "values": {"a": 30}})


@pytest.mark.parametrize(
    ("span", "values"),
    [("sin(a)", "30 deg"), ("sin(a)", "pi/6"), ("sin(a deg)", "30"), ("sin(pi*a/180)", "30"), ("cos(2a)", "30°")],
)
def test_an_angle_that_says_its_unit(span, values):
    problem = read({"spans": f"['{span}']", "values": f"{{a: {values}}}"})
    assert problem.structure.members[0].length.subs(problem.values) == exact(1) / 2


def test_radians_may_be_drawn_from_vary():
    text = written(BARS, vary="{theta: [0.5 rad, 0.25 rad]}")
    assert read_problem(text, values={"theta": exact(1) / 4}).values["theta"] == exact(1) / 4


@pytest.mark.parametrize("value", ["30", "30 deg", "30°", "pi/6"])
@pytest.mark.parametrize("key", ["values", "vary"])
def test_a_rollers_angle_may_be_a_symbol(key, value):
    assert normal(read(SLOPING, **{key: f"{{theta: {value}}}"})) == (exact(-1) / 2, sqrt(exact(3)) / 2)


@pytest.mark.parametrize(
    ("angle", "values", "cos", "sin"),
    [
        ("atan(3/4)", None, 20, 15),
        ("theta", "{theta: atan(3/4)}", 20, 15),
        ("-theta", "{theta: atan(3/4)}", 20, -15),
        ("180 - theta", "{theta: atan(3/4)}", -20, 15),
        ("90 deg + atan(3/4)", None, -15, 20),
        ("2atan(3/4)", None, 7, 24),
        ("atan(h/b)", "{h: 3, b: 4}", 20, 15),
    ],
)
def test_an_arctangent_is_in_radians(angle, values, cos, sin):
    loads, supports = f"[{{node: B, point: 1, direction: {angle}}}]", f"[pin, {{type: roller, angle: {angle}}}]"
    problem = read(SLOPING, loads=loads, supports=supports, values=values)
    found = problem.loads[0].direction.x, problem.loads[0].direction.y, *normal(problem)
    assert [25 * each.subs(problem.values) for each in found] == [cos, sin, -sin, cos]


@pytest.mark.parametrize("value", ["sqrt(2)", "atan(2)^2"])
def test_a_value_that_is_no_angle_is_named(value):
    (mistake,) = mistakes(written(SLOPING, values=f"{{theta: {value}}}"))
    assert mistake.cause.replace("**", "^").endswith(f"theta = {value}")


def test_a_variant_changes_the_angle():
    text = written(SLOPING, vary="{theta: [30 deg, 60 deg]}")
    for drawn in (read_problem(text).vary["theta"][1], PI / 3):
        assert normal(read_problem(text, values={"theta": drawn})) == (-sqrt(exact(3)) / 2, exact(1) / 2)


def test_a_rollers_angle_may_stay_a_symbol():
    assert normal(read(SLOPING)) == (-SIN, COS)


def test_a_slope_in_radians_is_not_taken_for_degrees():
    (mistake,) = mistakes(written(SLOPING, values="{theta: 0.5 rad}"))
    assert "must be an angle in degrees" in mistake.cause


@pytest.mark.parametrize("value", ["30", "30 deg"])
@pytest.mark.parametrize(("angle", "degrees"), [("a", 30), ("-a", -30), ("180 + a", 210), ("pi - a", 150), ("2a", 60)])
def test_a_direction_may_be_a_symbol(angle, degrees, value):
    loads = "[{{node: B, point: 1, direction: {}}}]".format
    assert read(loads=loads(angle), values=f"{{a: {value}}}").loads == read(loads=loads(degrees)).loads


def test_only_a_greek_letter_is_a_direction_without_a_value():
    (load,) = read(loads="[{node: B, point: 1, direction: -θ}]").loads
    assert (load.direction.x, load.direction.y) == (COS, -SIN)
    (mistake,) = mistakes(written(loads="[{node: B, point: 1, direction: d}]"))
    assert "not a known direction" in mistake.cause
