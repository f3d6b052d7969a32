"""Diagrams against closed forms: their values, their sides and the places of their zeros."""

import pytest

from derive.exact import ZERO, Polynomial, symbol
from derive.figures.diagrams import deflected, force_diagrams
from derive.figures.diagrams.ordinates import crossings
from derive.figures.methods import sketches
from derive.figures.structure import overview
from derive.figures.toolkit.proportions import proportions
from tests.support.figures import HARD, labels, place_of, solved, strokes


def test_key_values_of_a_propped_cantilever(propped):
    moment, shear = (force_diagrams.diagram(propped.forces, component, propped.n) for component in "MV")
    assert set(labels(moment)) == {"-wL^{2}/8", "9wL^{2}/128", "L/4", "A", "B", "M"}
    assert set(labels(shear)) == {"5wL/8", "-3wL/8", "5L/8", "A", "B", "V"}
    assert place_of(shear, "5wL/8").imag > 0 > place_of(shear, "-3wL/8").imag


@pytest.mark.parametrize("member", ["AB", "BA"])
@pytest.mark.parametrize(("side", "sense"), [("tension", -1), ("compression", 1)])
def test_a_sagging_moment_goes_on_the_chosen_side(solve, member, side, sense):
    it = solve(
        "nodes: {A: [0, 0], B: [L, 0]}",
        f"members: [{member}]",
        "supports: {A: pin, B: roller}",
        f"loads: [{{member: {member}, uniform: w}}]",
        f"moment_side: {side}",
    )
    drawing = force_diagrams.diagram(it.forces, "M", it.n)
    [curve] = strokes(drawing, "diagram")
    assert min(sense * point.imag for point in curve) == 0
    assert sense * place_of(drawing, "wL^{2}/8").imag > 0


def test_a_column_is_in_tension_on_its_windward_side(solve):
    it = solve(
        "nodes: {A: [0, 0], B: [0, h]}",
        "members: [AB]",
        "supports: {A: fixed}",
        "loads: [{node: B, point: P, direction: right}]",
    )
    assert place_of(force_diagrams.diagram(it.forces, "M", it.n), "Ph").real < 0


def test_both_sides_of_a_jump_are_labelled(solve):
    it = solve("spans: [L]", "supports: {A: pin, B: roller}", "loads: [{member: AB, moment: M, at: L/4}]")
    assert {"-M/4", "3M/4"} <= set(labels(force_diagrams.diagram(it.forces, "M", it.n)))


def test_a_zero_that_needs_a_cubic_is_given_in_decimals(solve):
    # Between two walls under a triangular load, M is zero where 10t³ - 9t + 2 = 0: at t = 0.2370 and 0.8077.
    it = solve("spans: [L]", "supports: {A: fixed, B: fixed}", "loads: [{member: AB, linear: [0, w]}]")
    assert {"-wL^{2}/30", "-wL^{2}/20", "0.237L", "0.8077L"} <= set(
        labels(force_diagrams.diagram(it.forces, "M", it.n))
    )


def test_only_what_holds_for_any_ratio_of_loads_is_labelled(solve):
    it = solve(
        "spans: [L, L/2]", "supports: {A: pin, B: roller}", "loads: [{member: AB, uniform: w}, {node: C, point: P}]"
    )
    assert set(labels(force_diagrams.diagram(it.forces, "M", it.n))) == {"-PL/2", "A", "B", "C", "M"}


def test_a_long_value_gives_way_to_its_name():
    it = solved(HARD / "symbolic-positions.yaml")
    assert "M_{AB}" in labels(force_diagrams.diagram(it.forces, "M", it.n))


def test_bars_are_marked_tension_or_compression(solve):
    it = solve(
        "type: truss",
        "units: kN, m",
        "nodes: {A: [0, 0], B: [4, 0], C: [0, 3]}",
        "members: [AB, BC, AC]",
        "supports: {A: pin, C: pin}",
        "loads: [{node: B, point: 30}]",
    )
    assert {r"40\mathrm{(C)}", r"50\mathrm{(T)}", "0"} <= set(labels(force_diagrams.bar_forces(it.forces, it.n)))


