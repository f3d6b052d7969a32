from dataclasses import replace

from derive.document import _, standing
from derive.notation import Notation
from derive.publish.book.pieces import Excerpt, explained_once
from derive.publish.typesetter import Typesetter
from derive.render.latex.gallery import Gallery

ALONE = Typesetter(Notation(), Gallery("f"))
IN_BOOK = replace(ALONE, for_book=True)
WHY = standing(_("Work is done by $m$ & more:"), later=_("By work:"))


def settled(*examples):
    pieces = explained_once(Excerpt("", IN_BOOK.latex(each)) for each in examples)
    return [" ".join(piece.body.split()) for piece in pieces]


def test_an_explanation_is_printed_in_the_first_example_that_has_it():
    note = standing(_("Clockwise is positive."))
    assert settled([_("One.")], [note, _("Two."), WHY], [note, _("Three."), WHY]) == [
        "One.",
        r"Clockwise is positive. Two. Work is done by $m$ \& more:",
        "Three. By work:",
    ]


def test_a_single_solution_keeps_everything():
    assert ALONE.latex([WHY, WHY]) == r"Work is done by $m$ \& more: Work is done by $m$ \& more:"
    assert settled([WHY, WHY]) == [ALONE.latex([WHY, WHY])]


def test_a_convention_is_stated_again_when_it_changes_back():
    up, down = ([standing(words, topic="side")] for words in (_("Up."), _("Down.")))
    assert settled(up, up, down, up, up) == ["Up.", "", "Down.", "Up.", ""]


def test_the_manual_is_a_volume_of_its_own():
    why = IN_BOOK.latex([WHY])
    example, first, second = explained_once([Excerpt("", why), *[Excerpt("", "", solution=why)] * 2])
    assert example.body == first.solution == ALONE.latex([WHY])
    assert second.solution == "By work:"
