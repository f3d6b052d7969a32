"""Every line of every shipped problem, read back from its LaTeX, has the value that was computed."""

from dataclasses import replace
from fractions import Fraction

import pytest

from derive.exact import exact
from derive.model import symbols_in
from derive.notation import Notation
from derive.notation.lengths import sloping_lengths
from derive.present.formulas import Formulas
from derive.reading import load_problem
from derive.solving import work
from derive.steps import Integral, lines_in
from tests.support.readback import read_back
from tests.support.solved import PROBLEMS

# Distances along a span are kept shorter than spans.
TRIAL = {"L": Fraction(53, 10), "a": Fraction(13, 10), "b": Fraction(21, 10), "x": Fraction(7, 10)}


def is_over_a_moving_load(term):
    return any(
        isinstance(leaf, Integral) and "x" in symbols_in((leaf.start, leaf.end, leaf.factors)) for leaf in term.leaves()
    )


@pytest.mark.parametrize("path", PROBLEMS, ids=lambda path: path.stem)
def test_printed_lines_read_back_to_their_values(path):
    problem = load_problem(path)
    worked = work(replace(problem, settings=replace(problem.settings, figures=12, decimals=None)))
    # Where x is the place of a moving load, the page integrates over s and prints these lines in its own way.
    lines = [line for line in lines_in(worked.steps) if not any(map(is_over_a_moving_load, line.stages))]
    names = sorted(symbols_in((worked.problem, [leaf.value for line in lines for leaf in line.stages[0].leaves()])))
    values = {name: exact(TRIAL.get(name, Fraction(17 + 3 * index, 10))) for index, name in enumerate(names)}
    values |= worked.problem.values
    numbers = {name: float(value) for name, value in values.items()}
    numbers |= {name: float(each.length.subs(values)) for name, each in sloping_lengths(worked.problem).items()}
    notation = Notation.of(worked.problem)
    assert lines
    for line in lines:
        leaves = [abs(float(leaf.value.subs(values))) for stage in line.stages for leaf in stage.leaves()]
        expected = pytest.approx(float(line.result.subs(values)), rel=1e-7, abs=1e-9 * max(leaves) ** 2)
        texts = [Formulas(notation, names=False).term(stage) for stage in line.stages]
        for text in (*texts, notation.exact(line.result), notation.slashed.exact(line.result)):
            assert read_back(text, numbers) == expected, text
