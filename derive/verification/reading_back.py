"""Printed maths read from its text alone, as a student would key it in. It uses none of the code that printed it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, reduce

Powers = frozenset[tuple[str, int]]
Value = dict[Powers, Fraction]  # the coefficient of each product of symbols

PURE: Powers = frozenset()
MOST_TERMS = 200
FUNCTIONS = {r"\sqrt": math.sqrt, r"\ln": math.log, r"\arctan": math.atan}
FUNCTIONS |= {r"\sin": math.sin, r"\cos": math.cos, r"\tan": math.tan, r"\exp": math.exp}
DIFFERENTIALS = (r"\,dx", r"\,ds")
STEPS = 24  # of the tanh-sinh rule, to each side of the middle
_NUMBER = re.compile(r"(\d+(?:\\,\d{3})*)(?:\.(\d+))?(?:\\times ?10\^\{(-?\d+)\})?")
_UNIT = re.compile(r"\\ (?:1/)?\(?\\mathrm\{[A-Za-z]+\}(?:\^\{\d\}|(?:\{\\cdot\}|/\(?)\\mathrm\{[A-Za-z]+\})*")
_DECORATION = re.compile(
    r"\\;\\(?:\w+arrow|\w*clockwise|tension|compression)|\\(?:left|right|[bB]igg?[lr])(?![a-z])|\\mathopen\{\}|[.,]\s*$"
)
_GREEK = r"\\(?:alpha|beta|gamma|[dD]elta|theta|phi|psi|lambda|mu|kappa|eta|rho|xi|[oO]mega)(?![a-z]) ?"
_INDEX = r"'*(?:\^\{[^{}]*[^\d{}-][^{}]*\}|\^\{0\})?(?:_\{(?:[^{}]|\{[^{}]*\})*\}|_\w)?"
_CLOSING = {"(": ")", "[": "]", "{": "}"}


class UnreadableError(Exception):
    """The text holds something that is not arithmetic on numbers and powers of symbols."""


@dataclass(frozen=True)
class Reading:
    """`places` has the last printed place of each coefficient, if the text is a result and no longer a calculation."""

    value: Value
    symbols: frozenset[str]
    places: Value | None
    largest: Fraction  # of the terms that are added anywhere in it
    unit: str
    is_whole: bool  # no number has a decimal point
    noise: Fraction  # the share of `largest` by which the reading itself may be out


@lru_cache(maxsize=4096)
def read(text: str, words: frozenset[str] = frozenset()) -> Reading | None:
    """None for what cannot be read beyond doubt. `words` are the symbols that are not to be taken letter by letter."""
    unit = _UNIT.search(text)
    known = "".join(re.escape(word) + "(?![_'])|" for word in sorted(words, key=len, reverse=True))
    pattern = rf"{_NUMBER.pattern}|\\,d[xs]|\\[, ]|{known}(?:[A-Za-z]|{_GREEK}){_INDEX}|\\Big/|\\[A-Za-z]+|\S"
    tokens = [each[0] for each in re.finditer(pattern, _DECORATION.sub(" ", _UNIT.sub("", text)))]
    reader = _Reader([token for token in reversed(tokens) if token not in (r"\,", "\\ ")], words)
    try:
        addends = reader.addends()
    except (UnreadableError, ArithmeticError, ValueError):
        return None
    if reader.tokens:
        return None
    places = {powers: min(own, default=Fraction(1)) for value, own in addends for powers in value or [PURE]}
    is_result = len(places) == len(addends) and all(len(value) < 2 and len(own) < 2 for value, own in addends)
    value, is_whole = added(value for value, _ in addends), all(place == 1 for place in reader.places)
    name = re.sub(r"\\mathrm|[\\{} ]", "", unit[0]) if unit else ""
    is_result = is_result and not reader.has_worked
    noise = Fraction(1, 10 ** (8 if reader.is_estimate else 14))  # roots and logarithms are taken in floating point
    symbols = frozenset(reader.symbols)
    return Reading(value, symbols, places if is_result else None, reader.largest, name, is_whole, noise)


def added(values: Iterable[Value]) -> Value:
    total: Value = {}
    for value in values:
        for powers, size in value.items():
            total[powers] = total[powers] + size if powers in total else size
    return {powers: size for powers, size in total.items() if size}


def times(first: Value, second: Value) -> Value:
    if len(first) * len(second) > MOST_TERMS:
        raise UnreadableError
    return added({_merged(p, q): a * b} for p, a in first.items() for q, b in second.items())


def raised(base: Value, power: int) -> Value:
    if power >= 0:
        return reduce(times, [base] * power, {PURE: Fraction(1)})
    if len(base) != 1:
        raise UnreadableError
    return {frozenset((name, n * power) for name, n in powers): size**power for powers, size in base.items()}


def put_in(value: Value, name: str, number: Value) -> Value:
    parts = ((powers, size, dict(powers).get(name, 0)) for powers, size in value.items())
    return added(times({powers - {(name, n)}: size}, raised(number, n)) for powers, size, n in parts)


def _merged(first: Powers, second: Powers) -> Powers:
    if not first or not second:
        return first or second
    powers = dict(first)
    powers |= {name: powers.get(name, 0) + n for name, n in second}
    return frozenset((name, n) for name, n in powers.items() if n)


def negated(value: Value) -> Value:
    return {powers: -size for powers, size in value.items()}


def _number(value: Value) -> Fraction:
    if value.keys() - {PURE}:
        raise UnreadableError
    return value.get(PURE, Fraction(0))


class _Reader:
    """Side by side binds tighter than a slash, so wL/2a is wL over 2a."""

    def __init__(self, tokens: list[str], words: frozenset[str], bound: Mapping[str, Value] | None = None) -> None:
        self.tokens, self.words, self.bound = tokens, words, bound or {}
        self.symbols: set[str] = set()
        self.places: list[Fraction] = []
        self.largest = Fraction(0)
        self.has_worked = False  # whether a number has been divided by, raised to a power or the like
        self.is_estimate = False

    def take(self, *wanted: str) -> str | None:
        return self.tokens.pop() if self.tokens and self.tokens[-1] in wanted else None

    def need(self, wanted: str) -> None:
        if not self.take(wanted):
            raise UnreadableError

    def addends(self) -> list[tuple[Value, list[Fraction]]]:
        """Each with the last places of the numbers in it."""
        addends, sign = [], self.take("-") or "+"
        while sign:
            start, value = len(self.places), self.quotient()
            addends.append((value if sign == "+" else negated(value), self.places[start:]))
            self.largest = max([self.largest, *map(abs, value.values())])
            sign = self.take("+", "-") or ""
        return addends

    def quotient(self) -> Value:
        top = self.product()
        if not self.take("/"):
            return top
        start = list(self.tokens)
        bottom = self.divisor(is_product=True)
        if "(" in start[len(self.tokens) : -1]:  # 1/2(a + b) is read both ways
            raise UnreadableError
        return times(top, bottom)

    def divisor(self, is_product: bool = False) -> Value:
        count, bottom = len(self.places), self.product() if is_product else self.atom()
        self.has_worked |= len(self.places) > count
        return raised(bottom, -1)

    def product(self) -> Value:
        value = self.power()
        while self.tokens and self.tokens[-1] not in ("+", "-", "/", ")", "]", "}", r"\rangle", *DIFFERENTIALS):
            self.take(r"\times", r"\cdot")
            value = times(value, self.divisor() if self.take(r"\Big/") else self.power())
        return value

    def power(self) -> Value:
        count, base = len(self.places), self.atom()
        if not self.take("^"):
            return base
        before = len(self.places)
        self.has_worked |= before > count
        largest, exponent = self.largest, _number(self.atom())
        self.places, self.largest = self.places[:before], largest
        if exponent.denominator != 1 or abs(exponent) > MOST_TERMS:
            raise UnreadableError
        return raised(base, int(exponent))

    def atom(self) -> Value:
        token = self.tokens.pop() if self.tokens else ""
        if token in _CLOSING:
            inner = added(value for value, _ in self.addends())
            self.need(_CLOSING[token])
            return inner
        if number := _NUMBER.fullmatch(token):
            decimals = number[2] or ""
            self.places.append(Fraction(10) ** (int(number[3] or 0) - len(decimals)))
            return added([{PURE: int(number[1].replace(r"\,", "") + decimals) * self.places[-1]}])
        if token in (r"\frac", r"\tfrac"):
            return times(self.atom(), self.divisor())
        if token in self.bound:
            return self.bound[token]
        if token in self.words or re.fullmatch(rf"(?:[A-Za-z]|{_GREEK}){_INDEX}", token):
            self.symbols.add(token.strip())
            return {frozenset([(token.strip(), 1)]): Fraction(1)}
        self.has_worked = True
        if token == r"\int":
            return self.integral()
        if token == r"\langle":
            return self.macaulay()
        if token in FUNCTIONS:
            if token in (r"\sin", r"\cos", r"\tan") and self.tokens[-1:] != ["("]:
                raise UnreadableError  # sin 2x, or an angle in degrees
            return added([{PURE: Fraction(FUNCTIONS[token](_number(self.atom())))}])
        if token == r"\pi":
            return {PURE: Fraction(math.pi)}
        raise UnreadableError

    def macaulay(self) -> Value:
        """A bracket with its power, which is zero while its inside is negative. Symbols are positive."""
        inner = added(value for value, _ in self.addends())
        self.need(r"\rangle")
        places, largest = list(self.places), self.largest
        power = _number(self.atom()) if self.take("^") else Fraction(1)
        self.places, self.largest = places, largest
        signs = {size > 0 for size in inner.values()}
        if len(signs) > 1 or power.denominator != 1 or not 0 <= power <= MOST_TERMS:
            raise UnreadableError
        return {} if signs == {False} else raised(inner, int(power))

    def integral(self) -> Value:
        self.need("_")
        start = self.atom()
        self.need("^")
        end = self.atom()
        stop = max(index for index, token in enumerate(self.tokens) if token in DIFFERENTIALS)
        tokens, variable, known = self.tokens[stop + 1 :], self.tokens[stop][-1], set(self.symbols)
        try:
            body = times(self.product(), {frozenset([(variable, 1)]): Fraction(1)})
            whole = {powers: size / dict(powers).get(variable, 0) for powers, size in body.items()}
            value = added([put_in(whole, variable, end), negated(put_in(whole, variable, start))])
        except (UnreadableError, ArithmeticError):
            value = self.quadrature(tokens, variable, _number(start), _number(end))
            del self.tokens[stop + 1 :]
        self.need(rf"\,d{variable}")
        self.symbols -= {variable} - known
        return value

    def quadrature(self, tokens: list[str], variable: str, start: Fraction, end: Fraction) -> Value:
        """By the tanh-sinh rule, which a root at a limit does not upset. Its odd and even steps must agree."""
        parts, half = [], (end - start) / 2
        for step in range(-STEPS, STEPS + 1):
            t = 3 * step / STEPS
            angle = math.pi / 2 * math.sinh(t)
            at = start + half + half * Fraction(math.tanh(angle))
            weight = half * Fraction(3 / STEPS * math.pi / 2 * math.cosh(t) / math.cosh(angle) ** 2)
            reader = _Reader(list(tokens), self.words, {**self.bound, variable: added([{PURE: at}])})
            parts.append({powers: Fraction(float(size * weight)) for powers, size in reader.product().items()})
            self.symbols |= reader.symbols
            if reader.tokens:
                raise UnreadableError
        even, odd, largest = added(parts[::2]), added(parts[1::2]), max(abs(x) for each in parts for x in each.values())
        if any(abs(gap) > largest / 10**4 for gap in added([even, negated(odd)]).values()):
            raise UnreadableError
        self.is_estimate = True
        return added([even, odd])
