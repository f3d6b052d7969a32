"""What a book says of its own: the order of a chapter, and the questions, answers and figures of its items."""

from derive.present.book.chapters import conventions, in_order
from derive.present.book.items import classifying

__all__ = ["classifying", "conventions", "in_order"]
