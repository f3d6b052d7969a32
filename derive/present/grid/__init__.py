"""The pages of a grid, where they differ from those of a plane structure."""

from derive.present.grid import description

__all__ = ["description"]
