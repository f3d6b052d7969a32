"""What the steps that answer `find` hand on to the box of answers, the JSON and exam keys."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from derive.exact import Exact
from derive.model import Search
from derive.steps import Line, Step


@dataclass(frozen=True)
class Answering(Step):
    @property
    def found(self) -> Mapping[str, Line]:
        """Each result that is one value, under its spelling in `find`."""
        return {}

    @property
    def marked(self) -> tuple[Line, ...]:
        """What an exam's key holds."""
        return tuple(self.found.values())

    @property
    def boxed(self) -> tuple[Line, ...]:
        return self.marked


@dataclass(frozen=True)
class Searching(Answering):
    search: Search

    @property
    def is_exact(self) -> bool:
        """False if its results are to be printed as decimals."""
        return True

    @property
    def places(self) -> list[tuple[str, Exact]] | None:
        """Each by its member and the distance from the first node. None if symbols leave them undecided."""
        return None
