"""The pages of Castigliano's theorem and least work."""

from derive.present.castigliano import displacement, least_work

__all__ = ["displacement", "least_work"]
