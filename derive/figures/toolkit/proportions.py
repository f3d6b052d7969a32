"""Numbers to draw with. A symbol without a value gets a plausible one, which no label shows.

Lengths depend on the structure alone, so all its figures agree. Other symbols are sized by what they stand for.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias, assert_never

from derive.exact import ONE, Exact, Polynomial, exact, symbol
from derive.exact.floats import Function, in_floats
from derive.mechanics.grillage import Grillage
from derive.model import (
    DistributedLoad,
    Load,
    MemberCouple,
    Misfit,
    NodeCouple,
    NodeForce,
    PointLoad,
    Settlement,
    Structure,
    SupportRotation,
    Temperature,
    Vector,
    symbols_in,
)
from derive.model.loads import FormulaLoad, MemberLoad, Movement, Strain, distances_of, place_of

Plotted: TypeAlias = Sequence[float] | Function  # a polynomial's coefficients, or any other function

USUAL = {"L": 1.0, "l": 1.0, "h": 0.7, "H": 0.7, "a": 0.4, "b": 0.6, "c": 0.5}
UNEQUAL = (1.0, 0.8, 1.25, 0.65, 1.45, 0.9, 1.1)  # so that different symbols do not look the same
ROOMY = 0.3  # of the reference length: a gap that needs no widening


class Proportions:
    def __init__(self, structure: Structure, loads: Sequence[Load] = ()) -> None:
        self._values = dict(structure.assumptions.values)
        self._known: dict[Exact, float] = {}
        members = structure.members
        given = [abs(float(v)) for m in members if (v := m.length.subs(self._values)).is_number]
        reference = max(given, default=1.0)
        gaps = [*structure.assumptions.positive, *(member.length for member in members)]
        self._spread(symbols_in((structure.nodes, gaps)), gaps, reference, _rises(structure))
        length = max((self(member.length) for member in members), default=1.0)
        for member, at in positions(structure, loads):
            self._spread(at.symbols, [at, structure.member(member).length - at], length)
        sized = [pair for load in loads for pair in _forces(load, length)]
        known = [abs(float(v)) / share for size, share in sized if (v := size.subs(self._values)).is_number]
        force = max(known, default=0.0) or 1.0
        wanted = [(size, share * force) for size, share in sized]
        for turn, (size, target) in enumerate(dict([*wanted, *_others(structure, loads, force, length)]).items()):
            self._aim(size, target * UNEQUAL[turn % len(UNEQUAL)])

    def __call__(self, value: Exact, x: float | None = None) -> float:
        """`x` is the distance along a member, for a rigidity that varies."""
        if value.is_rational:
            return float(value)
        if x is not None and "x" in value.symbols:
            return self(value.subs({"x": exact(Fraction(x).limit_denominator(10**6))}))
        if value not in self._known:
            self._known[value] = float(value.subs({name: self.of(name) for name in value.symbols} | self._values))
        return self._known[value]

    def with_x(self, x: Exact) -> Proportions:
        """The same, for drawing a section at the variable distance x."""
        placed = copy(self)
        placed._values, placed._known = self._values | {"x": _tidy(self(x))}, {}
        return placed

    def of(self, name: str) -> Exact:
        """A symbol met only now depends on its name alone, so that the order of drawing does not matter."""
        return self._values[name] if name in self._values else _tidy(0.31 + sum(map(ord, name)) % 23 / 67)

    def vector(self, vector: Vector) -> complex:
        return complex(self(vector.x), self(vector.y))

    def coefficients(self, curve: Polynomial) -> list[float]:
        return [self(coefficient) for coefficient in curve.coefficients]

    def curve(self, curve: Polynomial) -> Plotted:
        """For N, V or M under the loads, which need not be a polynomial."""
        if curve.is_polynomial:
            return self.coefficients(curve)
        return self.function(curve(symbol("x")))

    def function(self, formula: Exact) -> Function:
        return in_floats(formula.subs({name: self.of(name) for name in formula.symbols - {"x"}}))

    def _spread(self, names: Iterable[str], gaps: Sequence[Exact], reference: float, rises: Iterable[str] = ()) -> None:
        """Values for lengths, moved from their usual ones until every gap is open wide enough to see."""
        free = sorted(set(names) - self._values.keys())
        if not free:
            return
        gaps = [gap for gap in dict.fromkeys(gap.subs(self._values) for gap in gaps) if not gap.is_number]
        usual = USUAL | dict.fromkeys(rises, ROOMY)
        trial = {name: _tidy(reference * usual.get(name, UNEQUAL[i % len(UNEQUAL)])) for i, name in enumerate(free)}

        def crowding(values: dict[str, Exact]) -> float:
            try:
                shares = [float(gap.subs(values)) / reference for gap in gaps]
            except (ValueError, ZeroDivisionError):
                return math.inf
            return sum(max(0.0, ROOMY - share) ** 2 + (share <= 0) * 0.02 for share in shares)

        worst = crowding(trial)
        for _ in range(60):
            if worst < 1e-9:
                break
            moves = (
                trial | {name: _tidy(float(trial[name]) * factor)}
                for name in free
                for factor in (0.85, 1.2, 0.6, 1.6, 0.95, 1.05, 0.25, 4)
            )
            scored = [(crowding(move), move) for move in moves]
            # The first move that is good enough keeps the proportions nearest the usual ones.
            least, best = min(scored, key=lambda pair: round(pair[0], 9))
            if least > worst - 1e-6:
                break
            worst, trial = least, best
        self._values |= trial

    def _aim(self, size: Exact, target: float) -> None:
        """Values for the symbols of `size` that are still free, to bring it near `target`."""
        free = sorted(size.symbols - self._values.keys() - {"x"})
        if not free:
            return
        first, *rest = free
        self._values |= {name: _tidy(1.3 + 0.2 * i) for i, name in enumerate(rest)}
        left = size.subs(self._values | {"x": exact(0)})
        try:
            one, two = (abs(float(left.subs({first: value}))) for value in (ONE, exact(2)))
            power = math.log2(two / one)
            is_power = abs(power) > 0.4 and abs(power - round(power * 2) / 2) < 1e-9
            self._values[first] = _tidy((target / one) ** (1 / power) if is_power else 0.7)
        except (ValueError, ZeroDivisionError):
            self._values[first] = _tidy(0.7)


def proportions(structure: Structure, loads: Sequence[Load] = ()) -> Proportions:
    return _remembered(structure, tuple(loads))


_remembered = lru_cache(maxsize=16)(Proportions)


def positions(structure: Structure, loads: Sequence[Load]) -> Iterator[tuple[str, Exact]]:
    """Each member's name and a distance along it at which a load or the section changes."""
    for member in structure.members:
        yield from ((member.name, stretch.start) for stretch in member.stretches[1:])
    yield from ((place_of(load), at) for load in loads for at in distances_of(load))


