"""Book and exam files, and class lists."""
