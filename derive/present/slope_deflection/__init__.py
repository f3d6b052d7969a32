from derive.present.slope_deflection import equations, solving

__all__ = ["equations", "solving"]
