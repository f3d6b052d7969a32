"""Generated sentences say enough to work the problem, and nothing untrue."""

from derive.render.latex.working import Row, working
from tests.support.solved import latex, solved


def test_a_load_is_called_downward_only_beside_one_that_is_not():
    assert "a force $P$ downwards at $A$ and a force $P$ to the right" in latex(solved("stiffness-three-bar-truss"))
    assert "downwards" not in latex(solved("propped-cantilever"))


def test_a_taper_says_where_x_starts_and_a_step_does_not():
    assert "varies as shown, with $x$ measured from $A$." in latex(solved("haunched-propped-cantilever"))
    assert "varies as shown. " in latex(solved("cover-plated-girder"))


def test_a_central_load_with_uneven_settlements_is_not_blamed_for_the_asymmetry():
    assert "its loading, settlement included, is not" in latex(solved("bridge-four-settlements"))


def test_a_page_does_not_part_the_first_or_last_line_of_working_from_the_rest():
    def kept(count, keep=False):
        rows = working([Row("x", ("1",), "")] * count, columns=1, keep=keep).splitlines()[2:-1]
        return [row.endswith(r"\nobreak") for row in rows]

    assert kept(1) == [False]
    assert kept(1, keep=True) == [True]
    assert kept(2) == [True, False]
    assert kept(5) == [True, False, False, True, False]
