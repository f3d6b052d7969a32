"""The three methods' answers, against the standard tables of deflections and against virtual work."""

import pytest

from derive.errors import NotApplicableError
from derive.exact import exact, function
from derive.methods import method_named
from derive.methods.case import Case
from derive.steps.derivation import Finding
from derive.verification.working import check_steps
from tests.support.beams import CANTILEVER, METHODS, SIMPLE, beam, random_beam, value, worked
from tests.support.solved import EI, L, P

UNIFORM = "loads: [{member: AB, uniform: w}]; "
HEATED = "loads: [{member: AB, temperature: {top: 0, bottom: T}, depth: h, alpha: alpha}]; "
CLOSED_FORMS = [
    (SIMPLE + UNIFORM, {"AB.dy at L/2": "-5wL^4/(384EI)", "A.rotation": "wL^3/(24EI)"}),
    (SIMPLE + UNIFORM, {"AB.dy at a": "-w a (L^3 - 2L a^2 + a^3)/(24EI)"}),
    (SIMPLE + "loads: [{member: AB, point: P, at: a}]; ", {"AB.dy at a": "-P a^2 (L - a)^2/(3 EI L)"}),
    (SIMPLE + "loads: [{node: A, moment: M}]; ", {"A.rotation": "M L/(3EI)", "B.rotation": "-M L/(6EI)"}),
    (SIMPLE + "loads: [{member: AB, moment: M, at: L/2}]; ", {"AB.rotation at L/2": "M L/(12EI)"}),
    (SIMPLE + "loads: [{member: AB, linear: [0, w]}]; ", {"B.rotation": "-wL^3/(45EI)"}),
    (SIMPLE + HEATED, {"AB.dy at L/2": "-alpha T L^2/(8h)", "B.dx": "alpha T L/2"}),
    (SIMPLE + "loads: [{node: B, settlement: s}]; ", {"A.rotation": "s/L", "AB.dy at L/4": "-s/4"}),
    (CANTILEVER + UNIFORM, {"B.dy": "-wL^4/(8EI)", "B.rotation": "wL^3/(6EI)"}),
    (CANTILEVER + "loads: [{node: A, rotation: theta}]; ", {"B.dy": "-theta L"}),
    (CANTILEVER + "EA: EA; loads: [{member: AB, uniform: w, direction: along}]; ", {"AB.dx at L/2": "3wL^2/(8EA)"}),
    ("spans: [L]; supports: {B: fixed}; " + UNIFORM, {"A.dy": "-wL^4/(8EI)", "A.rotation": "-wL^3/(6EI)"}),
    ("spans: [L]; supports: {A: guided, B: roller}; " + UNIFORM, {"A.dy": "-5wL^4/(24EI)"}),
    ("spans: [L]; supports: {A: pin, B: {ky: k}}; " + UNIFORM, {"AB.dy at L/2": "-5wL^4/(384EI) - wL/(4k)"}),
    (
        "nodes: {A: [L, 0], B: [0, 0]}; members: [AB]; supports: {A: fixed}; loads: [{member: AB, linear: [w, 0]}]; ",
        {"B.dy": "-wL^4/(30EI)", "B.rotation": "-wL^3/(24EI)"},
    ),
    (
        "spans: [L, L]; hinges: [B]; supports: {A: fixed, C: roller}; loads: [{node: B, point: P}]; ",
        {"B.dy": "-PL^3/(3EI)", "AB.rotation at L": "PL^2/(2EI)", "BC.rotation at 0": "-PL^2/(3EI)"},
    ),
]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("text", "expected"), CLOSED_FORMS)
def test_closed_forms(method, text, expected):
    steps = worked(f"{text}find: [{', '.join(expected)}]", method).steps
    found = {step.find.name: step.value for step in steps if isinstance(step, Finding)}
    assert found == {name: value(form) for name, form in expected.items()}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("nodes", ["{A: [0, 0], B: [L, 0]}", "{A: [L, 0], B: [0, 0]}"])
def test_a_cantilever_that_stiffens_towards_its_root(method, nodes):
    text = (
        f"nodes: {nodes}; members: {{AB: {{EI: EI(1 + x/L)}}}}; supports: {{B: fixed}}; loads: [{{node: A, point: P}}]"
    )
    # ∫ Px² / (EI (1 + x/L)) dx over the length.
    tip = P * L**3 / EI * (function("log", exact(2)) - value("1/2"))
    assert worked(text, method).response.translation("A").y == -tip


@pytest.mark.parametrize("seed", range(24))
def test_random_beams_agree_with_virtual_work(seed):
    _assert_agree(random_beam(seed))


@pytest.mark.parametrize("rigidity", ["EI(1 + x/6)^3", "EI(1 + x^2/9)", "EI(2 + sin(x))"])
def test_tapers_agree_with_virtual_work_to_the_last_digit(rigidity):
    text = (
        f"nodes: {{A: [0, 0], B: [6, 0], C: [8, 0]}}; members: {{BA: {{EI: {rigidity}}}, BC: {{}}}}; "
        "supports: {A: pin, B: roller}; find: [BA.dy at 1]; "
        "loads: [{member: BA, point: 5, at: 2}, {member: BC, uniform: 1}]"
    )
    _assert_agree(Case.of(beam(text)))


def _assert_agree(case):
    def findings(derivation):
        return [step.value for step in derivation.steps if isinstance(step, Finding)]

    expected = method_named("virtual-work").derive(case)
    for method in METHODS:
        derivation = method_named(method).derive(case)
        assert derivation.response.displacements == expected.response.displacements
        assert derivation.response.end_rotations == expected.response.end_rotations
        assert findings(derivation) == findings(expected)
        check_steps(derivation.steps)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("spans: [L]; supports: {A: fixed, B: {type: roller, angle: 30}}", "ties bending to stretching"),
        (SIMPLE + "GA: GA", "GA is given for AB"),
        ("nodes: {A: [0, 0], B: [0, 3], C: [4, 3]}; members: [AB, BC]; supports: {A: fixed}", "one horizontal line"),
        (
            "type: truss; nodes: {A: [0, 0], B: [2, 2], C: [4, 0]}; members: [AB, BC]; supports: {A: pin, C: pin}",
            "do not bend",
        ),
        ("spans: [4, 4]; supports: {A: roller, B: roller, C: {type: roller, angle: 30}}", "sloping rollers"),
    ],
)
def test_objections(method, text, reason):
    with pytest.raises(NotApplicableError, match=reason):
        worked(text + "; loads: [{node: B, point: 1}]", method)
