"""The answer in plain numbers: they are finite, they are those that get published, and they balance the loads.

The other checks compute with `exact`, and so would share a fault in it. This one has its own arithmetic and statics.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from decimal import Decimal, localcontext
from math import isclose
from random import Random
from typing import assert_never

from derive.errors import VerificationError
from derive.exact import ZERO, Exact
from derive.mechanics.forces import Forces
from derive.mechanics.grillage import Grillage
from derive.mechanics.loading import Freedom
from derive.mechanics.primary import value_of
from derive.mechanics.response import Response
from derive.model import DistributedLoad, Member, MemberCouple, NodeCouple, NodeForce, PointLoad, Vector
from derive.model.grid import GridCouple, Joint
from derive.model.loads import FormulaLoad, Movement, SpanLoad, Strain, on_member
from derive.verification.decimals import decimal_of, precision
from derive.verification.quadrature import by_quadrature

TOLERANCE = Decimal("1e-18")  # of the largest force; the numbers are read to 30 figures
FLOAT_RANGE = 300  # powers of ten
TRIES = 60
NIL = Decimal()

Action = tuple[Decimal, Decimal, Decimal]  # along x, along y, and a clockwise moment


class PlainNumbers(dict[str, str]):
    """Call it to read an exact number. It holds each symbol's spelling: its value, or else a seeded random one."""

    def __init__(self, values: Mapping[str, Exact], attempt: int = 0) -> None:
        super().__init__({name: str(value) for name, value in values.items()})
        self.given, self.attempt = values, attempt
        self._read: dict[str, Decimal] = {}

    def __missing__(self, name: str) -> str:
        random, spread = Random(f"{name} {self.attempt}"), self.attempt // 10
        self[name] = f"{random.randint(10**8, 15 * 10**8)}/10**{9 + random.randint(-spread, spread)}"
        return self[name]

    def __call__(self, value: Exact) -> Decimal:
        text = str(value)
        if text not in self._read:
            self._read[text] = decimal_of(text, self)
        return self._read[text]

    def pair(self, vector: Vector) -> tuple[Decimal, Decimal]:
        return self(vector.x), self(vector.y)

    def published(self, value: Exact) -> Decimal:
        """The number, which must be the decimal that the answer gives for it."""
        number = self(value)
        if abs(number.adjusted()) < FLOAT_RANGE and value.symbols <= self.given.keys():
            shown = float(value.subs(self.given))
            if not isclose(shown, number, rel_tol=1e-9):
                raise VerificationError(f"a result is given as {shown:.10g}, but it comes to {number:.10g}")
        return number


def in_plain_numbers(values: Mapping[str, Exact], check: Callable[[PlainNumbers], None]) -> None:
    """Runs a check. Its equations hold whatever the symbols are, so any values serve that keep every root real."""
    with localcontext(precision()):
        for attempt in range(TRIES):
            plain = PlainNumbers(values, attempt)
            try:
                return check(plain)
            except ZeroDivisionError:
                raise VerificationError("a result is not finite, since it divides by zero") from None
            except ValueError:
                if len(plain) == len(values):
                    raise VerificationError("a result is not a real number") from None


def check_plain_numbers(response: Response) -> None:
    def check(plain: PlainNumbers) -> None:
        for value in (*response.displacements.values(), *response.end_rotations.values()):
            plain.published(value)
        if isinstance(response.structure, Grillage):
            _check_grid(response.structure, response.forces, plain)
        else:
            _check_balance(response.forces, plain)
            _check_joints(response, plain)

    in_plain_numbers(response.structure.assumptions.values, check)