def test_every_bar_of_a_long_truss_has_its_force():
    it = solved(HARD / "long-truss.yaml")
    marked = [text for text in labels(force_diagrams.bar_forces(it.forces, it.n)) if text.endswith(("(T)}", "(C)}"))]
    assert len(marked) >= len(it.problem.structure.bars)


def test_symbolic_positions_keep_their_order_and_are_dimensioned():
    it = solved(HARD / "symbolic-positions.yaml")
    value = proportions(it.problem.structure, it.problem.loads)
    a, b, c, length = (value(symbol(name)) for name in "abcL")
    assert min(a, b - a, c - b, length - c) > 0.15 * length
    assert proportions(it.problem.structure)(symbol("b")) == b
    assert {"a", "b - a", "c - b", "L - c"} <= set(labels(overview.problem(it.problem, it.n)))


def test_crossings_are_changes_of_sign_only():
    assert crossings([-6, 11, -6, 1], 0, 4) == pytest.approx([1, 2, 3])
    assert crossings([1, -2, 1], 0, 2) == crossings([0, 1], 0, 1) == []


def test_a_sketch_is_tiny_and_has_the_shape_of_its_curve(propped):
    drawing = sketches.shape(Polynomial.of(0, symbol("P")), ZERO, symbol("L"), propped.n)
    assert drawing.width <= 0.6 and drawing.height <= 0.3
    lowest = min(drawing.strokes[0].points, key=lambda point: point.imag)
    assert lowest.real == max(point.real for point in drawing.strokes[0].points)


def test_zeros_are_dimensioned_from_the_first_node(solve):
    # Between two walls, M is zero at L(1 ± 1/√3)/2.
    it = solve("units: kN, m", "spans: [10]", "supports: {A: fixed, B: fixed}", "loads: [{member: AB, uniform: 6}]")
    assert {r"2.113\ \mathrm{m}", r"7.887\ \mathrm{m}"} <= set(labels(force_diagrams.diagram(it.forces, "M", it.n)))


def test_a_peak_beside_a_corner_keeps_its_own_ordinate(solve):
    it = solve(
        "units: kN, m",
        "nodes: {A: [0, 0], B: [3, 4], C: [8, 4], D: [8, 0]}",
        "members: {AB: {}, BC: {EI: 2EI}, CD: {}}",
        "supports: {A: fixed, D: pin}",
        "loads: [{member: BC, uniform: 9}, {node: B, point: 15, direction: right}]",
    )
    drawing = force_diagrams.diagram(it.forces, "M", it.n, 3.1)
    tip = min(strokes(drawing, "diagram")[1], key=lambda point: point.imag)
    assert abs(place_of(drawing, "30.55") - tip) < 12 < abs(place_of(drawing, "24.73") - tip)


def test_the_shear_at_the_top_of_a_column_is_not_written_under_the_girder(solve):
    it = solve(
        "nodes: {A: [0, 0], B: [0, L], C: [L, L]}",
        "members: [AB, BC]",
        "supports: {A: pin, C: pin}",
        "loads: [{member: AB, uniform: w, direction: right}, {member: BC, uniform: 3w}]",
    )
    # The corner's moment is the mean of wL²/8 and 3wL²/8, so the shear is wL/2 + wL/4.
    assert place_of(force_diagrams.diagram(it.forces, "V", it.n), "-3wL/4").real < 0


def test_displacements_all_go_by_name_if_one_is_too_long(solve):
    it = solve(
        "nodes: {A: [0, 0], B: [0, h], C: [L, h]}",
        "members: [AB, BC]",
        "supports: {A: fixed}",
        "loads: [{member: BC, uniform: w}, {node: B, point: P, direction: right}]",
        "find: [C.dy, C.dx]",
    )
    texts = labels(deflected.shape(it.response, it.n, finds=it.problem.finds))
    assert {r"\Delta_{Cx}", r"\Delta_{Cy}"} <= set(texts)
