"""The answers that slips lead to, against closed forms."""

from derive.exact import symbol
from derive.methods.case import Case
from derive.methods.solution.likely_mistakes import likely_mistakes
from derive.model import End
from tests.support.solved import EA, EI, L, solved, w

d = symbol("d")
PORTAL = "nodes: {A: [0, 0], B: [0, L], C: [L, L], D: [L, 0]}\nmembers: [AB, BC, CD]\nsupports: {A: fixed, D: fixed}\n"


def slips(text):
    result = solved(text)
    return {
        (each.kind, each.place): each.forces.known for each in likely_mistakes(Case.of(result.problem), result.response)
    }


def test_propped_cantilever():
    found = slips("spans: [L]\nsupports: {A: fixed, B: roller}\nloads: [{member: AB, uniform: w}]")
    assert found.keys() == {("unreleased_pin", "B"), ("flipped_fixed_end", "AB")}
    clamped = found["unreleased_pin", "B"]
    assert (clamped[End("AB", "A")], clamped["B.Fy"], "B.M" in clamped) == (-w * L**2 / 12, w * L / 2, False)
    assert found["flipped_fixed_end", "AB"]["B.Fy"] == 5 * w * L / 8


def test_two_spans_between_walls():
    found = slips("spans: [L, L]\nsupports: {A: fixed, B: roller, C: fixed}\nloads: [{member: AB, uniform: w}]")
    forgotten, flipped = found["no_carry_over", "AB"], found["flipped_fixed_end", "BA"]
    assert (forgotten["A.M"], forgotten["C.M"]) == (-w * L**2 / 12, -w * L**2 / 48)
    assert (flipped["A.M"], flipped[End("AB", "B")]) == (-w * L**2 / 16, -w * L**2 / 24)


def test_ignoring_sway_leaves_the_wind_unbalanced():
    known = slips(PORTAL + "loads: [{node: B, point: P, direction: right}, {member: BC, uniform: w}]")[
        "sway_ignored", "B"
    ]
    assert (known["A.M"], known["A.Fx"], known["D.Fx"]) == (w * L**2 / 36, w * L / 12, -w * L / 12)


def test_a_slip_that_does_no_harm_is_left_out():
    assert "sway_ignored" not in {kind for kind, _ in slips(PORTAL + "loads: [{member: BC, uniform: w}]")}
    assert not slips("spans: [L]\nsupports: {A: pin, B: roller}\nloads: [{member: AB, uniform: w}]")


def test_settlement_the_wrong_way():
    found = slips(
        "spans: [L]\nsupports: {A: fixed, B: roller}\nloads: [{member: AB, uniform: w}, {node: B, settlement: d}]"
    )
    assert found["settlement_sign", "B"]["B.Fy"] == 3 * w * L / 8 + 3 * EI * d / L**3


def test_strains_the_wrong_way_in_a_truss():
    truss = "type: truss\nspans: [L]\nsupports: {A: pin, B: pin}\n"
    assert slips(truss + "loads: [{member: AB, misfit: d}]")["misfit_sign", "AB"]["AB.N"] == EA * d / L
    heated = slips(truss + "loads: [{member: AB, temperature: T, alpha: alpha}]")
    assert heated["temperature_sign", "AB"]["AB.N"] == EA * symbol("alpha") * symbol("T")
