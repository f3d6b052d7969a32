"""Blackboard arithmetic, such as `wL^2/8`, to an exact number. Nothing is ever evaluated as code."""

from __future__ import annotations

import re
from fractions import Fraction
from math import comb

from derive.errors import InputError
from derive.exact import ONE, PI, Exact, exact, function, symbol
from derive.reading.syntax import limits
from derive.reading.syntax.characters import GREEK, plain
from derive.reading.syntax.keys import quoted

FUNCTIONS = {name: name for name in ("sqrt", "sin", "cos", "tan", "atan", "exp", "log")} | {"ln": "log", "√": "sqrt"}
RIGIDITIES = ("EI", "EA", "GA", "GJ")
_LONG_NAMES = "|".join(sorted({*GREEK.values(), *RIGIDITIES}, key=lambda name: (-len(name), name)))
NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_TOKEN = re.compile(
    rf" ?(?:(?P<number>{NUMBER})|(?P<function>(?i:{'|'.join(FUNCTIONS)})(?= ?[(0-9])|√)"
    r"|(?P<sign>\*\*|[-+*/^()]|°|deg\b)"
    rf"|(?P<name>(?:{_LONG_NAMES}|[A-Za-z{''.join(GREEK)}])(?:_?[0-9]+|_[A-Za-z]+[0-9]*)?))"
)
HOW = "Write a number or an expression, such as `12.5`, `4/3` or `wL^2/8`."


def parse_expression(text: str) -> Exact:
    """InputError, without a place, if the text is not an expression or is too large."""
    check_length(text)
    try:
        return _Parser(plain(text)).whole()
    except ZeroDivisionError:
        raise InputError.of(f"{quoted(text)} divides by zero", "Check the denominator.") from None
    except ValueError as error:
        raise InputError.of(f"{quoted(text)} has no real value: {error}", "Check its roots and logarithms.") from None


def check_length(text: str) -> None:
    if len(text) > limits.QUANTITY_CHARACTERS:
        cause = f"{quoted(text)} is longer than the limit of {limits.QUANTITY_CHARACTERS} characters"
        raise InputError.of(cause, "Shorten it.")


def symbol_name(text: str) -> str | None:
    """The name of the one symbol that the text spells, such as `alpha` for α."""
    match = _TOKEN.fullmatch(_respelt(plain(text)))
    return _latin(match["name"]) if match and match["name"] else None


