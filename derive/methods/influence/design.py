"""The design values of an envelope, and the distinct load cases that govern them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

from derive.errors import InputError
from derive.exact import ZERO, Assumptions, Exact, total
from derive.mechanics.extremes import Extreme, largest
from derive.mechanics.forces import Forces
from derive.methods.influence.coincident import Coincident, coincident
from derive.methods.influence.envelope import Bound, Pattern, SpanLoads
from derive.methods.influence.lines import extreme
from derive.methods.influence.path import sagging
from derive.methods.influence.totals import marked
from derive.model import ForceRequest, Member, SectionForce
from derive.steps import Line, Name, dimension_of, force_name

MOST_BOXED = 9  # moments


@dataclass(frozen=True)
class Design:
    """An extreme of `force`, the largest if `sense` is 1. Unless it was asked for, `line` counts sagging positive."""

    kind: Literal["span", "end", "shear", "bar", "asked"]
    force: ForceRequest
    sense: int
    bound: Bound
    line: Line
    case: int = 0  # counted from 1
    coincident: Coincident | None = None  # in that case


@dataclass(frozen=True)
class LoadCase:
    number: int
    pattern: Pattern
    forces: Forces


@dataclass(frozen=True)
class SpanEffects:
    """What each span's load adds to a design value. `net` is what the dead load adds. None has its factor."""

    line: Line
    effects: tuple[Exact, ...]
    net: Exact
    adverse: Exact
    dead: Exact
    live: Exact

    @property
    def holds(self) -> bool:
        return self.line.result == self.dead * self.net + self.live * self.adverse


def design_values(
    loads: SpanLoads, asked: Mapping[ForceRequest, Name]
) -> tuple[tuple[Design, ...], tuple[LoadCase, ...], tuple[Member, ...]]:
    """The values, their cases, and the spans whose peak moment the symbols leave undecided."""
    structure = loads.analysis.structure
    loaded = structure.members if loads.envelope.cases else (leg.member for leg in loads.analysis.path)
    spans = [member for member in loaded if not member.is_bar and member.along.x]
    peaks = {member.name: loads.peak(member, sagging(member, structure)) for member in spans}
    designs = [each for member in spans for each in _in_span(loads, member, peaks[member.name])]
    designs += _within(loads, spans) if loads.envelope.cases else ()
    designs += _at_ends(loads, spans)
    designs += [each for member in structure.flexural for each in _shears(loads, member)]
    for bar in structure.bars:
        force = SectionForce(bar.name, "N")
        designs += [each for each in _both(loads, "bar", force, force_name(force)) if _is_adverse(loads, each)]
    for request, name in asked.items():
        with suppress(InputError):  # symbols may leave a whole span's effect open, and yet settle the true extreme
            designs += list(_both(loads, "asked", request, name))
    patterns = _patterns(designs) or [(True,) * len(loads.states)]
    cases = tuple(LoadCase(number, pattern, loads.solved(pattern)) for number, pattern in enumerate(patterns, 1))
    numbered = tuple(_with_case(loads, each, cases) for each in designs)
    return numbered, cases, tuple(member for member in spans if peaks[member.name] is None)


def span_effects(loads: SpanLoads, designs: Sequence[Design]) -> tuple[SpanEffects, ...]:
    """For each design moment and bar force."""
    structure, rows = loads.analysis.structure, []
    for design in designs:
        # The position of a peak that depends on the ratio of the loads is too long to put into a table.
        is_placed = design.bound.at.symbols.isdisjoint(loads.dead.symbols | loads.live.symbols)
        if is_placed and (design.kind in ("span", "end", "bar") or (design.kind == "asked" and loads.envelope.cases)):
            force, sag = design.force, 1
            if design.kind in ("span", "end") and isinstance(force, SectionForce):
                sag = sagging(structure.member(force.member), structure)
            dead, live = loads.effects(force, design.bound.after)
            effects = tuple(each * sag for each in live)
            adverse = total(effect for effect, loaded in zip(effects, design.bound.pattern, strict=True) if loaded)
            rows.append(SpanEffects(design.line, effects, dead * sag, adverse, loads.dead, loads.live))
    return tuple(rows)


def told_apart(designs: Sequence[Design], totals: Sequence[Line]) -> tuple[Design, ...]:
    """Adds W to the name of a value for whole spans that differs from the true extreme of the same force."""
    true = {line.name: line.result for line in totals}
    asked = (each.line for each in designs if each.kind == "asked")
    names = {line.name: marked(line.named.name, "W") for line in asked if true.get(line.name) != line.result}
    lines = (replace(each.line, name=names.get(each.line.name, each.line.name)) for each in designs)
    return tuple(replace(each, line=line) for each, line in zip(designs, lines, strict=True))


