"""Numbers, names and formulas as LaTeX maths that both TeX and Matplotlib's mathtext can set."""

from derive.notation.notation import Notation

__all__ = ["Notation"]
