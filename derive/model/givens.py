"""Moduli and sections as the file gives them. The structure holds only their products, in the problem's units."""

from __future__ import annotations

from dataclasses import dataclass

from derive.exact import Exact


@dataclass(frozen=True)
class TypedUnit:
    powers: tuple[tuple[str, int], ...]  # printable names, as (("N", 1), ("mm", -2))
    size: Exact  # in the problem's units


@dataclass(frozen=True)
class Property:
    """E, G, I, A or J. A whole rigidity is one only where it was typed in a unit of its own."""

    name: str
    value: Exact  # in the problem's units; that of a taper depends on x
    powers: tuple[int, int]  # of force and length
    unit: TypedUnit | None
    member: str
    is_partial: bool = False  # whether it holds for one stretch of a stepped member
