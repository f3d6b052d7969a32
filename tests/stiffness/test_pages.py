"""What the stiffness method prints and draws."""

import re
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from derive.figures.methods.numbering import numbering
from derive.figures.toolkit.obstacles import overlaps
from derive.methods.stiffness import steps
from derive.model import Settings
from derive.notation import Notation
from derive.present.stiffness import matrices
from derive.publish.output import Output
from derive.publish.solution import write_solution
from derive.publish.typesetter import Typesetter
from derive.reading import build_problem, load_problem
from derive.render.latex.gallery import Gallery
from derive.render.latex.tex.texlog import faults_in
from derive.solving import work
from tests.support.properties import seeded
from tests.support.solved import latex, shipped, solved, step_of
from tests.support.structures import structures
from tests.support.tex import needs_embedded, printed

DRAWN = """stiffness-two-equal-spans stiffness-three-bar-truss stiffness-hinged-beam-on-springs sloping-roller
stiffness-inclined-leg-us-units braced-panel-misfit cantilever-with-two-ties two-storey-sway gable-under-snow""".split()

WITH_NUMBERS = """
units: kN, m
spans: [6, 2]
supports: [fixed, roller, roller]
loads: [{member: AB, uniform: 32}]
E: 200 GPa
I: 216e6 mm^4
"""


def own_pages(worked):
    page = Typesetter.of(worked.problem, Gallery("figures"))
    return " ".join(" ".join(map(page.step, worked.derivations[0].steps)).split())


def test_common_factors_are_pulled_out():
    text = latex(solved("stiffness-two-equal-spans", "stiffness"))
    assert r"\mathbf{K} = \frac{EI}{L^{3}}" in text
    assert "k^{(1)}_{11} + k^{(2)}_{11}" in text
    assert r"\mathbf{K} = \frac{EA}{L}" in latex(solved("stiffness-three-bar-truss", "stiffness"))
    assert r"\mathbf{K} = 10^{6}" in latex(solved(WITH_NUMBERS.replace("216e6", "216e8"), "stiffness"))


def test_given_numbers_go_into_the_matrices():
    """12EI/L³, 6EI/L² and 4EI/L, for EI = 43 200 and L = 6."""
    text = latex(solved(WITH_NUMBERS, "stiffness"))
    assert all(entry in text for entry in ("2400", "7200", r"28\,800")) and "0.0555" not in text


def test_the_page_says_which_way_moments_turn():
    text = own_pages(solved("stiffness-portal-two-ways", "stiffness"))
    assert text.index("counter-clockwise") < text.index("Back to clockwise moments")


def test_blocks_fit_the_page_and_hold_every_entry_once():
    spans = {"spans": [3 + index % 4 for index in range(40)], "supports": ["pin"] + ["roller"] * 40}
    worked = work(build_problem(spans | {"loads": [{"member": "all", "uniform": 5}]}), ["stiffness"])
    assembly = step_of(worked, steps.Assembly)
    blocks = matrices.printed(assembly.stiffness, Notation.of(worked.problem), assembly.scale).blocks()
    assert all(block.fits() for block in blocks)
    shown = [
        (i, j)
        for block in blocks
        for i, row in zip(block.rows, block.cells, strict=True)
        for j, cell in zip(block.columns, row, strict=True)
        if cell != "0"
    ]
    assert sorted(shown) == sorted((i, j) for i, j, _ in assembly.stiffness.terms())


@pytest.mark.parametrize("name", DRAWN)
def test_the_figure_numbers_everything_and_no_label_covers_anything(name):
    worked = solved(name, "stiffness")
    structure, coordinates = worked.problem.structure, step_of(worked, steps.Numbering).coordinates
    drawing = numbering(structure, coordinates, Notation.of(worked.problem))
    numbers = sorted(int(text.maths) for text in drawing.texts if text.maths.isdigit())
    assert numbers == sorted([*coordinates.codes, *range(1, len(structure.members) + 1)])
    assert overlaps(drawing) == []


@seeded(25)
@given(structures(), st.sampled_from(["normal", "full", "brief"]))
def test_any_structure_prints_cleanly(mapping, detail):
    text = own_pages(work(build_problem(mapping | {"detail": detail}), ["stiffness"]))
    assert not re.search(r"\+ -|- -|\de-\d|None", text)
    assert text.count("{") == text.count("}")


@needs_embedded
@pytest.mark.parametrize(("name", "detail"), [("two-storey-sway", "full"), ("symbolic-square-truss-heated", "normal")])
def test_nothing_runs_off_the_page(name, detail, tmp_path):
    problem = replace(load_problem(shipped(name)), settings=Settings(detail=detail))
    pdf = write_solution(work(problem, ["stiffness"]), name, Output(tmp_path))
    assert "Assembly" in printed(pdf)
    assert not faults_in(pdf.with_suffix(".log").read_text(encoding="utf-8"))
