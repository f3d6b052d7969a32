"""Choosing the values of each paper."""

from __future__ import annotations

import hashlib
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice
from math import prod

from derive.errors import DeriveError, InputError, Mistake
from derive.exact import exact
from derive.methods.solution.worked import Worked
from derive.model import Source
from derive.model.exam import Exam, Question, Student, Values
from derive.publish.exam import conditions, shuffling
from derive.publish.progress import progress
from derive.reading.quantities.facts import shown
from derive.solving import work
from derive.workers import run_jobs

PATIENCE = 1500  # draws in a row that may be unsuitable before the search for more is given up
PER_JOB = 40


@dataclass(frozen=True)
class Variant:
    number: int
    draws: tuple[int, ...]  # for each problem, which of its suitable draws
    values: tuple[Values, ...]
    students: tuple[Student, ...]


@dataclass(frozen=True)
class Verdict:
    """`fault` follows a count of draws, and is empty for a suitable one. Draws that read alike share a `digest`."""

    fault: str = ""
    example: str = ""
    digest: str = ""
    warnings: tuple[Mistake, ...] = ()


@dataclass
class Pool:
    """A problem's suitable draws, in the order in which they were found."""

    question: Question
    suitable: list[Values] = field(default_factory=list)
    faults: Counter[str] = field(default_factory=Counter)
    example: str = ""
    warnings: list[Mistake] = field(default_factory=list)

    def hear(self, warnings: Sequence[Mistake]) -> None:
        """Keeps those that are new. A warning that another draw gave differs at most in the numbers of its cause."""
        heard = {replace(each, cause="") for each in self.warnings}
        self.warnings += [each for each in warnings if replace(each, cause="") not in heard]

    @property
    def tried(self) -> int:
        return len(self.suitable) + self.faults.total()

    @property
    def is_complete(self) -> bool:
        return self.tried == shuffling.combinations(self.question.problem.vary)

    def __str__(self) -> str:
        if not self.question.problem.vary and self.suitable:
            return "nothing varies"
        scope = "" if self.is_complete else f" tried, out of {shuffling.combinations(self.question.problem.vary)},"
        reasons = "".join(f"; {count} {fault}" for fault, count in self.faults.most_common())
        return f"{len(self.suitable)} of {self.tried} combinations{scope} can be used{reasons}"


def choose_variants(exam: Exam, count: int, seed: int, time_limit: float) -> tuple[list[Variant], list[Pool]]:
    """Students take the variants in turn, in the order of the roster."""
    with progress("Drawing variants", count * len(exam.questions)) as advance:
        pools = []
        for number, question in enumerate(exam.questions, 1):
            pools.append(_pool(question, f"{seed}/{number}", count, time_limit, advance))
            advance(count - len(pools[-1].suitable))
    _require_enough(exam, pools, count)
    variants = []
    for index in range(count):
        draws = shuffling.picks(index, [len(pool.suitable) for pool in pools])
        values = tuple(pool.suitable[draw] for pool, draw in zip(pools, draws, strict=True))
        variants.append(Variant(index + 1, tuple(draws), values, exam.students[index::count]))
    return variants, pools


def judge(question: Question, values: Values) -> Verdict:
    is_drawn = bool(values)
    early = [each for each in question.conditions if not conditions.needs_solution(each)]
    problem = worked = None
    # The conditions that need no solution come first, since they are quick.
    for group in (early, [each for each in question.conditions if each not in early]):
        try:
            if problem is None:
                problem = question.read(values)
            else:
                worked = work(problem)
        except InputError as error:
            if not is_drawn:
                raise
            given = ", ".join(f"{name} = {shown(value)}" for name, value in values.items())
            return Verdict("are unstable or do not fit the geometry", f"With {given}: {error.mistakes[0]}")
        for condition in group:
            if not conditions.holds(condition, problem, worked):
                return Verdict(f"fail `{condition.text}`")
    assert worked is not None
    if is_drawn and _is_trivial(question, values, worked):
        return Verdict("are trivial")
    printed = repr(replace(worked.problem, vary={}, source=Source()))
    return Verdict(digest=hashlib.sha256(printed.encode()).hexdigest(), warnings=worked.warnings)


def _is_trivial(question: Question, values: Values, worked: Worked) -> bool:
    """Unknowns that vanish count only if these very values make them, as when two spans happen to balance."""
    if conditions.is_idle(worked):
        return True
    if not (vanishing := conditions.vanishing(worked)):
        return False
    nudged = {name: value * (1 + exact(place) / 1009) for place, (name, value) in enumerate(values.items(), 1)}
    try:
        return not vanishing <= conditions.vanishing(work(question.read(nudged)))
    except InputError:
        return False


def _judge_all(question: Question, draws: Sequence[Values]) -> list[Verdict]:
    return [judge(question, values) for values in draws]


def _pool(question: Question, seed: str, count: int, time_limit: float, advance: Callable[[], None]) -> Pool:
    pool, seen, misses = Pool(question), set(), 0
    for values, verdict in _judged(pool, shuffling.draws(question.problem.vary, seed), count, time_limit):
        if fault := verdict.fault or ("repeat another" if verdict.digest in seen else ""):
            pool.faults[fault] += 1
            pool.example, misses = pool.example or verdict.example, misses + 1
        else:
            pool.suitable.append(values)
            pool.hear(verdict.warnings)
            seen.add(verdict.digest)
            misses = 0
            advance()
        if len(pool.suitable) == count or misses == PATIENCE:
            break
    return pool


def _judged(pool: Pool, draws: Iterator[Values], count: int, time_limit: float) -> Iterator[tuple[Values, Verdict]]:
    """In order, however many are judged at once. The waves start small, so that algebra that blows up ends early."""
    wanted = 1
    while wave := list(islice(draws, wanted)):
        size = min(PER_JOB, -(-len(wave) // 2))
        shares = [wave[start : start + size] for start in range(0, len(wave), size)]
        outcomes = dict(run_jobs([partial(_judge_all, pool.question, share) for share in shares], time_limit * size))
        for index, share in enumerate(shares):
            if isinstance(outcome := outcomes[index], DeriveError):
                raise outcome
            yield from zip(share, outcome, strict=True)
        likely = (count - len(pool.suitable)) * pool.tried // max(len(pool.suitable), 1)
        wanted = min(likely + 1, 4 * pool.tried, 8 * PER_JOB)


def _require_enough(exam: Exam, pools: Sequence[Pool], count: int) -> None:
    remedy = "Give `vary` more choices, or loosen `require`."
    if barren := [(number, pool) for number, pool in enumerate(pools, 1) if not pool.suitable]:
        errors = (
            pool.question.source.locate(
                InputError.of(f"problem {number} has no variant: {pool}", f"{remedy}\n  {pool.example}".strip())
            )
            for number, pool in barren
        )
        raise InputError(mistake for error in errors for mistake in error.mistakes)
    most = prod(len(pool.suitable) for pool in pools)
    if most < count:
        verb = "exist" if all(pool.is_complete for pool in pools) else "were found"
        found = f"{most} different variants {verb}" if most > 1 else "1 variant exists"
        lines = [f"Problem {number}: {pool}." for number, pool in enumerate(pools, 1)]
        sharing = " Students then share variants." if exam.students else ""
        lines.append(f"{remedy} Or ask for fewer, with --variants {most}.{sharing}")
        cause = f"only {found}, and {count} are needed"
        raise exam.source.locate(InputError.of(cause, "\n  ".join(lines), "problems"))
