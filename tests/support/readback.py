"""Reads printed maths back as a student would, to check that the page says what was computed."""

import math
import re

from scipy.integrate import quad

from derive.notation.letters import symbol

FUNCTIONS = {r"\ln": math.log, r"\arctan": math.atan, r"\sin": math.sin, r"\cos": math.cos, r"\exp": math.exp}
SIZES = r"\\left|\\right|\\[bB]igg?[lr]?|\\,|\\ |\s"


def read_back(latex, values):
    """Side by side binds tighter than a slash, so wL/2a is wL over 2a."""
    names = {symbol(name).replace(" ", ""): name for name in [*values, "x"]}
    known = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    commands = "|".join(map(re.escape, [*FUNCTIONS, r"\frac", r"\sqrt", r"\int", r"\times", r"\circ", r"\pi"]))
    tokens = re.findall(rf"\d+\.?\d*|dx|{commands}|{known}|.", re.sub(SIZES, "", latex).replace(r"{\circ}", r"\circ"))
    reader = _Reader(tokens, names)
    expression = reader.sum()
    assert not reader.tokens, latex
    return expression(values)


class _Reader:
    def __init__(self, tokens, names):
        self.tokens, self.names = tokens[::-1], names

    def take(self, *wanted):
        return self.tokens.pop() if self.tokens and self.tokens[-1] in wanted else None

    def sum(self):
        terms = [(-1 if self.take("-") else 1, self.quotient())]
        while sign := self.take("+", "-"):
            terms.append((1 if sign == "+" else -1, self.quotient()))
        return lambda at: sum(sign * term(at) for sign, term in terms)

    def quotient(self):
        top = self.product()
        if not self.take("/"):
            return top
        bottom = self.product()
        return lambda at: top(at) / bottom(at)

    def product(self):
        factors = [self.power()]
        while self.tokens and self.tokens[-1] not in ("+", "-", "/", ")", "]", "}", "dx"):
            self.take(r"\times")
            factors.append(self.power())
        return lambda at: math.prod(factor(at) for factor in factors)

    def power(self):
        base = self.atom()
        if not self.take("^"):
            return base
        exponent = None if self.take(r"\circ") else self.atom()
        return lambda at: math.radians(base(at)) if exponent is None else base(at) ** exponent(at)

    def atom(self):
        token = self.tokens.pop()
        if token in "([{":
            inner = self.sum()
            assert self.take(")", "]", "}")
            return inner
        if token == r"\frac":
            top, bottom = self.atom(), self.atom()
            return lambda at: top(at) / bottom(at)
        if token == r"\int":
            start, end = (self.take(mark) and self.atom() for mark in "_^")
            body = self.product()
            assert self.take("dx")
            return lambda at: quad(lambda x: body(at | {"x": x}), start(at), end(at))[0]
        if token == r"\sqrt":
            radicand = self.atom()
            return lambda at: math.sqrt(radicand(at))
        if token in FUNCTIONS:
            power = self.atom() if self.take("^") else lambda at: 1
            argument = self.power()
            return lambda at: FUNCTIONS[token](argument(at)) ** power(at)
        if token in self.names:
            return lambda at: at[self.names[token]]
        number = math.pi if token == r"\pi" else float(token)
        return lambda at: number
