"""The steps that double integration, moment-area and the conjugate beam have in common."""

from derive.present.elastic_curve import areas, coefficients, given, largest, readings, redundants

__all__ = ["areas", "coefficients", "given", "largest", "readings", "redundants"]
