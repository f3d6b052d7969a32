"""The picture of the force method shows the movements that the equations of compatibility add up."""

import pytest

from derive.figures.methods.superposition import superposed
from derive.figures.toolkit.drawing import TEXT_WIDTH
from derive.figures.toolkit.obstacles import overlaps
from derive.methods.force.steps import Redundants
from derive.notation import Notation
from derive.present.force.redundants import addends
from derive.present.page import Page
from tests.support.figures import labels, strokes
from tests.support.solved import EI, PROBLEMS, L, solved, step_of, w

PROPPED = "spans: [L]\nsupports: {A: fixed, B: roller}\nloads: [{member: AB, uniform: w}]\n"


def pictured(source):
    worked = solved(source)
    page, step = Page(Notation.of(worked.problem), worked.problem), step_of(worked, Redundants)
    cases = addends(step, step.cases, page)
    return cases, superposed(cases, page.n)


@pytest.mark.parametrize(
    ("redundant", "load_term", "flexibility"),
    # The last load term follows from the shear at mid-span, which is wL/8.
    [("B.Fy", -w * L**4 / 8, L**3 / 3), ("A.M", w * L**3 / 24, L / 3), ("AB.V at L/2", -w * L**4 / 24, L**3 / 3)],
)
def test_the_marked_movements_of_a_propped_cantilever(redundant, load_term, flexibility):
    (_, loaded, unit), drawings = pictured(f"{PROPPED}redundants: [{redundant}]")
    release = unit.acting
    assert unit.shape.gaps[release] == flexibility / EI
    assert loaded.shape.gaps[release] == load_term / EI
    assert "D_{10}" in labels(drawings[1]) and "d_{11}" in labels(drawings[2])


def test_the_tip_falls_under_the_load_and_rises_under_the_redundant_at_one_scale():
    _, drawings = pictured(PROPPED)
    real, loaded, unit = (strokes(each, "curve")[0] for each in drawings)
    assert real[-1].real == loaded[-1].real == unit[-1].real
    assert loaded[-1].imag < real[-1].imag == 0 < unit[-1].imag


def test_the_two_sides_of_a_slide_part_but_stay_parallel():
    left, right = strokes(pictured(f"{PROPPED}redundants: [AB.V at L/2]")[1][2], "curve")
    before, beyond = left[-1] - left[-2], right[1] - right[0]
    assert left[-1].imag < 0 < right[0].imag
    assert before.imag / before.real == pytest.approx(beyond.imag / beyond.real, abs=0.02)


@pytest.mark.parametrize(
    "name",
    [
        path.stem
        for path in PROBLEMS
        if path.parent.name in ("force", "trusses", "settlement") and not path.stem.endswith(("-sections", "-joints"))
    ],
)
def test_the_sketches_are_legible_and_fit(name):
    for drawing in pictured(name)[1]:
        assert overlaps(drawing) == [] and drawing.width <= TEXT_WIDTH + 0.01
        assert min(text.size for text in drawing.texts) >= 6


@pytest.mark.parametrize(("redundant", "drawn"), [("B.Fy", [True, False, False]), ("A.M", [True, True, False])])
def test_a_settlement_is_drawn_only_where_its_support_is(redundant, drawn):
    source = PROPPED.replace("}]", "}, {node: B, settlement: s}]") + f"redundants: [{redundant}]"
    assert ["s" in labels(each) for each in pictured(source)[1]] == drawn


def test_a_cut_bar_shows_its_gap_and_a_misfit_is_in_words():
    _, loaded, unit = pictured("braced-panel-misfit")[1]
    for sketch in (loaded, unit):
        [(start, end)] = strokes(sketch, "gap")
        assert abs(end - start) > 4
    assert labels(unit).count("1") == 2 and any("too" in text for text in labels(loaded))
