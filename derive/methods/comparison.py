"""The results of several methods, side by side."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from derive.methods.shared import displacement_result, force_result
from derive.model import Find, Reaction, SectionForce
from derive.steps import MOMENT, Derivation, Line, Step, end_moment_name
from derive.steps.derivation import Finding


@dataclass(frozen=True)
class Comparison(Step):
    template = "comparison"
    weight = 0
    methods: tuple[str, ...]
    rows: tuple[tuple[Line, ...], ...]  # one quantity, as each method found it

    @property
    def holds(self) -> bool:
        return all(line.result == row[0].result for row in self.rows for line in row[1:])


def comparison(derivations: Sequence[Derivation]) -> Step:
    finds = list(dict.fromkeys(step.find for each in derivations for step in each.steps if isinstance(step, Finding)))
    rows = zip(*(_results(each, finds) for each in derivations), strict=True)
    return Comparison(tuple(each.method for each in derivations), tuple(row for row in rows if _is_told(row)))


def _results(derivation: Derivation, finds: Sequence[Find]) -> list[Line]:
    response = derivation.response
    structure, forces = response.structure, response.forces
    lines = [force_result(Reaction(r.node, r.component), forces.reaction(r)) for r in structure.restraints]
    for member in structure.flexural:
        moments = ((end_moment_name(member, node), forces.end_moment(member, node)) for node in member.nodes)
        lines += [Line.of(name, moment, dimension=MOMENT) for name, moment in moments]
    lines += [force_result(SectionForce(bar.name, "N"), forces.axial(bar)) for bar in structure.bars]
    own = {step.find: step.value for step in derivation.steps if isinstance(step, Finding)}
    return lines + [displacement_result(find, own[find] if find in own else response.found(find)) for find in finds]


def _is_told(row: Sequence[Line]) -> bool:
    """A force that every method finds to be zero is left out."""
    dimension = row[0].dimension
    return any(line.result for line in row) or (dimension is not None and not dimension.force)
