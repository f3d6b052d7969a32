"""A grid's answer, as a tree of exact numbers for the JSON."""

from __future__ import annotations

from collections.abc import Sequence

from derive.exact import Exact
from derive.mechanics.extremes import moment_extremes
from derive.methods.grid.grillage import Movement, State
from derive.methods.grid.steps import UnitLoad
from derive.methods.grid.superposition import shares
from derive.model import Vector
from derive.model.grid import GridForce


def answer(movement: Movement, found: Sequence[UnitLoad]) -> dict[str, object]:
    state, grillage = movement.state, movement.state.grillage
    grid, members = grillage.grid, grillage.plan.members
    shared: dict[str, dict[str, Exact]] = {}
    for share in shares(state):
        shared.setdefault(share.node, {})[share.beam.name] = share.line.result
    kinematic = grillage.motions.rank - len(grid.contacts) - sum(not each.stiffness for each in grid.restraints)
    return {
        "indeterminacy": {"static": grillage.static, "kinematic": kinematic},
        "beams": {beam.name: list(beam.members) for beam in grid.beams},
        "reactions": {each.node: _reactions(state, each.node) for each in grid.restraints},
        "contact_forces": [
            {
                "node": contact.upper.node,
                "upper": grid.beam(contact.upper.members[0]).name,
                "lower": grid.beam(contact.lower.members[0]).name,
                "force": state(contact.force),
            }
            for contact in grid.contacts
        ],
        "shares": shared,
        "end_moments": {m.name: {node: state(GridForce("M", node, m.name)) for node in m.nodes} for m in members},
        "torques": {member.name: state.torque(member.name) for member in members},
        "displacements": {node: _displacements(movement, node) for node in grid.stacks},
        "end_rotations": {m.name: {end.node: movement.slope(end) for end in m.ends} for m in members},
        "extremes": {member.name: pair for member in members if (pair := _extremes(state, member.name))},
        "found": {step.find.name: step.work.value for step in found},
    }


def _reactions(state: State, node: str) -> dict[str, Exact]:
    """Each as the page has it, and any couple also by its components."""
    held = [each for each in state.grillage.grid.restraints if each.node == node]
    reactions: dict[str, Exact] = {each.force.component: state(each.force) for each in held}
    if couples := [each.axis * state(each.force) for each in held if each.axis]:
        couple = sum(couples, Vector())
        reactions |= {"Mx": couple.x, "My": couple.y}
    return reactions


def _displacements(movement: Movement, node: str) -> dict[str, Exact]:
    grillage = movement.state.grillage
    joint, *others = grillage.grid.stacks[node]
    turn = movement.turn(joint)
    return {"dz": movement.deflection(node)} | (
        {} if others or joint in grillage.idle else {"rx": turn.x, "ry": turn.y}
    )


def _extremes(state: State, member: str) -> dict[str, Exact]:
    extremes: dict[str, Exact] = {}
    pair = moment_extremes(state.diagram(member), state.grillage.plan.assumptions)
    for key, extreme in zip(("M_max", "M_min"), pair, strict=True):
        extremes |= {} if extreme is None else {key: extreme.value, f"{key}_at": extreme.at}
    return extremes
