"""The methods of joints and of sections: their choices, their equations, and random trusses against PyNite."""

from dataclasses import replace
from random import Random

import pytest

from derive.document import Figures
from derive.errors import NotApplicableError, VerificationError
from derive.exact import exact
from derive.figures.toolkit.obstacles import overlaps
from derive.methods.trusses import inspection
from derive.methods.trusses.inspection import ZeroForce
from derive.methods.trusses.joints import AllJoints, JointCheck, Joints, OneJoint
from derive.methods.trusses.section import TrussSection
from derive.methods.trusses.truss import TrussReactions
from derive.model import Vector
from derive.notation import Notation
from derive.present.page import Page
from derive.present.proofreading import equalities
from derive.reading import build_problem
from derive.solving import work
from derive.steps.claims import require_holding
from tests.support import pynite
from tests.support.solved import L, P, h, solved, step_of
from tests.support.structures import can_stand


def truss(nodes, bars, supports, loads, find=""):
    return (
        f"type: truss\nnodes: {{{nodes}}}\nmembers: [{', '.join(bars.split())}]\nsupports: {{{supports}}}\n"
        f"loads: [{', '.join(f'{{node: {node}, point: {size}}}' for node, size in loads.items())}]\n"
        f"find: [{', '.join(bar + '.N' for bar in find.split())}]\n"
    )


PRATT = (
    "A: [0,0], C: [L,0], E: [2L,0], F: [3L,0], B: [L,h], D: [2L,h]",
    "AB AC BC BD CD CE DE DF EF",
    "A: pin, F: roller",
)
K_TRUSS = (
    "A: [0,0], B: [0,3], C: [0,6], D: [4,0], E: [4,3], F: [4,6], G: [8,0], H: [8,6]",
    "AB BC AD CF BD BF DE EF DG FH EG EH GH",
    "A: pin, C: {fix: [x]}",
)
HEXAGON = (
    "A: [0,0], B: [6,0], C: [8,3], D: [6,7], E: [1,6], F: [-2,3]",
    "AB BC CD DE EF FA AD BE CF",
    "A: pin, B: roller",
)
NESTED = (
    "A: [0,0], B: [12,0], C: [6,9], D: [4,2], E: [8,2], F: [7,5]",
    "AB BC CA DE EF FD AD BE CF",
    "A: pin, B: roller",
)
ARCH = "A: [0,0], B: [0,3], C: [4,3], D: [8,3], E: [8,0]", "AB BC AC CD DE CE", "A: pin, E: pin"


def found(step):
    """Each force that a step finds, as in N_AB."""
    return {f"{x.name.letter}_{x.name.index}": x.result for group in step.solved for x in group.results}


def steps_of(worked, kind):
    return [step for step in worked.steps if type(step) is kind]


def proofread(worked):
    n = Notation.of(worked.problem)
    sections = [Page(n, worked.problem).step(step) for step in worked.derivations[0].steps]
    assert [str(each) for each in equalities(sections, n) if not each.holds] == []
    return [block for section in sections for block in section.blocks]


def test_a_section_takes_the_simpler_side_and_one_equation_for_each_bar():
    worked = solved(truss(*PRATT, {"E": "P"}, "BD CD CE"), "sections")
    step = step_of(worked, TrussSection)
    assert set(step.body.nodes) == set("ABC")
    assert [(each.way.axis, each.about) for each in step.found] == [("moment", "C"), ("y", ""), ("moment", "D")]
    assert (found(step)["N_BD"], found(step)["N_CE"]) == (-P * L / (3 * h), 2 * P * L / (3 * h))
    assert found(step)["N_CD"] ** 2 == P**2 * (L**2 + h**2) / (9 * h**2)
    assert found(steps_of(worked, TrussReactions)[0]) == {"A_y": P / 3, "A_x": 0}
    proofread(worked)


