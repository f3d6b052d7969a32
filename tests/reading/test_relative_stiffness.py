"""`EI: 2I` means E times 2I wherever that can be told, and a quantity of the wrong dimension is refused."""

import pytest

from derive.answer import answer
from derive.exact import exact, symbol
from derive.reading import read_problem
from derive.solving import work
from tests.support.reading import BEAM, FRAME, mistakes, read, written

LOADED = BEAM | {"loads": "[{member: AB, uniform: 20}]"}
SETTLING = BEAM | {"loads": "[{member: AB, uniform: 20}, {node: B, settlement: 10 mm}]"}
TOP = {"E": "200 GPa", "I": "1e8 mm^4"}
VALUES = {"values": "{E: 200 GPa, I: 1e8 mm^4}"}
GRID = {
    "units": "kN, m",
    "type": "grid",
    "nodes": "{A: [0, 0], B: [2, 0], C: [2, 3]}",
    "supports": "{A: fixed}",
    "loads": "[{node: C, point: 6}]",
}
KNOWN = [
    TOP,
    VALUES,
    {"E": "200 GPa", "values": "{I: 1e8 mm^4}"},
    {"I": "1e8 mm^4", "values": "{E: 200 GPa}"},
    {"vary": "{E: [200 GPa, 70 GPa], I: [1e8 mm^4, 2e8 mm^4]}"},
    {"EI": "20000"},
    {"values": "{EI: 20000}"},
]


def solved(base, **changes):
    return answer(work(read(base, **changes)))


def rigidities(problem):
    return [stretch.EI.subs(problem.values) for member in problem.structure.members for stretch in member.stretches]


@pytest.mark.parametrize("known", KNOWN, ids=str)
@pytest.mark.parametrize(
    "members", ["{AB: {EI: 2I}}", "{AB: {EI: 2 I}, BC: {EI: I}}", "{AB: {I: 2I}}", "{AB: 2I, BC: {EI: EI}}"]
)
def test_a_multiple_of_the_section_gets_its_modulus(known, members):
    problem = read(SETTLING, members=members, **known)
    assert rigidities(problem) == [40000, 20000]
    assert not problem.warnings


def test_forces_by_slope_deflection():
    # With EI = 1: (4/3 + 3/4) θB = -60, and M_AB = -60 + (2/3) θB.
    assert solved(LOADED, members="{AB: {EI: 2I}}", **TOP)["reactions"]["A"]["M"]["value"] == pytest.approx(-79.2)
    moment = solved(SETTLING, members="{AB: {EI: 2I}, BC: {EI: I}}", **VALUES)["reactions"]["A"]["M"]["value"]
    assert moment == pytest.approx(-136.53, abs=0.01)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (TOP | {"members": "{AB: {EI: [{to: 2, EI: 3I}, {EI: 1.5I}]}}"}, [60000, 30000, 20000]),
        (VALUES | {"members": "{AB: {I: [{to: 2, I: 3I}, {I: 1.5e8 mm^4}]}}"}, [60000, 30000, 20000]),
        (VALUES | {"members": "{AB: {EI: I*(1 + x/4)}}"}, [20000 + 5000 * symbol("x"), 20000]),
        (TOP | {"members": "{AB: {E: 70 GPa, EI: 2I}}"}, [14000, 20000]),
        (TOP | {"members": "{AB: {I: 3e8 mm^4, EI: 2I}}"}, [120000, 20000]),
        (TOP | {"EI": "2I", "members": "{BC: {EI: I}}"}, [40000, 20000]),
        (TOP | {"members": "{AB: {EI: 1000I}}"}, [20_000_000, 20000]),
        ({"values": "{E: 200 GPa, I: 1e8 mm^4, I_2: 3e8 mm^4}", "members": "{AB: {EI: I_2}}"}, [60000, 20000]),
        ({"values": "{E1: 3, I1: 5, E2: 7, I2: 2}", "members": "{AB: {EI: I1}, BC: {EI: I2}}"}, [15, 14]),
        ({"units": None, "E": "3", "I": "5", "members": "{AB: {EI: 2I}}"}, [30, 15]),
        (TOP | {"members": "{AB: {I: 3e8 mm^4, EI: 2E*I}}"}, [120000, 20000]),
        # The number is the other factor.
        ({"values": "{I: 1e8 mm^4}", "EI": "200e6*I"}, [20000, 20000]),
        (TOP | {"members": "{AB: {EI: 0.0003*E}}"}, [60000, 20000]),
        # No number can be had, so none is given.
        ({"members": "{AB: {I: 3, EI: 2I}, BC: {I: 1, EI: I}}"}, [6 * symbol("E"), symbol("E")]),
        ({"members": "{AB: {EI: 2I}}"}, [2 * symbol("EI"), symbol("EI")]),
        ({"values": "{I: 3}", "members": "{AB: {EI: 2I}}"}, [6 * symbol("E"), 3 * symbol("E")]),
        ({"I": "3", "members": "{AB: {EI: 2I}}"}, [6 * symbol("E"), 3 * symbol("E")]),
        ({"values": "{I1: 3 m^4, I2: 1}", "members": "{AB: {EI: I1}, BC: {EI: I2}}"}, [3 * symbol("E"), symbol("E")]),
        (SETTLING | {"values": "{I: 3 m^4}", "EI": "2I"}, [6 * symbol("E")] * 2),
        ({"members": "{AB: {EI: 1000I}}"}, [1000 * symbol("EI"), symbol("EI")]),
    ],
    ids=str,
)
def test_ways_to_say_it(changes, expected):
    assert rigidities(read(LOADED, **changes)) == expected


