"""A whole problem file to a `Problem`: the order in which its parts are read, and the checks that span them."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from derive.exact import Assumptions, Exact
from derive.model import Member, Problem, Settings, Source, Structure, symbols_in
from derive.model.lettering import with_lettered_points
from derive.model.problem import Order
from derive.reading.combinations import read_cases, read_combinations, warn_of_idle_cases
from derive.reading.no_effect import warn_of_idle_defaults, warn_of_idle_hinge, warn_of_idle_joints, warn_of_idle_keys
from derive.reading.quantities.comparisons import read_assumptions
from derive.reading.quantities.dimensions import PROPERTIES, dimensions_of, property_of
from derive.reading.quantities.expression import RIGIDITIES, symbol_name
from derive.reading.quantities.homogeneity import check_homogeneity
from derive.reading.quantities.reader import Quantities
from derive.reading.quantities.units import SI, read_units
from derive.reading.quantities.values import Values
from derive.reading.requests import influence as requests
from derive.reading.requests.finds import read_find, sorted_out, subject
from derive.reading.requests.influence import Request
from derive.reading.settings import choices_in, read_settings
from derive.reading.structure.crossings import check_passed_nodes, sample_points
from derive.reading.structure.geometry import Declared, read_geometry
from derive.reading.structure.grid import read_grid, refuse_grid_keys
from derive.reading.structure.joints import Joints
from derive.reading.structure.layout import Layout
from derive.reading.structure.loads import read_loads
from derive.reading.structure.members import MemberReader, read_hinges
from derive.reading.structure.rigidities import Rigidities, has_open_property, needs_no_modulus
from derive.reading.structure.supports import read_supports
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.file_format import check_format
from derive.reading.syntax.tree import build_tree, load_tree, read_tree
from derive.reading.vocabulary import PROBLEM_KEYS, STRUCTURE_TYPES

T = TypeVar("T")
U = TypeVar("U")
Overrides = Mapping[str, Exact] | None


def load_problem(path: str | Path, *, values: Overrides = None, settings: Settings | None = None) -> Problem:
    """Reads a problem file. `values` replace its own, in its units; `settings` are defaults it may change."""
    return problem_from(load_tree(path), values=values, settings=settings)


def read_problem(
    text: str, name: str = "<text>", *, values: Overrides = None, settings: Settings | None = None
) -> Problem:
    """Reads a problem file's text. `name` stands for the file in messages."""
    return problem_from(read_tree(text, name), values=values, settings=settings)


def build_problem(mapping: Mapping[str, Any], *, values: Overrides = None, settings: Settings | None = None) -> Problem:
    """Reads a dict with the file's keys. A quantity may be text, any number, an `Exact` or a SymPy expression."""
    return problem_from(build_tree(mapping), values=values, settings=settings)


def problem_from(root: Entry, *, values: Overrides = None, settings: Settings | None = None) -> Problem:
    """Reads a whole file's entry, or a problem written inside another file. It may be read any number of times."""

    def read() -> Problem:
        check_format(root)
        problem = _ProblemReader(root, values or {}).read(settings)
        return replace(problem, warnings=(*root.document.warned, *problem.warnings))

    return root.document.read(read)


