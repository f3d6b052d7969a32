"""A varying rigidity prints with its size in front of its shape."""

import pytest

from derive.exact import function, sqrt, symbol
from derive.notation.expressions import Printer
from derive.notation.tapers import rigidity

x, L, EI, k = map(symbol, ["x", "L", "EI", "k"])


@pytest.mark.parametrize(
    ("value", "numeric", "expected"),
    [
        (2 * EI, False, "2EI"),
        (EI * (1 + x / L) ** 3, False, "EI(1 + x/L)^{3}"),
        (EI * (2 - x / L), False, "2EI(1 - x/2L)"),
        (EI / (1 + k * x / L), False, "EI/(1 + kx/L)"),
        (EI * (1 + x**2 / L**2) / 2, False, "(EI/2)(1 + x^{2}/L^{2})"),
        (EI * (1 + x / 5) ** 2, True, "EI(1 + 0.2x)^{2}"),
        (EI * (1 + function("sin", x / L)), False, r"EI(1 + \sin (x/L))"),
        (EI * sqrt(x), False, r"EI\,\sqrt{x}"),
    ],
)
def test_size_then_shape(value, numeric, expected):
    assert rigidity(Printer(numeric, rigidities=frozenset(["EI"]), lengths=frozenset("L")), value) == expected