def within_limits(value: Exact) -> bool:
    if value.size > limits.TERMS:
        return False
    for coefficient, monomial in value.terms() + value.denominator.terms():
        top, bottom = abs(coefficient.numerator), coefficient.denominator
        if max(top, bottom) > 10**limits.DIGITS or max(monomial.values(), default=0) > limits.DEGREE:
            return False
        if max(top // bottom, bottom // top) > 10**limits.POWER_OF_TEN:
            return False
    return True


def too_large(text: object) -> InputError:
    return InputError.of(
        f"{quoted(text)} is beyond the limits of a quantity",
        f"Keep numbers between 1e-{limits.POWER_OF_TEN} and 1e{limits.POWER_OF_TEN}, powers of symbols up to "
        f"{limits.DEGREE}, and expressions short.",
    )


def _respelt(text: str) -> str:
    text = re.sub(r"(?<=[\d.]) ?[xX] ?(?=10 ?(\^|\*\*))", "*", text)
    text = re.sub(r"(?i)(?<![a-z_])(ei|ea|ga)(?![a-z])", lambda name: name[0].upper(), text)
    text = re.sub(r"(?:Δ|Delta)([Tt])\b", r"Delta_\1", text)
    return re.sub(r"_\{(\w+)\}", r"_\1 ", text).translate(str.maketrans("[]{}", "()()")).strip()


def _latin(name: str) -> str:
    return GREEK.get(name[0], name[0]) + name[1:]


class _Parser:
    """Recursive descent. Each result is held to the limits before it is used again, so no step can take long."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = self.tokenised(_respelt(text))[::-1]
        self.depth = 0

    def tokenised(self, text: str) -> list[tuple[str, str]]:
        if comma := re.search(r"\d+(,\d+)+(\.\d+)?", text):
            grouped = f"`{comma[0].replace(',', '')}`"
            decimal = f"`{comma[0].replace(',', '.')}`"
            meant = grouped if comma[2] or comma[0].count(",") > 1 else decimal
            meant += f" or {grouped}" if re.fullmatch(r"[1-9]\d*,\d{3}", comma[0]) else ""
            remedy = (
                f"Use a decimal point and no separators: {meant}. Several numbers go in square brackets, as `[4, 5]`."
            )
            raise self.refusal("has a comma in a number", remedy)
        if re.search(r"\d [eE] ?[+-]?\d|\d ?[xX] ?\d|\* ?10-\d", text):
            raise self.refusal(
                "looks like a garbled product or power", "Write it as in `1.2e-5`, `1.2*10^-5` or `2*3`."
            )
        tokens, position, run = [], 0, ""
        while position < len(text):
            match = _TOKEN.match(text, position)
            if not match:
                raise self.refusal(f"is not a quantity: {quoted(text[position:].strip()[0])} has no meaning in one")
            kind = str(match.lastgroup)
            tokens.append((kind, match[kind]))
            letter = match[kind] if kind == "name" and len(match[kind]) == 1 else ""
            run = run + letter if letter and match[0] == letter else letter
            # Any word could pass for a product of symbols, so a misspelt unit would go unnoticed.
            if len(run) > 4 or len(set(run)) < len(run) or re.search("[a-z]{3}", run):
                remedy = "Check its spelling. If it is a product of symbols, put `*` between them."
                raise self.refusal("holds a word that is neither a unit nor a symbol", remedy)
            position = match.end()
        if sum(kind == "function" for kind, _ in tokens) + text.count("^(") + text.count("^0.") > limits.FUNCTIONS:
            raise too_large(self.text)
        return tokens

    def refusal(self, fault: str, remedy: str = HOW) -> InputError:
        return InputError.of(f"{quoted(self.text)} {fault}", remedy)

    def checked(self, value: Exact) -> Exact:
        if not within_limits(value):
            raise too_large(self.text)
        return value

    def take(self, *signs: str) -> str:
        return (
            self.tokens.pop()[1] if self.tokens and self.tokens[-1][0] == "sign" and self.tokens[-1][1] in signs else ""
        )

    def whole(self) -> Exact:
        value = self.sum()
        if self.tokens:
            raise self.refusal(f"has a stray {quoted(self.tokens[-1][1])}")
        return value

    def sum(self) -> Exact:
        value = self.product()
        while sign := self.take("+", "-"):
            value = self.checked(value + self.product() * (1 if sign == "+" else -1))
        return value

    def product(self) -> Exact:
        value, divided = self.signed(), False
        while self.tokens:
            kind, text = self.tokens[-1]
            if sign := self.take("*", "/"):
                divided = sign == "/"
            elif kind == "sign" and text != "(":
                break
            elif kind == "number":
                remedy = "Write a number without spaces, and a product with `*`."
                if re.search(r"\d \d+/\d", self.text):
                    remedy = "Write a mixed number as a decimal or a sum, as in `5 + 1/2`."
                raise self.refusal(
                    f"has no sign before {text}",
                    remedy,
                )
            elif divided:
                raise self.refusal(
                    "can be read two ways", "Add brackets: `wL/(2a)` divides by a, and `(wL/2)a` multiplies."
                )
            factor = self.signed()
            value = self.checked(value / factor if divided else value * factor)
        return value

    def signed(self) -> Exact:
        sign = -1 if self.take("+", "-") == "-" else 1
        base = self.atom()
        if self.take("^", "**"):
            base = self.raised(base, (-1 if self.take("+", "-") == "-" else 1) * self.atom())
        return sign * base * (PI / 180 if self.take("°", "deg") else ONE)

    def raised(self, base: Exact, exponent: Exact) -> Exact:
        if not exponent.is_rational or exponent.fraction.denominator > 2:
            raise self.refusal(
                f"has the power {exponent}",
                "Use whole powers, `sqrt(...)` for a root, and `exp(...)` for a power of e.",
            )
        power = exponent.fraction.numerator
        most = limits.DIGITS if base.is_rational else limits.DEGREE
        if abs(power) > most or comb(max(base.size - 2, 0) + abs(power), abs(power)) > limits.TERMS:
            raise too_large(self.text)
        return self.checked((base if exponent.fraction.denominator == 1 else function("sqrt", base)) ** power)

    def atom(self) -> Exact:
        if not self.tokens:
            raise self.refusal("is not complete")
        kind, text = self.tokens.pop()
        if kind == "number":
            if abs(int(text.lower().partition("e")[2] or 0)) > limits.DIGITS:
                raise too_large(self.text)
            return self.checked(exact(Fraction(text)))
        if kind == "name":
            return PI if _latin(text) == "pi" else symbol(_latin(text))
        if kind == "function":
            return self.applied(FUNCTIONS[text.lower()], self.atom() * (PI / 180 if self.take("°", "deg") else ONE))
        if text != "(":
            raise self.refusal(f"has a stray `{text}`")
        self.depth += 1
        if self.depth > limits.BRACKETS:
            raise too_large(self.text)
        value = self.sum()
        if not self.take(")"):
            raise self.refusal("has a bracket that is not closed", "Add the `)`.")
        self.depth -= 1
        return value

    def applied(self, name: str, argument: Exact) -> Exact:
        plain_terms = [number for number, monomial in argument.terms() if number and not monomial]
        if name in ("sin", "cos", "tan") and plain_terms and argument.denominator.is_rational:
            angle = abs(plain_terms[0] / argument.denominator.fraction)
            remedy = f"Write `{angle} deg`, or give radians as a multiple of pi."
            raise self.refusal("could be in degrees or in radians", remedy)
        if name == "exp" and argument.is_number and abs(float(argument)) > 2 * limits.POWER_OF_TEN:
            raise too_large(self.text)
        return self.checked(function(name, argument))
