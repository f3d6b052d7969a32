"""Searches that draw on what the method, or an earlier search, has worked already."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from derive.methods.asked.answering import Searching
from derive.methods.asked.largest_deflection import LargestDeflection
from derive.methods.asked.searches import LargestInMember, Located
from derive.steps import Derivation, Name


def citing(steps: Iterable[Searching], derivation: Derivation) -> Iterator[Searching]:
    whole = next((each for each in derivation.steps if isinstance(each, LargestDeflection)), None)
    cut: list[object] = []
    for step in steps:
        own = derivation.member_peaks.get(step.search.member or "")
        if isinstance(step, LargestInMember) and isinstance(own, LargestDeflection):
            own = replace(own, answer=replace(own.answer, name=Name("Delta", own.member.name, "max")))
            is_of_beam = whole is not None and (whole.member, whole.best) == (own.member, own.best)
            yield replace(step, on_curve=own, is_of_beam=is_of_beam)
        elif isinstance(step, Located):
            lengths = [(each.curve.member, each.curve.start) for each in step.worked]
            worked = (replace(each, is_cited=length in cut) for each, length in zip(step.worked, lengths, strict=True))
            yield replace(step, worked=tuple(worked))
            cut += lengths
        else:
            yield step
