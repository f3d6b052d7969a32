"""Grids against results that can be worked with beam tables."""

import pytest

from derive.answer import exact_answer
from derive.exact import sqrt, symbol
from derive.methods.force.steps import Coefficients
from derive.methods.statics.grid import GridStatics
from derive.methods.unit_load.finding import UnitLoad
from tests.support.grids import BENT, CROSS, answer, shipped, worked
from tests.support.solved import step_of

P, w, L, L1, L2, a, b, k, s, T, M, EI, GJ = map(symbol, "P w L L1 L2 a b k s T M EI GJ".split())
NO_CENTRE = "{A: [-L1/2, 0], B: [L1/2, 0], C: [0, -L2/2], D: [0, L2/2]}"
SHARE = P * L2**3 / (L1**3 + L2**3)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"members": "[AB, CD]"},
        {"members": "[AE, BE, CE, DE]"},
        {"members": "[AB, CD]", "nodes": NO_CENTRE, "loads": "[{member: AB, point: P, at: L1/2}]"},
        {"members": "[AB, CD]", "nodes": NO_CENTRE, "loads": "[{member: CD, point: P, at: middle}]", "GJ": "GJ"},
        {"loads": "[{member: AB, point: P, at: middle}]"},
        {"GJ": "GJ", "resting": "[E]"},
        {"redundants": "[D.Fy]"},
        {"redundants": "[AE.M at E]"},
        {"coefficients": "products"},
    ],
)
def test_crossing_beams_share_a_load(changes):
    found = answer(CROSS, **changes, find="[E.dz, E.dy, E.deflection]")
    assert found["shares"] == {"E": {"AB": SHARE, "CD": P - SHARE}}
    assert found["reactions"]["A"] == {"Fz": SHARE / 2}
    assert found["found"] == dict.fromkeys(["E.dz", "E.dy", "E.deflection"], -SHARE * L1**3 / (48 * EI))
    assert (found["method"], found["indeterminacy"]["static"]) == ("force", 1)


def test_the_contact_force_is_the_redundant():
    found = answer(CROSS)
    assert found["working"] == {
        "redundants": ["contact E"],
        "flexibility": [[(L1**3 + L2**3) / (48 * EI)]],
        "load_terms": [-P * L1**3 / (48 * EI)],
    }
    assert found["contact_forces"] == [{"node": "E", "upper": "AB", "lower": "CD", "force": P - SHARE}]
    assert found["end_moments"]["EB"] == {"E": SHARE * L1 / 4, "B": 0}
    assert found["extremes"]["AE"]["M_max"] == SHARE * L1 / 4


def test_a_uniform_load_on_one_beam():
    found = answer(CROSS, members="{AB: {}, CD: {EI: 2EI}}", loads="[{member: AB, uniform: w}]")
    assert found["contact_forces"][0]["force"] == 5 * w * L1**4 / 384 / (L1**3 / 48 + L2**3 / 96)


def test_fixed_ends_without_torsion():
    found = answer(CROSS, supports="{A: fixed, B: fixed, C: pin, D: pin}")
    share = P * (L2**3 / 48) / (L1**3 / 192 + L2**3 / 48)
    assert found["indeterminacy"]["static"] == 3
    assert found["reactions"]["A"] == {"Fz": share / 2, "M": -share * L1 / 8, "Mx": 0, "My": -share * L1 / 8}


def test_three_beams_at_one_node_and_any_angle():
    nodes = "{A: [-5, 0], B: [5, 0], C: [-3, -4], D: [3, 4], F: [-4, 3], G: [4, -3], E: [0, 0]}"
    found = answer(CROSS, nodes=nodes, members="[AB, CD, FG]", supports="{'A, B, C, D, F, G': simple}")
    assert found["shares"] == {"E": dict.fromkeys(["AB", "CD", "FG"], P / 3)}


def test_a_spring_and_a_settlement():
    sprung = answer(CROSS, supports="{A: pin, B: pin, C: pin, D: {ky: k}}")
    assert sprung["shares"]["E"]["CD"] == P * L1**3 / (L1**3 + L2**3 + 12 * EI / k)
    for redundants in (None, "[D.Fz]"):
        settled = answer(CROSS, loads="[{node: D, settlement: s}]", redundants=redundants)
        assert settled["contact_forces"][0]["force"] == -24 * EI * s / (L1**3 + L2**3)
        assert settled["displacements"]["D"]["dz"] == -s


def test_a_step_and_a_varying_load_survive_the_cut_at_a_crossing():
    members = "{BA: {EI: [{to: L1/4, EI: 2EI}, {EI: EI}]}, CD: {}}"
    found = answer(CROSS, members=members, loads="[{member: AB, linear: [0, w]}]")
    # ∫(x/2)² dx over the stiffer quarter is L³/768, and half of it is saved.
    assert found["working"]["flexibility"] == [[(L1**3 / 48 - L1**3 / 1536 + L2**3 / 48) / EI]]
    plain = answer(CROSS, members="[EA, EB, CD]", loads="[{member: AB, linear: [0, w]}]")
    assert plain["working"]["load_terms"] == [-5 * w * L1**4 / (768 * EI)]
    assert plain["reactions"]["B"]["Fz"] - plain["reactions"]["A"]["Fz"] == w * L1 / 6


