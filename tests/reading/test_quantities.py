from fractions import Fraction

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from derive.errors import InputError
from derive.exact import PI, Exact, exact, sqrt, symbol
from derive.reading.quantities import units
from derive.reading.quantities.measures import parse_quantity
from derive.reading.quantities.units import (
    EXPANSION,
    FORCE,
    INERTIA,
    INTENSITY,
    LENGTH,
    MOMENT,
    PURE,
    RIGIDITY,
    SI,
    STRESS,
    TEMPERATURE,
    UNITS,
    UnitSystem,
)
from tests.support.reading import number

US = UnitSystem(UNITS["kip"], UNITS["ft"])
w, L, a, P, EI = map(symbol, ["w", "L", "a", "P", "EI"])


@pytest.mark.parametrize(
    ("spellings", "value"),
    [
        ("0.1|.1|1e-1|1E-01|1/10|+0.10|10^-1|10⁻¹|1 × 10⁻¹|1x10^-1|1·10^(-1)|１/１０", number("1/10")),
        ("-2.5|−2.5|–2.5|- 2.5|-2½|“-2.5”|-\u00a02.5|\u200b-2.5|-5÷2", number("-5/2")),
        ("sqrt(2)|√2|√(2)|2^0.5|2^(1/2)|SQRT(8)/2|2cos(45°)|2sin(45 deg)|2cos(pi/4)", sqrt(exact(2))),
        ("wL^2/8|w L**2 / 8|w·L²/8|w×L×L/8|(1/8)wL^2|L^2w/8|[wL^2]/8|0.125wL²", w * L**2 / 8),
        ("2EI|2 EI|EI*2|2ei|2ΕΙ", 2 * EI),
        ("wL/(2a)|wL/2/a", w * L / (2 * a)),
        ("-L^2|-(L^2)", -(L**2)),
        ("PL^3/(3EI)", P * L**3 / (3 * EI)),
        ("alpha|α|𝛼", symbol("alpha")),
        ("betaEI|βEI|beta*EI|β EI", symbol("beta") * EI),
        ("mu|µ|μ", symbol("mu")),
        ("ΔT|∆T|Delta_T", symbol("Delta_T")),
        ("w1L|w₁L|L w1", symbol("w1") * L),
        ("w_0L|w_{0}L", symbol("w_0") * L),
        ("EI_col", symbol("EI_col")),
        ("2Pa|2 P a|2*P*a", 2 * P * a),
        ("pi|π", PI),
        *((name, symbol(name)) for name in ["E", "I", "N", "S", "Q", "lambda", "m", "k", "psi"]),
    ],
)
def test_expressions(spellings, value):
    for text in spellings.split("|"):
        assert parse_quantity(text, MOMENT).value == value, text


