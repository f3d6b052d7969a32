"""`max moment`, `contraflexure` and `max deflection in AB`."""

from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given

from derive.answer import answer, exact_answer
from derive.cli.summary import summary
from derive.errors import VerificationError
from derive.exact import exact, sqrt
from derive.methods.asked import searches
from derive.methods.asked.curves import across
from derive.publish.output import Output
from derive.publish.solution import write_solution
from derive.reading import build_problem, read_problem
from derive.solving import work
from tests.support.properties import seeded
from tests.support.solved import EI, L, P, a, h, latex, w
from tests.support.structures import structures

PROPPED = "spans: [L]\nsupports: [fixed, roller]\nloads: [{member: AB, uniform: w}]\n"
MIXED = "spans: [L]\nsupports: [fixed, roller]\nloads: [{member: AB, uniform: w}, {node: B, moment: C}]\n"


def asking(problem, find):
    return work(read_problem(f"{problem}find: [{find}]"))


def located(problem, find):
    tree = exact_answer(asking(problem, find))
    return tree["found"].get(find), [(each["member"], each["at"]) for each in tree["places"][find]]


def test_the_largest_moment_is_the_greatest_in_size_and_the_sagging_peak_is_worked():
    assert located(PROPPED, "max moment") == (-w * L**2 / 8, [("AB", 0)])
    [step] = asking(PROPPED, "largest bending moment").searches
    [[peak]] = (each.points for each in step.worked)
    assert (peak.at, peak.value) == (5 * L / 8, 9 * w * L**2 / 128)


def test_the_largest_moment_of_one_member_under_a_point_load():
    beam = "spans: [L, L]\nsupports: {A: pin, B: roller}\nloads: [{member: AB, point: P, at: a}]\n"
    assert located(beam, "max moment in AB") == (P * a * (L - a) / L, [("AB", a)])
    assert located(beam, "max moment in BC") == (0, [("BC", 0)])


@pytest.mark.parametrize(
    ("problem", "places"),
    [
        (PROPPED, [("AB", L / 4)]),
        (PROPPED.replace("roller", "fixed"), [("AB", L / 2 + s * L * sqrt(exact(3)) / 6) for s in (-1, 1)]),
        (PROPPED.replace("fixed", "pin"), []),
        ("spans: [L]\nsupports: [pin, roller]\nloads: [{member: AB, moment: C, at: a}]\n", [("AB", a)]),
        ("spans: [2, 4]\nhinges: [B]\nsupports: {A: fixed, C: pin}\nloads: [{member: BC, uniform: 1}]\n", [("AB", 2)]),
        # The moment touches zero at the hinge, and hogs on both sides.
        ("spans: [4, 4]\nhinges: [B]\nsupports: {A: fixed, C: fixed}\nloads: [{member: all, uniform: 1}]\n", []),
    ],
)
def test_contraflexure(problem, places):
    assert located(problem, "contraflexure") == (None, places)


@pytest.mark.parametrize(
    ("members", "last", "places"),
    [
        ("[AD]", -10, [("AD", 1), ("AD", 4)]),
        ("[AD]", 10, []),
        ("[AB, BC, CD]", -10, [("BC", 0), ("BC", 3)]),
        ("[BA, BC, DC]", -10, [("BC", 0), ("BC", 3)]),
        ("[BA, CB, CD]", 10, []),
    ],
)
def test_a_change_of_sign_across_a_stretch_without_moment(members, last, places):
    """Two pairs of couples bend the first metre and the last two, and leave the middle straight."""
    inner = "" if members == "[AD]" else "B: [1, 0], C: [4, 0], "
    at = ("node: B", "node: C") if inner else ("member: AD, at: 1", "member: AD, at: 4")
    couples = zip(("node: A", *at, "node: D"), (-10, 10, -last, last), strict=True)
    beam = f"nodes: {{A: [0, 0], {inner}D: [6, 0]}}\nmembers: {members}\nsupports: {{A: pin, D: roller}}\nloads:\n"
    beam += "".join(f"- {{{place}, moment: {size}}}\n" for place, size in couples)
    assert located(beam, "contraflexure") == (None, places)
    assert ("across that stretch" in latex(asking(beam, "contraflexure"))) == bool(places)


