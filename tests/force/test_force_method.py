"""The force method and its steps, against closed forms."""

import math
from fractions import Fraction

import pytest

from derive.answer import answer
from derive.errors import InputError
from derive.exact import ONE, Polynomial, symbol
from derive.methods.force.steps import AxialSharing, Coefficients, Compatibility, Imposed, Solving, States
from derive.methods.unit_load.products import product_of_diagrams
from tests.support.solved import EA, EI, L, P, a, b, h, latex, reaction, solved, step_of, w

d, k, Q, e = map(symbol, "dkQe")
PROPPED = "spans: [L]\nsupports: {A: fixed, B: roller}\n"
UNIFORM = "loads: [{member: AB, uniform: w}]\n"
WALLS = "spans: [L]\nsupports: {A: fixed, B: fixed}\n"


def continuous(count):
    nodes = "ABCDEFGH"[: count + 1]
    members = ", ".join(nodes[i : i + 2] for i in range(count))
    supports = ", ".join(f"{node}: roller" for node in nodes[1:])
    loads = f"loads: [{{member: [{members}], uniform: w}}]\n"
    return f"spans: [{', '.join('L' * count)}]\nsupports: {{A: pin, {supports}}}\n{loads}"


def test_the_propped_cantilever_step_by_step():
    worked = solved("propped-cantilever")
    [row] = step_of(worked, States).segments.rows
    assert (row.origin, row.moments) == ("B", (Polynomial.of(0, 0, -w / 2), Polynomial.of(0, 1)))
    working = worked.derivations[0].working
    assert working["load_terms"] == [-w * L**4 / (8 * EI)]
    assert working["flexibility"] == [[L**3 / (3 * EI)]]
    assert [reaction(worked, name) for name in ("B.Fy", "A.Fy", "A.M")] == [3 * w * L / 8, 5 * w * L / 8, -w * L**2 / 8]
    assert worked.response.rotation("B") == -w * L**3 / (48 * EI)
    largest, _ = worked.extremes["AB"]
    assert (largest.at, largest.value) == (5 * L / 8, 9 * w * L**2 / 128)


@pytest.mark.parametrize("way", ["integrals", "products", "conjugate-beam", "moment-area"])
@pytest.mark.parametrize("redundant", ["B.Fy", "A.M", "A.Fy", "AB.M at L/2", "AB.V at L/4", "hinge A"])
def test_any_redundant_gives_the_same_answer(redundant, way):
    worked = solved(f"{PROPPED}{UNIFORM}redundants: [{redundant}]\ncoefficients: {way}\n")
    assert reaction(worked, "B.Fy") == 3 * w * L / 8


@pytest.mark.parametrize(
    ("source", "chosen"),
    [
        (PROPPED + UNIFORM, ["B.Fy"]),
        (WALLS + UNIFORM, ["A.M", "B.M"]),
        (continuous(2), ["B.Fy"]),
        (continuous(4), ["hinge B", "hinge C", "hinge D"]),
        ("knee-frame-pinned-ends", ["C.Fx"]),
        ("closed-box", ["BC.N at L", "BC.V at L", "BC.M at L"]),
        ("symbolic-square-truss-heated", ["B.Fx", "BD.N"]),
        ("spans: [L, L]\nsupports: {A: pin, B: roller, C: {ky: k}}\n" + UNIFORM, ["C.Fy"]),
    ],
)
def test_a_teachers_choice_of_redundants(source, chosen):
    assert solved(source).derivations[0].working["redundants"] == chosen


@pytest.mark.parametrize(("choice", "cause"), [("A.Fx", "can move horizontally"), ("B.Fy, A.M", "leaves a mechanism")])
def test_a_choice_that_leaves_a_mechanism_is_refused_with_one_that_works(choice, cause):
    with pytest.raises(InputError) as caught:
        solved(f"{PROPPED}{UNIFORM}redundants: [{choice}]\n")
    [mistake] = caught.value.mistakes
    assert cause in mistake.cause
    assert (mistake.line, "[B.Fy]" in mistake.remedy) == (4, True)


def test_support_moments_give_the_three_moment_equations():
    worked = solved(continuous(4))
    step = step_of(worked, Compatibility)
    assert (step.scale, step.matrix[1], step.right[1]) == (EI, (L / 6, 2 * L / 3, L / 6), -w * L**3 / 12)
    assert [reaction(worked, f"{node}.Fy") / (w * L / 28) for node in "ABCDE"] == [11, 32, 26, 32, 11]


def test_symmetry_halves_the_equations():
    worked = solved(continuous(3))
    solving = step_of(worked, Solving)
    assert [line.result for line in solving.elimination.lines + solving.by_symmetry] == [11 * w * L / 10] * 2
    assert [bool(each.mirrors) for each in step_of(worked, Coefficients).flexibility] == [False, False, True]


@pytest.mark.parametrize("redundant", ["B.Fy", "A.M"])
def test_settlement_of_the_released_or_of_a_remaining_support(redundant):
    worked = solved(f"{PROPPED}loads: [{{node: B, settlement: d}}]\nredundants: [{redundant}]\n")
    assert reaction(worked, "B.Fy") == -3 * EI * d / L**3
    if redundant == "A.M":
        assert step_of(worked, Imposed).movements[0].value == d / L


def test_support_rotation():
    worked = solved(WALLS + "loads: [{node: A, rotation: d}]\n")
    assert (reaction(worked, "A.M"), reaction(worked, "B.M")) == (4 * EI * d / L, 2 * EI * d / L)