def test_sloping_chords_meet_off_the_truss():
    worked = solved("roof-truss-by-sections", "sections")
    [diagonal] = [each for each in step_of(worked, TrussSection).found if each.bar.name == "FC"]
    assert (diagonal.about, diagonal.way.given) == ("O", Vector(exact(-8), exact(0)))
    assert [line.result for line in diagonal.way.meeting.offsets] == [12, 3]
    # About O: 0.6 N (16) + 40 (12) - 45 (8) = 0.
    assert found(step_of(worked, TrussSection))["N_FC"] == exact(-25) / 2
    drawings = [panel.content for block in proofread(worked) if isinstance(block, Figures) for panel in block.panels]
    assert [label for each in drawings for label in overlaps(each)] == []


def test_a_k_truss_is_cut_through_four_bars_and_its_diagonal_needs_a_second_cut():
    lower = "A: [0,0], B: [4,0], C: [8,0], D: [12,0], E: [16,0], F: [20,0], G: [24,0]"
    upper = "H: [4,6], I: [8,6], J: [12,6], K: [16,6], L: [20,6], M: [4,3], N: [8,3], P: [16,3], Q: [20,3]"
    bars = "AB BC CD DE EF FG HI IJ JK KL AH LG BM MH CN NI DJ EP PK FQ QL MI MC NJ ND PJ PD QK QE"
    worked = solved(truss(f"{lower}, {upper}", bars, "A: pin, G: roller", {"D": 36}, "NJ"), "sections")
    first, second = steps_of(worked, TrussSection)
    assert (first.purpose, second.purpose) == ("needed", "asked")
    assert {"CN", "NI"} < {bar.name for bar in first.cut}
    assert [abs(float(force)) for force in found(first).values()] == [18 * 8 / 6]  # a chord
    assert found(second) == {"N_NJ": -15}  # each diagonal takes half of the shear
    proofread(worked)


def test_a_cantilevers_free_end_needs_no_reaction():
    _slopes, first, *_ = solved(truss(*K_TRUSS, {"G": 12}, "FH"), "sections").derivations[0].steps
    assert found(first) == {"N_FH": 8}


def test_a_bar_that_no_cut_isolates_comes_from_a_joint():
    text = truss("A: [0,0], B: [8,0], C: [4,3]", "AB AC BC", "A: pin, B: roller", {"C": 6}, "AC")
    assert found(step_of(solved(text, "sections"), OneJoint)) == {"N_AC": -5, "N_BC": -5}


def test_a_load_along_one_of_two_bars_leaves_the_other_idle():
    text = truss("B: [4,0], A: [0,0], C: [4,3]", "AB AC BC", "A: pin, B: roller", {"C": 6})
    rules = {each.bars[0].name: each.rule for each in step_of(solved(text, "joints"), ZeroForce).found}
    assert rules["AB"] == "load"
    assert rules.keys() == {"AB", "AC"}


def test_with_no_bar_named_a_middle_section_is_chosen():
    step = step_of(solved(truss(*PRATT, {"E": "P"}), "sections"), TrussSection)
    assert (step.purpose, found(step).keys()) == ("chosen", {"N_BD", "N_CD", "N_CE"})


def test_zero_force_members_are_found_in_turn_each_by_its_rule():
    nodes = "A: [0,0], B: [4,0], C: [8,0], D: [8,6], E: [4,3], F: [12,3]"
    worked = solved(truss(nodes, "AB BC CD AE ED BE EC DF CF", "A: pin, C: roller", {"D": 9}), "joints")
    rules = {each.node: (each.rule, [bar.name for bar in each.bars]) for each in step_of(worked, ZeroForce).found}
    assert rules["F"] == ("alone", ["DF", "CF"])
    assert (rules["B"], rules["E"]) == (("line", ["BE"]), ("line", ["EC"]))
    assert found(step_of(worked, Joints)) == {"N_CD": -9}
    proofread(worked)


