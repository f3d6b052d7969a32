"""The pages of virtual work."""

from derive.present.unit_load import finding

__all__ = ["finding"]
