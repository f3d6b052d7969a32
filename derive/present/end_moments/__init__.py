"""The steps that slope-deflection and moment distribution share."""

from derive.present.end_moments import fixed_end, results, springs, sways

__all__ = ["fixed_end", "results", "springs", "sways"]
