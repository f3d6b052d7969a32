"""Text, maths and Markdown that users typed, as LaTeX that prints them and does nothing else."""
