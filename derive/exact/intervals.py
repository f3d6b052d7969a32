"""Interval arithmetic, which gives the quick answer wherever it proves one."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock

from flint import ctx

_lock = RLock()


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """FLINT keeps one working precision for the whole process, so threads take turns with it."""
    with _lock, ctx.workprec(bits):
        yield
