"""A structure as the two methods see it: joints that turn, ends whose moments are known, and sways."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from derive.exact import ZERO, Exact, total
from derive.mechanics.sway import Kinematics, Movement, Sway, kinematics
from derive.mechanics.tapered import runs_out
from derive.methods.case import Case
from derive.methods.end_moments.names import end_name
from derive.methods.end_moments.overhangs import Overhang, overhangs
from derive.methods.end_moments.stiffness import Stiffness, stiffness_of
from derive.model import End, Member, Restraint
from derive.steps import Name


def unless_rigid(case: Case) -> str | None:
    """The objection of a method that knows bending alone."""
    members = case.structure.members
    for names, reason in (
        ([each.name for each in members if each.is_bar and each.EA], "bars carry no end moments"),
        ([each.name for each in members if not case.structure.flexural], "bars carry no end moments"),
        ([each.name for each in members if each.EA is not None], "it takes members as axially rigid, but EA is given"),
        ([each.name for each in members if each.GA is not None], "it leaves out shear strain, but GA is given"),
        ([each.name for each in members if runs_out(each)], "an end whose EI is zero has no stiffness"),
    ):
        if names:
            return f"{reason} ({', '.join(names[:4])}{', ...' * (len(names) > 4)})"
    return None


@dataclass(frozen=True, eq=False)
class Joint:
    """Member ends that turn together: those rigidly joined at a node, or one hinged end."""

    node: str
    name: Name  # of its rotation
    ends: tuple[End, ...]
    is_hinge: bool = False
    hanging: tuple[Overhang, ...] = ()
    couple: Exact = ZERO
    restraint: Restraint | None = None
    ground: Exact = ZERO  # the rotation of its support
    rigid: tuple[End, ...] = ()  # the ends of rigid members, which are not among `ends`

    @property
    def is_tied(self) -> bool:
        """Whether it turns with the chord of a rigid member, and so has no unknown rotation of its own."""
        return bool(self.rigid) and not self.is_fixed

    def turn_in(self, movement: Movement) -> Exact:
        """While the free joints are locked."""
        if self.is_fixed:
            return ZERO if isinstance(movement, Sway) else self.ground
        return movement.turn(self.node) if self.is_tied else ZERO

    @property
    def is_fixed(self) -> bool:
        return self.restraint is not None and self.restraint.stiffness is None

    @property
    def spring(self) -> Exact:
        return (self.restraint and self.restraint.stiffness) or ZERO

    @property
    def is_simple(self) -> bool:
        """Whether it has one end and nothing else to resist turning, so that statics gives the end's moment."""
        return len(self.ends) == 1 and self.restraint is None and not self.rigid

    @property
    def moment(self) -> Exact:
        """What its ends and its support must take between them."""
        return self.couple - total(each.moment.result for each in self.hanging)


