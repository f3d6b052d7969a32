from derive.figures.structure import overview
from derive.notation import Notation
from derive.reading import read_problem


def test_a_symbolic_angle_is_labelled_by_its_name_and_not_by_how_it_is_drawn():
    problem = read_problem(
        "spans: [L]\nsupports: {A: pin, B: {type: roller, angle: theta}}\n"
        "loads: [{member: AB, point: P, at: L/2, direction: alpha}]\n"
    )
    labels = " ".join(text.maths for text in overview.problem(problem, Notation.of(problem)).texts)
    assert (r"\theta" in labels, r"\alpha" in labels, r"\circ" in labels) == (True, True, False)
