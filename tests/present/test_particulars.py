"""Figures in symbols say which values they are drawn for, and claim no direction that the symbols leave open."""

import re

import pytest

from derive.figures.structure import free_body
from derive.figures.toolkit.proportions import shaping_symbols
from derive.notation import Notation
from derive.reading import read_problem
from tests.support.solved import latex, solved

PROPPED = "spans: [L]\nsupports: {A: fixed, B: roller}\nloads:\n  - {member: AB, uniform: w}\n"
# B_y = 3wL/8 - P may point either way.
LIFTED = PROPPED + "  - {node: B, point: P, direction: up}\n"
PORTAL = """
nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
members: [AB, BC, CD]
supports: {A: pin, D: pin}
loads: [{node: B, point: P, direction: right}]
"""


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (PROPPED, ""),
        (PROPPED + "  - {member: AB, point: wL, at: L/3}", ""),
        (PROPPED + "  - {member: AB, point: wL, at: a}", "L a"),
        (LIFTED, "L P w"),
        (PROPPED + "  - {node: B, settlement: d}", "EI L d w"),
        (PROPPED.replace("roller", "{ky: k}"), "EI L k"),
        (PROPPED.replace("roller", "{ky: 3EI/L^3}"), ""),
        (PORTAL, "L h"),
    ],
)
def test_only_symbols_in_a_ratio_shape_a_figure(text, names):
    problem = read_problem(text)
    assert shaping_symbols(problem.structure, problem.loads) == set(names.split())


def test_the_stated_values_are_those_of_the_drawing():
    result = solved(PORTAL)
    stated = re.search(r"drawn for \$h = ([\d.]+)\$ and \$L = ([\d.]+)\$", latex(result))
    drawing = free_body.whole(result.response.forces, Notation.of(result.problem))
    column, beam, _ = (each.points for each in drawing.strokes if each.pen and each.pen.width > 1.5)
    drawn = abs(column[1] - column[0]) / abs(beam[1] - beam[0])
    assert drawn == pytest.approx(float(stated[1]) / float(stated[2]), abs=1e-3)


@pytest.mark.parametrize(
    ("text", "said", "unsaid"),
    [
        (PROPPED, ["true directions"], ["drawn for", "positive sense, and"]),
        (LIFTED, ["drawn for $L = ", "positive sense, and"], []),
        (PROPPED + "  - {node: B, moment: M}\n", ["positive sense, and"], ["true directions"]),
        (LIFTED + "values: {w: 2, L: 4, P: 5}", ["drawn for the given values", "as they do for the given"], []),
    ],
    ids=["settled", "open reaction", "open end forces", "values"],
)
def test_a_page_claims_only_what_the_symbols_settle(text, said, unsaid):
    page = latex(solved(text, "slope-deflection"))
    assert [each for each in said if each not in page] == [each for each in unsaid if each in page] == []


def test_a_grid_says_what_it_is_drawn_for():
    assert "drawn for $L_{1} = " in latex(solved("crossing-beams"))
    assert "drawn for" not in latex(solved("balcony-girder"))