class Frame:
    """`members` and `nodes` are those left when the overhangs are cut off."""

    def __init__(self, case: Case, by_symmetry: bool = True) -> None:
        self._by_symmetry = by_symmetry
        self.case, self.structure, self.loading = case, case.structure, case.loading
        self.overhangs = overhangs(case.loading)
        cut, tips = {each.member.name for each in self.overhangs}, {each.tip for each in self.overhangs}
        self.members = tuple(member for member in self.structure.members if member.name not in cut)
        self.nodes = tuple(node.name for node in self.structure.nodes if node.name not in tips)
        self.order = {node.name: index for index, node in enumerate(self.structure.nodes)}
        self.hanging = tuple(each for each in self.overhangs if each.root not in tips)
        stiff = (member for member in self.members if member.is_rigid)
        # Statics gives the moments at these ends, once the others are found.
        self.rigid_ends = dict.fromkeys(end for member in stiff for end in member.ends if member.turns_with(end.node))
        every = [joint for node in self.nodes for joint in self._joints_at(node, cut)]
        self.joint_of = {end: joint for joint in every for end in (*joint.ends, *joint.rigid)}
        self.joints = tuple(joint for joint in every if not self._is_idle(joint))
        self.idle = tuple(filter(self._is_idle, every))
        self.pinned = tuple(joint for joint in self.joints if joint.is_simple and case.settings.modified)
        self.known = {joint.ends[0]: joint.moment for joint in self.pinned + self.idle}  # moments that need no equation
        self.tied = tuple(joint for joint in self.joints if joint.is_tied)
        settled = {*self.pinned, *self.tied}
        self.free = tuple(joint for joint in self.joints if not joint.is_fixed and joint not in settled)
        # The springs that a sway strains.
        turning = {joint.node for joint in self.tied}
        self.springs = tuple(each for each in self.structure.springs if each.component != "M" or each.node in turning)
        # Members that take the stiffness EI/L for their sliding ends. Any other such end has a sway of its own.
        self.guided = {each.name for each in self.members if case.settings.modified and self._is_guided(each)}

    @cached_property
    def kinematics(self) -> Kinematics:
        return kinematics(self.loading, self.members, self.nodes, self._by_symmetry, self.guided)

    @cached_property
    def stiffness(self) -> dict[str, Stiffness]:
        return {member.name: stiffness_of(self.loading.span(member)) for member in self.structure.flexural}

    @cached_property
    def sway_names(self) -> list[Name]:
        count = len(self.kinematics.sways)
        return [Name("Delta", str(number) * (count > 1)) for number in range(1, count + 1)]

    @property
    def offset_name(self) -> Name:
        """Of one end's movement across a member, relative to the other's: the Δ of 6EIΔ/L², unless a sway has it."""
        return Name("delta" if self.kinematics.sways else "Delta")

    @cached_property
    def open_ends(self) -> list[End]:
        """The ends whose moments are to be found."""
        ends = (end for member in self.members for end in member.ends)
        return [end for end in ends if end not in self.known and end not in self.rigid_ends]

    def counts(self, end: End, moments: Mapping[End, Exact]) -> bool:
        """Whether an end's moment is written in the equation of a sway."""
        return end not in self.rigid_ends and (end not in self.known or bool(moments.get(end)))

    @cached_property
    def static_moments(self) -> Mapping[End, Exact]:
        """The end moments that statics gives beforehand, those of the overhangs included."""
        moments = dict(self.known)
        for each in self.overhangs:
            moments |= {each.end: each.moment.result, self.far(each.end): each.tip_moment}
        return moments

    def far(self, end: End) -> End:
        return End(end.member, self.structure.member(end.member).far(end.node))

    def is_propped(self, end: End) -> bool:
        """Whether the end takes the modified stiffness."""
        return self.far(end) in self.known

    def near_stiffness(self, end: End) -> Exact:
        """The moment that turns the end through a unit angle: 4EI/L, 3EI/L, or EI/L if an end slides."""
        stiffness = self.stiffness[end.member]
        if end.member in self.guided:
            return stiffness.near(end) / 4
        return stiffness.propped(end) if self.is_propped(end) else stiffness.near(end)

    def cross_stiffness(self, end: End) -> Exact:
        """The moment at the end when its far end turns through a unit angle: 2EI/L, nothing, or -EI/L."""
        if end.member in self.guided:
            return -self.near_stiffness(end)
        return ZERO if self.is_propped(end) else self.stiffness[end.member].matrix.cross

    def name(self, letter: str, end: End, upper: str = "") -> Name:
        return end_name(self.structure, letter, end, upper)

    def chord_name(self, member: str) -> Name:
        return self.name("psi", self.structure.member(member).ends[0])

    def imposed_name(self, member: str) -> Name:
        """Of the chord rotation that imposed movements cause: ψ⁰ where a sway adds to it, and else ψ itself."""
        is_part = any(member in sway.chords for sway in self.kinematics.sways)
        return self.name("psi", self.structure.member(member).ends[0], "0" * is_part)

    def _is_idle(self, joint: Joint) -> bool:
        """Whether it is a hinged end of a member that does not bend, whose rotation no equation holds."""
        member = self.structure.member(joint.ends[0].member) if joint.is_hinge else None
        return member is not None and (member.is_bar or member.is_rigid)

    def _is_guided(self, member: Member) -> bool:
        is_plain = member.is_prismatic and not (member.is_rigid or member.springs)
        return bool(member.slides) and is_plain and self.known.keys().isdisjoint(member.ends)

    def _joints_at(self, node: str, cut: set[str]) -> list[Joint]:
        structure = self.structure
        meeting = [member for member in structure.members_at(node) if member.name not in cut]
        joined = [End(member.name, node) for member in meeting if not member.is_pinned(node)]
        ends = tuple(end for end in joined if end not in self.rigid_ends)
        rigid = tuple(end for end in joined if end in self.rigid_ends)
        hinged = [End(member.name, node) for member in meeting if member.is_pinned(node)]
        joints = [Joint(node, self.name("theta", end), (end,), is_hinge=True) for end in hinged]
        if not structure.turns(node):
            return joints
        restraint, hanging = structure.restraint(node, "M"), tuple(each for each in self.hanging if each.root == node)
        ground = self.loading.movement(restraint) if restraint else ZERO
        name, couple = Name("theta", node), self.loading.couple(node)
        return [Joint(node, name, ends, False, hanging, couple, restraint, ground, rigid), *joints]
