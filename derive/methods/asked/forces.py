"""Forces that `find` asks for: those the method has found already, and those at a section."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from derive.exact import ZERO, Exact
from derive.mechanics.forces import Forces
from derive.mechanics.grillage import Grillage, of_beam
from derive.mechanics.loading import Loading
from derive.mechanics.primary import value_of
from derive.methods.asked.answering import Answering
from derive.methods.asked.free_body import (
    Component,
    FreeBody,
    applied,
    axial_name,
    end_moments,
    end_shear,
    free_body,
    sum_at,
)
from derive.methods.solution.results import force_result
from derive.methods.statics.cuts import Cut, order
from derive.model import DistributedLoad, FindForce, Member, Reaction, SectionForce
from derive.steps import FORCE, Line, Name, Term, dimension_of
from derive.steps.grid_names import variable
from derive.steps.sums import added, times
from derive.steps.terms import Sum


@dataclass(frozen=True)
class Known(Answering):
    """Reactions and axial forces of the solution itself, and the components of a sloping roller's reaction."""

    identity = "asked/known"
    weight = 1
    lines: Mapping[str, Line]
    varying: tuple[Member, ...] = ()  # those whose axial force is asked for, and is not the same all along

    @property
    def found(self) -> Mapping[str, Line]:
        return {name: line.alone for name, line in self.lines.items()}

    @property
    def distinct(self) -> list[Line]:
        return list({line.name: line for line in self.lines.values()}.values())

    @property
    def is_resolved(self) -> bool:
        return any(line.stages[0].parts for line in self.lines.values())


@dataclass(frozen=True)
class AtSection:
    """One force at a cut: `before` any load that stands there, and `after` it if that makes a difference."""

    component: Component
    names: tuple[str, ...]  # its spellings in `find`
    body: FreeBody
    before: Line
    after: Line | None

    @property
    def holds(self) -> bool:
        forces, cut = self.body.forces, self.body.cut
        sides = [(self.before, cut), *([(self.after, replace(cut, after=True))] if self.after else [])]
        return all(line.result == _in_diagram(forces, side, self.component) for line, side in sides)


@dataclass(frozen=True)
class ForcesAtCut(Answering):
    """`cited` are the end forces that a length of a member starts from, and `shear` is worked from them."""

    identity = "asked/section"
    letter: str
    body: FreeBody
    cited: tuple[Line, ...]
    shear: Line | None
    forces: tuple[AtSection, ...]

    @property
    def components(self) -> list[Component]:
        return [each.component for each in self.forces]

    @property
    def has_length(self) -> bool:
        """False for a free body that is only a joint."""
        cut = self.body.cut
        end = cut.member.length if self.body.side < 0 else ZERO
        return bool(self.body.members or order(cut.at, end, self.body.structure.assumptions))

    @property
    def lines(self) -> list[Line]:
        return [each.before for each in self.forces]

    @property
    def beyond(self) -> list[Line]:
        return [each.after for each in self.forces if each.after]

    @property
    def found(self) -> Mapping[str, Line]:
        plain = ((each, Name(each.component, self.letter)) for each in self.forces)
        return {key: replace(each.before.alone, name=name) for each, name in plain for key in each.names}

    @property
    def boxed(self) -> tuple[Line, ...]:
        return tuple(line.alone for each in self.forces for line in (each.before, each.after) if line)


def force_steps(forces: Forces, finds: Sequence[FindForce], is_determinate: bool) -> Iterator[Answering]:
    known: dict[str, Line] = {}
    varying: list[Member] = []
    if isinstance(structure := forces.structure, Grillage):
        known = {key: variable(structure, f).line(value_of(forces, f)) for key, f in structure.grid.find_forces}
    for find in finds:
        force = find.force
        if isinstance(force, Reaction):
            known[find.name] = _reaction(forces, force)
        elif force.at is None:
            known[find.name] = force_result(force, forces.value(force))
            member = forces.structure.member(force.member)
            varying += [member] * any(each.N - known[find.name].result for each in forces.diagram(member))
    if known:
        yield Known(known, tuple(dict.fromkeys(varying)))
    for (name, at, letter), asked in by_section(finds).items():
        if isinstance(structure, Grillage):  # a section is worked in its beam's elevation
            beam = of_beam(forces, structure.grid.beam(name))
            yield section(FreeBody(beam, cut_at(beam.loading, name, at)), letter, asked)
        else:
            yield section(free_body(forces, cut_at(forces.loading, name, at), is_determinate), letter, asked)


