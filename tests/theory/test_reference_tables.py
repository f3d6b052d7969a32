"""Every entry of the three tables, against the closed forms of the standard tables, with b = L - a."""

from fractions import Fraction as F

import pytest

from derive.exact import symbol
from derive.methods.theory import derive_theory

L, EI, P, w, M, m, a, x, h, T = map(symbol, ["L", "EI", "P", "w", "M", "m", "a", "x", "h", "T"])
M1, M2, m1, m2, alpha, turn, sway = map(symbol, ["M_1", "M_2", "m_1", "m_2", "alpha", "theta_A", "Delta"])
b = L - a

FIXED_END_MOMENTS = {  # at A and at B with both fixed, then at A with B pinned
    "central force": (-P * L / 8, P * L / 8, -3 * P * L / 16),
    "force": (-P * a * b**2 / L**2, P * a**2 * b / L**2, -P * a * b * (L + b) / L**2 / 2),
    "forces at the thirds": (-2 * P * L / 9, 2 * P * L / 9, -P * L / 3),
    "forces at the quarters": (-5 * P * L / 16, 5 * P * L / 16, -15 * P * L / 32),
    "uniform": (-w * L**2 / 12, w * L**2 / 12, -w * L**2 / 8),
    "half uniform": (-11 * w * L**2 / 192, 5 * w * L**2 / 192, -9 * w * L**2 / 128),
    "part uniform": (
        -w * a**2 * (6 - 8 * a / L + 3 * a**2 / L**2) / 12,
        w * a**3 * (4 - 3 * a / L) / L / 12,
        -w * a**2 * (2 - a / L) ** 2 / 8,
    ),
    "falling": (-w * L**2 / 20, w * L**2 / 30, -w * L**2 / 15),
    "rising": (-w * L**2 / 30, w * L**2 / 20, -7 * w * L**2 / 120),
    "peaked": (-5 * w * L**2 / 96, 5 * w * L**2 / 96, -5 * w * L**2 / 64),
    "couple": (M * b * (2 * a - b) / L**2, M * a * (2 * b - a) / L**2, M * (1 - 3 * b**2 / L**2) / 2),
    "settlement": (-6 * EI * sway / L**2, -6 * EI * sway / L**2, -3 * EI * sway / L**2),
    "rotation": (4 * EI * turn / L, 2 * EI * turn / L, 3 * EI * turn / L),
    "gradient": (-EI * alpha * T / h, EI * alpha * T / h, -3 * EI * alpha * T / h / 2),
}


def of_one_ordinate(rectangle, rising, falling, peaked):
    return m * M * rectangle, m * M * rising, M * (m1 * falling + m2 * rising), m * M * peaked


PRODUCTS = {  # over L; with a rectangle, a rising triangle, a trapezoid and a peaked triangle
    "rectangle": of_one_ordinate(1, F(1, 2), F(1, 2), F(1, 2)),
    "rising": of_one_ordinate(F(1, 2), F(1, 3), F(1, 6), F(1, 4)),
    "falling": of_one_ordinate(F(1, 2), F(1, 6), F(1, 3), F(1, 4)),
    "trapezoid": (
        m * (M1 + M2) / 2,
        m * (M1 + 2 * M2) / 6,
        (m1 * (2 * M1 + M2) + m2 * (M1 + 2 * M2)) / 6,
        m * (M1 + M2) / 4,
    ),
    "peaked": of_one_ordinate(F(1, 2), F(1, 4), F(1, 4), F(1, 3)),
    "parabola": of_one_ordinate(F(2, 3), F(1, 3), F(1, 3), F(5, 12)),
    "rising half parabola": of_one_ordinate(F(2, 3), F(5, 12), F(1, 4), F(17, 48)),
    "falling half parabola": of_one_ordinate(F(2, 3), F(1, 4), F(5, 12), F(17, 48)),
    "rising spandrel": of_one_ordinate(F(1, 3), F(1, 4), F(1, 12), F(7, 48)),
    "falling spandrel": of_one_ordinate(F(1, 3), F(1, 12), F(1, 4), F(7, 48)),
    "rising cubic": of_one_ordinate(F(1, 4), F(1, 5), F(1, 20), F(3, 32)),
    "falling cubic": of_one_ordinate(F(1, 4), F(1, 20), F(1, 5), F(3, 32)),
}

DEFLECTIONS = {  # times EI: the end slopes that are not zero, the deflection and the curve
    ("cantilever", "end force"): (P * L**2 / 2, P * L**3 / 3, P * x**2 * (3 * L - x) / 6),
    ("cantilever", "force"): (P * a**2 / 2, P * a**2 * (3 * L - a) / 6, P * x**2 * (3 * a - x) / 6),
    ("cantilever", "end couple"): (M * L, M * L**2 / 2, M * x**2 / 2),
    ("cantilever", "uniform"): (w * L**3 / 6, w * L**4 / 8, w * x**2 * (6 * L**2 - 4 * L * x + x**2) / 24),
    ("cantilever", "falling"): (
        w * L**3 / 24,
        w * L**4 / 30,
        w * x**2 * (10 * L**3 - 10 * L**2 * x + 5 * L * x**2 - x**3) / L / 120,
    ),
    ("simple", "central force"): (P * L**2 / 16, -P * L**2 / 16, P * L**3 / 48, P * x * (3 * L**2 - 4 * x**2) / 48),
    ("simple", "force"): (
        P * a * b * (L + b) / L / 6,
        -P * a * b * (L + a) / L / 6,
        P * a**2 * b**2 / L / 3,
        P * b * x * (L**2 - b**2 - x**2) / L / 6,
    ),
    ("simple", "near couple"): (M * L / 3, -M * L / 6, M * L**2 / 16, M * x * (2 * L**2 - 3 * L * x + x**2) / L / 6),
    ("simple", "uniform"): (
        w * L**3 / 24,
        -w * L**3 / 24,
        5 * w * L**4 / 384,
        w * x * (L**3 - 2 * L * x**2 + x**3) / 24,
    ),
    ("simple", "rising"): (
        7 * w * L**3 / 360,
        -w * L**3 / 45,
        5 * w * L**4 / 768,
        w * x * (7 * L**4 - 10 * L**2 * x**2 + 3 * x**4) / L / 360,
    ),
    ("propped", "central force"): (-P * L**2 / 32, 7 * P * L**3 / 768, P * x**2 * (9 * L - 11 * x) / 96),
    ("propped", "uniform"): (-w * L**3 / 48, w * L**4 / 192, w * x**2 * (3 * L**2 - 5 * L * x + 2 * x**2) / 48),
    ("fixed", "central force"): (P * L**3 / 192, P * x**2 * (3 * L - 4 * x) / 48),
    ("fixed", "uniform"): (w * L**4 / 384, w * x**2 * (L - x) ** 2 / 24),
}


def fixed_ends(row):
    return row.name, (row.near, row.far, row.propped)


def products(row):
    return row.real.name, [entry.value / L for entry in row.entries]


def deflections(row):
    entries = [*(line.result for line in (*row.slopes, row.deflection)), row.curve]
    return (row.span, row.loading), [entry * EI for entry in entries]


@pytest.mark.parametrize(
    ("topic", "read", "expected"),
    [
        ("fixed-end-moments", fixed_ends, FIXED_END_MOMENTS),
        ("product-integrals", products, PRODUCTS),
        ("standard-deflections", deflections, DEFLECTIONS),
    ],
)
def test_every_entry(topic, read, expected):
    rows = map(read, derive_theory(topic).steps[0].rows)
    assert {key: tuple(entry.subs({"b": b}) for entry in entries) for key, entries in rows} == expected