@pytest.mark.parametrize(
    ("spellings", "dimension", "system", "value"),
    [
        ("20 kN*m|20 kN.m|20 kNm|20KNM|20 kN·m|20 kN-m|20 kN m|20 KN.M|20000 Nm|2e7 N mm|20 kN⋅m/rad", MOMENT, SI, 20),
        ("20 k-ft|20 kip-ft|20 ft-kips|20 kip·ft|240 kip-in.|240 in.-k|20000 lb-ft|20000 ftlb|20 kft", MOMENT, US, 20),
        ("5 kN|5 KN|5kn|5000 N|5000N|0.005 MN|500 daN|5 kilonewtons", FORCE, SI, 5),
        ("5 k|5k|5 K|5 kip|5 kips|5 Kips|5000 lb|5000 lbs.|5000 lbf", FORCE, US, 5),
        ("1 t|1 tf|1000 kgf", FORCE, SI, "9.80665"),
        ("1 kip", FORCE, SI, "4.4482216152605"),
        ("2 klf|2 k/ft|2 kips/ft|2000 plf|2000 lb./ft.|2 kips per foot|2 KLF", INTENSITY, US, 2),
        ("2 kN/m|2 N/mm|2 kN m⁻¹|2 kN m-1|2 kN / m|2\u202fkN/m", INTENSITY, SI, 2),
        ("200 GPa|200 gpa|200000 MPa|200 kN/mm2|2e5 N/mm²|2×10⁸ kPa|2e11 Pa|2e8 kN/(m^2)", STRESS, SI, 2 * 10**8),
        ("29000 ksi|29e6 psi|29000 k/in^2|29000 kip/in.2", STRESS, US, 29000 * 144),
        ("300e6 mm^4|300e6 mm4|300×10⁶ mm⁴|30000 cm**4|3e-4 m4|300 x 10^6 mm^4", INERTIA, SI, "3e-4"),
        ("6e4 kNm2|6e4 kN.m²|60 MN*m^2|6e13 Nmm^2", RIGIDITY, SI, 60000),
        ("6 m|6m|6 M|600 cm|6000mm|6 metres|12/2 m", LENGTH, SI, 6),
        ("12.5 ft|12.5'|150 in|150\"|150″|12'-6\"|12 ft 6 in|12′ 6″|12½ ft", LENGTH, US, "12.5"),
        (
            "30 °C|30°C|30 ℃|30 degC|30 deg C|30 C|30 K|30 ºC|30°|30 degrees Celsius|54 °F|54 degrees F",
            TEMPERATURE,
            SI,
            30,
        ),
        ("54 °F|54 F|30 °C", TEMPERATURE, US, 54),
        ("9e-6/°C|9e-6 1/K|9e-6 /K|9e-6 per °C|9e-6 °C⁻¹|5e-6/°F|5e-6 per degree F|5e-6/degF", EXPANSION, SI, "9e-6"),
        ('1 1/2 in|1 1/2"|1½ in|1 1/2 inches|0\'-1 1/2"', LENGTH, US, "1/8"),
        ("-1 1/2 ft|-1'-6\"", LENGTH, US, "-1.5"),
        ("12'-6 1/2\"|12' 6 1/2\"|12'-6-1/2\"|12′-6½″|12 ft 6 1/2 in", LENGTH, US, "301/24"),
        ("3*108|3×108.0|3.24×100|0.324×1000|3×108^1|3(110 - 2)", LENGTH, SI, 324),
        ("0.002 rad|2 mrad|0.002 radians", PURE, None, "0.002"),
    ],
)
def test_unit_spellings(spellings, dimension, system, value):
    for text in spellings.split("|"):
        assert parse_quantity(text, dimension, system).value == number(value), text


def test_a_letter_is_a_symbol_where_it_cannot_be_the_unit():
    assert parse_quantity("2 M", MOMENT, SI).value == 2 * symbol("M")
    assert parse_quantity("2F", FORCE, SI).value == 2 * symbol("F")
    assert parse_quantity("2T", FORCE, SI).value == 2 * symbol("T")
    assert parse_quantity("2k", INTENSITY).value == 2 * symbol("k")
    assert parse_quantity("2k", INTENSITY, SI, symbols={"k"}).value == 2 * symbol("k")
    assert parse_quantity("0.006 EI", INTENSITY, SI).value == EI * 6 / 1000


@pytest.mark.parametrize(
    ("text", "given", "value"),
    [
        ("10 P", "", 10 * P),
        ("0.5 wL", "", w * L / 2),
        ("10*T", "", 10 * symbol("T")),
        ("10 T", "T", 10 * symbol("T")),
        ("2E*l", "", 2 * symbol("E") * symbol("l")),
    ],
)
def test_symbols_are_welcome_in_a_file_with_units(text, given, value):
    assert parse_quantity(text, FORCE, SI, symbols=given).value == value


def test_unit_sizes_agree_with_pint():
    registry = pint.UnitRegistry()
    names = {"kgf": "force_kilogram", "tf": "force_metric_ton", "lb": "lbf", "°C": "delta_degC", "°F": "delta_degF"}
    names |= {"°": "degree", "psf": "lbf/ft^2", "ksf": "kip/ft^2", "plf": "lbf/ft", "klf": "kip/ft", "kli": "kip/in"}
    for unit in set(units.UNITS.values()):
        base = "N**{} * m**{} * K**{}".format(*unit.dimension)
        assert float(unit.size) == pytest.approx(
            registry.Quantity(1, names.get(unit.name, unit.name)).m_as(base), 1e-13
        )


