"""The hand methods, one package each.

A method's package has two functions. `objection(case)` gives the reason it cannot work a case, or None.
`derive(case)` works it and returns a `Derivation`, without the opening and closing steps that all methods share.
"""

from __future__ import annotations

from importlib import import_module
from typing import Protocol, cast

from derive.methods.case import Case
from derive.steps import Derivation


class Method(Protocol):
    def objection(self, case: Case) -> str | None: ...

    def derive(self, case: Case) -> Derivation: ...


def method_named(name: str) -> Method:
    """One of `derive.model.METHODS`. Only the methods that are used get imported."""
    return cast(Method, import_module(f"derive.methods.{name.replace('-', '_')}"))
