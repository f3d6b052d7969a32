"""Each key gives the model that the format promises."""

import subprocess
import sys
from fractions import Fraction

import pytest
import sympy

from derive.errors import InputError
from derive.exact import ONE, PI, ZERO, exact, sqrt, symbol
from derive.model import (
    DOWN,
    DistributedLoad,
    Envelope,
    Find,
    JointMoment,
    MemberCouple,
    Misfit,
    MovingLoad,
    NodeCouple,
    NodeForce,
    PointLoad,
    Reaction,
    Restraint,
    SectionForce,
    Settings,
    Settlement,
    Stretch,
    SupportRotation,
    Temperature,
    Units,
    Vector,
)
from derive.reading import build_problem, read_problem
from tests.support.reading import BEAM, FRAME, number, read, written

EI, EA, L, a, b, x = map(symbol, ["EI", "EA", "L", "a", "b", "x"])
RIGHT = Vector(ONE, ZERO)


def vector(x, y):
    return Vector(number(x), number(y))


@pytest.mark.parametrize(
    ("load", "expected"),
    [
        ("node: B, point: 8", NodeForce("B", 8, DOWN)),
        ("node: B, point: -8, direction: left", NodeForce("B", -8, -RIGHT)),
        ("node: B, point: 8, direction: 30°", NodeForce("B", 8, Vector(sqrt(exact(3)) / 2, ONE / 2))),
        ("node: B, point: 8, direction: -90", NodeForce("B", 8, DOWN)),
        ("node: B, point: 8, direction: [3, -4]", NodeForce("B", 8, vector("0.6", "-0.8"))),
        ("node: B, moment: 8, direction: Anti-Clockwise", NodeCouple("B", -8)),
        ("member: AB, point: 8, at: 2", PointLoad("AB", 2, 8, DOWN)),
        ("member: BA, point: 8, at: 2", PointLoad("AB", 3, 8, DOWN)),
        ("member: AB, point: 8, at: midspan", PointLoad("AB", number("2.5"), 8, DOWN)),
        ("member: AB, point: 8, at: 0", NodeForce("A", 8, DOWN)),
        ("member: BA, point: 8, at: B", NodeForce("B", 8, DOWN)),
        ("member: AB, point: 8, at: 5, direction: normal", NodeForce("B", 8, vector("0.8", "-0.6"))),
        ("member: BA, point: 8, at: 1, direction: along", PointLoad("AB", 4, 8, vector("-0.6", "-0.8"))),
        ("member: AB, moment: 8, at: 5", NodeCouple("B", 8)),
        ("member: BA, moment: 8, at: 1, direction: ccw", MemberCouple("AB", 4, -8)),
        ("member: AB, uniform: 8, from: 1", DistributedLoad("AB", 1, 5, 8, 8)),
        ("member: BA, linear: [2, 9], from: 1, to: 3", DistributedLoad("AB", 2, 4, 9, 2)),
        ("member: AB, udl: 8, projected: Yes", DistributedLoad("AB", 0, 5, 8, 8, DOWN, number("0.6"))),
        ("member: AB, udl: 8, projected: true, dir: right", DistributedLoad("AB", 0, 5, 8, 8, RIGHT, number("0.8"))),
        ("node: C, settlement: 5 mm", Settlement("C", number("0.005"), DOWN)),
        ("node: A, rotation: 0.002, direction: ccw", SupportRotation("A", number("-0.002"))),
        ("node: A, rotation: 0.1°", SupportRotation("A", PI / 1800)),
        ("member: CB, misfit: −2 mm", Misfit("BC", number("-0.002"))),
        ("member: AB, ΔT: 54 °F, α: 1e-5/°C", Temperature("AB", 30, 30, number("1e-5"))),
        ("member: BA, temperature: {top: 1, bottom: 4}, depth: 2, alpha: a", Temperature("AB", 4, 1, a, 2)),
    ],
)
def test_loads(load, expected):
    assert read(FRAME, loads=f"[{{{load}}}]").loads == (expected,)


def test_one_entry_for_several_places():
    loads = read(loads="[{member: all, point: 1, at: [1, 2]}, {node: [B, C], point: 2}]").loads
    on_members = [PointLoad(member, at, 1) for member in ("AB", "BC") for at in (1, 2)]
    assert loads == (*on_members, NodeForce("B", 2), NodeForce("C", 2))


