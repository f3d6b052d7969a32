"""What moment-area and the conjugate beam share on an indeterminate beam: areas that hold the redundants, and
relations among them that are followed along the beam until only redundants are left."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Generic, TypeVar

from derive.errors import VerificationError
from derive.methods.elastic_curve.areas import AreaPart, Areas, between_supports
from derive.methods.elastic_curve.beam import Station
from derive.methods.elastic_curve.redundants import OpenBeam
from derive.steps import Equation, Linear, Name, Step, Term


@dataclass(frozen=True)
class OpenAreas(Step):
    """The M/EI diagram of the loads, and that of each redundant."""

    identity = "elastic_curve/open_areas"
    weight = 4
    beam: OpenBeam
    states: tuple[Areas, ...]

    @cached_property
    def parts(self) -> tuple[AreaPart, ...]:
        return tuple(part for each in self.states for part in each.parts)

    @property
    def forms(self) -> dict[Name, Linear]:
        return {part.named.name: part.form(part.area.result) for part in self.parts}

    def between(self, first: Station, second: Station) -> list[AreaPart]:
        return [part for each in self.states for part in each.between(first, second)]


@dataclass(frozen=True)
class Relation:
    """One equation for a length of the beam: `left` comes to zero."""

    left: Term


R = TypeVar("R", bound=Relation)


@dataclass(frozen=True)
class Deduction(Generic[R]):
    """The relation gives `unknown` as `form`. Without an unknown, it says that `form` is zero."""

    relation: R
    unknown: Name | None
    form: Linear

    def equation(self, beam: OpenBeam) -> Equation:
        shares = self.form.coefficients
        whole = (
            Linear({name: shares[name] for name in beam.names if name in shares}, self.form.constant) * beam.beam.scale
        )
        is_negative = all(share.sign() == -1 for share in whole.coefficients.values())
        return Equation(-whole if is_negative else whole).collected


def open_areas(beam: OpenBeam) -> OpenAreas:
    states: list[Areas] = []
    for name, state in zip((None, *beam.names), beam.states, strict=True):
        areas = between_supports(state.beam, sum(len(each.parts) for each in states))
        states.append(replace(areas, parts=tuple(replace(part, redundant=name) for part in areas.parts)))
    return OpenAreas(beam, tuple(states))


def deduced(lengths: Sequence[Sequence[R]], known: Mapping[Name, Linear], count: int) -> tuple[Deduction[R], ...]:
    """Any two of a length's relations are independent, and a third follows from them.

    A relation with nothing open is a condition on the `count` redundants. One with a single open quantity gives that,
    and is kept only if a condition needs it.
    """
    forms, found = dict(known), list[Deduction[R]]()
    waiting = [(index, each, Linear.written_as(each.left)) for index, length in enumerate(lengths) for each in length]
    used = [0] * len(lengths)
    while sum(each.unknown is None for each in found) < count:
        options = [(row, row[2].coefficients.keys() - forms.keys()) for row in waiting if used[row[0]] < 2]
        if not (options := [each for each in options if len(each[1]) < 2]):
            raise VerificationError("the supports do not give a condition for each redundant")
        (index, relation, written), open_here = min(options, key=lambda each: len(each[1]))
        waiting = [row for row in waiting if row[1] is not relation]
        used[index] += 1
        form, unknown = written.with_forms(forms), next(iter(open_here), None)
        if unknown:
            form = forms[unknown] = Linear.unknown(unknown) - form * (1 / form.coefficients[unknown])
        found.append(Deduction(relation, unknown, form))
    needed: set[Name] = set()
    kept = []
    for each in reversed(found):
        if each.unknown is None or each.unknown in needed:
            kept.append(each)
            needed |= Linear.written_as(each.relation.left).coefficients.keys()
    return tuple(reversed(kept))


def follow(deductions: Sequence[Deduction[R]], known: Mapping[Name, Linear]) -> bool:
    """Whether each result satisfies its relation, for any values of the redundants."""
    forms = {**known, **{each.unknown: each.form for each in deductions if each.unknown}}
    rests = (Linear.written_as(each.relation.left).with_forms(forms) for each in deductions)
    return not any(rest if each.unknown else rest - each.form for each, rest in zip(deductions, rests, strict=True))
