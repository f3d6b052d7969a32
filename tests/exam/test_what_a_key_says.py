"""A paper gives what its answers rest on, and a key credits and blames only what its method does."""

import pytest

from derive.methods.trusses.truss import Slopes
from derive.reading import read_problem
from derive.solving import work
from derive.steps.derivation import Finding
from tests.support.exams import PROPPED, sheet_of
from tests.support.solved import latex, solved

ROOF = """nodes: {A: [0, 0], B: [3, 0], C: [6, 0], D: [9, 0], E: [12, 0], F: [3, 2], G: [6, 4], H: [9, 2]}
type: truss
members: [ABCDE, AFG, GHE, BF, CG, DH, FC, HC]
supports: {A: pin, E: roller}
loads: [{node: [F, G], point: 12}]
"""


def test_the_paper_gives_what_is_assumed(tmp_path):
    problem = "spans: [a + b]\nsupports: [pin, roller]\nloads: [{member: AB, point: P, at: a}]\nassume: [a > b]\n"
    assert "Assume that $b < a$" in sheet_of(tmp_path, "", problem).paper


def test_slips_belong_to_the_method(tmp_path):
    """With the wall as a pin the span is simple. A flipped load term makes the fixing moment +wL²/8."""
    sheet = sheet_of(tmp_path, "", PROPPED + "method: three-moment")
    made = {wrong.slip.kind: {each.label: each.number for each in wrong.results} for wrong in sheet.wrongs}
    assert made.keys() == {"wall_as_pin", "flipped_load_term"}
    assert made["wall_as_pin"] == pytest.approx({"A_x": 0, "A_y": 20, "M_A": 0, "B_y": 20})
    assert made["flipped_load_term"] == pytest.approx({"A_x": 0, "A_y": 15, "M_A": 20, "B_y": 25})
    assert "largest sagging" in sheet.glance and "largest hogging" in sheet.glance
    assert not sheet_of(tmp_path, "", PROPPED + "method: force").wrongs


def test_sections_take_the_simplest_route_and_copying_earns_nothing(tmp_path):
    sheet = sheet_of(tmp_path, "", ROOF + "method: sections\nfind: [FG.N, FC.N, BC.N, CG.N]")
    earning = [share.printed.headings[0] for share in sheet.shares]
    assert "Joint G" in earning and "Forces asked for" not in earning
    assert "at each of" in sheet.paper


def test_joints_and_sections_share_their_groundwork():
    worked = work(read_problem(ROOF + "find: [FG.N, C.dy]"), ["joints", "sections"])
    assert [sum(isinstance(step, kind) for step in worked.steps) for kind in (Slopes, Finding)] == [1, 1]


def test_every_dummy_load_has_its_statics():
    beam = "spans: [L, L]\nsupports: {A: pin, C: roller}\nloads: [{node: B, point: P}]\nfind: [B.dy, A.rotation]"
    assert r"\sum M_{A}" in latex(solved(beam, "castigliano")).partition("dummy clockwise couple")[2]
