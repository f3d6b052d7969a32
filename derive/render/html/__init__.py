"""Blocks as HTML, with MathML and inline SVG. A page needs no script and no other file."""
