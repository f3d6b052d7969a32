"""The elastic curve against closed forms."""

import math

import pytest

from derive.figures.diagrams import deflected
from derive.figures.toolkit.proportions import proportions
from tests.support.figures import labels, strokes

BEAM = ("units: kN, m", "spans: [4]")
TIP_LOAD = ("supports: {A: fixed}", "loads: [{node: B, point: 6}]")
CASES = {
    "propped cantilever": (
        ("EI: 100", "supports: {A: fixed, B: roller}", "loads: [{member: AB, uniform: 3}]"),
        lambda x: -3j * x**2 * (48 - 20 * x + 2 * x**2) / 4800,
    ),
    "shear strain": (("EI: 100", "GA: 50", *TIP_LOAD), lambda x: -6j * (x**2 * (12 - x) / 600 + x / 50)),
    "taper": (
        ("EI: 100*(1 + x)", *TIP_LOAD),
        lambda x: -0.06j * (5 * ((1 + x) * math.log(1 + x) - x) - x**2 / 2),
    ),
    "step": (
        ("members: {AB: {EI: [{EI: 200, to: 1}, {EI: 100}]}}", "supports: {A: fixed}", "loads: [{node: B, moment: 2}]"),
        lambda x: -1j * (x**2 + max(x - 1, 0) ** 2) / 200,
    ),
    "temperature": (
        (
            "supports: {A: pin, B: roller}",
            "loads: [{member: AB, temperature: {top: 0, bottom: 20}, depth: 0.5, alpha: 1e-5}]",
        ),
        lambda x: 1e-4 * x - 2e-4j * x * (4 - x),
    ),
    "settlement": (
        ("EI: 100", "supports: {A: fixed, B: fixed}", "loads: [{node: B, settlement: 0.01}]"),
        lambda x: -0.01j * (3 * (x / 4) ** 2 - 2 * (x / 4) ** 3),
    ),
    "axial strain": (
        ("EA: 500", "supports: {A: fixed}", "loads: [{member: AB, uniform: 5, direction: along}]"),
        lambda x: (4 * x - x**2 / 2) / 100,
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_the_curve_matches_its_closed_form(solve, name):
    lines, expected = CASES[name]
    it = solve(*BEAM, *lines)
    frame = it.problem.structure
    curve = deflected.elastic_curve(it.response, frame.members[0], proportions(frame, it.problem.loads))
    assert len(curve) > 20
    assert [moved for _, moved in curve] == pytest.approx([expected(x) for x, _ in curve], rel=1e-4, abs=1e-10)


def test_the_drawn_curve_is_lowest_where_the_beam_is(propped):
    [points] = strokes(deflected.shape(propped.response, propped.n), "curve")
    lowest = min(points, key=lambda point: point.imag)
    assert lowest.real / points[-1].real == pytest.approx((15 - 33**0.5) / 16, abs=0.02)


def test_the_largest_deflection_is_labelled(solve):
    it = solve(*BEAM, "EI: 1000", "supports: {A: pin, B: roller}", "loads: [{member: AB, uniform: 3}]")
    assert r"10\ \mathrm{mm}" in labels(deflected.shape(it.response, it.n, largest=True))  # 5wL⁴/384EI
