"""The pages of the direct stiffness method."""

from derive.present.stiffness import equations, members, numbering, results  # noqa: F401
