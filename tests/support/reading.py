"""Small problem files for the reader's tests."""

from fractions import Fraction

import pytest

from derive.errors import InputError
from derive.exact import exact
from derive.reading import read_problem

BEAM = {"units": "kN, m", "spans": "[6, 4]", "supports": "{A: fixed, B: roller, C: roller}"}
FRAME = {
    "units": "kN, m",
    "nodes": "{A: [0, 0], B: [3, 4], C: [8, 4]}",
    "members": "[AB, BC]",
    "supports": "{A: fixed, C: pin}",
}


def written(base=BEAM, **changes):
    """One key a line, those of `base` first. None leaves a key out."""
    return "".join(f"{key}: {value}\n" for key, value in (base | changes).items() if value is not None)


def read(base=BEAM, **changes):
    return read_problem(written(base, **changes))


def mistakes(text):
    with pytest.raises(InputError) as caught:
        read_problem(text, "p.yaml")
    assert caught.value.mistakes
    for mistake in caught.value.mistakes:
        assert mistake.file == "p.yaml" and mistake.cause and mistake.remedy
    return caught.value.mistakes


def number(text):
    return exact(Fraction(text))
