"""Equations of equilibrium and free bodies."""

from derive.present.statics import equations, resultants

__all__ = ["equations", "resultants"]