def test_hinges_and_a_couple_beside_one():
    problem = read(hinges="B", members="{CB: {hinge: [C]}}", loads="[{member: AB, moment: 8, at: 6}]")
    assert [member.hinges for member in problem.structure.members] == [("B",), ("B", "C")]
    assert problem.loads == (MemberCouple("AB", 6, 8),)


@pytest.mark.parametrize(
    ("spellings", "components"),
    [
        ("fixed|Clamped|BUILT-IN|encastré|{fix: [x, y, rotation]}|[X, Y, rz]", "Fx Fy M"),
        ("pin|Pinned|hinged|hinge|{type: pin}|{fix: 'y, x'}", "Fx Fy"),
        ("roller|{type: roller, angle: 0}|{type: Roller, angle: 180}|{fix: y}", "Fy"),
        ("{type: roller, angle: 90}|{fix: [x]}", "Fx"),
        ("guided|slider", "Fx M"),
        ("free", ""),
    ],
)
def test_supports(spellings, components):
    for text in spellings.split("|"):
        expected = tuple(Restraint("A", component) for component in components.split())
        assert read(supports=f"{{A: {text}}}").structure.restraints == expected, text


def test_springs_and_sloping_rollers():
    problem = read(
        supports="{C: {type: roller, angle: 30}, B: {ky: 2 kN/mm}, A: {type: pin, kr: 2EI}}",
        loads="[{node: C, settlement: 1, direction: 30}]",
    )
    assert problem.structure.restraints[2:] == (
        Restraint("A", "M", 2 * EI),
        Restraint("B", "Fy", 2000),
        Restraint("C", "R", normal=Vector(-ONE / 2, sqrt(exact(3)) / 2)),
    )


@pytest.mark.parametrize(
    "text",
    [
        "UNITS: KN, M\nSpans: [6, 4]\nSUPPORTS: {a: FIXED, b: Roller, c: ROLLER}\nLoads: [{MEMBER: ab, UDL: 5}]",
        "unit: [m, kN]\nspans: [6 m,4000 mm]\nsupports: [clamped, roller, roller]\nload: {span: A-B, distributed: 5}",
        "format: 1\nunits: kN-m\nspans: [6,4]\nsupports:\n  A: fixed\n  B, C: roller\nloads: {member: BA, uniform: 5}",
        "units: {force: kN, length: m}\njoints: {A: [0, 0], B: '(6, 0)', C: {x: 10, y: 0}}\nmembers: AB, BC\nfind:\n"
        "supports: [{A: fixed}, {B: roller}, {C: roller}]\nloads: [{member: [AB], linear: [5, 5]}]",
    ],
)
def test_other_ways_to_type_one_beam(text):
    assert read_problem(text) == read(loads="[{member: AB, uniform: 5}]")


@pytest.mark.parametrize(
    ("first", "second", "member", "other_end"),
    [
        ("N", "Y", "NY", "yn"),
        ("1", "2", "12", "2-1"),
        ("1", "2", "1-2", "21"),
        ("a", "b", "ab", "BA"),
        ("a", "A", "aA", "Aa"),
        ("N1", "N2", "N1-N2", "N2N1"),
        ("no", "on", "no-on", "ON – NO"),
        ("B", "B'", "BB'", "B’B"),
    ],
)
def test_node_names(first, second, member, other_end):
    problem = read_problem(
        f"nodes: {{{first}: [0, 0], {second}: [4, 0]}}\nmembers: [{member}]\nsupports: {{{first}: fixed}}\n"
        f"loads: [{{member: {other_end}, point: 1, at: 1}}]\nfind: [{second}.dy]\nredundants: [{first}.Fy]"
    )
    assert problem.structure.member(member).nodes == (first, second)
    assert problem.loads == (PointLoad(member, 3, 1),)
    assert (problem.finds[0].node, problem.redundants) == (second, (Reaction(first, "Fy"),))


def test_nodes_of_a_long_beam():
    members = read(spans=[2] * 200).structure.members
    assert [member.name for member in members[24:27]] == ["YZ", "Z-A1", "A1-B1"]
    assert members[-1].second.position == vector(400, 0)
    assert read(nodes="[P, Q, R]", supports="{P: fixed}").structure.members[1].name == "QR"


