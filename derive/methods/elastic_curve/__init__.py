"""What double integration, moment-area and the conjugate beam share: a straight beam read from left to right.

In this package a deflection v is positive upwards, and a slope θ = dv/dx is positive counter-clockwise. The
curvature is positive where the beam sags. Answers are turned to clockwise rotations at the end.
"""
