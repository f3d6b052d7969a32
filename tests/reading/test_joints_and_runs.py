"""Rigid members, slides, springs, runs such as ABC, and what is not supported."""

import pytest

from derive.errors import InputError
from derive.reading import build_problem, read_problem

NODES = "units: kN, m\nnodes: {A: [0, 0], B: [4, 0], C: [10, 0], D: [12, 0]}\nsupports: {A: fixed, D: fixed}\n"
BEAM = NODES + "members: [ABCD]\n"


def members(text):
    return read_problem(f"{NODES}members: {text}").structure.members


@pytest.mark.parametrize("word", ["rigid", "Rigid", "inf", ".inf", "infinite", "∞"])
def test_the_spellings_of_rigid(word):
    first, second, third = members(f"{{AB: {{EI: {word}}}, BC: {{type: bar, EA: {word}}}, CD: {word}}}")
    assert first.is_rigid and third.is_rigid and second.is_bar and second.EA is None


def test_a_member_may_differ_from_a_rigid_default():
    problem = read_problem(NODES + "EI: rigid\nmembers: {AB: {EI: 500}, BCD: {}}")
    assert [each.is_rigid for each in problem.structure.members] == [False, True, True]
    assert not problem.warnings


def test_a_spring_takes_units():
    assert members("{AB: {spring: {B: 2 MN*m/rad}}, BCD: {}}")[0].springs == (("B", 2000),)


@pytest.mark.parametrize(
    ("run", "apart"),
    [
        ("{ABCD: {EI: 7, hinge: D, slide: A}}", "{AB: {EI: 7, slide: A}, BC: {EI: 7}, CD: {EI: 7, hinge: D}}"),
        ("[D-C-B, AB]", "[D-C, C-B, AB]"),
        ("[[A, B, C, D]]", "[A-B, B-C, C-D]"),
    ],
)
def test_a_run_is_its_members(run, apart):
    assert members(run) == members(apart)


@pytest.mark.parametrize(
    ("run", "apart"),
    [
        ("{member: [ABC, CD], uniform: 3}", "{member: all, uniform: 3}"),
        (
            "{member: ABCD, point: 5, at: [1, middle, C]}",
            "{member: AB, point: 5, at: 1}, {member: BC, point: 5, at: [2, 6]}",
        ),
        ("{member: CBA, moment: 5, at: 7}", "{member: AB, moment: 5, at: 3}"),
        (
            "{member: ABCD, linear: [0, 8], from: 1, to: 9}",
            "{member: AB, linear: [0, 3], from: 1}, {member: BC, linear: [3, 8], to: 5}",
        ),
        ("{member: ABC, distributed: x^2}", "{member: AB, distributed: x^2}, {member: BC, distributed: (x + 4)^2}"),
    ],
)
def test_a_load_is_measured_along_a_run(run, apart):
    assert read_problem(f"{BEAM}loads: [{run}]").loads == read_problem(f"{BEAM}loads: [{apart}]").loads


def test_requests_are_measured_along_a_run_and_keep_their_spelling():
    problem = read_problem(BEAM + "find: [ABC.dy at 5]\ninfluence: [DCB.M at 3]\npath: ABC")
    [find], [force] = problem.finds, problem.influence
    assert (find.member, find.at, find.name) == ("BC", 1, "ABC.dy at 5")
    assert (force.member, force.at, force.name) == ("BC", 5, "DCB.M at 3")
    assert problem.path == ("AB", "BC")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("members: {ABCD: {slide: B}}", "on which side of B"),
        ("members: {ABCD: {EI: EI*(1 + x)}}", "EI varies"),
        ("members: {AB: {slide: [A, B]}, BCD: {}}", "slides at both ends"),
        ("members: {AB: {spring: {C: 5}}, BCD: {}}", "C is not an end of AB"),
        ("members: {AB: {spring: {B: 0}}, BCD: {}}", "use `hinge`"),
        ("members: {AB: {spring: {B: 5}, hinge: B}, BCD: {}}", "both pinned and sprung"),
        ("members: {AB: {type: bar, slide: B}, BCD: {}}", "AB is a bar"),
        ("members: {AB: {EI: [{to: 1, EI: rigid}, {EI: 5}]}, BCD: {}}", "only a whole member"),
        ("members: ABCD\nloads: {member: ABC, misfit: 0.1}", "several members"),
        ("members: ABCD\nloads: {member: ABC, point: 1, at: 11}", "off ABC, which is 10 long"),
        ("members: ABCD\nfind: ABC.N", "Name one of AB, BC"),
        ("members: ABCD\ntype: arch", "arches and curved members are not supported"),
        ("members: {ABCD: {radius: 9}}", "arches and curved members are not supported"),
        ("members: {ABCD: cable}", "tension-only bars are not supported"),
        ("members: {ABCD: {type: bar, tension_only: true}}", "tension-only bars are not supported"),
        ("members: {ABCD: {foundation: 900}}", "elastic foundations are not supported"),
        ("members: ABCD\ngap: 0.01", "gaps and one-way supports or members are not supported"),
    ],
)
def test_mistakes(text, words):
    with pytest.raises(InputError, match=words) as caught:
        read_problem(NODES + text)
    assert "Did you mean" not in str(caught.value)
    assert all(each.line for each in caught.value.mistakes)


def test_a_gap_between_axles_is_only_misspelt():
    with pytest.raises(InputError, match="Did you mean `spacings`"):
        read_problem(BEAM + "moving: {axles: [1, 2], gap: 2}")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("spans: 4\nsupports: [pin, roller]\nmembers: {AB: {spring: {A: 5}}}", "spring of AB at A has no effect"),
        (NODES + "EA: 50\nmembers: {ABC: rigid, CD: bar}", "BC does not bend, but it stretches"),
    ],
)
def test_warnings(text, words):
    assert any(words in each.cause for each in read_problem(text).warnings)


def test_all_is_every_member_even_where_there_are_nodes_a_and_l():
    supports = {"A": "fixed"}
    problem = build_problem({"spans": [1] * 11, "supports": supports, "loads": [{"member": "all", "uniform": 1}]})
    assert len({load.member for load in problem.loads}) == 11


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("members: {ABC: {}, CD: {rigid: true}}", "{EI: rigid}"),
        ("members: {ABC: {}, CD: {type: rigid}}", "{EI: rigid}"),
        ("members: {ABC: {}, CD: {EI: ridgid}}", "Did you mean `rigid`"),
        ("members: [ABCD]\nrigid: [BC]", "{EI: rigid}"),
        ("members: [ABCD]\nslides: [B]", "{slide: [B]}"),
        ("members: [ABCD]\nhinges: {B: {kr: 500}}", "{spring: {B: 500}}"),
        ("members: [ABCD]\nloads: [{member: AB, parabolic: 5}]", "distributed: w*x^2"),
        ("members: [ABCD]\nloads: [{node: D, gap: 5 mm}]", "not supported"),
    ],
)
def test_a_natural_spelling_is_pointed_to_the_right_one(text, advice):
    with pytest.raises(InputError) as raised:
        read_problem(NODES + text)
    assert advice in str(raised.value)


def test_a_link_that_stretches_is_warned_of():
    [warning] = read_problem(NODES + "members: {AB: {}, BC: {type: link}, CD: {}}").warnings
    assert "EA: rigid" in warning.remedy


def test_a_joint_with_a_spring_turns_with_the_member_that_has_none():
    [find] = read_problem(NODES + "members: {AB: {}, BCD: {spring: {B: 500}}}\nfind: [B.rotation]").finds
    assert (find.member, find.at, find.text) == ("AB", 4, "B.rotation")
