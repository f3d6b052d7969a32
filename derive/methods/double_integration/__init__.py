"""Double integration of EI v'' = M along a determinate beam."""

from derive.methods.elastic_curve.scope import objection

__all__ = ["objection"]
