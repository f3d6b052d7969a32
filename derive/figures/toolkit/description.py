"""What a figure shows, in plain words, for a reader who cannot see it. Painters `say` each thing as they draw it."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import lru_cache, wraps
from typing import ParamSpec, TypeVar, cast

from derive.catalogue import gettext, pgettext
from derive.figures.toolkit.drawing import Drawing
from derive.notation.letters import GREEK_LETTERS
from derive.notation.plain import plain_text

P = ParamSpec("P")
D = TypeVar("D", Drawing, list[Drawing])

_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def sentence(message: str, **slots: str) -> str:
    return re.sub(r"\{(\w+)\}", lambda slot: slots[slot[1].lower()], message)


def series(items: Iterable[str]) -> str:
    return pgettext("between the items of a list", ", ").join(items)


@lru_cache(maxsize=4096)
def spoken(maths: str) -> str:
    """A label in characters that a screen reader can say."""
    maths = re.sub(r"\\([A-Za-z]+) ?", lambda name: GREEK_LETTERS.get(name[1], name[0]), maths)
    maths = re.sub(r"_(?:\{(\d+)\}|(\d))", lambda index: (index[1] or index[2]).translate(_LOWERED), maths)
    text = plain_text(re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"(\1)/(\2)", maths.replace(r"\infty", "∞")))
    text = re.sub(r"\^(-?\d+)", lambda power: power[1].translate(_RAISED), text.replace(" deg", "°"))
    return re.sub(r"[_^]", " ", text).replace("*", "·").replace("-", "−").replace("sqrt", "√")


def way(direction: complex) -> str:
    """To the nearest of eight, where only what lies along an axis counts as that."""
    parts = direction.real, direction.imag
    right, up = (0 if abs(part) < 0.02 * abs(direction) else math.copysign(1, part) for part in parts)
    return {
        (1, 0): gettext("to the right"),
        (-1, 0): gettext("to the left"),
        (0, 1): gettext("upwards"),
        (1, 1): gettext("up and to the right"),
        (-1, 1): gettext("up and to the left"),
        (1, -1): gettext("down and to the right"),
        (-1, -1): gettext("down and to the left"),
    }.get((int(right), int(up)), gettext("downwards"))


def turn(clockwise: bool) -> str:
    return gettext("clockwise") if clockwise else gettext("anticlockwise")


def led(subject: str, drawing: Drawing) -> Drawing:
    return replace(drawing, description=f"{subject} {drawing.description}".strip())


def shows(subject: Callable[[], str]) -> Callable[[Callable[P, D]], Callable[P, D]]:
    """Opens the description of a function's figure with a sentence on what it is."""

    def decorated(figure: Callable[P, D]) -> Callable[P, D]:
        @wraps(figure)
        def drawn(*arguments: P.args, **named: P.kwargs) -> D:
            made = figure(*arguments, **named)
            described: object = led(subject(), made) if isinstance(made, Drawing) else [led(subject(), x) for x in made]
            return cast(D, described)

        return drawn

    return decorated


def alternative(drawing: Drawing) -> str:
    """The description, and then any labels that it has not told."""
    texts = sorted(drawing.texts, key=lambda text: text.centre.real)
    labels = (spoken(text.maths) for text in texts if text.maths not in drawing.told)
    others = series(label for label in dict.fromkeys(labels) if label and label not in drawing.description)
    rest = sentence(gettext("Other labels, from left to right: {labels}."), labels=others) if others else ""
    return f"{drawing.description} {rest}".strip()