def for_the_box(designs: Sequence[Design], assumptions: Assumptions) -> tuple[Line, ...]:
    """Of a long list only the greatest and the least. A force that was asked for is boxed at its true extremes."""
    lines: list[Line] = []
    for kinds, most in ((("span", "end"), MOST_BOXED), (("shear",), 2), (("bar",), 2)):
        group = [each.line for each in designs if each.kind in kinds]
        if len(group) > most:
            sizes = [Extreme(ZERO, line.result) for line in group]
            worst = [largest(sizes, assumptions, sense) for sense in (1, -1)]
            group = [group[sizes.index(each)] for each in worst if each] if all(worst) else group
        lines += group
    asked = {each.line.name for each in designs if each.kind == "asked"}
    return tuple({line.name: line for line in lines if line.name not in asked}.values())


def _line(name: Name, sense: int, value: Exact, component: str) -> Line:
    return Line.of(extreme(name, sense), value, dimension=dimension_of(component))


def _is_adverse(loads: SpanLoads, design: Design) -> bool:
    return loads.assumptions.sign(design.bound.value) in (design.sense, None)


def _moment(kind: Literal["span", "end"], member: Member, index: str, bound: Bound, sense: int, sag: int) -> Design:
    line = _line(Name("M", index), sense * sag, bound.value * sag, "M")
    return Design(kind, SectionForce(member.name, "M", bound.at), sense, bound, line)


def _in_span(loads: SpanLoads, member: Member, peak: Bound | None) -> list[Design]:
    sag = sagging(member, loads.analysis.structure)
    found = [_moment("span", member, member.name, peak, sag, sag)] if peak else []
    return [each for each in found if _is_adverse(loads, each)]


def _within(loads: SpanLoads, spans: Sequence[Member]) -> Iterator[Design]:
    """The loads of a case can also make a span hog, or a column bend, most between its ends."""
    for member in loads.analysis.structure.flexural:
        sag = sagging(member, loads.analysis.structure)
        for sense in (-sag,) if member in spans else (1, -1):
            if (peak := loads.peak(member, sense)) and peak.at not in (ZERO, member.length):
                design = _moment("span", member, member.name, peak, sense, sag)
                yield from [design] * _is_adverse(loads, design)


def _at_ends(loads: SpanLoads, spans: Sequence[Member]) -> list[Design]:
    """The hogging moment at each end of a span, and both extremes at the ends of other members."""
    structure = loads.analysis.structure
    found: dict[Name | None, Design] = {}
    for member in structure.flexural:
        sag = sagging(member, structure)
        for node, at in zip(member.nodes, (ZERO, member.length), strict=True):
            index = node if structure.kind == "beam" and _has_one_moment(loads, node) else f"{member.name},{node}"
            for sense in (-sag,) if member in spans else (1, -1):
                design = _moment("end", member, index, loads.at(member, "M", at, sense), sense, sag)
                if _is_adverse(loads, design):
                    found.setdefault(design.line.name, design)
    return list(found.values())


def _has_one_moment(loads: SpanLoads, node: str) -> bool:
    structure = loads.analysis.structure
    return len(structure.members_at(node)) == 1 or not structure.restraint(node, "M")


def _shears(loads: SpanLoads, member: Member) -> Iterator[Design]:
    """A downward load makes the shear fall from left to right, so only a case can put an extreme elsewhere."""
    ends = list(zip(member.nodes, (ZERO, member.length), strict=True))[:: sagging(member, loads.analysis.structure)]
    for (node, at), sense in zip(ends, (1, -1), strict=True):
        bound = loads.at(member, "V", at, sense)
        index = f"{member.name},{node}"
        if loads.envelope.cases and (peak := loads.peak(member, sense, "V")) and peak.value != bound.value:
            bound, index = peak, member.name
        line = _line(Name("V", index), sense, bound.value, "V")
        design = Design("shear", SectionForce(member.name, "V", bound.at), sense, bound, line)
        if _is_adverse(loads, design):
            yield design


def _both(loads: SpanLoads, kind: Literal["bar", "asked"], force: ForceRequest, name: Name) -> Iterator[Design]:
    for sense in (1, -1):
        bound = loads.of_force(force, sense)
        yield Design(kind, force, sense, bound, _line(name, sense, bound.value, force.component))


def _patterns(designs: Sequence[Design]) -> list[Pattern]:
    """As few as serve. A value that some spans do not affect may fit another's pattern, so it is tried last."""
    patterns: dict[Pattern, int] = {}
    for index, design in sorted(enumerate(designs), key=lambda pair: pair[1].bound.effects.count(0)):
        if not any(map(design.bound.arises_in, patterns)):
            patterns[design.bound.pattern] = index
    return sorted(patterns, key=patterns.__getitem__)


def _with_case(loads: SpanLoads, design: Design, cases: Sequence[LoadCase]) -> Design:
    case = next(case for case in cases if design.bound.arises_in(case.pattern))
    try:
        beside = coincident(case.forces, design.force, design.bound.after)
    except InputError:  # symbols leave open which side of a step in EI a peak is on
        beside = None
    if beside and design.kind == "span":
        member = case.forces.structure.member(beside.force.member)
        if design.bound.at not in (ZERO, *loads.breaks(member), member.length):  # smooth, and its place may be rounded
            beside = replace(beside, lines=tuple(Line.of(x.name, ZERO, dimension=x.dimension) for x in beside.lines))
    return replace(design, case=case.number, coincident=beside)
