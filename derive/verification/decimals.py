"""Exact numbers read back from their spelling with Python's decimals, so that no arithmetic of `exact` is trusted."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, getcontext, localcontext
from functools import lru_cache
from itertools import count

DIGITS = (60, 300, 2000)  # tried in turn, while a sum cancels more than half of them
_TOKEN = re.compile(r"\*\*|\w+|\S")


class _CancelledError(Exception):
    pass


def precision(digits: int = DIGITS[0]) -> Context:
    return Context(prec=digits, Emin=MIN_EMIN, Emax=MAX_EMAX)


def decimal_of(text: str, symbols: Mapping[str, str]) -> Decimal:
    """The value of `3*L*w/8` to some 30 figures, given the spelling of each symbol's number.

    A sum that cancels at every precision is a zero in disguise, and counts as zero. ZeroDivisionError if such a one
    divides, and ValueError if there is no real value.
    """
    for digits in DIGITS:
        with localcontext(precision(digits)):
            try:
                return _Reader(text, symbols).sum()
            except _CancelledError:
                continue
    raise AssertionError("the last precision takes what cancels as zero")


class _Reader:
    def __init__(self, text: str, symbols: Mapping[str, str]) -> None:
        self.tokens, self.symbols = ["", *_TOKEN.findall(text)[::-1]], symbols
        self.named: dict[str, Decimal] = {}

    def sum(self) -> Decimal:
        terms = [self.product()]
        while self.tokens[-1] in ("+", "-"):
            terms.append(self.product() if self.tokens.pop() == "+" else -self.product())
        return terms[0] if len(terms) == 1 else _unless_cancelled(sum(terms, Decimal()), max(map(abs, terms)))

    def product(self) -> Decimal:
        value = self.power()
        while self.tokens[-1] in ("*", "/"):
            operator, factor = self.tokens.pop(), self.power()
            if operator == "/" and not factor:
                raise ZeroDivisionError
            value = value * factor if operator == "*" else value / factor
        return value

    def power(self) -> Decimal:
        token = self.tokens.pop()
        if token == "-":
            return -self.power()
        value = Decimal(token) if token.isdigit() else self.bracket() if token == "(" else self.name(token)
        if self.tokens[-1] == "**":
            self.tokens.pop()
            value **= self.power()
        return value

    def bracket(self) -> Decimal:
        value = self.sum()
        self.tokens.pop()
        return value

    def name(self, token: str) -> Decimal:
        if self.tokens[-1] == "(":
            self.tokens.pop()
            return _applied(token, self.bracket(), getcontext().prec)
        if token not in self.named:
            self.named[token] = _Reader("4*atan(1)" if token == "pi" else self.symbols[token], {}).sum()
        return self.named[token]


def _unless_cancelled(value: Decimal, source: Decimal) -> Decimal:
    """`source` is the size of the numbers that the value came from."""
    digits = getcontext().prec
    if abs(value) >= source.scaleb(-digits // 2):
        return value
    if digits < DIGITS[-1]:
        raise _CancelledError
    return Decimal()


@lru_cache(maxsize=256)
def _applied(function: str, argument: Decimal, digits: int) -> Decimal:
    """`digits` keeps the precisions apart in the cache."""
    if (function == "sqrt" and argument < 0) or (function == "log" and argument <= 0):
        raise ValueError(f"{function} has no real value")
    value = _FUNCTIONS[function](argument)
    return value if function in ("sqrt", "exp") else _unless_cancelled(value, min(abs(argument), Decimal(1)))


def _series(term: Decimal, ratio: Callable[[int], Decimal]) -> Decimal:
    whole = term
    for index in count(1):
        term *= ratio(index)
        if whole + term == whole:
            break
        whole += term
    return whole


def _atan(x: Decimal) -> Decimal:
    if abs(x) > Decimal("0.01"):
        return 2 * _atan(x / (1 + (1 + x * x).sqrt()))
    square = x * x
    return _series(x, lambda n: -square * (2 * n - 1) / (2 * n + 1))


def _sin(x: Decimal) -> Decimal:
    angle = x if abs(x) < 4 else x.remainder_near(8 * _atan(Decimal(1)))
    square = angle * angle
    return _series(angle, lambda n: -square / (2 * n * (2 * n + 1)))


def _cos(x: Decimal) -> Decimal:
    return 1 - 2 * _sin(x / 2) ** 2


# The decimal module has no trigonometry, and that of floats is too short to tell a zero from a small difference.
_FUNCTIONS: dict[str, Callable[[Decimal], Decimal]] = {
    "sqrt": Decimal.sqrt,
    "log": Decimal.ln,
    "exp": Decimal.exp,
    "sin": _sin,
    "cos": _cos,
    "tan": lambda x: _sin(x) / _cos(x),
    "atan": _atan,
    "asin": lambda x: 2 * _atan(x / (1 + _applied("sqrt", 1 - x * x, getcontext().prec))),
    "asinh": lambda x: (abs(x) + (x * x + 1).sqrt()).ln().copy_sign(x),
}