@pytest.mark.parametrize("changes", [{}, {"members": "[BA, CB]"}, {"GJ": None, "J": "J"}, {"method": "force"}])
def test_the_bent_cantilever(changes):
    found = answer(BENT, **changes, find="[C.dz, B.rx, C.ry]")
    assert found["found"] == {
        "C.dz": -(P * (a**3 + b**3) / (3 * EI) + P * a * b**2 / GJ),
        "B.rx": -P * a * b / GJ,
        "C.ry": P * a**2 / (2 * EI),
    }
    assert [found["reactions"]["A"][name] for name in ("Fz", "Mx", "My")] == [P, P * b, -P * a]
    assert list(found["torques"].values()) == [-P * b, 0]
    assert found["method"] == changes.get("method", "virtual-work")


def test_the_steps_of_the_bent_cantilever():
    solution = worked(BENT, find="[C.dz]")
    [(_, results)] = step_of(solution, GridStatics).solved
    assert [line.result for line in results] == [P, -P * a, P * b]
    terms = [(each.place, each.term.value) for each in step_of(solution, UnitLoad).work.contributions]
    assert terms == [("AB", -P * a**3 / (3 * EI)), ("BC", -P * b**3 / (3 * EI)), ("AB", -P * a * b**2 / GJ)]


def test_an_arm_at_45_degrees():
    found = answer(BENT, nodes="{A: [0, 0], B: [L, 0], C: [2L, L]}", find="[C.dz]")
    root = sqrt(2 * L**2)
    assert found["found"]["C.dz"] == -P * ((7 * L**3 + root**3) / (3 * EI) + L**3 / GJ)


def test_couples():
    twisted = answer(BENT, loads="[{node: C, torque: T}]", find="[C.twist]")
    assert twisted["found"]["C.twist"] == T * b / GJ + T * a / EI
    for load in ("{node: C, moment: M, about: AB, direction: ccw}", "{member: BC, moment: M, at: end}"):
        assert answer(BENT, loads=load)["displacements"]["C"]["dz"] == -M * b**2 / (2 * EI) - M * a * b / GJ


def test_a_point_within_a_member():
    found = answer(BENT, find="[AB.dz at a/2, BC.rotation at b/2]")["found"]
    assert found["AB.dz at a/2"] == -5 * P * a**3 / (48 * EI)
    assert found["BC.rotation at b/2"] == 3 * P * b**2 / (8 * EI) + P * a * b / GJ


def test_the_propped_bracket():
    solution = worked(BENT, supports="{A: fixed, C: simple}", loads="[{node: B, point: P}]")
    step = step_of(solution, Coefficients)
    flexibility = (a**3 + b**3) / (3 * EI) + a * b**2 / GJ
    assert (step.load_terms[0].work.value, step.flexibility[0].work.value) == (-P * a**3 / (3 * EI), flexibility)
    assert exact_answer(solution)["reactions"]["C"]["Fz"] == P * a**3 / (3 * EI) / flexibility


@pytest.mark.parametrize("redundants", [None, "[BC.T, hinge B]", "[A.M, C.M]"])
def test_the_corner_girder(redundants):
    # Each arm is a cantilever under P/2 whose tip slope equals the other's twist.
    changes = {"nodes": "{A: [0, 0], B: [L, 0], C: [L, L]}", "supports": "{A: fixed, C: fixed}"}
    found = answer(BENT, **changes, loads="[{node: B, point: P}]", redundants=redundants)
    torque = P * L / 4 * GJ / (EI + GJ)
    assert found["torques"]["AB"] == torque
    assert found["displacements"]["B"]["dz"] == -P * L**3 / (6 * EI) + torque * L**2 / (2 * EI)


def test_a_ring_under_corner_forces():
    # Each side takes P/2 and end moments PL/4, and the next side holds those in torsion.
    found = exact_answer(shipped("closed-ring"))
    assert found["found"]["C.deflection"] == -P * L**3 / (12 * EI) - P * L**3 / (4 * GJ)


def test_a_trimmer_that_rests_on_two_joists():
    found = exact_answer(shipped("resting-ends"))
    assert [(each["upper"], each["force"]) for each in found["contact_forces"]] == [("EF", 8), ("EF", 4)]
    under, own = (8 * 2 + 4) * 36 / (3 * 15 * EI), 12 * 4 / (9 * EI)
    assert found["found"]["EF.dy at 1"] == -(under + own)


def test_a_hinge_passes_only_a_force():
    changes = {"supports": "{A: fixed, C: fixed}", "loads": "[{node: B, point: P}]"}
    for way in ({"hinges": "[B]"}, {"resting": "[B]"}, {"GJ": None}, {"members": "{AB: {}, BC: {hinge: B}}"}):
        assert answer(BENT, **changes, **way)["reactions"]["A"]["Fz"] == P * b**3 / (a**3 + b**3)


def test_a_tapered_beam():
    changes = {"nodes": "{A: [0, 0], B: [1, 0], C: [1, 1]}", "members": "{AB: {EI: EI*(2 - x)}, BC: {}}"}
    found = answer(BENT, **changes, find="[B.dz]", values="{P: 1, EI: 1}")["found"]["B.dz"]
    assert float(found * EI / P) == pytest.approx(-0.19314718056)  # ∫u²/(1 + u) du from 0 to 1 is ln 2 - 1/2


@pytest.mark.parametrize(
    ("base", "counts"),
    [(CROSS, (1, 0, 7, -2)), (BENT | {"members": "[AB, BC, CA]"}, (3, 3, 6, 0))],
    ids=["crossing", "ring"],
)
def test_a_grid_is_classified(base, counts):
    """Crossing beams have six slopes and one deflection. A ring has three redundants that no reaction stands for."""
    count = worked(base).classification
    assert (count.static, count.internal, count.kinematic, count.releases) == counts
    assert count.static == 3 * count.flexural + count.bars + count.reactions - 3 * count.joints - count.releases
