"""The pages of the force method."""

from derive.present.force import coefficients, compatibility, redundants, states, superposition

__all__ = ["coefficients", "compatibility", "redundants", "states", "superposition"]
