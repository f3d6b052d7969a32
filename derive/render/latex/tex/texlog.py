"""Reads a TeX log: its errors, the faults a reader would see on the page, and requests for another pass."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal

Kind = Literal["overfull box", "missing glyph", "undefined reference", "repeated label"]

_FAULTS: dict[Kind, re.Pattern[str]] = {
    "overfull box": re.compile(r"Overfull \\[hv]box .*|LaTeX Warning: Float too large for page.*"),
    "missing glyph": re.compile(r"Missing character: There is no .*"),
    "undefined reference": re.compile(
        r"LaTeX Warning: (?:Hyper r|R)eference .* undefined.*|LaTeX Warning: Citation .*"
    ),
    "repeated label": re.compile(r"LaTeX Warning: Label .* multiply defined.*"),
}
_ERROR = re.compile(r"(?:! |!(?=pdfTeX)|(?P<place>(?:\./)?[^\s:()]+\.\w+:\d+): )(?P<message>.+)")
_AFTERMATH = re.compile(r"\s*(==> Fatal error|Emergency stop)")
_RERUN = re.compile(r"^(?:LaTeX Warning: |Package \w+ Warning: |\(\w+\) +).*\b[Rr]erun (?:to get|LaTeX)", re.MULTILINE)
_LOG_WIDTH = 79


@dataclass(frozen=True)
class Fault:
    """Something wrong on a page that TeX let pass. `message` is the line of the log."""

    kind: Kind
    message: str

    def __str__(self) -> str:
        return self.message


def faults_in(log_text: str) -> list[Fault]:
    """Overfull boxes, missing glyphs and broken cross-references, in the order of the log."""
    return [
        Fault(kind, found[0])
        for line in _lines(log_text)
        for kind, pattern in _FAULTS.items()
        if (found := pattern.match(line))
    ]


def errors_in(log_text: str) -> list[str]:
    """Each error with its place and the source that TeX had just read."""
    lines = _lines(log_text)
    errors: list[str] = []
    for number, line in enumerate(lines):
        found = _ERROR.match(line)
        if not found or (errors and _AFTERMATH.match(found["message"])):
            continue
        place = f"{found['place'].removeprefix('./')}: " if found["place"] else ""
        sources = (re.match(r"l\.\d+ (.*\S)", later) for later in lines[number + 1 : number + 25])
        near = next((f"\n    near: {source[1][-100:]}" for source in sources if source), "")
        errors.append(f"{place}{found['message'].strip()}{near}")
    return errors


def asks_for_rerun(log_text: str) -> bool:
    return bool(_RERUN.search("\n".join(_lines(log_text))))


def _lines(log_text: str) -> list[str]:
    """TeX folds its log at 79 columns unless told otherwise, as Derive's own runs tell it."""
    lines = log_text.splitlines()
    if any(len(line) > _LOG_WIDTH for line in lines[1:]):
        return lines
    joined: list[str] = []
    folded = False
    for line in lines:
        if folded and not line.startswith(("Overfull", "Missing character", "! ", "LaTeX Warning")):
            joined[-1] += line
        else:
            joined.append(line)
        folded = len(line) == _LOG_WIDTH
    return joined
