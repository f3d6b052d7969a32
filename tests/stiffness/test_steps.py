"""The intermediate steps against the textbook's closed forms. Moments are counter-clockwise in them."""

import pytest

from derive.exact import exact, function, sqrt, symbol
from derive.methods.stiffness import steps
from tests.support.solved import EA, EI, L, P, a, h, reaction, solved, step_of, w

C, GA, T, alpha, e, k, s = map(symbol, ["C", "GA", "T", "alpha", "e", "k", "s"])
FIXED = "spans: [L]\nsupports: {A: fixed, B: fixed}\n"
UNIFORM = "loads: [{member: AB, uniform: w}]\n"
PORTAL = """
nodes: {A: [0, 0], B: [0, L], C: [L, L], D: [L, 0]}
members: [AB, BC, CD]
supports: {A: fixed, D: fixed}
loads: [{node: B, point: P, direction: right}]
"""


def step(source, kind):
    return step_of(solved(source, "stiffness"), kind)


def dense(matrix):
    return [[matrix.at(i, j) for j in matrix.columns] for i in matrix.rows]


def test_free_degrees_of_freedom_come_first_and_each_side_of_a_hinge_has_a_rotation():
    text = "spans: [L, L]\nhinges: [B]\nsupports: {A: fixed, C: {ky: k}}\n" + UNIFORM
    found = step(text, steps.Numbering)
    places = [(each.node, each.axis, each.member) for each in found.coordinates.all]
    assert places[:3] == [("B", "y", None), ("B", "rotation", "AB"), ("B", "rotation", "BC")]
    assert (found.coordinates.free, found.coordinates.held) == ((1, 2, 3, 4, 5), (6, 7))
    assert [each.codes for each in found.elements] == [(6, 7, 1, 2), (1, 3, 4, 5)]


@pytest.mark.parametrize(("shear", "phi"), [("", 0), ("GA: GA\n", 12 * EI / (GA * L**2))])
def test_the_beam_matrix(shear, phi):
    [element] = step(FIXED + shear + UNIFORM, steps.MemberMatrices).elements
    near, far, m = (4 + phi) * L**2, (2 - phi) * L**2, 6 * L
    rows = [[12, m, -12, m], [m, near, -m, far], [-12, -m, 12, -m], [m, far, -m, near]]
    assert dense(element.stiffness) == [[EI / (L**3 * (1 + phi)) * entry for entry in row] for row in rows]


def test_the_bar_and_frame_matrices_are_transformed():
    text = "nodes: {A: [0, 0], B: [3L/5, 4L/5]}\nEA: EA\nloads: [{node: B, point: P}]\n"
    cos, sin = exact(3) / 5, exact(4) / 5
    [bar] = step(text + "members: {AB: {type: bar}}\nsupports: {A: pin, B: pin}", steps.MemberMatrices).elements
    along = [cos, sin, -cos, -sin]
    assert dense(bar.stiffness) == [[EA / L * i * j for j in along] for i in along]
    [member] = step(text + "members: [AB]\nsupports: {A: fixed}", steps.MemberMatrices).elements
    direct, mixed = EA / L * cos**2 + 12 * EI / L**3 * sin**2, (EA / L - 12 * EI / L**3) * cos * sin
    turning = -6 * EI / L**2 * sin
    assert dense(member.stiffness)[0] == [direct, mixed, turning, -direct, -mixed, turning]


def test_a_tapered_cantilever_has_its_own_matrix():
    """With EI(1 + x/L), a tip couple turns the tip by CL·ln 2/EI."""
    worked = solved("spans: [L]\nEI: EI*(1 + x/L)\nsupports: {A: fixed}\nloads: [{node: B, moment: C}]", "stiffness")
    assert worked.response.rotation("B") == C * L * function("log", exact(2)) / EI


b = L - a
GRADIENT = "temperature: {top: -T, bottom: T}, alpha: alpha, depth: h"
FIXED_END = {
    "uniform: w": {2: w * L / 2, 3: w * L**2 / 12, 5: w * L / 2, 6: -w * L**2 / 12},
    "linear: [0, w]": {2: 3 * w * L / 20, 3: w * L**2 / 30, 5: 7 * w * L / 20, 6: -w * L**2 / 20},
    "uniform: w, to: L/2": {2: 13 * w * L / 32, 3: 11 * w * L**2 / 192, 5: 3 * w * L / 32, 6: -5 * w * L**2 / 192},
    "point: P, at: a": {
        2: P * b**2 * (L + 2 * a) / L**3,
        3: P * a * b**2 / L**2,
        5: P * a**2 * (L + 2 * b) / L**3,
        6: -P * a**2 * b / L**2,
    },
    "moment: C, at: L/2": {2: -3 * C / (2 * L), 3: -C / 4, 5: 3 * C / (2 * L), 6: -C / 4},
    "point: P, at: a, direction: along": {1: -P * b / L, 4: -P * a / L},
    GRADIENT: {3: 2 * EI * alpha * T / h, 6: -2 * EI * alpha * T / h},
    "temperature: T, alpha: alpha": {1: EA * alpha * T, 4: -EA * alpha * T},
    "misfit: e": {1: EA * e / L, 4: -EA * e / L},
}


