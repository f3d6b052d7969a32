"""Sharing a problem's points among its parts, and each part's among the steps of the key."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from string import ascii_lowercase
from typing import TypeAlias

from derive.errors import InputError, Mistake
from derive.methods.worked import Worked
from derive.model.exam import Mark, Part, Question
from derive.publish.exam.parts import served
from derive.reading.characters import folded
from derive.reading.keys import listing, nearest, quoted

GRAINS = tuple(Fraction(1, each) for each in (1, 2, 4, 10, 20, 100))
Headings: TypeAlias = Mapping[int, Sequence[str]]  # those that each printed step has, by its place in `Worked.steps`
WRITTEN = 2  # the weight of a part that no step answers


@dataclass(frozen=True)
class Share:
    """What one step earns towards one part. `step` is a place in `Worked.steps`, or None for a written answer."""

    part: int
    step: int | None
    weight: Fraction
    points: Fraction | None = None

    @property
    def letter(self) -> str:
        return ascii_lowercase[self.part]


def allot(points: Fraction, weights: Sequence[Fraction]) -> list[Fraction]:
    """In proportion to the weights and adding up exactly, in the roundest amounts that leave nobody out."""
    fitting = [grain for grain in GRAINS if points % grain == 0]
    grain = next((grain for grain in fitting if points >= grain * len(weights)), fitting[-1])
    ideal = [points / grain * weight / sum(weights) for weight in weights]
    counts = [max(int(each), int(points >= grain * len(weights))) for each in ideal]
    while surplus := sum(counts) - points / grain:
        sense = 1 if surplus > 0 else -1
        places = [place for place, count in enumerate(counts) if sense < 0 or count > 1]
        counts[max(places, key=lambda place: sense * (counts[place] - ideal[place]))] -= sense
    return [count * grain for count in counts]


def priced(question: Question, parts: Sequence[Part], worked: Worked, headings: Headings) -> tuple[Part, ...]:
    """The parts, each with its points. They are settled on one variant, so that every paper has the same."""
    shares = _shares(parts, worked, headings)
    _require_steps(question.marks, shares, headings)
    shares = _marked(shares, question.marks, headings)
    groups = [[share for share in shares if share.part == place] for place in range(len(parts))]
    points = [_given(group) if part.points is None else part.points for part, group in zip(parts, groups, strict=True)]
    free = {place: _open_weight(group) for place, group in enumerate(groups) if parts[place].points is None}
    free = {place: weight for place, weight in free.items() if weight}
    _require_fit(question, sum(points, Fraction()), question.points, bool(free), "the problem")
    for place, more in zip(free, allot(question.points - sum(points), [*free.values()]) if free else (), strict=True):
        points[place] += more
    for group, worth in zip(groups, points, strict=True):
        _require_fit(question, _given(group), worth, bool(_open_weight(group)), f"part ({group[0].letter})")
    return tuple(replace(part, points=worth) for part, worth in zip(parts, points, strict=True))


def scheme(parts: Sequence[Part], marks: Sequence[Mark], worked: Worked, headings: Headings) -> list[Share]:
    """Shares that add up to each part's points."""
    plain = _shares(parts, worked, headings)
    marked, shares = _marked(plain, marks, headings), []
    for place, part in enumerate(parts):
        assert part.points is not None
        group = [share for share in marked if share.part == place]
        rest = part.points - _given(group)
        if rest < 0 or (rest and not _open_weight(group)):  # this variant has other steps than the first
            group, rest = [share for share in plain if share.part == place and share.weight], part.points
        shares += _filled(group, [share for share in group if share.points is None and share.weight], rest)
    return [share for share in shares if share.points]


def _shares(parts: Sequence[Part], worked: Worked, headings: Headings) -> list[Share]:
    shares, steps = [], worked.steps
    for index in headings:
        places = served(steps[index], worked, parts)
        shares += [Share(place, index, Fraction(steps[index].weight, len(places))) for place in places]
    for place, part in enumerate(parts):
        if not any(share.part == place and share.weight for share in shares):
            # Its answer comes by the way, at the end of the working.
            working = [index for index in headings if not any(steps[index] is each for each in worked.closing)]
            step = None if part.kind == "written" or not working else working[-1]
            shares.append(Share(place, step, Fraction(WRITTEN)))
    return shares


def _marked(shares: list[Share], marks: Sequence[Mark], headings: Headings) -> list[Share]:
    for mark in marks:
        steps = _named(mark, headings)
        shares = _filled(shares, [share for share in shares if share.step in steps], mark.points)
    return shares


def _filled(shares: Sequence[Share], chosen: Sequence[Share], points: Fraction) -> list[Share]:
    weights = [share.weight or Fraction(1) for share in chosen]
    amounts = dict(zip(chosen, allot(points, weights), strict=True)) if chosen else {}
    return [replace(share, points=amounts[share]) if share in amounts else share for share in shares]


def _named(mark: Mark, headings: Headings) -> list[int]:
    """The step with that number or heading, or else those whose headings hold the words."""
    printed = [(index, folded(heading)) for index, own in headings.items() for heading in own]
    if mark.step.isdecimal():
        return [index for number, (index, _) in enumerate(printed, 1) if str(number) == mark.step]
    words = folded(mark.step)
    same = [index for index, heading in printed if heading == words]
    return same or [index for index, heading in printed if words in heading]


def _given(shares: Sequence[Share]) -> Fraction:
    return sum((share.points for share in shares if share.points), Fraction())


def _open_weight(shares: Sequence[Share]) -> Fraction:
    return sum((share.weight for share in shares if share.points is None), Fraction())


def _require_steps(marks: Sequence[Mark], shares: Sequence[Share], headings: Headings) -> None:
    printed = [heading for own in headings.values() for heading in own]
    mistakes: list[Mistake] = []
    taken: set[int] = set()
    for mark in marks:
        steps, name = set(_named(mark, headings)), quoted(mark.step)
        if not steps:
            near = nearest(mark.step.capitalize(), printed)
            known = listing((f"{number} {heading}" for number, heading in enumerate(printed, 1)), 30)
            error = InputError.of(
                f"the key has no step {name}", f"Did you mean `{near}`?" if near else f"Its steps are: {known}."
            )
        elif steps & taken:
            error = InputError.of(
                f"the step {name} is given points twice", "Keep one, or name each step by its number."
            )
        elif mark.points and steps.isdisjoint(share.step for share in shares):
            error = InputError.of(f"no part asks for the step {name}", "Add the part to `parts`, or take the step out.")
        else:
            taken |= steps
            continue
        mistakes += mark.source.locate(error).mistakes
    if mistakes:
        raise InputError(mistakes)


def _require_fit(question: Question, given: Fraction, worth: Fraction, has_rest: bool, whole: str) -> None:
    if given > worth or (given < worth and not has_rest):
        cause = f"the points given within {whole} add up to {float(given):g}, and it has {float(worth):g}"
        remedy = "Make them agree. Steps without points share what is left."
        raise question.source.locate(InputError.of(cause, remedy, "scheme"))
