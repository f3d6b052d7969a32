"""What every solution has, whatever its method: the statement, the opening and closing steps, and the answers."""

from derive.present.solution import (
    balanced,
    check,
    classification,
    comparison,
    diagrams,
    non_prismatic,
    outline,
    rigid_movement,
)

__all__ = [
    "balanced",
    "check",
    "classification",
    "comparison",
    "diagrams",
    "non_prismatic",
    "outline",
    "rigid_movement",
]
