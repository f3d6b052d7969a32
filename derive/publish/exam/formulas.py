"""The formula sheet, which has what the exam's methods need."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from derive.methods.theory.fixed_ends import fixed_end_table
from derive.notation import Notation
from derive.publish.exam.pages import Sheet
from derive.publish.theory import IN_SYMBOLS
from derive.publish.typesetter import Typesetter

LOADINGS = ("central force", "force", "uniform", "rising", "couple", "settlement")
WITH_FIXED_ENDS = {"slope-deflection", "moment-distribution", "stiffness"}


def formula_sheet(sheets: Sequence[Sheet], page: Typesetter) -> str:
    methods = {each.method for sheet in sheets if sheet.worked.is_loaded for each in sheet.worked.derivations}
    has_beams = any(sheet.problem.structure.flexural for sheet in sheets)
    methods |= {"force" for sheet in sheets if sheet.worked.supplement.steps or sheet.problem.grid}
    needs_table = has_beams and methods & WITH_FIXED_ENDS
    rows = [row for row in fixed_end_table().rows if row.name in LOADINGS] if needs_table else []
    page = replace(page, notation=Notation(IN_SYMBOLS, page.notation.settings))
    has_bars = any(sheet.problem.structure.bars for sheet in sheets)
    return page.render("exam/formulas", methods=methods, rows=rows, has_beams=has_beams, has_bars=has_bars)