def _check_balance(forces: Forces, plain: PlainNumbers) -> None:
    structure = forces.structure
    places = {node.name: plain.pair(node.position) for node in structure.nodes}
    x0, y0 = places[structure.nodes[0].name]
    places = {name: (x - x0, y - y0) for name, (x, y) in places.items()}
    on_joints: dict[str, list[Action]] = {name: [] for name in places}
    for load in forces.loading.loads:
        if isinstance(load, NodeForce):
            (x, y), size = plain.pair(load.direction), plain(load.size)
            on_joints[load.node].append((x * size, y * size, NIL))
        elif isinstance(load, NodeCouple):
            on_joints[load.node].append((NIL, NIL, plain(load.size)))
        elif not isinstance(load, Movement | SpanLoad):
            assert_never(load)
    for node in structure.supports:
        held = {name: plain.published(value) for name, value in forces.reactions_at(node).items()}
        on_joints[node].append((held.get("Fx", NIL), held.get("Fy", NIL), held.get("M", NIL)))
    on_whole = [_moved(action, *places[node]) for node, actions in on_joints.items() for action in actions]
    for member in structure.members:
        (x1, y1), (x2, y2) = (places[node] for node in member.nodes)
        length = plain(member.length)
        along = (x2 - x1) / length, (y2 - y1) / length
        _require_unit(along, member)
        own = on_member(forces.loading.loads, member.name)
        loads = [action for load in own for action in _about_first_node(load, along, plain)]
        on_whole += [_moved(action, x1, y1) for action in loads]
        for node, action in zip(member.nodes, _on_its_joints(forces, member, along, loads, plain), strict=True):
            on_joints[node].append(action)
    reach = max(abs(x) + abs(y) for x, y in places.values())
    bodies = {"the whole structure": on_whole} | {f"joint {node}": actions for node, actions in on_joints.items()}
    largest = max(abs(x) + abs(y) + abs(moment) / reach for each in bodies.values() for x, y, moment in each)
    sums = {"horizontal forces": largest, "vertical forces": largest, "moments": largest * reach}
    for body, actions in bodies.items():
        _require_balance(body, actions, sums)


def _check_joints(response: Response, plain: PlainNumbers) -> None:
    """Each spring joint opens by M/k, and each rigid member stays straight unless it is warmed unevenly."""
    structure, forces = response.structure, response.forces
    angles: dict[str, list[Decimal]] = {}  # each list adds up to zero
    for end, stiffness in structure.joint_springs.items():
        node, own = plain(response.displacements[Freedom(end.node, "rotation")]), plain(response.end_rotations[end])
        opened = plain(forces.known.get(end, ZERO)) / plain(stiffness)
        angles[f"the spring of {end.member} at {end.node} does not turn by M/k"] = [node, -own, -opened]
    for member in structure.members:
        if member.is_rigid and not forces.loading.span(member).curvature:
            (x, y), length = plain.pair(member.top), plain(member.length)
            (u1, v1), (u2, v2) = (plain.pair(response.end_translation(member, node)) for node in member.nodes)
            chord = [each / length for each in (u1 * x, v1 * y, -u2 * x, -v2 * y)]
            for end in member.ends:
                angles[f"the rigid {member.name} bends at {end.node}"] = [*chord, -plain(response.end_rotations[end])]
    for fault, parts in angles.items():
        if abs(sum(parts, NIL)) > TOLERANCE * max(abs(part) for part in parts):
            raise VerificationError(f"in plain numbers, {fault}")


