"""The steps' equations and matrices: SymPy solves them to the closed forms."""

import pytest
import sympy
from sympy import Matrix, Symbol

import derive

L, w, P, EI, EA = derive.symbols("L w P EI EA")
UNIFORM = {"spans": ["L"], "loads": [{"member": "AB", "uniform": "w"}]}
PROPPED, SIMPLE = (UNIFORM | {"supports": [first, "roller"]} for first in ("fixed", "pin"))
PORTAL = {
    "nodes": {"A": [0, 0], "B": [0, 4], "C": [4, 4], "D": [4, 0]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"node": "B", "point": 21, "direction": "right"}],
}


def solved(step):
    assert all(isinstance(each, sympy.Eq) for each in step.equations)
    unknowns = {each for equation in step.equations for each in equation.free_symbols if not each.is_positive}
    [solution] = sympy.solve(step.equations, list(unknowns), dict=True)
    return {each.name: value for each, value in solution.items()}


def with_equations(keys, method):
    return [step for step in derive.solve(keys, method).steps if step.equations]


def matrices(keys, method, name):
    return [step.matrices[name] for step in derive.solve(keys, method).steps if name in step.matrices]


@pytest.mark.parametrize("way", ["integrals", "products", "conjugate-beam", "moment-area"])
def test_flexibility_and_compatibility(way):
    keys = UNIFORM | {"supports": ["fixed", "fixed"], "redundants": ["B.Fy", "B.M"], "coefficients": way}
    flexibility = Matrix([[L**3 / 3, -(L**2) / 2], [-(L**2) / 2, L]]) / EI
    assert matrices(keys, "force", "flexibility") == [flexibility] * 2
    assert matrices(keys, "force", "load_terms") == [Matrix([-w * L**4 / 8, w * L**3 / 6]) / EI]
    assert list(map(solved, with_equations(keys, "force"))) == [{"X_1": w * L / 2, "X_2": w * L**2 / 12}] * 2


def test_statics():
    [step] = with_equations(SIMPLE, "virtual-work")
    assert solved(step) == {"A_x": 0, "A_y": w * L / 2, "B_y": w * L / 2}


def test_slope_deflection():
    """A square portal sways by 5PL³/84EI, and its joints turn by PL²/28EI."""
    ends, equilibrium, solving = with_equations(PORTAL, "slope-deflection")
    movements = {"theta_B": 12 / EI, "theta_C": 12 / EI, "Delta": 80 / EI}
    assert solved(equilibrium) == solved(solving) == movements
    moments = {each.lhs: each.rhs.subs({Symbol(name): v for name, v in movements.items()}) for each in ends.equations}
    assert moments[Symbol("M_AB")] == -24
    assert equilibrium.matrices["stiffness"] == EI * Matrix([[16, 4, -3], [4, 16, -3], [-3, -3, 3]]) / 8
    assert equilibrium.matrices["loads"] == Matrix([0, 0, 21])


def test_the_sway_correction_of_moment_distribution():
    """Moments of 100 in the columns relax to 80 and 60, whose shears add up to 70."""
    [step] = with_equations(PORTAL, "moment-distribution")
    assert float(solved(step)["c"]) == pytest.approx(21 / 70, rel=2e-3)


def test_stiffness():
    rows = [[12, 6 * L, -12, 6 * L], [6 * L, 4 * L**2, -6 * L, 2 * L**2]]
    rows += [[-12, -6 * L, 12, -6 * L], [6 * L, 2 * L**2, -6 * L, 4 * L**2]]
    assert matrices(PROPPED, "stiffness", "k_AB") == [Matrix(rows) * EI / L**3]
    whole, reduced = matrices(PROPPED, "stiffness", "stiffness")
    assert whole.shape == (4, 4) and whole.rank() == 2 and reduced == Matrix([4 * EI / L])
    assert matrices(PROPPED, "stiffness", "q_AB") == [Matrix([5 * w * L, w * L**2, 3 * w * L, 0]) / 8]
    [step] = with_equations(PROPPED, "stiffness")
    assert solved(step) == {"D_1": w * L**3 / (48 * EI)}


def test_stiffness_with_rigid_members():
    _, displacements, axial = with_equations(PORTAL, "stiffness")
    assert sorted(value * EI for value in solved(displacements).values()) == [-12, -12, 80]
    assert solved(axial) == {"N_AB": 9, "N_BC": -sympy.Rational(21, 2), "N_CD": -9}


def test_the_constants_of_integration():
    _, conditions, constants = with_equations(SIMPLE, "double-integration")
    assert solved(conditions) == solved(constants) == {"C_1": -w * L**3 / 24, "C_2": 0}


def test_the_conjugate_beam():
    _, reactions = with_equations(SIMPLE, "conjugate-beam")
    assert solved(reactions) == dict.fromkeys(["R'_A", "R'_B"], -w * L**3 / (24 * EI))


def test_a_grid():
    keys = {"type": "grid", "nodes": {"A": [0, 0], "B": ["L", 0]}, "members": ["AB"], "loads": UNIFORM["loads"]}
    [statics] = with_equations(keys | {"supports": {"A": "pin", "B": "pin"}}, None)
    assert list(solved(statics).values()) == [w * L / 2] * 2
    propped = keys | {"supports": {"A": "fixed", "B": "pin"}, "redundants": ["B.Fz"]}
    assert solved(with_equations(propped, None)[0]) == {"X_1": 3 * w * L / 8}


def test_the_flexibility_behind_an_influence_line():
    keys = {"spans": [6], "supports": ["fixed", "roller"], "redundants": ["B.Fy"], "influence": ["B.Fy"]}
    assert matrices(keys, None, "flexibility") == [Matrix([72 / EI])]
