"""A paper and a key as blocks, for formats that do not go through the templates in templates/exam."""

from collections.abc import Sequence
from string import ascii_lowercase

from derive.document import Heading, Paragraph, Table, Text, _, typed
from derive.document.text import SPACE
from derive.model.exam import Exam, Part, Question, Student
from derive.present.exam import phrases
from derive.present.exam.questions import question
from derive.present.page import Contents, Page
from derive.present.solution.statement import statement

BLANK = Text(("\N{NO-BREAK SPACE}" * 32,))  # room to write in


def title(exam: Exam) -> Text:
    return typed(exam.title, "title") or _("Examination")


def cover(exam: Exam, student: Student | None) -> Contents:
    known = (student.name, student.id) if student else ("", "")
    yield Table([_("Name"), _("Student ID"), _("Signature")], [[typed(each) or BLANK for each in (*known, "")]], "l")
    yield Heading(_("Instructions"), "topic")
    yield from map(Paragraph, phrases.instructions(exam))
    if len(exam.questions) > 1:
        numbers = [Text((str(number),)) for number in range(1, len(exam.questions) + 1)]
        points = [phrases.number(each) for each in (*(each.points for each in exam.questions), exam.points)]
        yield Table(
            [_("Problem"), *numbers, _("Total")], [[_("Points"), *points], [_("Score"), *[Text()] * len(points)]], "lc"
        )


def problem_name(number: int, asked: Question) -> Text:
    name, own = _("Problem {number}", number=number), typed(asked.problem.title, "title")
    return _worth(_("{name}. {title}", name=name, title=own) if own else name, phrases.points(asked.points))


def problem(page: Page, number: int, asked: Question, parts: Sequence[Part]) -> Contents:
    """All that a paper says of a problem. It is given nothing of the solution."""
    yield Heading(problem_name(number, asked), "part")
    yield from statement(page, task=Text())
    for letter, part in zip(ascii_lowercase, parts, strict=False):
        yield Paragraph(_("({letter})", letter=letter) if len(parts) > 1 else Text())
        yield from question(page, part, [each.kind for each in parts])
        if len(parts) > 1 and part.points is not None:
            yield _worth(Text(), phrases.points(part.points))


def room(number: int, is_continued: bool) -> Paragraph:
    if is_continued:
        return Paragraph(_("Working for problem {number}, continued", number=number), "small")
    return Paragraph(_("Working for problem {number}", number=number), "small")


def _worth(text: Text, points: Text) -> Text:
    return SPACE.join([text, _("[{points}]", points=points)])