@pytest.mark.parametrize(
    ("changes", "first", "second"),
    [
        ({}, EI, EI),
        ({"EI": "3EI", "members": "{BC: 2EI}"}, 3 * EI, 2 * EI),
        ({"members": "{AB: {I: 2I}, BC: {EI: 3*E*I}}"}, 2 * EI, 3 * EI),
        ({"members": "{AB: {E: 200 GPa, I: 300e6 mm4}}"}, 60000, EI),
        ({"E": "200 GPa", "members": "{AB: {I: 1e-4}, BC: {I: 2e-4}}"}, 20000, 40000),
        ({"EI": "60000", "members": "{AB: {EI: 2EI}}"}, 120000, 60000),
        ({"E": "200", "I": "3", "members": "{AB: {EI: 2EI}, BC: {I: 3I}}"}, 1200, 1800),
    ],
)
def test_flexural_rigidity(changes, first, second):
    members = read(**changes).structure.members
    assert [(member.EI, member.EA, member.GA) for member in members] == [(first, None, None), (second, None, None)]


def test_bars_and_axial_and_shear_rigidity():
    beam, bar = read(FRAME, GA="GA", members="{AB: {A: 2A}, BC: bar}").structure.members
    assert (beam.EA, beam.GA, beam.length) == (2 * EA, symbol("GA"), 5)
    assert (bar.is_bar, bar.EA, bar.GA) == (True, EA, None)
    assert read(FRAME, type="Truss").structure.kind == "truss"


@pytest.mark.parametrize(
    ("members", "stretches"),
    [
        ("{AB: {EI: EI*(1 + x/L)}}", [(0, L, EI * (1 + x / L))]),
        ("{BA: {EI: EI*(1 + x/L)}}", [(0, L, EI * (2 - x / L))]),
        ("{AB: {EI: [{to: L/3, EI: 2EI}, {EI: EI}]}}", [(0, L / 3, 2 * EI), (L / 3, L, EI)]),
        ("{BA: {EI: [{to: a, EI: 2EI}, {to: L, EI: EI}]}}", [(0, L - a, EI), (L - a, L, 2 * EI)]),
        ("{AB: {EI: [{to: L/3, EI: EI}, {EI: EI}]}}", [(0, L, EI)]),
    ],
)
def test_tapers_and_steps(members, stretches):
    member = read(spans="[L, L]", members=members).structure.members[0]
    assert member.stretches == tuple(Stretch(*stretch) for stretch in stretches)


def test_requests():
    problem = read(
        method="[Force, moment distribution]",
        redundants="[b.fy, Hinge B, BC.M at 1, CB.V at 1, AB.N]",
        find="[C.slope, BA.dy at 2]",
        influence="A.M, BC.V at 0",
        path="[CB, BA]",
        envelope="{dead: 5, live: 8 kN/m, factors: {live: 1.6}}",
        moving="{axles: [40, 160], spacings: [430 cm]}",
    )
    assert problem.methods == ("force", "moment-distribution")
    assert problem.redundants == (
        Reaction("B", "Fy"),
        JointMoment("B"),
        SectionForce("BC", "M", 1, "BC.M at 1"),
        SectionForce("BC", "V", 3, "CB.V at 1"),
        SectionForce("AB", "N", None, "AB.N"),
    )
    assert problem.finds == (Find("rotation", "C", text="C.rotation"), Find("dy", None, "AB", 4, "BA.dy at 2", "D"))
    assert problem.influence == (Reaction("A", "M"), SectionForce("BC", "V", 0, "BC.V at 0"))
    assert problem.path == ("BC", "AB")
    assert problem.envelope == Envelope(5, 8, 1, number("1.6"))
    assert problem.moving == MovingLoad((40, 160), (number("4.3"),))
    assert read(moving="50").moving == MovingLoad((50,))


def test_values_and_dimensions():
    problem = read(
        units="kips, feet",
        spans="[L, 2L]",
        members="{BC: {EI: beta*EI_2}}",
        supports="{A: fixed, B: {ky: 0.006 EI}}",
        loads="[{member: AB, uniform: w}, {node: B, moment: wa^2/8}]",
        values="{E: 1000 ksi, I: 144 in^4, I_2: 1, l: 120 in, w: 2 klf, β: 3}",
    )
    assert problem.units == Units("kip", "ft")
    assert problem.given == {"E": 144000, "I": number("1/144"), "I_2": 1, "L": 10, "w": 2, "beta": 3}
    assert problem.values == {"EI": 1000, "EI_2": 144000, "L": 10, "w": 2, "beta": 3}
    lengths, section = dict.fromkeys(["L", "a"], (0, 1)), dict.fromkeys(["I", "I_2"], (0, 4))
    assert problem.dimensions == lengths | section | {
        "EI": (1, 2),
        "EI_2": (1, 2),
        "E": (1, -2),
        "w": (1, -1),
        "beta": (0, 0),
    }


