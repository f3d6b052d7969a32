"""What an exam asks, how it is marked, and what its keys, marker's table and Moodle questions say."""

from derive.present.exam import formulas, phrases, questions

__all__ = ["formulas", "phrases", "questions"]