@pytest.mark.parametrize("redundant", ["B.Fy", "A.M"])
def test_a_spring_as_the_redundant_or_kept(redundant):
    worked = solved(f"spans: [L]\nsupports: {{A: fixed, B: {{ky: k}}}}\n{UNIFORM}redundants: [{redundant}]\n")
    assert reaction(worked, "B.Fy") == w * L**4 / (8 * EI) / (L**3 / (3 * EI) + 1 / k)


def test_a_two_hinged_portal():
    worked = solved(
        "nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}\nmembers: [AB, BC, CD]\nsupports: {A: pin, D: pin}\n"
        "loads: [{member: BC, uniform: w}]\n"
    )
    assert reaction(worked, "A.Fx") == w * L**2 / (4 * h * (2 * h / L + 3))


def test_misfit_in_a_braced_panel():
    worked = solved(
        "type: truss\nnodes: {A: [0, 0], B: [4, 0], C: [4, 3], D: [0, 3]}\nmembers: [AB, BC, CD, AD, AC, BD]\n"
        "supports: {A: pin, B: roller}\nloads: [{member: AC, misfit: -e}]\nredundants: [AC.N]\n"
    )
    total = Fraction(1728, 100)  # 2(0.8²)(4) + 2(0.6²)(3) + 2(5)
    assert step_of(worked, Coefficients).members.products(1, 1)[-1] == total
    assert worked.response.forces.axial(worked.problem.structure.member("AC")) == EA * e / total


def test_axial_load_between_walls_is_shared_as_for_equal_EA():
    worked = solved("fixed-beam-load-anywhere")
    assert (reaction(worked, "A.Fx"), reaction(worked, "B.Fx")) == (-Q * b / (a + b), -Q * a / (a + b))
    assert step_of(worked, AxialSharing).elimination.lines[0].result == -Q * a / (a + b)
    assert "limit of equal, very large $EA$" in latex(worked)


def test_transverse_load_between_walls_has_no_axial_redundant():
    worked = solved(WALLS + UNIFORM)
    assert not any(isinstance(step, AxialSharing) for step in worked.steps)
    assert "since no load acts along the beam" in latex(worked)


def test_all_three_reactions_of_a_wall_may_be_named():
    worked = solved(WALLS + UNIFORM + "redundants: [B.Fx, B.Fy, B.M]\n")
    assert reaction(worked, "B.M") == w * L**2 / 12


@pytest.mark.parametrize("way", ["integrals", "products"])
def test_a_displacement_by_a_unit_load_on_the_primary_structure(way):
    worked = solved(f"{WALLS}loads: [{{member: AB, point: P, at: L/2}}]\nfind: [AB.dy at L/2]\ncoefficients: {way}\n")
    assert [line.result for line in worked.found.values()] == [-P * L**3 / (192 * EI)]


def test_shear_strain():
    GA = symbol("GA")
    worked = solved("deep-propped-beam")
    assert reaction(worked, "B.Fy") == (5 * P * L**3 / (48 * EI) + P * L / (2 * GA)) / (L**3 / (3 * EI) + L / GA)


@pytest.mark.parametrize("straight", [(1,), (0, 1), (1, -1), (2, 3)])
@pytest.mark.parametrize("curve", [(3,), (0, 2), (1, 5), (0, 1, -1), (0, 0, 2), (4, -1, 3), (0, 0, 0, 1), (1, 2, 3, 4)])
@pytest.mark.parametrize("start", [0, 2])
def test_the_table_of_products_gives_the_integral(straight, curve, start):
    first, second, end = Polynomial.of(*straight), Polynomial.of(*curve), start + 1 + start
    terms = [(c * k, i + j + 1) for i, c in enumerate(straight) for j, k in enumerate(curve)]
    expected = sum(Fraction(c * (end**power - start**power), power) for c, power in terms)
    assert product_of_diagrams(first, second, start * ONE, end * ONE).value == expected


def test_a_rigidity_typed_as_a_number_is_still_factored_out_on_the_page():
    worked = solved(
        "units: kN, m\nspans: [4]\nEI: 8000\nsupports: {A: fixed, B: roller}\nloads: [{member: AB, uniform: 6}]\n"
    )
    assert "}{EI}" in latex(worked)
    assert answer(worked)["displacements"]["B"]["rotation"] == {"exact": "-1/1000", "value": -0.001}  # wL³/48EI


def test_the_largest_deflection_of_an_indeterminate_beam():
    worked = solved(PROPPED + UNIFORM + "find: [max deflection, AB.dy at L/4, AB.dy at L/2]\n")
    largest = answer(worked)["largest_deflection"]
    at, size = (eval(largest[key]["exact"], {"L": 1, "w": 1, "EI": 1, "sqrt": math.sqrt}) for key in ("at", "dy"))
    assert (at, size) == pytest.approx(((15 - 33**0.5) / 16, -(39 + 55 * 33**0.5) / 65536))
    assert len({line.name for line in worked.found.values()}) == 2


@pytest.mark.parametrize("way", ["conjugate-beam", "moment-area"])
def test_hinges_of_the_primary_beam_do_not_leak_into_the_real_one(way):
    worked = solved(continuous(4).replace("[AB, BC, CD, DE]", "[AB]") + f"coefficients: {way}\n")
    assert reaction(worked, "A.Fy") == 97 * w * L / 224
