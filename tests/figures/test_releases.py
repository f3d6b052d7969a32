"""A figure of the primary structure shows what is released, and no more."""

from derive.document import Figures
from derive.figures.structure import free_body
from derive.methods.force.steps import States
from derive.model import SectionForce
from derive.notation import Notation
from derive.present.page import Page
from tests.support.figures import HARD, labels
from tests.support.solved import L, solved, step_of


def test_the_bar_forces_of_a_primary_truss_are_drawn_without_the_released_support():
    worked = solved((HARD / "released-support.yaml").read_text())
    blocks = Page(Notation.of(worked.problem), worked.problem).step(step_of(worked, States)).blocks
    drawings = [panel.content for block in blocks if isinstance(block, Figures) for panel in block.panels]
    trusses = [each for each in drawings if any(text.endswith("(T)}") for text in labels(each))]
    assert len(trusses) == 2
    for truss in trusses:
        points = [point for stroke in truss.strokes for point in stroke.points]
        below = [point.real for point in points if point.imag < min(each.imag for each in points) + 8]
        # The supports at the two ends are there, and nothing is under the middle of the span.
        assert min(abs(x - (min(below) + max(below)) / 2) for x in below) > 30


def test_a_case_and_its_diagram_share_a_scale():
    worked = solved("spans: [L]\nsupports: {A: fixed, B: roller}\nloads: [{member: AB, uniform: w}]")
    blocks = Page(Notation.of(worked.problem), worked.problem).step(step_of(worked, States)).blocks
    body, diagram = next(block for block in blocks if isinstance(block, Figures)).panels

    def span(drawing):
        return max(abs(s.points[1] - s.points[0]) for s in drawing.strokes if len(s.points) == 2)

    assert abs(span(body.content) - span(diagram.content)) < 0.1


def test_a_shear_release_has_rollers_that_a_full_cut_has_not():
    worked = solved("spans: [L]\nsupports: {A: fixed, B: fixed}\nloads: [{member: AB, uniform: w}]")

    def circles(components):
        cuts = [SectionForce("AB", each, L / 2) for each in components]
        drawing = free_body.primary(worked.response.forces, cuts, Notation.of(worked.problem), reactions=False)
        return sum(len(stroke.points) == 14 for stroke in drawing.strokes)

    assert (circles("NVM"), circles("V"), circles("M")) == (0, 2, 1)
