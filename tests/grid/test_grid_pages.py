"""The words and figures of a grid's solution."""

from dataclasses import replace

import pytest

from derive.figures.diagrams.grid_beams import elevation
from derive.figures.structure import grid as figures
from derive.figures.toolkit.obstacles import overlaps
from derive.methods.solution.standard_steps import Diagrams
from derive.notation import Notation
from derive.publish.typesetter import Typesetter
from derive.reading import load_problem
from derive.render.latex.gallery import Gallery
from derive.solving import work
from tests.support.figures import direction, labels, nearest, strokes
from tests.support.grids import BENT, CROSS, GRIDS, worked
from tests.support.solved import step_of


def printed(solution):
    page = Typesetter.of(solution.problem, Gallery("figures"))
    parts = [
        page.render("grid/description"),
        page.render("grid/task", worked=solution),
        *map(page.step, solution.steps),
    ]
    return " ".join(" ".join(parts).split()), page.gallery.drawings.values()


@pytest.mark.parametrize("path", GRIDS, ids=lambda path: path.stem)
def test_no_label_covers_anything(path):
    problem = load_problem(path)
    _, drawings = printed(work(problem))
    for drawing in (figures.problem(problem, Notation.of(problem)), *drawings):
        assert not overlaps(drawing)
        assert drawing.width <= 6.3


def test_the_page_of_crossing_beams():
    text, _ = printed(worked(CROSS))
    for words in ("$AB$ rests on $CD$ at $E$", "i = r + c - 2b = 4 + 1 - 2(2) = 1", "D_{10} + d_{11}X_{1}"):
        assert words in text
    assert "torque" not in text


def test_the_page_of_a_bent_cantilever():
    text, _ = printed(worked(BENT, find="[C.dz]"))
    for words in ("rigidly joined at $B$", "3(2) + 3 - 3(3) = 0", r"\sum\frac{tT L}{GJ}", r"\frac{Pab^{2}}{GJ}"):
        assert words in text


def test_detail_sets_the_length():
    problem = load_problem(next(path for path in GRIDS if path.stem == "skew-deck"))
    settings = [replace(problem.settings, detail=each, notation="named") for each in ("brief", "normal", "full")]
    brief, normal, full = (len(printed(work(replace(problem, settings=each)))[0]) for each in settings)
    assert brief < normal < full


def test_arrows_and_curves_point_the_true_way():
    solution = worked(BENT)
    n, response = Notation.of(solution.problem), step_of(solution, Diagrams).response
    assert {"a", "b", "P", "A", "B", "C"} <= set(labels(figures.problem(solution.problem, n)))
    body = figures.free_body(response.forces, n)
    assert direction(nearest(body, "arrow", "Pb")).real > 0.9  # along +x
    assert direction(nearest(body, "arrow", "Pa")).real < 0  # along -y
    root, arm = strokes(figures.deflected(response, n), "curve")
    assert root[-1] == arm[0]
    assert direction(root).imag < direction(root[:2]).imag  # it droops from its tangent at the wall


def test_long_values_go_by_the_names_on_the_page():
    solution = worked(BENT, supports="{A: fixed, C: simple}", loads="[{member: all, uniform: w}]")
    n, state = Notation.of(solution.problem), step_of(solution, Diagrams).response.forces
    shown = labels(elevation(state, solution.problem.grid.beams[0], n, "VMT"))
    assert {"R_{A}", "M^{AB}_{A}", "T_{AB}"} <= set(shown)
    assert not any(label.startswith("N") for label in shown)


def test_the_page_says_when_it_falls_back_on_virtual_work():
    assert "so virtual work is used" in printed(worked(CROSS | {"coefficients": "conjugate-beam"}))[0]


def test_diagrams_that_are_left_out_are_not_asked_for():
    whole = worked(CROSS)
    steps = tuple(step for step in whole.closing if not isinstance(step, Diagrams))
    assert "and draw" in printed(whole)[0]
    assert "and draw" not in printed(replace(whole, closing=steps))[0]
