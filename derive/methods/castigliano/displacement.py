"""A displacement, as the derivative of the strain energy by a force that acts along it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from derive.exact import ONE, ZERO, Exact, symbol
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.mechanics.primary import Primary, value_of
from derive.methods.case import Case
from derive.methods.castigliano.energy import Varied, free_letter
from derive.methods.solution.results import displacement_variable
from derive.methods.unit_load.finding import unit_load
from derive.methods.unit_load.tables import MemberTable, SegmentTable
from derive.methods.unit_load.work import VirtualWork, Work
from derive.model import Find, Load, MemberCouple, NodeCouple, NodeForce, PointLoad
from derive.steps import Line, Name
from derive.steps.derivation import Finding

Single = NodeForce | NodeCouple | PointLoad | MemberCouple


@dataclass(frozen=True)
class Derivative(Finding):
    """The variable is a real load of this `size`, or a dummy if that is zero. The tables end with it put in.

    `work` is the movement in the variable's own sense, and `turned` the answer where that sense is the negative one.
    """

    identity = "castigliano/displacement"
    weight = 8
    size: Exact
    varied: Varied
    segments: SegmentTable
    members: MemberTable
    work: Work
    turned: Line | None

    @property
    def holds(self) -> bool:
        return self.members.adds_up_to(self.work, 1, 2)


def by_castigliano(case: Case, find: Find, final: Forces, primary: Primary) -> Derivative:
    """The redundants keep their values: U is stationary in them, so that their change with the load adds nothing."""
    structure, letter, loads = case.structure, free_letter(case, "QPFW"), list(case.loading.loads)
    unit = unit_load(structure, find)
    assert isinstance(unit, Single)
    real = next((load for load in loads if isinstance(load, Single) and load.size and _acts_as(load, unit)), None)
    if real:
        loads.remove(real)
    load, size = real or unit, real.size if real else ZERO
    alone = Loading(structure, (replace(load, size=ONE),))
    primary.equilibrium.require_resisted(alone, "find")
    loading = Loading(structure, (*loads, replace(load, size=symbol(letter))))
    forces = primary.under(loading, {each: value_of(final, each) for each in primary.releases})

    at = {letter: size}
    known = forces.known.items()
    rate = Forces(alone, {key: x.subs({letter: ONE}) - x.subs({letter: ZERO}) for key, x in known})
    actual = Forces(case.loading, {key: x.subs(at) for key, x in known})
    states, sought = (forces, rate, actual), displacement_variable(find)
    worker, members = VirtualWork.among((actual, rate)), MemberTable(states)
    is_turned = replace(load, size=ONE) != unit
    name, sense = (Name("Delta", letter), None) if is_turned else (sought.name, sought.sense)
    work = worker.displacement(rate, actual, members.scale, sought.dimension, name, sense)
    turned = sought.line(-work.line.named) if is_turned else None
    varied = Varied(forces, tuple(primary.releases), (Name(letter),), (rate,), worker, (work.contributions,), at)
    table = SegmentTable(states, worker.origins)
    return Derivative(find, (turned or work.line).result, size, varied, table, members, work, turned)


def _acts_as(load: Single, unit: Load) -> bool:
    """Whether it stands at the same point and along the same line."""
    own = replace(load, size=ONE)
    return own == unit or (isinstance(own, NodeForce | PointLoad) and replace(own, direction=-own.direction) == unit)
