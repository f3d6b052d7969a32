"""How a result is named and placed, alike in the box of answers and in the terminal."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from derive.document import Text, _
from derive.methods.solution.worked import Worked
from derive.model import SectionForce
from derive.present.page import Page
from derive.steps import Line, force_name


@dataclass(frozen=True)
class Result:
    line: Line
    name: Text
    note: Text = field(default_factory=Text)


def results(page: Page, worked: Worked, lines: Iterable[Line]) -> Iterator[Result]:
    """The place of the largest deflection is a remark on its size if it is a node, and else follows it."""
    largest = worked.largest
    varying = worked.response.forces.loading.varying if worked.derivations and not worked.problem.grid else []
    ends = {force_name(SectionForce(each.name, "N")): each.first.name for each in varying}
    for line in lines:
        name = page.maths(line.name) if line.name else Text()
        if largest and line == largest.place:
            if not largest.node:
                yield Result(line, _("at $x$"), _("from {node}", node=page.label(largest.member.first.name)))
        elif largest and line == largest.answer and largest.node:
            yield Result(line, name, _("at {node}", node=page.label(largest.node)))
        elif line.name in ends:
            yield Result(line, name, _("at {node}", node=page.label(ends[line.name])))
        else:
            yield Result(line, name)
