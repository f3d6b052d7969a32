"""`require`: the conditions that an exam's variants must meet."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, cast

from derive.exact import Exact
from derive.model import Find, ForceRequest, Problem, symbols_in
from derive.model.exam import Listed, Operand, Requirement
from derive.reading.publications.exam_vocabulary import RULES
from derive.reading.quantities.comparisons import read_comparisons
from derive.reading.quantities.reader import Quantities
from derive.reading.quantities.units import FORCE, LENGTH, MOMENT, PURE, Dimension, UnitSystem
from derive.reading.requests.influence import read_displacement, read_force
from derive.reading.structure.joints import Joints
from derive.reading.structure.layout import Layout
from derive.reading.syntax import limits
from derive.reading.syntax.entry import BETWEEN_PHRASES, Document, Entry
from derive.reading.syntax.keys import Words, listing, quoted
from derive.reading.vocabulary import DISPLACEMENTS

PEAKS = Words({"M_max": "", "M_min": ""})
_ANSWER = re.compile(r"(?P<place>[\w'-]+) ?\. ?(?P<component>[^\W\d]\w*)(?: ?@.*| at .*)?", re.I)
_SIZE = re.compile(r"\|(.+)\||abs ?\((.+)\)", re.I)
_WHOLE = re.compile(r"(?:whole(?:[- ]number)?|integer) (.+)", re.I)


def read_conditions(sections: Sequence[Entry], problem: Problem, exam: Document) -> tuple[Requirement, ...]:
    """Mistakes are noted in the exam's document, whichever file they are in."""
    conditions: list[Requirement] = []
    for section in sections:
        noting = replace(section, document=exam)
        with noting.attempt():
            items = section.split(BETWEEN_PHRASES)
            section.check_count(len(items), limits.ASSUMPTIONS, "conditions")
            for item in items:
                with noting.attempt(), item.source().located():
                    conditions += _Reader(problem).conditions(item)
    return tuple(conditions)


class _Reader:
    def __init__(self, problem: Problem) -> None:
        self.problem, structure = problem, problem.structure
        self.quantities = Quantities(UnitSystem.of(problem.units) if problem.units else None, problem.values)
        self.layout = layout = Layout(self.quantities)
        for node in structure.nodes:
            layout.declare(node.name)
            layout.nodes[node.name] = node
        layout.members = {frozenset(member.nodes): member for member in structure.members}
        layout.all_nodes_named = layout.all_members_named = True
        self.joints = Joints(layout, structure.supports)

    def conditions(self, entry: Entry) -> list[Requirement]:
        text, source = entry.word(), entry.source()
        if rule := RULES.meant(text):
            if rule == "whole fixed-end moments" and (self.problem.grid or not self.problem.structure.flexural):
                raise entry.error("only a beam or frame has fixed-end moments", "Take the condition out.")
            return [Requirement(cast(Any, rule), (), text, source)]
        if not re.search("[<>=]", text):
            whole = _WHOLE.fullmatch(text)
            if not whole or (RULES.nearest(text) and "." not in text):
                remedy = f"{RULES.advice(text)} Or compare answers, as in `10 < B.Fy < 80`."
                raise entry.error(f"{quoted(text)} is not a known condition", remedy)
            return [Requirement("whole", self.operands(entry.holding(whole[1])), text, source)]
        return [
            Requirement(each.relation, self.operands(each.left, each.right), text, source)
            for each in read_comparisons(entry)
        ]

    def operands(self, *sides: Entry) -> tuple[Operand, ...]:
        """A number is read in the dimension of what it is compared with."""
        sizes = [_SIZE.fullmatch(side.word()) for side in sides]
        bare = [
            side.holding((size[1] or size[2]).strip()) if size else side
            for side, size in zip(sides, sizes, strict=True)
        ]
        answers = [self.answer(side) for side in bare]
        known = {self.dimension(side, answer) for side, answer in zip(bare, answers, strict=True)} - {None}
        if len(known) > 1:
            cause = f"{quoted(bare[0].word())} and {quoted(bare[1].word())} have different dimensions"
            raise sides[0].error(cause, "Compare like with like.")
        dimension = next(iter(known), None)
        return tuple(
            Operand(answer or self.expression(side, dimension), bool(size))
            for side, answer, size in zip(bare, answers, sizes, strict=True)
        )

    def answer(self, entry: Entry) -> ForceRequest | Find | Listed | None:
        match = _ANSWER.fullmatch(entry.word())
        if not match:
            if re.search(r"(?<![\w.])[A-Z]{1,2}\.(?:F[xy]|[MNV]\b|d[xy]|rot)", entry.word()):
                remedy = "An answer stands alone on its side, as in `B.Fy < 0.6 wL` or `abs(B.dy) < L/300`."
                raise entry.error(f"{quoted(entry.word())} cannot be read in `require`", remedy)
            return None
        place = match["place"]
        if place.lstrip("-")[:1].isdigit() and not (self.layout.spelt(place) or self.layout.splits(place)):
            return None  # such as 20kN.m
        if not self.problem.loads and not self.problem.grid:
            raise entry.error(f"{quoted(entry.word())} has no value: the problem has no loads", "Take it out.")
        if peak := PEAKS.meant(match["component"]):
            way = self.layout.way(entry.holding(place))
            if way.member.is_bar or way.backwards:
                remedy = "Name a member that bends, from its first node to its second."
                raise entry.error(f"{way.name} has no {peak}", remedy)
            return Listed("extremes", way.member.name, peak)
        if self.problem.grid:
            return self.on_grid(entry, self.layout.node(entry.holding(place)), match["component"])
        if DISPLACEMENTS.meant(match["component"]) and match["component"] != "V":
            return read_displacement(entry, self.joints)
        return read_force(entry, self.joints)

    def on_grid(self, entry: Entry, node: str, component: str) -> Listed:
        assert self.problem.grid
        known = Words(["dz", *(each.force.component for each in self.problem.grid.restraints if each.node == node)])
        if (meant := known.meant(component)) is None:
            raise entry.error(f"{quoted(entry.word())} is not an answer of this grid", known.advice(component))
        return Listed("displacements" if meant == "dz" else "reactions", node, meant)

    def dimension(self, entry: Entry, answer: ForceRequest | Find | Listed | None) -> Dimension | None:
        if answer is None:
            powers = self.problem.dimensions.get(entry.word())
            return Dimension(*powers) if powers and any(powers) else None
        return {"M": MOMENT, "T": MOMENT, "d": LENGTH, "r": PURE}.get(answer.component[0], FORCE)

    def expression(self, entry: Entry, dimension: Dimension | None) -> Exact:
        value, problem = self.quantities.read(entry, dimension), self.problem
        symbols = {
            *problem.given,
            *symbols_in((problem.structure.members, problem.loads, problem.grid)),
            *problem.rigidities,
        } - {"x"}
        if unknown := sorted(value.symbols - symbols):
            remedy = f"Its symbols are {listing(sorted(symbols))}. " if symbols else ""
            raise entry.error(f"{unknown[0]} is not a symbol in this problem", f"{remedy}Name an answer as in `B.Fy`.")
        return value
