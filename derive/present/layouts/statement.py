"""PORTING: for the templates of books and exams."""

from derive.present.solution.statement import drawing, given

__all__ = ["drawing", "given"]
