"""Words that the paper, the key and the marker's table share."""

from fractions import Fraction
from typing import assert_never

from derive.document import Text, _, listed, plural, typed
from derive.document.text import SPACE
from derive.methods.solution.likely_mistakes import Slip
from derive.model.exam import Exam, Student
from derive.present.exam.results import Result
from derive.present.page import Page


def number(amount: Fraction) -> Text:
    return Text((f"{float(amount):g}",))


def points(amount: Fraction) -> Text:
    count = int(amount) if amount.denominator == 1 else 2  # a fraction takes the plural
    return plural("{points}\u00a0point", "{points}\u00a0points", count, points=number(amount))


def student(who: Student) -> Text:
    return _("{name} ({id})", name=typed(who.name), id=typed(who.id)) if who.id else typed(who.name)


def owners(students: tuple[Student, ...]) -> Text:
    return _("For {students}.", students=listed(map(student, students))) if students else Text()


def facts(exam: Exam) -> list[Text]:
    """For the line under the title."""
    time = _("Time allowed: {duration}", duration=typed(exam.duration, "title")) if exam.duration else Text()
    return [each for each in (typed(exam.date, "title"), time, points(exam.points)) if each]


def instructions(exam: Exam) -> list[Text]:
    if exam.instructions:
        return [typed(each, "statement") for each in exam.instructions]
    scope = _("Answer every problem.") if len(exam.questions) > 1 else _("Answer every part.")
    if any(question.problem.units for question in exam.questions):
        return [SPACE.join([scope, _("Show your working, and give each result with its unit and sense.")])]
    return [SPACE.join([scope, _("Show your working, and give each result with its sense.")])]


def signs(has_bars: bool, is_grid: bool = False) -> Text:
    if is_grid:
        return _("Forces and displacements are positive upwards.")
    if has_bars:
        return _("Positive is to the right, upwards and clockwise, and tension in a bar.")
    return _("Positive is to the right, upwards and clockwise.")


def extreme(result: Result) -> Text:
    """The words that tell the extreme moments apart, whose symbols are much alike. Other results have none."""
    size = result.number or 0
    if result.label == "M_max":
        return _("least hogging") if size < 0 else _("largest sagging")
    if result.label == "M_min":
        return _("least sagging") if size > 0 else _("largest hogging")
    return _("largest in size") if result.label.startswith("M") and "^max" in result.label else Text()


def slip(page: Page, made: Slip) -> Text:
    places = listed(map(page.label, made.place.split(", ")))
    match made.kind:
        case "unreleased_pin":
            return _("$4EI/L$, pin {places} not released", places=places)
        case "flipped_fixed_end":
            return _("FEM at {places} flipped", places=places)
        case "no_carry_over":
            return _("No carry-over to {places}", places=places)
        case "sway_ignored":
            return _("Sway ignored")
        case "settlement_sign":
            return _("Settlement of {places} reversed", places=places)
        case "misfit_sign":
            return _("Misfit of {places} reversed", places=places)
        case "temperature_sign":
            return _("Temperature reversed")
        case "wall_as_pin":
            return _("Wall {places} taken as a pin", places=places)
        case "wrong_centroid":
            return _(r"$\bar a$ and $\bar b$ swapped in {places}", places=places)
        case "flipped_load_term":
            return _("Load term of {places} flipped", places=places)
        case _:
            assert_never(made.kind)
