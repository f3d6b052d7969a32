"""The conjugate beam of a determinate beam."""

from derive.methods.elastic_curve.scope import objection

__all__ = ["objection"]
