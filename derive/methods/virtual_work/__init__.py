"""A determinate structure: its forces by statics, and each requested displacement by a unit load."""

from __future__ import annotations

from derive.mechanics.primary import Primary
from derive.mechanics.response import response_to
from derive.methods.case import Case
from derive.methods.statics import by_statics
from derive.methods.statics.grid import grid_statics
from derive.methods.unit_load.finding import by_unit_load
from derive.steps import Derivation


def objection(case: Case) -> str | None:
    return case.unless_determinate()


def derive(case: Case) -> Derivation:
    primary = Primary(case.equilibrium)
    statics = grid_statics(primary.under(case.loading)) if case.problem.grid else by_statics(case)
    by_products = case.settings.coefficients == "products"
    findings = (by_unit_load(find, statics.forces, primary, by_products) for find in case.finds)
    return Derivation("virtual-work", (statics, *findings), response_to(statics.forces, case.equilibrium))
