"""What temperature and misfit do to a member that nothing holds: the right sides of its constraints."""

from __future__ import annotations

from collections.abc import Iterator

from derive.mechanics.span import Span
from derive.model import Misfit, Temperature
from derive.steps import LENGTH, Dimension, Line, Name, Named, Term, end_label
from derive.steps.sums import added
from derive.steps.terms import of_member


def mean_rise(load: Temperature, name: Name) -> Line:
    return Line.of(name, (Named(Name("T", "t"), load.top) + Named(Name("T", "b"), load.bottom)) / 2)


def growth(span: Span) -> Iterator[Line]:
    """In length, after the mean temperatures that it needs."""
    member, terms = span.member, list[Term]()
    label = end_label(member, member.first.name)
    heats = [load for load in span.loads if isinstance(load, Temperature) and load.strain]
    for number, load in enumerate(heats, 1):
        mean = mean_rise(load, Name("T", f"{label},{number}" if len(heats) > 1 else label))
        yield from [mean] * (load.top != load.bottom)
        terms.append(Named(Name("alpha"), load.alpha) * mean.named * of_member(member, "L", member.length))
    terms += [of_member(member, "e", load.size) for load in span.loads if isinstance(load, Misfit)]
    if terms:
        yield Line.of(Name("delta", label), added(terms), dimension=LENGTH)


def curvature(span: Span) -> Iterator[Line]:
    member = span.member
    terms = [
        Named(Name("alpha"), load.alpha)
        * (Named(Name("T", "b"), load.bottom) - Named(Name("T", "t"), load.top))
        / of_member(member, "h", load.depth)
        for load in span.loads
        if isinstance(load, Temperature) and load.depth is not None and load.curvature
    ]
    if terms:
        yield Line.of(Name("kappa", end_label(member, member.first.name)), added(terms), dimension=Dimension(length=-1))