def by_section(finds: Sequence[FindForce]) -> dict[tuple[str, Exact, str], dict[Component, list[str]]]:
    """For each member, position and letter, the spellings of the forces that are asked for there."""
    sections: dict[tuple[str, Exact, str], dict[Component, list[str]]] = {}
    for find in finds:
        if isinstance(force := find.force, SectionForce) and force.at is not None:
            asked = sections.setdefault((force.member, force.at, find.point), {})
            asked.setdefault(force.component, []).append(find.name)
    return sections


def cut_at(loading: Loading, member: str, at: Exact) -> Cut:
    """A section at either end lies just inside the member."""
    structure = loading.structure
    return Cut(structure.member(member), at, after=not order(at, ZERO, structure.assumptions))


def section(body: FreeBody, letter: str, asked: Mapping[Component, Sequence[str]]) -> ForcesAtCut:
    forces, member = body.forces, body.cut.member
    cited: list[Line] = []
    bends = not body.nodes and bool(asked.keys() - {"N"})
    if bends:
        cited += end_moments(forces, member)
    if not body.nodes and "N" in asked:
        cited.append(Line.of(axial_name(member), forces.axial(member), dimension=FORCE))
    found = tuple(
        _at_section(body, letter, component, tuple(asked[component])) for component in sorted(asked, key="NVM".index)
    )
    return ForcesAtCut(letter, body, tuple(cited), end_shear(forces, member) if bends else None, found)


def jump(loading: Loading, cut: Cut, component: Component) -> Term:
    """What the point loads and couples that stand on a section within a member add to the force beyond it."""
    member, assumptions = cut.member, loading.structure.assumptions
    is_within = not cut.after and order(cut.at, member.length, assumptions) < 0
    standing = tuple(
        replace(load, at=cut.at)
        for load in loading.span(member).forces
        if is_within and not isinstance(load, DistributedLoad) and not order(load.at, cut.at, assumptions)
    )
    return sum_at(member, cut.at, component, tuple(applied(loading.structure, standing)))


def _at_section(body: FreeBody, letter: str, component: Component, names: tuple[str, ...]) -> AtSection:
    def line(side: str, term: Term) -> Line:
        name, dimension = Name(component, letter, side), dimension_of(component)
        return Line.of(name, term, dimension=dimension, sense="axial" if component == "N" else None)

    step = jump(body.forces.loading, body.cut, component)
    before = line("-" if step.value else "", body.force(component))
    if not step.value:
        return AtSection(component, names, body, before, None)
    # Where only the values put a load on the section, its arm is not zero in symbols.
    beyond = replace(body, cut=replace(body.cut, after=True)).force(component)
    by_step = added([before.named, *(step.terms if isinstance(step, Sum) else [step])])
    return AtSection(component, names, body, before, line("+", by_step if by_step.value == beyond.value else beyond))


def _in_diagram(forces: Forces, cut: Cut, component: Component) -> Exact:
    *others, last = forces.diagram(cut.member)
    holding = (each for each in others if order(cut.at, each.end, forces.structure.assumptions) + cut.after <= 0)
    return next(holding, last).force(component)(cut.at)


def _reaction(forces: Forces, reaction: Reaction) -> Line:
    line = force_result(reaction, forces.value(reaction))
    sloping = forces.structure.restraint(reaction.node, "R")
    if sloping is None or forces.structure.restraint(reaction.node, reaction.component):
        return line
    whole = force_result(Reaction(reaction.node, "R"), forces.reaction(sloping))
    share = sloping.direction.x if reaction.component == "Fx" else sloping.direction.y
    return replace(line, stages=(times(share, whole.named, guarded=True),))
