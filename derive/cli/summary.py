"""A solution in a few lines of plain text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from derive.document import Text
from derive.exact import Exact
from derive.mechanics.classification import Classification
from derive.methods.solution.combining import Governing
from derive.methods.solution.worked import Worked
from derive.model import Problem
from derive.model.datum import datums_of
from derive.notation import Notation
from derive.notation.plain import plain_text
from derive.present.page import Page
from derive.present.results import Result, results
from derive.steps import MOMENT, Line

LONGEST = 110  # characters of one value
SENSES = {"x": ("right", "left"), "y": ("up", "down"), "turn": ("cw", "ccw"), "axial": ("tension", "compression")}


def classified(problem: Problem, count: Classification) -> str:
    if problem.grid:
        degree = f"indeterminate to degree {count.static}" if count.static else "determinate"
        return f"  A stable grid, statically {degree}"
    kind = "structure" if problem.structure.kind == "mixed" else problem.structure.kind
    if datums := datums_of(problem.structure):
        moves = f"{len(datums)} free movement{'s' * (len(datums) > 1)}"
        degree = f"indeterminate to degree {count.static}" if count.static else "determinate"
        return (
            f"  An unstable {kind}, with {moves}: it is stable only under these loads, and then statically {degree}\n"
            f"  Displacements are measured from {', '.join(f'{each.displacement.name} = 0' for each in datums)}"
        )
    static = f"indeterminate to degree {count.static} ({count.external} external, {count.internal} internal)"
    return (
        f"  A stable {kind}, statically {static if count.static else 'determinate'}\n"
        f"  Kinematic degree {count.with_axial_strain} with axial strain, {count.without_axial_strain} without"
        + f", {count.kinematic} with its rigid members"
        * bool(problem.structure.rigid_members)
    )


def summary(worked: Worked) -> str:
    return "\n".join(_lines(worked))


def _lines(worked: Worked) -> Iterator[str]:
    problem, n = worked.problem, Notation.of(worked.problem)
    title = problem.title or problem.source.file
    inexact = [line for step in worked.searches if not step.is_exact for line in step.boxed]

    def shown(lines: Iterable[Line]) -> list[str]:
        return [_result(r, n.decimal if r.line in inexact else n) for r in results(Page(n, problem), worked, lines)]

    if problem.grid:
        yield from (title, *_section("Asked for", shown(worked.asked_results)))
        yield from _section("Results", shown(worked.usual_results))
        return
    yield f"{title} ({', '.join(derivation.method for derivation in worked.derivations)})"
    yield classified(problem, worked.classification)
    if problem.cases:
        yield "  Under all the loads together, unfactored:"
    if worked.is_loaded:
        yield from _section("Reactions", shown(worked.reactions))
        yield from _section("Bar forces", shown(worked.bar_forces))
        moments = [
            f"{member}: {word} {_value(extreme.value, Line.of(None, extreme.value, dimension=MOMENT), n)}"
            for member, pair in worked.extremes.items()
            for word, extreme in zip(("max", "min"), pair, strict=True)
            if extreme and extreme.value
        ]
        yield from _section("Bending moments", moments)
        yield from _section("Displacements", shown(worked.found.values()))
    remarks = [
        f"{step.search.name}: {'left open' if step.places is None else 'none'}"
        for step in worked.searches
        if not step.places
    ]
    yield from _section("Asked for", [*shown(worked.asked_results), *remarks])
    yield from _section("Results", shown(worked.further_results))
    if table := worked.governing:
        yield from _by_load_case(table, Page(n, problem))
    for loading in worked.supplement.loadings:
        from derive.present.influence.answers import heading  # slow to import, and seldom needed

        yield from _section(heading(worked.problem, loading).plain, shown(loading.lines))


def _by_load_case(table: Governing, page: Page) -> Iterator[str]:
    def shown(line: Line, note: str = "") -> str:
        return _result(Result(line, page.maths(line.named.name), Text((note,))), page.n)

    for each in table.cases:
        yield from _section(f"Load case {each.name}", [shown(line) for line in each.results])
    for place, each in enumerate(table.combinations):
        lines = []
        for row in table.rows:
            governs = len(table.combinations) > 1 and place in (row.governing or ())
            lines += [shown(line, "(governs)" * governs) for line in [row.lines[place]] if line]
        yield from _section(f"Combination {each.name}", lines)
    undecided = [page.maths(row.line.named.name).plain for row in table.rows if row.governing is None]
    yield from _section("The symbols leave open which combination governs", [", ".join(undecided)] * bool(undecided))


def _section(heading: str, lines: list[str]) -> list[str]:
    return [f"  {heading}", *(f"    {line}" for line in lines)] if lines else []


def _result(result: Result, n: Notation) -> str:
    line = result.line
    sign = n.assumptions.sign_in_general(n.shown(line.result, line.dimension)) if line.sense else None
    sense = f" {SENSES[line.sense][sign < 0]}" if line.sense and sign else ""
    return f"{result.name.plain} = {_value(line.result * (sign or 1), line, n)}{sense} {result.note.plain}".rstrip()


def _value(value: Exact, line: Line, n: Notation) -> str:
    shown = n.shown(value, line.dimension)
    texts = [n.slashed.with_unit(shown, line.dimension)] if shown.symbols or not n.numeric else []
    texts += filter(None, [n.evaluated(shown, line.dimension, line.sense is not None)])
    text = " = ".join(map(plain_text, dict.fromkeys(texts)))
    return text if len(text) <= LONGEST else f"{text[:LONGEST]}... (in full with --json)"
