"""The pages of the methods of joints and of sections."""

from derive.present.trusses import joints, opening, sections

__all__ = ["joints", "opening", "sections"]
