"""The moment-area theorems on a determinate beam."""

from derive.methods.elastic_curve.scope import objection

__all__ = ["objection"]
