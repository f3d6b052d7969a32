"""Finding a TeX, running it and reading its log."""