def test_a_bare_symbol_stays_where_the_modulus_cancels():
    members = "{AB: {EI: 2I}, BC: {EI: I}}"
    assert rigidities(read(LOADED, members=members)) == [2 * symbol("I"), symbol("I")]
    assert rigidities(read(LOADED, members=members, supports="{A: fixed, C: {ky: I/9}}"))[1] == symbol("I")
    assert "whole of EI" in read(LOADED, members=members, find="[B.rotation]").warnings[0].cause
    for changes in (SETTLING, {"supports": "{A: fixed, C: {ky: 500}}"}):
        assert rigidities(read(LOADED | changes, members=members)) == [2 * symbol("EI"), symbol("EI")]


def test_exam_values_reach_a_relative_rigidity():
    text = written(LOADED, members="{AB: {EI: 2I}}", E="100", vary="{I: [1, 3]}")
    assert rigidities(read_problem(text, values={"I": exact(3)})) == [600, 300]


def test_axial_and_shear_rigidity():
    truss = read(FRAME, type="truss", E="200 GPa", A="500 mm^2", members="{AB: {EA: 2A}, BC: {}}")
    assert [member.EA for member in truss.structure.members] == [200_000, 100_000]
    beam = read(LOADED, GA="5A/6", values="{G: 80 GPa, A: 600 mm^2}")
    assert beam.structure.members[0].GA.subs(beam.values) == 40000


@pytest.mark.parametrize(
    "known", [TOP | {"G": "80 GPa", "J": "1e8 mm^4"}, {"values": "{E: 200e6, I: 1e-4, G: 80e6, J: 1e-4}"}], ids=str
)
def test_a_grid(known):
    found = solved(GRID, members="{AB: {EI: 2I, GJ: 2J}, BC: {}}", **known)
    drop = 6 * 2**3 / (3 * 40000) + 6 * 3**3 / (3 * 20000) + 6 * 2 * 3**2 / 16000
    assert found["displacements"]["C"]["dz"]["value"] == pytest.approx(-drop)


