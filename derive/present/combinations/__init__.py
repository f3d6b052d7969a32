"""Load cases and their factored combinations."""

from derive.present.combinations import governing, working

__all__ = ["governing", "working"]
