"""Determinate structures by statics and virtual work, against closed forms."""

import pytest

from derive.errors import NotApplicableError
from derive.exact import sqrt, symbol
from derive.methods.statics import Statics
from tests.support.solved import EA, EI, L, P, h, reaction, solved, step_of, w

alpha, T, d, GA = map(symbol, ["alpha", "T", "d", "GA"])


def worked_by_statics(text):
    worked = solved(text, "virtual-work")
    step = step_of(worked, Statics)
    assert all(line.result == 0 for group in step.solved for line in group.equations)
    return worked, step


def test_a_simple_beam_takes_one_unknown_at_a_time():
    _, step = worked_by_statics("spans: [L]\nsupports: {A: pin, B: roller}\nloads: [{member: AB, linear: [0, w]}]\n")
    assert [(each.balances[0].axis, each.results[0].result) for each in step.solved] == [
        ("moment", w * L / 3),
        ("y", w * L / 6),
        ("x", 0),
    ]


@pytest.mark.parametrize(("right_foot", "thrust"), [("0", w * L**2 / (8 * h)), ("h/2", w * L**2 / (6 * h))])
def test_a_three_hinged_frame_uses_the_hinge(right_foot, thrust):
    worked, step = worked_by_statics(
        f"nodes: {{A: [0, 0], B: [0, h], C: [L/2, h], D: [L, h], E: [L, {right_foot}]}}\nmembers: [AB, BC, CD, DE]\n"
        "hinges: [C]\nsupports: {A: pin, E: pin}\nloads: [{member: [BC, CD], uniform: w}]\n"
    )
    assert reaction(worked, "A.Fx") == thrust
    assert any(each.body.kind == "part" and each.about == "C" for group in step.solved for each in group.balances)


def test_a_truss_by_joints_with_its_deflection():
    worked, step = worked_by_statics(
        "type: truss\nnodes: {A: [0, 0], B: [L, 0], C: [0, L]}\nmembers: [AB, BC]\nsupports: {A: pin, C: pin}\n"
        "loads: [{node: B, point: P}]\nfind: [B.dy]\n"
    )
    root = sqrt(2 * L / L)
    assert step.is_complete
    assert [line.result for line in worked.bar_forces] == [-P, root * P]
    assert [line.result for line in worked.found.values()] == [-(1 + 2 * root) * P * L / EA]


def test_a_ring_with_three_hinges():
    worked, _ = worked_by_statics(
        "nodes: {A: [0, 0], B: [L, h], C: [2L, 0]}\nmembers: [AB, BC, AC]\nhinges: [A, B, C]\n"
        "supports: {A: pin, C: roller}\nloads: [{node: B, point: P}]\n"
    )
    assert worked.response.forces.axial(worked.problem.structure.member("AC")) == P * L / (2 * h)


@pytest.mark.parametrize(
    ("extra", "load", "find", "expected"),
    [
        ("", "{node: B, point: P}", "B.dy", -P * L**3 / (3 * EI)),
        ("", "{member: AB, uniform: w}", "B.rotation", w * L**3 / (6 * EI)),
        ("GA: GA\n", "{node: B, point: P}", "B.dy", -P * L**3 / (3 * EI) - P * L / GA),
        ("EA: EA\n", "{member: AB, uniform: w, direction: along}", "B.dx", w * L**2 / (2 * EA)),
        ("", "{member: AB, temperature: T, alpha: alpha}", "AB.dx at L/2", alpha * T * L / 2),
        (
            "",
            "{member: AB, temperature: {top: T, bottom: 0}, depth: h, alpha: alpha}",
            "B.dy",
            -alpha * T * L**2 / (2 * h),
        ),
        ("", "{node: A, rotation: d}", "B.dy", -d * L),
        ("", "{member: AB, misfit: d}", "B.dx", d),
    ],
)
def test_a_cantilevers_displacements(extra, load, find, expected):
    worked, _ = worked_by_statics(f"spans: [L]\nsupports: {{A: fixed}}\n{extra}loads: [{load}]\nfind: [{find}]\n")
    assert [line.result for line in worked.found.values()] == [expected]


def test_an_indeterminate_structure_is_sent_to_other_methods():
    with pytest.raises(NotApplicableError, match="Methods that apply: force"):
        solved("propped-cantilever", "virtual-work")
