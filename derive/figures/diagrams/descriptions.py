"""The shapes and key values of diagrams, and of deflected structures, in words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from derive.catalogue import gettext
from derive.exact import Exact, Polynomial
from derive.figures.diagrams.key_values import Component, KeyValue
from derive.figures.toolkit import values
from derive.figures.toolkit.description import sentence, series, spoken, way
from derive.figures.toolkit.scene import Scene
from derive.model import Member
from derive.steps import dimension_of

STILL = 0.01  # of the largest value or movement; a smaller one cannot be seen


def subject(component: Component) -> str:
    return {
        "N": gettext("A diagram of axial force, positive in tension."),
        "V": gettext("A diagram of shear."),
        "M": gettext("A diagram of bending moment, positive where it stretches a member's bottom side."),
    }[component]


def along(
    scene: Scene,
    member: Member,
    component: Component,
    parts: Iterable[tuple[Exact, Exact, Polynomial]],
    keys: Sequence[KeyValue],
) -> Iterator[str]:
    n = scene.n

    def amount(value: Exact, is_rounded: bool = False) -> str:
        if is_rounded and not n.numeric and value.size <= values.MOST_TERMS:
            return spoken(values.in_decimals(n, value))
        text = values.signed(n, value, dimension_of(component), True, scene.widest)
        return spoken(text) if text else gettext("a long value")

    for start, end, curve in parts:
        slots = {"member": member.name, "start": spoken(n.number(start)), "end": spoken(n.number(end))}
        if curve.degree < 1:
            message = gettext("On {member}, from {start} to {end}, it stays at {first}.")
        elif curve.degree == 1:
            message = gettext("On {member}, from {start} to {end}, it runs straight from {first} to {last}.")
        else:
            message = gettext("On {member}, from {start} to {end}, it curves from {first} to {last}.")
        yield sentence(message, first=amount(curve(start)), last=amount(curve(end)), **slots)
    if peaks := [amount(key.value, key.rounded) for key in keys if key.kind == "peak" and key.member is member]:
        yield sentence(gettext("Within {member} it peaks at {values}."), member=member.name, values=series(peaks))


def sides(heights: Sequence[float]) -> str:
    """Of a line that has no formula to quote."""
    least = STILL * max(map(abs, heights), default=0.0)
    runs = [is_above for is_above, _ in groupby(height > 0 for height in heights if abs(height) > least)]
    signs = series(gettext("positive") if is_above else gettext("negative") for is_above in runs)
    return sentence(gettext("From left to right it is {signs}."), signs=signs) if runs else gettext("It is zero.")


def movements(members: Sequence[Member], curves: Sequence[Sequence[tuple[float, complex]]]) -> Iterator[str]:
    """`curves` hold the displacements along each member."""
    least = STILL * max(abs(moved) for curve in curves for _, moved in curve)
    for member, curve in zip(members, curves, strict=True):
        (_, first), (length, last) = curve[0], curve[-1]
        for node, moved in zip(member.nodes, (first, last), strict=True):
            if abs(moved) > least:
                yield sentence(gettext("{node} moves {way}."), node=node, way=way(moved))
        bows = (moved - first - (last - first) * x / length for x, moved in curve)
        if abs(bow := max(bows, key=abs)) > least:
            yield sentence(gettext("{member} bows {way} from its chord."), member=member.name, way=way(bow))
