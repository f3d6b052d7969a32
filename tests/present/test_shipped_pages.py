"""What must hold on the pages of every shipped problem, at full detail. Each is solved and presented just once."""

import re
from dataclasses import fields, is_dataclass, replace
from html import unescape

import pytest

from derive.document import Chain, Display, Matrix, Text
from derive.document.text import OWN_COMMANDS, Maths
from derive.figures.toolkit import canvas
from derive.figures.toolkit.drawing import Drawing
from derive.notation import Notation
from derive.present.proofreading import equalities
from derive.publish import solution, web
from derive.reading import load_problem
from derive.render.latex.gallery import Gallery
from derive.render.latex.text.maths import checked
from derive.render.latex.writer import Writer
from derive.solving import work
from tests.support.solved import PROBLEMS


def leaves(item):
    """The formulas and the drawings."""
    if isinstance(item, Maths | Drawing):
        yield item.source if isinstance(item, Maths) else item
    elif isinstance(item, Matrix):
        yield from (cell for row in item.cells for cell in row)
    elif isinstance(item, Display):
        parts = [item.formula] if isinstance(item.formula, str) else item.formula
        yield "".join(part if isinstance(part, str) else "M" for part in parts)
        yield from leaves(parts)
    elif isinstance(item, tuple | list):
        yield from (leaf for part in item for leaf in leaves(part))
    elif is_dataclass(item):
        yield from [str(item)] * isinstance(item, Chain)
        yield from leaves([getattr(item, each.name) for each in fields(item)])


def decimals(text):
    return set(re.findall(r"\d+\.\d+", text))


@pytest.mark.parametrize("path", PROBLEMS, ids=lambda path: path.stem)
def test_a_page_is_true_as_printed_and_the_same_on_the_web(path, monkeypatch):
    monkeypatch.setattr(canvas, "place", lambda *_: None)  # placing labels takes most of the time
    monkeypatch.setattr(solution, "proofread", lambda *_: None)
    worked = work(load_problem(path))
    problem = replace(worked.problem, settings=replace(worked.problem.settings, detail="full"))
    document = solution.solution_document(replace(worked, problem=problem))

    judged = list(equalities(document.blocks, Notation.of(problem)))
    assert judged
    assert [str(each) for each in judged if not each.holds] == []

    found = list(leaves(document.blocks))
    assert all(each.description for each in found if isinstance(each, Drawing))
    for formula in {each for each in found if isinstance(each, str)}:
        for command in OWN_COMMANDS:
            formula = formula.replace(command, r"\star ")
        checked(formula or "0")  # so any writer can set it

    text = unescape(re.sub(r"<[^<>]*>", " ", web.body(replace(document, title=Text()))))
    latex = Writer(Gallery("figures"), str).blocks(document.blocks)
    latex = re.sub(r"[\d.]+(\\(normalbaselineskip|linewidth)|pt|em|ex|in\])|arraystretch\{[\d.]+|\w+\.pdf", "", latex)
    assert decimals(text.replace("\u202f", " ")) == decimals(latex)
    assert "\\" not in text
