"""Warnings for parts of a problem that can be read, but change nothing."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from derive.model import NodeCouple, Problem, Restraint, Structure
from derive.reading.quantities.dimensions import PROPERTIES
from derive.reading.structure.layout import Layout
from derive.reading.structure.rigidities import is_strained
from derive.reading.structure.supports import each_support
from derive.reading.syntax.entry import Entry


def warn_of_idle_keys(entries: Mapping[str, Entry], problem: Problem) -> None:
    """Top-level keys that lack what they would act on, or that another overrules."""

    def warn(key: str, is_idle: object, reason: str, remedy: str) -> None:
        if is_idle and key in entries:
            entries[key].warn(f"`{key}` has no effect, since {reason}", remedy)

    travels = problem.influence or problem.envelope or problem.moving
    warn("path", not travels, "no load travels along it", "Add `influence`, `envelope` or `moving`, or take it out.")
    warn(
        "panel_points",
        not (problem.influence or problem.moving or (problem.envelope and problem.envelope.is_uniform)),
        "`loads` act just where they are put",
        "Add `influence`, `moving` or a uniform load in `envelope`, or take it out.",
    )
    warn("influence_by", not problem.influence, "no line is asked for", "Name forces in `influence`, or take it out.")
    if "find" in entries and not (problem.grid or problem).loads:
        cause = "`find` is answered under `loads` alone, and there are none"
        entries["find"].warn(cause, "Add `loads`, or ask for a force in `influence`.")
    warn("moment_side", not problem.structure.flexural, "no member bends", "Take it out.")
    is_idle = problem.settings.numbers == "first" and not problem.values.keys() - problem.rigidities - PROPERTIES.keys()
    warn("numbers", is_idle, "no load or length has a number in `values`", "Give `values`, or take it out.")
    is_overruled = "decimals" in entries and problem.settings.decimals is not None
    warn("figures", is_overruled, "`decimals` takes its place", "Keep one of the two.")
    if entries.keys() >= {"tolerance", "cycles"} and problem.settings.cycles is not None:
        entries["tolerance"].warn("`tolerance` does not end the table, since `cycles` does", "Keep one of the two.")
    if envelope := problem.envelope:
        if not envelope.live_factor or not (envelope.live or problem.moving):
            entries["envelope"].warn("the envelope has no live load to pattern", "Give `live` and its factor a size.")
        elif not (envelope.live or problem.influence) and envelope.live_factor != 1:
            entries["envelope"].warn(
                "the factor on `live` has no effect, since the moving load is factored only in design values",
                "Name the forces whose design values you want, as in `influence: [AB.M at 4]`.",
            )
        if not envelope.dead and envelope.dead_factor != 1:
            entries["envelope"].warn("the factor on `dead` has no dead load to act on", "Add `dead` beside `live`.")
    is_apart = problem.loads and not (envelope and envelope.cases)
    if is_apart and (others := [f"`{key}`" for key in ("envelope", "moving") if key in entries]):
        entries["loads"].warn(
            f"`loads` are worked on their own, and are no part of the results of {' and '.join(others)}",
            "Give each load a `case`, and name those as in `envelope: {dead: dead, live: live}`.",
        )


def warn_of_idle_defaults(entries: Mapping[str, Entry], used: Collection[Entry], layout: Layout) -> None:
    """Properties at the top of the file that no member takes and no quantity names."""
    named = {name for _, value, _ in layout.quantities.typed for name in value.symbols}
    factors = {part for name in named & PROPERTIES.keys() - entries.keys() for part in name}
    for name in entries.keys() & PROPERTIES.keys() - named - factors:
        if entries[name] not in used:
            entries[name].warn(
                f"{name} has no effect, since no member takes its rigidity from it",
                "Rigidities typed as numbers stand as they are. Write relative ones as in `EI: 2EI`, or take it out.",
            )


def warn_of_idle_joints(entries: Mapping[str, Entry], problem: Problem, layout: Layout) -> None:
    """The supports and hinges of a plane structure."""
    structure = problem.structure
    for node, entry in each_support(entries["supports"], layout) if "supports" in entries else ():
        for held in structure.restraints_at(node):
            if held.component == "M" and not structure.rigid_at(node):
                _warn_of_pinned(entry, held, structure)
            elif held.stiffness and held.component != "M" and not is_strained(problem) and _is_held(held, structure):
                spring = held.component.replace("F", "k")
                entry.warn(
                    f"the spring `{spring}` at {node} has no effect, since axially rigid members hold {node} that way",
                    "Give those members `EA`, free the support at their far end, or take the spring out.",
                )
    for member in structure.flexural:
        for node in (node for node, _ in member.springs if _carries_no_moment(node, problem)):
            entries["members"].warn(
                f"the spring of {member.name} at {node} has no effect, since nothing there holds it against turning",
                "Fix the support, join another member rigidly to the node, or take the spring out.",
            )
    if hinges := entries.get("hinges"):
        nodes = layout.named_nodes(hinges)
        idle = [node for node in nodes if _turns_freely(node, structure)]
        if idle and (idle == nodes or not layout.is_all(hinges)):
            hinges.warn(
                f"`hinges` releases nothing at {', '.join(idle)}, where no moment could be passed on",
                "Name only nodes at which members that bend meet each other or a fixed support.",
            )


def warn_of_idle_hinge(entry: Entry, nodes: Collection[str], structure: Structure) -> None:
    """A member's own `hinge`. One that pins both ends of a link is natural, even if one end is free to turn."""
    if nodes and all(_turns_freely(node, structure) and len(structure.members_at(node)) == 1 for node in nodes):
        entry.warn(
            f"`hinge` releases nothing at {', '.join(nodes)}, where the member is free to turn already",
            "Name an end that meets another member or a fixed support, or take it out.",
        )


def _warn_of_pinned(entry: Entry, held: Restraint, structure: Structure) -> None:
    node, stiffness = held.node, held.stiffness
    what = "the spring `kr`" if stiffness else "fixing the rotation"
    bends = any(not member.is_bar for member in structure.members_at(node))
    joined = "give `hinge` only to the members that it does not hold" if bends else "make a member there `type: beam`"
    entry.warn(
        f"{what} at {node} has no effect, since every member is pinned there",
        f"{'Take the spring out' if stiffness else 'Hold only x and y, as `pin` does'}, or {joined}.",
    )


def _carries_no_moment(node: str, problem: Problem) -> bool:
    structure = problem.structure
    is_turned = any(isinstance(load, NodeCouple) and load.node == node for load in problem.loads)
    return len(structure.rigid_at(node)) == 1 and not (structure.restraint(node, "M") or is_turned)


def _turns_freely(node: str, structure: Structure) -> bool:
    """Whether the member ends at a node would carry no moment even if they were rigidly joined."""
    bending = sum(not member.is_bar for member in structure.members_at(node))
    return not bending or (bending == 1 and not structure.restraint(node, "M"))


def _is_held(spring: Restraint, structure: Structure) -> bool:
    """Whether a straight run of axially rigid members joins a spring to a support that holds the same way."""
    reached, way = [spring.node], spring.direction
    for node in reached:
        inline = (each for each in structure.members_at(node) if each.EA is None and not each.top.dot(way))
        reached += [member.far(node) for member in inline if member.far(node) not in reached]
    holds = (structure.restraint(node, spring.component) for node in reached)
    return any(held and held.stiffness is None for held in holds)