def test_k_in_values_is_a_kelvin_or_a_kip():
    warm = read(loads="[{member: AB, temperature: T, alpha: alpha}]", values="{T: 30 K, alpha: 1e-5/K}")
    assert warm.values == {"T": 30, "alpha": number("1e-5")}
    assert read(units="lb, in", loads="[{node: B, point: P}]", values="{P: 5 K}").values == {"P": 5000}


def test_vary_and_overrides():
    text = written(
        spans="[L, 4]",
        loads="[{member: AB, point: P, at: 3}]",
        values="{L: 6, E: 2, I: 5}",
        vary="{P: [10, 12000 N], L: {from: 4, to: 5.2, step: 50 cm}}",
    )
    assert read_problem(text).vary == {"P": (10, 12), "L": (4, number("4.5"), 5)}
    assert read_problem(text, values={"E": exact(3), "L": exact(4)}).values == {"EI": 15, "L": 4, "P": 10}
    with pytest.raises(InputError, match=r":4: at: `3` is off AB.* when L = 2"):
        read_problem(text, values={"L": exact(2)})
    with pytest.raises(InputError, match="Q is not a symbol"):
        read_problem(text, values={"Q": exact(2)})


@pytest.mark.parametrize("order", [{"assume": "[a < b]"}, {"assume": "L > b ≥ a > 0"}, {"values": "{a: 1, b: 2}"}])
def test_order_of_symbolic_positions(order):
    loads = "[{member: AB, point: P, at: b}, {member: AB, point: P, at: a}]"
    assumptions = read(spans="[L, L]", loads=loads, **order).structure.assumptions
    assert assumptions.sorted([L, b, ZERO, a]) == [0, a, b, L]


def test_implied_facts():
    structure = read(spans="[a, L - a]", loads="[{member: AB, uniform: w, from: b, to: c}]").structure
    assert [structure.assumptions.sign(gap) for gap in (L - b, symbol("c") - b, L - 2 * a)] == [1, 1, None]
    frame = read(FRAME, nodes="{A: [0, 0], B: [a, b], C: [L, b]}", assume="a < L").structure
    assert [member.length for member in frame.members] == [sqrt(a**2 + b**2), L - a]


def test_settings_override_inherited_ones():
    text = written(
        Moment_Side="Compression", figures=3, modified="no", tolerance="1%", course="CE 301: II", cycles="none"
    )
    inherited = Settings(paper="letter", decimals=1, cycles=4)
    assert read_problem(text, settings=inherited).settings == Settings(
        paper="letter", moment_side="compression", figures=3, modified=False, tolerance=0.01, course="CE 301: II"
    )
    assert read(**{"influence-by": "Muller Breslau"}).settings.influence_by == "muller-breslau"


def test_a_dict_reads_like_its_file():
    built = build_problem(
        {
            "units": "kN, m",
            "spans": (6, Fraction(4)),
            "supports": {"A": "fixed", "B": "roller", "C": "roller"},
            "loads": [
                {"member": "AB", "point": sympy.sqrt(2) * sympy.Symbol("P") / 3, "at": 0.1},
                {"member": "BC", "uniform": a / 2, "projected": True, "to": "200 cm"},
            ],
            "figures": 5,
        }
    )
    loads = "[{member: AB, point: sqrt(2)*P/3, at: 1/10}, {member: BC, uniform: a/2, to: 2}]"
    assert built == read(BEAM, loads=loads, figures=5)


@pytest.mark.parametrize(
    "span", [float("nan"), float("inf"), 10**5000, object(), sympy.I, sympy.Symbol("a b"), None], ids=type
)
def test_a_dict_with_no_quantity(span):
    with pytest.raises(InputError):
        build_problem({"spans": [span]})


def test_reading_imports_nothing_heavy():
    text = written(loads="[{node: B, settlement: 5 mm}]", values="{E: 200 GPa, I: 2e8 mm4}")
    code = f"import sys, derive.reading as r; r.read_problem({text!r}); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"sympy", "numpy", "pint", "pydantic", "matplotlib", "jinja2"} & set(loaded)


def test_hinges_may_be_all():
    assert read(FRAME, hinges="All").structure == read(FRAME, hinges="[A, B, C]").structure


def test_a_rigidity_may_be_a_product_of_letters():
    (stretch,) = read(EI="Ebh^3/12").structure.members[0].stretches
    assert symbol("E") * symbol("b") * symbol("h") ** 3 / 12 == stretch.EI
