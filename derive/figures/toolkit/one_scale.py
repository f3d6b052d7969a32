"""Figures of one structure that stand side by side are brought to one scale."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from derive.figures.toolkit.drawing import HALF_WIDTH, Drawing

ALIKE = 0.02  # scales that differ by less look the same
WIDEST = 1.2 * HALF_WIDTH  # a wider figure has a line to itself


def at_one_scale(drawings: Sequence[Drawing]) -> list[Drawing]:
    """For each structure, the largest scale that any of its figures asks for and all have room for."""
    shared = list(drawings)
    fits = {i: each.fit for i, each in enumerate(shared) if each.fit and each.width <= WIDEST}
    for nodes in dict.fromkeys(fit.nodes for fit in fits.values()):
        own = {i: fit for i, fit in fits.items() if fit.nodes == nodes}
        scale = min((shared[i].scale for i in own if own[i].is_tight), default=max(shared[i].scale for i in own))
        for _ in range(2):  # one that grows may run out of room
            for i, fit in own.items():
                if abs(shared[i].scale / scale - 1) > ALIKE:
                    shared[i] = replace(fit.redrawn(scale), description=shared[i].description)
            scale = min(shared[i].scale for i in own)
    return shared