@pytest.mark.parametrize(
    ("spellings", "message"),
    [
        ("wL/2a|1/2L|PL^3/3EI|1/2 (a + b)|P/a b", "two ways"),
        ("4,5|4,5 kN|-0,25|1,5e3|2,5P", "comma"),
        ("1,000", "`1.000` or `1000`"),
        ("1,200,000", "`1200000`"),
        ("60 000|1.000.000|5 1/2", "no sign before"),
        ("1.2 e-5|200 E6|1.2×10-5|1.2x10-5|0x10", "garbled"),
        ("5 m|5 kN/m|5 kNm|5 GPa|5 °C", "where a force is needed"),
        ("P kN|2P kN|2P N", "both a symbol and a unit"),
        ("5 tons|five|5 kipps|inf|nan|5 mmm|true", "neither a unit nor a symbol"),
        ("5 kNn|5 kN + 3 kN|5 kN/x|5 ton|5 mN|kN", "cannot be read"),
        ("1/0|1/(a - a)|0^-1|tan(90°)", "divides by zero"),
        ("sqrt(-1)|(-2)^0.5|log(0)", "no real value"),
        ("3×108|3 × 108 kN|2·1011|60(106) N|6.5(10-6)|12(10−6)|10−5|3×(108)", "garbled power of ten"),
        ("10 T|10 Ib|10 Ibs|2.5Ib", "a unit or in a symbol"),
        ("1O|2O0", "letter O"),
        ("2El|3El/L^2", "small L"),
        ("1-1/2 in", "mixed number or a difference"),
        ("10 kN down|10 kN (to the left)", "(?s)at `.?(down|to the left).*`direction: down`"),
        ("10 kN + 500 N|2 kN/m * 3 m", r"(?s)at `[+*] .*one number with one unit"),
        ("sin(30)|cos(90 - theta)", "degrees or in radians"),
        ("2^a|8^(1/3)", "whole powers"),
        ("(1 + 2", "not closed"),
        ("|2 *|-", "not complete"),
        ("1 + 2)|2^3^2|* 2", "stray"),
        ("5%|1_000|$5|a = 2|a.b", "has no meaning"),
        ("1e31|1e-31|1e999999999|9^999999999|10^10^10^10e|(9^99)^99|L^13|(L^12)^12|exp(1000)", "limits|stray"),
        ("(a+b+c+d+e+f+g)^12|" + "(" * 50 + "1" + ")" * 50 + "|" + "√" * 200 + "2|" + "1+" * 200 + "1", "limit"),
    ],
)
def test_refusals(spellings, message):
    for text in spellings.split("|"):
        with pytest.raises(InputError, match=message):
            parse_quantity(text, FORCE, SI)


@pytest.mark.parametrize("text", ["6 m", "6m", "6 mm", "20 ft"])
def test_a_unit_needs_the_files_units(text):
    with pytest.raises(InputError, match="units: kN, m"):
        parse_quantity(text, LENGTH)


PIECES = [*"0129.+-*/^() eEaLxkNm°²⁻√,_'½α", "sqrt(", "10^", "99", "EI", "kN", "exp(", "log(", "tan(", "pi", "^12"]
ARITHMETIC = st.recursive(
    st.sampled_from(["0", "2", "99991", "1e30", "0.7", "a", "L", "pi"]),
    lambda inner: (
        st.builds("({}{}{})".format, inner, st.sampled_from("+-*/^"), inner)
        | st.builds("{}({})".format, st.sampled_from(["sqrt", "log", "exp", "atan", "tan", "sin"]), inner)
        | st.builds("{}^{}".format, inner, st.integers(-13, 13))
    ),
)


@settings(derandomize=True, max_examples=600, deadline=None, database=None)
@given(
    st.text() | st.lists(st.sampled_from(PIECES), max_size=20).map("".join) | ARITHMETIC,
    st.sampled_from([None, FORCE, LENGTH, TEMPERATURE]),
    st.sampled_from([None, SI]),
)
def test_any_text_gives_a_small_value_or_our_error(text, dimension, system):
    try:
        value = parse_quantity(text, dimension, system).value
    except InputError as error:
        assert error.mistakes[0].remedy
    else:
        assert isinstance(value, Exact) and value.size <= 200


@settings(derandomize=True, max_examples=100, deadline=None, database=None)
@given(st.decimals(min_value=-(10**9), max_value=10**9, places=6))
def test_decimals_are_exact(decimal):
    assert parse_quantity(str(decimal)).value == Fraction(decimal)
