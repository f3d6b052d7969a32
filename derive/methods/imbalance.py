"""Why loads move an unstable structure: the movement that they drive, and what they leave unbalanced."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from derive.exact import ONE, ZERO, Exact
from derive.mechanics.classification import bar_form, describe_motion
from derive.mechanics.loading import Freedom, Loading
from derive.methods.statics.balance import BodyEquation, FreeBody, balance
from derive.model import Load, Problem

SENSES = {
    "dx": ("to the right", "to the left"),
    "dy": ("upwards", "downwards"),
    "rotation": ("clockwise", "anticlockwise"),
}
SHAPE = "The shape does not suit the loads: a cable hangs in the shape of their moment diagram on a simple span."


def unresisted(loading: Loading) -> list[BodyEquation]:
    """The sums of forces, and one of moments, on the whole structure that no reaction enters."""
    structure, whole = loading.structure, FreeBody.whole(loading.structure)
    forces = (balance(loading, whole, "x"), balance(loading, whole, "y"))
    centres = list(structure.supports) or [structure.nodes[0].name]
    moments = (balance(loading, whole, "moment", centre) for centre in centres)
    return [each for each in forces if not each.coefficients] + [each for each in moments if not each.coefficients][:1]


def imbalance(problem: Problem, loads: Sequence[Load], mode: Mapping[Freedom, Exact], work: Exact) -> tuple[str, str]:
    """The movement in words, and sentences on what is left over. The loads do `work` on the free movement `mode`."""
    structure = problem.structure
    if left := next((each for each in unresisted(Loading(structure, tuple(loads))) if each.constant), None):
        if left.axis == "moment":
            size = _amount(problem, left.constant, "rotation")
            return f"it can turn about {left.about}", f"The loads leave {size} about {left.about} unbalanced."
        way = "dx" if left.axis == "x" else "dy"
        shift = {Freedom(node.name, "dx"): ONE if way == "dx" else ZERO for node in structure.nodes}
        shift |= {Freedom(node.name, "dy"): ONE if way == "dy" else ZERO for node in structure.nodes}
        return describe_motion(shift), f"The loads leave {_amount(problem, left.constant, way)} unbalanced."
    moving = [each for each, size in mode.items() if size and each.component in SENSES]
    if not moving:
        return describe_motion(mode), "The loads on the two sides of the joint do not each balance."
    at = min(moving, key=lambda each: (each.component == "rotation", each.component != "dy"))
    said = f"The loads leave {_amount(problem, work / mode[at], at.component)} at {at.node} unbalanced."
    is_cable = bar_form(structure) == "chain" and all(member.along.x for member in structure.members)
    return describe_motion(mode), f"{SHAPE} {said}" if is_cable else said


def _amount(problem: Problem, value: Exact, way: str) -> str:
    """A force or a moment with its sense. One of unknown sign is given in the positive sense."""
    value = value.subs(problem.values)
    is_negative, units = value.sign() == -1, problem.units
    size = -value if is_negative else value
    text = f"{float(f'{float(size):.4g}'):.12g}" if size.is_number else str(size)
    if units and size.is_number:
        text += f" {units.force}·{units.length}" if way == "rotation" else f" {units.force}"
    return f"a {'moment' if way == 'rotation' else 'force'} of {text} {SENSES[way][is_negative]}"
