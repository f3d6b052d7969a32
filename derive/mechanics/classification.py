"""Stability, and the degrees of static and kinematic indeterminacy."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from derive.errors import InputError
from derive.exact import Exact, LinearSystem
from derive.mechanics.equilibrium import Equilibrium
from derive.mechanics.forces import Unknown, axial_key
from derive.mechanics.loading import Freedom
from derive.model import Structure, substituted, symbols_in
from derive.model.datum import as_built

MOST_NAMED = 8


@dataclass(frozen=True)
class Classification:
    """The counts behind static = 3·flexural + bars + reactions - 3·joints - 2·pins - releases."""

    flexural: int
    bars: int
    reactions: int
    joints: int
    pins: int  # joints of bars alone
    releases: int  # conditions of zero moment at hinges, and of zero shear at slides
    static: int
    internal: int  # redundants that no reaction could stand for
    axial: int  # redundants that strain nothing, since members are axially rigid
    rotations: int  # unknown ones, counting each side of a hinge or a spring
    translations: int  # unknown ones, if every member could stretch
    sways: int  # those left if no flexural member does
    kinematic: int  # for the members as they are given
    unbent: int = 0  # redundants, beside the `axial` ones, that strain nothing since members are rigid in bending

    @property
    def elastic(self) -> int:
        """The redundants that compatibility settles."""
        return self.static - self.axial - self.unbent

    @property
    def external(self) -> int:
        return self.static - self.internal

    @property
    def with_axial_strain(self) -> int:
        return self.rotations + self.translations

    @property
    def without_axial_strain(self) -> int:
        return self.rotations + self.sways


def classify(equilibrium: Equilibrium) -> Classification:
    """InputError if the structure is a mechanism."""
    require_stable(equilibrium)
    return counted(equilibrium)


def counted(equilibrium: Equilibrium) -> Classification:
    structure = equilibrium.structure
    held = [restraint for restraint in structure.restraints if restraint.stiffness is None]
    supports: list[Unknown] = [restraint.name for restraint in held if restraint.component != "M"]
    moves = [freedom for freedom in equilibrium.freedoms if freedom.component != "rotation"]

    def translations(constraints: list[Unknown]) -> int:
        return len(LinearSystem(moves, {key: equilibrium.columns[key] for key in constraints}).free)

    bent = {node for member in structure.flexural for node in member.nodes}
    joints = [node.name for node in structure.nodes if node.name in bent or structure.turns(node.name)]
    hinged_ends = sum(len(set(member.hinges)) for member in structure.flexural)
    rotations = len(equilibrium.freedoms) - len(moves) + hinged_ends - (len(held) - len(supports))
    rotations += len(structure.joint_springs)
    unbent = len(equilibrium.unbent_self_stresses)
    reactions = {restraint.name for restraint in structure.restraints}
    is_tree = len(structure.members) < len(structure.nodes) and len(connected_parts(structure)) == 1
    inextensible = [*supports, *map(axial_key, structure.flexural)]
    sways = translations(inextensible)
    as_given = sways if inextensible == equilibrium.rigid else translations(equilibrium.rigid)
    return Classification(
        flexural=len(structure.flexural),
        bars=len(structure.bars),
        reactions=len(reactions),
        joints=len(joints),
        pins=len(structure.nodes) - len(joints),
        releases=hinged_ends + len(structure.slides) - sum(not structure.turns(node) for node in joints),
        static=len(equilibrium.columns) - len(equilibrium.freedoms),
        internal=0 if is_tree else len(equilibrium.statics(k for k in equilibrium.columns if k not in reactions).free),
        axial=len(equilibrium.rigid) - (len(moves) - as_given),
        rotations=rotations,
        translations=len(moves) - len(supports),
        sways=sways,
        kinematic=rotations + as_given - 2 * (len(structure.flexural) - len(structure.bending)) + unbent,
        unbent=unbent,
    )


def connected_parts(structure: Structure) -> list[set[str]]:
    """The nodes of each part that members hold together."""
    parts: list[set[str]] = []
    unseen = dict.fromkeys(node.name for node in structure.nodes)
    while unseen:
        waiting = [next(iter(unseen))]
        parts.append(set())
        while waiting:
            node = waiting.pop()
            if node in unseen:
                del unseen[node]
                parts[-1].add(node)
                waiting += [member.far(node) for member in structure.members_at(node)]
    return parts


def bar_form(structure: Structure) -> Literal["line", "chain"] | None:
    """Bars end to end that make no truss: in one line, or three or more that are held at their ends alone."""
    bars = structure.bars
    if structure.flexural or len(bars) != len(structure.nodes) - 1:
        return None
    if not any(bars[0].along.moment(each.along) for each in bars):
        return "line"
    meeting = {node.name: len(structure.members_at(node.name)) for node in structure.nodes}
    is_slung = all(meeting[node] == 1 for node in as_built(structure).supports)
    return "chain" if len(bars) > 2 and max(meeting.values()) == 2 and is_slung else None


def require_stable(equilibrium: Equilibrium) -> None:
    """Stability by rank. A shape that is stable in general can still fail at its `values`, so both are tried."""
    structure = equilibrium.structure
    cases = [(equilibrium, "")]
    if not symbols_in((structure.nodes, [each.direction for each in structure.restraints])).isdisjoint(
        structure.assumptions.values
    ):
        cases.append((Equilibrium(substituted(structure, structure.assumptions.values)), " with these values"))
    for case, condition in cases:
        if case.kinematics.free:
            raise unstable(describe_motion(case.kinematics.null_space()[0]), condition)


def unstable(motion: str, condition: str = "") -> InputError:
    return InputError.of(
        f"the structure is unstable{condition}: {motion}, and no member or support resists it",
        "Add a support or a member that stops this movement, or take out a hinge.",
        "supports",
    )


def movements(mode: Mapping[Freedom, Exact]) -> dict[str, list[str]]:
    """The nodes of a mechanism by the way they move."""
    ways: dict[str, list[str]] = {}
    for node in dict.fromkeys(freedom.node for freedom in mode):
        across, upright = bool(mode[Freedom(node, "dx")]), bool(mode[Freedom(node, "dy")])
        if across or upright:
            way = "on a slant" if across and upright else "horizontally" if across else "vertically"
            ways.setdefault(way, []).append(node)
        elif mode.get(Freedom(node, "rotation")):
            ways.setdefault("turn", []).append(node)
    for freedom in (each for each, size in mode.items() if size and each.component == "slip"):
        ways.setdefault("slide", []).append(freedom.node)
    return dict(sorted(ways.items(), key=lambda pair: pair[0] == "turn"))


def describe_motion(mode: Mapping[Freedom, Exact]) -> str:
    """A mechanism in words, such as "B, C can move horizontally"."""
    first, *others = (
        ", ".join(nodes[:MOST_NAMED])
        + (" and others" if len(nodes) > MOST_NAMED else "")
        + (f" can {way}" if way in ("turn", "slide") else f" can move {way}")
        for way, nodes in movements(mode).items()
    )
    return first + (f" while {' and '.join(others)}" if others else "")