def test_the_largest_deflection_of_one_span_of_two():
    two = "spans: [L, L]\nsupports: [pin, roller, roller]\nloads: [{member: all, uniform: w}]\n"
    root = sqrt(exact(33))
    size = -w * L**4 * (39 + 55 * root) / (65536 * EI)
    assert located(two, "max deflection in AB") == (size, [("AB", L * (1 + root) / 16)])
    assert located(two, "max deflection in BC") == (size, [("BC", L * (15 - root) / 16)])


def test_an_upright_member_deflects_to_the_right():
    post = "nodes: {A: [0, 0], B: [0, h]}\nmembers: [AB]\nsupports: {A: fixed}\n"
    post += "loads: [{node: B, point: P, direction: right}]\n"
    assert located(post, "max deflection in AB") == (P * h**3 / (3 * EI), [("AB", h)])


def test_a_taper_agrees_with_the_search_of_the_whole_beam():
    beam = "spans: [6]\nmembers: {AB: {EI: 1000*(1 + x/6)^3}}\nsupports: [pin, roller]\n"
    beam += "loads: [{member: AB, uniform: 10}]\n"
    found = answer(asking(beam, "max deflection, max deflection in AB"))["found"]
    assert found["max deflection in AB"]["value"] == pytest.approx(found["max deflection"]["value"])


def test_symbols_leave_it_open_until_values_settle_it():
    worked = asking(MIXED, "max moment, contraflexure")
    assert exact_answer(worked)["places"] == {"max moment": None, "contraflexure": None}
    assert "left open" in latex(worked) and "max moment: left open" in summary(worked)
    assert ["`values`" in each.remedy for each in worked.warnings] == [True, True]
    # The couple is wL²/12, so the moments are those of a fixed beam.
    tree = answer(asking(MIXED + "values: {L: 6, w: 10, C: 30}\n", "contraflexure"))
    assert [each["at"]["value"] for each in tree["places"]["contraflexure"]] == pytest.approx([3 - 3**0.5, 3 + 3**0.5])


@pytest.mark.parametrize("find", ["max moment", "contraflexure", "max deflection in AB"])
def test_a_wrong_curve_is_caught(monkeypatch, find):
    def doubled(curves):
        return lambda *args: [replace(each, shape=each.shape * 2 + w * L**2 / 64) for each in curves(*args)]

    for name in ("moment_curves", "deflection_curves"):
        monkeypatch.setattr(searches, name, doubled(getattr(searches, name)))
    with pytest.raises(VerificationError, match="asked/"):
        asking(PROPPED + "values: {w: 1, L: 1, EI: 1}\n", find)


@seeded(12)
@given(structures("beam", "determinate beam", "frame"))
def test_nothing_on_a_random_structure_exceeds_its_peaks(mapping):
    member = build_problem(mapping).structure.flexural[0]
    asked = ["max moment", "contraflexure", f"max deflection in {member.name}"]
    worked = work(build_problem(mapping | {"find": [*asked, *(f"{member.name}.{c} at middle" for c in "NVM")]}))
    found, response = answer(worked)["found"], worked.response
    member = response.structure.member(member.name)

    def size(value):
        return abs(float(value.subs(worked.problem.values)))

    for share in (Fraction(k, 11) for k in range(12)):
        moments = [response.forces.inside(each, "M", each.length * share) for each in response.structure.flexural]
        assert max(map(size, moments)) <= abs(found[asked[0]]["value"]) + 1e-9
        moved = response.along(member, member.length * share)[0].dot(across(member))
        assert size(moved) <= abs(found[asked[2]]["value"]) * (1 + 1e-6) + 1e-12


def test_the_steps_are_typeset(tmp_path):
    worked = asking(PROPPED, "AB.V at a, B.Fy, max moment, contraflexure, max deflection in AB")
    assert "L}{4}" in latex(worked).split("Points of contraflexure")[1]
    assert write_solution(worked, "find", Output(tmp_path, None, "auto")).is_file()
