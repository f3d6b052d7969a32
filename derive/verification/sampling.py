"""Random rational values for the symbols."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import islice, pairwise
from random import Random

from derive.exact import Exact, exact, sqrt
from derive.mechanics.loading import Loading
from derive.model import DistributedLoad, symbols_in

SEED = 1
TRIES = 400
CHOICES = 30


def sample(loading: Loading) -> dict[str, Exact]:
    """The same values on every run. Empty if there are no symbols, or if no values turn up that keep their order."""
    lengths = [member.length for member in loading.structure.members]
    roots = {atom.argument for length in lengths for atom in length.atoms if atom.argument and atom.symbols}
    candidates = _candidates(loading, symbols_in(list(roots)))
    if not roots:
        return next(candidates, {})

    def count_roots(values: dict[str, Exact]) -> int:
        return len({atom for radicand in roots for atom in sqrt(radicand.subs(values)).atoms})

    # Each new root of a prime doubles the terms in a result.
    return min(islice(candidates, CHOICES), key=count_roots, default={})


def _candidates(loading: Loading, whole: frozenset[str]) -> Iterator[dict[str, Exact]]:
    """The symbols in `whole` get small whole numbers."""
    structure = loading.structure
    given = structure.assumptions.values
    conditions = [each for each in _positive(loading) if each.sign() is None]
    names = symbols_in((structure.nodes, structure.members, structure.restraints, loading.loads, conditions)) - {"x"}
    random = Random(SEED)
    for attempt in range(TRIES if names else 0):
        values = {name: exact(random.randint(2, 24)) if name in whole else _drawn(random) for name in sorted(names)}
        if attempt >= TRIES // 2:  # the order may be one that only the file's own values settle
            values |= {n: given[n] * Fraction(random.randint(990, 1010), 1000) for n in sorted(names) if n in given}
        with suppress(ValueError, ZeroDivisionError):
            is_distinct = len({values[name] for name in whole}) == len(whole)
            if is_distinct and all(each.subs(values).sign() == 1 for each in conditions):
                yield values


def _drawn(random: Random) -> Exact:
    return exact(Fraction(random.randint(1000, 24000), 997))


def _positive(loading: Loading) -> Iterator[Exact]:
    """What the working took to be positive."""
    yield from loading.structure.assumptions.positive
    for member in loading.structure.members:
        yield from (end - start for start, end in pairwise(loading.span(member).breaks))
    yield from (load.share for load in loading.loads if isinstance(load, DistributedLoad))
