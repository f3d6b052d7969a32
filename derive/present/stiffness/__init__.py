"""The pages of the direct stiffness method."""

from derive.present.stiffness import equations, finding, members, numbering, results

__all__ = ["equations", "finding", "members", "numbering", "results"]