@pytest.mark.parametrize("known", [TOP, VALUES, {"values": "{E: 200e6, I: 1e-4}"}], ids=str)
@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("members", "{AB: {EI: 2E}}"),
        ("members", "{AB: {EI: I^2}}"),
        ("members", "{AB: {EI: EI + I}}"),
        ("members", "{AB: {EA: I}}"),
        ("members", "{AB: {I: 2EI}}"),
        ("members", "{AB: {E: 2I}}"),
        ("members", "{AB: {EI: [{to: 2, EI: 2E}, {EI: EI}]}}"),
        ("supports", "{A: fixed, C: {ky: I}}"),
        ("supports", "{A: fixed, C: {ky: 3I/64}}"),
        ("loads", "[{node: B, point: E}]"),
        ("loads", "[{member: AB, uniform: 2I}]"),
    ],
)
def test_a_wrong_dimension_is_refused(known, key, value):
    assert mistakes(written(LOADED | known, **{key: value}))


def test_a_wrong_formula_is_refused_where_units_tell():
    base = BEAM | {"spans": "[L, L]", "values": "{w: 10 kN/m, L: 6 m}"}
    (mistake,) = mistakes(written(base, loads="[{member: AB, uniform: w}, {node: B, moment: wL/8}]"))
    assert "a force, where a moment" in mistake.cause


@pytest.mark.parametrize(
    "changes",
    [
        VALUES | {"supports": "{A: {type: pin, kr: 2EI}, C: {ky: 3E*I/64}}"},
        VALUES | {"EA": "10EI", "loads": "[{node: B, settlement: 100/EI}]"},
        {"loads": "[{node: B, point: G}, {member: AB, uniform: 2E}]", "values": "{G: 4, E: 3}"},
        TOP | {"A": "0.15", "loads": "[{member: AB, uniform: 6A}]"},
        {"loads": "[{member: AB, uniform: w}, {node: B, moment: 3w}]", "values": "{w: 4 kN/m}"},
    ],
    ids=str,
)
def test_a_number_may_carry_a_unit(changes):
    assert not read(LOADED | changes).warnings


def test_guesses_are_stated():
    assert "as it stands" in read(LOADED, E="200 GPa", members="{AB: {EI: 2E}, BC: {EI: E}}").warnings[0].cause
    assert "for the modulus" in read(LOADED, members="{AB: {EI: 70e6*I}}", **TOP).warnings[0].cause
    assert "`EI: 2*EI`" in read(LOADED, members="{AB: {EI: 2}}", **TOP).warnings[0].remedy


def test_a_bare_number_for_the_symbol_is_the_rigidity_where_the_modulus_cancels():
    problem = read(LOADED, members="{AB: {EI: 2I}, BC: {EI: I}}", supports="{A: fixed, C: {ky: I}}", values="{I: 7}")
    assert rigidities(problem) == [14, 7]
    assert ["whole of EI" in each.cause for each in problem.warnings] == [True]


@pytest.mark.parametrize(
    ("changes", "expected", "guess"),
    [
        (VALUES | {"members": "{AB: {EI: 12e6*I}}"}, [1200, 20000], "the modulus"),
        (VALUES | {"members": "{AB: {EI: 12e6*I}, BC: {EI: 2I}}"}, [1200, 40000], "the modulus"),
        (TOP | {"members": "{AB: {EI: 5e5*I}}"}, [50, 20000], "the modulus"),
        ({"EI": "20000", "values": "{I: 1e-4}", "members": "{AB: {EI: 12e6*I}}"}, [1200, 20000], "the modulus"),
        ({"values": "{E: 200, I: 3}", "members": "{AB: {EI: 70I}}"}, [210, 600], "the modulus"),
        (TOP | {"members": "{AB: {EI: 1000I}}"}, [2e7, 20000], "a ratio"),
        (TOP | {"members": "{AB: {EI: 1e6*I}, BC: {EI: I}}"}, [2e10, 20000], "a ratio"),
        ({"EI": "20000", "members": "{AB: {EI: 1e6*I}}"}, [2e10, 20000], "a ratio"),
    ],
    ids=str,
)
def test_a_large_factor_is_never_guessed_silently(changes, expected, guess):
    problem = read(SETTLING, **changes)
    assert list(map(float, rigidities(problem))) == expected
    assert [f"taken for {guess}" in each.cause for each in problem.warnings] == [True]