def test_joints_are_taken_with_two_unknowns_and_the_last_is_the_check():
    worked = solved(truss(*PRATT, {"E": "P"}), "joints")
    step, check = step_of(worked, Joints), step_of(worked, JointCheck)
    order = [each.body.nodes[0] for group in step.solved for each in group.balances]
    assert order[:2] == ["A", "A"]
    assert max(map(order.count, order)) == 2
    assert (found(step)["N_AC"], found(step)["N_DE"]) == (P * L / (3 * h), P)
    assert [each.body.nodes for each in check.sums.balances] == [("F",), ("F",)]
    assert "F" not in order
    [line, *_] = check.sums.equations
    with pytest.raises(VerificationError):
        require_holding([replace(check, sums=replace(check.sums, equations=(line.of(None, line.stages[0] + P),)))])


def test_a_three_hinged_truss_gets_its_thrust_from_the_crown():
    assert found(step_of(solved(truss(*ARCH, {"C": 12}), "joints"), TrussReactions))["A_x"] == 8


@pytest.mark.parametrize(("shape", "kind"), [(NESTED, TrussSection), (HEXAGON, AllJoints)])
def test_compound_and_complex_trusses(shape, kind):
    worked = solved(truss(*shape, {"F": 10, "D": 4}) + "values: {EA: 1000}", "joints")
    assert step_of(worked, kind)
    assert pynite.differences(worked) == []
    proofread(worked)


def test_a_bar_wrongly_taken_for_idle_is_caught(monkeypatch):
    right = inspection._idle_at

    def careless(truss, node):
        bars = truss.open_bars([truss.structure.member("DE")])
        return inspection.Idle("E", tuple(bars), "line", (), ()) if bars else right(truss, node)

    monkeypatch.setattr(inspection, "_idle_at", careless)
    with pytest.raises(VerificationError):
        solved(truss(*PRATT, {"E": "P"}), "joints")


@pytest.mark.parametrize("method", ["joints", "sections"])
@pytest.mark.parametrize(("name", "reason"), [("king-post-beam", "not a truss"), ("braced-panel", "indeterminate")])
def test_objections(method, name, reason):
    with pytest.raises(NotApplicableError, match=reason):
        solved(name, method)


def random_truss(random):
    """Each joint is tied to two earlier ones. A bar may then be moved, which can make it compound or complex."""
    places = random.sample([(4 * x, 3 * y) for x in range(4) for y in range(3)], random.randint(4, 7))
    names = "ABCDEFG"[: len(places)]
    bars = {"AB", *(other + name for i, name in enumerate(names[2:], 2) for other in random.sample(names[:i], 2))}
    bars = sorted(bars)
    far = random.choice(("roller", "roller", {"type": "roller", "angle": 45}, "pin"))
    if far == "pin" or random.randint(0, 1):
        bars.remove(random.choice(bars))
        bars += (
            []
            if far == "pin"
            else [random.choice([a + b for a in names for b in names if a < b and a + b not in bars])]
        )
    loads = [
        {"node": n, "point": random.randint(1, 40), "direction": random.choice(("down", "right"))} for n in names[2:]
    ]
    return {
        "type": "truss",
        "nodes": {name: list(place) for name, place in zip(names, places, strict=True)},
        "members": bars,
        "supports": {"A": "pin", random.choice(names[1:]): far},
        "loads": random.sample(loads, 2),
        "find": [f"{bar}.N" for bar in random.sample(bars, random.randint(0, 3))],
        "values": {"EA": 1000},
    }


def stable_truss(seed):
    random = Random(seed)
    while True:
        mapping = random_truss(random)
        if (
            set("".join(mapping["members"])) == mapping["nodes"].keys()
            and not _runs_through_a_joint(mapping)
            and can_stand(mapping)
        ):
            return mapping


def _runs_through_a_joint(mapping):
    points = {name: complex(*place) for name, place in mapping["nodes"].items()}
    shares = ((p - points[a]) / (points[b] - points[a]) for a, b in mapping["members"] for p in points.values())
    return any(abs(share.imag) < 1e-9 and 1e-9 < share.real < 1 - 1e-9 for share in shares)


@pytest.mark.parametrize("seed", range(8))
def test_random_trusses_against_pynite(seed):
    assert pynite.differences(work(build_problem(stable_truss(seed)), ["sections", "joints"])) == []
