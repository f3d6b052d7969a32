"""Steps to LaTeX, and the TeX run."""