def shaping_symbols(structure: Structure, loads: Sequence[Load]) -> set[str]:
    """Those in the ratio of two lengths, two stiffnesses or two loads. The others only scale a diagram."""
    members, length = structure.members, structure.members[0].length
    lengths = [*(member.length for member in members), *(at for _, at in positions(structure, loads))]
    # Stiffnesses and loads are each brought to the dimension of a force.
    stiffnesses = [
        each.EI.subs({"x": length / 3}) / length**2 for member in structure.bending for each in member.stretches
    ]
    stiffnesses += [each / length for each in structure.joint_springs.values()]
    per = length**2 if isinstance(structure, Grillage) else ONE  # a grid keeps GJ in the place of EA
    stiffnesses += [each for member in members for each in (member.EA and member.EA / per, member.GA) if each]
    for spring in structure.springs:
        stiffnesses.append((spring.stiffness or ONE) * (1 / length if spring.component == "M" else length))
    forces = [size for load in loads for size in _as_forces(load, length, next(iter(stiffnesses), ONE))]
    groups = [[size for size in dict.fromkeys(group) if size] for group in (lengths, stiffnesses, forces)]
    slopes = [load.direction for load in loads if isinstance(load, NodeForce | PointLoad | DistributedLoad)]
    slopes += [*(member.along for member in members), *(each.direction for each in structure.restraints)]
    return set(symbols_in((slopes, [size / group[0] for group in groups for size in group[1:]])))


def _as_forces(load: Load, length: Exact, stiffness: Exact) -> list[Exact]:
    match load:
        case FormulaLoad():
            return [load.start_size * load.shape.subs({"x": (2 * load.start + 5 * load.end) / 7}) * length]
        case DistributedLoad():
            return [load.start_size * length, load.end_size * length]
        case NodeForce() | PointLoad():
            return [load.size]
        case NodeCouple() | MemberCouple():
            return [load.size / length]
        case Settlement() | Misfit():
            return [load.size / length * stiffness]
        case SupportRotation():
            return [load.size * stiffness]
        case Temperature():
            rises = load.top + load.bottom, (load.bottom - load.top) * length / (load.depth or length)
            return [load.alpha * rise * stiffness for rise in rises]
        case _:
            assert_never(load)


def _rises(structure: Structure) -> set[str]:
    """The symbols that only lift a roof above the tops of its columns, or the far ends of rods above a rigid bar."""
    if structure.bars and structure.flexural and all(member.is_rigid for member in structure.flexural):
        return set(symbols_in(structure.nodes) - symbols_in([(each.first, each.second) for each in structure.flexural]))
    columns = [member for member in structure.flexural if not member.along.x]
    others = ([node.position.x for node in structure.nodes], [(each.first, each.second) for each in columns])
    return set(symbols_in(structure.nodes) - symbols_in(others)) if columns else set()


def _forces(load: Load, length: float) -> list[tuple[Exact, float]]:
    """A load's sizes, each with what it should be for a reference force of 1."""
    if isinstance(load, DistributedLoad):
        return [(load.end_size, 1 / length), (load.start_size, 1 / length)]
    if isinstance(load, NodeCouple | MemberCouple):
        return [(load.size, length / 8)]
    if isinstance(load, NodeForce | PointLoad):
        return [(load.size, 0.3)]
    return [] if isinstance(load, Movement | Strain) else assert_never(load)


def _others(structure: Structure, loads: Sequence[Load], force: float, length: float) -> Iterator[tuple[Exact, float]]:
    """Rigidities and imposed strains, sized so that each moves the structure by about a thousandth of a span."""
    bending = 10 * force * length**2
    yield from ((stretch.EI, bending) for member in structure.members for stretch in member.stretches)
    yield from ((each, 5 * bending / length) for each in structure.joint_springs.values())
    for member in structure.members:
        yield from ((each, 500 * force) for each in (member.EA, member.GA) if each is not None)
    for restraint in structure.restraints:
        if restraint.stiffness is not None:
            yield restraint.stiffness, 5 * bending / length if restraint.component == "M" else 60 * bending / length**3
    for load in loads:
        if isinstance(load, Settlement | Misfit):
            yield load.size, length / 2000
        elif isinstance(load, SupportRotation):
            yield load.size, 1 / 1000
        elif isinstance(load, Temperature):
            yield from ((load.top, 10), (load.bottom, 30), (load.alpha, 1e-5), (load.depth or ONE, length / 15))
        elif not isinstance(load, NodeForce | NodeCouple | MemberLoad):
            assert_never(load)


def _tidy(value: float) -> Exact:
    return exact(Fraction(f"{value:.3g}"))
