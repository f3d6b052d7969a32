"""The exam as Moodle XML: a category for each problem, from which a quiz can draw a variant at random."""

from __future__ import annotations

import base64
import html
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, assert_never
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from derive.catalogue import worded_by
from derive.document import Paragraph, Text, blocks_of
from derive.document.text import Inline, Maths, Standing, Styled, Typed
from derive.figures.toolkit.drawing import Drawing
from derive.figures.toolkit.render import render
from derive.methods.solution.likely_mistakes import Slip
from derive.model.exam import Exam, Moodle
from derive.notation.plain import plain_text
from derive.present.exam import moodle as words
from derive.present.exam.results import Result
from derive.present.page import Contents
from derive.publish.solution import problem_figure
from derive.publish.typesetter import Typesetter
from derive.render.latex.text import maths

if TYPE_CHECKING:
    from derive.publish.exam.pages import Sheet

DPI, SHOWN_DPI = 180, 120  # finer than it is shown, for dense screens
LONGEST_NAME = 200  # Moodle's limit is 255
_OWN_MATHS = re.compile(r"\$`([^`]+)`\$")
_LIGATURES = {"~": " ", r"\dots": "…", "--": "–", r"\"u": "ü"}
# Braces and tildes are the cloze syntax, and @ marks a file.
_ENTITIES = str.maketrans({mark: f"&#{ord(mark)};" for mark in "{}~@"})


@dataclass(frozen=True)
class Alternative:
    """A number that Moodle knows. It takes the first that a student's is close enough to."""

    number: float
    tolerance: float
    is_right: bool
    feedback: str = ""  # HTML


def write_questions(sheet: Sheet, variant: int, options: Moodle, scratch: Path) -> None:
    """Leaves the XML for one draw where `write_quiz` finds it."""
    numeric = [each for each in sheet.results if each.number is not None]
    # A zero, such as the moment at a pin, would be a point for nothing.
    asked = [each for each in numeric if each.number] or numeric
    if len(numeric) <= ("degree" in sheet.kinds and len(sheet.kinds) > 1):
        return
    stem = f"moodle-{sheet.number}-{variant:04}"
    with worded_by(sheet.page.templates.catalogue):
        drawing, picture = problem_figure(sheet.worked.problem), scratch / f"{stem}.png"
        render(drawing, picture, DPI)
        opening = _opening(sheet, round(drawing.width * SHOWN_DPI))
        name = words.name(sheet.number, variant).plain
        choices = {each: _choices(sheet, each, float(options.tolerance)) for each in asked}
    if options.questions == "cloze":
        gaps = "".join(f"<p>{_maths(each.name + ' =')} {_gap(choices[each])} {_maths(each.unit)}</p>" for each in asked)
        questions = [_question("cloze", name, opening + gaps, picture)]
    else:
        points = float(sheet.question.points) / len(asked)
        questions = [_numerical(name, opening, picture, each, choices[each], points) for each in asked]
    picture.unlink()
    (scratch / f"{stem}.xml").write_text("".join(map(_written, questions)), encoding="utf-8")


def write_quiz(exam: Exam, stem: str, scratch: Path, target: Path) -> list[int]:
    """Returns the numbers of the problems that are left out, since they have no number for an answer."""
    files = [sorted(scratch.glob(f"moodle-{place + 1}-*.xml")) for place in range(len(exam.questions))]
    with target.open("w", encoding="utf-8", newline="\n") as quiz:
        quiz.write('<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n')
        for number, (question, own) in enumerate(zip(exam.questions, files, strict=True), 1):
            if own:
                names = exam.title or stem, f"{number} {question.problem.title}"
                category = Element("question", type="category")
                _text(category, "category", "/".join(["$course$", "top", *map(_category_name, names)]))
                quiz.write(_written(category))
                quiz.writelines(file.read_text(encoding="utf-8") for file in own)
        quiz.write("</quiz>\n")
    return [number for number, own in enumerate(files, 1) if not own]


def _opening(sheet: Sheet, width: int) -> str:
    page, figure = sheet.stating, html.escape(words.figure().plain)
    paragraphs = [_typed(text) for text in re.split(r"\n\s*\n", sheet.problem.statement) if text.strip()]
    given, task = _html(page, words.data(page.page)), _html(page, words.task(page.page, sheet.parts))
    image = f'<img src="@@PLUGINFILE@@/figure.png" alt="{figure}" width="{width}" class="img-fluid">'
    return "".join(f"<p>{each}</p>" for each in (*paragraphs, given, image, task) if each)


