"""Words in figures and formulas come from the catalogue, and are drawn as they were typed."""

import pytest

from derive.catalogue import Catalogue, worded_by
from derive.exact import exact
from derive.figures.toolkit.lettering import ROMAN, lettering
from derive.notation import Notation
from derive.notation.letters import symbol, upright
from derive.present.formulas import Formulas
from derive.steps import Line, Name


def drawn(maths):
    return "".join(run.characters for run in lettering(maths).runs).replace(" ", "")


@pytest.mark.parametrize("words", ["tangent at", "côté tendu", "5% & more", "l'axe-neutre", "Äußere {Kraft} «a_b»"])
def test_words_are_drawn_as_typed(words):
    assert drawn(upright(words)) == words.replace(" ", "")


def test_a_letter_that_computer_modern_lacks_comes_from_another_font():
    assert ROMAN not in {run.font for run in lettering(upright("Ä")).runs}


def test_tension_is_the_style_files_command_until_it_is_reworded():
    def marks():
        lines = (Line.of(Name("N"), exact(force), sense="axial") for force in (3, -3))
        return [Formulas(Notation()).answer(line).rights[-1] for line in lines]

    assert marks() == [r"3\;\tension", r"3\;\compression"]
    with worded_by(Catalogue({("tension", "(T)"): ("(Zug & Co)",)})):
        assert marks() == [r"3\;\text{(Zug \& Co)}", r"3\;\compression"]


def test_derives_abbreviations_are_reworded_but_not_a_users_symbols():
    with worded_by(Catalogue({("", "FEM"): ("MEP",), ("index", "max"): ("máx",)})):
        assert Notation().name(Name("FEM", "AB")) == r"\mathrm{MEP}_{AB}"
        assert Notation().name(Name("M", "max")) == r"M_{\text{máx}}"
        assert symbol("w_max") == r"w_{\mathrm{max}}"
