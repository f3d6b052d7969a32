"""PORTING: for shared/answers and shared/statement, which are to call derive.present.asked."""

from derive.document import Chain
from derive.methods.worked import Worked
from derive.notation import Notation
from derive.present.asked import searches
from derive.present.asked.conventions import beyond_the_usual as beyond_the_usual
from derive.present.formulas import Formulas
from derive.present.page import Page
from derive.steps import Line


def is_searched(worked: Worked, line: Line) -> bool:
    return searches.answer(Page(Notation.of(worked.problem)), worked, line) is not None


def answer(f: Formulas, worked: Worked, line: Line) -> Chain | None:
    return searches.answer(Page(f.n), worked, line)