def _choices(sheet: Sheet, right: Result, share: float) -> list[Alternative]:
    assert right.number is not None
    tolerance = abs(right.number) * share
    choices = [Alternative(right.number, tolerance, True)]
    made: list[tuple[float, Slip | None]] = [
        (each.number, wrong.slip)
        for wrong in sheet.wrongs
        for each in wrong.results
        if each.label == right.label and each.number is not None and (each.unit == right.unit or not each.number)
    ]
    made += [(-right.number, None)] if right.unit else []
    for number, _ in made:
        near = abs(number) * share
        if all(abs(number - each.number) > each.tolerance for each in choices):
            # Slips that lead to much the same number cannot be told apart, so all of them are named.
            alike = [slip for other, slip in made if abs(other - number) <= near]
            choices.append(Alternative(number, near, False, _escaped(words.feedback(sheet.page.page, alike).plain)))
    return choices


def _gap(choices: Sequence[Alternative]) -> str:
    def alternatives() -> Iterator[str]:
        for each in choices:
            number = f"{_digits(each.number)}:{_digits(each.tolerance)}"
            yield f"={number}" if each.is_right else f"%0%{number}#{each.feedback}"

    return "{1:NUMERICAL:" + "~".join(alternatives()) + "}"


def _numerical(
    name: str, opening: str, picture: Path, right: Result, choices: Sequence[Alternative], points: float
) -> Element:
    prompt = f"<p>{_maths(right.name)}{f' ({_maths(right.unit)})' if right.unit else ''}</p>"
    question = _question("numerical", f"{name}: {right.label}", opening + prompt, picture)
    SubElement(question, "defaultgrade").text = _digits(points)
    for each in choices:
        answer = _text(question, "answer", _digits(each.number), fraction="100" if each.is_right else "0")
        _text(answer, "feedback", each.feedback, format="html")
        SubElement(answer, "tolerance").text = _digits(each.tolerance)
    plain = plain_text(right.unit)
    units = SubElement(question, "units")
    for spelling in dict.fromkeys(plain.replace("*", mark) for mark in ("·", "*", ".", "-", "")) if plain else ():
        unit = SubElement(units, "unit")
        SubElement(unit, "multiplier").text = "1"
        SubElement(unit, "unit_name").text = spelling
    # The unit may be typed after the number, and is not graded. Without any, only a number is taken.
    for tag, text in {
        "unitgradingtype": "0",
        "unitpenalty": "0",
        "showunits": "0" if plain else "3",
        "unitsleft": "0",
    }.items():
        SubElement(question, tag).text = text
    return question


def _question(kind: str, name: str, text: str, picture: Path) -> Element:
    question = Element("question", type=kind)
    _text(question, "name", name)
    body = _text(question, "questiontext", text, format="html")
    file = SubElement(body, "file", name="figure.png", path="/", encoding="base64")
    file.text = base64.b64encode(picture.read_bytes()).decode()
    _text(question, "generalfeedback", "", format="html")
    return question


def _text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = re.sub("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", "", text)
    return element


def _written(question: Element) -> str:
    indent(question)
    return tostring(question, encoding="unicode") + "\n"


def _category_name(text: str) -> str:
    """A slash in a name is doubled. Moodle strips what looks like a tag from it."""
    plain = _OWN_MATHS.sub(lambda found: maths.plain(found[1]), " ".join(text.split()))
    return plain[:LONGEST_NAME].strip("/ ").replace("/", "//").replace("<", "‹").replace(">", "›") or "-"


def _digits(number: float) -> str:
    return f"{Decimal(f'{number:.7g}') + 0:f}"


def _escaped(text: str) -> str:
    return html.escape(text, quote=False).translate(_ENTITIES)


def _maths(latex: str) -> str:
    return rf"\({_escaped(latex)}\)" if latex else ""


def _typed(text: str) -> str:
    """The instructor's text. MathJax does not look for its delimiters across a tag."""
    return "".join(
        _maths(maths.checked(piece)) if place % 2 else re.sub(r"[\\$]", r"<span>\g<0></span>", _escaped(piece))
        for place, piece in enumerate(_OWN_MATHS.split(text.strip()))
    )


def _html(page: Typesetter, contents: Contents) -> str:
    """As one paragraph."""
    sentences = (
        block.text if isinstance(block, Paragraph) else _from_latex(page.writer.block(block))
        for block in blocks_of(contents)
    )
    return " ".join(" ".join(map(_inline, sentences)).split())


def _from_latex(latex: str) -> Text:
    """What an instructor's template says, taken as plain words with maths between dollar signs."""
    for written, plain in _LIGATURES.items():
        latex = latex.replace(written, plain)
    return Text(tuple(Maths(piece) if place % 2 else piece for place, piece in enumerate(latex.split("$"))))


def _inline(part: Text | Inline) -> str:
    match part:
        case Text():
            return "".join(map(_inline, part.parts))
        case str():
            return _escaped(part)
        case Maths():
            return _maths(part.source)
        case Styled() | Standing():
            return _inline(part.text)
        case Typed():
            return _typed(part.words)
        case Drawing():
            return ""
        case _:
            assert_never(part)
