"""Sorting and grouping for templates, which reach these modules as `layout.NAME`. No prose, and no mechanics."""
