"""The errors Derive raises on purpose. Each carries the exit status of the command line."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace


class DeriveError(Exception):
    """Anything that is reported to the user as a message, without a traceback."""

    status = 1


@dataclass(frozen=True)
class Mistake:
    """One thing wrong with the input, or doubtful. `key` names its entry, so that its line can be looked up later."""

    cause: str
    remedy: str
    key: str = ""
    file: str = ""
    line: int | None = None

    def placed(self, file: str, line: int | None) -> Mistake:
        """At this file and line, unless it has a place already."""
        return self if self.file else replace(self, file=file, line=line)

    @property
    def as_warning(self) -> str:
        return str(replace(self, cause=f"warning: {self.cause}"))

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return f"{place + ': ' if place else ''}{self.cause}\n  {self.remedy}"


class InputWarning(UserWarning):
    """The problem can be worked, but something in it has no effect, or may not be what was meant."""


class InputError(DeriveError):
    """The input is at fault."""

    status = 2

    def __init__(self, mistakes: Iterable[Mistake]) -> None:
        self.mistakes = tuple(mistakes)
        super().__init__(self.mistakes)

    @classmethod
    def of(cls, cause: str, remedy: str, key: str = "") -> InputError:
        return cls([Mistake(cause, remedy, key)])

    def __str__(self) -> str:
        return "\n".join(map(str, self.mistakes))


class NotApplicableError(DeriveError):
    """The method cannot work this structure."""

    status = 3


class VerificationError(DeriveError):
    """A result failed one of Derive's own checks."""

    def __str__(self) -> str:
        return (
            f"a check failed: {self.args[0]}\n"
            "  This is a bug in Derive, not in your file. Nothing was written. Please report it with the file."
        )


class TooLongError(DeriveError):
    """The algebra ran out of time or memory."""

    status = 2

    def __str__(self) -> str:
        return (
            f"{self.args[0]}\n"
            "  Give `values` for the lengths and loads with `numbers: first`, use fewer symbols, or raise --time-limit."
        )


class BugError(DeriveError):
    """Derive failed in a way that it should not have."""

    def __str__(self) -> str:
        return (
            f"Derive failed: {self.args[0]}\n"
            "  This is a bug in Derive. Please report it with your file; DERIVE_TRACEBACK=1 shows where it happened."
        )
