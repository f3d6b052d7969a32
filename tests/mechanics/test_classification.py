import pytest

from derive.errors import InputError
from derive.methods.case import Case
from derive.reading import load_problem, read_problem
from tests.support.solved import PROBLEMS, shipped

PORTAL = "nodes: {A: [0, 0], B: [0, 3], C: [4, 3], D: [4, 0]}\nmembers: [AB, BC, CD]\n"


@pytest.mark.parametrize(
    ("name", "static", "internal", "axial", "with_strain", "without"),
    [
        ("propped-cantilever", 1, 0, 0, 2, 1),
        ("fixed-beam-load-anywhere", 3, 0, 1, 0, 0),
        ("closed-box", 3, 3, 0, 9, 5),
        ("symbolic-portal", 3, 0, 0, 6, 3),
        ("two-storey-sway", 6, 3, 0, 12, 6),
        ("braced-panel", 1, 1, 0, 5, 5),
        ("cantilever-with-two-ties", 2, 0, 0, 3, 2),
        ("hinged-beam-rotational-spring", 3, 0, 1, 7, 5),
    ],
)
def test_degrees(name, static, internal, axial, with_strain, without):
    count = Case.of(load_problem(shipped(name))).classification
    assert (count.static, count.internal, count.axial) == (static, internal, axial)
    assert (count.with_axial_strain, count.without_axial_strain) == (with_strain, without)


def test_the_printed_count_gives_the_degree_found_by_rank():
    counts = [Case.of(p).classification for p in map(load_problem, PROBLEMS) if not getattr(p, "grid", None)]
    for c in counts:
        assert 3 * c.flexural + c.bars + c.reactions - 3 * c.joints - 2 * c.pins - c.releases == c.static


@pytest.mark.parametrize(
    ("text", "motion"),
    [
        ("spans: [3, 3]\nsupports: {A: roller, B: roller, C: roller}\n", "A, B, C can move horizontally"),
        ("spans: [3, 3]\nhinges: [B]\nsupports: {A: pin, C: pin}\n", "B can move vertically"),
        (PORTAL + "hinges: [B, C]\nsupports: {A: pin, D: pin}\n", "B, C can move horizontally"),
        (PORTAL + "type: truss\nsupports: {A: pin, D: pin}\n", "B, C can move horizontally"),
    ],
)
def test_a_mechanism_is_refused_naming_what_moves(text, motion):
    with pytest.raises(InputError, match=motion):
        Case.of(read_problem(text))


def test_values_can_make_a_mechanism():
    arch = "nodes: {A: [0, 0], B: [2, h], C: [4, 2]}\nmembers: [AB, BC]\nhinges: [B]\nsupports: {A: pin, C: pin}\n"
    assert Case.of(read_problem(arch + "values: {h: 3}")).classification.static == 0
    with pytest.raises(InputError, match="with these values"):
        Case.of(read_problem(arch + "values: {h: 1}"))


@pytest.mark.parametrize(
    "strain",
    [
        "{member: AB, temperature: T, alpha: alpha}",
        "{member: AB, misfit: e}",
        "{node: B, settlement: d, direction: left}",
    ],
)
def test_a_strain_that_rigid_members_cannot_take_asks_for_EA(strain):
    with pytest.raises(InputError, match="Give EA"):
        Case.of(read_problem(f"spans: [L]\nsupports: {{A: fixed, B: fixed}}\nloads: [{strain}]\n"))