@pytest.mark.parametrize("load", FIXED_END)
def test_fixed_end_forces(load):
    [element] = step(f"{FIXED}EA: EA\nloads: [{{member: AB, {load}}}]", steps.FixedEndForces).elements
    assert element.fixed.forces == FIXED_END[load]


def test_fixed_end_moments_with_shear_strain():
    [element] = step(FIXED + "GA: GA\nloads: [{member: AB, point: P, at: a}]", steps.FixedEndForces).elements
    phi = 12 * EI / (GA * L**2)
    assert element.fixed.forces[3] == P * a * b * (b + phi * L / 2) / (L**2 * (1 + phi))


def test_assembly_names_the_members_and_springs_in_each_shared_entry():
    found = step("spans: [L, 2L]\nsupports: {A: fixed, B: {ky: k}, C: fixed}\n" + UNIFORM, steps.Assembly)
    shared = {(i, j): [(t.name.upper, t.value) for t in line.stages[0].parts] for i, j, line in found.shared}
    assert shared == {
        (1, 1): [("(1)", 12 * EI / L**3), ("(2)", 3 * EI / (2 * L**3)), ("", k)],
        (1, 2): [("(1)", -6 * EI / L**2), ("(2)", 3 * EI / (2 * L**2))],
        (2, 2): [("(1)", 4 * EI / L), ("(2)", 2 * EI / L)],
    }


def test_rigid_members_reduce_a_portal_to_its_sway_and_two_rotations():
    worked = solved(PORTAL, "stiffness")
    assert step_of(worked, steps.RigidMembers).constraints.tied == (2, 4, 5)
    equations = step_of(worked, steps.Displacements).equations
    rows = [[24, 6 * L, 6 * L], [6 * L, 8 * L**2, 2 * L**2], [6 * L, 2 * L**2, 8 * L**2]]
    assert dense(equations.matrix) == [[EI / L**3 * entry for entry in row] for row in rows]
    assert equations.vector[1] == 5 * P * L**3 / (84 * EI)
    assert [line.result for line in step_of(worked, steps.AxialForces).results] == [3 * P / 7, -P / 2, -3 * P / 7]


def test_open_axial_forces_are_the_limit_of_equal_ea():
    text = "spans: [L, 2L]\nsupports: {A: fixed, C: fixed}\nloads: [{node: B, point: P, direction: right}]"
    found = step(text, steps.AxialForces)
    assert ([line.result for line in found.results], len(found.sharing)) == ([2 * P / 3, -P / 3], 1)


def test_settlement_and_the_change_of_sign_at_the_end():
    worked = solved(FIXED + "loads: [{node: B, settlement: s}]", "stiffness")
    assert step_of(worked, steps.Partition).movements == {1: 0, 2: 0, 3: -s, 4: 0}
    assert step_of(worked, steps.Reactions).held[1].result == 6 * EI * s / L**2
    assert reaction(worked, "A.M") == -6 * EI * s / L**2


def test_bar_forces_of_three_bars_at_a_joint():
    found, root = step("stiffness-three-bar-truss", steps.MemberForces), sqrt(exact(2))
    assert [line.result for line in found.bars] == [P, (2 - root) * P, (1 - root) * P]


@pytest.mark.parametrize(
    ("find", "expected"),
    [
        ("B.dy", -w * L**4 / (8 * EI)),
        ("B.rotation", w * L**3 / (6 * EI)),
        ("B.dx", 0),
        ("AB.dy at L/2", -17 * w * L**4 / (384 * EI)),
        ("AB.rotation at L/2", 7 * w * L**3 / (48 * EI)),
    ],
)
def test_requested_displacements(find, expected):
    assert step(f"spans: [L]\nsupports: {{A: fixed}}\n{UNIFORM}find: [{find}]", steps.Displacement).value == expected
