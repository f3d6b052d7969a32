"""Every load with every end condition, and the cases that solvers often get wrong, by every method that applies."""

from itertools import product

import pytest

from derive.answer import exact_answer
from derive.exact import exact, sqrt, symbol
from tests.support import pynite
from tests.support.properties import by_every_method
from tests.support.solved import EA, EI, L, P, a, h, reaction, w

C, alpha, T, k, p = map(symbol, ["C", "alpha", "T", "k", "p"])

LOADS = {
    "point": {"point": 7, "at": 2},
    "slanting point": {"point": 7, "at": 2, "direction": [3, -4]},
    "point on the end": {"point": 7, "at": 5},
    "couple": {"moment": 9, "at": 1.5},
    "couple on the start": {"moment": 9, "at": 0},
    "couple on the end": {"moment": 9, "at": 5, "direction": "ccw"},
    "uniform": {"uniform": 3},
    "partial trapezoid": {"linear": [2, 5], "from": 1, "to": 3.5},
    "triangle": {"linear": [0, 6]},
    "axial": {"linear": [1, 4], "direction": "along"},
    "heat": {"temperature": 30, "alpha": "1e-5"},
    "gradient": {"temperature": {"top": -15, "bottom": 15}, "alpha": "1e-5", "depth": 0.4},
    "misfit": {"misfit": 0.002},
    "settlement": {"node": "A", "settlement": 0.01},
    "support rotation": {"node": "C", "rotation": 0.002},
}
# The loaded member AB's support at A, its support at B, and its hinges. It carries on to a wall at C.
ENDS = {
    "fixed, fixed": ("fixed", "fixed", []),
    "fixed, continuous": ("fixed", "roller", []),
    "pinned, continuous": ("pin", "roller", []),
    "fixed, hinged": ("fixed", "free", ["B"]),
    "hinged, hinged": ("fixed", "free", ["A", "B"]),
    "springs, guided": ({"kx": 900, "ky": 400, "kr": 2500}, "guided", []),
    "sloping roller, free": ({"type": "roller", "angle": 30}, "free", []),
}


@pytest.mark.parametrize(("load", "ends"), list(product(LOADS, ENDS)))
def test_every_load_meets_every_end_condition(load, ends):
    near, far, hinges = ENDS[ends]
    acting = LOADS[load] if "node" in LOADS[load] else {"member": "AB", **LOADS[load]}
    stretches = {"EA": 40000} if load in ("heat", "misfit") else {}
    members = {"AB": {"hinge": hinges, **stretches}, "BC": {}}
    supports = {"A": near, "B": far, "C": "fixed"}
    worked = by_every_method({"spans": [5, 4], "EI": 3000, "members": members, "supports": supports, "loads": [acting]})
    assert pynite.differences(worked) == []


def beam(spans, supports, *loads, **more):
    return by_every_method({"spans": spans, "supports": supports, "loads": list(loads), **more})


def reactions(worked, *names):
    return [reaction(worked, name) for name in names]


@pytest.mark.parametrize("place", [{"node": "B"}, {"member": "AB", "at": "L"}, {"member": "BC", "at": 0}])
def test_a_force_on_a_hinge_or_a_support_counts_once(place):
    hinged = beam(["L", "L"], {"A": "fixed", "C": "fixed"}, {"point": "P", **place}, hinges=["B"])
    assert reactions(hinged, "A.Fy", "C.Fy", "A.M") == [P / 2, P / 2, -P * L / 2]
    held = beam(["L", "L"], {"A": "fixed", "B": "roller", "C": "roller"}, {"point": "P", **place})
    assert reactions(held, "A.Fy", "B.Fy", "C.Fy") == [0, P, 0]


def test_a_couple_within_a_span():
    worked = beam(["L"], {"A": "fixed", "B": "fixed"}, {"member": "AB", "moment": "C", "at": "L/2"})
    assert reactions(worked, "A.M", "B.M", "A.Fy") == [C / 4, C / 4, -3 * C / (2 * L)]


def test_a_couple_at_a_support():
    propped = {"A": "fixed", "B": "roller"}
    assert reactions(beam(["L"], propped, {"node": "B", "moment": "C"}), "A.M", "B.Fy") == [C / 2, 3 * C / (2 * L)]
    assert reactions(beam(["L"], propped, {"node": "A", "moment": "C"}), "A.M", "B.Fy") == [-C, 0]


