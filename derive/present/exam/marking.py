"""Sharing a problem's points among its parts, and each part's among the steps of the key."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from operator import contains, eq
from string import ascii_lowercase

from derive.errors import InputError, Mistake
from derive.methods.asked.forces import Known
from derive.methods.solution.worked import Worked
from derive.methods.trusses.joints import JointCheck
from derive.model.exam import Mark, Part, Question
from derive.present.exam.parts import served
from derive.reading.syntax.characters import folded
from derive.reading.syntax.keys import listing, nearest, quoted
from derive.steps import Step

GRAINS = tuple(Fraction(1, each) for each in (1, 2, 4, 10, 20, 100))
WRITTEN = 2  # the weight of a part that no step answers


@dataclass(frozen=True, eq=False)
class KeyStep:
    """A step of the key, with its numbered headings in plain text: as printed, and in Derive's own English."""

    step: Step
    headings: Sequence[str]
    english: Sequence[str]


@dataclass(frozen=True)
class Credit:
    """What one step earns towards one part. `printed` is None for a written answer."""

    part: int
    printed: KeyStep | None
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


def priced(question: Question, parts: Sequence[Part], worked: Worked, steps: Sequence[KeyStep]) -> tuple[Part, ...]:
    """The parts, each with its points. They are settled on one variant, so that every paper has the same."""
    shares = _shares(parts, worked, steps)
    _require_steps(question.marks, shares, steps)
    shares = _marked(shares, question.marks, steps)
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


def scheme(parts: Sequence[Part], marks: Sequence[Mark], worked: Worked, steps: Sequence[KeyStep]) -> list[Credit]:
    """Credits that add up to each part's points."""
    plain = _shares(parts, worked, steps)
    marked, shares = _marked(plain, marks, steps), []
    for place, part in enumerate(parts):
        assert part.points is not None
        group = [share for share in marked if share.part == place]
        rest = part.points - _given(group)
        if rest < 0 or (rest and not _open_weight(group)):  # this variant has other steps than the first
            group, rest = [share for share in plain if share.part == place and share.weight], part.points
        shares += _filled(group, [share for share in group if share.points is None and share.weight], rest)
    return [share for share in shares if share.points]


def _shares(parts: Sequence[Part], worked: Worked, steps: Sequence[KeyStep]) -> list[Credit]:
    shares = []
    for each in steps:
        places = served(each.step, worked, parts)
        only_copies = isinstance(each.step, Known) and not each.step.is_resolved
        shares += [
            Credit(place, each, Fraction(0 if only_copies else each.step.weight, len(places))) for place in places
        ]
    working = [each for each in steps if not any(each.step is closing for closing in worked.closing)]
    working = [each for each in working if not isinstance(each.step, JointCheck)]
    for place, part in enumerate(parts):
        if not any(share.part == place and share.weight for share in shares):
            # No step is for this part, so the last step of the working, which leads to its answer, earns its points.
            shares.append(Credit(place, working[-1] if working and part.kind != "written" else None, Fraction(WRITTEN)))
    return shares


def _marked(shares: list[Credit], marks: Sequence[Mark], steps: Sequence[KeyStep]) -> list[Credit]:
    for mark in marks:
        named = _named(mark, steps)
        shares = _filled(shares, [share for share in shares if share.printed in named], mark.points)
    return shares


def _filled(shares: Sequence[Credit], chosen: Sequence[Credit], points: Fraction) -> list[Credit]:
    weights = [share.weight or Fraction(1) for share in chosen]
    amounts = dict(zip(chosen, allot(points, weights), strict=True)) if chosen else {}
    return [replace(share, points=amounts[share]) if share in amounts else share for share in shares]


def _named(mark: Mark, steps: Sequence[KeyStep]) -> set[KeyStep]:
    """The step with that number or heading, or else those whose headings hold the words."""
    printed = [(each, folded(heading)) for each in steps for heading in each.headings]
    if mark.step.isdecimal():
        return {each for number, (each, _) in enumerate(printed, 1) if str(number) == mark.step}
    words, english = folded(mark.step), [(each, folded(heading)) for each in steps for heading in each.english]
    # English comes first, so that a catalogue does not move the points of an exam that was written without it.
    found = (
        {each for each, heading in headings if matches(heading, words)}
        for matches in (eq, contains)
        for headings in (english, printed)
    )
    return next(filter(None, found), set())


def _given(shares: Sequence[Credit]) -> Fraction:
    return sum((share.points for share in shares if share.points), Fraction())


def _open_weight(shares: Sequence[Credit]) -> Fraction:
    return sum((share.weight for share in shares if share.points is None), Fraction())


def _require_steps(marks: Sequence[Mark], shares: Sequence[Credit], steps: Sequence[KeyStep]) -> None:
    printed = [heading for each in steps for heading in each.headings]
    mistakes: list[Mistake] = []
    taken: set[KeyStep] = set()
    for mark in marks:
        named, name = _named(mark, steps), quoted(mark.step)
        if not named:
            near = nearest(mark.step.capitalize(), printed)
            known = listing((f"{number} {heading}" for number, heading in enumerate(printed, 1)), 30)
            error = InputError.of(
                f"the key has no step {name}", f"Did you mean `{near}`?" if near else f"Its steps are: {known}."
            )
        elif named & taken:
            error = InputError.of(
                f"the step {name} is given points twice", "Keep one, or name each step by its number."
            )
        elif mark.points and named.isdisjoint(share.printed for share in shares):
            error = InputError.of(f"no part asks for the step {name}", "Add the part to `parts`, or take the step out.")
        else:
            taken |= named
            continue
        mistakes += mark.source.locate(error).mistakes
    if mistakes:
        raise InputError(mistakes)


def _require_fit(question: Question, given: Fraction, worth: Fraction, has_rest: bool, whole: str) -> None:
    if given > worth or (given < worth and not has_rest):
        cause = f"the points given within {whole} add up to {float(given):g}, and it has {float(worth):g}"
        remedy = "Make them agree. Steps without points share what is left."
        raise question.source.locate(InputError.of(cause, remedy, "scheme"))
