"""The statement repeats the moduli and sections as they were typed, before the rigidities that follow."""

import re

import pytest

from derive.document import Paragraph, Text, blocks_of
from derive.figures.structure import overview
from derive.notation import Notation
from derive.present.exam import moodle
from derive.present.page import Page
from derive.present.solution.outline import steps
from derive.present.solution.statement import statement
from derive.reading import read_problem
from derive.solving import work

BEAM = "units: kN, m\nnodes: {A: [0, 0], B: [6, 0], C: [10, 0]}\nsupports: {A: fixed, C: roller}\n"
BEAM += "loads: [{node: B, point: 10}]\n"
PLAIN = BEAM + "members: [AB, BC]\n"
TRUSS = """
units: kN, m
type: truss
nodes: {A: [0, 0], B: [4, 0], C: [8, 0], D: [4, 3]}
members: {AB: {}, BC: {}, AD: {A: 3000 mm^2}, CD: {A: 3000 mm^2}, BD: {A: 12 cm2}}
E: 200 GPa
A: 2000 mm^2
supports: {A: pin, B: roller, C: roller}
loads: [{node: D, point: 60}]
"""
GRID = """
type: grid
units: kN, m
nodes: {A: [0, 0], B: [4, 0], C: [4, 3]}
members: [AB, BC]
supports: {A: fixed, C: fixed}
loads: [{node: B, point: 10}]
E: 200 GPa
I: 8000 cm^4
G: 80 GPa
J: 500 cm^4
"""


def said(text, part=lambda page: statement(page, task=Text(), drawn=False)):
    problem = work(read_problem(text)).problem
    return words(part(Page(Notation.of(problem), problem)))


def words(contents):
    return "".join("".join(each.text.plain for each in blocks_of(contents) if isinstance(each, Paragraph)).split())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (TRUSS, ["E = 200 GPa, A = 2000 mm^2 in AB and BC", "A = 12 cm^2 in BD", "(200 GPa)(12 cm^2) = 240000 kN"]),
        (PLAIN + "E: 205000 N/mm2\nI: 8356.25 cm4", ["E = 205000 N/mm^2 and I = 8356.25 cm^4", "= 171.303125e6 kN"]),
        (PLAIN + "values: {E: 30000 MPa, I: 0.0054 m^4}", ["E = 30000 MPa and I = 0.0054 m^4, so that EI = 162000"]),
        (PLAIN + "EI: 60 MN*m^2", ["rigidity of 60 MN", "= 60000 kN"]),
        (BEAM + "members: {AB: 2EI, BC: EI}\nE: 29000 ksi\nI: 800 in^4", ["1600 in^4 in AB and I = 800 in^4 in BC"]),
        (BEAM + "members: {AB: {I: 900 cm^4}, BC: {I: 500 cm^4}}\nvalues: {E: 70 GPa}", ["900 cm^4", "E = 70 GPa"]),
        (
            BEAM + "members: {AB: {I: [{to: 2, I: 900 cm^4}, {I: 500 cm^4}]}, BC: {}}\nE: 70 GPa\nI: 500 cm^4",
            ["I = 900 cm^4 in part of AB", "I = 500 cm^4 in BC"],
        ),
        (BEAM + "members: {AB: {I: I*(1+x/6)}, BC: {}}\nE: 70 GPa\nI: 500 cm^4", ["E = 70 GPa", "500 cm^4 in BC"]),
        (GRID, ["E = 200 GPa, G = 80 GPa, I = 8000 cm^4 and J = 500 cm^4", "16000 kN"]),
    ],
)
def test_givens_come_first_in_their_own_units(text, expected):
    whole = said(text)
    places = [whole.find("".join(each.split())) for each in expected]
    assert -1 not in places and places == sorted(places), whole


def test_a_section_that_was_not_given_is_not_made_up():
    whole = said(PLAIN + "EI: 60000\nE: 200 GPa\nA: 50 cm^2")
    assert "A=50cm^2" in whole and "mm^4" not in whole


def test_they_follow_an_instructors_statement_on_paper_and_in_moodle():
    text = TRUSS + "statement: Find the bar forces."
    assert all("E=200GPa" in each and "A=12cm^2inBD" in each for each in (said(text), said(text, moodle.data)))


@pytest.mark.parametrize(("projected", "length"), [("true", "4"), ("false", "5")])
def test_a_projected_load_is_dimensioned_on_its_projection(projected, length):
    problem = read_problem(
        "nodes: {A: [0, 0], B: [8, 6]}\nmembers: [AB]\nsupports: {A: pin, B: roller}\n"
        f"loads: [{{member: AB, uniform: 1, to: middle, projected: {projected}}}]"
    )
    drawn = repr(overview.problem(problem, Notation.of(problem)))
    assert {each for each in "45" if f"maths='{each}'" in drawn} == {length}


@pytest.mark.parametrize(("count", "is_rounded"), [(2, False), (7, True)])
def test_rounded_roots_are_declared(count, is_rounded):
    feet = {f"N{i}": [x, 0] for i, x in enumerate([1, 2, 4, 6, 10, 14, 16][:count])}
    worked = work(
        read_problem(
            f"nodes: {feet | {'T': [0, 1]}}\nmembers: {[f'T-{each}' for each in feet]}\n"
            f"supports: {dict.fromkeys(feet, 'pin')}\nloads: [{{node: T, moment: 1}}]\nmethod: slope-deflection"
        )
    )
    assert (
        "roundedto25figures" in words(steps(Page(Notation.of(worked.problem), worked.problem), worked))
    ) == is_rounded


@pytest.mark.parametrize(
    ("end", "faces"),
    [
        ("[4, 0]", r"35\D+atthetopand5\D+atthebottom"),
        ("[-4, 0]", r"by5\D+atthetopand35"),
        ("[0, 4]", r"35\D+ontheleftfaceand5"),
        ("[0, -4]", r"by5\D+ontheleftfaceand35"),
    ],
)
def test_a_gradient_names_the_faces_as_seen_and_keeps_its_depth_as_typed(end, faces):
    whole = said(
        f"units: kN, m\nnodes: {{A: [0, 0], B: {end}}}\nmembers: [AB]\nsupports: {{A: fixed}}\n"
        "loads: [{member: AB, temperature: {top: 35, bottom: 5}, depth: 500 mm, alpha: 1e-5}]"
    )
    assert "500mmdeep" in whole and re.search(faces, whole), whole