def _check_grid(grillage: Grillage, forces: Forces, plain: PlainNumbers) -> None:
    """Here an action is an upward force, and couples about x and y."""
    grid, places = grillage.grid, {node.name: plain.pair(node.position) for node in grillage.plan.nodes}
    on_joints: dict[Joint, list[Action]] = {joint: [] for joint in grid.joints}

    def act(joint: Joint, size: Decimal, axis: Vector | None = None) -> None:
        on_joints[joint].append((NIL, size * plain(axis.x), size * plain(axis.y)) if axis else (size, NIL, NIL))

    for load in grid.loads:
        if isinstance(load, NodeForce):
            act(grid.stacks[load.node][0], plain(load.size) * plain(load.direction.y))
        elif isinstance(load, GridCouple):
            act(grid.stacks[load.node][0], plain(load.size), load.axis)
        elif not isinstance(load, Movement | SpanLoad):
            assert_never(load)
    for each in grid.restraints:
        act(grid.stacks[each.node][-1], plain.published(value_of(forces, each.force)), each.axis)
    for contact in grid.contacts:
        push = plain.published(value_of(forces, contact.force))
        act(contact.upper, push)
        act(contact.lower, -push)
    level = Decimal(1), NIL
    for member in grillage.plan.members:
        (x1, y1), (x2, y2), length = places[member.first.name], places[member.second.name], plain(member.length)
        cos, sin = (x2 - x1) / length, (y2 - y1) / length
        _require_unit((cos, sin), member)
        own = on_member(grid.loads, member.name)
        loads = [action for load in own for action in _about_first_node(load, level, plain)]
        in_elevation = _on_its_joints(forces, member, level, loads, plain)
        for joint, (torque, lift, moment) in zip(grillage.ends(member), in_elevation, strict=True):
            on_joints[joint].append((lift, torque * cos - moment * sin, torque * sin + moment * cos))
    reach = max(plain(member.length) for member in grillage.members)
    largest = max(abs(z) + (abs(x) + abs(y)) / reach for each in on_joints.values() for z, x, y in each)
    sums = {"vertical forces": largest, "moments about x": largest * reach, "moments about y": largest * reach}
    for joint, actions in on_joints.items():
        _require_balance(f"joint {joint.node}", actions, sums)


def _require_unit(along: tuple[Decimal, Decimal], member: Member) -> None:
    if abs(along[0] ** 2 + along[1] ** 2 - 1) > TOLERANCE:
        raise VerificationError(f"in plain numbers, the length of {member.name} is not that between its nodes")


def _require_balance(body: str, actions: Iterable[Action], scales: Mapping[str, Decimal]) -> None:
    """`scales` names the three sums, each with the size beside which it must vanish."""
    for (words, scale), left in zip(scales.items(), _total(actions), strict=True):
        if abs(left) > TOLERANCE * scale:
            raise VerificationError(f"in plain numbers, the {words} on {body} come to {left:.4g}, not zero")


def _about_first_node(load: SpanLoad, along: tuple[Decimal, Decimal], plain: PlainNumbers) -> Iterator[Action]:
    """A trapezoid is two triangles. Imposed strains are no forces."""
    if isinstance(load, MemberCouple):
        yield NIL, NIL, plain(load.size)
    elif isinstance(load, PointLoad | DistributedLoad):
        if isinstance(load, PointLoad):
            parts = [(plain(load.size), plain(load.at))]
        elif isinstance(load, FormulaLoad):
            parts = by_quadrature(load, plain, plain)
        else:
            start, end = plain(load.start), plain(load.end)
            half, third = (end - start) * plain(load.share) / 2, (end - start) / 3
            parts = [(plain(load.start_size) * half, start + third), (plain(load.end_size) * half, end - third)]
        x, y = plain.pair(load.direction)
        yield from (_moved((x * size, y * size, NIL), along[0] * at, along[1] * at) for size, at in parts)
    elif not isinstance(load, Strain):
        assert_never(load)


def _on_its_joints(
    forces: Forces, member: Member, along: tuple[Decimal, Decimal], loads: Iterable[Action], plain: PlainNumbers
) -> tuple[Action, Action]:
    """What a member puts on its first and second joint, from its axial force, its end moments and its loads."""
    near, far = (plain.published(forces.end_moment(member, node)) for node in member.nodes)
    (cos, sin), (x, y, moment), length = along, _total(loads), plain(member.length)
    axial = plain.published(forces.axial(member))
    # Clockwise moments about the second node give the force across the first end.
    across = (near + far + moment - length * (sin * x - cos * y)) / length
    first = axial * cos - across * sin, axial * sin + across * cos
    return (*first, -near), (x - first[0], y - first[1], -far)


def _moved(action: Action, x: Decimal, y: Decimal) -> Action:
    """An action at (x, y), as one at the origin."""
    return action[0], action[1], action[2] + y * action[0] - x * action[1]


def _total(actions: Iterable[Action]) -> Action:
    x, y, moment = (sum(column, NIL) for column in zip((NIL, NIL, NIL), *actions, strict=True))
    return x, y, moment
