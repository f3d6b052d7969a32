"""The primary structure: what is left, statically determinate, once the redundants are released."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from derive.exact import ONE, ZERO, Exact
from derive.mechanics.equilibrium import Equilibrium
from derive.mechanics.forces import Forces, Unknown, axial_key, reaction_terms
from derive.mechanics.grillage import grillage_of
from derive.mechanics.loading import Freedom, Loading
from derive.model import End, JointMoment, Member, Reaction, Redundant, Restraint, SectionForce, Structure
from derive.model.grid import GridForce


class Primary:
    """The joints' equations, and one more for each release that says what the released force is."""

    def __init__(self, equilibrium: Equilibrium, releases: Iterable[Redundant] = ()) -> None:
        self.equilibrium, self.structure = equilibrium, equilibrium.structure
        self.releases: list[Redundant] = []
        self._statics = equilibrium.statics()
        for release in releases:
            self.release(release)

    @property
    def is_determinate(self) -> bool:
        return self._statics.rank == self._statics.size

    def release(self, redundant: Redundant) -> bool:
        """Release a force, unless that would leave a mechanism."""
        terms = terms_of(self.structure, redundant)
        if not self._statics.is_independent(terms):
            return False
        self._statics.add(redundant, terms)
        self.releases.append(redundant)
        return True

    def under(self, loading: Loading, redundants: Mapping[Redundant, Exact] | None = None) -> Forces:
        """The forces under some loads, with the released forces zero unless they are given."""
        right: dict[object, Exact] = dict(self.equilibrium.joint_loads(loading).items())
        if loading.loaded:
            spans_alone = Forces(loading, {})
            right |= {each: -value_of(spans_alone, each) for each in self.releases}
        for redundant, value in (redundants or {}).items():
            right[redundant] = right.get(redundant, ZERO) + value
        return Forces(loading, {key: value for key, value in self._statics.solve(right).items() if value})

    def under_unit(self, redundant: Redundant) -> Forces:
        return self.under(Loading(self.structure), {redundant: ONE})

    def under_joint_load(self, freedom: Freedom) -> Forces:
        return Forces(Loading(self.structure), self._statics.solve({freedom: ONE}))


def hinged_member(structure: Structure, joint: JointMoment) -> Member | None:
    """The member whose end a hinge at the joint frees."""
    return next(iter(structure.rigid_at(joint.node)), None)


def terms_of(structure: Structure, redundant: Redundant) -> dict[Unknown, Exact]:
    """A force as a sum of multiples of the unknowns, apart from what loads on its own member add."""
    if isinstance(redundant, GridForce):
        key = grillage_of(structure).unknowns.get(redundant)
        return {key: ONE} if key else {}
    if isinstance(redundant, Reaction):
        return reaction_terms(structure, redundant)
    if isinstance(redundant, JointMoment):
        hinged = hinged_member(structure, redundant)
        if hinged is None:
            return {}
        return {End(hinged.name, redundant.node): ONE if redundant.node == hinged.first.name else -ONE}
    member = structure.member(redundant.member)
    if redundant.component == "N":
        return {axial_key(member): ONE}
    return {end: weight for end, weight in end_weights(member, redundant).items() if not member.is_pinned(end.node)}


def end_weights(member: Member, force: SectionForce) -> dict[End, Exact]:
    """What a unit moment at each end adds to a shear or a bending moment within the member."""
    share = (force.at or ZERO) / member.length
    weights = (1 - share, -share) if force.component == "M" else (-1 / member.length,) * 2
    return dict(zip(member.ends, weights, strict=True))


def opened_by(structure: Structure, force: Redundant) -> dict[Unknown, Exact]:
    """What a unit movement at the release takes off each deformation, those of pinned ends included."""
    if not isinstance(force, SectionForce) or force.component == "N":
        return terms_of(structure, force)
    return dict(end_weights(structure.member(force.member), force).items())


def value_of(forces: Forces, redundant: Redundant) -> Exact:
    if not isinstance(redundant, JointMoment | GridForce):
        return forces.value(redundant)
    terms = terms_of(forces.structure, redundant).items()
    return sum((forces.known.get(key, ZERO) * sign for key, sign in terms), ZERO)


def restraint_of(structure: Structure, redundant: Redundant) -> Restraint | None:
    """The restraint that a release takes away, if it is that of a reaction."""
    if not isinstance(redundant, Reaction | GridForce):
        return None
    terms = terms_of(structure, redundant)
    return next((restraint for restraint in structure.restraints_at(redundant.node) if restraint.name in terms), None)


def on_primary(forces: Forces, releases: Iterable[Redundant]) -> Forces:
    """The same forces, for a figure that must not show the supports that are released."""
    return Forces(Loading(released(forces.structure, releases), forces.loading.loads), forces.known)


def released(structure: Structure, releases: Iterable[Redundant]) -> Structure:
    """The structure without the released restraints and with the hinges put in. Cuts within members do not show."""
    gone: list[Restraint | None] = []
    members = {member.name: member for member in structure.members}
    for release in releases:
        if isinstance(release, Reaction):
            gone.append(restraint_of(structure, release))
        elif isinstance(release, JointMoment) and (hinged := hinged_member(structure, release)):
            member = members[hinged.name]
            springs = tuple(each for each in member.springs if each[0] != release.node)
            members[hinged.name] = replace(member, hinges=(*member.hinges, release.node), springs=springs)
    restraints = tuple(restraint for restraint in structure.restraints if restraint not in gone)
    return replace(structure, members=tuple(members.values()), restraints=restraints)
