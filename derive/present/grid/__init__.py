"""The pages of a grid, where they differ from those of a plane structure."""

from derive.present.grid import description, force, states, statics

__all__ = ["description", "force", "states", "statics"]
