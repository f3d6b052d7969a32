"""The forces, peaks and points of contraflexure that `find` asks for, worked from any method's forces."""
