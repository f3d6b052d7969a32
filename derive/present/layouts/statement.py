"""What the statement of a problem is written from."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from derive.exact import Exact
from derive.figures import grid, structure
from derive.figures.drawing import TEXT_WIDTH, Drawing
from derive.mechanics.equilibrium import Equilibrium
from derive.model import Load, Member, Problem, Restraint, Structure, Vector
from derive.notation import Notation
from derive.notation.lengths import sloping_lengths
from derive.notation.letters import symbol
from derive.steps import Dimension

SUPPORTS = {
    ("Fx", "Fy", "M"): "fixed",
    ("Fx", "Fy"): "pin",
    ("Fy",): "roller",
    ("Fx", "M"): "guided",
    ("R",): "sloping",
}


@dataclass(frozen=True)
class LoadGroup:
    """One load that stands alike on several nodes or members."""

    load: Load
    places: list[str]
    is_whole: bool  # a distributed load that covers its members


def drawing(problem: Problem, n: Notation, width: float = TEXT_WIDTH) -> Drawing:
    """The dimensioned figure."""
    return grid.problem(problem, n, width) if problem.grid else structure.problem(problem, n, width)


def named_lengths(problem: Problem, n: Notation) -> list[tuple[str, str]]:
    """The members whose lengths go by a letter, each with its definition as maths."""
    in_full = replace(n.slashed.printer, short_roots=())
    members = sloping_lengths(problem).values() if n.printer.short_roots else ()
    return [(member.name, f"{n.exact(member.length)} = {in_full(member.length)}") for member in members]


def is_indeterminate(problem: Problem) -> bool:
    equilibrium = Equilibrium(problem.structure)
    return len(equilibrium.columns) > len(equilibrium.freedoms)


def supports(problem: Problem) -> dict[str, list[str]]:
    """The nodes with each kind of unyielding support."""
    kinds: dict[str, list[str]] = {}
    for node, restraints in problem.structure.supports.items():
        held = tuple(sorted(each.component for each in restraints if each.stiffness is None))
        if held:
            kinds.setdefault(SUPPORTS.get(held, "other"), []).append(node)
    return kinds


def springs(problem: Problem) -> list[tuple[Restraint, list[str]]]:
    groups: dict[Restraint, list[str]] = {}
    for spring in problem.structure.springs:
        groups.setdefault(replace(spring, node=""), []).append(spring.node)
    return list(groups.items())


def hinges(problem: Problem) -> list[str]:
    return list(dict.fromkeys(node for member in problem.structure.flexural for node in member.hinges))


def loads(problem: Problem) -> list[LoadGroup]:
    return alike(problem.loads, problem.structure)


def alike(acting: Iterable[Load], frame: Structure) -> list[LoadGroup]:
    groups: dict[tuple[Load, bool], list[str]] = {}
    for each in acting:
        load: Any = each
        key = "node" if hasattr(load, "node") else "member"
        place, is_whole = getattr(load, key), False
        if hasattr(load, "end") and not load.start and load.end == frame.member(place).length:
            load, is_whole = replace(load, end=load.start), True
        if key == "member" and hasattr(load, "direction") and way(load.direction) == "slant":
            top = frame.member(place).top
            load = replace(load, direction=Vector()) if load.direction in (top, -top) else load
        groups.setdefault((replace(load, **{key: ""}), is_whole), []).append(place)
    return [LoadGroup(load, places, is_whole) for (load, is_whole), places in groups.items()]


def way(direction: Vector, size: Exact | None = None) -> str:
    """Where a load of that size really points: "down", "up", "left", "right", "normal" or "slant"."""
    if size is not None and size.sign() == -1:
        direction = -direction
    if bool(direction.x) == bool(direction.y):
        return "slant" if direction else "normal"
    return {1: "right", -1: "left"}.get(direction.x.sign() or 0) or ("up" if direction.y.sign() == 1 else "down")


def size(value: Exact) -> Exact:
    return -value if value.sign() == -1 else value


def rigidities(problem: Problem, kind: str) -> dict[Exact | None, list[str]]:
    """The members with each value of "EI", "EA" or "GA". None stands for an EI that varies."""

    def of(member: Member) -> Exact | None:
        return (member.EI if member.is_prismatic else None) if kind == "EI" else getattr(member, kind)

    members = problem.structure.flexural if kind == "EI" else [m for m in problem.structure.members if of(m)]
    groups: dict[Exact | None, list[str]] = {}
    for member in members:
        groups.setdefault(of(member), []).append(member.name)
    return groups


def given(problem: Problem, n: Notation) -> tuple[list[str], list[str]]:
    """`values` as maths, and the rigidities worked out from them."""

    def stated(name: str, value: Exact) -> str:
        powers = problem.dimensions.get(name)
        return f"{symbol(name)} = {n.decimal.guarded.given(value, Dimension(*powers) if powers else None)}"

    products = [stated(name, value) for name, value in problem.values.items() if name not in problem.given]
    return [stated(name, value) for name, value in problem.given.items()], products