def test_a_load_on_a_member_pinned_at_both_ends():
    worked = beam(["a", "L", "a"], {"A": "fixed", "D": "fixed"}, {"member": "BC", "uniform": "w"}, hinges=["B", "C"])
    assert reactions(worked, "A.Fy", "A.M") == [w * L / 2, -w * L * a / 2]
    assert exact_answer(worked)["end_rotations"]["BC"]["B"] == w * L**3 / (24 * EI)


def test_a_temperature_gradient_beside_a_hinge():
    """Free, AB's tip would rise by κL²/2; two equal cantilevers share that gap."""
    heat = {"member": "AB", "temperature": {"top": "-T/2", "bottom": "T/2"}, "alpha": "alpha", "depth": "h"}
    worked = beam(["L", "L"], {"A": "fixed", "C": "fixed"}, heat, hinges=["B"])
    curvature = alpha * T / h
    assert reaction(worked, "A.Fy") == 3 * EI * curvature / (4 * L)
    assert worked.response.translation("B").y == curvature * L**2 / 4


@pytest.mark.parametrize("stretching", [{}, {"EA": "EA"}])
def test_an_axial_distributed_load(stretching):
    load = {"member": "AB", "uniform": "p", "direction": "along"}
    worked = beam(["L", "L"], {"A": "pin", "B": "roller", "C": "pin"}, load, **stretching)
    assert reactions(worked, "A.Fx", "C.Fx") == [-3 * p * L / 4, -p * L / 4]
    assert worked.response.translation("B").x == (p * L**2 / (4 * EA) if stretching else 0)


def test_two_differently_directed_loads_on_one_rafter():
    snow = {"member": "AB", "uniform": "w", "projected": True}
    wind = {"member": "AB", "uniform": "p", "direction": "normal"}
    nodes, supports = {"A": [0, 0], "B": ["4L", "3L"]}, {"A": "fixed", "B": "fixed"}
    worked = by_every_method({"nodes": nodes, "members": ["AB"], "supports": supports, "loads": [snow, wind]})
    expected = [w * (4 * L) ** 2 / 12 + p * (5 * L) ** 2 / 12, -3 * p * L / 2, 2 * (w + p) * L]
    assert reactions(worked, "B.M", "B.Fx", "B.Fy") == expected


def test_a_spring_pushes_back():
    worked = beam(["L"], {"A": "fixed", "B": {"ky": "k"}}, {"node": "B", "point": "P"})
    sag = P / (k + 3 * EI / L**3)
    assert (worked.response.translation("B").y, reaction(worked, "B.Fy")) == (-sag, k * sag)
    turning = beam(["L"], {"A": {"fix": ["x", "y"], "kr": "k"}}, {"node": "B", "point": "P"})
    assert (turning.response.rotation("A"), reaction(turning, "A.M")) == (P * L / k, -P * L)


def test_a_sloping_roller_pushes_at_right_angles_to_its_surface():
    worked = beam(["L"], {"A": "fixed", "B": {"type": "roller", "angle": 30}}, {"member": "AB", "uniform": "w"})
    assert reactions(worked, "B.Fy", "B.Fx") == [3 * w * L / 8, -3 * w * L / (8 * sqrt(exact(3)))]


def test_a_truss_entered_as_beams_with_every_end_hinged():
    keys = {"nodes": {"A": [0, 0], "B": [-3, 4], "C": [0, 4], "D": [3, 4]}, "members": ["AB", "AC", "AD"], "EA": "EA"}
    keys |= {"supports": dict.fromkeys("BCD", "pin"), "loads": [{"node": "A", "point": "P"}]}
    middle, cos = P / (1 + 2 * (exact(4) / 5) ** 3), exact(4) / 5
    for spelling in ({"hinges": list("ABCD")}, {"type": "truss"}):
        axial = exact_answer(by_every_method(keys | spelling))["axial"]
        assert axial == {"AB": middle * cos**2, "AC": middle, "AD": middle * cos**2}


def test_both_rotations_at_a_hinge_are_reported():
    answer = exact_answer(beam(["L", "L"], {"A": "fixed", "C": "roller"}, {"node": "B", "point": "P"}, hinges=["B"]))
    assert answer["end_rotations"]["AB"]["B"] == P * L**2 / (2 * EI)
    assert answer["end_rotations"]["BC"]["B"] == -P * L**2 / (3 * EI)
    assert "rotation" not in answer["displacements"]["B"]


def test_a_load_at_a_symbol_is_kept():
    worked = beam(["L"], {"A": "fixed", "B": "roller"}, {"member": "AB", "point": "P", "at": "a"})
    assert reaction(worked, "B.Fy") == P * a**2 * (3 * L - a) / (2 * L**3)
