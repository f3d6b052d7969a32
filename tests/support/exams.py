"""Small exams for the tests."""

import pytest

from derive.errors import InputError
from derive.publish.exam.pages import Sheet
from derive.publish.exam.variants import choose_variants
from derive.reading.publications.exam import load_exam
from derive.render.latex.gallery import Gallery

# B.Fy = 3wL/8, A.Fy = 5wL/8 and A.M = -wL²/8.
PROPPED = """units: kN, m
spans: [L]
supports: {A: fixed, B: roller}
loads: [{member: AB, uniform: w}]
values: {L: 4, w: 10}
vary: {L: [4, 6, 8], w: [8, 10, 12, 14]}
"""


def exam_file(folder, entry="", problem=PROPPED, top=""):
    """`entry` has the further keys of the one problem, which is on line 2."""
    (folder / "beam.yaml").write_text(problem, encoding="utf-8")
    path = folder / "quiz.yaml"
    path.write_text(f"problems:\n  - {{file: beam.yaml, {entry}}}\n{top}", encoding="utf-8")
    return path


def exam_of(folder, entry="", problem=PROPPED, top=""):
    return load_exam(exam_file(folder, entry, problem, top))


def sheet_of(folder, entry="", problem=PROPPED, templates=None):
    """The problem with its own `values`."""
    return Sheet(1, exam_of(folder, entry, problem).questions[0], {}, (Gallery("paper"), Gallery("key")), templates)


def drawn(exam, count, seed=1):
    """For each variant, each problem's values as floats."""
    variants, _ = choose_variants(exam, count, seed, 60)
    return [[{name: float(value) for name, value in values.items()} for values in each.values] for each in variants]


def refusal(action, *arguments, **options):
    with pytest.raises(InputError) as caught:
        action(*arguments, **options)
    assert all(mistake.file and mistake.cause and mistake.remedy for mistake in caught.value.mistakes)
    return caught.value