@pytest.mark.parametrize("given", [{"values": "{I: 20000}"}, {"I": "20000"}], ids=str)
def test_a_bare_number_is_the_rigidity_where_no_modulus_is_known(given):
    keys = {"spans": "[6]", "supports": "[fixed, roller]", "members": "{AB: {EI: 2I}}"} | given
    keys["loads"] = "[{node: B, settlement: 0.01}]"
    assert solved(keys)["reactions"]["A"]["Fy"]["value"] == pytest.approx(3 * 40000 * 0.01 / 6**3)
    assert ["whole of EI in forces" in each.cause for each in read(keys).warnings] == [True]


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("EI", {"EI": "20000", "values": "{EI: 60000}"}),
        ("EI", {"EI": "20000", "values": "{E: 200e6, I: 3e-4}"}),
        ("EI", {"EI": "20000", "vary": "{EI: [20000, 60000]}"}),
        ("EI", {"E": "200e6", "I": "1e-4", "values": "{EI: 60000}"}),
        ("E", {"E": "7", "values": "{E: 5, I: 3}"}),
        ("I", {"I": "7", "values": "{E: 5, I: 3}"}),
        ("EA", {"EA": "7", "values": "{E: 5, A: 3}", "members": "{AB: {EA: 2EA}}"}),
        ("A", {"A": "7", "values": "{E: 5, A: 3}", "members": "{AB: {EA: 2EA}}", "EI": "4"}),
        ("GA", {"GA": "7", "values": "{GA: 3}", "members": "{AB: {GA: 2GA}}"}),
        ("GJ", GRID | {"spans": None, "GJ": "7", "values": "{GJ: 3}", "members": "{AB: {GJ: 2GJ}, BC: {}}"}),
        (None, {"EI": "60000", "values": "{E: 200e6, I: 3e-4}"}),
        (None, {"EI": "2EI", "values": "{EI: 60000}"}),
        (None, {"A": "7", "spans": "[A, 4]", "values": "{A: 6}"}),
    ],
    ids=str,
)
def test_two_numbers_for_one_property(name, changes):
    problem = read(LOADED | {"members": "{AB: {EI: 2EI}}"} | changes)
    assert [each.cause.split(", as")[0] for each in problem.warnings] == [f"{name} is given more than once"] * bool(
        name
    )


def test_a_section_takes_its_modulus_from_the_rigidity_at_the_top():
    for members in ("{AB: {I: 2I}, BC: {I: I}}", "{AB: {I: [{I: 2I}]}, BC: {EI: 20000}}"):
        problem = read(LOADED, members=members, EI="20000")
        assert rigidities(problem) == [40000, 20000] and not problem.warnings
    assert not read(GRID, members="{AB: {J: 2J}, BC: {J: J}}", GJ="800").warnings
    truss = read(FRAME, type="truss", EA="500", A="5", members="{AB: {EA: 40}, BC: {EA: 2A}}")
    assert [member.EA for member in truss.structure.members] == [40, 1000]
    assert "EA" not in [each.key for each in truss.warnings]


def test_a_section_formula_is_no_rigidity():
    sizes, members = "{b: 300 mm, h: 500 mm}", "{AB: {EI: b*h^3/12}}"
    (mistake,) = mistakes(written(LOADED | TOP, members=members, values=sizes))
    assert "fourth power" in mistake.cause
    assert "as `I`" in read(LOADED | TOP, members=members, values="{b: 0.3, h: 0.5}").warnings[0].remedy
    assert "as it stands" in read(LOADED, EI="b*h^3/12", values=sizes).warnings[0].cause
    assert mistakes(written(SETTLING, EI="b*h^3/12", values=sizes))
    assert rigidities(read(LOADED, EI="30e6*b*h^3/12", values=sizes)) == [93750] * 2


def test_no_remedy_turns_a_section_into_a_rigidity():
    (mistake,) = mistakes(written(EI="1e8 mm^4"))
    assert mistake.remedy.startswith("Give it as `I`")
