"""The forces and searches of `find`."""

from derive.present.asked import conventions, forces, searches

__all__ = ["conventions", "forces", "searches"]
