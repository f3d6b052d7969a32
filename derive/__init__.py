"""Worked solutions of beams, frames and trusses by the hand methods.

    solution = derive.solve("beam.yaml")
    solution.reactions["B"]["Fy"]
    solution.write_pdf("beam.pdf")

The names in `__all__` are the public API. Every module below this one is internal, and may change in any release.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from derive.errors import DeriveError, InputError, InputWarning, NotApplicableError, VerificationError

if TYPE_CHECKING:
    from derive.api import Problem, Solution, Step, build, load, solve, symbols

__version__ = "0.1.0"
__all__ = [
    "DeriveError",
    "InputError",
    "InputWarning",
    "NotApplicableError",
    "Problem",
    "Solution",
    "Step",
    "VerificationError",
    "build",
    "load",
    "solve",
    "symbols",
]


def __getattr__(name: str) -> object:
    # The API brings in SymPy, which the command line does without.
    if name not in __all__:
        raise AttributeError(f"module 'derive' has no attribute {name!r}")
    from derive import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
