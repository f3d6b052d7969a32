"""The order in which values are drawn. It comes from SHA-256, so no version of Python or platform changes it."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from math import lcm, prod

from derive.exact import Exact


def combinations(vary: Mapping[str, Sequence[Exact]]) -> int:
    return prod(map(len, vary.values()))


def draws(vary: Mapping[str, Sequence[Exact]], seed: str) -> Iterator[dict[str, Exact]]:
    """Every combination once, in an order that only `seed` decides."""
    for index in shuffled(combinations(vary), seed):
        values = {}
        for name in sorted(vary):
            index, choice = divmod(index, len(vary[name]))
            values[name] = vary[name][choice]
        yield values


def shuffled(count: int, seed: str) -> Iterator[int]:
    """A Fisher-Yates shuffle of range(count) that stores only the places it has touched."""
    moved: dict[int, int] = {}
    blocks = range(count.bit_length() // 192 + 1)  # at least 64 spare bits, so that the remainder is fair
    for place in range(count):
        bits = b"".join(hashlib.sha256(f"{seed}/{place}/{block}".encode()).digest() for block in blocks)
        other = place + int.from_bytes(bits, "big") % (count - place)
        yield moved.get(other, other)
        moved[other] = moved.pop(place, place)


def picks(index: int, sizes: Sequence[int]) -> list[int]:
    """Which draw of each problem the paper `index` takes, if the problems have `sizes` draws.

    Each problem runs through all its draws before it repeats one. Whenever that would repeat a whole paper, it skips
    one place, so the first prod(sizes) papers all differ. Any size above `index` gives the same result.
    """
    chosen, period = [], 1
    for size in sizes:
        within = index % (period * size)
        chosen.append((within + within // lcm(period, size)) % size)
        period *= size
    return chosen
