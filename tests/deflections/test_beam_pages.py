"""The pages and figures of the elastic-curve methods."""

from dataclasses import replace

import pytest

from derive.figures.methods import elastic
from derive.figures.toolkit.obstacles import overlaps
from derive.methods.asked.largest_deflection import largest_deflection
from derive.methods.moment_area.tangents import Tangents
from derive.notation import Notation
from derive.publish.output import Output
from derive.publish.solution import write_solution
from derive.publish.typesetter import Typesetter
from derive.reading import load_problem
from derive.render.latex.gallery import Gallery
from derive.render.latex.tex.texlog import faults_in
from derive.solving import work
from tests.support.beams import METHODS, SIMPLE, beam, random_beam, worked
from tests.support.figures import strokes
from tests.support.solved import latex, shipped, solved, step_of

SHIPPED = [
    "determinate-overhang",
    "compound-beam-deflections",
    "simple-beam-off-centre-load",
    "simple-beam-rising-load",
    "stepped-cantilever-us-units",
    "warm-beam-on-a-spring",
]


def _assert_is_legible(problem, steps):
    gallery = Gallery("figures")
    text = " ".join(map(Typesetter.of(problem, gallery).step, steps))
    assert "+ -" not in text and "None" not in text
    assert gallery.drawings
    assert not [each for drawing in gallery.drawings.values() for each in overlaps(drawing)]


@pytest.mark.parametrize("name", SHIPPED)
def test_no_label_covers_anything(name):
    result = work(load_problem(shipped(name)), METHODS)
    _assert_is_legible(result.problem, [step for each in result.derivations for step in each.steps[1:]])


@pytest.mark.parametrize(("seed", "detail"), [(1, "brief"), (2, "full")])
def test_random_beams_print_at_any_detail(seed, detail):
    problem = random_beam(seed).problem
    result = work(replace(problem, settings=replace(problem.settings, detail=detail)), METHODS)
    _assert_is_legible(result.problem, [step for each in result.derivations for step in each.steps[1:]])


@pytest.mark.parametrize("way", METHODS[1:])
def test_the_force_method_prints_its_coefficients_and_the_largest_deflection(way):
    text = f"spans: [L, L]; supports: {{A: fixed, B: roller, C: roller}}; coefficients: {way}; "
    result = worked(text + "loads: [{member: AB, uniform: w}]; redundants: [B.Fy, C.Fy]", "force")
    assert r"d_{22} = \Delta_{Cy} = \frac{8L^{3}}{3EI}" in latex(result).replace("}{{} =", " =").replace(
        r"\equalbreak ", ""
    )
    _assert_is_legible(result.problem, [largest_deflection(result.response)])


def test_values_may_put_a_load_on_a_support():
    text = SIMPLE + "loads: [{member: AB, point: P, at: a}, {member: AB, uniform: w}]; values: {L: 6, a: 6}"
    result = work(beam(text), METHODS)
    _assert_is_legible(result.problem, [step for each in result.derivations for step in each.steps[1:]])


def test_the_page_says_when_it_rounds_and_when_it_cannot_tell():
    rounded = latex(worked(SIMPLE + "loads: [{member: AB, uniform: w, to: L/2}]", "double-integration"))
    assert "found in decimals" in rounded and "0.4597" in rounded
    assert "largest deflection is left open" in latex(solved("determinate-overhang", "conjugate-beam"))


def test_a_deviation_is_drawn_from_the_tangent_up_to_the_curve():
    result = worked(SIMPLE + "loads: [{member: AB, uniform: w}]", "moment-area")
    step = step_of(result, Tangents)
    drawing = elastic.tangents(step, step.printed, Notation.of(result.problem))
    [curve], [(tail, tip)] = strokes(drawing, "curve"), strokes(drawing, "arrow")
    # The tangent falls wL⁴/24EI over the span, and the middle sags 5wL⁴/384EI.
    sag = curve[0].imag - min(point.imag for point in curve)
    assert (curve[-1].imag - tail.imag) / sag == pytest.approx(16 / 5, rel=0.01)
    assert tip.imag > tail.imag


def test_the_pdf_has_no_faults(tmp_path):
    result = work(load_problem(shipped("compound-beam-deflections")), METHODS)
    write_solution(result, "beam", Output(tmp_path))
    assert not faults_in((tmp_path / "beam.log").read_text(encoding="utf-8"))
