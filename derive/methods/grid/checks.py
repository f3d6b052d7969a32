"""The checks on a grid's solution.

The answer is put into the equations of the stiffness method, which are written here afresh: every member's end forces
must be those that its ends' displacements cause, and must balance at every joint. A stable grid has one such solution.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from derive.errors import VerificationError
from derive.exact import ZERO, Exact, Polynomial, exact, total
from derive.mechanics.flexibility import bending_work, end_flexibility, fixed_end_moments
from derive.mechanics.span import segments_before
from derive.methods.grid.grillage import Movement
from derive.methods.grid.steps import UnitLoad
from derive.methods.holding import require_holding
from derive.model import Member, Vector
from derive.model.grid import GridCouple, GridFind, GridForce
from derive.steps import Step

CLOSE = 1e-12  # for integrals that were found numerically


def verify(steps: Sequence[Step], movement: Movement) -> None:
    require_holding(steps)
    for step in steps:
        if isinstance(step, UnitLoad):
            _require(
                step.work.value, _found(step.find, movement), f"{step.find.name} is not that of the deflected grid"
            )
    _check_joints(movement)
    _check_supports(movement)
    for member in movement.state.grillage.plan.members:
        _check_member(member, movement)


def _check_joints(movement: Movement) -> None:
    state = movement.state
    plan, grid = state.grillage.plan, state.grillage.grid
    for joint in grid.joints:
        node, stack = joint.node, grid.stacks[joint.node]
        held = [each for each in grid.restraints if each.node == node and joint == stack[-1]]
        force = state.node_force(node) if joint == stack[0] else ZERO
        force += total(state(each.force) for each in held if each.axis is None)
        force += total(state(each.force) * ((each.upper == joint) - (each.lower == joint)) for each in grid.contacts)
        couples = [each.axis * state(each.force) for each in held if each.axis is not None]
        couples += [load.axis * load.size for load in state.loads if isinstance(load, GridCouple) and load.node == node]
        for member in map(plan.member, joint.members):
            forces, seen = state.seen(member.name)
            force -= forces.end_force(seen, node).y
            twist = state.torque(member.name) * (1 if node == member.first.name else -1)
            couples.append(member.along * twist - member.top * forces.end_moment(seen, node))
        if force or sum(couples, Vector()):
            raise VerificationError(f"the joint at {node} is not in equilibrium")


def _check_supports(movement: Movement) -> None:
    state, grid = movement.state, movement.state.grillage.grid
    for each in grid.restraints:
        joint = grid.stacks[each.node][-1]
        moved = movement.values[joint, "z"] if each.axis is None else movement.turn(joint).dot(each.axis)
        give = state(each.force) / each.stiffness if each.stiffness else ZERO
        _require(moved, state.movement(each) - give, f"the grid leaves its support at {each.node}", movement)
    for contact in grid.contacts:
        upper, lower = (movement.values[joint, "z"] for joint in (contact.upper, contact.lower))
        _require(upper, lower, f"the beams part at {contact.upper.node}", movement)


def _check_member(member: Member, movement: Movement) -> None:
    state, grillage = movement.state, movement.state.grillage
    (forces, seen), (first, second) = state.seen(member.name), grillage.ends(member)
    chord = (movement.values[first, "z"] - movement.values[second, "z"]) / member.length
    stiffness = end_flexibility(seen, grillage.plan.assumptions).inverse()
    moments = stiffness.times(*(movement.slope(end) - chord for end in member.ends))
    fault = f"the forces in {member.name} are not those of the stiffness method"
    for node, moment, fixed in zip(member.nodes, moments, fixed_end_moments(forces.loading.span(seen)), strict=True):
        _require(moment + fixed, state(GridForce("M", node, member.name)), fault, movement)
    twist = (movement.turn(second) - movement.turn(first)).dot(member.along)
    _require(
        grillage.grid.GJ.get(member.name, ZERO) * twist / member.length, state.torque(member.name), fault, movement
    )


def _found(find: GridFind, movement: Movement) -> Exact:
    """Within a member, from the tangent at its first node and the curvature between."""
    if find.node is not None:
        joint = movement.state.grillage.grid.stacks[find.node][0]
        return movement.deflection(find.node) if find.axis is None else movement.turn(joint).dot(find.axis)
    assert find.member is not None
    forces, member = movement.state.seen(find.member)
    span, slope = forces.loading.span(member), movement.slope(member.ends[0])
    parts = segments_before(forces.diagram(member), find.at, span.assumptions)
    if find.component == "rotation":
        return slope - bending_work(span, parts, Polynomial.of(1))
    return (
        movement.deflection(member.first.name) - slope * find.at + bending_work(span, parts, Polynomial.of(find.at, -1))
    )


def _require(first: Exact, second: Exact, fault: str, movement: Movement | None = None) -> None:
    """Equality. Numerical integrals and identities between functions escape it, so those are compared as decimals."""
    if first == second:
        return
    scale = [first, second, *(movement.values.values() if movement else ())]
    names = sorted({name for value in scale for name in value.symbols})
    values = {name: exact(Fraction(101 + 7 * index, 97)) for index, name in enumerate(names)}
    try:
        sizes = [abs(float(value.subs(values))) for value in (first - second, *scale)]
    except (ValueError, ZeroDivisionError):
        raise VerificationError(fault) from None
    if sizes[0] > CLOSE * max(sizes[1:]):
        raise VerificationError(fault)
