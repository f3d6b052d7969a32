"""Fixed-end moments of a member's own loads: by the named formula where there is one, and else by integration."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias, assert_never

from derive.exact import ONE, ZERO, Exact, Polynomial
from derive.mechanics.span import Span, intensity
from derive.methods.end_moments.frame import Frame
from derive.methods.end_moments.guided import guided_moment
from derive.methods.end_moments.stiffness import Constants, constants, has_constants
from derive.model import DistributedLoad, End, Member, MemberCouple, MemberLoad, PointLoad, Temperature
from derive.model.loads import DOWN, Misfit
from derive.steps import MOMENT, Integral, Line, Name, Named, Number, Term, sum_of
from derive.steps.sums import added
from derive.steps.terms import as_term, of_member

# Loads, temperature, and imposed movements.
Cause: TypeAlias = Literal["L", "T", "S"]


@dataclass(frozen=True)
class Apart:
    """A fixed-end moment with several causes: a line for each, and their sum."""

    causes: Mapping[Cause, Line]
    total: Line


@dataclass(frozen=True)
class FixedEnds:
    """The fixed-end moments of one member, for the ends that are held."""

    member: Member
    loads: tuple[MemberLoad | Temperature, ...]  # as they act across it: downward is from its top to its bottom
    held: tuple[bool, bool]
    apart: tuple[Apart | None, ...]  # for each of the lines
    lines: tuple[Line, ...]
    is_integrated: bool = False


class FixedEndMoments:
    """A frame's fixed-end moments. Where the far end's moment is known, they are those of the propped member."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.constants: dict[str, Constants] = {
            member.name: constants(frame.loading.span(member), frame.stiffness[member.name])
            for member in frame.structure.members
            if has_constants(member)
        }

    @cached_property
    def causes(self) -> dict[End, list[tuple[Cause, Term]]]:
        """What each load adds at each open end, and what a known moment at the far end carries over."""
        frame, terms = self.frame, {}
        for end in frame.open_ends:
            terms[end] = self._by_cause(end, frame.is_propped(end), end.member in frame.guided)
            if moment := frame.known.get(far := frame.far(end)):
                known = Named(frame.name("M", far), moment)
                derived = self.constants.get(end.member)
                carried = derived.carry_overs[derived.member.ends.index(far)].named * known if derived else known / 2
                terms[end].append(("L", carried))
        return terms

    @cached_property
    def terms(self) -> dict[End, list[Term]]:
        return {end: [term for _, term in terms] for end, terms in self.causes.items()}

    @cached_property
    def lines(self) -> dict[End, Line]:
        return {end: self.line(end, terms) for end, terms in self.terms.items()}

    def line(self, end: End, terms: list[Term]) -> Line:
        return Line.of(self.frame.name("FEM", end), added(terms), dimension=MOMENT)

    def shown(self, lines: dict[End, Line], moved: Mapping[End, list[Term]]) -> tuple[FixedEnds, ...]:
        """`lines` by members, without those that have no fixed-end moment. `moved` has their imposed movements."""
        groups = []
        for member in self.frame.members:
            own = tuple(lines[end] for end in member.ends if end in lines)
            if any(line.stages[0].parts for line in own):
                loads = tuple(across(self.frame.loading.span(member)))
                held = member.ends[0] not in self.frame.known, member.ends[1] not in self.frame.known
                is_partial = any(isinstance(load, DistributedLoad) and not _is_full(member, load) for load in loads)
                apart = (self._apart(end, lines[end], moved.get(end, [])) for end in member.ends if end in lines)
                drawn = member if member.name in self.frame.guided else replace(member, slides=())
                groups.append(
                    FixedEnds(drawn, loads, held, tuple(apart), own, is_partial and not has_constants(member))
                )
        return tuple(groups)

    def _apart(self, end: End, whole: Line, moved: list[Term]) -> Apart | None:
        groups: dict[Cause, list[Term]] = {"L": [], "T": [], "S": moved}
        for cause, term in self.causes[end]:
            groups[cause].append(term)
        causes = {
            cause: replace(self.line(end, terms), name=self.frame.name("FEM", end, cause))
            for cause, terms in groups.items()
            if terms
        }
        total = replace(whole, stages=(added(line.named for line in causes.values()),))
        return Apart(causes, total) if len(causes) > 1 else None

    def of_loads(self, end: End, is_propped: bool) -> list[Term]:
        return [term for _, term in self._by_cause(end, is_propped)]

    def _by_cause(self, end: End, is_propped: bool, is_guided: bool = False) -> list[tuple[Cause, Term]]:
        member = self.frame.structure.member(end.member)
        side, loads = member.ends.index(end), list(across(self.frame.loading.span(member)))
        causes: list[Cause] = ["T" if isinstance(load, Temperature) else "L" for load in loads]
        if derived := self.constants.get(member.name):
            is_warm = bool(self.frame.loading.span(member).curvature)
            own: list[Cause] = ["L", "T"] if derived.apart else ["T" if is_warm else "L"]
            terms = (_from_slopes(derived, slopes, side, is_propped) for slopes in derived.apart or [derived.slopes])
            return [(cause, term) for cause, term in zip(own, terms, strict=True) if term.value]
        kinds = [type(load) for load in loads]
        marks = [str(kinds[: i + 1].count(kind)) * (kinds.count(kind) > 1) for i, kind in enumerate(kinds)]
        if PointLoad in kinds and MemberCouple in kinds:  # both have an a and a b
            marks = [str(number) for number in range(1, len(loads) + 1)]
        formulas = (_Formulas(member, side, is_propped, mark, is_guided) for mark in marks)
        return [
            (cause, term) for cause, load, each in zip(causes, loads, formulas, strict=True) for term in each.of(load)
        ]


