"""Equations of equilibrium and free bodies."""

from derive.present.statics import equations

__all__ = ["equations"]
