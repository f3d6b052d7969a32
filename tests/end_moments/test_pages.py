"""What the pages say, and that their figures can be read."""

import re

import pytest

from derive.errors import NotApplicableError
from derive.figures.methods import end_moments, sway
from derive.figures.toolkit.obstacles import overlaps
from derive.methods.end_moments.steps import FixedEnd, Sways
from derive.methods.moment_distribution.steps import Distribution
from derive.notation import Notation
from derive.solving import work
from tests.support.frames import random_frame
from tests.support.solved import EI, L, P, latex, shipped, solved, step_of

METHODS = ["slope-deflection", "moment-distribution"]


@pytest.mark.parametrize(
    ("name", "method", "phrases"),
    [
        ("braced-frame", METHODS[0], ["support at $E$ holds the frame", r"-\frac{(45)(6)^{2}}{12}"]),
        ("three-spans-settling", METHODS[1], [r"\frac{6EI\,\Delta", "DF & $1$ & $0.4286$ & $0.5714$", "Exact &"]),
        ("closed-box", METHODS[1], ["rules out any sway", "multiples of $pL^{2}$"]),
        ("hinged-beam-rotational-spring", METHODS[0], [r"\theta_{BA}", r"\theta_{BC}"]),
        ("tapered-two-spans", METHODS[1], ["C_{BA}", "COF & "]),
    ],
)
def test_phrases(name, method, phrases):
    page = latex(solved(name, method))
    assert [phrase for phrase in phrases if phrase not in page] == []


def test_a_wide_table_is_split_between_joints():
    names = "ABCDEFGHIJKL"
    rollers = ", ".join(f"{name}: roller" for name in names[1:])
    page = latex(
        solved(
            f"units: kN, m\nspans: {[4, 6, 5] * 3 + [7, 3]}\nsupports: {{A: pin, {rollers}}}\n"
            "loads: [{member: [AB, CD, GH, JK], uniform: 30}]",
            METHODS[1],
        )
    )
    heads = re.findall(r"Joint & \\multicolumn.*?Member", page)
    assert len(heads) == 2
    assert all(sum(f"{{${name}$}}" in head for head in heads) == 1 for name in names)


@pytest.mark.parametrize(("seed", "detail"), [(1, "brief"), (2, "full")])
def test_any_frame_has_a_page(seed, detail):
    page = latex(work(random_frame(seed, f"detail: {detail}").problem, METHODS))
    assert page.count(r"\step{Shears") == 2
    assert "+ -" not in page


@pytest.mark.parametrize("name", ["sway-inclined-columns", "two-storey-sway", "gable-under-snow"])
def test_no_label_is_covered(name):
    result = solved(name, METHODS[0])
    frame, problem, n = step_of(result, Sways).frame, result.problem, Notation.of(result.problem)
    motion = frame.kinematics
    drawings = [
        sway.displaced(frame.structure, each, n, size)
        for each, size in zip(motion.sways, frame.sway_names, strict=True)
    ]
    drawings.append(sway.held(frame.structure, problem.loads, motion, frame.sway_names, n))
    drawings += [
        end_moments.held_member(each.member, each.loads, each.held, n) for each in step_of(result, FixedEnd).members
    ]
    assert [overlaps(drawing) for drawing in drawings if overlaps(drawing)] == []


def test_a_long_table_is_set_in_parts_that_lose_no_row():
    result = solved(shipped("two-storey-sway").read_text() + "\nrelease: one\n", METHODS[1])
    tables = [table for step in result.steps if isinstance(step, Distribution) for table in step.work.tables]
    page = latex(result)
    assert page.count("Member &") > len(tables) + 1
    assert len(re.findall(r"(Dist\.( \$\w\$)?|CO|FEM) &", page)) == sum(len(table.rows) for table in tables)


def test_a_column_shear_is_divided_by_the_height():
    assert r"-\frac{M_{AB} + M_{BA}}{h}" in latex(solved("symbolic-portal", METHODS[0]))


@pytest.mark.parametrize(("rigidity", "wall", "tip"), [("EI x/L", "B", "A"), ("EI (1 - x/L)", "A", "B")])
def test_a_cantilever_of_uniform_strength_is_left_to_other_methods(rigidity, wall, tip):
    text = (
        f"spans: [L]\nEI: {rigidity}\nsupports: {{{wall}: fixed}}\nloads: [{{node: {tip}, point: P}}]\nfind: [{tip}.dy]"
    )
    for method in METHODS:
        with pytest.raises(NotApplicableError, match="virtual-work"):
            solved(text, method)
    [found] = solved(text, "virtual-work").found.values()
    assert found.result == -P * L**3 / (2 * EI)


def test_a_factor_that_needs_the_values_shows_them_put_in():
    """4EI/L = 4(2000)/4 against a spring of 500."""
    text = "units: kN, m\nspans: [4]\nsupports: {A: fixed, B: {type: pin, kr: 500}}\n"
    page = latex(solved(text + "loads: [{member: AB, uniform: 6}]\nvalues: {EI: 2000}", METHODS[1]))
    assert "500/2500 = 0.2$" in page
    assert "2000/2500 = 0.8$" in page
