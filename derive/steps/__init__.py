"""What a worked solution is made of: typed steps that hold exact numbers, with no LaTeX and no prose."""

from derive.steps.derivation import Derivation, Rows, Step, lines_in, parts_of
from derive.steps.equations import Equation, Linear
from derive.steps.line import (
    ANGLE,
    FORCE,
    INTENSITY,
    LENGTH,
    MOMENT,
    RIGIDITY,
    Dimension,
    Line,
    Sense,
    dimension_of,
    sense_of,
)
from derive.steps.names import Name, displacement_name, end_label, end_moment_name, force_name
from derive.steps.terms import Integral, Named, Number, Term, product_of, sum_of

__all__ = [
    "ANGLE",
    "FORCE",
    "INTENSITY",
    "LENGTH",
    "MOMENT",
    "RIGIDITY",
    "Derivation",
    "Dimension",
    "Equation",
    "Integral",
    "Line",
    "Linear",
    "Name",
    "Named",
    "Number",
    "Rows",
    "Sense",
    "Step",
    "Term",
    "dimension_of",
    "displacement_name",
    "end_label",
    "end_moment_name",
    "force_name",
    "lines_in",
    "parts_of",
    "product_of",
    "sense_of",
    "sum_of",
]
