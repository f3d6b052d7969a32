"""The lettered parts of an exam's problem, and points."""

from __future__ import annotations

import re
from collections.abc import Sequence
from fractions import Fraction

from derive.model import Problem
from derive.model.exam import DIAGRAMS, Part
from derive.reading.publications.exam_vocabulary import MOST_PARTS, MOST_POINTS, PART_KEYS, PARTS
from derive.reading.quantities.reader import Quantities
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.keys import quoted

_VERB = re.compile(r"^(?:(?:find|draw|sketch|determine|calculate|compute|plot|state) )?(?:the |all )*|\.$", re.I)


def read_points(entry: Entry, may_be_zero: bool = True) -> Fraction:
    number = re.sub(r"(?i)(?<=\d) ?(points?|marks?|pts?|%)$", "", entry.word())
    points = Quantities().number(entry.holding(number), 0 if may_be_zero else 0.01, MOST_POINTS)
    if (points * 100).denominator != 1:
        raise entry.error(f"{quoted(entry.word())} points cannot be printed exactly", "Use at most two decimals.")
    return points


def read_parts(entry: Entry) -> list[tuple[Entry, Part]]:
    """A part is `reactions`, `reactions: 8`, or `{ask: ..., points: ..., answer: ...}`."""
    parts: list[tuple[Entry, Part]] = []
    for item in entry.items() if entry.is_list or entry.is_mapping else entry.split():
        with item.attempt():
            if not item.is_mapping:
                parts.append((item, Part(_kind(item))))
            elif any(PART_KEYS.meant(key.word()) for key, _ in item.pairs()):
                parts.append((item, _in_full(item)))
            else:
                parts += [(key, Part(_kind(key), read_points(value))) for key, value in item.pairs()]
    entry.check_count(len(parts), MOST_PARTS, "parts")
    return parts


def check_parts(parts: Sequence[tuple[Entry, Part]], problem: Problem, points: Fraction) -> None:
    """Notes each part that the problem has no answer to, and points that cannot add up."""
    seen = set()
    for entry, part in parts:
        if lack := _lacking(part.kind, problem):
            entry.note(f"the part `{part.kind}` cannot be asked: the problem has no {lack}", "Take the part out.")
        elif part.kind in seen:
            entry.note(f"the part `{part.kind}` is asked twice", "Keep one.")
        seen |= {part.kind} - {"written"}
    given = [part.points for _, part in parts if part.points is not None]
    if given and (sum(given) != points if len(given) == len(parts) else sum(given) >= points):
        parts[0][0].note(
            f"the points of the parts add up to {float(sum(given)):g}, and the problem has {float(points):g}",
            "Make them agree. Parts without points share what is left.",
        )


def _kind(entry: Entry) -> str:
    word = _VERB.sub("", entry.word())
    if kind := PARTS.meant(word):
        return kind
    remedy = f"{PARTS.advice(word)} For a question in your own words, write `{{ask: ...}}`."
    raise entry.error(f"{quoted(entry.word())} is not a known part", remedy)


def _in_full(item: Entry) -> Part:
    fields = item.fields(PART_KEYS)
    if "ask" not in fields:
        raise item.error("this part does not say what is asked", "Add `ask`, as in `{ask: reactions, points: 8}`.")
    points = read_points(fields["points"]) if "points" in fields else None
    if "answer" not in fields and (kind := PARTS.meant(_VERB.sub("", fields["ask"].word()))):
        return Part(kind, points)
    return Part("written", points, fields["ask"].text(), fields["answer"].text() if "answer" in fields else "")


def _lacking(kind: str, problem: Problem) -> str:
    own = {
        "influence lines": "influence",
        "envelope": "envelope",
        "moving load": "moving",
        "combinations": "combinations",
    }
    if kind in own:
        return "" if getattr(problem, own[kind]) else f"`{own[kind]}`"
    if problem.grid and kind != "written":
        asked = ("reactions", "diagrams", "moment diagram", *["displacements"] * problem.has_finds)
        return "" if kind in asked else f"such part (a grid has {', '.join(asked)})"
    if kind in ("degree", "written"):
        return ""
    if not problem.loads:
        return "loads"
    if kind in ("end moments", *DIAGRAMS) and kind != "deflected shape" and not problem.structure.flexural:
        return "members that bend"
    if kind == "reactions" and not problem.structure.restraints:
        return "supports"
    if kind == "bar forces" and not problem.structure.bars:
        return "bars"
    return "`find`" if kind == "displacements" and not problem.has_finds else ""
