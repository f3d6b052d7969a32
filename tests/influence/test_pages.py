"""What the pages of influence lines say and draw."""

import re

import pytest

from derive.figures.toolkit.obstacles import overlaps
from derive.notation import Notation
from derive.present.influence.answers import equations
from derive.publish.typesetter import Typesetter
from derive.reading import load_problem
from derive.render.latex.gallery import Gallery
from derive.solving import work
from tests.support.influence import BRACED_TRUSS, GABLE, SIMPLE, TWO_SPANS, problem_of
from tests.support.solved import PROBLEMS, latex, shipped


def rendered(problem, template):
    gallery, context = Gallery("figures"), {} if template == "influence/task" else {"worked": work(problem)}
    text = Typesetter.of(problem, gallery).render(template, **context)
    return " ".join(text.split()), list(gallery.drawings.values())


@pytest.mark.parametrize("path", [path for path in PROBLEMS if path.parent.name == "influence"], ids=lambda p: p.stem)
def test_no_label_covers_anything(path):
    text, drawings = rendered(load_problem(path), "shared/steps")
    assert drawings
    assert [overlaps(drawing) for drawing in drawings] == [[]] * len(drawings)
    assert "+ -" not in text


@pytest.mark.parametrize(
    ("way", "words"),
    [("equations", "Compatibility"), ("points", "point by point"), ("muller-breslau", r"B_{y} = \delta(x)/")],
)
def test_each_presentation_shows_its_own_work(way, words):
    assert words in latex(work(problem_of(f"{TWO_SPANS}; influence: [B.Fy]", influence_by=way)))


def test_a_sketch_has_no_numbers():
    problem = problem_of(f"{TWO_SPANS}; influence: [B.Fy, AB.V at L/2]", influence_by="sketch")
    text, drawings = rendered(problem, "shared/steps")
    assert r"\grid" not in text
    assert not [label.maths for each in drawings for label in each.texts if re.search(r"\d|L", label.maths)]
    assert not work(problem).supplement.results


def test_free_body_of_a_determinate_beam():
    text = latex(work(problem_of(f"{SIMPLE}; influence: [AB.V at a]")))
    assert r"A_{y} - 1 \equalbreak = -\frac{x}{L}" in text


def test_envelope_says_that_whole_spans_are_patterned():
    text, drawings = rendered(problem_of(f"{TWO_SPANS}; envelope: {{dead: w, live: w}}"), "shared/steps")
    assert "Whole spans are patterned" in text
    assert r"-wL^{2}/4\ [3]" in [label.maths for label in drawings[-2].texts]


def test_the_question_names_the_path_and_the_loads():
    problem = problem_of(f"{BRACED_TRUSS}; units: kN, m; influence: [BF.N]; moving: 50")
    text, drawings = rendered(problem, "influence/task")
    assert "along $A$–$B$–$C$–$D$" in text
    assert (re.findall(r"\d+", text), drawings) == (["50"], [])


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"{SIMPLE}; envelope: {{live: 0}}", "there are no load cases, and every force is zero"),
        (
            "nodes: {A: [0, 0], B: [0, 4]}; members: [AB]; supports: {A: fixed}; path: [AB]; envelope: {live: 2}",
            "one distinct pattern",
        ),
    ],
)
def test_an_envelope_of_nothing_still_has_its_page(text, said):
    assert said in " ".join(latex(work(problem_of(text))).split())


def test_no_dead_load_is_spoken_of_where_there_is_none():
    text = latex(work(problem_of(f"{GABLE}; envelope: {{live: 2, factors: {{live: 1.5}}}}", detail="brief")))
    assert "It is per unit length" in text
    assert "Factored live load" in text
    assert not re.search("Both are|for dead load|Factored loads", text)


def test_a_brief_page_draws_the_trial_positions_once():
    problem = problem_of(
        f"{SIMPLE}; influence: [AB.V at L/4]; moving: {{axles: [P, 2P], spacings: [L/8]}}", detail="brief"
    )
    assert rendered(problem, "shared/steps")[0].count("Axle 2, heading for $B$") == 1


@pytest.mark.parametrize(
    ("text", "way", "working"),
    [
        (f"{TWO_SPANS}; influence: [B.Fy]", "equations", [r"^{(1)}", r"^{(0)}", "moments about the cut"]),
        (f"{TWO_SPANS}; influence: [B.Fy]", "muller-breslau", [r"\sum M_{A}", "moments about the cut"]),
        (f"{SIMPLE}; influence: [AB.M at L/4]", "points", [r"\sum M_{A}", "as a free body"]),
    ],
)
def test_a_unit_case_has_its_equations_and_a_cut(text, way, working):
    page = rendered(problem_of(text, influence_by=way), "shared/steps")[0]
    assert [each for each in working if each not in page] == []


@pytest.mark.parametrize(
    ("name", "expected"),
    [("truck-on-a-simple-span", ["1 - x/60", "-x/60", "1 - x/60", "2x/3", "20 - x/3"]), ("three-spans-envelope", [])],
)
def test_a_few_short_equations_go_in_the_box(name, expected):
    problem = load_problem(shipped(name))
    assert [chain.rights[0] for chain in equations(work(problem), Notation.of(problem))] == expected


def test_ties_are_named_and_the_box_places_the_train():
    # M_a = 40(1) + 110(2) + 90(8/3) = 40(2/3) + 110(8/3) + 90(2), and the span's mirror of 6.125 m is 5.875 m.
    beam = "units: kN, m; spans: [12, 3]; supports: {A: pin, B: roller}; influence: [AB.M at 4]"
    text = " ".join(latex(work(problem_of(f"{beam}; moving: {{axles: [40, 110, 90], spacings: [3, 2]}}"))).split())
    assert re.search(r"comes with the train heading for \$A\$ and axle 2 at [^.]*\. The shear [^.]* is \$115", text)
    assert re.search(r"same moment occurs with the train heading for \$A\$ and axle 2 at \$5\.875", text)
    assert "axle 2 at $C$, heading for $C$" in text
    assert "+ (90)(x - 2)" in re.sub(r"\\rarebreak ", "", text)