class _ProblemReader:
    def __init__(self, root: Entry, overrides: Mapping[str, Exact]) -> None:
        self.root, self.entries = root, root.fields(PROBLEM_KEYS)
        self.quantities = Quantities()
        if "units" in self.entries:
            self.quantities.units = self.section("units", read_units, SI)
        self.values = Values(self.quantities)
        self.values.read(self.entries)
        self.values.override(overrides, root)
        self.rigidities = Rigidities()
        self.assumed: tuple[Order, ...] = ()

    def section(self, key: str, read: Callable[[Entry], T], otherwise: U) -> T | U:
        """`otherwise` stands in for a section that is missing or faulty, so that the others are still checked."""
        if entry := self.entries.get(key):
            with entry.attempt():
                return read(entry)
        return otherwise

    def requests(
        self, key: str, read: Callable[[Entry, Joints], Request], joints: Joints
    ) -> list[tuple[Entry, Request]]:
        return self.section(key, lambda entry: requests.read_requests(entry, joints, read), None) or []

    def read(self, defaults: Settings | None) -> Problem:
        mistakes = self.root.document.mistakes
        before = len(mistakes)
        problem = self.read_as_meant()
        symbols = self.symbols(problem)
        self.values.check_use(symbols, self.is_mentioned if len(mistakes) > before else lambda name: False)
        dimensions = self.values.check_dimensions(dimensions_of(self.quantities.uses, self.values.given))
        if not mistakes:
            check_homogeneity(problem, self.values, self.rigidities)
        self.values.check_angles()
        self.quantities.check_degrees()
        assumptions = Assumptions(problem.structure.assumptions.positive, self.values.numbers_for(symbols))
        if not mistakes:
            self.check_assumed(assumptions, symbols)
        named = sorted(dimensions.keys() & {*symbols, *self.values.given})
        problem = replace(
            problem,
            structure=replace(problem.structure, assumptions=assumptions),
            title=self.section("title", Entry.text, ""),
            statement=self.section("statement", lambda entry: "\n\n".join(entry.texts()), ""),
            units=self.quantities.units.names if self.quantities.units else None,
            methods=self.section("method", requests.read_methods, ()),
            given=self.values.given,
            given_units=self.values.typed_units(dimensions),
            properties=tuple(dict.fromkeys(self.rigidities.properties)),
            vary=self.values.vary,
            assumed=self.assumed,
            settings=read_settings(self.entries, defaults),
            source=Source(
                self.root.document.file,
                {key: entry.line for key, entry in self.entries.items() if entry.line},
                choices_in(self.entries),
            ),
            dimensions={name: (dimensions[name].force, dimensions[name].length) for name in named},
        )
        if not mistakes:
            self.warn_of_idle(problem)
        return problem if mistakes else with_lettered_points(problem)

    def warn_of_idle(self, problem: Problem) -> None:
        warn_of_idle_keys(self.entries, problem)
        warn_of_idle_defaults(self.entries, self.rigidities.used, self.layout)
        self.values.warn_of_rivals(self.entries, problem.dimensions)
        if not problem.grid:
            warn_of_idle_cases(
                self.entries, problem.combinations, used=problem.envelope.cases if problem.envelope else ()
            )
            warn_of_idle_joints(self.entries, problem, self.layout)
            for entry, nodes in self.pinned:
                warn_of_idle_hinge(entry, nodes, problem.structure)

    def read_as_meant(self) -> Problem:
        """What some entries mean shows only once all are read, and the file is then read again."""
        document = self.root.document
        mistakes, warnings = len(document.mistakes), len(document.warnings)

        def read(rigidities: Rigidities) -> Problem:
            del document.mistakes[mistakes:], document.warnings[warnings:]
            self.rigidities = rigidities
            return self.read_model()

        problem = read(Rigidities())
        if renamed := self.values.other_cases(self.symbols(problem) | self.rigidities.sections):
            self.values.rename(renamed)
            problem = read(Rigidities())
        taken, given = self.rigidities, self.values.given
        choices = taken.reconsidered(given)
        # A bare number for I may be that of the whole rigidity. With a unit, or beside a modulus, it cannot be.
        bare = self.bare_sections()
        if taken.may_cancel and not any(map(property_of, {*given, *self.quantities.defined} - bare)):
            problem = read(Rigidities(as_typed=PROPERTIES))
            if needs_no_modulus(problem):
                if "find" in self.entries or taken.sections & bare:
                    taken.warn_of_no_modulus("displacements")
                return problem
        if taken.sections and taken.sections <= bare and not taken.has_modulus and not (choices and choices.as_typed):
            problem = read(Rigidities(as_typed=PROPERTIES))
            if not has_open_property(problem, self.quantities.values):
                taken.warn_of_no_modulus("forces and displacements")
                return problem
        if choices or self.rigidities is not taken:
            problem = read(choices or Rigidities())
        taken.warn_of_choices(self.rigidities)
        return problem

    def bare_sections(self) -> set[str]:
        """Those such as I and A that have a number without a unit, under `values` or at the top."""
        top = self.entries.keys() & self.quantities.defined.keys() & set("IAJ")
        names = {name for name in top if not self.quantities.measure(self.entries[name], PROPERTIES[name]).unit}
        names |= {name for name in self.values.given if property_of(name) in ("I", "A", "J")}
        return names - {name for name, _, quantity in self.values.typed if quantity.unit}

    def read_model(self) -> Problem:
        """The structure, its loads and the requests: all that can hold a symbol."""
        given = self.values.given
        endings = {end for name in given for end in (name[1:], name[1:].lstrip("_"), "_" + name[1:].lstrip("_"))}
        numbers = self.values.numbers_for({*given, *(name + end for name in RIGIDITIES for end in endings)})
        self.quantities = self.values.quantities = Quantities(self.quantities.units, numbers)
        layout = self.layout = Layout(self.quantities)
        self.assumed = self.section("assume", lambda entry: read_assumptions(entry, self.quantities), ())
        kind = self.section("type", lambda entry: entry.choice(STRUCTURE_TYPES, "type of structure"), "frame")
        if kind == "grid":
            return read_grid(self.root, self.entries, layout, self.rigidities, given)
        refuse_grid_keys(self.entries)
        members = self.read_members(layout, truss=kind == "truss")
        supports = self.section("supports", lambda entry: read_supports(entry, layout), None)
        joints = Joints(layout, supports if "supports" in self.entries else {})
        loads = self.section("loads", lambda entry: read_loads(entry, joints), None) or []
        cases = self.section("loads", lambda entry: read_cases(entry, loads), ())
        combinations = self.section("combinations", lambda entry: read_combinations(entry, cases, self.quantities), ())
        redundants = self.requests("redundants", requests.read_redundant, joints)
        finds = self.requests("find", read_find, joints)
        asked = sorted_out([find for _, find in finds])
        has_moving, has_panels = "moving" in self.entries, "panel_points" in self.entries
        influence = self.requests("influence", lambda entry, _: requests.read_force(entry, joints, has_panels), joints)
        envelope = self.section(
            "envelope", lambda entry: requests.read_envelope(entry, layout, has_moving, cases), None
        )
        moving = self.section("moving", lambda entry: requests.read_moving(entry, layout), None)
        with self.root.attempt():
            _check_order(layout, members, [*loads, *redundants, *((at, subject(find)) for at, find in finds)])
        nodes = tuple(node for node in layout.nodes.values() if node)
        restraints = tuple(restraint for held in (supports or {}).values() for restraint in held or ())
        return Problem(
            Structure(nodes, tuple(members), restraints, layout.facts.assumptions),
            tuple(load for _, load in loads),
            redundants=tuple(redundant for _, redundant in redundants),
            finds=asked.displacements,
            find_forces=asked.forces,
            searches=asked.searches,
            largest_deflection=asked.largest_deflection,
            influence=tuple(force for _, force in influence),
            path=self.section("path", lambda entry: requests.read_path(entry, layout), ()),
            panel_points=self.section("panel_points", lambda entry: requests.read_panel_points(entry, layout), ()),
            envelope=envelope,
            moving=moving,
            cases=cases,
            combinations=combinations,
        )

    def read_members(self, layout: Layout, truss: bool) -> list[Member]:
        declared = []
        with self.root.attempt():
            declared = read_geometry(self.root, self.entries, layout)
        hinges = self.section("hinges", lambda entry: read_hinges(entry, layout), list[str]())
        reader = MemberReader(layout, self.rigidities, self.entries, truss, hinges)
        self.pinned = reader.pinned
        points = sample_points(layout) if "spans" not in self.entries else {}

        def read(one: Declared) -> Member:
            member = reader.read(one)
            with one.entry.attempt():
                if points and not member.is_bar:
                    check_passed_nodes(member, one.entry, points, layout)
            return member

        return reader.read_all(declared, read)

    def symbols(self, problem: Problem) -> frozenset[str]:
        structure = problem.structure
        rigidities = [(member.stretches, member.EA, member.GA, member.springs) for member in structure.members]
        asked = problem.redundants, problem.finds, problem.influence, problem.envelope, problem.moving, problem.grid
        found = symbols_in(
            (structure.nodes, rigidities, structure.restraints, problem.loads, asked, problem.find_forces)
        )
        return (found | symbols_in(problem.combinations) | self.quantities.slope_angles) - {"x"}

    def is_mentioned(self, name: str) -> bool:
        """Whether a symbol may stand in an entry that could not be read, so that its value is not to blame."""
        sections = [
            entry
            for key, entry in self.entries.items()
            if key not in ("values", "vary", "require", "title", "statement")
        ]
        words = {word for entry in sections for word in entry.words()}
        return name[0] in "EIAG" or any(name in word or symbol_name(word) == name for word in words)

    def check_assumed(self, assumptions: Assumptions, symbols: frozenset[str]) -> None:
        if entry := self.entries.get("assume"):
            for name in sorted(symbols_in(assumptions.positive) - symbols):
                entry.note(f"{name} is not a symbol in this problem", "Correct the name, or take the assumption out.")
        if assumptions.positive and assumptions.contradictory:
            (entry or self.root).note(
                "the positions cannot all be as the file has them", "Check `assume`, `at`, `from` and `to`."
            )


def _check_order(layout: Layout, members: list[Member], placed: list[tuple[Entry, Any]]) -> None:
    by_name = {member.name: member for member in members}
    for member in members:
        for stretch in member.stretches[1:]:
            layout.mark(member, stretch.start)
    for entry, item in placed:
        with entry.attempt():
            if getattr(item, "member", None):
                layout.mark_all(by_name[item.member], item)