def _from_slopes(derived: Constants, slopes: tuple[Line, Line], side: int, is_propped: bool) -> Term:
    """The moment that undoes a simple span's end rotations."""
    near, far = slopes[side].named, slopes[1 - side].named
    if is_propped:
        return -near / derived.flexibilities[2 * side].named
    return -derived.stiffnesses[side].named * sum_of([near, derived.carry_overs[side].named * far])


def across(span: Span) -> Iterator[MemberLoad | Temperature]:
    """The parts of a member's loads that bend it, as they would act if it lay from left to right."""
    name = span.member.name
    for load in span.loads:
        if isinstance(load, PointLoad) and (size := -load.size * load.direction.dot(span.member.top)):
            yield PointLoad(name, load.at, size)
        elif isinstance(load, DistributedLoad) and (share := -load.share * load.direction.dot(span.member.top)):
            first, second = load.start_size * share, load.end_size * share
            yield replace(load, start_size=first, end_size=second, direction=DOWN, share=ONE)
        elif isinstance(load, MemberCouple) or (isinstance(load, Temperature) and load.curvature):
            yield load
        elif not isinstance(load, PointLoad | DistributedLoad | Temperature | Misfit):
            assert_never(load)


def _is_full(member: Member, load: DistributedLoad) -> bool:
    """Whether it is a trapezoid over the whole member, for which there are named formulas."""
    return load.is_straight and not load.start and load.end == member.length


@dataclass(frozen=True)
class _Formulas:
    """For one end of a prismatic member. `side` is 0 for its first end, and `mark` tells like loads apart."""

    member: Member
    side: int
    is_propped: bool
    mark: str
    is_guided: bool = False

    @property
    def length(self) -> Named:
        return of_member(self.member, "L", self.member.length)

    def of(self, load: MemberLoad | Temperature) -> list[Term]:
        if self.is_guided and not isinstance(load, Temperature):
            return [guided_moment(self.member, self.member.ends[self.side], load, self.mark)]
        if isinstance(load, PointLoad):
            return [self._point(load)]
        if isinstance(load, MemberCouple):
            return [self._couple(load)]
        if isinstance(load, Temperature):
            return [self._gradient(load)]
        return self._spread(load) if _is_full(self.member, load) else [self._integrated(load)]

    def _size(self, letter: str, value: Exact, upper: str = "") -> tuple[Named, bool]:
        """A load's size, and whether it acts upwards."""
        is_up = value.sign() == -1
        return of_member(self.member, letter, -value if is_up else value, self.mark, upper), is_up

    def _hogging(self, term: Term, is_up: bool = False) -> Term:
        """A downward load is held counter-clockwise at the first end, and clockwise at the second."""
        return term if bool(self.side) != is_up else -term

    def _distances(self, at: Exact) -> tuple[Named, Named]:
        member = self.member
        return of_member(member, "a", at, self.mark), of_member(member, "b", member.length - at, self.mark)

    def _point(self, load: PointLoad) -> Term:
        (size, is_up), (a, b), length = self._size("P", load.size), self._distances(load.at), self.length
        if a.value == b.value:
            term = 3 * size * length / 16 if self.is_propped else size * length / 8
        elif self.is_propped:
            term = size * a * b * (length + (a if self.side else b)) / (2 * length**2)
        else:
            term = (size * a**2 * b if self.side else size * a * b**2) / length**2
        return self._hogging(term, is_up)

    def _couple(self, load: MemberCouple) -> Term:
        size, length = Named(Name("M", self.mark or "0"), load.size), self.length
        near, far = self._distances(load.at)[:: -1 if self.side else 1]
        if self.is_propped:
            return size * (length**2 - 3 * far**2) / (2 * length**2)
        return size * far * (2 * near - far) / length**2

    def _gradient(self, load: Temperature) -> Term:
        assert load.depth is not None
        difference = Named(Name("T", "b"), load.bottom) - Named(Name("T", "t"), load.top)
        factors = of_member(self.member, "EI", self.member.EI) * Named(Name("alpha"), load.alpha) * difference
        depth = of_member(self.member, "h", load.depth)
        return self._hogging(3 * factors / (2 * depth) if self.is_propped else factors / depth)

    def _spread(self, load: DistributedLoad) -> list[Term]:
        """A trapezoid is a uniform load and a triangle."""
        rise = load.end_size - load.start_size
        rises = not load.start_size or (bool(load.end_size) and rise.sign() != -(load.start_size.sign() or 1))
        even, peak = (load.start_size, rise) if rises else (load.end_size, -rise)
        terms, square = [], self.length**2
        if even:
            size, is_up = self._size("w", even)
            terms.append(self._hogging(size * square / (8 if self.is_propped else 12), is_up))
        if peak:
            size, is_up = self._size("w", peak, "'" * bool(even))
            if rises == bool(self.side):
                term = size * square / (15 if self.is_propped else 20)
            else:
                term = 7 * size * square / 120 if self.is_propped else size * square / 30
            terms.append(self._hogging(term, is_up))
        return terms

    def _integrated(self, load: DistributedLoad) -> Term:
        """The formula for a point load w dx, summed over the loaded length."""
        a, b = Polynomial.of(ZERO, ONE), Polynomial.of(self.member.length, -ONE)
        far = a if self.side else b
        factors = (intensity(load), a, b, far + self.member.length if self.is_propped else far)
        square = Number(self.member.length) ** 2
        below = 2 * square if self.is_propped else square
        return self._hogging(as_term(1) / below * Integral(factors, load.start, load.end))
