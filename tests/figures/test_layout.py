"""No label covers anything, and no figure is wider than it was allowed to be."""

import pytest

from derive.exact import symbol
from derive.figures.diagrams import deflected, force_diagrams
from derive.figures.structure import free_body, overview
from derive.figures.toolkit.canvas import Canvas
from derive.figures.toolkit.drawing import UP, Bounds, Drawing, Pen, Stroke, Text
from derive.figures.toolkit.obstacles import overlaps
from derive.figures.toolkit.proportions import proportions
from derive.mechanics.primary import Primary
from derive.model import JointMoment, Reaction, SectionForce
from derive.reading import read_problem
from derive.steps import Name
from tests.support.figures import HARD, PROBLEMS, solved

FILES = [path for path in sorted(PROBLEMS.rglob("*.yaml")) if "\nsupports:" in path.read_text(encoding="utf-8")]
FILES = [path for path in FILES if "type: grid" not in path.read_text(encoding="utf-8")]


def primary_of(it):
    frame = it.problem.structure
    primary = Primary(it.case.equilibrium, it.problem.redundants)
    choices = [SectionForce(bar.name, "N") for bar in frame.bars[::-1]]
    choices += [JointMoment(node.name) for node in frame.nodes if len(frame.rigid_at(node.name)) == 2][:1]
    choices += [Reaction(each.node, each.component) for each in frame.restraints[::-1]]
    choices += [SectionForce(m.name, kind, m.length / 2) for m in frame.flexural[::-1] for kind in "MVN"]
    for choice in choices:
        primary.release(choice)
    return primary


def figures(it):
    """Each figure's name, with the width it was given."""
    frame, n, primary = it.problem.structure, it.n, primary_of(it)
    width = 3.1 if len(frame.members) < 5 else 6.3
    acting = {release: Name("X", str(k + 1)) for k, release in enumerate(primary.releases)}
    yield "problem", overview.problem(it.problem, n), 6.3
    yield "primary", free_body.primary(primary.under(it.case.loading), primary.releases, n, acting, width=width), width
    if frame.flexural:
        yield "members", free_body.members(it.forces, n), 6.3
    if frame.kind == "beam":
        yield from (("stack", each, 6.3) for each in force_diagrams.beam_stack(it.response, n))
        return
    yield "whole", free_body.whole(it.forces, n, width), width
    yield "shape", deflected.shape(it.response, n, width, finds=it.problem.finds), width
    for component in "NVM" if frame.flexural else "":
        yield component, force_diagrams.diagram(it.forces, component, n, width), width
    if frame.bars:
        yield "bars", force_diagrams.bar_forces(it.forces, n, width), width
        yield "joint", free_body.joint(it.forces, frame.bars[0].first.name, n, 2), 2


@pytest.mark.parametrize("path", FILES + sorted(HARD.glob("*.yaml")), ids=lambda path: path.stem)
def test_figures_are_legible_and_fit(path):
    for name, drawing, width in figures(solved(path)):
        assert overlaps(drawing) == [], name
        assert drawing.width <= width and drawing.height <= 8.4, name
        assert min(text.size for text in drawing.texts) >= 6, name


def test_overlaps_finds_labels_on_lines_and_on_each_other():
    line = Stroke((-50 - 50j, 50 + 50j), Pen(1))
    crossed, clear, covering = Text("wL", 0j, 9), Text("wL/2", 30 + 0j, 9), Text("x", 31 + 0j, 9)
    found = overlaps(Drawing((line,), (crossed, clear, covering), Bounds(-50, -50, 50, 50)))
    assert found == [(crossed, line), (covering, clear)]


def test_a_label_along_a_sloping_line_is_clear_of_it():
    line, along = Stroke((-50 - 50j, 50 + 50j), Pen(1)), (1 + 1j) / abs(1 + 1j)
    text = Text("123.456", along * 6j, 9, along)
    assert overlaps(Drawing((line,), (text,), Bounds(-50, -50, 50, 50))) == []


def test_labels_that_want_one_spot_all_find_a_place():
    canvas = Canvas()
    canvas.line(-40 + 0j, 40 + 0j)
    for k in range(15):
        canvas.label(f"{k}00.5", (0j, UP))
    canvas.label("spare", (0j, UP), optional=True, rank=1)
    drawing = canvas.drawing()
    assert sorted(text.maths for text in drawing.texts) == sorted(f"{k}00.5" for k in range(15))
    assert overlaps(drawing) == []


def test_a_top_temperature_stays_above_a_loaded_beam():
    it = solved(PROBLEMS / "deflections" / "warm-beam-on-a-spring.yaml")
    heights = {text.maths: text.centre.imag for text in overview.problem(it.problem, it.n).texts}
    assert heights[r"T_\mathrm{top}=+30^\circ"] > heights[r"+30^\circ"] > heights[r"+10^\circ"]


def test_a_symbolic_roof_is_low():
    gable = read_problem(
        "nodes: {A: [0, 0], B: [0, h], C: [L/2, h + f], D: [L, h], E: [L, 0]}\n"
        "members: [AB, BC, CD, DE]\nsupports: {A: fixed, E: fixed}\nloads: [{node: C, point: P}]"
    )
    assert 0.1 < proportions(gable.structure)(symbol("f") / symbol("L")) < 0.35


def test_long_bar_forces_go_by_their_names():
    it = solved(PROBLEMS / "trusses" / "symbolic-square-truss-heated.yaml")
    texts = [text.maths for text in force_diagrams.bar_forces(it.forces, it.n, width=3.1).texts]
    assert sum(text.startswith("N_") for text in texts) == 5
