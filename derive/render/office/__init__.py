"""Blocks as Word and PowerPoint files. Pandoc converts their HTML, and what it cannot be told is put in afterwards."""
